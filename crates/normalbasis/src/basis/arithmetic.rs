//! Arithmetic in normal coordinates.
//!
//! A product goes to the power basis and back. With the tables, that costs a few products in the power
//! basis for any normal basis, and so less than the `n` rotations that the multiplication table of even
//! an optimal one would take.

use ff_core::raw::temporary;
use ff_core::{Control, Element};

use super::NormalBasis;
use crate::{Coordinates, Result};

impl NormalBasis {
    /// The sum.
    pub fn add(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        self.coordinates_from_coefficients(&(self.vector(a)? + self.vector(b)?))
    }

    /// The difference.
    pub fn sub(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        self.coordinates_from_coefficients(&(self.vector(a)? - self.vector(b)?))
    }

    /// `out = a * b`, on the words of coordinates.
    #[inline]
    pub(super) fn write_product(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        control: &Control,
    ) -> Result<()> {
        let width = out.len();
        let mut words = temporary(3 * width);
        let (product, operands) = words.split_at_mut(width);
        let (left, right) = operands.split_at_mut(width);
        let right = if std::ptr::eq(a, b) {
            self.write_power(left, a, control)?;
            &*left
        } else if let Some(converters) = self.0.converters.get() {
            converters.to_power.apply_each([left, right], [a, b]);
            right
        } else {
            self.write_power(left, a, control)?;
            self.write_power(right, b, control)?;
            right
        };
        self.field().field().arithmetic().mul(product, left, right);
        self.write_normal(out, product, control)
    }

    /// The product, at the cost of three conversions: see [`to_normal`](Self::to_normal).
    pub fn mul(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        let a = self.vector(a)?.words();
        let b = self.vector(b)?.words();
        Coordinates::new(
            self.vector_from(|out, control| self.write_product(out, a, b, control))?,
            self.degree(),
        )
    }

    /// The inverse of a nonzero element.
    pub fn inverse(&self, a: &Coordinates) -> Result<Coordinates> {
        let a = self.to_power(a)?;
        self.to_normal(
            &self.0.control.run(|control| self.field().modulus().inverse_with(&a, control))?,
        )
    }

    /// The trace to `F_q`: the sum of the coordinates times the trace of the generator.
    pub fn trace(&self, a: &Coordinates) -> Result<Element> {
        let sum = self.vector(a)?.evaluate(&self.field().ring().base().one())?;
        Ok(sum * self.field().trace(self.generator())?)
    }

    /// The norm to `F_q`.
    pub fn norm(&self, a: &Coordinates) -> Result<Element> {
        let a = self.to_power(a)?;
        Ok(self
            .0
            .control
            .run(|control| self.field().modulus().poly().resultant_with(&a, control))?)
    }
}
