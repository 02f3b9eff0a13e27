//! The way from a polynomial ring to the transforms on its bare words.

use ff_core::raw::Structure;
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
    /// Unless the coefficients of `ring` are `Z/m` with `2 < m < 2^64`. If there are not enough such
    /// primes, which [`exist`](Self::exist) tells without a search.
    pub fn new(ring: &PolyRing, order: usize, points: usize, bits: f64) -> Result<Self> {
        let base = ring.base();
        let (Backend::Ntt(engine), Structure::Word(_)) =
            (ring.backend(), base.arithmetic().structure())
        else {
            return Err(Error::InvalidArgument("transforms on words need Z/m with 2 < m < 2^64"));
        };
        Self::of_engine(engine, base, order, points, bits)
    }
}
