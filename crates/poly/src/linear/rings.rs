//! Linear algebra over rings with zero divisors, where a pivot need not be a unit.

use ff_core::matrices::{berkowitz, combinations, determinant};
use ff_core::{Control, Element, Error, Result};

use crate::{Matrix, Poly};

impl Matrix {
    fn row_slices(&self) -> Vec<&[u64]> {
        (0..self.row_count()).map(|i| self.row_words(i)).collect()
    }

    /// The characteristic polynomial `det(x - self)` by Berkowitz's algorithm. It never divides, so it
    /// serves every ring, at the cost of `n^4 / 4` products. Fails if the matrix is not square.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = PolyRing::new(&Ring::integers_mod(12)?);
    /// let matrix = Matrix::from_integers(&ring, [[2, 3], [4, 6]])?;
    /// assert_eq!(matrix.berkowitz(&Control::new())?, ring.parse("x^2 - 8x")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn berkowitz(&self, control: &Control) -> Result<Poly> {
        Error::check_size("columns", self.row_count(), self.column_count())?;
        self.ring().from_elements(&berkowitz(self.ring().base(), &self.row_slices(), control)?)
    }

    /// The determinant of a square matrix.
    pub(super) fn determinant_over_ring(&self, control: &Control) -> Result<Element> {
        determinant(self.ring().base(), &self.row_slices(), control)
    }

    /// Some `X` with `X * self = right`, for matrices with the same ring and number of columns.
    fn combinations(&self, right: &Self, control: &Control) -> Result<Self> {
        let [rows, targets] = [self, right].map(Self::row_slices);
        let found =
            combinations(self.ring().base(), &rows, &targets, self.column_count(), control)?;
        Ok(Self::from_words(self.ring(), targets.len(), rows.len(), found.concat()))
    }

    /// The inverse of a square matrix.
    pub(super) fn inverse_over_ring(&self, control: &Control) -> Result<Self> {
        match self.combinations(&Self::identity(self.ring(), self.row_count())?, control) {
            Err(Error::Inconsistent) => Err(Error::Singular),
            inverse => inverse,
        }
    }

    pub(super) fn solve_over_ring(&self, right: &Self, control: &Control) -> Result<Self> {
        self.ring().base().check_same(right.ring().base())?;
        Error::check_size("rows", self.row_count(), right.row_count())?;
        Ok(self.transposed().combinations(&right.transposed(), control)?.transposed())
    }
}
