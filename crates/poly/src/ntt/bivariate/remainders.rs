//! From the images of a matrix of signed integers modulo some [`SplitPrime`]s to its entries in `Z/m`.
//!
//! The last map modulo each prime also adds a multiple of `m` that makes every entry positive, and
//! applies the factor that the Chinese remainder theorem asks for. The images lie one above the other
//! in a grid, and are put together when all primes are done.

use ff_core::{BigUint, Control, Result, Ring};

use super::columns::ColumnMap;
use super::grid::{Grid, each};
use super::pairing::Pairing;
use super::prime::SplitPrime;
use crate::ntt::crt::{Crt, HEADROOM_BITS, MIDDLE};
use crate::tuning::cutoffs::PARALLEL_PIECE;

/// The recombination of several primes.
pub struct Remainders<'a> {
    primes: &'a [SplitPrime],
    modulus: u64,
    crt: Crt,
    /// For each prime.
    factors: Vec<u64>,
    /// A multiple of `m` near the middle of the range of the primes.
    offset: BigUint,
}

impl<'a> Remainders<'a> {
    /// The bits that the primes must make up, for integers of magnitude up to `2^bits`.
    pub fn bits_for(bits: f64) -> f64 {
        bits + 1.0 + HEADROOM_BITS
    }

    /// For a `ring` of one word.
    pub fn new(ring: &Ring, primes: &'a [SplitPrime]) -> Self {
        const PERCENT: u8 = 100;
        let moduli: Vec<_> = primes.iter().map(|prime| *prime.modulus()).collect();
        let (crt, factors) = Crt::new(ring, &moduli);
        let product: BigUint = moduli.iter().map(|q| BigUint::from(q.value())).product();
        let middle = product * (MIDDLE * f64::from(PERCENT)).round() as u8 / PERCENT;
        let offset = &middle - &middle % ring.characteristic();
        Self {
            primes,
            modulus: ring.characteristic().iter_u64_digits().sum(),
            crt,
            factors,
            offset,
        }
    }

    /// The `map` modulo prime `i`, as the last one before [`combine`](Self::combine).
    pub fn last_map(&self, i: usize, map: ColumnMap<'a>) -> ColumnMap<'a> {
        let offset = (&self.offset % self.primes[i].modulus().value()).iter_u64_digits().sum();
        map.then_affine(offset, self.factors[i])
    }

    /// Fills `outs` from their `images`, which has as many rows for each prime in turn.
    pub fn combine(&self, outs: &mut [&mut [u64]], images: &Grid, control: &Control) -> Result<()> {
        let plane = outs.len() * images.stride;
        let pieces = outs.iter_mut().enumerate().flat_map(|(row, out)| {
            out.chunks_mut(PARALLEL_PIECE).zip((row * images.stride..).step_by(PARALLEL_PIECE))
        });
        each(pieces, plane, control, |(out, start)| {
            self.crt.combine(out, &images.words[start..], plane);
        })
    }

    /// Fills `outs` with the results of a `pairing` over the ring, which must fit the primes.
    pub fn pair(
        &self,
        outs: &mut [&mut [u64]],
        pairing: &Pairing,
        control: &Control,
    ) -> Result<()> {
        let len = pairing.window.len();
        let mut images = Grid::new(self.primes.len() * pairing.count(), len);
        let mut workspace = pairing.workspace();
        let mut rows = images.rows_mut(0..len);
        let planes = rows.chunks_mut(pairing.count());
        for ((prime, &factor), plane) in self.primes.iter().zip(&self.factors).zip(planes) {
            pairing.run(prime, plane, self.modulus, factor, &mut workspace, control)?;
        }
        self.combine(outs, &images, control)
    }
}
