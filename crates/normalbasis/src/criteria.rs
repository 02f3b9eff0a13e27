//! The three criteria for normality.

use ff_core::Control;
use poly::{Extension, Matrix, OrbitProjector, Poly, PolyRing};

use crate::{Result, cyclic};

/// A way to decide whether `b` is normal. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    if criterion == Criterion::Auto && field.trace(element)?.is_zero() {
        return Ok(false);
    }
    if matches!(criterion, Criterion::Auto | Criterion::Gram) {
        return GramTest::new(field, 1, control)?.accepts(element, control);
    }
    let over = PolyRing::new(field.field());
    let moore = criterion == Criterion::Moore;
    let row_bytes = 8 * over.base().layout().words(n) as u64;
    control.require_memory(if moore {
        row_bytes.saturating_mul(2 * n as u64)
    } else {
        16 * row_bytes + 8 * over.transformed_bytes(n)
    })?;
    let conjugates = field.frobenius().conjugates(element, n, control)?;
    let row = over.from_words(Matrix::from_rows(field.ring(), &conjugates, n)?.words().to_vec());
    if !moore {
        return cyclic::is_unit(&row, n);
    }
    let twice = row.shifted(n) + row;
    let words = (0..n).flat_map(|i| twice.slice(i..i + n).padded_words(n)).collect();
    Ok(!Matrix::from_words(&over, n, n, words).determinant(control)?.is_zero())
}

/// The Gram criterion, prepared for several elements.
pub(crate) struct GramTest<'a> {
    field: &'a Extension,
    projector: OrbitProjector,
}

impl<'a> GramTest<'a> {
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
        cyclic::is_unit(&self.row(element, control)?, self.field.degree())
    }
}
