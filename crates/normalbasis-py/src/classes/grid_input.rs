//! Arrays from buffers of integers, such as NumPy's, from other arrays, and from nested sequences.

use std::mem;
use std::sync::Arc;

use ff_core::{BigInt, Vector};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyMemoryView};

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use super::grid::Grid;
use super::{galois, gate, words};
use crate::support::error::{Error, Result, bad_shape, warn, wrong_type};
use crate::support::forms;
use crate::support::job::Job;
use crate::support::memory::{reserve, reserve_copies};
use crate::support::shape::{self, MAX_AXES};
use crate::support::shutdown::{Visit, park_if_ending};

/// The values between two looks at the signals and at the budget.
const VALUES_BETWEEN_LOOKS: usize = 1 << 12;
const SIGN_BIT: u8 = 0x80;

/// The integers that a prime field reduced, with their positions.
type Reduced = Vec<(usize, BigInt)>;

impl Grid {
    /// Whether `value` holds several values in some order.
    pub fn is_sequence(value: &Bound<PyAny>) -> Result<bool> {
        Ok(!value.is_instance_of::<PyElement>()
            && (value.is_instance_of::<PyArray>() || forms::is_sequence(value)?))
    }

    /// An `Array`, or one element.
    pub fn read_value(field: &PyField, value: &Bound<PyAny>) -> Result<Self> {
        if value.is_instance_of::<PyArray>() {
            return Self::read(field, value);
        }
        Self::single(&field.core, gate::element(field, value)?)
    }

    /// An array of at least one axis.
    pub fn read(field: &PyField, values: &Bound<PyAny>) -> Result<Self> {
        Ok(NestedReader::new(field, None)?.read_all(values)?.0)
    }

    /// The same entries in `field`, which may be higher in their tower.
    pub fn embedded(&self, py: Python, field: &PyField) -> Result<Self> {
        if *self.vector.field() == field.core {
            return Ok(self.clone());
        }
        let target = field.core.clone();
        target.embed(&self.vector.field().one()).map(drop)?;
        let size = Self::affordable_size(&target, &self.shape)?;
        let grid = self.clone();
        Job::sized(py, field.power_steps() * size as f64).run(move |_| {
            let mut vector = Self::growing(&target, size)?;
            grid.vector.iter().try_for_each(|entry| vector.push(&target.embed(&entry)?))?;
            Ok(Self::new(vector, grid.shape))
        })
    }
}

/// [`Grid::read`], for a caller that judges by itself what was reduced.
pub fn read_as_written(field: &PyField, values: &Bound<PyAny>) -> Result<(Grid, Reduced)> {
    NestedReader::new(field, Some(Vec::new()))?.read_all(values)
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
    Grid::reserve_for_indices(&field.core, bytes.len() / size, size)?;
    match py.detach(|| Vector::from_index_bytes(&field.core, bytes, size)) {
        Err(ff_core::Error::IndexOutOfRange { .. }) if field.base.is_none() => Ok(None),
        vector => Ok(Some(Grid::new(vector?, shape))),
    }
}

fn uneven() -> Error {
    bad_shape("the sequences differ in length or in depth")
}

/// The entries so far are those of `parts`, and then those of `tail`.
struct NestedReader<'a> {
    field: &'a PyField,
    parts: Vec<Arc<Vector>>,
    tail: Vector,
    len: usize,
    /// For each axis, once a sequence along it has ended.
    lengths: Vec<Option<usize>>,
    /// The depth of the entries, once one was met.
    axes: Option<usize>,
    seen: usize,
    /// If the caller wants them.
    reduced: Option<Reduced>,
}

impl<'a> NestedReader<'a> {
    fn new(field: &'a PyField, reduced: Option<Reduced>) -> Result<Self> {
        let tail = Vector::zeros(&field.core, 0)?;
        let (parts, lengths) = (Vec::new(), Vec::new());
        Ok(Self { field, parts, tail, len: 0, lengths, axes: None, seen: 0, reduced })
    }

