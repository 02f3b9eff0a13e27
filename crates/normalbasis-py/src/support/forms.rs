//! Python's containers, by what iterating over them would lose.

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyMapping, PySequence, PyString, PyTuple};

use super::error::{Result, bad_argument};
use super::shutdown::Visit;

/// Whether it is exactly a list or a tuple, which hides nothing.
pub fn is_plain_list(value: &Bound<PyAny>) -> bool {
    value.is_exact_instance_of::<PyList>() || value.is_exact_instance_of::<PyTuple>()
}

/// Whether it holds several values in some order. A mapping would give its keys, and a set any order.
pub fn is_sequence(value: &Bound<PyAny>) -> Result<bool> {
    if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyString>() {
        return Ok(false);
    }
    if is_plain_list(value) {
        return Ok(true);
    }
    let py = value.py();
    let _visit = Visit::begin(py);
    if value.try_iter().is_err() || value.cast::<PyMapping>().is_ok() {
        return Ok(false);
    }
    let kinds = py.import(intern!(py, "collections.abc"))?;
    let is_a = |kind| value.is_instance(&kinds.getattr(kind)?);
    Ok(!is_a("Set")? || is_a("Sequence")? || is_a("KeysView")? || is_a("ItemsView")?)
}

/// Whether it stands for one integer. An array of one entry has `__index__` too.
pub fn is_integer(value: &Bound<PyAny>) -> Result<bool> {
    let py = value.py();
    Ok(value.is_instance_of::<PyInt>()
        || value.hasattr(intern!(py, "__index__"))? && !value.hasattr(intern!(py, "__len__"))?)
}

/// Refuses a masked array of NumPy that has a masked entry. Its buffer holds some value there.
pub fn refuse_masked(value: &Bound<PyAny>) -> Result<()> {
    let py = value.py();
    if value.get_type().hasattr(intern!(py, "filled"))?
        && py.import("numpy.ma")?.call_method1("is_masked", (value,))?.is_truthy()?
    {
        return Err(bad_argument(
            "a masked entry has no value: use filled(0) to put zeros there, or compressed() to drop it",
        ));
    }
    Ok(())
}

/// A sequence with the entries of `values`. Iterating over a table of pandas gives its labels.
pub fn entries<'py>(values: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
    let py = values.py();
    refuse_masked(values)?;
    let kind = values.get_type();
    if kind.hasattr(intern!(py, "__array__"))? && !kind.hasattr(intern!(py, "tolist"))? {
        return Ok(values.call_method0(intern!(py, "__array__"))?);
    }
    Ok(values.clone())
}

/// Refuses the other factor of an element if Python would repeat it, as it does for an index.
pub fn refuse_repetition(factor: &Bound<PyAny>) -> Result<()> {
    let py = factor.py();
    let _visit = Visit::begin(py);
    let Some(product) = factor.get_type().getattr_opt("__rmul__")? else { return Ok(()) };
    // A subclass with a product of its own keeps it.
    let built_in = py.get_type::<PyList>().getattr("__rmul__")?.get_type();
    if product.get_type().is(built_in) && factor.cast::<PySequence>().is_ok() {
        let message = "an element cannot multiply a sequence: F.array makes an Array of it, and \
                       int(a) repeats it";
        return Err(PyTypeError::new_err(message).into());
    }
    Ok(())
}
