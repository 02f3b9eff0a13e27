//! The tables of the blocked projection, and the matrix product that pairs them.
//!
//! The top coefficient in `z` of a product modulo `H` is a sum over the `d` powers of `z`, and for each
//! of them the sum over `u` is a middle product in `T`. So the values are the product of a
//! `giants` by `d` matrix of polynomials with a `d` by `babies` one. It is taken in bands of powers of
//! `z`, so that only one band is held transformed, and costs `d^2 e` multiply-adds on spectra.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::{Matrix, Poly, PreparedMatrix, map_all};

use crate::TriangularSet;
use crate::cutoffs::{PAIRING_ROWS, transformed_pairing};

/// Runs of `e` elements of `S`, each kept as a `d` by `e` matrix with a row for each power of `z`.
pub(crate) struct Pairing<'a> {
    set: &'a TriangularSet,
    /// Takes `b` to the element whose coefficient `d - 1 - i` is the top one of `z^i * b mod H`.
    /// For a binomial `H` that is `b` itself.
    dual: Option<PreparedMatrix>,
    babies: Vec<Matrix>,
    giants: Vec<Matrix>,
}

impl<'a> Pairing<'a> {
    pub(crate) fn new(set: &'a TriangularSet) -> Result<Self> {
        let d = set.h().degree();
        let reciprocal = set.h().poly().reversed(d + 1).inverse_series(d)?;
        let dual = (!reciprocal.is_one())
            .then(|| PreparedMatrix::new(&[reciprocal.reversed(d)], 1, d, d - 1..2 * d - 1));
        Ok(Self { set, dual: dual.transpose()?, babies: Vec::new(), giants: Vec::new() })
    }

    fn by_powers_of_z(&self, run: Poly) -> Matrix {
        let h = self.set.h();
        let e = self.set.p().degree();
        Matrix::from_words(h.ring(), e, h.degree(), run.words().to_vec()).transposed()
    }

    /// Appends the next `e` baby steps.
    pub(crate) fn push_babies(&mut self, run: &Poly) -> Result<()> {
        let run = match &self.dual {
            Some(dual) => self
                .set
                .map(run, |b| Ok(dual.left_multiply(std::slice::from_ref(b))?.swap_remove(0)))?,
            None => run.clone(),
        };
        self.babies.push(self.by_powers_of_z(run));
        Ok(())
    }

    pub(crate) fn push_giant(&mut self, giant: &Poly) {
        self.giants.push(self.by_powers_of_z(giant.reversed(self.set.p().degree())));
    }

    /// The values for the giant steps pushed since the last call, in runs of `e`.
    pub(crate) fn pair(&mut self, control: &Control) -> Result<Vec<Poly>> {
        let d = self.set.h().degree();
        let e = self.set.p().degree();
        let share = d.div_ceil(d.div_ceil(PAIRING_ROWS));
        let bands: Vec<_> =
            (0..d).step_by(share).map(|start| start..d.min(start + share)).collect();
        let mut values =
            vec![self.set.h().ring().zero(); self.giants.len() * (self.babies.len() - 1)];
        for bands in bands.chunks(rayon::current_num_threads()) {
            control.step("pairing the steps", bands[0].start, d)?;
            let pair = if e >= transformed_pairing(self.set.h().ring()) {
                Self::by_transforms
            } else {
                Self::by_coefficients
            };
            for terms in map_all(bands, d * e, |band| pair(self, band.clone()))? {
                values.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
            }
        }
        self.giants.clear();
        Ok(values)
    }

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
            let row = &run.words()[(h.degree() - 1 - i) * layout.words(e)..];
            layout.place(&mut words, start, row, 0..e.min(len - start));
        }
        h.ring().from_words(words)
    }

    /// A product of polynomial matrices, of which each entry is a sum of middle products.
    fn by_transforms(&self, band: Range<usize>) -> Result<Vec<Poly>> {
        let e = self.set.p().degree();
        let windows = |i| self.babies.windows(2).map(move |runs| self.baby_row(i, runs, 2 * e - 1));
        let entries: Vec<_> = band.clone().flat_map(windows).collect();
        let babies = PreparedMatrix::new(&entries, band.len(), e, e - 1..2 * e - 1)?;
        drop(entries);
        babies.left_multiply(&self.giant_rows(&band))
    }

    /// A product of plain matrices with a row for each power of `T`, summed along its diagonals.
    fn by_coefficients(&self, band: Range<usize>) -> Result<Vec<Poly>> {
        let ring = self.set.h().ring();
        let e = self.set.p().degree();
        let len = self.babies.len() * e;
        let babies: Vec<_> = band.clone().map(|i| self.baby_row(i, &self.babies, len)).collect();
        let babies = Matrix::from_rows(ring, &babies, len)?;
        let mut rows = Vec::new();
        for giant in self.giant_rows(&band).chunks(band.len()) {
            rows.extend(Matrix::from_rows(ring, giant, e)?.transposed().rows());
        }
        let products: Vec<_> =
            Matrix::from_rows(ring, &rows, band.len())?.mul(&babies)?.rows().collect();
        let mut values = Vec::new();
        for rows in products.chunks(e) {
            let diagonals = rows.iter().rev().enumerate().map(|(u, row)| row.slice(u..len));
            let sum = diagonals.fold(ring.zero(), |sum, row| sum + row);
            values.extend((0..len - e).step_by(e).map(|start| sum.slice(start..start + e)));
        }
        Ok(values)
    }
}
