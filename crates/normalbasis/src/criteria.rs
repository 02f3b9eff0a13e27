//! The three criteria for normality.
//!
//! The conjugates of `b` are independent over `F_q` exactly when their Moore matrix is regular. Its
//! square is the Gram matrix of the trace form, and both are circulant. A circulant is regular exactly
//! when its first row is prime to `z^n - 1`. The Gram row lies in `F_q` and is symmetric, so half of
//! one automorphism projection gives it, which makes it the cheapest test by far.

use ff_core::Control;
use poly::{Extension, Matrix, Modulus, OrbitProjector, Poly, PolyRing};

use crate::{Result, cyclic};

/// A way to decide whether `b` is normal. All give the same answer.
///
/// ```
/// # use normalbasis::{Control, Criterion, Extension};
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// let a = field.parse_element("x + 1")?;
/// assert!(normalbasis::is_normal_with(&field, &a, Criterion::Moore, &Control::new())?);
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// The Gram criterion, after a look at the trace.
    #[default]
    Auto,
    /// The Moore matrix of the `b^(q^(i+j))` is regular. Elimination takes about `n^3 / 3` products
    /// in the extension.
    Moore,
    /// The circulant Gram matrix of the `Tr(b^(q^i) * b^(q^j))` is regular: its first row is prime
    /// to `z^n - 1`. The row takes about `sqrt(2n)` modular compositions.
    Gram,
    /// The resolvent, the sum of `b^(q^i) * z^i`, is a unit modulo `z^n - 1`. This takes a gcd over
    /// the extension.
    Resolvent,
}

/// Whether the class of `element` is normal over the base field.
///
/// ```
/// let field = normalbasis::Extension::parse("2", "x^3 + x + 1")?;
/// assert!(normalbasis::is_normal(&field, &field.parse_element("x + 1")?)?);
/// assert!(!normalbasis::is_normal(&field, &field.parse_element("x")?)?);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If `element` has other coefficients, or the work would pass the default memory budget.
pub fn is_normal(field: &Extension, element: &Poly) -> Result<bool> {
    is_normal_with(field, element, Criterion::Auto, &Control::new())
}

/// [`is_normal`] by a chosen criterion, under `control`.
pub fn is_normal_with(
    field: &Extension,
    element: &Poly,
    criterion: Criterion,
    control: &Control,
) -> Result<bool> {
    let n = field.degree();
    control.require_memory(memory(field.modulus(), criterion))?;
    if criterion == Criterion::Auto && field.trace(element)?.is_zero() {
        return Ok(false);
    }
    if matches!(criterion, Criterion::Auto | Criterion::Gram) {
        return GramTest::new(field, 1, control)?.accepts(element, control);
    }
    let over = PolyRing::new(field.field());
    let conjugates = field.frobenius().conjugates(element, n, control)?;
    let row = over.from_words(Matrix::from_rows(field.ring(), &conjugates, n)?.words().to_vec());
    drop(conjugates);
    if criterion == Criterion::Resolvent {
        return cyclic::is_unit(&row, n, control);
    }
    let twice = row.shifted(n) + row;
    let mut words = Vec::with_capacity(n * over.base().layout().words(n));
    for i in 0..n {
        control.check()?;
        words.extend(twice.slice(i..i + n).padded_words(n));
    }
    Ok(!Matrix::from_words(&over, n, n, words).determinant(control)?.is_zero())
}

/// What [`is_normal_with`] needs.
pub(crate) fn memory(modulus: &Modulus, criterion: Criterion) -> u64 {
    let n = modulus.degree();
    let row = n as u64 * modulus.residue_memory();
    let conjugates = modulus.conjugates_memory(n).saturating_add(2 * row);
    match criterion {
        Criterion::Auto | Criterion::Gram => GramTest::memory(modulus, 1),
        // The matrix, and the three copies that block elimination holds.
        Criterion::Moore => conjugates.saturating_add(row.saturating_mul(4 * n as u64)),
        Criterion::Resolvent => {
            conjugates.max(PolyRing::new(&modulus.quotient_ring()).working_memory(n))
        }
    }
}

/// The Gram criterion, prepared for several elements.
pub(crate) struct GramTest<'a> {
    field: &'a Extension,
    projector: OrbitProjector,
}

impl<'a> GramTest<'a> {
    pub(crate) fn memory(modulus: &Modulus, uses: usize) -> u64 {
        modulus.projector_memory(1, modulus.degree() / 2 + 1, uses)
    }

    pub(crate) fn new(field: &'a Extension, uses: usize, control: &Control) -> Result<Self> {
        Ok(Self {
            field,
            projector: field.frobenius().projector(1, field.degree() / 2 + 1, uses, control)?,
        })
    }

    /// The first row of the Gram matrix of the conjugates of `element`.
    pub(crate) fn row(&self, element: &Poly, control: &Control) -> Result<Poly> {
        let n = self.field.degree();
        let form = self.field.modulus().traces(element, n)?;
        Ok(cyclic::mirrored(self.projector.project(&form, element, control)?, n))
    }

    pub(crate) fn accepts(&self, element: &Poly, control: &Control) -> Result<bool> {
        cyclic::is_unit(&self.row(element, control)?, self.field.degree(), control)
    }
}
