//! The one way in for the texts, integers and lists that name elements and polynomials.
//!
//! The library's [`Gate`] holds the rules that the command shares. Only those for Python's own types
//! are here. A reading that released programs may rely on is kept with a warning, and any other refused.

use std::sync::Arc;

use ff_core::{BigInt, BigUint, Element};
use normalbasis::poly::parse::{self, Gate, Order, Reading, Role};
use normalbasis::{Poly, PolyRing};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyMemoryView, PyString};

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use super::field_arguments::with_variable;
use super::grid::Grid;
use super::poly::PyPoly;
use super::{galois, grid_input};
use crate::support::error::{Result, bad_argument, bad_shape, warn, wrong_type};
use crate::support::job::{Job, Steps};
use crate::support::memory::reserve;
use crate::support::operator::{Outcome, not_implemented};
use crate::support::shutdown::Visit;
use crate::support::{forms, integers};

/// The products that reading one character may take, as in a power.
const PRODUCTS_FOR_A_CHARACTER: Steps = 16.0;
/// The bytes that a parsed character takes, at most, in tokens and terms.
const BYTES_FOR_A_CHARACTER: usize = 64;

pub fn gate(order: Option<Order>) -> Gate {
    order.map_or(Gate::new(), |order| Gate::new().with_order(order))
}

pub fn accept<T>(py: Python, reading: Reading<T>) -> Result<T> {
    let mut warning = None;
    let value = reading.accept(|text| warning = Some(text));
    warning.map_or(Ok(()), |warning| warn(py, &warning))?;
    Ok(value)
}

fn parse<T: Send + 'static>(
    field: &PyField,
    text: &Bound<PyString>,
    read: impl FnOnce(&str) -> Result<T> + Send + 'static,
) -> Result<T> {
    let py = text.py();
    let text = text.to_str()?;
    reserve(text.len(), BYTES_FOR_A_CHARACTER)?;
    let steps = text.len() as Steps * PRODUCTS_FOR_A_CHARACTER * field.power_steps();
    let text = text.to_owned();
    Job::sized(py, steps).run(move |_| read(&text))
}

/// The order of a field, as an integer or as an expression.
pub fn field_order(q: &Bound<PyAny>) -> Result<BigInt> {
    match q.cast::<PyString>() {
        Ok(text) => Ok(parse::integer(text.to_str()?)?),
        Err(_) => integers::read(q),
    }
}

/// The exponent of `**`. An element has `__index__`, but its integer is no exponent.
pub fn exponent(exponent: &Bound<PyAny>) -> Result<BigInt> {
    if exponent.is_instance_of::<PyElement>() {
        return Err(wrong_type("an integer", exponent));
    }
    integers::read(exponent)
}

/// The bits of normal coordinates, or at a port. `is_meant` says whether those of an element will do.
pub fn bits(value: &Bound<PyAny>, is_meant: impl FnOnce(&Element) -> bool) -> Result<BigUint> {
    if value.cast::<PyElement>().is_ok_and(|element| !is_meant(&element.get().value)) {
        let message = "the integer of this element is read as bits in another basis or field: \
                       convert it first, as to_bits does, or write int(a) if those bits are meant";
        warn(value.py(), message)?;
    }
    integers::read_natural(value, "a pattern of bits")
}

/// The element that an element, its integer or a text names.
pub fn element(field: &PyField, value: &Bound<PyAny>) -> Result<Element> {
    Ok(element_as_written(field, value)?.0)
}

/// [`element`], with the integer that named it, if one did.
pub fn element_as_written(
    field: &PyField,
    value: &Bound<PyAny>,
) -> Result<(Element, Option<BigInt>)> {
    if let Ok(element) = value.cast::<PyElement>() {
        return Ok((field.core.embed(&element.get().value)?, None));
    }
    if let Ok(text) = value.cast::<PyString>() {
        return Ok((element_of_text(field, text, None)?, None));
    }
    let is_int = value.is_instance_of::<PyInt>();
    let n = if is_int { integers::read(value) } else { foreign_integer(field, value) }?;
    Ok((accept(value.py(), Gate::new().element(&field.core, &n)?)?, Some(n)))
}

fn foreign_integer(field: &PyField, value: &Bound<PyAny>) -> Result<BigInt> {
    let py = value.py();
    let _visit = Visit::begin(py);
    galois::check_entries(field, value)?;
    galois::check_polynomial(field, value)?;
    forms::refuse_masked(value)?;
    if forms::is_sequence(value)? {
        return Err(wrong_type("one element (several make an array)", value));
    }
    // An array with no axes, as galois makes of an element, has no `__index__` above 64 bits.
    if let Some(item) = value.getattr_opt(intern!(py, "item"))? {
        return integers::read(&item.call0()?);
    }
    if !value.hasattr(intern!(py, "__index__"))? {
        return Err(wrong_type("an element, an integer or a text", value));
    }
    integers::read(value)
}

