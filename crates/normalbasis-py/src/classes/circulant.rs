//! Determinants and inverses of circulants, and resultants in two variables.

use ff_core::Vector;
use normalbasis::poly::parse::Order;
use normalbasis::{Poly, circdet};
use pyo3::prelude::*;

use super::array::PyArray;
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

/// The resultant in z of `h(z)` and the polynomial whose `coefficients` are polynomials in a second
/// variable. `order` is "low" if that of `z**0` comes first, and "high" if it comes last.
///
/// >>> F = GF(7)
/// >>> resultant(F.poly("z^2 - 2"), [F.poly("t"), F.poly("1")], order="low")
/// t^2 + 5
#[pyfunction]
#[pyo3(signature = (h, coefficients, *, order, method="auto", progress=None))]
pub fn resultant(
    h: &Bound<PyPoly>,
    coefficients: Vec<Bound<PyPoly>>,
    order: &str,
    method: &str,
    progress: Reporter,
) -> Result<PyPoly> {
    let py = h.py();
    let options = circdet::Options::new().with_method(circdet::Method::named(method)?);
    let mut entries = values(py, &coefficients)?;
    if Order::named(order)? == Order::High {
        entries.reverse();
    }
    let modulus = h.get().value.clone();
    let value = Job::long(py).reporting(progress).run(move |control| {
        Ok(circdet::resultant_with(&modulus, &entries, &options.with_control(control.clone()))?)
    })?;
    Ok(PyPoly::new(h.get().field.bind(py), value))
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
