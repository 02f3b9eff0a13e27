//! Vectors of residues of several words. A sum of products is reduced once, at its end.

use super::integer;
use super::modulus::{BigModulus, with_kernel, with_limbs};
use super::montgomery;
use crate::cutoffs::SHORT_SUM_SUBTRACTIONS;
use crate::layout::{is_zero, scratch};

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

    pub(crate) fn add_scaled_vector(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        if let Some(dyadic) = self.dyadic() {
            return dyadic.add_scaled_vector(target, vector, factor);
        }
        let n = self.limbs();
        let mut product = scratch(n);
        for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
            self.product(&mut product, y, factor);
            self.add_vector(x, &product);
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
