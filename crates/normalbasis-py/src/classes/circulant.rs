//! Determinants and inverses of circulants, and resultants and discriminants in two variables.

use ff_core::Vector;
use normalbasis::poly::parse::Order;
use normalbasis::{Poly, circdet};
use pyo3::prelude::*;

use super::array::PyArray;
use super::field::PyField;
use super::gate;
use super::grid::Grid;
use super::poly::PyPoly;
use crate::support::error::{Result, bad_argument, bad_shape};
use crate::support::job::{Job, Reporter};
use crate::support::names::Named;
use crate::support::operator::Outcome;

/// The polynomials, all in their one variable.
fn values(py: Python, polys: &[Bound<PyPoly>]) -> Result<Vec<Poly>> {
    let values = polys.iter().map(|poly| &*poly.get().value);
    let Some(first) = polys.first().map(Bound::get) else { return Ok(Vec::new()) };
    let ring = gate::shared_ring(py, &first.value, values.clone())?;
    first.field.get().reserve_words(values.clone().map(Poly::len).sum(), 1)?;
    let renamed = |poly| {
        first.field.get().core.check_same(Poly::base(poly))?;
        Ok(ring.embed(poly)?)
    };
    values.map(renamed).collect()
}

/// The determinant of the circulant whose first row is these polynomials. Each next row shifts right.
///
/// `method` names a route, as on the command line. All give the same answer.
///
/// >>> x = GF(7).poly("x")
/// >>> circulant_determinant([x, x + 1, x**0])
/// 2*x^3 + 2
#[pyfunction]
#[pyo3(signature = (row, *, method="auto", progress=None))]
pub fn circulant_determinant(
    py: Python,
    row: Vec<Bound<PyPoly>>,
    method: &str,
    progress: Reporter,
) -> Result<PyPoly> {
    let options = circdet::Options::new().with_method(circdet::Method::named(method)?);
    let field = row.first().ok_or_else(|| bad_argument("the row is empty"))?.get().field.bind(py);
    let entries = values(py, &row)?;
    let determinant = Job::long(py).reporting(progress).run(move |control| {
        Ok(circdet::determinant_with(&entries, &options.with_control(control.clone()))?)
    })?;
    Ok(PyPoly::new(field, determinant))
}

/// The coefficients from that of `z**0` on.
fn ascending(mut coefficients: Vec<Poly>, order: &str) -> Result<Vec<Poly>> {
    if Order::named(order)? == Order::High {
        coefficients.reverse();
    }
    Ok(coefficients)
}

fn field_of<'a, 'py>(polys: &'a [Bound<'py, PyPoly>]) -> Result<&'a Bound<'py, PyField>> {
    let first = polys.first().ok_or_else(|| bad_argument("there are no coefficients"))?;
    Ok(first.get().field.bind(first.py()))
}

/// The resultant in z of `h` and the polynomial whose `coefficients` are polynomials in a second
/// variable. `h` is a polynomial in z, or such a list too. `order` is "low" if the coefficient of `z**0`
/// comes first, and "high" if it comes last.
///
/// >>> F = GF(7)
/// >>> t = F.poly("t")
/// >>> resultant(F.poly("z^2 - 2"), [t, t**0], order="low")
/// t^2 + 5
/// >>> resultant([t, t**0], [t**0, t], order="low")
/// 6*t^2 + 1
#[pyfunction]
#[pyo3(signature = (h, coefficients, *, order, method="auto", progress=None))]
pub fn resultant<'py>(
    py: Python<'py>,
    h: &Bound<'py, PyAny>,
    coefficients: Vec<Bound<'py, PyPoly>>,
    order: &str,
    method: &str,
    progress: Reporter,
) -> Result<PyPoly> {
    let options = circdet::Options::new().with_method(circdet::Method::named(method)?);
    let job = Job::long(py).reporting(progress);
    if let Ok(h) = h.cast::<PyPoly>() {
        let entries = ascending(values(py, &coefficients)?, order)?;
        let modulus = h.get().value.clone();
        let value = job.run(move |control| {
            Ok(circdet::resultant_with(&modulus, &entries, &options.with_control(control.clone()))?)
        })?;
        return Ok(PyPoly::new(h.get().field.bind(py), value));
    }
    let h: Vec<Bound<PyPoly>> = h.extract()?;
    let field = field_of(&h)?;
    let mut first = values(py, &[&h[..], &coefficients].concat())?;
    let second = ascending(first.split_off(h.len()), order)?;
    let first = ascending(first, order)?;
    let value = job.run(move |control| {
        let options = options.with_control(control.clone());
        Ok(circdet::bivariate_resultant_with(&first, &second, &options)?)
    })?;
    Ok(PyPoly::new(field, value))
}

/// The discriminant in z of the polynomial with these `coefficients`, which are as for `resultant`.
///
/// >>> t = GF(7).poly("t")
/// >>> discriminant([t**0, t, t**0], order="high")
/// t^2 + 3
#[pyfunction]
#[pyo3(signature = (coefficients, *, order, method="auto", progress=None))]
pub fn discriminant(
    py: Python,
    coefficients: Vec<Bound<PyPoly>>,
    order: &str,
    method: &str,
    progress: Reporter,
) -> Result<PyPoly> {
    let options = circdet::Options::new().with_method(circdet::Method::named(method)?);
    let field = field_of(&coefficients)?;
    let entries = ascending(values(py, &coefficients)?, order)?;
    let value = Job::long(py).reporting(progress).run(move |control| {
        Ok(circdet::discriminant_with(&entries, &options.with_control(control.clone()))?)
    })?;
    Ok(PyPoly::new(field, value))
}

/// The first row of the inverse of the circulant with this first row.
///
/// >>> [hex(a) for a in circulant_inverse(GF(2**8).array([2, 3, 1, 1]))]
/// ['0xe', '0xb', '0xd', '0x9']
#[pyfunction]
#[pyo3(signature = (row, *, progress=None))]
pub fn circulant_inverse<'py>(row: &Bound<'py, PyArray>, progress: Reporter) -> Outcome<'py> {
    let field = row.get().field.bind(row.py());
    let Grid { vector, shape } = row.get().grid.clone();
    let [size] = shape[..] else { return Err(bad_shape("a row has one axis")) };
    let polys = field.get().polys.clone();
    field.get().reserve_words(size, 3)?;
    let inverse = Job::long(row.py()).reporting(progress).run(move |control| {
        let inverse = circdet::inverse(&polys.from_words(vector.to_rows(size)?), size, control)?;
        Ok(Vector::from_rows(vector.field(), &inverse.padded_words(size), 1, size)?)
    })?;
    Grid::new(inverse, shape).into_python(field)
}