fn element_of_text(
    field: &PyField,
    text: &Bound<PyString>,
    order: Option<Order>,
) -> Result<Element> {
    let core = field.core.clone();
    accept(text.py(), parse(field, text, move |text| Ok(gate(order).element(&core, text)?))?)
}

/// What calling a field gives: an [`element`], or the one with a list of coefficients.
pub fn element_in_order(
    field: &Bound<PyField>,
    value: &Bound<PyAny>,
    order: Option<Order>,
) -> Result<Element> {
    if let Ok(text) = value.cast::<PyString>() {
        return element_of_text(field.get(), text, order);
    }
    if Grid::is_sequence(value)? {
        let scalars = PyField::scalars(field);
        let coordinates = coefficients(scalars.get(), value, order, Role::Term)?;
        return Ok(field.get().core.from_coordinates(&coordinates)?);
    }
    let (element, written) = element_as_written(field.get(), value)?;
    if written.is_some() && field.get().base.is_some() {
        warn_of_idle_order(value.py(), order)?;
    }
    Ok(element)
}

fn warn_of_idle_order(py: Python, order: Option<Order>) -> Result<()> {
    if order != Some(Order::Low) {
        return Ok(());
    }
    warn(py, "order='low' does not reverse an integer, whose last digit is the constant term")
}

/// The other operand of an operator, if it is an element or an integer.
pub fn operand(field: &PyField, value: &Bound<PyAny>) -> Result<Option<Element>> {
    if let Ok(element) = value.cast::<PyElement>() {
        return Ok(Some(field.core.embed(&element.get().value)?));
    }
    if !forms::is_integer(value)? {
        return Ok(None);
    }
    let n = integers::read(value)?;
    if field.base.is_some() && n.magnitude() >= field.core.characteristic() {
        return Err(bad_argument(
            "beside an element of an extension, an integer n from p up has two readings: write \
             F(n) for the element with that integer, or F.integer(n) for 1 + ... + 1",
        ));
    }
    Ok(Some(field.core.integer(n)))
}

/// Whether it is an array of NumPy, of pandas or of their like.
pub fn is_foreign_array(value: &Bound<PyAny>) -> Result<bool> {
    Ok(!value.is_instance_of::<PyArray>()
        && value.get_type().hasattr(intern!(value.py(), "__array__"))?)
}

/// Leaves an operator to `other`, unless that is an array which would compute with integers.
pub fn no_operand<'py>(other: &Bound<'py, PyAny>) -> Outcome<'py> {
    if is_foreign_array(other)? {
        let wanted = "a value of the field (F.array makes one, and A.to_numpy() gives integers)";
        return Err(wrong_type(wanted, other));
    }
    not_implemented(other.py())
}

/// The other operand of `own`, if it is a polynomial or a constant. A constant gets its variable.
pub fn polynomial_operand(
    own: &PyPoly,
    value: &Bound<PyAny>,
    role: Role,
) -> Result<Option<Arc<Poly>>> {
    if let Ok(other) = value.cast::<PyPoly>().map(Bound::get) {
        own.field.get().core.check_same(other.value.base())?;
        return Ok(Some(other.value.clone()));
    }
    let Some(constant) = operand(own.field.get(), value)? else { return Ok(None) };
    let ring = own.value.ring();
    Ok(Some(Arc::new(if value.is_instance_of::<PyElement>() {
        ring.constant(&constant)?
    } else {
        accept(value.py(), Gate::new().polynomial(role, ring, &integers::read(value)?)?)?
    })))
}

/// The ring whose variable suits a result of these polynomials. A constant names no variable.
pub fn shared_ring<'a>(
    py: Python,
    first: &'a Poly,
    others: impl IntoIterator<Item = &'a Poly>,
) -> Result<&'a PolyRing> {
    let mut named = first;
    for other in others {
        accept(py, Gate::new().operands(named, other))?;
        if named.len() <= 1 && other.len() > 1 {
            named = other;
        }
    }
    Ok(named.ring())
}

/// The polynomial that a `Poly`, a text or a list names. A modulus over `F_2` may be an integer.
pub fn polynomial(
    field: &PyField,
    value: &Bound<PyAny>,
    role: Role,
    order: Option<Order>,
    variable: Option<&str>,
) -> Result<Poly> {
    let py = value.py();
    let ring = with_variable(&field.polys, variable)?;
    let poly = if let Ok(poly) = value.cast::<PyPoly>().map(Bound::get) {
        field.reserve_words(poly.value.len(), 2)?;
        if *poly.value.base() != *field.core {
            return Ok(ring.embed(&poly.value)?);
        }
        Poly::clone(&poly.value)
    } else if let Ok(text) = value.cast::<PyString>() {
        // To name the variable is to say that a text without it is a constant.
        let role = if role == Role::Subject && variable.is_some() { Role::Term } else { role };
        polynomial_of_text(field, &ring, text, role, order)?
    } else if role == Role::Modulus && field.core.is_gf2() && value.is_instance_of::<PyInt>() {
        let bits = BigInt::from(integers::read_natural(value, "a modulus")?);
        warn_of_idle_order(py, order)?;
        accept(py, Gate::new().polynomial(role, &ring, &bits)?)?
    } else if Grid::is_sequence(value)? {
        let grid = in_order(field, value, order, role)?;
        field.reserve_words(grid.vector.len(), 2)?;
        ring.from_words(grid.vector.to_rows(grid.vector.len())?)
    } else {
        return Err(wrong_type("a text, a Poly or a list of coefficients", value));
    };
    Ok(if variable.is_some() { ring.embed(&poly)? } else { poly })
}

