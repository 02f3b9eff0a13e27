//! Values of the package galois, whose integers mean what their own field says.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use super::field::PyField;
use crate::support::error::{FieldMismatchError, Result};
use crate::support::integers;

/// Refuses an array or an element of another field.
pub fn check_entries(field: &PyField, value: &Bound<PyAny>) -> Result<()> {
    check_field(field, &value.get_type())
}

/// Refuses a polynomial whose integer names an element of `field` with other coefficients.
pub fn check_polynomial(field: &PyField, value: &Bound<PyAny>) -> Result<()> {
    let py = value.py();
    // An element may have a `field` too.
    if !value.get_type().hasattr(intern!(py, "nonzero_coeffs"))? {
        return Ok(());
    }
    check_field(field.base.as_ref().map_or(field, Py::get), &value.getattr("field")?)
}

fn check_field(field: &PyField, theirs: &Bound<PyAny>) -> Result<()> {
    let py = theirs.py();
    let Some(modulus) = theirs.getattr_opt(intern!(py, "irreducible_poly"))? else {
        return Ok(());
    };
    let p = field.core.characteristic();
    let order = integers::read_natural(&theirs.getattr("order")?, "an order")?;
    let their_modulus = py.get_type::<PyInt>().call1((&modulus,))?;
    let our_modulus = field.core.generator().pow(field.extension.degree());
    let agrees = order == *field.core.order()
        && (order == *p
            || field.extension.ring().base().order() == p
                && integers::read(&their_modulus)? == (order + (-our_modulus).index()).into());
    if agrees {
        return Ok(());
    }
    Err(FieldMismatchError::new_err(format!(
        "the value belongs to galois's {} with the modulus {modulus}, and not to {}",
        theirs.getattr("name")?,
        field.__repr__()
    ))
    .into())
}
