//! Polynomials in `T` that lie one after the other in one buffer. Short ones would otherwise spend their
//! time on allocation.

use poly::{Poly, PolyRing};

use crate::bivariate::entry_len;

pub(super) struct Rows {
    pub packed: Poly,
    /// The coefficients of a row, at least one.
    pub len: usize,
}

impl Rows {
    pub(super) fn new(ring: &PolyRing, rows: &[Poly]) -> Self {
        let layout = ring.base().layout();
        let len = entry_len(rows).max(1);
        let mut words = layout.zeros(rows.len() * len);
        for (i, row) in rows.iter().enumerate() {
            layout.place(&mut words, i * len, row.words(), 0..row.len());
        }
        Self { packed: ring.from_words(words), len }
    }

    pub(super) fn row(&self, i: usize) -> Poly {
        self.packed.slice(i * self.len..(i + 1) * self.len)
    }

    /// The rows with these `numbers`, each padded to `len` coefficients.
    pub(super) fn gathered(
        &self,
        numbers: impl ExactSizeIterator<Item = usize>,
        len: usize,
    ) -> Self {
        let layout = self.packed.base().layout();
        let mut words = layout.zeros(numbers.len() * len);
        for (i, number) in numbers.enumerate() {
            let source = number * self.len..self.packed.len().min((number + 1) * self.len);
            if !source.is_empty() {
                layout.place(&mut words, i * len, self.packed.words(), source);
            }
        }
        Self { packed: self.packed.ring().from_words(words), len }
    }
}
