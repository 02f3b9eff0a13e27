//! The way from a polynomial ring to the transforms on its bare words.

use ff_core::{Error, Result};

use crate::PolyRing;
use crate::dense::ring::Backend;
use crate::ntt::multimodular::Primes;

impl Primes {
    /// Primes that determine the integers from 0 to `2^bits`. Each has a root of unity of this `order`,
    /// and transforms of up to this many `points`.
    ///
    /// # Errors
    ///
    /// Unless the coefficients of `ring` are `Z/m` with `m > 2`. If there are not enough such primes,
    /// which [`exist`](Self::exist) tells without a search.
    pub fn new(ring: &PolyRing, order: usize, points: usize, bits: f64) -> Result<Self> {
        Self::with_radical(ring, order, points, bits, 1)
    }

    /// As [`new`](Self::new), with primes that also split `z^order - radicand`. Unless that is 1 or -1,
    /// only one prime in `order` does, and the search takes as many times as long.
    pub fn with_radical(
        ring: &PolyRing,
        order: usize,
        points: usize,
        bits: f64,
        radicand: i64,
    ) -> Result<Self> {
        let Backend::Ntt(engine) = ring.backend() else {
            return Err(Error::InvalidArgument("transforms on words need Z/m with m > 2"));
        };
        Self::of_engine(engine, ring.base(), order, points, bits, radicand)
    }
}
