//! Products of rows, which are polynomials modulo one prime.
//!
//! A product that ends `r` coefficients past a power of two `N` is taken modulo `x^N - 1`, and the `r`
//! top coefficients of its factors give what wrapped around. That is `N + 2r` points, which for a small
//! `r` beats the passes that a truncated transform makes over all of its `2N` words.

use std::ops::Range;

use ff_core::raw::RingArithmetic;
use ff_core::{Control, Result};

use super::grid::each;
use super::prime::SplitPrime;
use crate::ntt::lanes::VECTOR;
use crate::ntt::passes::{GRANULE, WordSize};
use crate::ntt::pool::Buffer;
use crate::ntt::source::Source;
use crate::ntt::truncated::{Block, Job, Then};
use crate::parallel::{for_each, join, worth_forking, worthwhile};
use crate::tuning::cutoffs::PARALLEL_PIECE;

/// The shorter factor from which a transform beats the schoolbook product.
const LEAST_TRANSFORMED: usize = 12;
/// A product wraps around if it passes a power of two by at most one part in this many.
const LEAST_OVERHANG: usize = 6;
/// A transform is truncated only if that leaves out more than one part in this many.
const LEAST_TRUNCATION: usize = 8;

fn narrow(words: &[u64]) -> Source<'_> {
    Source::Words { words, size: WordSize::Narrow }
}

/// The points that a transform takes where at least `least` are needed.
fn rounded(least: usize) -> usize {
    let size = least.max(GRANULE).next_power_of_two();
    let points = least.next_multiple_of(GRANULE);
    if points > size - size / LEAST_TRUNCATION { size } else { points }
}

/// The power of two modulo which a product of factors of these `lens` is taken, if there is one.
fn period(lens: [usize; 2]) -> Option<usize> {
    let total = lens[0] + lens[1] - 1;
    let period = 1 << total.ilog2();
    let fits = period >= GRANULE.max(lens[0]).max(lens[1]);
    (fits && (1..=period / LEAST_OVERHANG).contains(&(total - period))).then_some(period)
}

impl SplitPrime {
    /// The points of the longest transform for a whole product of factors of these `lens`.
    pub fn product_points(lens: [usize; 2]) -> usize {
        period(lens).unwrap_or_else(|| rounded(lens[0] + lens[1] - 1))
    }

    /// The points of the transform for the coefficients `window` of a product of factors of these
    /// `lens`, which are at most its end. What wraps around lands below the window.
    pub fn window_points(lens: [usize; 2], window: Range<usize>) -> usize {
        let total = (lens[0] + lens[1] - 1).max(window.end);
        rounded(total.min(window.end.max(total - window.start).next_power_of_two()))
    }

    /// The integers for `residues` times `factor`, as many as fill `out`.
    pub(super) fn store(&self, out: &mut [u64], residues: &[u64], factor: [u64; 2]) {
        let (body, rest) = out.split_at_mut(out.len() - out.len() % VECTOR);
        let mut last = [0; VECTOR];
        let mut last_residues = [0; VECTOR];
        last_residues[..rest.len()].copy_from_slice(&residues[body.len()..][..rest.len()]);
        self.passes.store_scaled(&self.table, &mut last, &last_residues, factor);
        rest.copy_from_slice(&last[..rest.len()]);
        let parallel = worthwhile(body.len());
        let pieces = body.chunks_mut(PARALLEL_PIECE).zip(residues.chunks(PARALLEL_PIECE));
        for_each(parallel, pieces, |(out, residues)| {
            self.passes.store_scaled(&self.table, out, residues, factor);
        });
    }

    /// As [`store`](Self::store), for an interpolated `product` from its coefficient `start` on.
    fn store_product(&self, out: &mut [u64], product: &[u64], start: usize) {
        self.store(out, &product[start..], self.final_twiddles[product.len().ilog2() as usize]);
    }

