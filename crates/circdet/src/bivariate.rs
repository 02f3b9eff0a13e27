//! `A(z, T)` as the list of its coefficients of `z^i`, which are polynomials in `T`.

use std::borrow::Borrow;

use ff_core::raw::Flattening;
use ff_core::{Control, Element, Result};
use poly::{Matrix, Poly, PolyRing};

/// The most coefficients in an entry.
pub(crate) fn entry_len(entries: &[impl Borrow<Poly>]) -> usize {
    entries.iter().map(|entry| entry.borrow().len()).max().unwrap_or(0)
}

/// The entries up to the last that is not zero.
pub(crate) fn trimmed(entries: &[Poly]) -> &[Poly] {
    &entries[..entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1)]
}

/// The same polynomial listed by powers of the other variable, as `len` polynomials.
pub(crate) fn swap_variables(ring: &PolyRing, entries: &[Poly], len: usize) -> Result<Vec<Poly>> {
    Ok(Matrix::from_rows(ring, entries, len)?.transposed().rows().collect())
}

/// The remainder by `z^n - c`, where no `twist` stands for `c = 1`.
pub(crate) fn fold(
    ring: &PolyRing,
    entries: impl IntoIterator<Item = Poly>,
    n: usize,
    twist: Option<&Element>,
) -> Result<Vec<Poly>> {
    let mut entries = entries.into_iter();
    let mut sums: Vec<_> = entries.by_ref().take(n).collect();
    for (i, entry) in entries.enumerate() {
        sums[i % n] += if let Some(c) = twist { entry.scaled(&c.pow(i / n + 1))? } else { entry };
    }
    sums.resize(n, ring.zero());
    Ok(sums)
}

/// The product modulo `z^n - c` of two lists of length `n`, by Kronecker substitution. No `twist` stands
/// for `c = 1`.
pub(crate) fn cyclic_product<P: Borrow<Poly>>(
    a: &[P],
    b: &[P],
    twist: Option<&Element>,
) -> Vec<Poly> {
    let ring = a[0].borrow().ring();
    let n = a.len();
    let layout = ring.base().layout();
    let stride = entry_len(a).max(1) + entry_len(b).max(1) - 1;
    let spread = |entries: &[P]| {
        let mut words = layout.zeros((n - 1) * stride + entries[n - 1].borrow().len());
        for (i, entry) in entries.iter().map(P::borrow).enumerate() {
            layout.place(&mut words, i * stride, entry.words(), 0..entry.len());
        }
        ring.from_words(words)
    };
    let product = if std::ptr::eq(a, b) { spread(a).square() } else { spread(a) * spread(b) };
    if n == 1 {
        return vec![product];
    }
    let product = match twist {
        None => product.folded(n * stride),
        Some(c) => {
            let high = product.slice(n * stride..2 * n * stride).scaled(c);
            high.expect("the twist is a coefficient") + product.truncated(n * stride)
        }
    };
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
