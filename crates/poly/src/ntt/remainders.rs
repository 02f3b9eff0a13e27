//! From the images of a matrix of signed integers modulo some [`ColumnPrime`]s to its entries in `Z/m`.
//!
//! The last map modulo each prime also adds a multiple of `m` that makes every entry positive, and
//! applies the factor that the Chinese remainder theorem asks for. Its rows lie side by side, one
//! buffer for each row of the matrix, and are put together when all primes are done.

use ff_core::{BigUint, Result, Ring};

use super::columns::{ColumnMap, ColumnPrime};
use super::crt::{Crt, HEADROOM_BITS, MIDDLE};
use super::passes::WordSize;
use crate::parallel::{map, worthwhile};

/// The last maps modulo several primes, with their recombination. It is not a public interface.
pub struct Remainders<'a> {
    crt: Crt,
    maps: Vec<ColumnMap<'a>>,
}

impl<'a> Remainders<'a> {
    /// The bits that the primes must make up, for integers of magnitude up to `2^bits`.
    pub fn bits_for(bits: f64) -> f64 {
        bits + 1.0 + HEADROOM_BITS
    }

    /// For a `ring` of one word, and the map that `last` gives for each of the `primes`.
    pub fn new(
        ring: &Ring,
        primes: &'a [ColumnPrime],
        last: impl Fn(&'a ColumnPrime) -> ColumnMap<'a>,
    ) -> Self {
        const PERCENT: u8 = 100;
        let moduli: Vec<_> = primes.iter().map(|prime| *prime.modulus()).collect();
        let (crt, factors) = Crt::new(ring, &moduli);
        let product: BigUint = moduli.iter().map(|q| BigUint::from(q.value())).product();
        let middle = product * (MIDDLE * f64::from(PERCENT)).round() as u8 / PERCENT;
        let offset = &middle - &middle % ring.characteristic();
        let shifted = |(prime, factor): (&'a ColumnPrime, u64)| {
            let offset = (&offset % prime.modulus().value()).iter_u64_digits().sum();
            last(prime).then_affine(offset, factor)
        };
        Self { crt, maps: primes.iter().zip(factors).map(shifted).collect() }
    }

    /// The rows of `len` entries whose image modulo prime `i` is the last map of `rows(i)`, which
    /// are residues. Only one prime's rows are held at a time.
    pub fn recover<R>(
        &self,
        len: usize,
        mut rows: impl FnMut(usize) -> Result<Vec<R>>,
        words: impl Fn(&R) -> &[u64],
    ) -> Result<Vec<Vec<u64>>> {
        let stride = len.max(1).next_multiple_of(ColumnMap::PADDING);
        let height = self.maps[0].height();
        let mut planes: Vec<_> = (0..height).map(|_| vec![0; stride * self.maps.len()]).collect();
        for (prime, map) in self.maps.iter().enumerate() {
            let rows = rows(prime)?;
            let images = planes.iter_mut().map(|row| &mut row[prime * stride..][..stride]);
            map.apply_into(
                images.collect(),
                &rows.iter().map(&words).collect::<Vec<_>>(),
                WordSize::Narrow,
            );
        }
        let parallel = worthwhile(height * stride * self.maps.len());
        Ok(map(parallel, planes.into_iter(), |planes| {
            let mut row = vec![0; len];
            self.crt.combine(&mut row, &planes, stride);
            row
        }))
    }
}
