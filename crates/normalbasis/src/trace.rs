//! The trace to an intermediate field.

use ff_core::Control;
use poly::{Extension, Poly};

use crate::{Error, Result};

/// The trace of `a` to the subfield of this `degree`. It takes normal elements to normal elements.
pub(crate) fn to_subfield(
    field: &Extension,
    degree: usize,
    a: &Poly,
    control: &Control,
) -> Result<Poly> {
    let n = field.degree();
    if !n.is_multiple_of(degree) {
        return Err(Error::NoSubfield { subfield: degree, degree: n });
    }
    let ones = field.ring().from_integers(vec![1; n / degree]);
    Ok(field.frobenius().projector(degree, n / degree, 1, control)?.combine(&ones, a, control)?)
}
