//! Multiplicative orders, and elements of a given order.
//!
//! The order of `a` divides `q - 1`, and lacks a prime `r` of it exactly when `a^((q - 1) / r)` is
//! one. So each question takes the factors of `q - 1`, which the field keeps. The order takes its powers
//! down a tree: each half of the primes is seen in the power by the other half.

use std::borrow::Cow;

use crate::integers::{self, Factors};
use crate::power::windowed_power;
use crate::raw::Structure;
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

pub(super) fn power(a: &Element, exponent: &BigUint, control: &Control) -> Result<Element> {
    if let (Structure::Word(modulus), Ok(word)) =
        (a.ring().arithmetic().structure(), u64::try_from(exponent))
    {
        control.check()?;
        return Ok(a.ring().element_from_words(&[modulus.power(a.words()[0], word)]));
    }
    let power = windowed_power(a, exponent, |x, y| control.check().map(|()| x * y))?;
    Ok(power.unwrap_or_else(|| a.ring().one()))
}

/// For a root of unity `a` whose order divides that of `factors`.
fn has_order(a: &Element, factors: &Factors, control: &Control) -> Result<bool> {
    factors.is_order(|k| Ok(power(a, k, control)?.is_one()))
}

/// A multiple of the order of `a`, in primes. An element of small order needs only the small ones.
fn period<'a>(a: &'a Element, control: &Control) -> Result<Cow<'a, Factors>> {
    let ring = a.ring();
    match units(ring, control) {
        Err(refusal @ Error::BeyondReach { .. }) => {
            let part =
                integers::smooth_part(ring.characteristic(), ring.absolute_degree(), control)?;
            if power(a, part.value(), control)?.is_one() {
                Ok(Cow::Owned(part))
            } else {
                Err(refusal)
            }
        }
        units => units.map(Cow::Borrowed),
    }
}

/// Lowers each exponent to that in the order of `a`, which divides the product of the `powers`.
fn lower_to_order(a: &Element, powers: &mut [(BigUint, u32)], control: &Control) -> Result<()> {
    let product = |powers: &[(BigUint, u32)]| powers.iter().map(|(r, k)| r.pow(*k)).product();
    if a.is_one() {
        powers.iter_mut().for_each(|(_, exponent)| *exponent = 0);
    } else if let [(prime, exponent)] = powers {
        let mut rest = a.clone();
        for count in 1..*exponent {
            rest = power(&rest, prime, control)?;
            if rest.is_one() {
                *exponent = count;
                break;
            }
        }
    } else if !powers.is_empty() {
        let (low, high) = powers.split_at_mut(powers.len() / 2);
        lower_to_order(&power(a, &product(high), control)?, low, control)?;
        lower_to_order(&power(a, &product(low), control)?, high, control)?;
    }
    Ok(())
}

/// The multiplicative order, in primes.
pub(super) fn order(a: &Element, control: &Control) -> Result<Factors> {
    if a.is_zero() {
        return Err(Error::NotInvertible);
    }
    let mut powers: Vec<_> = period(a, control)?.iter().map(|(r, k)| (r.clone(), k)).collect();
    control.step("multiplicative order", 0, 1)?;
    lower_to_order(a, &mut powers, control)?;
    Ok(Factors::from_primes(powers))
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