/// `GF.poly` also makes the constants among other terms, so it warns of one that a subject cannot be.
/// A constant in a generator x is refused in every role, as it has always been.
fn polynomial_of_text(
    field: &PyField,
    ring: &PolyRing,
    text: &Bound<PyString>,
    role: Role,
    order: Option<Order>,
) -> Result<Poly> {
    let ring = ring.clone();
    let (reading, refusal) = parse(field, text, move |text| {
        let is_x_taken = ring.variable() != "x" && parse::mentions(text, "x");
        let read = |role| gate(order).polynomial(role, &ring, text);
        match read(if role == Role::Modulus && is_x_taken { Role::Subject } else { role }) {
            Err(ff_core::Error::Syntax { cause, .. }) if role == Role::Subject && !is_x_taken => {
                Ok((read(Role::Term)?, Some(cause)))
            }
            reading => Ok((reading?, None)),
        }
    })?;
    match refusal {
        Some(cause) => warn(text.py(), &cause).map(|()| reading.accept(drop)),
        None => accept(text.py(), reading),
    }
}

/// Some elements, whose order is not that of coefficients.
pub fn elements(field: &PyField, values: &Bound<PyAny>) -> Result<Vec<Element>> {
    let grid = Grid::read(field, values)?;
    one_axis(&grid)?;
    grid.elements()
}

fn coefficients(
    field: &PyField,
    values: &Bound<PyAny>,
    order: Option<Order>,
    role: Role,
) -> Result<Vec<Element>> {
    in_order(field, values, order, role)?.elements()
}

fn one_axis(grid: &Grid) -> Result<()> {
    if grid.shape.len() == 1 { Ok(()) } else { Err(bad_shape("expected one list of elements")) }
}

pub fn in_order(
    field: &PyField,
    values: &Bound<PyAny>,
    order: Option<Order>,
    role: Role,
) -> Result<Grid> {
    let grid = coefficient_rows(field, values, order, role)?;
    one_axis(&grid).map(|()| grid)
}

/// Coefficients or coordinates along the last axis, from index 0 up.
pub fn coefficient_rows(
    field: &PyField,
    values: &Bound<PyAny>,
    order: Option<Order>,
    role: Role,
) -> Result<Grid> {
    let py = values.py();
    let (grid, reduced) = grid_input::read_as_written(field, values)?;
    let order = order.ok_or(ff_core::Error::UnknownListOrder)?;
    if is_bytes(values)? {
        check_bytes_as_coefficients(py, field, &grid, order, !reduced.is_empty())?;
    } else if !reduced.is_empty() {
        reserve(grid.vector.len(), 2 * size_of::<BigInt>())?;
        let mut list: Vec<BigInt> = grid.vector.iter().map(|entry| entry.index().into()).collect();
        reduced.into_iter().for_each(|(position, n)| list[position] = n);
        if order == Order::High {
            list.reverse();
        }
        drop(accept(py, Gate::new().polynomial(role, &field.polys, &list[..])?)?);
    }
    if order == Order::Low { Ok(grid) } else { grid.gather(grid.view().mirrored()) }
}

/// Whether it holds raw bytes, which may as well be the bytes of one integer.
pub fn is_bytes(value: &Bound<PyAny>) -> Result<bool> {
    let py = value.py();
    let holder = match value.cast::<PyMemoryView>() {
        Ok(view) if view.getattr(intern!(py, "itemsize"))?.eq(1)? => view.getattr("obj")?,
        _ => value.clone(),
    };
    Ok(holder.is_instance_of::<PyBytes>() || holder.is_instance_of::<PyByteArray>())
}

/// A byte is read as one coefficient. Over `F_2` it may hold eight, and over `F_p` a part of one.
fn check_bytes_as_coefficients(
    py: Python,
    field: &PyField,
    grid: &Grid,
    order: Order,
    is_reduced: bool,
) -> Result<()> {
    const ADVICE: &str = "for the bytes of an integer use int.from_bytes, and for one coefficient \
                          in each byte pass list(data)";
    if is_reduced && field.core.is_gf2() {
        return Err(bad_argument(format!("a byte above 1 is no coefficient over GF(2): {ADVICE}")));
    }
    let constant = if order == Order::Low { 0 } else { grid.vector.len().saturating_sub(1) };
    let is_constant = grid.vector.iter().enumerate().all(|(i, c)| i == constant || c.is_zero());
    let has_room = *field.core.order() > u8::MAX.into();
    if is_reduced || !(is_constant || has_room) {
        warn(py, &format!("each byte is read as one coefficient: {ADVICE}"))?;
    }
    Ok(())
}
