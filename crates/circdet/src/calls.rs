//! The calls that serve both a field and `Z/m`. Each passes its entries to the one or the other.

use ff_core::Result;
use poly::Poly;

use crate::integers::residues;
use crate::{Options, route, sylvester};

/// The determinant of the circulant with this first row. Each next row shifts right.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let determinant = circdet::determinant(&[ring.x(), ring.one()])?;
/// assert_eq!(determinant, ring.parse("x^2 - 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If there are no entries, if they are not over one field or one `Z/m`, or if the work would take more than
/// the default memory budget.
pub fn determinant(entries: &[Poly]) -> Result<Poly> {
    determinant_with(entries, &Options::new())
}

/// [`determinant`] by a chosen route, or under a chosen control.
pub fn determinant_with(entries: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(entries) {
        residues::determinant(entries, options)
    } else {
        route::determinant(entries, options)
    }
}

/// Sylvester's resultant `Res_z(h, A)`, where `entries[i]` is the coefficient of `z^i` in `A`, a
/// polynomial in `T`. For a monic `h` it is the product of `A(z, T)` over the roots of `h`, with
/// their multiplicities. It is zero if `h` is.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // Res_z(z^2 + 1, T - z)
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let resultant = circdet::resultant(&ring.from_integers([1, 0, 1]), &[ring.x(), -ring.one()])?;
/// assert_eq!(resultant.to_string(), "T^2 + 1");
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// As for [`determinant`].
pub fn resultant(h: &Poly, entries: &[Poly]) -> Result<Poly> {
    resultant_with(h, entries, &Options::new())
}

/// [`resultant`] by a chosen route, or under a chosen control.
pub fn resultant_with(h: &Poly, entries: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(entries) {
        residues::resultant(h, entries, options)
    } else {
        route::resultant(h, entries, options)
    }
}

/// Sylvester's resultant `Res_z(H, A)` of two polynomials in `z` and `T`, for the degrees in `z` that
/// they have. `h[i]` and `a[i]` are their coefficients of `z^i`. It is zero if one of them is.
///
/// It vanishes at the `T` of each common zero of `H` and `A`, so it eliminates `z` from the two equations.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // The circle z^2 + T^2 - 5 meets the hyperbola Tz - 2 where T is 1, -1, 2 or -2.
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let circle = [ring.parse("T^2 - 5")?, ring.zero(), ring.one()];
/// let hyperbola = [ring.parse("-2")?, ring.x()];
/// let resultant = circdet::bivariate_resultant(&circle, &hyperbola)?;
/// assert_eq!(resultant, ring.parse("(T^2 - 1) (T^2 - 4)")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If a list is empty, if the entries are not over one field or one `Z/m`, or if the work would take more than the
/// default memory budget.
pub fn bivariate_resultant(h: &[Poly], a: &[Poly]) -> Result<Poly> {
    bivariate_resultant_with(h, a, &Options::new())
}

/// [`bivariate_resultant`] by a chosen route, or under a chosen control. If both operands have both
/// variables, the only route is [`Method::Interpolation`](crate::Method::Interpolation).
pub fn bivariate_resultant_with(h: &[Poly], a: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(a) {
        residues::bivariate_resultant(h, a, options)
    } else {
        sylvester::bivariate_resultant(h, a, options)
    }
}

/// The discriminant in `z` of the `A(z, T)` whose coefficient of `z^i` is `a[i]`. For the degree `d`, it
/// is `(-1)^(d (d - 1) / 2) Res_z(A, dA/dz)` over the leading coefficient, where the derivative counts
/// as of degree `d - 1`. It is one for `d = 1`, and zero if `A` is free of `z`.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // z^3 + Tz + 1
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let cubic = [ring.one(), ring.x(), ring.zero(), ring.one()];
/// assert_eq!(circdet::discriminant(&cubic)?, ring.parse("-4T^3 - 27")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// As for [`bivariate_resultant`].
pub fn discriminant(a: &[Poly]) -> Result<Poly> {
    discriminant_with(a, &Options::new())
}

/// [`discriminant`] by a chosen route, or under a chosen control.
pub fn discriminant_with(a: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(a) {
        residues::discriminant(a, options)
    } else {
        sylvester::discriminant(a, options)
    }
}
