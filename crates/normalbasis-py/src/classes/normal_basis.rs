//! `NormalBasis` and `MultiplicationTable`.

use std::hash::{DefaultHasher, Hash, Hasher};

use ff_core::{Control, Vector};
use normalbasis::{BitOrder, Matrix, NormalBasis, Poly};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use super::grid::Grid;
use super::poly::PyPoly;
use super::{coordinates, gate, stored};
use crate::support::error::{Result, bad_shape};
use crate::support::integers;
use crate::support::job::{Job, Reporter, Steps};
use crate::support::kept::{Kept, Renew};
use crate::support::names::Named;
use crate::support::operator::Outcome;

/// The largest table that a notebook draws. Its picture takes some megabytes.
const MAX_DRAWN_ROWS: usize = 1200;

impl Renew for NormalBasis {
    fn renewed(&self, control: &Control) -> Result<Self> {
        Ok(Self::with_control(self.field(), self.generator(), control)?)
    }
}

/// The basis of the conjugates of a normal element b, over the field one level down, which has q
/// elements. Coordinate i belongs to `b ** (q**i)`. `GF.normal_basis` makes one.
///
/// >>> F = GF(2, modulus="x^3 + x + 1")
/// >>> B = F.normal_basis("x + 1")
/// >>> B.to_normal(F("x")).tolist(), B.complexity()
/// ([0, 1, 1], 5)
#[pyclass(frozen, name = "NormalBasis", module = "normalbasis")]
pub struct PyNormalBasis {
    pub basis: Kept<NormalBasis>,
    /// The field.
    #[pyo3(get)]
    pub field: Py<PyField>,
}

impl PyNormalBasis {
    pub fn new(field: &Bound<PyField>, generator: Poly, job: Job) -> Result<Self> {
        let extension = field.get().extension.clone();
        let build =
            move |control: &_| Ok(NormalBasis::with_control(&extension, &generator, control)?);
        Ok(Self { basis: Kept::build(job, build)?, field: field.clone().unbind() })
    }

    fn scalars<'py>(&self, py: Python<'py>) -> Bound<'py, PyField> {
        PyField::scalars(self.field.bind(py))
    }

    /// A job of `count` conversions, any of which may be the one that builds the matrices.
    fn conversions<'a, 'py>(&self, py: Python<'py>, count: usize) -> Job<'a, 'py> {
        let field = self.field.get();
        let one = self.degree() as Steps * field.product_steps();
        Job::sized(py, one * (count + self.degree()) as Steps)
    }

    fn matrix(
        &self,
        py: Python,
        progress: Reporter,
        choose: fn(&NormalBasis) -> normalbasis::Result<&Matrix>,
    ) -> Result<PyArray> {
        let job = Job::long(py).reporting(progress);
        let grid = self.basis.run(job, move |basis, _| Grid::from_matrix(choose(basis)?))?;
        Ok(PyArray::new(&self.scalars(py), grid))
    }

    fn element(&self, py: Python, residue: &Poly) -> PyElement {
        PyElement::new(self.field.bind(py), self.field.get().class(residue))
    }
}

#[pymethods]
impl PyNormalBasis {
    /// The normal element.
    #[getter]
    fn generator(&self, py: Python) -> PyElement {
        self.element(py, self.basis.value().generator())
    }

    /// The number of elements in the basis.
    #[getter]
    fn degree(&self) -> usize {
        self.field.get().extension.degree()
    }

