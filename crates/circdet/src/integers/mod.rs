//! Determinants and resultants over the integers.
//!
//! A polynomial in `T` is the list of its coefficients, from the constant term up. An answer has no
//! trailing zeros, so zero is the empty list.
//!
//! ```
//! use circdet::integers;
//! use circdet::poly::BigInt;
//!
//! let list = |c: &[i32]| c.iter().copied().map(BigInt::from).collect::<Vec<_>>();
//! // The circulant of T, 1, 1 has the determinant T^3 - 3T + 2.
//! let row = [list(&[0, 1]), list(&[1]), list(&[1])];
//! assert_eq!(integers::determinant(&row)?, list(&[2, -3, 0, 1]));
//! // The norm of 2 + z in Z[z]/(z^4 + 1).
//! assert_eq!(integers::resultant(&list(&[1, 0, 0, 0, 1]), &[list(&[2]), list(&[1])])?, list(&[17]));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! An answer is put together from its images modulo enough primes for Hadamard's bound, so it is certain.
//! Constant entries modulo `z^n - 1` or `z^n + 1` first take a Graeffe step for each factor 2 of `n`. A
//! [`Method`] other than `Auto` is the route of each image. Every call fails if a list of entries is empty,
//! or the work would pass the memory budget.

mod chirp;
mod graeffe;
mod images;
pub(crate) mod residues;

use poly::{BigInt, Error, Refusal, Result};

use self::images::{Problem, Rows};
use crate::{Method, Options};

/// The constant `c` of `z^n - c`.
#[derive(Clone, Copy, PartialEq)]
enum Wrap {
    Cyclic,
    Negacyclic,
}

impl Wrap {
    /// That of `h`, if it is `z^n - 1` or `z^n + 1` for some `n >= 1`.
    fn of(h: &[BigInt]) -> Option<Self> {
        let [constant, middle @ .., lead] = h else { return None };
        let is_binomial = *lead == BigInt::ONE && middle.iter().all(|c| *c == BigInt::ZERO);
        match i8::try_from(constant) {
            Ok(-1) if is_binomial => Some(Self::Cyclic),
            Ok(1) if is_binomial => Some(Self::Negacyclic),
            _ => None,
        }
    }
}

fn trimmed(list: &[BigInt]) -> &[BigInt] {
    &list[..list.iter().rposition(|c| *c != BigInt::ZERO).map_or(0, |last| last + 1)]
}

fn rows(entries: &[impl AsRef<[BigInt]>]) -> Result<Rows<'_>> {
    if entries.is_empty() {
        return Err(Error::from(Refusal::NoEntries));
    }
    Ok(entries.iter().map(|entry| trimmed(entry.as_ref())).collect())
}

/// `Res(z^n - c, A)`.
fn wrapped(n: usize, wrap: Wrap, a: Rows, options: &Options) -> Result<Vec<BigInt>> {
    let are_constants = a.len() <= n && a.iter().all(|entry| entry.len() <= 1);
    if !are_constants || n % 2 == 1 || options.method != Method::Auto {
        return Problem::Wrapped(n, wrap, a).over_integers(options);
    }
    let odd = graeffe::odd_part(&a, n, wrap, &options.control)?;
    match &odd[..] {
        [_] => Ok(trimmed(&odd).to_vec()),
        _ => Problem::Wrapped(odd.len(), wrap, odd.chunks(1).collect()).over_integers(options),
    }
}

/// The determinant of the circulant with this first row. Each next row shifts right.
pub fn determinant(entries: &[impl AsRef<[BigInt]>]) -> Result<Vec<BigInt>> {
    determinant_with(entries, &Options::new())
}

/// [`determinant`] by a chosen route, or under a chosen control.
pub fn determinant_with(
    entries: &[impl AsRef<[BigInt]>],
    options: &Options,
) -> Result<Vec<BigInt>> {
    wrapped(entries.len(), Wrap::Cyclic, rows(entries)?, options)
}

/// The resultant in `z` of `h(z)` and `A(z, T)`, whose coefficients of `z^i` are the `entries`.
pub fn resultant(h: &[BigInt], entries: &[impl AsRef<[BigInt]>]) -> Result<Vec<BigInt>> {
    resultant_with(h, entries, &Options::new())
}

/// [`resultant`] by a chosen route, or under a chosen control.
pub fn resultant_with(
    h: &[BigInt],
    entries: &[impl AsRef<[BigInt]>],
    options: &Options,
) -> Result<Vec<BigInt>> {
    let (h, a) = (trimmed(h), rows(entries)?);
    match Wrap::of(h) {
        Some(wrap) => wrapped(h.len() - 1, wrap, a, options),
        None => Problem::Resultant(h, a).over_integers(options),
    }
}

/// The resultant in `z` of `H(z, T)` and `A(z, T)`, each given by its coefficients of `z^i`.
pub fn bivariate_resultant(
    h: &[impl AsRef<[BigInt]>],
    a: &[impl AsRef<[BigInt]>],
) -> Result<Vec<BigInt>> {
    bivariate_resultant_with(h, a, &Options::new())
}

/// [`bivariate_resultant`] by a chosen route, or under a chosen control.
pub fn bivariate_resultant_with(
    h: &[impl AsRef<[BigInt]>],
    a: &[impl AsRef<[BigInt]>],
    options: &Options,
) -> Result<Vec<BigInt>> {
    Problem::Bivariate(rows(h)?, rows(a)?).over_integers(options)
}

/// The discriminant in `z` of `A(z, T)`, as [over a field](crate::discriminant).
pub fn discriminant(a: &[impl AsRef<[BigInt]>]) -> Result<Vec<BigInt>> {
    discriminant_with(a, &Options::new())
}

/// [`discriminant`] by a chosen route, or under a chosen control.
pub fn discriminant_with(a: &[impl AsRef<[BigInt]>], options: &Options) -> Result<Vec<BigInt>> {
    Problem::Discriminant(rows(a)?).over_integers(options)
}
