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

    /// `target[i] *= factors[i]`, for slices of one length.
    pub(crate) fn mul_each(&self, target: &mut [u64], factors: &[u64]) {
        with_lanes!(self.clmul, |lanes| self.multiply(
            lanes,
            target,
            #[inline(always)]
            |i| lanes.load_at(factors, i)
        ));
    }

    /// `target[i] *= factor`.
    pub(crate) fn scale(&self, target: &mut [u64], factor: u64) {
        with_lanes!(self.clmul, |lanes| self.multiply(
            lanes,
            target,
            #[inline(always)]
            |_| lanes.splat(factor)
        ));
    }

    /// Multiplies vector `i` of `target` by `factors(i)`. One factor and both constants are raised to
    /// the top of their words, so that each half that Barrett's method needs is the high word of a pair.
    #[inline(always)]
    fn multiply<L: Lanes>(
        &self,
        lanes: L,
        target: &mut [u64],
        factors: impl Fn(usize) -> L::Vector,
    ) {
        let shift = u64::BITS - self.degree;
        let reciprocal = lanes.splat(self.reciprocal << shift);
        let modulus = lanes.splat(self.modulus << shift);
        for (i, words) in target.chunks_mut(L::WORDS).enumerate() {
            let x = lanes.shift_left(lanes.load(words), shift);
            let y = factors(i);
            let mut products = [lanes.low_products(x, y), lanes.high_products(x, y)];
            for product in &mut products {
                let quotient = lanes.xor(*product, lanes.high_products(*product, reciprocal));
                *product = lanes.xor(*product, lanes.high_products(quotient, modulus));
            }
            let [residues, _] = lanes.transpose(products[0], products[1]);
            lanes.store(words, lanes.shift_right(residues, shift));
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SplitMix64;

    #[test]
    fn vectors_agree_with_single_products() {
        let source = &mut SplitMix64::new(0);
        for (clmul, degree) in
            Clmul::available().into_iter().flat_map(|kind| (1..=64).map(move |k| (kind, k)))
        {
            // Both ways evaluate one formula, so they agree for any constants.
            let mut draw = || source.next_u64() >> (u64::BITS - degree);
            let barrett = WordBarrett { clmul, degree, modulus: draw(), reciprocal: draw() };
            let [a, b] = [(); 2].map(|()| (0..degree % 19).map(|_| draw()).collect::<Vec<_>>());
            let mut products = a.clone();
            barrett.mul_each(&mut products, &b);
            assert!(a.iter().zip(&b).map(|(&x, &y)| barrett.mul(x, y)).eq(products));
            let factor = draw();
            let mut scaled = a.clone();
            barrett.scale(&mut scaled, factor);
            assert!(a.iter().map(|&x| barrett.mul(x, factor)).eq(scaled));
        }
    }
}
