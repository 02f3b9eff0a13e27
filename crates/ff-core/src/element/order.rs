//! Multiplicative orders, and elements of a given order.
//!
//! The order of `a` divides `q - 1`, and lacks a prime `r` of it exactly when `a^((q - 1) / r)` is
//! one. So each question takes the factors of `q - 1`, which the field keeps, and one power for each.

use crate::integers::{self, Factors};
use crate::power::windowed_power;
use crate::{BigUint, Control, Element, Error, Field, Refusal, Result, Ring, SplitMix64};

/// The factors of `q - 1`, as a field keeps them.
struct Units(Factors);

fn units<'a>(ring: &'a Ring, control: &Control) -> Result<&'a Factors> {
    ring.check_field()?;
    let factors =
        || integers::factor_power_minus_one(ring.characteristic(), ring.absolute_degree(), control);
    match ring.attached() {
        Some(Units(factors)) => Ok(factors),
        None => Ok(&ring.attach(Units(factors()?)).0),
    }
}

fn power(a: &Element, exponent: &BigUint, control: &Control) -> Result<Element> {
    let power = windowed_power(a, exponent, |x, y| control.check().map(|()| x * y))?;
    Ok(power.unwrap_or_else(|| a.ring().one()))
}

/// For a root of unity `a` whose order divides that of `factors`.
fn has_order(a: &Element, factors: &Factors, control: &Control) -> Result<bool> {
    factors.is_order(|k| Ok(power(a, k, control)?.is_one()))
}

pub(super) fn multiplicative_order(a: &Element, control: &Control) -> Result<BigUint> {
    if a.is_zero() {
        return Err(Error::NotInvertible);
    }
    let units = units(a.ring(), control)?;
    let mut order = units.value().clone();
    for (done, (prime, exponent)) in units.iter().enumerate() {
        control.step("multiplicative order", done, units.iter().len())?;
        order /= prime.pow(exponent);
        let mut rest = power(a, &order, control)?;
        for _ in 0..exponent {
            if rest.is_one() {
                break;
            }
            rest = power(&rest, prime, control)?;
            order *= prime;
        }
    }
    Ok(order)
}

pub(super) fn is_primitive(a: &Element, control: &Control) -> Result<bool> {
    Ok(!a.is_zero() && has_order(a, units(a.ring(), control)?, control)?)
}

impl Field {
    /// An element of this multiplicative `order`, the same on every run. Fails with
    /// [`Refusal::NoRootOfUnity`] unless that divides the number of units.
    ///
    /// ```
    /// let field = ff_core::Field::prime(13)?;
    /// assert_eq!(field.root_of_unity(4)?.pow(2), field.integer(-1));
    /// assert!(field.root_of_unity(5).is_err());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn root_of_unity(&self, order: usize) -> Result<Element> {
        let units = self.order() - 1u8;
        if order == 0 || &units % order != BigUint::ZERO {
            return Err(Refusal::NoRootOfUnity.into());
        }
        let factors = integers::factor(&order.into())?;
        let control = Control::new();
        let mut source = SplitMix64::new(0);
        loop {
            let root = self.sample(&mut source).pow(&units / order);
            if !root.is_zero() && has_order(&root, &factors, &control)? {
                return Ok(root);
            }
        }
    }
}
