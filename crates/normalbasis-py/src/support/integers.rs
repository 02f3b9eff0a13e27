//! Python's integers, of any size, to and from the library's. Every integer comes in through [`read`].

use ff_core::{BigInt, BigUint};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

use super::error::{LimitError, Result, bad_argument, wrong_type};
use super::forms;
use super::shutdown::Visit;

/// The value of an `int`, or of anything with `__index__`, such as NumPy's integers.
pub fn read(value: &Bound<PyAny>) -> Result<BigInt> {
    let py = value.py();
    if !value.is_exact_instance_of::<PyInt>() {
        let _visit = Visit::begin(py);
        forms::refuse_masked(value)?;
        let method = value.getattr_opt(intern!(py, "__index__"))?;
        let index = method.ok_or_else(|| wrong_type("an integer", value))?.call0()?;
        return read(index.cast_exact::<PyInt>().map_err(PyErr::from)?);
    }
    if let Ok(word) = value.extract::<i64>() {
        return Ok(word.into());
    }
    let magnitude = value.abs()?;
    let bits: usize = magnitude.call_method0(intern!(py, "bit_length"))?.extract()?;
    let arguments = (bits.div_ceil(u8::BITS as usize), intern!(py, "little"));
    let bytes = magnitude.call_method1(intern!(py, "to_bytes"), arguments)?;
    let bytes = bytes.cast::<PyBytes>().map_err(PyErr::from)?;
    let magnitude = BigInt::from(BigUint::from_bytes_le(bytes.as_bytes()));
    Ok(if value.lt(0)? { -magnitude } else { magnitude })
}

/// An integer that is not negative. `what` names it in the error.
pub fn read_natural(value: &Bound<PyAny>, what: &str) -> Result<BigUint> {
    read(value)?.try_into().map_err(|_| bad_argument(format!("{what} cannot be negative")))
}

/// A number of steps, in either direction.
pub fn read_steps(value: &Bound<PyAny>) -> PyResult<isize> {
    isize::try_from(read(value)?).map_err(|_| LimitError::new_err("the steps are too many"))
}

/// A seed of 64 bits, or `None`.
pub fn read_seed(value: &Bound<PyAny>) -> PyResult<Option<u64>> {
    if value.is_none() {
        return Ok(None);
    }
    let seed = u64::try_from(read(value)?);
    Ok(Some(seed.map_err(|_| LimitError::new_err("a seed is at least 0 and below 2**64"))?))
}

/// The integer as Python's source. CPython refuses to read a decimal one of more than 4300 digits.
pub fn literal(n: &BigUint) -> String {
    const MAX_DECIMAL_DIGITS: usize = 4300;
    // A digit holds less than four bits.
    if n.bits() <= 4 * MAX_DECIMAL_DIGITS as u64 {
        let decimal = n.to_string();
        if decimal.len() <= MAX_DECIMAL_DIGITS {
            return decimal;
        }
    }
    format!("{n:#x}")
}

pub fn write<'py>(py: Python<'py>, n: &BigUint) -> Result<Bound<'py, PyAny>> {
    if let Ok(word) = u64::try_from(n) {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let arguments = (PyBytes::new(py, &n.to_bytes_le()), intern!(py, "little"));
    Ok(py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?)
}

/// An argument that counts something.
#[derive(Clone, Copy)]
pub struct Count(pub usize);

impl FromPyObject<'_, '_> for Count {
    type Error = PyErr;

    fn extract(value: Borrowed<PyAny>) -> PyResult<Self> {
        let count = isize::try_from(read_natural(&value, "a count")?);
        Ok(Self(count.map_err(|_| LimitError::new_err("the count is too large"))?.unsigned_abs()))
    }
}
