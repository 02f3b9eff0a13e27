//! Products of many rows modulo one prime, on all threads.

use ff_core::{Control, Result};
use poly::map_all;
use poly::multimodular::TransformPrime;

use super::grid::each;

/// The coefficients in a product of this many `factors`, each of which has `len`.
pub(super) fn product_len(factors: usize, len: usize) -> usize {
    factors * (len - 1) + 1
}

/// Puts the product of the factors of `len` coefficients that fill `row` at its start.
fn tree(prime: &TransformPrime, row: &mut [u64], len: usize, control: &Control) -> Result<()> {
    let words = row.len();
    let factors = words / len;
    let middle = factors / 2 * len;
    if factors == 1 {
        return Ok(());
    } else if factors > 2 {
        let (low, high) = row.split_at_mut(middle);
        map_all([low, high], words, |half| tree(prime, half, len, control))?;
    }
    control.check()?;
    let [left, right] = [factors / 2, factors.div_ceil(2)].map(|half| product_len(half, len));
    prime.multiply(row, [0..left, middle..middle + right])
}

/// Each of the `rows` is filled by factors of `len` coefficients. Puts their product at its start.
pub(super) fn multiply_within(
    prime: &TransformPrime,
    rows: &mut [&mut [u64]],
    len: usize,
    control: &Control,
) -> Result<()> {
    let words = rows.len() * rows[0].len();
    each(rows, words, control, |row| tree(prime, row, len, control))
}

/// Transforms each of the `rows` of residues, at as many points as its row of `spectra` has words.
pub(super) fn evaluate(
    prime: &TransformPrime,
    spectra: &mut [&mut [u64]],
    rows: &[&[u64]],
    control: &Control,
) -> Result<()> {
    let words = rows.len() * spectra[0].len();
    each(spectra.iter_mut().zip(rows), words, control, |(spectrum, row)| {
        prime.evaluate(spectrum, row, prime.modulus().value())
    })
}

/// Fills `outs` with the products of `rows` and `spectra`, from their coefficient `start` on.
pub(super) fn multiply_evaluated(
    prime: &TransformPrime,
    outs: &mut [&mut [u64]],
    rows: &[&[u64]],
    spectra: &[&[u64]],
    start: usize,
    control: &Control,
) -> Result<()> {
    let words = rows.len() * spectra[0].len();
    each(outs.iter_mut().zip(rows).zip(spectra), words, control, |((out, row), spectrum)| {
        prime.multiply_evaluated(out, row, spectrum, start)
    })
}
