//! The group algebra `F_q[z]/(z^n - 1)`, in which `z` acts as the Frobenius map.

use poly::{Control, Modulus, Poly, PolyRing};

use crate::Result;

pub(crate) fn modulus(ring: &PolyRing, n: usize) -> Result<Modulus> {
    Ok(Modulus::new(&(ring.monomial(n) - ring.one()))?)
}

pub(crate) fn is_unit(a: &Poly, n: usize, control: &Control) -> Result<bool> {
    Ok(a.gcd_with(modulus(a.ring(), n)?.poly(), control)?.is_one())
}

/// The product with `z^steps`, for a reduced `a`.
pub(crate) fn rotated(a: &Poly, steps: usize, n: usize) -> Poly {
    a.shifted(steps % n).folded(n)
}

/// The element that is fixed by `z -> 1 / z` and starts with the `n / 2 + 1` coefficients of `half`.
pub(crate) fn mirrored(half: Poly, n: usize) -> Poly {
    half.slice(1..n.div_ceil(2)).reversed(n) + half
}
