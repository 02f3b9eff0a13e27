//! The shapes of arrays, by NumPy's rules. Entries are stored with the last index running fastest.

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PySlice, PyTuple};

use super::error::{LimitError, Result, bad_shape, warn, wrong_type};
use super::forms;
use super::integers::{self, Count};
use super::shutdown::Visit;

pub const MAX_AXES: usize = 32;
/// It bounds the product of the nonzero lengths, so that no product of lengths can wrap.
const MAX_ENTRIES: u64 = if usize::BITS > 32 { 1 << 32 } else { 1 << 27 };

/// The number of entries, if the shape is within the limits.
pub fn size(shape: &[usize]) -> Result<usize> {
    let bound = shape.iter().fold(1u64, |product, &len| product.saturating_mul(len.max(1) as u64));
    if shape.len() > MAX_AXES || bound > MAX_ENTRIES {
        let limits = format!("an array has at most {MAX_AXES} axes and {MAX_ENTRIES} entries");
        return Err(LimitError::new_err(limits).into());
    }
    Ok(shape.iter().product())
}

/// A shape from one length or from several.
pub fn read(value: &Bound<PyAny>) -> Result<Vec<usize>> {
    if !forms::is_sequence(value)? {
        return Ok(vec![value.extract::<Count>()?.0]);
    }
    let lengths = lengths(value)?.into_iter().map(|len| Ok(len.extract::<Count>()?.0));
    let shape = lengths.collect::<Result<Vec<_>>>()?;
    size(&shape).map(|_| shape)
}

/// The items of a sequence, as far as a shape may have them and one more.
fn lengths<'py>(value: &Bound<'py, PyAny>) -> Result<Vec<Bound<'py, PyAny>>> {
    let _visit = Visit::begin(value.py());
    let lengths = if forms::is_plain_list(value) { value } else { &forms::entries(value)? };
    Ok(lengths.try_iter()?.take(MAX_AXES + 1).collect::<PyResult<_>>()?)
}

/// A shape of this many `entries`, from a sequence or from separate lengths. One length may be -1, for what
/// the others leave.
pub fn fitted<'py>(
    first: &Bound<'py, PyAny>,
    more: &Bound<'py, PyTuple>,
    entries: usize,
) -> Result<Vec<usize>> {
    let given = if more.is_empty() && forms::is_sequence(first)? {
        lengths(first)?
    } else {
        [first.clone()].into_iter().chain(more).collect()
    };
    let (mut shape, mut open) = (Vec::new(), None);
    for len in given {
        if open.is_none() && integers::read(&len)? == (-1).into() {
            open = Some(shape.len());
            shape.push(1);
        } else {
            shape.push(len.extract::<Count>()?.0);
        }
    }
    if let Some(axis) = open {
        let len = entries.checked_div(size(&shape)?);
        shape[axis] = len.ok_or_else(|| bad_shape("beside a length of 0, -1 may be any length"))?;
    }
    ff_core::Error::check_size("entries", entries, size(&shape)?)?;
    Ok(shape)
}

/// The shape to which both stretch.
pub fn broadcast(a: &[usize], b: &[usize]) -> Result<Vec<usize>> {
    let from_end = |shape: &[usize], i| shape.iter().rev().nth(i).copied().unwrap_or(1);
    let len = |i| match (from_end(a, i), from_end(b, i)) {
        (len, 1) | (1, len) => Ok(len),
        (left, right) if left == right => Ok(left),
        _ => Err(bad_shape(format!("the shapes {a:?} and {b:?} do not broadcast"))),
    };
    let shape = (0..a.len().max(b.len())).rev().map(len).collect::<Result<Vec<_>>>()?;
    size(&shape).map(|_| shape)
}

/// The position that `index` names among `len`. A negative one counts from the end.
pub fn position(index: &Bound<PyAny>, len: usize) -> Result<usize> {
    if index.is_instance_of::<PyBool>() {
        let message = "a bool is read as the position 0 or 1, and not as a mask: `==` and `!=` \
                       compare whole arrays. To select entries, use A[A.equal(value)]";
        warn(index.py(), message)?;
    }
    let index = integers::read(index)?;
    let position = usize::try_from(if index < 0.into() { &index + len } else { index.clone() });
    let outside =
        || PyIndexError::new_err(format!("the index {index} is outside a length of {len}"));
    Ok(position.ok().filter(|&position| position < len).ok_or_else(outside)?)
}

#[derive(Clone, Copy)]
struct Axis {
    len: usize,
    stride: isize,
}

/// Some of the entries of an array, as an array of their own.
pub struct View {
    start: usize,
    axes: Vec<Axis>,
}

impl View {
    pub fn whole(shape: &[usize]) -> Self {
        let axis =
            |(i, &len)| Axis { len, stride: shape[i + 1..].iter().product::<usize>() as isize };
        Self { start: 0, axes: shape.iter().enumerate().map(axis).collect() }
    }

    pub fn shape(&self) -> Vec<usize> {
        self.axes.iter().map(|axis| axis.len).collect()
    }

    pub fn transposed(mut self) -> Self {
        self.axes.reverse();
        self
    }

    pub fn with_first(mut self, axis: usize) -> Self {
        self.axes[..=axis].rotate_right(1);
        self
    }

    /// The whole array, with its last axis running backwards.
    pub fn mirrored(mut self) -> Self {
        if let Some(axis) = self.axes.last_mut() {
            self.start += axis.len.saturating_sub(1) * axis.stride.unsigned_abs();
            axis.stride = -axis.stride;
        }
        self
    }

    /// The entries, repeated to fill a `shape` that [`broadcast`] gave.
    pub fn stretched(self, shape: &[usize]) -> Self {
        let mut own = self.axes.iter().rev();
        let axis =
            |&len| *own.next().filter(|axis| axis.len == len).unwrap_or(&Axis { len, stride: 0 });
        let mut axes: Vec<_> = shape.iter().rev().map(axis).collect();
        axes.reverse();
        Self { axes, ..self }
    }

    /// What an integer or a slice for each of the first axes selects.
    pub fn selected(self, keys: &[Bound<PyAny>]) -> Result<Self> {
        if keys.len() > self.axes.len() {
            return Err(PyIndexError::new_err("there are more indices than axes").into());
        }
        let mut start = self.start as isize;
        let mut axes = Vec::new();
        for (key, axis) in keys.iter().zip(&self.axes) {
            if let Ok(slice) = key.cast::<PySlice>() {
                let range = slice.indices(axis.len as isize)?;
                let step = if range.slicelength > 1 { range.step } else { 0 };
                start += range.start.max(0) * axis.stride;
                axes.push(Axis { len: range.slicelength, stride: step * axis.stride });
            } else if key.hasattr("__index__")? {
                start += position(key, axis.len)? as isize * axis.stride;
            } else {
                return Err(wrong_type("an integer, a slice or an array of indices", key));
            }
        }
        axes.extend(&self.axes[keys.len()..]);
        Ok(Self { start: start as usize, axes })
    }

    /// Where each entry is stored, in order.
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        let mut next = self.start as isize;
        let mut counters = vec![0; self.axes.len()];
        (0..self.shape().iter().product()).map(move |_: usize| {
            let position = next as usize;
            for (counter, axis) in counters.iter_mut().zip(&self.axes).rev() {
                *counter += 1;
                next += axis.stride;
                if *counter < axis.len {
                    break;
                }
                *counter = 0;
                next -= axis.stride * axis.len as isize;
            }
            position
        })
    }
}
