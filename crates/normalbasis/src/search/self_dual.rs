//! Self-dual normal bases, with no factoring and no search.
//!
//! Let `b` be normal with Gram row `g`, and write `v*` for `v(1/z)` modulo `z^n - 1`. The element
//! with coordinates `v` has the Gram row `v v* g`, so the task is to solve `v v* = 1 / g`.

use ff_core::Control;
use ff_core::raw::power;
use poly::{Extension, Matrix, Modulus, Poly, PolyRing};

use crate::basis::memory;
use crate::{Error, NormalBasis, Result, cyclic};

/// The resolvent, its power, and a square before it is folded, in `n` by `n` matrices.
const RESOLVENT_MATRICES: u64 = 4;

/// The bytes of the resolvent's powers, which odd `q` needs.
fn resolvent_memory(modulus: &Modulus) -> u64 {
    if !modulus.ring().base().order().bit(0) {
        return 0;
    }
    PolyRing::new(&modulus.quotient_ring()).product_memory(modulus.degree())
        + RESOLVENT_MATRICES * memory::matrix(modulus)
}

/// What [`generator`] needs. Fails if there is no self-dual basis.
pub(super) fn memory(modulus: &Modulus) -> Result<u64> {
    let n = modulus.degree();
    let even = !modulus.ring().base().order().bit(0);
    if n.is_multiple_of(2) && !(even && n % 4 == 2) {
        return Err(Error::NoSelfDualBasis { degree: n });
    }
    let matrices = if even { 0 } else { memory::to_power(modulus) };
    Ok(resolvent_memory(modulus) + matrices + memory::conversions(modulus))
}

/// The square root modulo `z^n - 1`, for odd `n` and even `q`.
fn square_root(a: &Poly, n: usize) -> Result<Poly> {
    let exponent = a.base().order() >> 1u8;
    let roots = a.map_coefficients(a.ring(), |c| Ok(c.pow(exponent.clone())))?;
    Ok(roots.decimated(0, 2) + roots.decimated(1, 2).shifted(n.div_ceil(2)))
}

/// Solves `v v* = u` for even `q` and `n = 2 mod 4`.
///
/// With `e = z^(n/2) + 1`, which has square zero, `u = s^2 (1 + y e)` for symmetric `s` and `y` in
/// `z^2`. The constant term of `y` is zero, so `y = c + c*` for its first half `c`.
fn solve_doubled(u: &Poly, n: usize) -> Result<Poly> {
    let ring = u.ring();
    let half = n / 2;
    let outer = cyclic::modulus(ring, n)?;
    let inner = cyclic::modulus(ring, half)?;
    let odd = cyclic::rotated(u, half, n).decimated(0, 2);
    let square = u.decimated(0, 2) + &odd;
    let c = inner.mul(&odd, &inner.inverse(&square)?)?.truncated(half.div_ceil(2)).inflated(2);
    let correction = ring.one() + cyclic::rotated(&c, half, n) + c;
    Ok(outer.mul(&square_root(&square, half)?.inflated(2), &correction)?)
}

/// The `n`-th power of the resolvent `r`, the sum of `b^(q^i) z^i`, for odd `n`.
///
/// The Frobenius map divides `r` by `z`, so this power has its coefficients in `F_q`.
fn resolvent_power(basis: &NormalBasis, control: &Control) -> Result<Poly> {
    let field = basis.field();
    let n = basis.degree();

    let resolvent =
        PolyRing::new(field.field()).from_words(basis.to_power_matrix()?.words().to_vec());
    let mut done = 0;
    let product = |a: &Poly, b: &Poly| {
        control.step("power of the resolvent", done, (n.ilog2() + n.count_ones()) as usize)?;
        done += 1;
        Ok::<_, poly::Error>((a * b).folded(n))
    };
    let power = power(&resolvent, &[n as u64], 1, product)?.expect("the degree is positive");
    let columns = Matrix::from_words(field.ring(), n, n, power.words().to_vec()).transposed();
    Ok(columns.row(0).unwrap_or_else(|| field.ring().zero()))
}

/// A generator of a self-dual basis, from any `normal` element of a field that has one.
pub(super) fn generator(field: &Extension, normal: &Poly, control: &Control) -> Result<Poly> {
    let basis = &NormalBasis::with_control(
        field,
        normal,
        &control.holding(resolvent_memory(field.modulus())),
    )?;
    let ring = basis.field().ring();
    let n = basis.degree();
    let inverse = basis.gram_inverse();
    let v = if ring.base().order().bit(0) {
        // r r* = g, so r^n times its conjugate is g^n.
        let algebra = cyclic::modulus(ring, n)?;
        algebra.mul(&resolvent_power(basis, control)?, &algebra.pow(inverse, n.div_ceil(2))?)?
    } else if n % 2 == 1 {
        square_root(inverse, n)?
    } else {
        solve_doubled(inverse, n)?
    };
    basis.to_power(&basis.coordinates_from_coefficients(&v)?)
}
