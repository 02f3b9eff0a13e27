//! Kronecker substitution: a polynomial over an extension as one over its base.
//!
//! With `x = y^stride`, a polynomial in `x` whose coefficients have degree below `k` in `y` is one long
//! polynomial in `y`. If `stride >= 2k - 1`, the products of coefficients do not overlap, so one
//! product over the base gives them all, and each is then reduced. A tower repeats this at each level,
//! and each level about doubles the length. So a small tower goes to its flat ring in place of all that,
//! one coefficient for one.

use crate::dense::flat::Flat;
use crate::parallel::{for_each, worthwhile, zeros};
use crate::tuning::cutoffs::PARALLEL_PIECE;
use crate::{Poly, PolyRing};

/// The `degree` coordinates of each coefficient lie `stride >= 2 * degree - 1` apart, which leaves
/// room for their products.
pub(crate) struct Substitution {
    pub outer: PolyRing,
    pub inner: PolyRing,
    pub degree: usize,
    pub stride: usize,
    /// Whether `inner` is over the flat ring of a tower, with a degree and a stride of one.
    pub is_flat: bool,
}

/// Coefficients that a thread takes at a time: a whole number of words, even if packed.
fn batch(width: usize) -> usize {
    (PARALLEL_PIECE / width).max(1).next_multiple_of(64)
}

impl Substitution {
    fn flat(&self) -> Option<Flat<'_>> {
        if self.is_flat { self.outer.flat(0) } else { None }
    }

    pub(crate) fn spread(&self, poly: &Poly) -> Poly {
        if let Some(flat) = self.flat() {
            return flat.image(poly);
        }
        let layout = self.inner.base().layout();
        let width = poly.layout().width();
        let stride = self.stride;
        let mut words = zeros(layout.words(poly.len() * stride));
        let batch = batch(width);
        let pieces =
            words.chunks_mut(layout.words(batch * stride)).zip(poly.words().chunks(batch * width));
        for_each(worthwhile(poly.words().len()), pieces, |(piece, coefficients)| {
            layout.spread(piece, stride, coefficients, self.degree);
        });
        // Spare zeros would be scanned for the leading term.
        words.truncate(layout.words((poly.len() * stride).saturating_sub(stride - self.degree)));
        self.inner.from_words(words)
    }

    /// Undoes the substitution on a product.
    pub(crate) fn gather(&self, product: Poly) -> Poly {
        if let Some(flat) = self.flat() {
            return flat.restore(&product);
        }
        let base = self.outer.base();
        let inner = product.layout();
        let stride = self.stride;
        let count = product.len().div_ceil(stride);
        let width = base.layout().width();
        let products = product.into_words(count * stride);
        let mut words = zeros(count * width);
        let batch = batch(width);
        let pieces =
            words.chunks_mut(batch * width).zip(products.chunks(inner.words(batch * stride)));
        for_each(worthwhile(products.len()), pieces, |(out, products)| {
            base.arithmetic().reduce_products(out, products, stride);
        });
        self.outer.from_words(words)
    }
}
