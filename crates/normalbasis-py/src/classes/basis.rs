//! `Basis`.

use std::sync::Arc;

use ff_core::{Element, Field};
use normalbasis::poly::FieldBasis;
use normalbasis::{Basis, Matrix, NestedBasis, PolyRing};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::array::PyArray;
use super::coordinates;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::Result;
use crate::support::job::{Job, Reporter, Steps};
use crate::support::operator::Outcome;

/// Any basis of a field. `GF.basis` and `GF.nested_basis` make one.
///
/// >>> F = GF(2, modulus="x^3 + x + 1")
/// >>> F.basis(["1", "x + 1", "x^2 + x"]).to_basis(F("x^2")).tolist()
/// [1, 1, 1]
#[pyclass(frozen, name = "Basis", module = "normalbasis")]
pub struct PyBasis {
    /// The field.
    #[pyo3(get)]
    field: Py<PyField>,
    /// The field of the coordinates.
    #[pyo3(get)]
    scalars: Py<PyField>,
    elements: Grid,
    to_power: Arc<Matrix>,
    to_basis: Arc<Matrix>,
    /// The normal elements of a nested basis.
    steps: Option<Grid>,
    /// Whether this is the dual of the nested basis.
    is_dual: bool,
}

/// Any of these bases, as the library sees one.
struct Matrices {
    field: Field,
    to_power: Arc<Matrix>,
    to_basis: Arc<Matrix>,
}

impl FieldBasis for Matrices {
    fn spanned_field(&self) -> &Field {
        &self.field
    }

    fn coordinate_ring(&self) -> &PolyRing {
        self.to_power.ring()
    }

    fn element_matrix(&self) -> ff_core::Result<&Matrix> {
        Ok(&self.to_power)
    }

    fn coordinate_matrix(&self) -> ff_core::Result<&Matrix> {
        Ok(&self.to_basis)
    }
}

impl PyBasis {
    pub fn listed(
        field: &Bound<PyField>,
        elements: Vec<Element>,
        progress: Reporter,
    ) -> Result<Self> {
        let residues: Vec<_> =
            elements.iter().map(|element| field.get().residue(element)).collect();
        let extension = field.get().extension.clone();
        let job = Job::long(field.py()).reporting(progress);
        let basis = job.run(move |control| Ok(Basis::new(&extension, &residues, control)?))?;
        Ok(Self {
            field: field.clone().unbind(),
            scalars: PyField::scalars(field).unbind(),
            elements: Grid::list(&field.get().core, &elements)?,
            to_power: Arc::new(basis.to_power_matrix().clone()),
            to_basis: Arc::new(basis.to_basis_matrix().clone()),
            steps: None,
            is_dual: false,
        })
    }

    pub fn nested(field: &Bound<PyField>, steps: Vec<Element>, progress: Reporter) -> Result<Self> {
        let core = field.get().core.clone();
        let job = Job::long(field.py()).reporting(progress);
        let basis = job.run(move |control| Ok(NestedBasis::new(&core, &steps, control)?))?;
        Ok(Self {
            field: field.clone().unbind(),
            scalars: PyField::bottom(field).unbind(),
            elements: Grid::list(basis.field(), basis.elements())?,
            to_power: Arc::new(basis.to_power_matrix().clone()),
            to_basis: Arc::new(basis.to_nested_matrix().clone()),
            steps: Some(Grid::list(basis.field(), basis.steps())?),
            is_dual: false,
        })
    }

    /// The field and the steps, if this is a nested basis.
    pub fn chain(&self) -> Option<(ff_core::Field, Vec<Element>)> {
        Some((self.field.get().core.clone(), self.steps.as_ref()?.vector.iter().collect()))
    }

    fn conversions<'a, 'py>(&self, py: Python<'py>, count: usize) -> Job<'a, 'py> {
        Job::sized(py, count as Steps * self.degree() as Steps * self.field.get().product_steps())
    }