    /// The array of the elements of the basis.
    #[pyo3(signature = (*, progress=None))]
    fn elements<'py>(&self, py: Python<'py>, progress: Reporter) -> Outcome<'py> {
        let field = self.field.get().core.clone();
        let vector = self.basis.run(Job::long(py).reporting(progress), move |basis, _| {
            Ok(Vector::from_rows(&field, basis.to_power_matrix()?.words(), basis.degree(), 1)?)
        })?;
        Grid::new(vector, vec![self.degree()]).into_python(self.field.bind(py))
    }

    /// The coordinates of an element, or of each element of an array along a new last axis.
    #[pyo3(signature = (value, *, progress=None))]
    fn to_normal<'py>(&self, value: &Bound<'py, PyAny>, progress: Reporter) -> Outcome<'py> {
        let py = value.py();
        let field = self.field.get();
        let scalars = self.scalars(py);
        let elements = Grid::read_value(field, value)?;
        let job = self.conversions(py, elements.vector.len()).reporting(progress);
        let Some(element) = elements.as_single() else {
            let convert = move |basis: &NormalBasis, control: &_| {
                coordinates::of_elements(&elements, basis.to_normal_matrix()?, control)
            };
            return self.basis.run(job, convert)?.into_python(&scalars);
        };
        let residue = field.residue(&element);
        let found = self.basis.run(job, move |basis, _| Ok(basis.to_normal(&residue)?))?;
        let n = self.degree();
        let vector =
            Vector::from_rows(&scalars.get().core, &found.as_poly().padded_words(n), 1, n)?;
        Grid::new(vector, vec![n]).into_python(&scalars)
    }

    /// The element with these coordinates, or the array of one for each row.
    ///
    /// An `Array` starts with coordinate 0. A list needs an `order`: "low" if it does too, else "high".
    #[pyo3(signature = (coordinates, *, order=None, progress=None))]
    fn to_power<'py>(
        &self,
        coordinates: &Bound<'py, PyAny>,
        order: Option<&str>,
        progress: Reporter,
    ) -> Outcome<'py> {
        let py = coordinates.py();
        let n = self.degree();
        let grid = coordinates::read(self.scalars(py).get(), coordinates, order, n)?;
        let job = self.conversions(py, grid.vector.len() / n).reporting(progress);
        let field = self.field.get().core.clone();
        let elements = self.basis.run(job, move |basis, control| {
            if grid.shape.len() > 1 {
                return coordinates::to_elements(&field, &grid, basis.to_power_matrix()?, control);
            }
            let vector = basis.field().ring().from_words(grid.vector.to_rows(n)?);
            let residue = basis.to_power(&basis.coordinates(&vector)?)?;
            Grid::single(&field, field.element_from_words(&residue.padded_words(n)))
        })?;
        elements.into_python(self.field.bind(py))
    }

    /// The coordinates over GF(2) as one integer. With `bit_order` "msb", coordinate 0 is the leftmost
    /// of its bits, as in FIPS 186, and with "lsb" the rightmost.
    fn to_bits<'py>(&self, value: &Bound<'py, PyAny>, bit_order: &str) -> Outcome<'py> {
        let order = BitOrder::named(bit_order)?;
        let residue = self.field.get().residue(&gate::element(self.field.get(), value)?);
        let job = self.conversions(value.py(), 1);
        let bits = self
            .basis
            .run(job, move |basis, _| Ok(basis.to_normal(&residue)?.to_bits(order)?))?;
        integers::write(value.py(), &bits)
    }

    /// The inverse of `to_bits`.
    #[pyo3(name = "from_bits")]
    fn element_from_bits(&self, bits: &Bound<PyAny>, bit_order: &str) -> Result<PyElement> {
        let py = bits.py();
        let order = BitOrder::named(bit_order)?;
        let bits = gate::bits(bits, |_| false)?;
        let residue = self.basis.run(self.conversions(py, 1), move |basis, _| {
            Ok(basis.to_power(&basis.coordinates_from_bits(&bits, order)?)?)
        })?;
        Ok(self.element(py, &residue))
    }

    /// The matrix whose row i is element i of this basis in the power basis.
    #[pyo3(signature = (*, progress=None))]
    fn to_power_matrix(&self, py: Python, progress: Reporter) -> Result<PyArray> {
        self.matrix(py, progress, NormalBasis::to_power_matrix)
    }

    /// The matrix whose row i is `x**i` in this basis.
    #[pyo3(signature = (*, progress=None))]
    fn to_normal_matrix(&self, py: Python, progress: Reporter) -> Result<PyArray> {
        self.matrix(py, progress, NormalBasis::to_normal_matrix)
    }

    /// The matrix whose row i is the generator times element i, in this basis.
    #[pyo3(signature = (*, progress=None))]
    fn multiplication_table(&self, py: Python, progress: Reporter) -> Result<Py<PyTable>> {
        let table = self.matrix(py, progress, NormalBasis::multiplication_table)?;
        Ok(Py::new(py, PyTable::new(py, &table)?)?)
    }

    /// The number of nonzero entries of the multiplication table.
    #[pyo3(signature = (*, progress=None))]
    fn complexity(&self, py: Python, progress: Reporter) -> Result<usize> {
        self.basis.run(Job::long(py).reporting(progress), |basis, _| Ok(basis.complexity()?))
    }

    /// The dual basis under the trace form.
    fn dual(&self, py: Python) -> Result<Self> {
        let generator = self.basis.run(Job::long(py), |basis, _| Ok(basis.dual()?))?;
        Self::new(self.field.bind(py), generator, Job::long(py))
    }

    /// Whether the basis is its own dual.
    fn is_self_dual(&self) -> bool {
        self.basis.value().is_self_dual()
    }

    /// The minimal polynomial of the generator.
    fn normal_polynomial(&self, py: Python) -> Result<PyPoly> {
        let poly = self.basis.run(Job::long(py), |basis, _| Ok(basis.normal_polynomial()?))?;
        Ok(PyPoly::new(&self.scalars(py), poly))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.field.get().core == other.field.get().core && self.basis.value() == other.basis.value()
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.basis.value().generator().hash(&mut hasher);
        hasher.finish()
    }

    fn __repr__(&self) -> String {
        format!(
            "{}.normal_basis('{}')",
            self.field.get().__repr__(),
            self.basis.value().generator()
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        stored::call(
            py,
            "_load_normal_basis",
            (&self.field, stored::record(py, self.basis.value())?),
        )
    }
}

/// A square `Array` that a notebook shows as the picture of its nonzero entries.
///
/// >>> "complexity 21" in GF(2**8).normal_basis().multiplication_table().svg()
/// True
#[pyclass(frozen, extends = PyArray, name = "MultiplicationTable", module = "normalbasis")]
pub struct PyTable;

#[pymethods]
impl PyTable {
    #[new]
    fn new(py: Python, entries: &PyArray) -> Result<PyClassInitializer<Self>> {
        if !matches!(entries.grid.shape[..], [rows, cols] if rows == cols) {
            return Err(bad_shape("a multiplication table is a square matrix"));
        }
        let array = PyArray::new(entries.field.bind(py), entries.grid.clone());
        Ok(PyClassInitializer::from(array).add_subclass(Self))
    }

    /// The picture as SVG.
    fn svg(this: &Bound<Self>) -> Result<String> {
        let array = this.as_super().get();
        let grid = array.grid.clone();
        let polys = array.field.get().polys.clone();
        let draw = move |_: &_| {
            Ok(normalbasis_circuit::table_picture(&grid.to_matrix(&polys)?).to_string())
        };
        Job::long(this.py()).run(draw)
    }

    fn _repr_svg_(this: &Bound<Self>) -> Result<Option<String>> {
        (this.len()? <= MAX_DRAWN_ROWS).then(|| Self::svg(this)).transpose()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, PyTuple>> {
        let array = this.as_super().get();
        let entries = PyArray::new(array.field.bind(this.py()), array.grid.clone());
        Ok((this.get_type(), (entries,)).into_pyobject(this.py())?)
    }
}
