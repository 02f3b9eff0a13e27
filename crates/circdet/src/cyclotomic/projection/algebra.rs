//! Products by a fixed factor, over one ring of periods.
//!
//! On each plane in turn the other factor goes to its values, each value is multiplied by the
//! transform of its partner, and the wanted coefficients go back. That is two maps of columns, and two
//! transforms of each row. The buffers stay from one product to the next.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::multimodular::TransformPrime;

use crate::cyclotomic::grid::{Grid, grid_words};
use crate::cyclotomic::rows::{evaluate, multiply_evaluated};
use crate::cyclotomic::splitting::{Needs, Splitting, unpacked_width};
use crate::work::Term;

/// The share of a product that is left if one factor is prepared.
const PREPARED_SHARE: f64 = 2.0 / 3.0;

/// The coefficients `window` of a product of factors of these `lens`, of which the first is prepared.
pub(super) struct Product {
    pub lens: [usize; 2],
    pub window: Range<usize>,
}

impl Product {
    pub(super) fn points(&self) -> usize {
        TransformPrime::window_points(self.lens, self.window.clone())
    }
}

/// A factor whose values are kept transformed: a row for each root, for each plane in turn.
pub(super) struct Prepared {
    spectra: Grid,
    points: usize,
}

/// The values of the last coefficients of a series, laid out as those of a [`Prepared`].
pub(super) struct History {
    values: Grid,
    len: usize,
}

pub(super) struct Algebra<'a> {
    splitting: &'a Splitting<'a>,
    control: &'a Control,
    rank: usize,
    /// The values of a factor on one plane.
    values: Grid,
    /// The images of the last product on all planes.
    images: Grid,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(splitting: &'a Splitting<'a>, rank: usize, control: &'a Control) -> Self {
        Self { splitting, control, rank, values: Grid::new(0, 0), images: Grid::new(0, 0) }
    }

    fn height(&self) -> usize {
        self.splitting.planes.len() * self.rank
    }

    /// The first factor of a `product`.
    pub(super) fn prepare(&mut self, rows: &[&[u64]], product: &Product) -> Result<Prepared> {
        let [len, points] = [product.lens[0], product.points()];
        debug_assert_eq!(rows[0].len(), len * self.splitting.planes.width());
        let mut spectra = Grid::new(self.height(), points);
        self.values.reshape(self.rank, len);
        for (plane, spectra) in spectra.rows_mut(0..points).chunks_mut(self.rank).enumerate() {
            self.splitting.evaluate(
                plane,
                &mut self.values.rows_mut(0..len),
                rows,
                self.control,
            )?;
            evaluate(
                self.splitting.prime(plane),
                spectra,
                &self.values.rows(0..len),
                self.control,
            )?;
        }
        Ok(Prepared { spectra, points })
    }

    /// The history of a series before its start.
    pub(super) fn zeros(&self, len: usize) -> History {
        History { values: Grid::new(self.height(), len), len }
    }

    /// Takes the coefficients `window` of a product, for [`store`](Self::store).
    pub(super) fn multiply(
        &mut self,
        factor: &Prepared,
        rows: &[&[u64]],
        window: Range<usize>,
    ) -> Result<()> {
        self.multiply_series(factor, &mut self.zeros(0), rows, window)
    }

    /// As [`multiply`](Self::multiply), for the `history` followed by `rows`. Their end becomes the
    /// new history.
    pub(super) fn multiply_series(
        &mut self,
        factor: &Prepared,
        history: &mut History,
        rows: &[&[u64]],
        window: Range<usize>,
    ) -> Result<()> {
        let Self { splitting, control, rank, .. } = *self;
        let kept = history.len;
        let len = kept + rows[0].len() / splitting.planes.width();
        self.values.reshape(rank, len);
        self.images.reshape(self.height(), window.len());
        let spectra = factor.spectra.rows(0..factor.points);
        let mut history = history.values.rows_mut(0..kept);
        let mut images = self.images.rows_mut(0..window.len());
        let planes =
            images.chunks_mut(rank).zip(spectra.chunks(rank)).zip(history.chunks_mut(rank));
        for (plane, ((images, spectra), history)) in planes.enumerate() {
            splitting.evaluate(plane, &mut self.values.rows_mut(kept..len), rows, control)?;
            for (value, old) in self.values.rows_mut(0..len).into_iter().zip(history) {
                value[..kept].copy_from_slice(old);
                old.copy_from_slice(&value[len - kept..]);
            }
            let values = self.values.rows(0..len);
            multiply_evaluated(
                splitting.prime(plane),
                images,
                &values,
                spectra,
                window.start,
                control,
            )?;
            splitting.interpolate(plane, images, control)?;
        }
        Ok(())
    }

    /// Fills `rows` with the coordinates of the last product.
    pub(super) fn store(&self, rows: &mut [&mut [u64]]) -> Result<()> {
        self.splitting.combine(rows, &self.images, self.control)
    }
}

/// The memory and the work of an [`Algebra`].
impl Needs<'_> {
    /// So many `rows` of `len` coefficients.
    pub(super) fn rows_words(self, rows: usize, len: usize) -> u64 {
        grid_words(rows, len * unpacked_width(self.ring.base()))
    }

    /// A [`Prepared`] of so many points, or a [`History`] or the images of so many coefficients.
    pub(super) fn values_words(self, len: usize) -> u64 {
        grid_words(self.planes() * self.basis.rank(), len)
    }

    /// Its own buffers, for factors and windows of up to so many coefficients.
    pub(super) fn algebra_words(self, factor: usize, window: usize) -> u64 {
        grid_words(self.basis.rank(), factor) + self.values_words(window)
    }

    /// So many maps to values or back, of `len` coefficients. Each product takes two.
    pub(super) fn maps(self, count: f64, len: usize) -> impl Iterator<Item = (Term, f64)> {
        let maps = self.basis.map_work(self.ring, self.planes() as f64 * count, len);
        maps.into_iter().chain(self.conversion_work(count * self.basis.rank() as f64 * len as f64))
    }

    /// The products of values for so many products that prepare their factor each time.
    pub(super) fn whole_products(self, count: f64, product: &Product) -> (Term, f64) {
        let each = TransformPrime::product_nanos(self.ring, product.points());
        (Term::ProjectionProducts, count * (self.planes() * self.basis.rank()) as f64 * each)
    }

    /// The same for products that find it prepared.
    pub(super) fn prepared_products(self, count: f64, product: &Product) -> (Term, f64) {
        self.whole_products(PREPARED_SHARE * count, product)
    }
}
