//! Pickling. A field, a polynomial and a normal basis are their records in the library's versioned
//! format, and any other value is such a field with the integers of some elements.
//!
//! Pickles name the loaders, so these keep their names and their arguments.

use ff_core::{Field, Ring, Vector};
use normalbasis::{Extension, NormalBasis, Poly};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::field::PyField;
use super::grid::Grid;
use super::normal_basis::PyNormalBasis;
use super::poly::PyPoly;
use crate::support::error::{LimitError, Result, bad_argument};
use crate::support::job::Job;
use crate::support::memory::reserve;
use crate::support::operator::Outcome;
use crate::support::shape;

/// The bytes that loading takes for a character of a record, where each entry is a short text.
const BYTES_FOR_A_CHARACTER: usize = 32;

/// The answer of `__reduce__` that calls this `loader`.
pub fn call<'py>(
    py: Python<'py>,
    loader: &str,
    arguments: impl IntoPyObject<'py>,
) -> Result<Bound<'py, PyTuple>> {
    Ok((py.import("normalbasis._native")?.getattr(loader)?, arguments).into_pyobject(py)?)
}

pub fn record(py: Python, value: impl Serialize + Send) -> Result<String> {
    let record = py.detach(move || serde_json::to_string(&value));
    Ok(record.map_err(|error| LimitError::new_err(error.to_string()))?)
}

fn load<T: DeserializeOwned + Send + 'static>(py: Python, record: String) -> Result<T> {
    reserve(record.len(), BYTES_FOR_A_CHARACTER)?;
    Job::long(py).run(move |_| {
        serde_json::from_str(&record)
            .map_err(|error| bad_argument(format!("the stored value is invalid: {error}")))
    })
}

/// The field of `ring`, with those below it.
fn tower<'py>(py: Python<'py>, ring: &Ring) -> Result<Bound<'py, PyField>> {
    let Some(over) = ring.presentation() else {
        return Ok(Bound::new(py, PyField::prime(py, Field::try_from(ring)?)?)?);
    };
    let base = tower(py, over.base())?;
    let modulus =
        base.get().polys.with_variable(over.variable()).from_words(over.modulus().to_vec());
    let extension =
        Job::long(py).run(move |control| Ok(Extension::with_control(&modulus, control)?))?;
    Ok(Bound::new(py, PyField::above(&base, extension)?)?)
}

#[pyfunction]
pub fn _load_field(py: Python<'_>, record: String) -> Result<Bound<'_, PyField>> {
    let keys = serde_json::from_str::<serde_json::Value>(&record);
    if keys.is_ok_and(|keys| keys.get("modulus").is_none()) {
        return tower(py, load::<Field>(py, record)?.ring());
    }
    let extension: Extension = load(py, record)?;
    Ok(Bound::new(py, PyField::above(&tower(py, extension.ring().base())?, extension)?)?)
}

#[pyfunction]
pub fn _load_poly(field: &Bound<PyField>, record: String) -> Result<PyPoly> {
    let poly: Poly = load(field.py(), record)?;
    field.get().core.check_same(poly.base())?;
    Ok(PyPoly::new(field, poly))
}

#[pyfunction]
pub fn _load_normal_basis(field: &Bound<PyField>, record: String) -> Result<PyNormalBasis> {
    let basis: NormalBasis = load(field.py(), record)?;
    if *basis.field() != field.get().extension {
        return Err(ff_core::Error::RingMismatch.into());
    }
    PyNormalBasis::new(field, basis.generator().clone(), Job::long(field.py()))
}

#[pyfunction]
pub fn _load_array<'py>(
    field: &Bound<'py, PyField>,
    shape: &Bound<PyAny>,
    indices: &[u8],
) -> Outcome<'py> {
    let core = &field.get().core;
    let shape = shape::read(shape)?;
    let size = Grid::affordable_size(core, &shape)?;
    Grid::reserve_for_indices(core, size, Vector::index_size(core))?;
    let vector =
        field.py().detach(|| Vector::from_index_bytes(core, indices, Vector::index_size(core)))?;
    ff_core::Error::check_size("entries", size, vector.len())?;
    Grid::new(vector, shape).into_python(field)
}
