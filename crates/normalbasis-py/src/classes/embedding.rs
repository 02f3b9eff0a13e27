//! `Embedding`.

use ff_core::{Control, Element};
use normalbasis::Embedding;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::array::PyArray;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::Result;
use crate::support::integers;
use crate::support::job::{Job, Reporter, Steps};
use crate::support::kept::{Kept, Renew};
use crate::support::operator::Outcome;

/// The elements of an array that are mapped in one matrix product.
const BATCH: usize = 1 << 12;

impl Renew for Embedding {
    fn renewed(&self, control: &Control) -> Result<Self> {
        Ok(Self::from_images(self.source(), self.target(), self.generator_images(), control)?)
    }
}

/// A map from one field into another that preserves sums and products. `GF.embedding` makes one.
/// Calling it maps an element, or each element of an array.
///
/// >>> sm4, aes = GF(2, modulus=0x1F5), GF(2, modulus=0x11B)
/// >>> hex(sm4.embedding(aes)(sm4(0x44)))
/// '0xe'
#[pyclass(frozen, name = "Embedding", module = "normalbasis")]
pub struct PyEmbedding {
    pub map: Kept<Embedding>,
    /// The field that is mapped.
    #[pyo3(get)]
    source: Py<PyField>,
    /// The field that it is mapped into.
    #[pyo3(get)]
    target: Py<PyField>,
}

type MapMany = fn(&Embedding, &[Element]) -> ff_core::Result<Vec<Element>>;

impl PyEmbedding {
    pub fn new(
        source: &Bound<PyField>,
        target: &Bound<PyField>,
        images: Option<Vec<Element>>,
        progress: Reporter,
    ) -> Result<Self> {
        let [from, to] = [source, target].map(|field| field.get().core.clone());
        let map = Kept::build(Job::long(source.py()).reporting(progress), move |control| {
            Ok(match images {
                Some(images) => Embedding::from_images(&from, &to, &images, control),
                None => Embedding::with_control(&from, &to, control),
            }?)
        })?;
        Ok(Self { map, source: source.clone().unbind(), target: target.clone().unbind() })
    }

    fn apply<'py>(
        &self,
        value: &Bound<'py, PyAny>,
        [from, to]: [&Py<PyField>; 2],
        many: MapMany,
    ) -> Outcome<'py> {
        let py = value.py();
        let grid = Grid::read_value(from.get(), value)?;
        let field = to.get().core.clone();
        let size = Grid::affordable_size(&field, &grid.shape)?;
        // The first preimage inverts a matrix.
        let rows = size + self.source.get().core.absolute_degree();
        let job = Job::sized(py, rows as Steps * self.target.get().power_steps());
        let images = self.map.run(job, move |map, control| {
            let mut images = Grid::growing(&field, size)?;
            let mut entries = grid.vector.iter();
            for done in (0..size).step_by(BATCH) {
                control.step("elements", done, size)?;
                let batch: Vec<_> = entries.by_ref().take(BATCH).collect();
                many(map, &batch)?.iter().try_for_each(|image| images.push(image))?;
            }
            Ok(Grid::new(images, grid.shape.clone()))
        })?;
        images.into_python(to.bind(py))
    }
}

#[pymethods]
impl PyEmbedding {
    /// The array of the images of the generators of the source, from the bottom up.
    #[getter]
    fn images(&self, py: Python) -> Result<PyArray> {
        let images = Grid::list(&self.target.get().core, self.map.value().generator_images())?;
        Ok(PyArray::new(self.target.bind(py), images))
    }

    fn __call__<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.apply(value, [&self.source, &self.target], Embedding::image_many)
    }

    /// What has this image: an element or an array. Raises `NoSolutionError` if there is none.
    fn preimage<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.apply(value, [&self.target, &self.source], Embedding::preimage_many)
    }

    /// Whether the fields have the same order.
    fn is_isomorphism(&self) -> bool {
        self.map.value().is_isomorphism()
    }

    /// The inverse of an isomorphism.
    fn inverse(&self, py: Python) -> Result<Self> {
        let inverse = self.map.run(Job::long(py), |map, _| Ok(map.inverse()?))?;
        let images = inverse.generator_images().to_vec();
        Self::new(self.target.bind(py), self.source.bind(py), Some(images), None)
    }

    /// This map followed by the power by `p**steps`. Every embedding of the source is one of these.
    fn conjugate(
        &self,
        py: Python,
        #[pyo3(from_py_with = integers::read_steps)] steps: isize,
    ) -> Result<Self> {
        let degree = self.source.get().core.absolute_degree();
        let steps = steps.rem_euclid(degree as isize).unsigned_abs();
        let conjugate = self.map.run(Job::long(py), move |map, _| Ok(map.conjugate(steps)?))?;
        let images = conjugate.generator_images().to_vec();
        Self::new(self.source.bind(py), self.target.bind(py), Some(images), None)
    }

    /// The matrix over the prime field whose row i has the digits, lowest first, of the image of the
    /// element with the integer `p**i`.
    fn matrix<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        Grid::from_matrix(self.map.value().matrix())?
            .into_python(&PyField::bottom(self.target.bind(py)))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.map.value() == other.map.value()
    }

    fn __hash__(&self, py: Python) -> Result<u64> {
        self.images(py)?.__hash__()
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        let [source, target] = [&self.source, &self.target].map(|field| field.get().__repr__());
        Ok(format!("{source}.embedding({target}, {})", self.images(py)?.literal()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let method = self.source.bind(py).getattr("embedding")?;
        Ok((method, (&self.target, self.images(py)?)).into_pyobject(py)?)
    }
}
