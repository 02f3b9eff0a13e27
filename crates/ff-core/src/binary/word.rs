//! Products in `F_2[y]/(f)` for a degree `k` of at most 64.
//!
//! An element is one word. Barrett's method needs no correction over `F_2`: the quotient is the high
//! half of the product of the high half with `floor(y^(2k) / f)`. So a product takes three carry-less
//! products of words, and a dot product takes one for each term and two more.

use std::hint::select_unpredictable;

use crate::Isa;
use crate::layout::Dimensions;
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

    /// `1 / a`, if it is a unit, by Euclid's algorithm one bit at a time.
    pub(crate) fn inverse(&self, a: u64) -> Option<u64> {
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // Each pair is a remainder and its cofactor. The first step cancels the top of the modulus.
        let shift = self.degree - a.ilog2();
        let top = 1u64.checked_shl(self.degree).unwrap_or(0);
        let mut high = (self.modulus ^ top ^ a << shift, 1 << shift);
        let mut low = (a, 1u64);
        while high.0 > 1 {
            let is_lower = high.0 < low.0;
            (high, low) = select_unpredictable(is_lower, (low, high), (high, low));
            let shift = low.0.leading_zeros() - high.0.leading_zeros();
            high = (high.0 ^ low.0 << shift, high.1 ^ low.1 << shift);
        }
        (high.0 == 1).then_some(high.1)
    }

    /// `target[i] *= factors[i]`, for slices of one length.
    pub(crate) fn mul_each(&self, target: &mut [u64], factors: &[u64]) {
        with_lanes!(self.clmul, |lanes| {
            for (i, words) in target.chunks_mut(lanes_words(lanes)).enumerate() {
                let mut sum = self.sum(lanes);
                sum.add(
                    lanes.shift_left(lanes.load(words), self.shift()),
                    lanes.load_at(factors, i),
                );
                lanes.store(words, sum.residues());
            }
        });
    }

    /// `target = factor * target` plus each source times its own factor.
    #[inline(always)]
    pub(crate) fn combine<const N: usize>(
        &self,
        target: &mut [u64],
        factor: u64,
        terms: [(&[u64], u64); N],
    ) {
        with_lanes!(self.clmul, |lanes| {
            for (i, words) in target.chunks_mut(lanes_words(lanes)).enumerate() {
                let mut sum = self.sum(lanes);
                sum.add(lanes.splat(factor << self.shift()), lanes.load(words));
                for (source, factor) in terms {
                    sum.add(lanes.splat(factor << self.shift()), lanes.load_at(source, i));
                }
                lanes.store(words, sum.residues());
            }
        });
    }

    /// `target *= factor`.
    pub(crate) fn scale(&self, target: &mut [u64], factor: u64) {
        self.combine(target, factor, []);
    }

    /// `target += vector * factor`, as far as both reach.
    pub(crate) fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: u64) {
        let len = target.len().min(vector.len());
        with_lanes!(self.clmul, |lanes| {
            for (i, words) in target[..len].chunks_mut(lanes_words(lanes)).enumerate() {
                let mut sum = self.sum(lanes);
                sum.add(lanes.splat(factor << self.shift()), lanes.load_at(vector, i));
                lanes.store(words, lanes.xor(lanes.load(words), sum.residues()));
            }
        });
    }

    /// As many coefficients of the product as `out` holds.
    pub(crate) fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        with_lanes!(self.clmul, |lanes| {
            let step = lanes_words(lanes);
            for (words, j) in out.chunks_mut(step).zip((0usize..).step_by(step)) {
                let mut sum = self.sum(lanes);
                for (i, &x) in
                    a.iter().enumerate().take(j + step).skip((j + 1).saturating_sub(b.len()))
                {
                    let terms = match j.checked_sub(i) {
                        Some(start) => lanes.load(&b[start..]),
                        None => lanes.window(b, j as isize - i as isize),
                    };
                    sum.add(lanes.splat(x << self.shift()), terms);
                }
                lanes.store(words, sum.residues());
            }
        });
    }

    /// The matrix product, one vector of a row at a time.
    pub(crate) fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        with_lanes!(self.clmul, |lanes| {
            let step = lanes_words(lanes);
            for j in (0..size.cols).step_by(step) {
                for (out, row) in out.chunks_exact_mut(size.cols).zip(a.chunks_exact(size.inner)) {
                    let mut sum = self.sum(lanes);
                    for (&x, right) in row.iter().zip(b[j..].chunks(size.cols)) {
                        sum.add(lanes.splat(x << self.shift()), lanes.load(right));
                    }
                    lanes.store(&mut out[j..], sum.residues());
                }
            }
        });
    }

    /// Horner's rule, on a vector of points at a time.
    pub(crate) fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        with_lanes!(self.clmul, |lanes| {
            for (i, words) in out.chunks_mut(lanes_words(lanes)).enumerate() {
                let raised = lanes.shift_left(lanes.load_at(points, i), self.shift());
                let mut values = lanes.zero();
                for &coefficient in coefficients.iter().rev() {
                    let mut sum = self.sum(lanes);
                    sum.add(raised, values);
                    values = lanes.xor(sum.residues(), lanes.splat(coefficient));
                }
                lanes.store(words, values);
            }
        });
    }

    #[inline(always)]
    fn shift(&self) -> u32 {
        u64::BITS - self.degree
    }

    #[inline(always)]
    fn sum<L: Lanes>(&self, lanes: L) -> Sum<'_, L> {
        Sum { barrett: self, lanes, halves: [lanes.zero(); 2] }
    }

    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        with_lanes!(self.clmul, |lanes| self.residue(lanes, unreduced_dot(lanes, a, b)))
    }
}

#[inline(always)]
fn lanes_words<L: Lanes>(_: L) -> usize {
    L::WORDS
}

/// A vector of unreduced sums of products. One factor of each, and both constants, are raised to the top of
/// their words, so that each half that Barrett's method needs is the high word of a pair.
struct Sum<'a, L: Lanes> {
    barrett: &'a WordBarrett,
    lanes: L,
    /// The sums of the even words, and those of the odd words.
    halves: [L::Vector; 2],
}

impl<L: Lanes> Sum<'_, L> {
    #[inline(always)]
    fn add(&mut self, raised: L::Vector, y: L::Vector) {
        let Self { lanes, halves: [even, odd], .. } = self;
        *even = lanes.xor(*even, lanes.low_products(raised, y));
        *odd = lanes.xor(*odd, lanes.high_products(raised, y));
    }

    #[inline(always)]
    fn residues(self) -> L::Vector {
        let Self { barrett, lanes, mut halves } = self;
        let reciprocal = lanes.splat(barrett.reciprocal << barrett.shift());
        let modulus = lanes.splat(barrett.modulus << barrett.shift());
        for sum in &mut halves {
            let quotient = lanes.xor(*sum, lanes.high_products(*sum, reciprocal));
            *sum = lanes.xor(*sum, lanes.high_products(quotient, modulus));
        }
        let [residues, _] = lanes.transpose(halves[0], halves[1]);
        lanes.shift_right(residues, barrett.shift())
    }
}

/// The sum of the carry-less products of the words.
#[inline(always)]
pub(crate) fn unreduced_dot<L: Lanes>(lanes: L, a: &[u64], b: &[u64]) -> u128 {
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
