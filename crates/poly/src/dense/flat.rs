//! Polynomials over a tower, as polynomials over its flat ring.
//!
//! The isomorphism costs a few look-ups for each coefficient. So every algorithm that takes more than
//! linear time starts by asking for it, and then runs on the images.

use ff_core::Element;
use ff_core::raw::Flattening;

use crate::{Poly, PolyRing};

/// The way from polynomials over a tower to those over its flat ring, and back.
#[derive(Clone, Copy)]
pub(crate) struct Flat<'a> {
    pub tower: &'a PolyRing,
    pub ring: &'a PolyRing,
    pub map: &'a Flattening,
}

impl Flat<'_> {
    pub(crate) fn image(self, poly: &Poly) -> Poly {
        self.ring.from_words(self.map.flatten(poly.words()))
    }

    pub(crate) fn restore(self, image: &Poly) -> Poly {
        self.tower.from_words(self.map.restore(image.words()))
    }

    pub(crate) fn restore_element(self, image: &Element) -> Element {
        self.tower.base().element_from_words(&self.map.restore(image.words()))
    }
}

impl Poly {
    /// [`PolyRing::flat`], for work that is quadratic in the lengths of two polynomials.
    #[inline]
    pub(crate) fn flat_with(&self, other: &Self) -> Option<Flat<'_>> {
        self.ring().flat(self.len().saturating_mul(other.len()))
    }
}
