//! Chinese remainders, and circulants and resultants over the integers and over `Z/m`.

use ff_core::BigInt;
use normalbasis::poly::parse::Order;
use normalbasis::{Poly, circdet, padic};
use pyo3::prelude::*;

use super::input;
use super::poly::PyRingPoly;
use crate::classes::gate;
use crate::support::error::{Result, bad_argument, bad_shape, wrong_type};
use crate::support::job::{Job, Reporter};
use crate::support::names::Named;
use crate::support::operator::Outcome;
use crate::support::{forms, integers};

pub fn write_signed<'py>(py: Python<'py>, n: &BigInt) -> Outcome<'py> {
    let magnitude = integers::write(py, n.magnitude())?;
    Ok(if *n < BigInt::ZERO { magnitude.neg()? } else { magnitude })
}

/// The least natural number with these `residues` modulo the `moduli`, which need not be coprime. Raises
/// `NoSolutionError` if there is none.
///
/// >>> chinese_remainder([2, 3, 2], [3, 5, 7])
/// 23
#[pyfunction]
pub fn chinese_remainder<'py>(residues: &Bound<'py, PyAny>, moduli: &Bound<PyAny>) -> Outcome<'py> {
    let py = residues.py();
    let (residues, moduli) =
        (input::list(residues, input::integer)?, input::list(moduli, input::integer)?);
    if residues.len() != moduli.len() {
        return Err(bad_shape("each residue needs one modulus"));
    }
    let (x, _) = Job::long(py)
        .run(move |_| Ok(padic::chinese_remainder(residues.into_iter().zip(moduli))?))?;
    integers::write(py, &x)
}

/// Polynomials over the integers, each a list of coefficients or one integer.
fn entries(values: &Bound<PyAny>, order: Order) -> Result<Vec<Vec<BigInt>>> {
    input::list(values, |entry| match forms::is_plain_list(entry) {
        true => input::in_order(input::list(entry, input::integer)?, Some(order)),
        false => Ok(vec![input::integer(entry)?]),
    })
}

fn over_integers<'py>(
    py: Python<'py>,
    order: Order,
    progress: Reporter,
    work: impl FnOnce(&circdet::Options) -> ff_core::Result<Vec<BigInt>> + Send + 'static,
) -> Result<Vec<Bound<'py, PyAny>>> {
    let job = Job::long(py).reporting(progress);
    let mut value =
        job.run(move |control| Ok(work(&circdet::Options::new().with_control(control.clone()))?))?;
    value.resize(value.len().max(1), BigInt::ZERO);
    input::in_order(value, Some(order))?.iter().map(|c| write_signed(py, c)).collect()
}

/// The determinant over the integers of the circulant with this first `row`. An entry is an integer, or the
/// list of the coefficients of a polynomial. The answer is such a list, and `order` is that of all of them.
///
/// >>> integer_circulant_determinant([[1, 0], 1, 1], order="high")
/// [1, 0, -3, 2]
#[pyfunction]
#[pyo3(signature = (row, *, order, progress=None))]
pub fn integer_circulant_determinant<'py>(
    row: &Bound<'py, PyAny>,
    order: &str,
    progress: Reporter,
) -> Result<Vec<Bound<'py, PyAny>>> {
    let (py, order) = (row.py(), Order::named(order)?);
    let row = entries(row, order)?;
    over_integers(py, order, progress, move |options| {
        circdet::integers::determinant_with(&row, options)
    })
}

/// The resultant in z over the integers of `h` and the polynomial with these `coefficients`. Both list
/// the coefficients of the powers of z, each an entry as for `integer_circulant_determinant`.
///
/// >>> integer_resultant([1, 0, 0, 0, 1], [1, 2], order="high")
/// [17]
#[pyfunction]
#[pyo3(signature = (h, coefficients, *, order, progress=None))]
pub fn integer_resultant<'py>(
    h: &Bound<'py, PyAny>,
    coefficients: &Bound<PyAny>,
    order: &str,
    progress: Reporter,
) -> Result<Vec<Bound<'py, PyAny>>> {
    let (py, order) = (h.py(), Order::named(order)?);
    let read = |list| input::in_order(entries(list, order)?, Some(order));
    let (h, a) = (read(h)?, input::in_order(entries(coefficients, order)?, Some(order))?);
    over_integers(py, order, progress, move |options| {
        match h.iter().all(|entry| entry.len() == 1) {
            true => circdet::integers::resultant_with(&h.concat(), &a, options),
            false => circdet::integers::bivariate_resultant_with(&h, &a, options),
        }
    })
}

/// Runs `work` on a list of `RingPoly` in one variable.
fn over_ring(
    polys: &Bound<PyAny>,
    progress: Reporter,
    work: impl FnOnce(Vec<Poly>, &circdet::Options) -> Result<Poly> + Send + 'static,
) -> Result<PyRingPoly> {
    let py = polys.py();
    let read = |f: &Bound<PyAny>| {
        Ok(f.cast::<PyRingPoly>().map_err(|_| wrong_type("a RingPoly", f))?.clone().unbind())
    };
    let polys = input::list(polys, read)?;
    let first = polys.first().ok_or_else(|| bad_argument("the list is empty"))?.get();
    let ring = gate::shared_ring(py, &first.value, polys.iter().map(|f| &*f.get().value))?.clone();
    let values = polys.iter().map(|f| Poly::clone(&f.get().value)).collect();
    let value = Job::long(py).reporting(progress).run(move |control| {
        Ok(ring.embed(&work(values, &circdet::Options::new().with_control(control.clone()))?)?)
    })?;
    Ok(PyRingPoly::new(first.ring.bind(py), value))
}

/// The determinant of the circulant whose first `row` is these polynomials over the integers modulo m.
///
/// >>> t = Ring(12).poly("t")
/// >>> ring_circulant_determinant([t**0, -t])
/// 11*t^2 + 1
#[pyfunction]
#[pyo3(signature = (row, *, progress=None))]
pub fn ring_circulant_determinant(row: &Bound<PyAny>, progress: Reporter) -> Result<PyRingPoly> {
    over_ring(row, progress, |row, options| Ok(circdet::determinant_with(&row, options)?))
}

/// As `resultant`, for polynomials over the integers modulo m.
///
/// >>> R = Ring(12)
/// >>> ring_resultant(R.poly("z^2 - 2"), [R.poly("t"), R.poly("3")], order="low")
/// t^2 + 6
#[pyfunction]
#[pyo3(signature = (h, coefficients, *, order, progress=None))]
pub fn ring_resultant(
    h: &Bound<PyRingPoly>,
    coefficients: &Bound<PyAny>,
    order: &str,
    progress: Reporter,
) -> Result<PyRingPoly> {
    let (h, order) = (h.get().value.clone(), Order::named(order)?);
    over_ring(coefficients, progress, move |a, options| {
        Ok(circdet::resultant_with(&h, &input::in_order(a, Some(order))?, options)?)
    })
}
