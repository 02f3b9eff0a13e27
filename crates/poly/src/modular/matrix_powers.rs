//! Powers of a matrix.
//!
//! The value of a polynomial of degree `n` takes about `2 sqrt(n)` products. So a power with a long exponent
//! is cheaper as the value of `x^k` modulo the characteristic polynomial.

use ff_core::raw::{Windows, power};
use ff_core::{BigUint, Control, Error, Exponent, Result};

use crate::{Matrix, Modulus};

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
}
