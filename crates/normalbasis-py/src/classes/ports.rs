//! The argument that says what the ports of a circuit hold.

use ff_core::{Control, Element, Field};
use normalbasis::{BitOrder, NestedBasis};
use normalbasis_circuit::PortBasis;
use pyo3::prelude::*;

use super::basis::PyBasis;
use super::field::PyField;
use super::normal_basis::PyNormalBasis;
use crate::support::error::{Result, bad_argument, wrong_type};
use crate::support::job::Job;
use crate::support::names::Named;

pub enum Ports<'a> {
    Power(Field),
    Normal(&'a PyNormalBasis, BitOrder),
    Nested(Field, Vec<Element>, BitOrder),
}

impl<'a> Ports<'a> {
    pub fn read(basis: &'a Bound<PyAny>, bit_order: Option<&str>) -> Result<Self> {
        let order = BitOrder::if_named(bit_order)?;
        if let Ok(field) = basis.cast::<PyField>() {
            if order == Some(BitOrder::MostSignificantFirst) {
                return Err(bad_argument(
                    "in a field, bit i of a port belongs to x^i, so bit_order is not 'msb'",
                ));
            }
            return Ok(Self::Power(field.get().core.clone()));
        }
        let order =
            || order.ok_or_else(|| bad_argument("coordinates need a bit_order: 'msb' or 'lsb'"));
        if let Ok(normal) = basis.cast::<PyNormalBasis>() {
            return Ok(Self::Normal(normal.get(), order()?));
        }
        match basis.cast::<PyBasis>().ok().and_then(|basis| basis.get().chain()) {
            Some((field, steps)) => Ok(Self::Nested(field, steps, order()?)),
            None => Err(wrong_type("a field, a normal basis or a nested basis", basis)),
        }
    }

    pub fn run<R: Send + 'static>(
        self,
        job: Job,
        work: impl FnOnce(&PortBasis, &Control) -> Result<R> + Clone + Send + 'static,
    ) -> Result<R> {
        match self {
            Self::Power(field) => job.run(move |control| work(&PortBasis::Power(field), control)),
            Self::Normal(normal, order) => normal.basis.run(job, move |basis, control| {
                work(&PortBasis::Normal(basis.clone(), order), control)
            }),
            Self::Nested(field, steps, order) => job.run(move |control| {
                work(&PortBasis::Nested(NestedBasis::new(&field, &steps, control)?, order), control)
            }),
        }
    }
}
