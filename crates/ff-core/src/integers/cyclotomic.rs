//! The factors of `b^k - 1`, which for a prime `b` is the number of units of a field.
//!
//! It is the product of the cyclotomic values `Phi_d(b)` over the divisors `d` of `k`, and each is
//! factored alone. For `b = 2`, much of that work is [published](super::published).

use num_traits::Zero;

use super::factors::{Factors, Subject, largest_part_bits};
use super::published;
use super::words::prime_divisors;
use crate::raw::WordModulus;
use crate::{BigUint, Control, Error, Isa, Result};

/// The primes of a smooth part are below this. It covers the roots of every `x^n - 1` that a text can name.
const SMOOTHNESS: usize = 1 << 22;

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

/// `n`, if `base^exponent` is `2^n`.
fn binary_exponent(base: &BigUint, exponent: usize) -> Option<usize> {
    let bits = usize::try_from(base.bits().checked_sub(1)?).ok()?;
    if base.count_ones() == 1 { bits.checked_mul(exponent) } else { None }
}

/// Fails at once where [`factor_power_minus_one`] would fail for the sizes alone, with no factors given.
pub fn check_power_minus_one(base: &BigUint, exponent: usize) -> Result<()> {
    check_sizes(base, exponent, &Control::new())
}

fn check_sizes(base: &BigUint, exponent: usize, control: &Control) -> Result<()> {
    if base.bits() < 2 || exponent == 0 {
        return Err(Error::InvalidArgument("the power must be at least 2"));
    }
    let totient =
        prime_divisors(exponent).iter().fold(exponent, |count, prime| count / prime * (prime - 1));
    // The largest part is within a small factor of base^totient, so this spares computing it.
    if (base.bits() - 1).saturating_mul(totient as u64) > 2 * largest_part_bits(control)
        && !binary_exponent(base, exponent).is_some_and(published::is_mersenne_exponent)
    {
        return Err(UNITS.too_large());
    }
    Ok(())
}

/// The prime factors of `base^exponent - 1`. This reaches much further than [`factor`](super::factor),
/// whose limits hold here for each cyclotomic part.
///
/// For a power of two it knows the Mersenne primes, and factors that the Cunningham Project has published.
/// So `2^n - 1` is factored for every `n <= 820`, and for many more. The control may
/// [give others](Control::with_factors).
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
    check_sizes(base, exponent, control)?;
    let (base, exponent, hints) = match binary_exponent(base, exponent) {
        Some(n) if published::is_mersenne_exponent(n) => {
            return Ok(Factors::from_primes([((BigUint::ONE << n) - 1u8, 1)]));
        }
        Some(n) => (&BigUint::from(2u8), n, published::factors(n)),
        None => (base, exponent, Vec::new()),
    };
    // The largest part is the likeliest to fail, and so is tried first.
    let divisors = (1..=exponent).filter(|&d| exponent.is_multiple_of(d));
    UNITS.factor(divisors.map(|d| cyclotomic_value(base, d)).collect(), &hints, control)
}

/// The largest divisor of `base^exponent - 1` whose primes are below 2^22, however large the rest is.
pub(crate) fn smooth_part(base: &BigUint, exponent: usize, control: &Control) -> Result<Factors> {
    let mut rest = num_traits::Pow::pow(base, exponent) - 1u8;
    let mut is_composite = vec![false; SMOOTHNESS];
    let mut powers = Vec::new();
    for prime in 2..SMOOTHNESS {
        if is_composite[prime] {
            continue;
        }
        control.check()?;
        let multiples = (prime.saturating_mul(prime)..SMOOTHNESS).step_by(prime);
        multiples.for_each(|multiple| is_composite[multiple] = true);
        let residue = (base % prime).iter_u64_digits().sum();
        if WordModulus::new(prime as u64, Isa::PORTABLE)?.power(residue, exponent as u64) == 1 {
            let mut count = 0;
            while (&rest % prime).is_zero() {
                rest /= prime;
                count += 1;
            }
            powers.push((prime.into(), count));
        }
    }
    Ok(Factors::from_primes(powers))
}