    fn read_all(mut self, values: &Bound<PyAny>) -> Result<(Grid, Reduced)> {
        let _visit = Visit::begin(values.py());
        if !Grid::is_sequence(values)? {
            return Err(wrong_type("a sequence", values));
        }
        self.read_sequence(values, 0)?;
        self.close_tail()?;
        let shape: Vec<_> = self.lengths.into_iter().flatten().collect();
        shape::size(&shape)?;
        let vector = words::joined(&self.field.core, self.parts)?;
        Ok((Grid { vector, shape }, self.reduced.unwrap_or_default()))
    }

    fn read(&mut self, value: &Bound<PyAny>, depth: usize) -> Result<()> {
        park_if_ending(value.py());
        self.seen += 1;
        if self.seen.is_multiple_of(VALUES_BETWEEN_LOOKS) {
            value.py().check_signals()?;
            Grid::affordable_size(&self.field.core, &[self.len])?;
            // What grows may double.
            reserve_copies(2, &self.tail)?;
            reserve(self.reduced.as_ref().map_or(0, Vec::len), 2 * size_of::<(usize, BigInt)>())?;
        }
        if Grid::is_sequence(value)? {
            return self.read_sequence(value, depth);
        }
        self.place(depth, &[])?;
        let (element, written) = gate::element_as_written(self.field, value)?;
        if let (Some(reduced), Some(n)) = (&mut self.reduced, written)
            && (n < BigInt::ZERO || n.magnitude() >= self.field.core.order())
        {
            reduced.push((self.len, n));
        }
        self.len += 1;
        Ok(self.tail.push(&element)?)
    }

    fn read_sequence(&mut self, values: &Bound<PyAny>, depth: usize) -> Result<()> {
        let py = values.py();
        if let Ok(array) = values.cast::<PyArray>() {
            return self.append(array.get().grid.embedded(py, self.field)?, depth);
        }
        if forms::is_plain_list(values) {
            return self.read_items(values, depth);
        }
        galois::check_entries(self.field, values)?;
        let values = forms::entries(values)?;
        if let Some(grid) = read_buffer(self.field, &values)? {
            return self.append(grid, depth);
        }
        if self.reduced.is_none() && gate::is_bytes(&values)? {
            let message = "a byte from p up is reduced, and not split into digits: for bits use \
                           numpy.unpackbits, and for one entry in each byte pass list(data)";
            warn(py, message)?;
        }
        match values.getattr_opt(intern!(py, "tolist"))? {
            Some(method) => self.read_items(&method.call0()?, depth),
            None => self.read_items(&values, depth),
        }
    }

    fn read_items(&mut self, values: &Bound<PyAny>, depth: usize) -> Result<()> {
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
        for item in values.try_iter()? {
            self.read(&item?, depth + 1)?;
            len += 1;
        }
        if *self.lengths[depth].get_or_insert(len) == len { Ok(()) } else { Err(uneven()) }
    }

    /// Fails unless entries of this `shape` fit at this depth.
    fn place(&mut self, depth: usize, shape: &[usize]) -> Result<()> {
        let axes = depth + shape.len();
        if axes < self.lengths.len() || *self.axes.get_or_insert(axes) != axes {
            return Err(uneven());
        }
        self.lengths.resize(axes, None);
        let mut pairs = self.lengths[depth..].iter_mut().zip(shape);
        let fits = pairs.all(|(known, &len)| *known.get_or_insert(len) == len);
        if fits { Ok(()) } else { Err(uneven()) }
    }

    fn append(&mut self, grid: Grid, depth: usize) -> Result<()> {
        self.place(depth, &grid.shape)?;
        self.close_tail()?;
        self.len += grid.vector.len();
        if depth > 0 {
            Grid::affordable_size(&self.field.core, &[self.len])?;
        }
        self.parts.push(grid.vector);
        Ok(())
    }

    fn close_tail(&mut self) -> Result<()> {
        if !self.tail.is_empty() {
            let empty = Vector::zeros(&self.field.core, 0)?;
            self.parts.push(Arc::new(mem::replace(&mut self.tail, empty)));
        }
        Ok(())
    }
}
