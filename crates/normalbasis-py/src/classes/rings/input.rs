//! The way in for what names elements, polynomials and matrices over a ring, through the library's `Gate`.

use ff_core::{BigInt, Element, Ring};
use normalbasis::poly::parse::{Order, Role};
use normalbasis::{Matrix, Poly, PolyRing};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyString};

use super::element::PyRingElement;
use super::poly::PyRingPoly;
use crate::classes::element::PyElement;
use crate::classes::gate::{accept, gate};
use crate::support::error::{Result, bad_argument, wrong_type};
use crate::support::job::Job;
use crate::support::memory::require_memory;
use crate::support::operator::{Outcome, not_implemented};
use crate::support::{forms, integers};

/// Whether it is an integer and nothing else. Elements of fields have `__index__` too.
fn is_integer(value: &Bound<PyAny>) -> Result<bool> {
    if value.is_instance_of::<PyInt>() {
        return Ok(!value.is_instance_of::<PyBool>());
    }
    Ok(value.is_instance(&value.py().import("numbers")?.getattr("Integral")?)?)
}

pub fn integer(value: &Bound<PyAny>) -> Result<BigInt> {
    if is_integer(value)? { integers::read(value) } else { Err(wrong_type("an integer", value)) }
}

/// What `read` makes of each item of a list or a tuple.
pub fn list<T>(values: &Bound<PyAny>, read: impl Fn(&Bound<PyAny>) -> Result<T>) -> Result<Vec<T>> {
    if !forms::is_plain_list(values) {
        return Err(wrong_type("a list or a tuple", values));
    }
    values.try_iter()?.map(|item| read(&item?)).collect()
}

/// The items from index 0 up.
pub fn in_order<T>(mut items: Vec<T>, order: Option<Order>) -> Result<Vec<T>> {
    if order.ok_or(ff_core::Error::UnknownListOrder)? == Order::High {
        items.reverse();
    }
    Ok(items)
}

/// The other operand of an operator, if it is an element of this ring or of `Z/m` under it, or an integer.
pub fn operand(ring: &Ring, value: &Bound<PyAny>) -> Result<Option<Element>> {
    if let Ok(element) = value.cast::<PyRingElement>() {
        return Ok(Some(ring.embed(&element.get().value)?));
    }
    Ok(if is_integer(value)? { Some(ring.integer(integers::read(value)?)) } else { None })
}

/// Leaves an operator to `other`, unless that is an array or a value of a field, which would compute on.
pub fn no_operand<'py>(other: &Bound<'py, PyAny>) -> Outcome<'py> {
    if other.get_type().hasattr("__array__")? || other.hasattr("field")? {
        return Err(wrong_type("a value of the ring, or an integer", other));
    }
    not_implemented(other.py())
}

/// An [`operand`], or a text.
pub fn element(ring: &Ring, value: &Bound<PyAny>, order: Option<Order>) -> Result<Element> {
    if let Ok(text) = value.cast::<PyString>() {
        let (ring, text) = (ring.clone(), text.to_str()?.to_owned());
        let reading =
            Job::long(value.py()).run(move |_| Ok(gate(order).element(&ring, &*text)?))?;
        return accept(value.py(), reading);
    }
    operand(ring, value)?
        .ok_or_else(|| wrong_type("an element of the ring, an integer or a text", value))
}

pub fn elements(ring: &Ring, values: &Bound<PyAny>) -> Result<Vec<Element>> {
    if forms::is_plain_list(values) {
        require_memory(values.len()?, size_of::<Element>() + 8 * ring.layout().width())?;
    }
    list(values, |value| element(ring, value, None))
}

/// An element of a field.
pub fn residue(value: &Bound<PyAny>) -> Result<Element> {
    let element = value
        .cast::<PyElement>()
        .map_err(|_| wrong_type("an element of the residue field", value))?;
    Ok(element.get().value.clone())
}

/// The polynomial that a `RingPoly`, a text or a list of coefficients names.
pub fn polynomial(
    ring: &PolyRing,
    value: &Bound<PyAny>,
    role: Role,
    order: Option<Order>,
) -> Result<Poly> {
    if let Ok(poly) = value.cast::<PyRingPoly>() {
        return Ok(ring
            .with_variable(poly.get().value.ring().variable())
            .embed(&poly.get().value)?);
    } else if let Ok(text) = value.cast::<PyString>() {
        let (ring, text) = (ring.clone(), text.to_str()?.to_owned());
        let reading =
            Job::long(value.py()).run(move |_| Ok(gate(order).polynomial(role, &ring, &*text)?))?;
        return accept(value.py(), reading);
    } else if !forms::is_plain_list(value) {
        return Err(wrong_type("a text, a RingPoly or a list of coefficients", value));
    }
    Ok(ring.from_elements(&in_order(elements(ring.base(), value)?, order)?)?)
}

pub fn matrix(ring: &PolyRing, rows: &Bound<PyAny>) -> Result<Matrix> {
    let rows = list(rows, |row| elements(ring.base(), row))?;
    if rows.is_empty() {
        return Err(bad_argument("a matrix needs a row"));
    }
    Ok(Matrix::from_elements(ring, &rows)?)
}
