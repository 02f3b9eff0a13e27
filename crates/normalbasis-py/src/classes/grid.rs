//! The entries of an array with its shape, free of Python so that they can go to other threads.

use std::sync::Arc;

use ff_core::{Control, Element, Field, Vector};
use normalbasis::{Matrix, PolyRing};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use crate::support::error::{Result, bad_shape};
use crate::support::memory::{require_memory, reserve, reserve_copies};
use crate::support::operator::{Operator, Outcome};
use crate::support::shape::{self, View};

/// With no axes it is one element.
#[derive(Clone, PartialEq)]
pub struct Grid {
    pub vector: Arc<Vector>,
    pub shape: Vec<usize>,
}

/// Fails if a matrix of this shape is above the limits or the budget.
pub fn check_matrix(ring: &PolyRing, rows: usize, cols: usize) -> Result<()> {
    let layout = ring.base().layout();
    shape::size(&[rows, cols])?;
    let words = layout.checked_words(layout.capacity(layout.words(cols).saturating_mul(rows)))?;
    layout.checked_words(rows.max(cols))?;
    require_memory(words, size_of::<u64>())
}

impl Grid {
    pub fn new(vector: Vector, shape: Vec<usize>) -> Self {
        Self { vector: Arc::new(vector), shape }
    }

    pub fn single(field: &Field, element: Element) -> Result<Self> {
        Ok(Self::new(Vector::from_elements(field, [element])?, Vec::new()))
    }

    pub fn list(field: &Field, elements: &[Element]) -> Result<Self> {
        Ok(Self::new(Vector::from_elements(field, elements)?, vec![elements.len()]))
    }

    /// The number of entries, if they fit the budget.
    pub fn affordable_size(field: &Field, shape: &[usize]) -> Result<usize> {
        let size = shape::size(shape)?;
        require_memory(size, Vector::element_size(field)).map(|()| size)
    }

    /// An empty vector, if there is room for it to reach this length by doubling.
    pub fn growing(field: &Field, len: usize) -> Result<Vector> {
        reserve(len, 2 * Vector::element_size(field))?;
        Ok(Vector::zeros(field, 0)?)
    }

    /// Fails if there is no room to make a vector from `len` integers of `size` bytes.
    pub fn reserve_for_indices(field: &Field, len: usize, size: usize) -> Result<()> {
        let entry = Vector::element_size(field);
        // Unless the bytes are the entries, they are widened to words first.
        reserve(len, if size == 1 && entry == 1 { 1 } else { size_of::<u64>() + 2 * entry })
    }

    /// The integers of the entries, if there is room for Python to copy them too.
    pub fn index_bytes(&self) -> Result<Vec<u8>> {
        reserve(self.vector.len(), 2 * Vector::index_size(self.vector.field()))?;
        Ok(self.vector.to_index_bytes())
    }

    /// The element, if there are no axes.
    pub fn as_single(&self) -> Option<Element> {
        if self.shape.is_empty() { self.vector.get(0) } else { None }
    }

    pub fn elements(&self) -> Result<Vec<Element>> {
        Self::elements_of(&self.vector)
    }

    pub fn elements_of(vector: &Vector) -> Result<Vec<Element>> {
        require_memory(vector.len(), size_of::<Element>() + Vector::element_size(vector.field()))?;
        Ok(vector.iter().collect())
    }

    /// An `Array`, or with no axes an `Element`.
    pub fn into_python<'py>(self, field: &Bound<'py, PyField>) -> Outcome<'py> {
        Ok(match self.as_single() {
            Some(element) => PyElement::new(field, element).into_bound_py_any(field.py()),
            None => PyArray::new(field, self).into_bound_py_any(field.py()),
        }?)
    }

    pub fn reshaped(&self, shape: Vec<usize>) -> Self {
        Self { vector: self.vector.clone(), shape }
    }

    pub fn view(&self) -> View {
        View::whole(&self.shape)
    }

    pub fn gather(&self, view: View) -> Result<Self> {
        let shape = view.shape();
        Self::affordable_size(self.vector.field(), &shape)?;
        Ok(Self::new(self.vector.gather(view.positions())?, shape))
    }

    fn stretched(&self, shape: &[usize]) -> Result<Self> {
        if self.shape == shape {
            return Ok(self.clone());
        }
        let Some(outer) = shape.strip_suffix(&self.shape[..]) else {
            return self.gather(self.view().stretched(shape));
        };
        Self::affordable_size(self.vector.field(), shape)?;
        Ok(Self::new(self.vector.repeated(outer.iter().product())?, shape.to_vec()))
    }

    /// The operator on each pair of entries, after both are stretched to `shape`.
    pub fn combine(
        &self,
        operator: Operator,
        right: &Self,
        shape: &[usize],
        control: &Control,
    ) -> Result<Self> {
        let operation = match (operator, self.as_single(), right.as_single()) {
            (Operator::Div, ..) => {
                reserve_copies(1, &right.vector)?;
                let inverses = Self::new(right.vector.inverses(control)?, right.shape.clone());
                return self.combine(Operator::Mul, &inverses, shape, control);
            }
            (Operator::Mul, None, Some(factor)) => {
                reserve_copies(1, &self.vector)?;
                return Ok(Self::new(self.vector.scaled(&factor, control)?, shape.to_vec()));
            }
            (Operator::Mul, Some(_), None) => return right.combine(operator, self, shape, control),
            (Operator::Mul, ..) => Vector::mul,
            (Operator::Add, ..) => Vector::add,
            (Operator::Sub, ..) => Vector::sub,
        };
        let (left, right) = (self.stretched(shape)?.vector, right.stretched(shape)?.vector);
        reserve_copies(1, &left)?;
        Ok(Self::new(operation(&left, &right, control)?, shape.to_vec()))
    }

    pub fn from_matrix(matrix: &Matrix) -> Result<Self> {
        let field = Field::try_from(matrix.ring().base())?;
        let rows = matrix.row_count();
        let cols = matrix.column_count();
        Self::affordable_size(&field, &[rows, cols])?;
        Ok(Self::new(Vector::from_rows(&field, matrix.words(), rows, cols)?, vec![rows, cols]))
    }

    pub fn to_matrix(&self, ring: &PolyRing) -> Result<Matrix> {
        if self.shape.len() != 2 {
            return Err(bad_shape(format!(
                "a matrix has 2 axes, but the shape is {:?}",
                self.shape
            )));
        }
        self.to_rows(ring)
    }

    /// The matrix whose rows run along the last axis.
    pub fn to_rows(&self, ring: &PolyRing) -> Result<Matrix> {
        let (&cols, leading) =
            self.shape.split_last().ok_or_else(|| bad_shape("expected an array"))?;
        let rows = leading.iter().product();
        check_matrix(ring, rows, cols)?;
        Ok(Matrix::from_words(ring, rows, cols, self.vector.to_rows(cols)?))
    }

    /// The right side of a product or of a system: a matrix, or with one axis a column.
    pub fn to_columns(&self, ring: &PolyRing) -> Result<Matrix> {
        match self.shape[..] {
            [len] => self.reshaped(vec![len, 1]).to_rows(ring),
            _ => self.to_matrix(ring),
        }
    }
}
