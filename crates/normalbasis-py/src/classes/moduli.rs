//! The iterator over the irreducible or the primitive polynomials of one degree.

use normalbasis::poly::Moduli;
use pyo3::prelude::*;

use super::field::PyField;
use super::poly::PyPoly;
use crate::support::error::Result;
use crate::support::job::{Job, Steps};

/// An iterator over polynomials. `GF.irreducible_polynomials` and `GF.primitive_polynomials` make one.
#[pyclass(name = "_Moduli", module = "normalbasis._native")]
pub struct PyModuli {
    pub moduli: Moduli,
    pub field: Py<PyField>,
    pub degree: usize,
}

#[pymethods]
impl PyModuli {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> Result<Option<PyPoly>> {
        let field = self.field.get();
        // A whole family of candidates may fail, so only a small field gives quick work.
        let candidates = (field.core.order().bits() as Steps).exp2() * self.degree as Steps;
        let steps = candidates * (self.degree as Steps).powi(2) * field.power_steps();
        // An interrupted search leaves the iterator as it was.
        let mut moduli = self.moduli.clone();
        let next;
        (next, self.moduli) =
            Job::sized(py, steps).run(move |control| Ok((moduli.next_with(control)?, moduli)))?;
        Ok(next.map(|poly| PyPoly::new(self.field.bind(py), poly)))
    }
}
