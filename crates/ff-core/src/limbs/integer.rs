//! Natural numbers as slices of words, least significant first.

use num_bigint::BigUint;

use crate::simd::rows::select;

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

pub(super) fn to_limbs(value: &BigUint, n: usize) -> Vec<u64> {
    value.iter_u64_digits().chain(std::iter::repeat(0)).take(n).collect()
}

/// `target += x`. Returns the carry.
#[inline(always)]
pub(super) fn add(target: &mut [u64], x: &[u64]) -> bool {
    target.iter_mut().zip(x).fold(false, |mut carry, (t, &x)| {
        (*t, carry) = add_with_carry(*t, x, carry);
        carry
    })
}

/// `target -= x`. Returns the borrow.
#[inline(always)]
pub(super) fn sub(target: &mut [u64], x: &[u64]) -> bool {
    target.iter_mut().zip(x).fold(false, |mut borrow, (t, &x)| {
        (*t, borrow) = sub_with_borrow(*t, x, borrow);
        borrow
    })
}

/// `target = x` if `condition` holds, without a branch.
#[inline(always)]
pub(super) fn assign_if(target: &mut [u64], x: &[u64], condition: bool) {
    target.iter_mut().zip(x).for_each(|(t, &x)| *t = select(condition, x, *t));
}

/// Only the intrinsic reliably compiles to an unbroken chain of `adc`.
#[inline(always)]
pub(super) fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        let carry = std::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum);
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    a.carrying_add(b, carry)
}

#[inline(always)]
pub(super) fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut difference = 0;
        let borrow = std::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut difference);
        (difference, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    a.borrowing_sub(b, borrow)
}
