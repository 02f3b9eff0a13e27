//! The tables of the blocked projection, and the matrix product that pairs them.
//!
//! The top coefficient in `z` of a product modulo `H` is a sum over the `d` powers of `z`, and for each
//! of them the sum over `u` is a middle product in `T`. So the values are the product of a
//! `giants` by `d` matrix of polynomials with a `d` by `babies` one. It is taken in bands of powers of
//! `z`, so that only one band is held transformed, and costs `d^2 e` multiply-adds on spectra.
//!
//! Where `e` is too small for transforms, each coefficient in `T` of a step is a vector of length `d`. One
//! product of plain matrices then has all their dot products, and the values are sums along its diagonals.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::{Matrix, Poly, PreparedMatrix, map_all};

use crate::TriangularSet;
use crate::cutoffs::{GIANT_BATCH, PAIRING_ROWS, transformed_pairing};

/// The tables. A step is a run of `e` elements of `S`, which for a baby step are forms.
pub(crate) trait Pairing: Send {
    fn push_baby(&mut self, run: &Poly);
    fn push_giant(&mut self, giant: &Poly);
    /// The most giant steps that it pays to hold.
    fn batch(&self) -> usize;
    /// The values for the giant steps pushed since the last call, in runs of `e`. All baby steps come first.
    fn pair(&mut self, control: &Control) -> Result<Vec<Poly>>;
}

/// The tables for so many `babies`.
pub(crate) fn new(set: &TriangularSet, babies: usize) -> Box<dyn Pairing + '_> {
    let e = set.p().degree();
    if e >= transformed_pairing(set.h().ring()) {
        return Box::new(ByTransforms { set, babies: Vec::new(), giants: Vec::new() });
    }
    let words = Vec::with_capacity(set.p().ring().base().layout().words(babies * e));
    Box::new(ByCoefficients { set, words, babies: None, giants: Vec::new() })
}

struct ByCoefficients<'a> {
    set: &'a TriangularSet,
    /// The words of the baby steps, until they become a matrix.
    words: Vec<u64>,
    babies: Option<Matrix>,
    giants: Vec<u64>,
}

/// The matrix with a row for each element of `S` in `words`.
fn rows(set: &TriangularSet, words: Vec<u64>) -> Matrix {
    let count = words.len() / set.p().ring().base().layout().width();
    Matrix::from_words(set.h().ring(), count, set.h().degree(), words)
}

impl Pairing for ByCoefficients<'_> {
    fn push_baby(&mut self, run: &Poly) {
        self.words.extend(run.padded_words(self.set.p().degree()));
    }

    fn push_giant(&mut self, giant: &Poly) {
        self.giants.extend(giant.padded_words(self.set.p().degree()));
    }

    fn batch(&self) -> usize {
        GIANT_BATCH.div_ceil(self.set.p().degree())
    }

    fn pair(&mut self, control: &Control) -> Result<Vec<Poly>> {
        let e = self.set.p().degree();
        let babies =
            self.babies.get_or_insert_with(|| rows(self.set, std::mem::take(&mut self.words)));
        let len = babies.row_count();
        let giants = rows(self.set, std::mem::take(&mut self.giants)).transposed();
        let products: Vec<_> = babies.mul_with(&giants, control)?.transposed().rows().collect();
        let mut values = Vec::new();
        for rows in products.chunks(e) {
            let diagonals = rows.iter().enumerate().map(|(u, row)| row.slice(u..len));
            let sum = diagonals.fold(self.set.h().ring().zero(), |sum, row| sum + row);
            values.extend((0..len - e).step_by(e).map(|start| sum.slice(start..start + e)));
        }
        Ok(values)
    }
}

/// Each step is kept as a `d` by `e` matrix with a row for each power of `z`.
struct ByTransforms<'a> {
    set: &'a TriangularSet,
    babies: Vec<Matrix>,
    giants: Vec<Matrix>,
}

impl Pairing for ByTransforms<'_> {
    fn push_baby(&mut self, run: &Poly) {
        self.babies.push(rows(self.set, run.padded_words(self.set.p().degree())).transposed());
    }

    fn push_giant(&mut self, giant: &Poly) {
        let e = self.set.p().degree();
        self.giants.push(rows(self.set, giant.reversed(e).padded_words(e)).transposed());
    }

    fn batch(&self) -> usize {
        usize::MAX
    }

    fn pair(&mut self, control: &Control) -> Result<Vec<Poly>> {
        let d = self.set.h().degree();
        let e = self.set.p().degree();
        let share = d.div_ceil(d.div_ceil(PAIRING_ROWS));
        let bands: Vec<_> =
            (0..d).step_by(share).map(|start| start..d.min(start + share)).collect();
        let mut values =
            vec![self.set.h().ring().zero(); self.giants.len() * (self.babies.len() - 1)];
        for bands in bands.chunks(rayon::current_num_threads()) {
            control.step("pairing the steps", bands[0].start, d)?;
            for terms in map_all(bands, d * e, |band| self.pair_band(band.clone()))? {
                values.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
            }
        }
        self.giants.clear();
        Ok(values)
    }
}

impl ByTransforms<'_> {
    /// The rows of the giant steps for the powers `band` of `z`, step by step.
    fn giant_rows(&self, band: &Range<usize>) -> Vec<Poly> {
        self.giants.iter().flat_map(|giant| band.clone().filter_map(|i| giant.row(i))).collect()
    }

    /// The baby steps that meet `z^i` of a giant step, from `runs`, joined and cut to `len`.
    fn baby_row(&self, i: usize, runs: &[Matrix], len: usize) -> Poly {
        let h = self.set.h();
        let e = self.set.p().degree();
        let layout = h.ring().base().layout();
        let mut words = layout.zeros(len);
        for (run, start) in runs.iter().zip((0..len).step_by(e)) {
            let row = &run.words()[i * layout.words(e)..];
            layout.place(&mut words, start, row, 0..e.min(len - start));
        }
        h.ring().from_words(words)
    }

    /// A product of polynomial matrices, of which each entry is a sum of middle products.
    fn pair_band(&self, band: Range<usize>) -> Result<Vec<Poly>> {
        let e = self.set.p().degree();
        let windows = |i| self.babies.windows(2).map(move |runs| self.baby_row(i, runs, 2 * e - 1));
        let entries: Vec<_> = band.clone().flat_map(windows).collect();
        let babies = PreparedMatrix::new(&entries, band.len(), e, e - 1..2 * e - 1)?;
        drop(entries);
        babies.left_multiply(&self.giant_rows(&band))
    }
}
