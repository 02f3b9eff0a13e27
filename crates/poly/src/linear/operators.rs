//! Sums and products of matrices, as operators.

use std::ops::Neg;

use ff_core::{Element, Error, Result};

use crate::Matrix;

impl Matrix {
    fn check_same_shape(&self, other: &Self) -> Result<()> {
        self.ring().base().check_same(other.ring().base())?;
        Error::check_size("rows", self.row_count(), other.row_count())?;
        Error::check_size("columns", self.column_count(), other.column_count())
    }

    fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_same_shape(other)?;
        other.ring().base().arithmetic().add(self.words_mut(), other.words());
        Ok(())
    }

    pub(super) fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_same_shape(other)?;
        other.ring().base().arithmetic().sub(self.words_mut(), other.words());
        Ok(())
    }

    fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        *self = self.try_mul(other)?;
        Ok(())
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        Self::mul(self, other)
    }

    /// The product with an element of the coefficient ring. Fails if it is from another.
    pub fn scaled(&self, factor: &Element) -> Result<Self> {
        let base = self.ring().base();
        base.check_same(factor.ring())?;
        let mut scaled = self.clone();
        base.arithmetic().scale(scaled.words_mut(), factor.words());
        Ok(scaled)
    }
}

ff_core::ring_operators!(Matrix);

impl Neg for Matrix {
    type Output = Self;

    fn neg(mut self) -> Self {
        let ring = self.ring().clone();
        ring.base().arithmetic().negate(self.words_mut());
        self
    }
}
