//! What work on the elements of a field costs, and their form in its extension.

use ff_core::{Element, Vector};
use normalbasis::Poly;

use super::field::PyField;
use crate::support::error::Result;
use crate::support::job::Steps;
use crate::support::memory::reserve;

impl PyField {
    /// The steps of one product.
    pub fn product_steps(&self) -> Steps {
        (self.core.layout().width() as Steps).powi(2)
    }

    /// The steps of a power with an exponent of the size of the order, which bound an inverse.
    pub fn power_steps(&self) -> Steps {
        let bits =
            self.core.characteristic().bits() as Steps * self.core.absolute_degree() as Steps;
        2.0 * bits * self.product_steps()
    }

    /// The steps of one product for each of `count` elements of a vector.
    pub fn vector_steps(&self, count: usize) -> Steps {
        let words = Vector::element_size(&self.core) as Steps / size_of::<u64>() as Steps;
        count as Steps * words * words.max(1.0)
    }

    /// The element as a polynomial of the [`extension`](Self::extension).
    pub fn residue(&self, element: &Element) -> Poly {
        self.extension.ring().from_words(element.words().to_vec())
    }

    /// Undoes [`residue`](Self::residue).
    pub fn class(&self, residue: &Poly) -> Element {
        self.core.element_from_words(&residue.padded_words(self.extension.degree()))
    }

    /// Fails if the system has no room for `copies` of a polynomial of this length.
    pub fn reserve_words(&self, len: usize, copies: usize) -> Result<()> {
        reserve(self.core.layout().words(len), copies * size_of::<u64>())
    }
}
