//! Which types of Gauss period are normal, and their multiplication tables.
//!
//! For a prime `r = nT + 1`, the period of type `T` is the sum of `zeta^a` over the `T`-th roots of
//! unity `a` modulo `r`, where `zeta` has order `r`. Another `zeta` gives a conjugate.

use std::collections::HashMap;

use ff_core::integers::{is_prime, multiplicative_orbit, root_of_unity};
use ff_core::{BigUint, Element, Field, Ring};
use num_integer::Integer;

use crate::count::multiplicative_order;
use crate::{Error, Result};

/// The largest type that a caller may choose.
const MAX_TYPE: usize = 1 << 10;

fn absent<T>(reason: String) -> Result<T> {
    Err(Error::NoGaussianBasis { reason })
}

/// Succeeds if the period of this type is normal.
fn check_type(base: &Ring, n: usize, kind: usize) -> Result<()> {
    let r = n * kind + 1;
    if !is_prime(&r.into()) {
        return absent(format!("for type {kind}, nT + 1 = {r} is not prime"));
    }
    if *base.characteristic() == r.into() {
        return absent(format!("for type {kind}, nT + 1 = {r} is the characteristic"));
    }
    let order = multiplicative_order(base.order(), r, r - 1);
    if ((r - 1) / order).gcd(&n) > 1 {
        let index = (r - 1) / order;
        return absent(format!(
            "for type {kind}, the powers of q have index {index} modulo {r}, which is not prime to n"
        ));
    }
    Ok(())
}

/// The least type of a Gaussian normal basis for the extension of degree `n` of `base`.
///
/// ```
/// let f2 = normalbasis::Field::prime(2)?;
/// assert_eq!(normalbasis::smallest_gaussian_type(&f2, 163)?, 4);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NoGaussianBasis`] if there is none, as for multiples of 8 over `F_2`.
pub fn smallest_gaussian_type(base: &Field, n: usize) -> Result<usize> {
    smallest_type(base, n)
}

fn smallest_type(base: &Ring, n: usize) -> Result<usize> {
    if !(1..=u32::MAX as usize).contains(&n) {
        return Err(poly::Error::InvalidArgument("the degree must be between 1 and 2^32").into());
    }
    // Wassermann's criterion: in these cases q is a square, or another power, modulo every r.
    let p = base.characteristic();
    let degree = base.absolute_degree();
    if degree.gcd(&n) > 1 {
        return absent(format!("q = p^{degree}, and {degree} is not prime to n = {n}"));
    }
    let obstacle = if p % 4u8 == BigUint::ONE { p * 2u8 } else { p * 4u8 };
    if n % &obstacle == BigUint::ZERO {
        return absent(format!("in characteristic {p}, n must not be a multiple of {obstacle}"));
    }
    let mut kind = 1;
    while check_type(base, n, kind).is_err() {
        kind += 1;
    }
    Ok(kind)
}

/// The chosen type if it gives a normal basis, or the least one if none is chosen.
pub(super) fn choose(base: &Ring, n: usize, kind: Option<usize>) -> Result<usize> {
    let smallest = smallest_type(base, n)?;
    let kind = kind.unwrap_or(smallest);
    if kind > MAX_TYPE.max(smallest) {
        return Err(poly::Error::Limit { what: "the type", limit: MAX_TYPE as u64 }.into());
    }
    check_type(base, n, kind).map(|()| kind)
}

/// Terms `(i, j, c)` that add up to the entries of the multiplication table of a normal period.
pub(super) fn table_terms(base: &Field, n: usize, kind: usize) -> Vec<(usize, usize, Element)> {
    let r = n * kind + 1;
    let mut conjugate_of = vec![0; r];
    let generator = root_of_unity(r as u64, kind as u64).expect("the type is that of a period");
    for root in multiplicative_orbit(1, &generator.into(), r) {
        let orbit = multiplicative_orbit(root, base.order(), r);
        orbit.zip(0..n).for_each(|(a, i)| conjugate_of[a] = i);
    }
    // Where the exponents cancel, T ones remain, and the periods sum to minus one.
    let ones = (0..n).map(|j| (conjugate_of[r - 1], j, -base.integer(kind)));
    (1..r - 1).map(|a| (conjugate_of[a], conjugate_of[a + 1], base.one())).chain(ones).collect()
}

/// The complexity of the basis of this type, if there is one. It takes `nT` additions.
pub(crate) fn complexity(base: &Field, n: usize, kind: usize) -> Option<usize> {
    choose(base, n, Some(kind)).ok()?;
    let mut entries = HashMap::new();
    for (i, j, term) in table_terms(base, n, kind) {
        *entries.entry((i, j)).or_insert_with(|| base.zero()) += term;
    }
    Some(entries.values().filter(|entry| !entry.is_zero()).count())
}
