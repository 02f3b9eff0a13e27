//! The discrete Fourier transform along the last axis of an array.

use ff_core::{Control, Element, Field, Refusal, Vector, integers};
use normalbasis::PolyRing;
use normalbasis::poly::Ntt;
use pyo3::prelude::*;

use super::field::PyField;
use super::gate;
use super::grid::Grid;
use super::poly::PyPoly;
use crate::support::job::Job;
use crate::support::memory::require_memory;
use crate::support::operator::Outcome;

/// The copies of an array that exist at once, at most.
const COPIES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Inverse,
}

fn is_word_prime(field: &Field) -> bool {
    field.presentation().is_none() && field.layout().width() == 1
}

/// The values of each row of `len` coefficients at the powers of `root`.
fn values(
    rows: &Vector,
    len: usize,
    root: &Element,
    polys: &PolyRing,
    control: &Control,
) -> ff_core::Result<Vector> {
    let field = rows.field();
    if len.is_power_of_two() {
        let ntt = Ntt::with_root(root, len)?;
        if is_word_prime(field) {
            let mut residues = rows.to_index_vec()?;
            residues
                .chunks_mut(len)
                .try_for_each(|row| control.check().and(ntt.forward_u64(row)))?;
            return Vector::from_index_slice(field, &residues);
        }
        let mut elements: Vec<_> = rows.iter().collect();
        elements.chunks_mut(len).try_for_each(|row| control.check().and(ntt.forward(row)))?;
        return Vector::from_elements(field, elements);
    }
    if !root.pow(len).is_one()
        || !integers::factor(&len.into())?.is_order(|k| Ok(root.pow(k).is_one()))?
    {
        return Err(Refusal::WrongOrder.into());
    }
    let points: Vec<_> =
        std::iter::successors(Some(field.one()), |w| Some(w * root)).take(len).collect();
    let mut elements: Vec<_> = rows.iter().collect();
    for row in elements.chunks_mut(len) {
        row.clone_from_slice(&polys.from_elements(row)?.evaluate_many_with(&points, control)?);
    }
    Vector::from_elements(field, elements)
}

pub fn transform<'py>(
    field: &Bound<'py, PyField>,
    grid: Grid,
    root: Option<&Bound<PyAny>>,
    direction: Direction,
) -> Outcome<'py> {
    let core = field.get().core.clone();
    let len = grid.shape[grid.shape.len() - 1];
    let units = core.order() - 1u8;
    if len == 0 || (&units % len).bits() > 0 {
        return Err(ff_core::Error::from(Refusal::NoRootOfUnity).into());
    }
    let root = match root {
        Some(root) => gate::element(field.get(), root)?,
        None => PyField::primitive_element(field, None, None)?
            .power(field.py(), (units / len).into())?,
    };
    let is_plain = is_word_prime(&core) && len.is_power_of_two();
    let entry = size_of_val(root.words()) + if is_plain { 0 } else { size_of::<Element>() };
    require_memory(grid.vector.len(), COPIES * entry)?;
    let polys = field.get().polys.clone();
    let steps = PyPoly::euclid_steps(field.get(), grid.vector.len());
    let transformed = Job::sized(field.py(), steps).run(move |control| {
        let vector = if direction == Direction::Forward {
            values(&grid.vector, len, &root, &polys, control)?
        } else {
            let inverse = root.inverse().or(Err(ff_core::Error::from(Refusal::WrongOrder)))?;
            let multiples = values(&grid.vector, len, &inverse, &polys, control)?;
            multiples.scaled(&core.integer(len).inverse()?, control)?
        };
        Ok(Grid::new(vector, grid.shape))
    })?;
    transformed.into_python(field)
}
