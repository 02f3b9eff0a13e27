//! The composition of polynomials, with no modulus.
//!
//! `f = low + x^k high` gives `f(g) = low(g) + g^k high(g)`. With `k` a power of two, all halves of one
//! size share `g^k`, and the whole costs `log n` products of the size of the answer.

use ff_core::{Control, Result};

use crate::Poly;

impl Poly {
    /// The value of this polynomial at `inner`. For a residue of it, see
    /// [`Modulus::compose`](crate::Modulus::compose).
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(7)?.polynomials();
    /// assert_eq!(ring.parse("x^2 + 1")?.compose(&ring.parse("x + 3")?)?, ring.parse("x^2 + 6x + 3")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rings differ, or the answer is too long.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.compose_with(inner, &Control::new())
    }

    /// [`compose`](Self::compose) under `control`.
    pub fn compose_with(&self, inner: &Self, control: &Control) -> Result<Self> {
        let ring = inner.ring();
        ring.check(self)?;
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        if degree == 0 {
            return ring.constant(&self.evaluate(&inner.coefficient(0))?);
        }
        ring.check_len(degree.saturating_add(1))?;
        control.require_memory(ring.working_memory(degree + 1))?;
        let mut squares = vec![inner.clone()];
        while 1 << squares.len() < self.len() {
            control.check()?;
            squares.push(squares[squares.len() - 1].square());
        }
        self.at_squares(&squares, control)
    }

    /// The value at `g`, where `squares[i]` is `g^(2^i)`.
    fn at_squares(&self, squares: &[Self], control: &Control) -> Result<Self> {
        let Some(level) = self.degree().and_then(usize::checked_ilog2) else {
            return squares[0].ring().embed(self);
        };
        let high = self.slice(1 << level..self.len()).at_squares(squares, control)?;
        let low = self.truncated(1 << level).at_squares(squares, control)?;
        control.check()?;
        Ok(high * &squares[level as usize] + low)
    }
}
