//! Logarithms and powers on whole arrays, and the factors that a caller gives for work on the units.

use ff_core::{BigInt, BigUint, Control, Element, FieldElement, Vector};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList};

use super::array::PyArray;
use super::field::PyField;
use super::gate;
use super::grid::Grid;
use crate::support::error::{Result, bad_shape, wrong_type};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::{require_memory, reserve};
use crate::support::operator::Outcome;
use crate::support::shape::{self, MAX_AXES, View};
use crate::support::shutdown::Visit;
use crate::support::{forms, integers};

/// The integers between two looks at the signals and at the budget.
const INTEGERS_BETWEEN_LOOKS: usize = 1 << 12;

/// Nested sequences of plain integers, with their shape.
struct Integers {
    values: Vec<BigInt>,
    shape: Vec<usize>,
}

impl Integers {
    fn read(value: &Bound<PyAny>) -> Result<Self> {
        let _visit = Visit::begin(value.py());
        let mut values = Vec::new();
        let shape = Self::append(value, 0, &mut values)?;
        shape::size(&shape).map(|_| Self { values, shape })
    }

    /// Returns the shape of what it appends.
    fn append(value: &Bound<PyAny>, depth: usize, values: &mut Vec<BigInt>) -> Result<Vec<usize>> {
        let py = value.py();
        if !Grid::is_sequence(value)? {
            values.push(gate::exponent(value)?);
            if values.len().is_multiple_of(INTEGERS_BETWEEN_LOOKS) {
                py.check_signals()?;
                require_memory(values.len(), 2 * size_of::<BigInt>())?;
            }
            return Ok(Vec::new());
        }
        let has_field = value.is_instance_of::<PyArray>()
            || value.get_type().hasattr(intern!(py, "irreducible_poly"))?;
        if has_field || gate::is_bytes(value)? {
            return Err(wrong_type("plain integers", value));
        }
        if depth == MAX_AXES {
            return Err(bad_shape(format!("the sequences are nested more than {MAX_AXES} deep")));
        }
        let mut items = forms::entries(value)?;
        if let Some(method) = items.getattr_opt(intern!(py, "tolist"))? {
            items = method.call0()?;
        }
        let (mut len, mut inner) = (0, None);
        for item in items.try_iter()? {
            let shape = Self::append(&item?, depth + 1, values)?;
            if *inner.get_or_insert_with(|| shape.clone()) != shape {
                return Err(bad_shape("the sequences differ in length or in depth"));
            }
            len += 1;
        }
        Ok([vec![len], inner.unwrap_or_default()].concat())
    }
}

/// The argument `factors`.
pub struct GivenFactors(Vec<BigUint>);

pub fn with_factors(control: &Control, factors: Option<GivenFactors>) -> Control {
    control.clone().with_factors(factors.map(|given| given.0).unwrap_or_default())
}

impl FromPyObject<'_, '_> for GivenFactors {
    type Error = PyErr;

    fn extract(value: Borrowed<PyAny>) -> PyResult<Self> {
        let Integers { values, shape } = Integers::read(&value)?;
        if shape.len() != 1 {
            return Err(wrong_type("one list of factors", &value).into());
        }
        Ok(Self(values.into_iter().map(|factor| factor.into_parts().1).collect()))
    }
}

/// Each entry to the power of its own exponent, after both are stretched to one shape.
pub fn powers<'py>(
    field: &Bound<'py, PyField>,
    bases: Grid,
    exponents: &Bound<PyAny>,
) -> Outcome<'py> {
    let Integers { values, shape: own } = Integers::read(exponents)?;
    let shape = shape::broadcast(&bases.shape, &own)?;
    let size = Grid::affordable_size(&field.get().core, &shape)?;
    require_memory(size, size_of::<BigInt>())?;
    let bits = values.iter().map(BigInt::bits).max().unwrap_or(0);
    let steps = bits as Steps * field.get().product_steps() + field.get().power_steps();
    let powers = Job::sized(field.py(), steps * size as Steps).run(move |control| {
        let bases = bases.gather(bases.view().stretched(&shape))?;
        let positions = View::whole(&own).stretched(&shape).positions();
        let exponents: Vec<_> = positions.map(|i| values[i].clone()).collect();
        Ok(Grid::new(bases.vector.powers_by(&exponents, control)?, shape))
    })?;
    powers.into_python(field)
}

/// The arguments of `log`.
pub struct Logarithm<'a, 'py> {
    pub base: Option<&'a Bound<'py, PyAny>>,
    pub factors: Option<GivenFactors>,
    pub progress: Reporter<'a, 'py>,
}

impl<'py> Logarithm<'_, 'py> {
    /// Runs `work` on the base, which by default is the primitive element.
    fn run<T: Send + 'static>(
        self,
        field: &Bound<PyField>,
        work: impl FnOnce(&Element, &Control) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let base = self.base.map(|base| gate::element(field.get(), base)).transpose()?;
        let (core, extension) = (field.get().core.clone(), field.get().extension.clone());
        let factors = self.factors;
        Job::long(field.py()).reporting(self.progress).run(move |control| {
            let control = &with_factors(control, factors);
            let base = match base {
                Some(base) => base,
                None => {
                    let residue = extension.primitive_element(control)?;
                    core.element_from_words(&residue.padded_words(extension.degree()))
                }
            };
            Ok(work(&base, control)?)
        })
    }

    pub fn of_element(self, field: &Bound<'py, PyField>, a: Element) -> Outcome<'py> {
        let k = self.run(field, move |base, control| a.logarithm_with(base, control))?;
        integers::write(field.py(), &k)
    }

    /// As NumPy's array: of `int64`, or of Python's integers where the field is too large for that.
    pub fn of_array(self, field: &Bound<'py, PyField>, grid: Grid) -> Outcome<'py> {
        let py = field.py();
        let numpy = {
            let _visit = Visit::begin(py);
            py.import(intern!(py, "numpy"))?
        };
        let Grid { vector, shape } = grid;
        reserve(vector.len(), 2 * size_of::<BigUint>() + Vector::element_size(vector.field()))?;
        let (constructor, values, dtype) = if i64::try_from(vector.field().order()).is_ok() {
            let found: Vec<i64> =
                self.run(field, move |base, control| vector.logarithms(base, control))?;
            let bytes = found.into_iter().map(i64::to_ne_bytes).collect::<Vec<_>>();
            ("frombuffer", PyByteArray::new(py, bytes.as_flattened()).into_any(), "int64")
        } else {
            let found = self.run(field, move |base, control| vector.logarithms(base, control))?;
            let items = found.iter().map(|k| integers::write(py, k)).collect::<Result<Vec<_>>>()?;
            ("array", PyList::new(py, items)?.into_any(), "object")
        };
        let _visit = Visit::begin(py);
        Ok(numpy.call_method1(constructor, (values, dtype))?.call_method1("reshape", (shape,))?)
    }
}
