//! `RingBasis`.

use std::sync::Arc;

use ff_core::Element;
use normalbasis::poly::parse::Order;
use normalbasis::{FindOptions, GaloisBasis};
use pyo3::prelude::*;

use super::element::PyRingElement;
use super::input;
use super::ring::PyRing;
use crate::support::error::Result;
use crate::support::job::{Job, Reporter};
use crate::support::names::Named;

/// A normal basis of a Galois ring: the conjugates of one element. `Ring.normal_basis` makes one.
///
/// >>> R = Ring(4, modulus="y^3 + y + 1")
/// >>> B = R.normal_basis()
/// >>> a = R("2*y + 1")
/// >>> B.to_power(B.to_normal(a), order="low") == a
/// True
#[pyclass(frozen, eq, hash, name = "RingBasis", module = "normalbasis")]
pub struct PyRingBasis {
    value: Arc<GaloisBasis>,
    /// The ring.
    #[pyo3(get)]
    ring: Py<PyRing>,
}

impl PartialEq for PyRingBasis {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl std::hash::Hash for PyRingBasis {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.value.normal_element().hash(state);
    }
}

impl PyRingBasis {
    pub fn build(
        ring: &Bound<PyRing>,
        generator: Option<Element>,
        progress: Reporter,
    ) -> Result<Self> {
        let galois = ring.get().galois(ring.py())?;
        let value = Job::long(ring.py()).reporting(progress).run(move |control| {
            let find =
                || GaloisBasis::find(&galois, &FindOptions::new().with_control(control.clone()));
            let basis =
                GaloisBasis::with_control(&galois, &generator.map_or_else(find, Ok)?, control)?;
            // All long work is then done under this control.
            basis.coordinate_matrix()?;
            Ok(Arc::new(basis))
        })?;
        Ok(Self { value, ring: ring.clone().unbind() })
    }

    /// Runs work of about this many `products` of a vector with a matrix.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        products: usize,
        work: impl FnOnce(&GaloisBasis) -> normalbasis::Result<T> + Send + 'static,
    ) -> Result<T> {
        let basis = self.value.clone();
        Job::sized(py, products as f64 * self.ring.get().product_steps())
            .run(move |_| Ok(work(&basis)?))
    }
}

#[pymethods]
impl PyRingBasis {
    /// The normal element.
    #[getter]
    fn generator(&self, py: Python) -> PyRingElement {
        PyRingElement::new(self.ring.bind(py), self.value.normal_element().clone())
    }

    /// The elements of the basis. Each is the image of the one before under the Frobenius automorphism.
    fn elements(&self, py: Python) -> Result<Vec<PyRingElement>> {
        Ok(PyRing::wrap_all(self.ring.bind(py), self.run(py, 1, GaloisBasis::basis_elements)?))
    }

    /// The coordinates of an element, with coordinate 0 first.
    fn to_normal(&self, value: &Bound<PyAny>) -> Result<Vec<PyRingElement>> {
        let (py, a) = (value.py(), input::element(self.value.ring(), value, None)?);
        let coordinates = self.run(py, 1, move |basis| basis.coordinates_of(&a))?;
        Ok(PyRing::wrap_all(&PyRing::scalars(self.ring.bind(py))?, coordinates))
    }

    /// The element with these coordinates. `order` is "low" if coordinate 0 comes first.
    #[pyo3(signature = (coordinates, *, order))]
    fn to_power(&self, coordinates: &Bound<PyAny>, order: &str) -> Result<PyRingElement> {
        let py = coordinates.py();
        let listed = input::elements(self.value.ring().prime_ring(), coordinates)?;
        let coordinates = input::in_order(listed, Some(Order::named(order)?))?;
        let a = self.run(py, 1, move |basis| basis.linear_combination(&coordinates))?;
        Ok(PyRingElement::new(self.ring.bind(py), a))
    }

    /// The dual basis under the trace.
    fn dual(&self, py: Python) -> Result<Self> {
        Self::build(self.ring.bind(py), Some(self.run(py, 1, GaloisBasis::dual)?), None)
    }

    /// The rows of coordinates of the generator times each element of the basis.
    fn multiplication_table(&self, py: Python) -> Result<Vec<Vec<PyRingElement>>> {
        let table = self.run(py, self.value.ring().degree(), GaloisBasis::multiplication_table)?;
        Ok(PyRing::wrap_rows(&PyRing::scalars(self.ring.bind(py))?, &table))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyAny>, (PyRingElement,))> {
        Ok((self.ring.bind(py).getattr("normal_basis")?, (self.generator(py),)))
    }

    fn __repr__(&self) -> String {
        format!("<{}>", self.value)
    }
}
