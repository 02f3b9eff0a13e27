//! The value of a polynomial at a matrix.
//!
//! With the first `k` powers of the matrix at hand, each block of `k` coefficients is a linear combination
//! of those, and Horner's rule by the `k`-th power joins the blocks. That is the method of Paterson and
//! Stockmeyer, and takes about `2 sqrt(d)` products for the degree `d`.

use ff_core::{Control, Error, Result};

use crate::{Matrix, Poly};

/// A product of fewer rows with a large matrix costs as much as one of this many.
const LEAST_ROWS: usize = 4;

impl Matrix {
    /// The value of `poly` at this matrix. Fails if that is not square, or the rings differ.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(101)?.polynomials();
    /// let a = Matrix::from_integers(&ring, [[1, 2], [3, 4]])?;
    /// assert_eq!(a.evaluate(&a.characteristic_polynomial()?)?, Matrix::zero(&ring, 2, 2)?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn evaluate(&self, poly: &Poly) -> Result<Self> {
        self.evaluate_with(poly, &Control::new())
    }

    /// [`evaluate`](Self::evaluate) under `control`.
    pub fn evaluate_with(&self, poly: &Poly, control: &Control) -> Result<Self> {
        self.ring().check(poly)?;
        Error::check_size("columns", self.row_count(), self.column_count())?;
        self.apply(poly, &Self::identity(self.ring(), self.row_count())?, control)
    }

    /// `rows` times the value of `poly` at this square matrix.
    pub(super) fn apply(&self, poly: &Poly, rows: &Self, control: &Control) -> Result<Self> {
        let base = self.ring().base();
        let mut sum = Self::zero(self.ring(), rows.row_count(), self.row_count())?;
        if rows.words().is_empty() {
            return Ok(sum);
        }
        let [bytes, row_bytes] = [self, rows].map(|matrix| size_of_val(matrix.words()) as u64);
        let memory = |log: u32| 2 * bytes + (row_bytes << log) + 2 * row_bytes;
        let cost = |&log: &u32| {
            let steps = (1 << log) + poly.len().div_ceil(1 << log);
            log as usize * self.row_count() + steps * rows.row_count().max(LEAST_ROWS)
        };
        control.require_memory(memory(0))?;
        let logs = 0..=poly.len().max(1).ilog2().div_ceil(2);
        let fitting = logs.filter(|&log| memory(log) <= control.available_memory());
        let log = fitting.min_by_key(cost).unwrap_or(0);

        let mut babies = vec![rows.clone()];
        for i in 1..1 << log {
            babies.push(babies[i - 1].mul_with(self, control)?);
        }
        let giant = (0..log).try_fold(self.clone(), |power, _| power.mul_with(&power, control))?;
        let coefficients = poly.coefficients();
        let parts = coefficients.chunks(babies.len()).rev();
        for (done, part) in parts.clone().enumerate() {
            control.step("value at a matrix", done, parts.len())?;
            if done > 0 {
                sum = sum.mul_with(&giant, control)?;
            }
            for (c, baby) in part.iter().zip(&babies).filter(|(c, _)| !c.is_zero()) {
                base.arithmetic().add_scaled(sum.words_mut(), baby.words(), c.words());
            }
        }
        Ok(sum)
    }
}
