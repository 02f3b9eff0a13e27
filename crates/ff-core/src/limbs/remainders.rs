//! The last step of a Chinese remainder: from residues modulo word-size primes to a residue modulo `m`.
//!
//! With `P` the product of the primes `p_i`, the integer is a sum of small multiples of the `P / p_i` and
//! of `-P`. So its residue is one short sum over a table of theirs.

use num_bigint::BigUint;

use super::integer::{from_limbs, to_limbs};
use super::modulus::{BigModulus, with_kernel, with_limbs};
use crate::layout::scratch;
use crate::raw::WordModulus;
use crate::simd::rows::Rows;

impl WordModulus {
    /// The residue of the natural number with these words, from the lowest up.
    #[inline]
    pub fn reduce_words(&self, words: impl DoubleEndedIterator<Item = u64>) -> u64 {
        words.rev().fold(0, |high, low| self.reduce(u128::from(high) << 64 | u128::from(low)))
    }
}

impl BigModulus {
    /// The table with which [`combine`](Self::combine) turns the integer product of two residues, as they
    /// are held, into their product in the ring. It has an entry for each `P / p_i` and a last for `-P`,
    /// where `P` is the product of the distinct `primes`.
    pub fn cofactors(&self, primes: &[WordModulus]) -> Vec<u64> {
        let (m, n) = (self.value(), self.limbs());
        // Two Montgomery forms hold `R` once too often, and `combine` divides by 2^64.
        let scaled = |x: &BigUint| {
            let [mut unit, mut product] = [(); 2].map(|()| scratch(n));
            unit[usize::from(self.is_montgomery())] = 1;
            self.product(&mut product, &to_limbs(&(x % m), n), &unit);
            from_limbs(&product)
        };
        let whole: BigUint = primes.iter().map(WordModulus::value).product();
        let total = scaled(&whole);
        let cofactor = |p: &WordModulus| {
            let residue = |x: &BigUint| p.reduce_words(x.iter_u64_digits());
            // A multiple of `m` makes the total divisible by `p`, in linear time.
            match p.inverse(residue(m)) {
                Some(inverse) => {
                    (m * p.product(p.difference(0, residue(&total)), inverse) + &total) / p.value()
                }
                None => scaled(&(&whole / p.value())),
            }
        };
        primes
            .iter()
            .map(cofactor)
            .chain([(m - &total) % m])
            .flat_map(|x| to_limbs(&x, n))
            .collect()
    }

    /// `out` is the sum of `weights[i] * vector[i]`, divided by 2^64 if the modulus is odd. The weights
    /// are words that sum to less than 2^64.
    pub fn combine(&self, out: &mut [u64], weights: &[u64], vector: &[u64]) {
        with_limbs!(self, |n, spare| with_kernel!(self, n, |kernel| {
            for (&weight, x) in weights.iter().zip(vector.chunks_exact(n)) {
                spare[n] += kernel.rows.add_mul(&mut spare[..n], x, weight);
            }
            match &self.even {
                None => kernel.reduce(out, spare, 1, 1),
                Some(even) => even.reduce(kernel.rows, &mut out[..n], &mut spare[..=n]),
            }
        }));
    }
}
