//! Vectors of residues of several words. A sum of products is reduced once, at its end.

use std::array::from_fn;

use super::integer;
use super::modulus::{BigModulus, for_fixed_limbs, with_kernel, with_limbs};
use super::montgomery;
use crate::cutoffs::SHORT_SUM_SUBTRACTIONS;
use crate::layout::{is_zero, scratch};
use crate::simd::limb_lanes::LANES;

impl BigModulus {
    pub(crate) fn add_vector(&self, target: &mut [u64], vector: &[u64]) {
        if let Some(dyadic) = self.dyadic() {
            return dyadic.add_vector(target, vector);
        }
        with_limbs!(self, |n, spare| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                montgomery::add(x, y, &self.m[..n], spare);
            }
        });
    }

    pub(crate) fn sub_vector(&self, target: &mut [u64], vector: &[u64]) {
        if let Some(dyadic) = self.dyadic() {
            return dyadic.sub_vector(target, vector);
        }
        with_limbs!(self, |n, spare| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                montgomery::sub(x, y, &self.m[..n], spare);
            }
        });
    }

    pub(crate) fn negate_vector(&self, target: &mut [u64]) {
        with_limbs!(self, |n, spare| {
            for x in target.chunks_exact_mut(n).filter(|x| !is_zero(x)) {
                let negative = &mut spare[..n];
                negative.copy_from_slice(&self.m[..n]);
                integer::sub(negative, x);
                x.copy_from_slice(negative);
            }
        });
    }

    /// `target[i] *= factor(i)` for an odd modulus of `N` words. The `residue` is within an entry.
    #[inline(always)]
    pub(crate) fn mul_entries<'a, const N: usize, T>(
        &self,
        mut target: &mut [T],
        residue: impl Fn(&mut T) -> &mut [u64; N],
        factor: impl Fn(usize) -> &'a [u64; N],
    ) {
        let mut done = 0;
        if let Some(lanes) = &self.lanes {
            let groups;
            (groups, target) = target.as_chunks_mut::<LANES>();
            for group in groups {
                let mut entries = group.iter_mut();
                let residues = from_fn(|_| residue(entries.next().expect("a whole group")));
                lanes.multiply(residues, from_fn(|i| factor(done + i)));
                done += LANES;
            }
        }
        for (x, i) in target.iter_mut().map(residue).zip(done..) {
            *x = self.product_of(x, factor(i));
        }
    }

    /// `target[i] *= factors[i * step]`.
    pub(crate) fn mul_vector(&self, target: &mut [u64], factors: &[u64], step: usize) {
        fn fixed<const N: usize>(
            modulus: &BigModulus,
            target: &mut [u64],
            factors: &[u64],
            step: usize,
        ) {
            let (factors, _) = factors.as_chunks::<N>();
            modulus.mul_entries(target.as_chunks_mut().0, |x| x, |i| &factors[i * step]);
        }
        let n = self.limbs();
        let one_by_one = |target: &mut [u64]| {
            let mut product = scratch(n);
            for (i, x) in target.chunks_exact_mut(n).enumerate() {
                self.product(&mut product, x, &factors[i * step * n..][..n]);
                x.copy_from_slice(&product);
            }
        };
        if !self.is_montgomery() {
            return one_by_one(target);
        }
        for_fixed_limbs!(self, fixed(self, target, factors, step), one_by_one(target));
    }

    pub(crate) fn add_scaled_vector(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        if let Some(dyadic) = self.dyadic() {
            return dyadic.add_scaled_vector(target, vector, factor);
        }
        let len = target.len().min(vector.len());
        let run = 2 * LANES * self.limbs();
        let mut products = scratch(run.min(len));
        for (sums, terms) in target.chunks_mut(run).zip(vector[..len].chunks(run)) {
            let products = &mut products[..terms.len()];
            products.copy_from_slice(terms);
            self.mul_vector(products, factor, 0);
            self.add_vector(sums, products);
        }
    }

    /// The multiples of `m * R` that a sum of this many products stays below.
    pub(super) fn sum_bound(&self, products: usize) -> usize {
        let top = u128::from(self.m[self.limbs() - 1]) + 1;
        (products as u128 * top).div_ceil(1 << 64) as usize
    }

    pub(crate) fn dot_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Some(even) = &self.even {
            return self.even_dot_product(even, out, a, b);
        }
        let is_short = with_limbs!(self, |n, spare| with_kernel!(self, n, |kernel| {
            let pairs = a.chunks_exact(n).zip(b.chunks_exact(n));
            let bound = self.sum_bound(pairs.len());
            for (x, y) in pairs {
                kernel.accumulate(spare, x, y);
            }
            let is_short = bound <= SHORT_SUM_SUBTRACTIONS;
            if is_short {
                kernel.reduce(out, spare, n, bound);
            } else {
                kernel.reduce(out, spare, n + 1, 1);
            }
            is_short
        }));
        if !is_short {
            // The extra round divided by 2^64.
            let mut sum = scratch(out.len());
            self.product(&mut sum, out, &self.word_base);
            out.copy_from_slice(&sum);
        }
    }
}
