//! Changes of basis on whole arrays, each as one matrix product. Coordinates run along the last axis.

use ff_core::{Control, Element, Field, Vector};
use normalbasis::Matrix;
use normalbasis::poly::parse::{Order, Role};
use pyo3::prelude::*;

use super::array::PyArray;
use super::field::PyField;
use super::gate;
use super::grid::{Grid, check_matrix};
use crate::support::error::Result;
use crate::support::memory::reserve;
use crate::support::names::Named;
use crate::support::shape;

/// Coordinates as an `Array`, or as sequences with their `order`.
pub fn read(
    scalars: &PyField,
    value: &Bound<PyAny>,
    order: Option<&str>,
    degree: usize,
) -> Result<Grid> {
    let own_order = value.is_instance_of::<PyArray>().then_some(Order::Low);
    let order = Order::if_named(order)?.or(own_order);
    let grid = gate::coefficient_rows(scalars, value, order, Role::Term)?;
    ff_core::Error::check_size("coordinates", degree, grid.shape[grid.shape.len() - 1])?;
    Ok(grid)
}

/// Whether the words of an element are a row of `matrix`. If not, that is over the prime field.
fn is_over_base(field: &Field, matrix: &Matrix) -> bool {
    field.presentation().is_none_or(|over| over.base() == matrix.ring().base())
}

/// The coordinates of `elements`, by the matrix that leads from the power basis.
pub fn of_elements(elements: &Grid, to_basis: &Matrix, control: &Control) -> Result<Grid> {
    let field = elements.vector.field();
    let count = elements.vector.len();
    let degree = to_basis.row_count();
    let shape = [&elements.shape[..], &[degree]].concat();
    shape::size(&shape)?;
    check_matrix(to_basis.ring(), count, degree)?;
    let rows = if is_over_base(field, to_basis) {
        Matrix::from_words(to_basis.ring(), count, degree, elements.vector.to_rows(1)?)
    } else {
        Matrix::from_digits(field, &elements.elements()?)?
    };
    Ok(Grid::from_matrix(&rows.mul_with(to_basis, control)?)?.reshaped(shape))
}

/// The elements of `field` with these `coordinates`, by the matrix that leads to the power basis.
pub fn to_elements(
    field: &Field,
    coordinates: &Grid,
    to_power: &Matrix,
    control: &Control,
) -> Result<Grid> {
    let rows = coordinates.to_rows(to_power.ring())?.mul_with(to_power, control)?;
    let vector = if is_over_base(field, to_power) {
        reserve(rows.row_count(), Vector::element_size(field))?;
        Vector::from_rows(field, rows.words(), rows.row_count(), 1)?
    } else {
        reserve(rows.row_count(), size_of::<Element>() + 3 * Vector::element_size(field))?;
        Vector::from_elements(field, rows.to_elements(field)?)?
    };
    Ok(Grid::new(vector, coordinates.shape[..coordinates.shape.len() - 1].to_vec()))
}
