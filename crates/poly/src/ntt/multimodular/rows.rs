//! Products of polynomials modulo one prime: whole, by a transformed factor, and in sums.

use std::ops::Range;

use ff_core::raw::{Dimensions, RingArithmetic};
use ff_core::{Error, Result};

use super::primes::{TransformPrime, check_room, word_size};
use crate::ntt::Overhang;
use crate::ntt::lanes::VECTOR;
use crate::ntt::matrix::granule_product;
use crate::ntt::passes::{GRANULE, Level, WordSize, rounded_points};
use crate::ntt::pool::Buffer;
use crate::ntt::source::Source;
use crate::ntt::truncated::{Block, Job, Then};
use crate::parallel::{for_each, worthwhile};
use crate::tuning::cutoffs::PARALLEL_PIECE;

/// The shorter factor from which a transform beats the schoolbook product.
const LEAST_TRANSFORMED: usize = 12;
/// A product wraps around if it passes a power of two by at most one part in this many.
const LEAST_OVERHANG: usize = 6;
/// Longer polynomials count as this long, which no transform holds, so that no sum of lengths overflows.
const MAX_LEN: usize = usize::MAX / 4;

fn narrow(words: &[u64]) -> Source<'_> {
    Source::Words { words, size: WordSize::Narrow }
}

/// The coefficients in a product of factors of these `lens`.
fn total(lens: [usize; 2]) -> usize {
    lens[0].clamp(1, MAX_LEN) + lens[1].clamp(1, MAX_LEN) - 1
}

/// The overhang of that product, if it is to wrap around.
fn overhang(lens: [usize; 2]) -> Option<Overhang> {
    let overhang = Overhang::of(total(lens), |period| period / LEAST_OVERHANG)?;
    (overhang.period >= GRANULE.max(lens[0]).max(lens[1])).then_some(overhang)
}

/// A transform has a multiple of [`GRANULE`](Self::GRANULE) points. If that is a power of two `N`, its
/// products are taken modulo `x^N - 1`. Otherwise it is truncated, and a product must have no more
/// coefficients than it has points.
///
/// Its *values* are words in an encoding and an order of their own, which mean something only to the
/// prime that made them.
///
/// ```
/// # use poly::multimodular::{Primes, TransformPrime};
/// # use poly::{Field, PolyRing};
/// // The middle of (1 + 2x)(3 + 4x + 5x^2), with the first factor transformed once.
/// let points = TransformPrime::window_points([2, 3], 1..3);
/// let primes = Primes::new(&PolyRing::new(&Field::prime(7)?), 1, points, 10.0)?;
/// let mut values = vec![0; points];
/// primes[0].evaluate(&mut values, &[1, 2], 7)?;
/// let mut middle = [0; 2];
/// primes[0].multiply_evaluated(&mut middle, &[3, 4, 5], &values, 1)?;
/// assert_eq!(middle, [10, 13]);
/// # Ok::<(), poly::Error>(())
/// ```
impl TransformPrime {
    /// The step in which transforms grow, and the points that
    /// [`add_products`](Self::add_products) takes at a time.
    pub const GRANULE: usize = GRANULE;

    /// The points that [`multiply`](Self::multiply) needs for factors of these `lens`.
    #[must_use]
    pub fn product_points(lens: [usize; 2]) -> usize {
        overhang(lens).map_or_else(|| rounded_points(total(lens)), |overhang| overhang.period)
    }

    /// The points for the coefficients `window` of a product of factors of these `lens`, which are at
    /// most its end. What wraps around lands below the window.
    #[must_use]
    pub fn window_points(lens: [usize; 2], window: Range<usize>) -> usize {
        let end = window.end.min(MAX_LEN);
        let total = total(lens).max(end);
        rounded_points(total.min(end.max(total - window.start.min(end)).next_power_of_two()))
    }

    /// Puts the product of two polynomials at the start of `words`. Their residues are two `parts` of
    /// it, which the product may overwrite.
    ///
    /// Fails if a part is empty, if it or the product does not lie in `words`, or if the primes have too
    /// few points.
    pub fn multiply(&self, words: &mut [u64], parts: [Range<usize>; 2]) -> Result<()> {
        let lens = [parts[0].len(), parts[1].len()];
        check_room("coefficients at least", 1, lens[0].min(lens[1]))?;
        check_room("words at least", total(lens).max(parts[0].end).max(parts[1].end), words.len())?;
        let factors = parts.map(|part| &words[part]);
        let total = total(lens);
        if lens[0].min(lens[1]) < LEAST_TRANSFORMED {
            let mut product = vec![0; total + 1];
            self.modulus().convolve(&mut product, factors[0], factors[1]);
            words[..total].copy_from_slice(&product[..total]);
            return Ok(());
        }
        let product = self.interpolated_product(factors, Self::product_points(lens))?;
        let Some(overhang @ Overhang { period, len }) = overhang(lens) else {
            self.store_product(&mut words[..total], &product, 0);
            return Ok(());
        };
        let mut tops = factors.map(|factor| &factor[overhang.top_of(factor.len())]).concat();
        self.multiply(&mut tops, [0..len, len..2 * len])?;
        self.store_product(&mut words[..period], &product, 0);
        overhang.repair(self.modulus(), words, 0, &tops[overhang.top_window()]);
        Ok(())
    }