    fn interpolated_product(&self, factors: [&[u64]; 2], points: usize) -> Buffer {
        let [mut product, mut other] = [(); 2].map(|()| self.pool.take(points.next_power_of_two()));
        let pointwise = |_: usize, values: &mut [u64], other: Option<&[u64]>| {
            self.passes.multiply(&self.table, values, other);
        };
        let operands = [&narrow(factors[0]), &narrow(factors[1])];
        self.transformer().run(
            Job { operands: &operands, then: Then::Combine(&pointwise) },
            Block { data: &mut product, other: Some(&mut other), index: 0 },
            points,
        );
        product
    }

    /// Puts the product of two parts of `row` at its start.
    fn multiply(&self, row: &mut [u64], parts: [Range<usize>; 2]) {
        let factors = parts.map(|part| &row[part]);
        let lens = factors.map(<[u64]>::len);
        let total = lens[0] + lens[1] - 1;
        if lens[0].min(lens[1]) < LEAST_TRANSFORMED {
            let mut product = vec![0; total + 1];
            self.modulus().convolve(&mut product, factors[0], factors[1]);
            return row[..total].copy_from_slice(&product[..total]);
        }
        let product = self.interpolated_product(factors, Self::product_points(lens));
        let Some(period) = period(lens) else {
            return self.store_product(&mut row[..total], &product, 0);
        };
        let overhang = total - period;
        let mut tops = factors.map(|factor| &factor[factor.len() - overhang..]).concat();
        self.multiply(&mut tops, [0..overhang, overhang..2 * overhang]);
        let top = &tops[overhang - 1..][..overhang];
        self.store_product(&mut row[..period], &product, 0);
        self.modulus().sub(&mut row[..overhang], top);
        row[period..total].copy_from_slice(top);
    }

    /// Multiplies the factors of `len` coefficients that fill `row`, and returns the length of their
    /// product.
    fn tree(&self, row: &mut [u64], len: usize, control: &Control) -> usize {
        if row.len() == len {
            return len;
        }
        let parallel = worth_forking(row.len());
        let middle = row.len() / len / 2 * len;
        let (low, high) = row.split_at_mut(middle);
        let (left, right) =
            join(parallel, || self.tree(low, len, control), || self.tree(high, len, control));
        if control.check().is_ok() {
            self.multiply(row, [0..left, middle..middle + right]);
        }
        left + right - 1
    }

    /// Each of the `rows` is filled by factors of `len` coefficients. Puts their product at its start.
    pub fn multiply_within(
        &self,
        rows: &mut [&mut [u64]],
        len: usize,
        control: &Control,
    ) -> Result<()> {
        let words = rows.len() * rows[0].len();
        each(rows.iter_mut(), words, control, |row| _ = self.tree(row, len, control))
    }

    /// Transforms each of the `rows`, at as many points as its row of `spectra` has words.
    pub fn prepare(
        &self,
        spectra: &mut [&mut [u64]],
        rows: &[&[u64]],
        control: &Control,
    ) -> Result<()> {
        let points = spectra[0].len();
        each(spectra.iter_mut().zip(rows), rows.len() * points, control, |(spectrum, row)| {
            let mut values = self.pool.take(points.next_power_of_two());
            let job = Job { operands: &[&narrow(row)], then: Then::KeepValues };
            self.transformer().run(job, Block { data: &mut values, other: None, index: 0 }, points);
            spectrum.copy_from_slice(&values[..points]);
        })
    }

    /// Fills `outs` with the products of `rows` and `spectra`, from their coefficient `start` on.
    pub fn multiply_prepared(
        &self,
        outs: &mut [&mut [u64]],
        rows: &[&[u64]],
        spectra: &[&[u64]],
        start: usize,
        control: &Control,
    ) -> Result<()> {
        let points = spectra[0].len();
        let items = outs.iter_mut().zip(rows).zip(spectra);
        each(items, rows.len() * points, control, |((out, row), spectrum)| {
            let mut product = self.pool.take(points.next_power_of_two());
            let pointwise = |first: usize, values: &mut [u64], _: Option<&[u64]>| {
                self.passes.multiply(&self.table, values, Some(&spectrum[first..]));
            };
            let job = Job { operands: &[&narrow(row)], then: Then::Combine(&pointwise) };
            self.transformer().run(
                job,
                Block { data: &mut product, other: None, index: 0 },
                points,
            );
            self.store_product(out, &product, start);
        })
    }
}
