//! Cyclotomic polynomials.
//!
//! For a prime `r`, `Phi_nr(x)` is `Phi_n(x^r)` if `r` divides `n`, and otherwise that over `Phi_n(x)`. The
//! divisors are monic, so this holds over every ring.

use ff_core::integers::prime_divisors;
use ff_core::{Error, Result};

use crate::{Poly, PolyRing};

impl PolyRing {
    /// The image of the cyclotomic polynomial of this `order`. Fails if that is zero, or too large.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(7)?.polynomials();
    /// assert_eq!(ring.cyclotomic(12)?, ring.parse("x^4 - x^2 + 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn cyclotomic(&self, order: usize) -> Result<Poly> {
        if order == 0 {
            return Err(Error::InvalidArgument(
                "the order of a cyclotomic polynomial must be positive",
            ));
        }
        self.check_len(order.saturating_add(1))?;
        let primes = prime_divisors(order);
        let mut poly = self.x() - self.one();
        for &prime in &primes {
            poly = poly.inflated(prime).div_exact(&poly)?;
        }
        Ok(poly.inflated(order / primes.iter().product::<usize>()))
    }
}
