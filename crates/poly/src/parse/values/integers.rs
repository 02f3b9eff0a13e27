//! Exact arithmetic on integers of bounded size: characteristics, exponents and moduli.

use ff_core::{BigInt, BigUint, Error, Result};

use super::arithmetic::Arithmetic;
use crate::parse::limits::{Budget, check_integer};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Integers {
    /// The text is an integer, so it has no variable.
    Alone,
    /// Part of a polynomial, such as the exponent of `x^2u`, after which a name is a factor.
    Embedded,
}

const SUM_STEPS_PER_WORD: u64 = 2;

fn words(bits: u64) -> u64 {
    bits / u64::from(u64::BITS)
}

/// Pays for a product of this size, as if it were quadratic.
fn pay(bits: u64, budget: &mut Budget) -> Result<()> {
    check_integer(bits)?;
    budget.spend(words(bits).pow(2))
}

fn checked(n: BigInt) -> Result<BigInt> {
    check_integer(n.bits()).map(|()| n)
}

impl Arithmetic for Integers {
    type Value = BigInt;

    fn negate(&self, a: BigInt) -> BigInt {
        -a
    }

    fn add(&self, a: BigInt, b: BigInt, budget: &mut Budget) -> Result<BigInt> {
        budget.spend(SUM_STEPS_PER_WORD * words(a.bits().max(b.bits())))?;
        checked(a + b)
    }

    fn mul(&self, a: BigInt, b: BigInt, budget: &mut Budget) -> Result<BigInt> {
        pay((a.bits() + b.bits()).saturating_sub(1), budget)?;
        checked(a * b)
    }

    fn divide(&self, a: BigInt, b: BigInt, budget: &mut Budget) -> Result<BigInt> {
        pay(a.bits(), budget)?;
        let quotient = a.checked_div(&b).ok_or(Error::NotInvertible)?;
        if &quotient * b == a { Ok(quotient) } else { Err(Error::InexactDivision) }
    }

    fn pow(&self, a: BigInt, exponent: BigInt, budget: &mut Budget) -> Result<BigInt> {
        let exponent = BigUint::try_from(exponent)
            .map_err(|_| Error::InvalidArgument("a negative power is not an integer"))?;
        if a.bits() <= 1 && exponent.bits() > 0 {
            return Ok(if exponent.bit(0) { a } else { &a * &a });
        }
        let exponent = u32::try_from(exponent).unwrap_or(u32::MAX);
        pay(a.bits().saturating_sub(1) * u64::from(exponent), budget)?;
        checked(a.pow(exponent))
    }
}