    /// Fills `values` with those of the polynomial whose `coefficients` are integers below `bound`.
    ///
    /// Fails unless `values` has the points of a transform, and the coefficients fit the next power of two.
    pub fn evaluate(&self, values: &mut [u64], coefficients: &[u64], bound: u64) -> Result<()> {
        let points = values.len();
        let size = self.checked_size(points, coefficients.len())?;
        let source = Source::Words { words: coefficients, size: word_size(bound) };
        let job = Job { operands: &[&source], then: Then::KeepValues };
        if points == size {
            self.run(job, values, points);
        } else {
            let mut data = self.pool.take(size);
            self.run(job, &mut data, points);
            values.copy_from_slice(&data[..points]);
        }
        Ok(())
    }

    /// Fills `out` with the residues of a product from its coefficient `start` on. One factor has these
    /// `residues`, and the other these `values`.
    ///
    /// Fails as [`evaluate`](Self::evaluate) does, or if `out` would end past the points.
    pub fn multiply_evaluated(
        &self,
        out: &mut [u64],
        residues: &[u64],
        values: &[u64],
        start: usize,
    ) -> Result<()> {
        let points = values.len();
        check_room("points at least", start.saturating_add(out.len()), points)?;
        let mut product = self.pool.take(self.checked_size(points, residues.len())?);
        let pointwise = |first: usize, own: &mut [u64], _: Option<&[u64]>| {
            self.passes.multiply(&self.table, own, Some(&values[first..]));
        };
        let job = Job { operands: &[&narrow(residues)], then: Then::Combine(&pointwise) };
        self.run(job, &mut product, points);
        self.store_product(out, &product, start);
        Ok(())
    }

    /// Adds a product of matrices of polynomials to `sums`, at the granule of points from `first` on.
    ///
    /// `factors` has the values of the left matrix row by row, and then those of the right one column by
    /// column. `sums` has one granule for each entry of the product, row by row. It starts as zeros, and
    /// [`interpolate_sum`](Self::interpolate_sum) reads it. Fails if a length does not agree with `size`,
    /// or if that has a zero.
    pub fn add_products(
        &self,
        sums: &mut [u64],
        factors: &[&[u64]],
        size: Dimensions,
        first: usize,
    ) -> Result<()> {
        let Dimensions { rows, inner, cols } = size;
        check_room("rows and columns at least", 1, rows.min(inner).min(cols))?;
        Error::check_size(
            "factors",
            rows.saturating_add(cols).saturating_mul(inner),
            factors.len(),
        )?;
        Error::check_size("words", rows.saturating_mul(cols).saturating_mul(GRANULE), sums.len())?;
        let shortest = factors.iter().map(|values| values.len()).min().unwrap_or(0);
        check_room("points at least", first.saturating_add(GRANULE), shortest)?;

        let mut terms = self.pool.take(sums.len());
        let mut outs: Vec<_> = terms.chunks_exact_mut(GRANULE).collect();
        granule_product(self.transformer(None), &self.pool, &mut outs, factors, size, first);
        // The twiddle of block zero is one.
        self.passes.radix2(&self.table, Level::ForwardLeft, sums, &mut terms, 0);
        Ok(())
    }

    /// Fills `out` with the residues of a sum of products, from its coefficient `start` on, each times the
    /// residue `factor`. Each `stride` words of `sums` begin with one of its granules.
    ///
    /// Fails unless those make up the points of a transform, and `out` ends within them.
    pub fn interpolate_sum(
        &self,
        out: &mut [u64],
        sums: &[u64],
        stride: usize,
        start: usize,
        factor: u64,
    ) -> Result<()> {
        check_room("words in a stride at least", GRANULE, stride)?;
        let granules = sums.chunks(stride);
        check_room("words at least", GRANULE, granules.clone().last().map_or(0, <[u64]>::len))?;
        let points = granules.len() * GRANULE;
        check_room("points at least", start.saturating_add(out.len()), points)?;
        let size = self.checked_size(points, 0)?;

        let mut data = self.pool.take(size);
        for (values, sums) in data.chunks_exact_mut(GRANULE).zip(granules) {
            values.copy_from_slice(&sums[..GRANULE]);
        }
        // The sums are not yet as small as an inverse transform needs them.
        let constants = &self.table.constants;
        self.passes.scale_rows(&self.table, &mut data, points, &[constants.one]);
        self.run(Job { operands: &[], then: Then::Interpolate }, &mut data, points);
        self.store(out, &data[start..], constants.final_twiddle(factor, size.ilog2()));
        Ok(())
    }

    /// The words in which a transform of this many `points` works, on an operand of `len` coefficients.
    fn checked_size(&self, points: usize, len: usize) -> Result<usize> {
        let most = 1 << (self.final_twiddles.len() - 1);
        Error::check_limit("the number of points of this prime", points as u64, most)?;
        Error::check_size("points", points.max(1).next_multiple_of(GRANULE), points)?;
        let size = points.next_power_of_two();
        check_room("points at least", len, size).map(|()| size)
    }

    fn run(&self, job: Job<'_>, data: &mut [u64], points: usize) {
        self.transformer(None).run(job, Block { data, other: None, index: 0 }, points);
    }

    fn interpolated_product(&self, factors: [&[u64]; 2], points: usize) -> Result<Buffer> {
        let size = self.checked_size(points, 0)?;
        let [mut product, mut other] = [(); 2].map(|()| self.pool.take(size));
        let pointwise = |_: usize, values: &mut [u64], other: Option<&[u64]>| {
            self.passes.multiply(&self.table, values, other);
        };
        let operands = [&narrow(factors[0]), &narrow(factors[1])];
        self.transformer(None).run(
            Job { operands: &operands, then: Then::Combine(&pointwise) },
            Block { data: &mut product, other: Some(&mut other), index: 0 },
            points,
        );
        Ok(product)
    }

    /// The integers for `residues` times `factor`, as many as fill `out`.
    fn store(&self, out: &mut [u64], residues: &[u64], factor: [u64; 2]) {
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
}
