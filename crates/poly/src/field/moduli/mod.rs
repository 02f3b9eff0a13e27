//! Irreducible polynomials of a given degree, and roots of unity.
//!
//! About one monic polynomial of degree `n` in `n` is irreducible, so a search tests that many. A factor
//! of a cyclotomic polynomial needs no search: all have the same degree, and sums over the orbits of
//! `q` take their values in the coefficient field, so they split it as cheaply as roots are split.

mod conway;
pub(crate) mod listing;
mod sparse;
pub(crate) mod standard;
mod trinomials;

use ff_core::integers::multiplicative_orbit;
use ff_core::{BigUint, Control, Element, Error, Field, Refusal, Result, SplitMix64};

use crate::{Extension, Poly, PolyRing};

impl PolyRing {
    /// The extension by the smallest monic irreducible polynomial of `degree`, where the indices
    /// of the coefficients are the digits of an integer.
    ///
    /// The search suits small fields: see [`Moduli`](crate::Moduli).
    pub fn smallest_extension(&self, degree: usize) -> Result<Extension> {
        self.smallest_extension_with(degree, &Control::new())
    }

    /// [`smallest_extension`](Self::smallest_extension) under `control`.
    pub fn smallest_extension_with(&self, degree: usize, control: &Control) -> Result<Extension> {
        let smallest = self.irreducible_polynomials(degree)?.next_with(control)?;
        Extension::verified(&smallest.expect("every degree has an irreducible polynomial"))
    }

    /// Some extension of this `degree`, the same on every run.
    pub fn any_extension(&self, degree: usize) -> Result<Extension> {
        self.any_extension_with(degree, &Control::new())
    }

    /// [`any_extension`](Self::any_extension) under `control`.
    pub fn any_extension_with(&self, degree: usize, control: &Control) -> Result<Extension> {
        let mut source = SplitMix64::new(0);
        self.check_len(degree.saturating_add(1))?;
        loop {
            control.check()?;
            let candidate = self.monomial(degree) + self.sample(degree, &mut source);
            match Extension::with_control(&candidate, control) {
                Err(Error::Reducible) => {}
                found => return found,
            }
        }
    }

    /// The extension whose generator has the multiplicative order `order`, which is prime to `p`.
    /// Its modulus is a factor of the cyclotomic polynomial, the same on every run.
    pub fn cyclotomic_extension(&self, order: usize) -> Result<Extension> {
        self.cyclotomic_extension_with(order, &Control::new())
    }

    /// [`cyclotomic_extension`](Self::cyclotomic_extension) under `control`.
    pub fn cyclotomic_extension_with(&self, order: usize, control: &Control) -> Result<Extension> {
        let field = self.base();
        field.check_field()?;
        if order % field.characteristic() == BigUint::ZERO {
            return Err(Refusal::OrderNotCoprime.into());
        }
        let mut factor = self.cyclotomic(order)?;
        let orbit = |first| multiplicative_orbit(first, field.order(), order);
        let degree = orbit(1 % order).count();
        let mut source = SplitMix64::new(0);
        while factor.len() > degree + 1 {
            // Coefficients that are constant on each orbit give values in the coefficient field.
            let mut coefficients = vec![None; order];
            for first in 0..order {
                if coefficients[first].is_none() {
                    let c = field.sample(&mut source);
                    orbit(first).for_each(|i| coefficients[i] = Some(c.clone()));
                }
            }
            let part =
                factor.split_by(&self.collect(coefficients.into_iter().flatten()), control)?;
            let halves = [factor.div_exact(&part)?, part].into_iter().filter(|half| half.len() > 1);
            factor = halves.min_by_key(Poly::len).unwrap_or(factor);
        }
        Extension::with_control(&factor, control)
    }

    /// [`Field::root_of_unity`] in the coefficient field.
    pub fn root_of_unity(&self, order: usize) -> Result<Element> {
        Field::try_from(self.base())?.root_of_unity(order)
    }
}
