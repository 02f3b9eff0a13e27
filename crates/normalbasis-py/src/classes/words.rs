//! The entries of arrays as they are stored, so that joining and rearranging them is a copy.

use std::sync::Arc;

use ff_core::{Field, Vector};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::array::PyArray;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::Result;
use crate::support::memory::{python_bytes, reserve, reserve_copies};
use crate::support::operator::Outcome;
use crate::support::shape;

/// Whether an entry is stored as its integer in one byte, and not in the field's layout.
fn has_bytes(field: &Field) -> bool {
    Vector::element_size(field) == 1
}

/// The entries of the parts, one after the other.
pub fn joined(field: &Field, parts: Vec<Arc<Vector>>) -> Result<Arc<Vector>> {
    if let [part] = &parts[..] {
        return Ok(part.clone());
    }
    Grid::affordable_size(field, &[parts.iter().map(|part| part.len()).sum()])?;
    Ok(Arc::new(Vector::concat(field, &parts)?))
}

/// The stored entries, and the bytes of each.
#[pyfunction]
pub fn _to_words<'py>(array: &Bound<'py, PyArray>) -> Result<(Bound<'py, PyBytes>, usize)> {
    let vector = &array.get().grid.vector;
    reserve_copies(2, vector)?;
    let bytes = if has_bytes(vector.field()) {
        vector.to_index_bytes()
    } else {
        vector.to_rows(1)?.into_iter().map(u64::to_ne_bytes).collect::<Vec<_>>().into_flattened()
    };
    Ok((python_bytes(array.py(), &bytes)?, Vector::element_size(vector.field())))
}

/// The array of entries that are zero or came from `_to_words`, for the same field.
#[pyfunction]
pub fn _from_words<'py>(
    field: &Bound<'py, PyField>,
    shape: &Bound<PyAny>,
    words: &[u8],
) -> Outcome<'py> {
    let core = &field.get().core;
    let shape = shape::read(shape)?;
    let len = Grid::affordable_size(core, &shape)?;
    ff_core::Error::check_size("bytes", len * Vector::element_size(core), words.len())?;
    reserve(words.len(), 2)?;
    let vector = if has_bytes(core) {
        Vector::from_index_bytes(core, words, 1)?
    } else {
        let words: Vec<_> = words.as_chunks().0.iter().copied().map(u64::from_ne_bytes).collect();
        Vector::from_rows(core, &words, len, 1)?
    };
    Grid::new(vector, shape).into_python(field)
}
