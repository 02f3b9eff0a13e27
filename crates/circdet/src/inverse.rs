//! Inverses of circulant matrices of constants.
//!
//! The circulant whose first row is the coefficients of `a` is `a` evaluated at the cyclic shift. So
//! its inverse is the circulant of `1 / a` modulo `z^n - 1`: one half-gcd, and over `Z/p^K` a lifting.

use poly::{Control, Error, Modulus, Poly, Refusal, Result};

/// The first row of the inverse of the `size` by `size` circulant with this first row, each as the
/// coefficients of a polynomial. They may be from a field, or from any `Z/m`.
///
/// ```
/// use poly::{PolyRing, Ring};
///
/// let ring = PolyRing::new(&Ring::integers_mod(8)?);
/// let inverse = circdet::invert(&ring.from_integers([1, 2, 0]), 3)?;
/// assert_eq!(inverse, ring.from_integers([1, -2, 4]));
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If the size is zero, or less than the length of the row. [`Error::NotInvertible`] if the matrix
/// is singular, for which [`Modulus::common_factor`] gives the cause.
pub fn invert(first_row: &Poly, size: usize) -> Result<Poly> {
    inverse(first_row, size, &Control::new())
}

/// [`invert`] under `control`.
pub fn inverse(first_row: &Poly, size: usize, control: &Control) -> Result<Poly> {
    let ring = first_row.ring();
    if size == 0 {
        return Err(Refusal::NoEntries.into());
    }
    Error::check_size("entries at most", size, first_row.len().max(size))?;
    ring.check_len(size.saturating_add(1))?;
    control.require_memory(ring.working_memory(size))?;
    Modulus::new(&(ring.monomial(size) - ring.one()))?.inverse_with(first_row, control)
}
