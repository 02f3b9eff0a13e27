//! The zero divisor that stops a remainder sequence over `Z/N`.
//!
//! The half-gcd only tells that it met one within a drop in degree. So the drop is halved after each
//! failure, and the sequence moves on after each success, which costs a few half-gcds in all.

use ff_core::{BigUint, Control, Element, Error, Result};

use super::gcd::skip_ahead;
use crate::Poly;

/// The gcd of `N` and the residue of `a` in `Z/N`.
pub(crate) fn common_divisor(a: &Element) -> BigUint {
    ff_core::integers::gcd(&a.index(), a.ring().characteristic())
}

impl Poly {
    /// The proper divisor of `N` that the first remainder to lead with a zero divisor shows, if the
    /// coefficients are `Z/N` and there is such a remainder.
    pub(crate) fn obstacle(&self, other: &Self, control: &Control) -> Result<Option<BigUint>> {
        if self.base().presentation().is_some() {
            return Ok(None);
        }
        let (a, b) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        let (mut a, mut b) = (a.clone(), b.clone());
        let mut drop = a.len() / 2;
        while !b.is_zero() && b.leading_inverse().is_ok() {
            (a, b) = (b.clone(), a.rem(&b)?);
            drop = drop.min(a.len() / 2);
            if drop > 0 && !b.is_zero() {
                match skip_ahead(&a, &b, drop, control) {
                    Ok(pair) => (a, b) = pair,
                    Err(Error::NotInvertible) => drop /= 2,
                    Err(other) => return Err(other),
                }
            }
        }
        let last = if b.is_zero() { a } else { b }.leading_coefficient();
        Ok(Some(common_divisor(&last)).filter(|d| !last.is_zero() && *d != BigUint::ONE))
    }
}
