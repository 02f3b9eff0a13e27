//! The operators of [`BasisElement`], and its order.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use ff_core::{Error, FieldElement, Result};

use super::element::BasisElement;

impl BasisElement {
    #[inline]
    fn check_basis(&self, other: &Self) -> Result<()> {
        if self.basis == other.basis { Ok(()) } else { Err(Error::RingMismatch) }
    }

    fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_basis(other)?;
        other.base().arithmetic().add(&mut self.words, &other.words);
        Ok(())
    }

    fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.check_basis(other)?;
        other.base().arithmetic().sub(&mut self.words, &other.words);
        Ok(())
    }

    fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        self.try_mul(other).map(|product| *self = product)
    }

    fn div_in_place(&mut self, other: &Self) -> Result<()> {
        self.try_div(other).map(|quotient| *self = quotient)
    }

    /// The product, or [`Error::RingMismatch`] if the bases differ.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.check_basis(other)?;
        if std::ptr::eq(self, other) && self.base().is_gf2() {
            return Ok(self.rotated(1));
        }
        let basis = &self.basis;
        let mut product = basis.zero_element();
        basis.surely(|control| {
            basis.write_product(&mut product.words, &self.words, &other.words, control)
        });
        Ok(product)
    }

    /// The quotient, or [`Error::RingMismatch`] or [`Error::NotInvertible`].
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.check_basis(other)?;
        self.try_mul(&other.inverse()?)
    }
}

ff_core::ring_operators!(BasisElement);
ff_core::ring_operators!(BasisElement, Div div DivAssign div_assign div_in_place try_div);
ff_core::element_traits!([] BasisElement);

impl Neg for BasisElement {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.basis.field().ring().base().arithmetic().negate(&mut self.words);
        self
    }
}

impl Ord for BasisElement {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_basis = || self.basis.generator().cmp_indices(other.basis.generator());
        self.to_element().cmp(&other.to_element()).then_with(by_basis)
    }
}

impl PartialOrd for BasisElement {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for BasisElement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}
