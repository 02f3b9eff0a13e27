//! Products by a fixed factor, over one ring of periods.
//!
//! For each prime in turn the other factor goes to its values, each value is multiplied by the
//! transform of its partner, and the wanted coefficients go back. That is two maps of columns, and two
//! transforms of each row. The buffers stay from one product to the next.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::bivariate::Grid;

use super::splitting::Splitting;

/// A factor whose values are kept transformed: a row for each root, for each prime in turn.
pub(crate) struct Prepared {
    spectra: Grid,
    points: usize,
}

/// The values of the last coefficients of a series, laid out as those of a [`Prepared`].
pub(crate) struct History {
    values: Grid,
    len: usize,
}

pub(crate) struct Algebra<'a> {
    splitting: &'a Splitting<'a>,
    control: &'a Control,
    rank: usize,
    /// The values of a factor modulo one prime.
    values: Grid,
    /// The images of the last product modulo all primes.
    images: Grid,
}

impl<'a> Algebra<'a> {
    pub(crate) fn new(splitting: &'a Splitting<'a>, rank: usize, control: &'a Control) -> Self {
        Self { splitting, control, rank, values: Grid::new(0, 0), images: Grid::new(0, 0) }
    }

    fn height(&self) -> usize {
        self.splitting.primes.len() * self.rank
    }

    pub(crate) fn prepare(&mut self, rows: &[&[u64]], points: usize) -> Result<Prepared> {
        let len = rows[0].len();
        let mut spectra = Grid::new(self.height(), points);
        self.values.reshape(self.rank, len);
        for (prime, spectra) in spectra.rows_mut(0..points).chunks_mut(self.rank).enumerate() {
            self.splitting.evaluate(
                prime,
                &mut self.values.rows_mut(0..len),
                rows,
                self.control,
            )?;
            self.splitting.primes[prime].prepare(
                spectra,
                &self.values.rows(0..len),
                self.control,
            )?;
        }
        Ok(Prepared { spectra, points })
    }

    /// The history of a series before its start.
    pub(crate) fn zeros(&self, len: usize) -> History {
        History { values: Grid::new(self.height(), len), len }
    }

    /// Takes the coefficients `window` of a product, for [`store`](Self::store).
    pub(crate) fn multiply(
        &mut self,
        factor: &Prepared,
        rows: &[&[u64]],
        window: Range<usize>,
    ) -> Result<()> {
        self.multiply_series(factor, &mut self.zeros(0), rows, window)
    }

    /// As [`multiply`](Self::multiply), for the `history` followed by `rows`. Their end becomes the
    /// new history.
    pub(crate) fn multiply_series(
        &mut self,
        factor: &Prepared,
        history: &mut History,
        rows: &[&[u64]],
        window: Range<usize>,
    ) -> Result<()> {
        let Self { splitting, control, rank, .. } = *self;
        let kept = history.len;
        let len = kept + rows[0].len();
        self.values.reshape(rank, len);
        self.images.reshape(self.height(), window.len());
        let spectra = factor.spectra.rows(0..factor.points);
        let mut history = history.values.rows_mut(0..kept);
        let mut images = self.images.rows_mut(0..window.len());
        let planes =
            images.chunks_mut(rank).zip(spectra.chunks(rank)).zip(history.chunks_mut(rank));
        for (prime, ((images, spectra), history)) in planes.enumerate() {
            splitting.evaluate(prime, &mut self.values.rows_mut(kept..len), rows, control)?;
            for (value, old) in self.values.rows_mut(0..len).into_iter().zip(history) {
                value[..kept].copy_from_slice(old);
                old.copy_from_slice(&value[len - kept..]);
            }
            let values = self.values.rows(0..len);
            splitting.primes[prime].multiply_prepared(
                images,
                &values,
                spectra,
                window.start,
                control,
            )?;
            splitting.interpolate(prime, images, control)?;
        }
        Ok(())
    }

    /// Fills `rows` with the coordinates of the last product.
    pub(crate) fn store(&self, rows: &mut [&mut [u64]]) -> Result<()> {
        self.splitting.remainders.combine(rows, &self.images, self.control)
    }
}
