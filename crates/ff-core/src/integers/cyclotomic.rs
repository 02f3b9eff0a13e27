//! The factors of `b^k - 1`, which for a prime `b` is the number of units of a field.
//!
//! It is the product of the cyclotomic values `Phi_d(b)` over the divisors `d` of `k`, and each is
//! factored alone.

use super::factors::{Factors, LARGEST_PART_BITS, Subject};
use super::words::prime_divisors;
use crate::{BigUint, Control, Error, Result};

const UNITS: Subject = Subject { name: "q^n - 1", stage: "factoring q^n - 1" };

/// `Phi_d(base)`, the value of the cyclotomic polynomial, by Möbius inversion.
///
/// ```
/// assert_eq!(ff_core::integers::cyclotomic_value(&10u8.into(), 12), 9901u16.into());
/// ```
///
/// # Panics
///
/// If `base` is below 2, or `d` is zero or above `u32::MAX`.
pub fn cyclotomic_value(base: &BigUint, d: usize) -> BigUint {
    fn without(base: &BigUint, d: usize, primes: &[usize]) -> BigUint {
        match primes.split_first() {
            None => base.pow(d as u32) - 1u8,
            Some((prime, others)) => without(base, d, others) / without(base, d / prime, others),
        }
    }
    assert!(base.bits() > 1 && d > 0 && u32::try_from(d).is_ok(), "no such cyclotomic value");
    without(base, d, &prime_divisors(d))
}

/// Fails at once where [`factor_power_minus_one`] would fail for the sizes alone.
pub fn check_power_minus_one(base: &BigUint, exponent: usize) -> Result<()> {
    if base.bits() < 2 || exponent == 0 {
        return Err(Error::InvalidArgument("the power must be at least 2"));
    }
    let totient =
        prime_divisors(exponent).iter().fold(exponent, |count, prime| count / prime * (prime - 1));
    // The largest part is within a small factor of base^totient, so this spares computing it.
    if (base.bits() - 1).saturating_mul(totient as u64) > 2 * LARGEST_PART_BITS {
        return Err(UNITS.too_large());
    }
    Ok(())
}

/// The prime factors of `base^exponent - 1`. This reaches much further than [`factor`](super::factor),
/// whose limits hold here for each cyclotomic part.
///
/// ```
/// use ff_core::{Control, integers};
///
/// let units = integers::factor_power_minus_one(&2u8.into(), 240, &Control::new())?;
/// assert_eq!(units.iter().next(), Some((&3u8.into(), 2)));
/// # Ok::<(), ff_core::Error>(())
/// ```
pub fn factor_power_minus_one(
    base: &BigUint,
    exponent: usize,
    control: &Control,
) -> Result<Factors> {
    check_power_minus_one(base, exponent)?;
    // The largest part is the likeliest to fail, and so is tried first.
    let divisors = (1..=exponent).filter(|&d| exponent.is_multiple_of(d));
    UNITS.factor(divisors.map(|d| cyclotomic_value(base, d)).collect(), control)
}