    /// The method of the field that made this basis, and its argument.
    fn recipe(&self, py: Python) -> (&'static str, PyArray) {
        let array = |grid: &Grid| PyArray::new(self.field.bind(py), grid.clone());
        self.steps
            .as_ref()
            .map_or_else(|| ("basis", self.elements(py)), |steps| ("nested_basis", array(steps)))
    }
}

#[pymethods]
impl PyBasis {
    /// The number of elements in the basis.
    #[getter]
    fn degree(&self) -> usize {
        self.elements.vector.len()
    }

    /// The array of the elements of the basis.
    fn elements(&self, py: Python) -> PyArray {
        PyArray::new(self.field.bind(py), self.elements.clone())
    }

    /// The coordinates of an element, or of each element of an array along a new last axis.
    fn to_basis<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<'py> {
        let elements = Grid::read_value(self.field.get(), value)?;
        let matrix = self.to_basis.clone();
        let job = self.conversions(value.py(), elements.vector.len());
        let found =
            job.run(move |control| coordinates::of_elements(&elements, &matrix, control))?;
        found.into_python(self.scalars.bind(value.py()))
    }

    /// The element with these coordinates, or the array of one for each row.
    ///
    /// An `Array` starts with coordinate 0. A list needs an `order`: "low" if it does too, else "high".
    #[pyo3(signature = (coordinates, *, order=None))]
    fn to_power<'py>(&self, coordinates: &Bound<'py, PyAny>, order: Option<&str>) -> Outcome<'py> {
        let py = coordinates.py();
        let grid = coordinates::read(self.scalars.get(), coordinates, order, self.degree())?;
        let field = self.field.get().core.clone();
        let matrix = self.to_power.clone();
        let job = self.conversions(py, grid.vector.len() / self.degree());
        let found =
            job.run(move |control| coordinates::to_elements(&field, &grid, &matrix, control))?;
        found.into_python(self.field.bind(py))
    }

    /// The dual basis: the trace of its element i times element j of this one is 1 for i == j, and
    /// otherwise 0.
    #[pyo3(signature = (*, progress=None))]
    fn dual(&self, py: Python, progress: Reporter) -> Result<Self> {
        let matrices = Matrices {
            field: self.field.get().core.clone(),
            to_power: self.to_power.clone(),
            to_basis: self.to_basis.clone(),
        };
        let (elements, to_power, to_basis) =
            Job::long(py).reporting(progress).run(move |control| {
                let elements = Grid::list(&matrices.field, &matrices.dual_elements(control)?)?;
                let ring = matrices.to_power.ring();
                let identity = Matrix::identity(ring, matrices.dimension())?;
                let to_power =
                    coordinates::of_elements(&elements, &identity, control)?.to_matrix(ring)?;
                Ok((elements, to_power.clone(), to_power.inverse(control)?))
            })?;
        Ok(Self {
            field: self.field.clone_ref(py),
            scalars: self.scalars.clone_ref(py),
            elements,
            to_power: Arc::new(to_power),
            to_basis: Arc::new(to_basis),
            steps: self.steps.clone(),
            is_dual: self.steps.is_some() && !self.is_dual,
        })
    }

    /// The matrix whose row i is element i of this basis in the power basis.
    fn to_power_matrix<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        Grid::from_matrix(&self.to_power)?.into_python(self.scalars.bind(py))
    }

    /// The inverse of `to_power_matrix`.
    fn to_basis_matrix<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        Grid::from_matrix(&self.to_basis)?.into_python(self.scalars.bind(py))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.elements == other.elements
    }

    fn __hash__(&self, py: Python) -> Result<u64> {
        self.elements(py).__hash__()
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        let (method, argument) = self.recipe(py);
        let dual = if self.is_dual { ".dual()" } else { "" };
        Ok(format!("{}.{method}({}){dual}", self.field.get().__repr__(), argument.literal()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let (method, argument) = self.recipe(py);
        let make = self.field.bind(py).getattr(method)?;
        Ok(if self.is_dual {
            (make.call1((argument,))?.getattr("dual")?, ()).into_pyobject(py)?
        } else {
            (make, (argument,)).into_pyobject(py)?
        })
    }
}
