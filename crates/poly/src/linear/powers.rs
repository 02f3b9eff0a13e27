//! Powers of a matrix, and the value of a polynomial at it.
//!
//! A value takes baby steps `A^i` for `i < s`, and Horner's rule in `A^s`: about `2 sqrt(d)` products for
//! the degree `d`, by Paterson and Stockmeyer. So a power with a long exponent is cheaper as the value of
//! `x^k` modulo the characteristic polynomial.

use ff_core::raw::{Windows, power};
use ff_core::{BigUint, Control, Error, Exponent, Result};

use crate::{Matrix, Modulus, Poly};

/// A product of fewer rows with a large matrix costs as much as one of this many.
const LEAST_ROWS: usize = 4;
/// The products that the characteristic polynomial and the baby steps cost, beyond `2 sqrt(n)`.
const REDUCTION_PRODUCTS: u64 = 16;
/// The odd powers that a window may keep take two to this power, less one, matrices.
const WIDEST_WINDOW: u32 = 3;

impl Matrix {
    /// The power of a square matrix. The exponent is any integer, such as a plain literal.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(101)?.polynomials();
    /// let fibonacci = Matrix::from_integers(&ring, [[1, 1], [1, 0]])?;
    /// assert_eq!(fibonacci.pow(10)?.get(0, 1), Some(ring.base().integer(55)));
    /// assert_eq!(fibonacci.pow(-1)?, fibonacci.try_inverse()?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the matrix is not square, or the exponent is negative and the [inverse](Self::inverse) fails.
    pub fn pow<Kind>(&self, exponent: impl Exponent<Kind>) -> Result<Self> {
        self.pow_with(exponent, &Control::new())
    }

    /// [`pow`](Self::pow) under `control`.
    pub fn pow_with<Kind>(&self, exponent: impl Exponent<Kind>, control: &Control) -> Result<Self> {
        Error::check_size("columns", self.row_count(), self.column_count())?;
        let exponent = exponent.into_integer();
        let base = if exponent < 0.into() { &self.inverse(control)? } else { self };
        base.natural_power(exponent.magnitude(), control)
    }

    fn natural_power(&self, exponent: &BigUint, control: &Control) -> Result<Self> {
        let ring = self.ring();
        let n = self.row_count();
        let is_long = exponent.bits() > 2 * n.isqrt() as u64 + REDUCTION_PRODUCTS;
        if is_long && n > 0 && ring.base().is_field() {
            let modulus = Modulus::new(&self.characteristic_polynomial_with(control)?)?;
            return self.evaluate_with(&modulus.pow_with(&ring.x(), exponent, control)?, control);
        }
        let words = exponent.to_u64_digits();
        let width = Windows::best_width(&words, 1).min(WIDEST_WINDOW);
        control.require_memory(((2 + (1 << width)) * size_of_val(self.words())) as u64)?;
        let power = power(self, &words, width, |a, b| a.mul_with(b, control))?;
        power.map_or_else(|| Self::identity(ring, n), Ok)
    }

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
