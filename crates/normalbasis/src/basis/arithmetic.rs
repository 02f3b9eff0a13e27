//! Arithmetic in normal coordinates. Products pass through the power basis, where they are
//! quasi-linear, so for many of them ask for both matrices first.

use ff_core::Element;

use super::NormalBasis;
use crate::{Coordinates, Result};

impl NormalBasis {
    /// The sum.
    pub fn add(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        self.coordinates(&(self.vector(a)? + self.vector(b)?))
    }

    /// The difference.
    pub fn sub(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        self.coordinates(&(self.vector(a)? - self.vector(b)?))
    }

    /// The product. It takes three conversions, which are faster once
    /// [`to_normal_matrix`](Self::to_normal_matrix) was asked for.
    pub fn mul(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        self.to_normal(&self.field().modulus().mul(&self.to_power(a)?, &self.to_power(b)?)?)
    }

    /// The inverse of a nonzero element.
    pub fn inverse(&self, a: &Coordinates) -> Result<Coordinates> {
        self.to_normal(&self.field().modulus().inverse_with(&self.to_power(a)?, &self.0.control)?)
    }

    /// The trace to `F_q`: the sum of the coordinates times the trace of the generator.
    pub fn trace(&self, a: &Coordinates) -> Result<Element> {
        let sum = self.vector(a)?.evaluate(&self.field().ring().base().one())?;
        Ok(sum * self.field().trace(self.generator())?)
    }

    /// The norm to `F_q`.
    pub fn norm(&self, a: &Coordinates) -> Result<Element> {
        Ok(self.field().modulus().poly().resultant_with(&self.to_power(a)?, &self.0.control)?)
    }
}
