//! Arrays from buffers of integers, such as NumPy's, and from nested sequences.

use ff_core::Vector;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PyInt, PyMemoryView, PySet, PyString};

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::{Result, bad_shape, wrong_type};
use crate::support::job::Job;
use crate::support::shape::{self, MAX_AXES};

/// The values between two looks at the signals and at the budget.
const VALUES_BETWEEN_LOOKS: usize = 1 << 12;
const SIGN_BIT: u8 = 0x80;

impl Grid {
    /// Whether `value` holds several values in some order.
    pub fn is_sequence(value: &Bound<PyAny>) -> bool {
        let is_other = value.is_instance_of::<PyInt>()
            || value.is_instance_of::<PyElement>()
            || value.is_instance_of::<PyString>()
            || value.is_instance_of::<PySet>()
            || value.is_instance_of::<PyFrozenSet>()
            || value.is_instance_of::<PyDict>();
        !is_other && value.try_iter().is_ok()
    }

    /// An `Array`, or one element.
    pub fn read_value(field: &PyField, value: &Bound<PyAny>) -> Result<Self> {
        if value.is_instance_of::<PyArray>() {
            return Self::read(field, value);
        }
        Self::single(&field.core, field.read(value)?)
    }

    /// An array of at least one axis.
    pub fn read(field: &PyField, values: &Bound<PyAny>) -> Result<Self> {
        if let Ok(array) = values.cast::<PyArray>() {
            return array.get().grid.embedded(values.py(), field);
        }
        if !Self::is_sequence(values) {
            return Err(wrong_type("a sequence", values));
        }
        field.check_galois(values)?;
        if let Some(grid) = read_buffer(field, values)? {
            return Ok(grid);
        }
        let as_lists =
            values.getattr_opt(intern!(values.py(), "tolist"))?.map(|method| method.call0());
        let vector = Vector::zeros(&field.core, 0)?;
        let mut reader = NestedReader { field, vector, lengths: Vec::new(), axes: None, seen: 0 };
        reader.read(as_lists.transpose()?.as_ref().unwrap_or(values), 0)?;
        let shape: Vec<_> = reader.lengths.into_iter().flatten().collect();
        shape::size(&shape)?;
        Ok(Self::new(reader.vector, shape))
    }

    /// The same entries in `field`, which may be higher in their tower.
    pub fn embedded(&self, py: Python, field: &PyField) -> Result<Self> {
        if *self.vector.field() == field.core {
            return Ok(self.clone());
        }
        let target = field.core.clone();
        target.embed(&self.vector.field().one())?;
        let size = Self::affordable_size(&target, &self.shape)?;
        let grid = self.clone();
        Job::sized(py, field.power_steps() * size as f64).run(move |_| {
            let mut vector = Vector::zeros(&target, 0)?;
            grid.vector.iter().try_for_each(|entry| vector.push(&target.embed(&entry)?))?;
            Ok(Self::new(vector, grid.shape))
        })
    }
}

/// Nothing, unless `values` is a buffer of native integers that need no reduction.
fn read_buffer(field: &PyField, values: &Bound<PyAny>) -> Result<Option<Grid>> {
    let py = values.py();
    let Ok(view) = PyMemoryView::from(values) else { return Ok(None) };
    let is_signed = match view.getattr(intern!(py, "format"))?.extract::<String>()?.as_str() {
        _ if cfg!(target_endian = "big") => return Ok(None),
        "?" | "B" | "H" | "I" | "L" | "Q" => false,
        "b" | "h" | "i" | "l" | "q" => true,
        _ => return Ok(None),
    };
    let shape: Vec<usize> = view.getattr(intern!(py, "shape"))?.extract()?;
    let size: usize = view.getattr(intern!(py, "itemsize"))?.extract()?;
    Grid::affordable_size(&field.core, &shape)?;
    let bytes = view.call_method0(intern!(py, "tobytes"))?;
    let bytes = bytes.cast::<PyBytes>().map_err(PyErr::from)?.as_bytes();
    if is_signed && bytes.chunks_exact(size).any(|integer| integer[size - 1] & SIGN_BIT != 0) {
        return Ok(None);
    }
    match py.detach(|| Vector::from_index_bytes(&field.core, bytes, size)) {
        Err(ff_core::Error::IndexOutOfRange { .. }) if field.base.is_none() => Ok(None),
        vector => Ok(Some(Grid::new(vector?, shape))),
    }
}

struct NestedReader<'a> {
    field: &'a PyField,
    vector: Vector,
    /// For each axis, once a sequence along it has ended.
    lengths: Vec<Option<usize>>,
    /// The depth of the entries, once one was met.
    axes: Option<usize>,
    seen: usize,
}

impl NestedReader<'_> {
    fn read(&mut self, value: &Bound<PyAny>, depth: usize) -> Result<()> {
        let uneven = || bad_shape("the sequences differ in length or in depth");
        self.seen += 1;
        if self.seen.is_multiple_of(VALUES_BETWEEN_LOOKS) {
            value.py().check_signals()?;
            Grid::affordable_size(&self.field.core, &[self.vector.len()])?;
        }
        if !Grid::is_sequence(value) {
            if depth < self.lengths.len() {
                return Err(uneven());
            }
            self.axes = Some(depth);
            return Ok(self.vector.push(&self.field.read(value)?)?);
        }
        if self.axes.is_some_and(|axes| depth >= axes) {
            return Err(uneven());
        }
        if depth == MAX_AXES {
            return Err(bad_shape(format!("the sequences are nested more than {MAX_AXES} deep")));
        }
        if depth == self.lengths.len() {
            self.lengths.push(None);
        }
        let mut len = 0;
        for item in value.try_iter()? {
            self.read(&item?, depth + 1)?;
            len += 1;
        }
        if *self.lengths[depth].get_or_insert(len) == len { Ok(()) } else { Err(uneven()) }
    }
}
