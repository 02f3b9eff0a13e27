//! `Z/m` as sums of plain products, each sum reduced once.
//!
//! For a short modulus a reduction costs several times a product. So a kind of residue only says how to
//! add a product to a wide sum and how to reduce that, and `lazy` writes every loop on those two steps.

use crate::cutoffs::{INVERSE_FREE_TERMS, VECTOR_TERMS};
use crate::limbs::modulus::LimbSum;
use crate::raw::{BigModulus, WordModulus};

/// Residues of `N` words.
pub(crate) trait Sums<const N: usize>: Copy {
    type Sum: Copy;
    const NO_TERMS: Self::Sum;

    fn add_term(self, sum: &mut Self::Sum, a: &[u64; N], b: &[u64; N]);
    fn total(self, sum: Self::Sum) -> [u64; N];

    fn one(self) -> [u64; N];
    fn product(self, a: &[u64; N], b: &[u64; N]) -> [u64; N];
    fn sum(self, a: &[u64; N], b: &[u64; N]) -> [u64; N];
    fn difference(self, a: &[u64; N], b: &[u64; N]) -> [u64; N];
    fn inverse(self, a: &[u64; N]) -> Option<[u64; N]>;

    /// The products that an inverse costs.
    fn inverse_cost(self) -> usize;

    /// The modulus, if it is a word, whose long rows go to the vector kernels.
    #[inline(always)]
    fn word(&self) -> Option<&WordModulus> {
        None
    }
}

/// A modulus of one word. If it `IS_NARROW`, a product of residues is below 2^62.
#[derive(Clone, Copy)]
pub(crate) struct Word<'a, const IS_NARROW: bool>(pub(crate) &'a WordModulus);

impl<const IS_NARROW: bool> Sums<1> for Word<'_, IS_NARROW> {
    /// The low words, and the carries out of them.
    type Sum = (u128, u64);
    const NO_TERMS: Self::Sum = (0, 0);

    #[inline(always)]
    fn add_term(self, (sum, carries): &mut Self::Sum, [a]: &[u64; 1], [b]: &[u64; 1]) {
        if IS_NARROW {
            *sum += u128::from(a * b);
        } else {
            let carry;
            (*sum, carry) = sum.overflowing_add(u128::from(*a) * u128::from(*b));
            *carries += u64::from(carry);
        }
    }

    #[inline(always)]
    fn total(self, (sum, carries): Self::Sum) -> [u64; 1] {
        [if IS_NARROW { self.0.reduce_narrow(sum) } else { self.0.reduce_sum(sum, carries) }]
    }

    #[inline(always)]
    fn one(self) -> [u64; 1] {
        [1]
    }

    #[inline(always)]
    fn product(self, &[a]: &[u64; 1], &[b]: &[u64; 1]) -> [u64; 1] {
        [if IS_NARROW { self.0.reduce_word(a * b) } else { self.0.product(a, b) }]
    }

    #[inline(always)]
    fn sum(self, &[a]: &[u64; 1], &[b]: &[u64; 1]) -> [u64; 1] {
        [self.0.sum(a, b)]
    }

    #[inline(always)]
    fn difference(self, &[a]: &[u64; 1], &[b]: &[u64; 1]) -> [u64; 1] {
        [self.0.difference(a, b)]
    }

    #[inline]
    fn inverse(self, &[a]: &[u64; 1]) -> Option<[u64; 1]> {
        self.0.inverse(a).map(|inverse| [inverse])
    }

    #[inline(always)]
    fn inverse_cost(self) -> usize {
        self.0.value().ilog2() as usize / 2 + VECTOR_TERMS
    }

    #[inline(always)]
    fn word(&self) -> Option<&WordModulus> {
        Some(self.0)
    }
}

/// An odd modulus of two or three words.
impl<const N: usize> Sums<N> for &BigModulus {
    type Sum = LimbSum;
    const NO_TERMS: LimbSum = LimbSum::NO_TERMS;

    #[inline(always)]
    fn add_term(self, sum: &mut LimbSum, a: &[u64; N], b: &[u64; N]) {
        self.add_to_sum(sum, a, b);
    }

    #[inline(always)]
    fn total(self, sum: LimbSum) -> [u64; N] {
        self.reduce_sum(sum)
    }

    #[inline(always)]
    fn one(self) -> [u64; N] {
        self.one_of()
    }

    #[inline(always)]
    fn product(self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.few_limbs_product(a, b)
    }

    #[inline(always)]
    fn sum(self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.sum_of(*a, b)
    }

    #[inline(always)]
    fn difference(self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.difference_of(*a, b)
    }

    fn inverse(self, a: &[u64; N]) -> Option<[u64; N]> {
        let mut inverse = [0; N];
        BigModulus::inverse(self, &mut inverse, a).then_some(inverse)
    }

    #[inline(always)]
    fn inverse_cost(self) -> usize {
        INVERSE_FREE_TERMS
    }
}
