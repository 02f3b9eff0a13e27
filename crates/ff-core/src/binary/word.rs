//! Products in `F_2[y]/(f)` for a degree `k` of at most 64.
//!
//! An element is one word. Barrett's method needs no correction over `F_2`: the quotient is the high
//! half of the product of the high half with `floor(y^(2k) / f)`. So a product takes three carry-less
//! products of words, and a dot product takes one for each term and two more.

use crate::Isa;
use crate::simd::clmul::{Clmul, Lanes, with_lanes};

/// Barrett reduction by a modulus of degree `1 <= k <= 64` over `F_2`.
#[derive(Debug)]
pub(crate) struct WordBarrett {
    clmul: Clmul,
    degree: u32,
    /// The `k` low bits of the modulus.
    modulus: u64,
    /// The `k` low bits of `floor(y^(2k) / modulus)`.
    reciprocal: u64,
}

impl WordBarrett {
    pub(crate) fn new(isa: Isa, degree: usize, modulus: u64, reciprocal: u64) -> Self {
        let mask = u64::MAX >> (64 - degree);
        Self {
            clmul: Clmul::of(isa),
            degree: degree as u32,
            modulus: modulus & mask,
            reciprocal: reciprocal & mask,
        }
    }

    /// The residue of an `x` of degree below `2k`.
    #[inline(always)]
    fn residue(&self, lanes: impl Lanes, x: u128) -> u64 {
        let high = (x >> self.degree) as u64;
        let quotient = high ^ (lanes.product(high, self.reciprocal) >> self.degree) as u64;
        let low = (x ^ lanes.product(quotient, self.modulus)) as u64;
        low & (u64::MAX >> (64 - self.degree))
    }

    /// `out[i]` is the residue of `wide(i)`, which has degree below `2k`.
    #[inline(always)]
    pub(crate) fn reduce_each(&self, out: &mut [u64], wide: impl Fn(usize) -> u128) {
        with_lanes!(self.clmul, |lanes| {
            for (i, residue) in out.iter_mut().enumerate() {
                *residue = self.residue(lanes, wide(i));
            }
        });
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        with_lanes!(self.clmul, |lanes| self.residue(lanes, lanes.product(a, b)))
    }

    /// Multiplies each word of `target` by its factor.
    pub(crate) fn mul_each(&self, target: &mut [u64], factors: impl Iterator<Item = u64>) {
        with_lanes!(self.clmul, |lanes| {
            for (x, y) in target.iter_mut().zip(factors) {
                *x = self.residue(lanes, lanes.product(*x, y));
            }
        });
    }

    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        with_lanes!(self.clmul, |lanes| self.residue(lanes, unreduced_dot(lanes, a, b)))
    }
}

#[inline(always)]
fn unreduced_dot<L: Lanes>(lanes: L, a: &[u64], b: &[u64]) -> u128 {
    let mut sums = lanes.zero();
    for (x, y) in a.chunks(L::WORDS).zip(b.chunks(L::WORDS)) {
        let x = lanes.load(x);
        let y = lanes.load(y);
        sums = lanes.xor(sums, lanes.xor(lanes.low_products(x, y), lanes.high_products(x, y)));
    }
    let sums = [sums];
    let (pairs, _) = lanes.words(&sums).as_chunks();
    pairs
        .iter()
        .fold(0, |sum, &[low, high]| sum ^ (u128::from(high) << u64::BITS | u128::from(low)))
}
