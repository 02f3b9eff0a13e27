//! From the images of a matrix of signed integers modulo some primes to its entries in `Z/m`.
//!
//! The last map modulo each prime also adds a multiple of `m` that makes every entry positive, and
//! applies the weight that the Chinese remainder theorem asks for. The images lie one above the other
//! in a grid, and are put together when all primes are done.

use ff_core::{BigUint, Control, Result};
use poly::multimodular::{ColumnMap, Primes, TransformPrime};

use super::grid::{Grid, each};
use crate::cutoffs::COMBINED_WORDS;

/// The middle of what the primes determine, in hundredths of their product.
const MIDDLE_PERCENT: u8 = 45;

/// The bits that the primes must make up, for integers of magnitude up to `2^bits`.
pub(super) fn signed_bits(bits: f64) -> f64 {
    bits + 1.0
}

/// A multiple of `m` near the middle of what the `primes` determine.
pub(super) fn offset(primes: &Primes, m: u64) -> BigUint {
    let product: BigUint = primes.iter().map(|p| BigUint::from(p.modulus().value())).product();
    product * MIDDLE_PERCENT / 100u8 / m * m
}

/// The `map` modulo `prime`, as the last one before [`combine`].
pub(super) fn last_map<'a>(
    prime: &TransformPrime,
    map: ColumnMap<'a>,
    offset: &BigUint,
) -> Result<ColumnMap<'a>> {
    map.then_affine((offset % prime.modulus().value()).iter_u64_digits().sum(), prime.weight())
}

/// Fills `outs` from their `images`, which has as many rows for each prime in turn.
pub(super) fn combine(
    primes: &Primes,
    outs: &mut [&mut [u64]],
    images: &Grid,
    control: &Control,
) -> Result<()> {
    let plane = outs.len() * images.stride;
    let pieces = outs.iter_mut().enumerate().flat_map(|(row, out)| {
        out.chunks_mut(COMBINED_WORDS).zip((row * images.stride..).step_by(COMBINED_WORDS))
    });
    each(pieces, plane, control, |(out, start)| primes.combine(out, &images.words[start..], plane))
}
