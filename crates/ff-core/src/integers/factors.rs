//! An integer in primes.
//!
//! Trial division takes the tiny primes, the rho method those of up to about eight digits, and elliptic
//! curves most of up to 15. The effort is bounded by sizes and not by a clock, so the same integers
//! succeed on every machine.

use std::collections::BTreeMap;
use std::fmt;

use num_integer::Integer;
use num_traits::Zero;

use super::{elliptic, rho};
use crate::primes::{as_prime_power, is_prime};
use crate::{BigUint, Control, Error, Result, Ring};

/// Divisors below this are found by trial, since the rho method can miss them.
pub(super) const TRIAL_BOUND: u32 = 256;
/// Steps of the rho method, which find most prime divisors below their square.
const RHO_STEPS: u64 = 1 << 13;
/// The bits up to which an integer is split within seconds, whatever its factors.
const SPLIT_BITS: u64 = 100;
/// Steps of the rho method after which such an integer gets another sequence.
const CERTAIN_RHO_STEPS: u64 = 1 << (SPLIT_BITS / 4 + 3);
/// The bits of the largest part that is tried. One test for primality is then short.
pub(super) const LARGEST_PART_BITS: u64 = 4500;
/// The same for a caller who has given factors. One test then takes seconds.
const LARGEST_GIVEN_BITS: u64 = 1 << 14;

pub(super) fn largest_part_bits(control: &Control) -> u64 {
    if control.factors().is_empty() { LARGEST_PART_BITS } else { LARGEST_GIVEN_BITS }
}

/// A positive integer with its prime factors. Those above 2^64 are prime by the Baillie-PSW test.
///
/// ```
/// let factors = ff_core::integers::factor(&360u16.into())?;
/// assert_eq!(factors.to_string(), "2^3 * 3^2 * 5");
/// assert_eq!(factors.iter().map(|(_, exponent)| exponent + 1).product::<u32>(), 24);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factors {
    value: BigUint,
    exponents: BTreeMap<BigUint, u32>,
}

/// How messages and reports name the integer that is factored.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) name: &'static str,
    pub(super) stage: &'static str,
}

impl Subject {
    fn unfactored(self, cause: fmt::Arguments) -> Error {
        Error::BeyondReach {
            reason: format!("it needs the prime factors of {}, {cause}", self.name),
        }
    }

    pub(super) fn too_large(self) -> Error {
        self.unfactored(format_args!("which has a part of over {LARGEST_PART_BITS} bits"))
    }

    /// A proper divisor of a composite `n` with no tiny one.
    fn proper_divisor(self, n: &BigUint, control: &Control) -> Result<BigUint> {
        let ring = Ring::integers_mod(n.clone())?;
        let small = rho::divisor(&ring, 1, RHO_STEPS, control)?;
        let mut found = small.or_else(|| Some(as_prime_power(n)?.0));
        // On a word the rho method ends sooner than the first curves.
        if found.is_none() && n.bits() > u64::BITS.into() {
            found = elliptic::divisor(&ring, self.stage, control)?;
        }
        let mut offset = 1;
        while found.is_none() && n.bits() <= SPLIT_BITS {
            found = rho::divisor(&ring, offset, CERTAIN_RHO_STEPS, control)?;
            offset += 1;
        }
        found.ok_or_else(|| {
            self.unfactored(format_args!("and a part of {} bits could not be split", n.bits()))
        })
    }

    /// The product of positive `parts`, in primes. The last part is tried first, and is split by the
    /// `hints` and by the factors of the control before any search.
    pub(super) fn factor(
        self,
        mut parts: Vec<BigUint>,
        hints: &[BigUint],
        control: &Control,
    ) -> Result<Factors> {
        let value = parts.iter().product();
        let mut exponents = BTreeMap::new();
        for part in &mut parts {
            for divisor in 2..TRIAL_BOUND {
                if part.bits() == 1 {
                    break;
                }
                while (&*part % divisor).is_zero() {
                    control.check()?;
                    *part /= divisor;
                    *exponents.entry(divisor.into()).or_default() += 1;
                }
            }
        }
        while let Some(part) = parts.pop() {
            control.check()?;
            let mut shared = hints.iter().chain(control.factors()).map(|hint| hint.gcd(&part));
            if let Some(divisor) = shared.find(|divisor| divisor.bits() > 1 && *divisor != part) {
                parts.extend([part / &divisor, divisor]);
            } else if part.bits() <= largest_part_bits(control) && is_prime(&part) {
                *exponents.entry(part).or_default() += 1;
            } else if part.bits() > LARGEST_PART_BITS {
                return Err(self.too_large());
            } else if part.bits() > 1 {
                let divisor = self.proper_divisor(&part, control)?;
                parts.extend([part / &divisor, divisor]);
            }
        }
        Ok(Factors { value, exponents })
    }
}

/// The prime factors of `n`.
///
/// # Errors
///
/// If `n` is zero, and [`Error::BeyondReach`] if about a second of work does not split a composite part,
/// or a part has over 4500 bits. Below 2^100 every integer is factored.
pub fn factor(n: &BigUint) -> Result<Factors> {
    factor_with(n, &Control::new())
}

/// [`factor`] under `control`, which may [give factors](Control::with_factors).
pub fn factor_with(n: &BigUint, control: &Control) -> Result<Factors> {
    if n.is_zero() {
        return Err(Error::InvalidArgument("zero has no prime factors"));
    }
    Subject { name: "an integer", stage: "factoring an integer" }.factor(
        vec![n.clone()],
        &[],
        control,
    )
}

impl Factors {
    /// The product of powers of distinct primes. An exponent may be zero.
    pub(crate) fn from_primes(powers: impl IntoIterator<Item = (BigUint, u32)>) -> Self {
        let exponents: BTreeMap<_, _> = powers.into_iter().filter(|&(_, k)| k > 0).collect();
        Self { value: exponents.iter().map(|(prime, &k)| prime.pow(k)).product(), exponents }
    }

    /// The integer.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// Each prime with its exponent, ascending.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&BigUint, u32)> {
        self.exponents.iter().map(|(prime, &exponent)| (prime, exponent))
    }

    /// For an `a` in any group with `a^n = 1`, where `n` is this integer: whether `n` is its order.
    /// `is_period(k)` tells whether `a^k = 1`, and is asked for `n / r`, for each prime `r`.
    ///
    /// ```
    /// use ff_core::{Field, integers};
    ///
    /// let units = integers::factor(&100u8.into())?;
    /// let two = Field::prime(101)?.integer(2);
    /// assert!(units.is_order(|k| Ok(two.pow(k).is_one()))?);
    /// assert!(!units.is_order(|k| Ok(two.pow(k * 2u8).is_one()))?);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn is_order(&self, mut is_period: impl FnMut(&BigUint) -> Result<bool>) -> Result<bool> {
        for prime in self.exponents.keys() {
            if is_period(&(&self.value / prime))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(prime, exponent): (&BigUint, u32)| match exponent {
            1 => prime.to_string(),
            _ => format!("{prime}^{exponent}"),
        };
        let powers: Vec<_> = self.iter().map(power).collect();
        if powers.is_empty() { f.write_str("1") } else { f.write_str(&powers.join(" * ")) }
    }
}
