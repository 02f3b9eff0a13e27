//! `A(z, T)` as the list of its coefficients of `z^i`, which are polynomials in `T`.

use ff_core::raw::Flattening;
use ff_core::{Control, Result};
use poly::{Matrix, Poly, PolyRing};

/// The most coefficients in an entry.
pub(crate) fn entry_len(entries: &[Poly]) -> usize {
    entries.iter().map(Poly::len).max().unwrap_or(0)
}

/// The entries up to the last that is not zero.
pub(crate) fn trimmed(entries: &[Poly]) -> &[Poly] {
    &entries[..entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1)]
}

/// The same polynomial listed by powers of the other variable, as `len` polynomials.
pub(crate) fn swap_variables(ring: &PolyRing, entries: &[Poly], len: usize) -> Result<Vec<Poly>> {
    Ok(Matrix::from_rows(ring, entries, len)?.transposed().rows().collect())
}

/// The remainder by `z^n - 1`.
pub(crate) fn fold(
    ring: &PolyRing,
    entries: impl IntoIterator<Item = Poly>,
    n: usize,
) -> Vec<Poly> {
    let mut entries = entries.into_iter();
    let mut sums: Vec<_> = entries.by_ref().take(n).collect();
    entries.enumerate().for_each(|(i, entry)| sums[i % n] += entry);
    sums.resize(n, ring.zero());
    sums
}

/// The product modulo `z^n - 1`, where both lists have length `n`, by Kronecker substitution.
pub(crate) fn cyclic_product(a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    let ring = a[0].ring();
    let n = a.len();
    let layout = ring.base().layout();
    let stride = entry_len(a).max(1) + entry_len(b).max(1) - 1;
    let spread = |entries: &[Poly]| {
        let mut words = layout.zeros(n * stride);
        for (i, entry) in entries.iter().enumerate() {
            layout.place(&mut words, i * stride, entry.words(), 0..entry.len());
        }
        ring.from_words(words)
    };
    let product = if std::ptr::eq(a, b) { spread(a).square() } else { spread(a) * spread(b) };
    let product = product.folded(n * stride);
    (0..n).map(|i| product.slice(i * stride..(i + 1) * stride)).collect()
}

/// The coefficient field of `ring` itself for degree one, and otherwise an extension of it.
pub(crate) fn extended(ring: &PolyRing, degree: usize, control: &Control) -> Result<PolyRing> {
    Ok(if degree == 1 {
        ring.clone()
    } else {
        PolyRing::new(ring.any_extension_with(degree, control)?.field())
    })
}

/// A polynomial over [`extended`] whose coefficients lie in those of `ring`.
pub(crate) fn restricted(ring: &PolyRing, poly: Poly) -> Poly {
    if poly.ring() == ring {
        return poly;
    }
    let layout = ring.base().layout();
    let mut words = layout.zeros(poly.len());
    for (i, coefficient) in poly.words().chunks_exact(poly.base().layout().width()).enumerate() {
        layout.set(&mut words, i, layout.get(coefficient, 0));
    }
    ring.from_words(words)
}

/// The polynomials over a tower as those over its flat ring, where it has one that pays.
pub(crate) struct Flat<'a> {
    tower: &'a PolyRing,
    flat: Option<(PolyRing, &'a Flattening)>,
}

impl<'a> Flat<'a> {
    /// For work of about this many `products` of coefficients.
    pub(crate) fn new(tower: &'a PolyRing, products: usize) -> Self {
        let map = tower.base().flattening(products);
        Self { tower, flat: map.map(|map| (PolyRing::new(map.ring()), map)) }
    }

    pub(crate) fn ring(&self) -> &PolyRing {
        self.flat.as_ref().map_or(self.tower, |(ring, _)| ring)
    }

    pub(crate) fn image(&self, poly: Poly) -> Poly {
        let Some((ring, map)) = &self.flat else { return poly };
        ring.from_words(map.flatten(poly.words()))
    }

    pub(crate) fn restore(&self, image: Poly) -> Poly {
        let Some((_, map)) = &self.flat else { return image };
        self.tower.from_words(map.restore(image.words()))
    }
}
