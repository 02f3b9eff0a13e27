//! Bases of complexity at most `3n - 2` where `n` divides `q - 1` or is the characteristic.
//!
//! There the field has a generator `t` that the Frobenius map takes to `w t` for a root of unity `w`
//! (Kummer), or to `t + 1` (Artin and Schreier). The conjugates of `1 / (t - 1)` then are multiples of
//! `1 / (t - c)` for `n` distinct constants `c`. By partial fractions they are independent, and a
//! product of two is a combination of those two. Only the row of the square is dense.
//!
//! Blake, Gao and Mullin, *Normal and Self-dual Normal Bases from Factorization of
//! c x^(q+1) + d x^q - a x - b*.

use ff_core::{BigUint, Control, Ring};
use poly::Poly;

use crate::{NormalBasis, Result};

pub(super) fn exists(base: &Ring, n: usize) -> bool {
    *base.characteristic() == n.into() || (base.order() - 1u8) % n == BigUint::ZERO
}

/// The generator of such a basis, in the field of any normal `basis`.
pub(super) fn generator(basis: &NormalBasis, control: &Control) -> Result<Poly> {
    let field = basis.field();
    let ring = field.ring();
    let n = basis.degree();
    // The Frobenius map rotates the coordinates, so t is given by a geometric or arithmetic sequence.
    let vector = if *ring.base().characteristic() == n.into() {
        ring.from_integers(0..n).scaled(&-field.trace(basis.generator())?.inverse()?)?
    } else {
        let root = ring.root_of_unity(n)?;
        ring.from_elements(&(0..n).map(|i| root.pow(i)).collect::<Vec<_>>())?
    };
    let t = basis.to_power(&basis.coordinates_from_coefficients(&vector)?)?;
    Ok(field.modulus().inverse_with(&(t - ring.one()), control)?)
}
