//! `GF`.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};

use ff_core::{Field, SplitMix64, Vector};
use normalbasis::poly::PointTree;
use normalbasis::poly::parse::{Order, Role};
use normalbasis::{Extension, FindOptions, Matrix, Method, ModulusKind, PolyRing};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::basis::PyBasis;
use super::element::PyElement;
use super::embedding::PyEmbedding;
use super::field_arguments::{Level, fresh_variable, prime_power};
use super::grid::Grid;
use super::normal_basis::PyNormalBasis;
use super::poly::PyPoly;
use super::{gate, stored};
use crate::support::error::{Result, bad_argument};
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::require_memory;
use crate::support::names::Named;
use crate::support::operator::Outcome;
use crate::support::shape;

/// The steps that one pseudo-random word takes.
const SAMPLE_STEPS: Steps = 16.0;

/// A finite field.
///
/// `q` is a prime or a power of one. A prime may come with a `degree`, or with a `modulus`: a text,
/// a `Poly`, a list with its `order`, or over GF(2) an integer of bits. Without a modulus, `kind`
/// chooses one: "sparse" (the default), "primitive" or "conway". `variable` names the generator.
///
/// Calling a field gives an element. Fields with the same moduli are equal, and their values mix.
///
/// >>> GF(2**8)
/// GF(2, modulus='x^8 + x^4 + x^3 + x + 1')
/// >>> GF(3, 5, kind="conway").modulus
/// x^5 + 2*x + 1
#[pyclass(frozen, name = "GF", module = "normalbasis")]
pub struct PyField {
    pub core: Field,
    /// The field over the level below. A prime field is its own extension of degree one.
    pub extension: Extension,
    pub base: Option<Py<PyField>>,
    /// The polynomials over the field.
    pub polys: PolyRing,
}

impl PyField {
    pub fn prime(py: Python, core: Field) -> Result<Self> {
        let polys = PolyRing::new(&core);
        let x = polys.x();
        let extension = Job::sized(py, 0.0).run(move |_| Ok(Extension::new(&x)?))?;
        Ok(Self { core, extension, base: None, polys })
    }

    pub fn above(base: &Bound<Self>, extension: Extension) -> Result<Self> {
        let shared = extension.clone();
        let core = Job::long(base.py()).run(move |_| Ok(shared.field().clone()))?;
        let polys = PolyRing::new(&core).with_variable(&fresh_variable(&core));
        Ok(Self { core, extension, base: Some(base.clone().unbind()), polys })
    }

    /// The field of the coordinates: the level below, or a prime field itself.
    pub fn scalars<'py>(field: &Bound<'py, Self>) -> Bound<'py, Self> {
        field.get().base.as_ref().map_or(field, |base| base.bind(field.py())).clone()
    }

    /// The one with more levels, in which an operator on values of both has its result.
    pub fn higher<'a>(own: &'a Py<Self>, other: Option<&'a Py<Self>>) -> &'a Py<Self> {
        let height = |field: &Py<Self>| field.get().core.levels().count();
        match other {
            Some(other) if height(other) > height(own) => other,
            _ => own,
        }
    }

    pub fn bottom<'py>(field: &Bound<'py, Self>) -> Bound<'py, Self> {
        field.get().base.as_ref().map_or(field.clone(), |base| Self::bottom(base.bind(field.py())))
    }
}

#[pymethods]
impl PyField {
    #[new]
    #[pyo3(signature = (q, degree=None, *, modulus=None, kind=None, variable=None, order=None, progress=None))]
    fn new(
        q: &Bound<PyAny>,
        degree: Option<Count>,
        modulus: Option<&Bound<PyAny>>,
        kind: Option<&str>,
        variable: Option<&str>,
        order: Option<&str>,
        progress: Reporter,
    ) -> Result<Self> {
        let kind = ModulusKind::if_named(kind)?;
        let order = Order::if_named(order)?;
        let (prime, exponent) = prime_power(q)?;
        let prime = Self::prime(q.py(), prime)?;
        let degree = match (degree, exponent) {
            (degree, 1) => degree.map(|Count(degree)| degree),
            (None, exponent) => Some(exponent),
            (Some(_), _) => {
                return Err(bad_argument(
                    "a degree needs a prime: for a tower, use GF(q).extension",
                ));
            }
        };
        if modulus.is_none() && degree.is_none_or(|degree| degree == 1) {
            return Ok(prime);
        }
        Level { degree, modulus, kind, variable, order, progress }
            .above(&Bound::new(q.py(), prime)?)
    }

    /// The next level of a tower. The arguments are those of `GF`.
    ///
    /// >>> GF(2, modulus="w^2 + w + 1").extension(modulus="z^2 + z + w").order
    /// 16
    #[pyo3(signature = (degree=None, *, modulus=None, kind=None, variable=None, order=None, progress=None))]
    fn extension(
        this: &Bound<Self>,
        degree: Option<Count>,
        modulus: Option<&Bound<PyAny>>,
        kind: Option<&str>,
        variable: Option<&str>,
        order: Option<&str>,
        progress: Reporter,
    ) -> Result<Self> {
        let degree = degree.map(|Count(degree)| degree);
        let kind = ModulusKind::if_named(kind)?;
        let order = Order::if_named(order)?;
        Level { degree, modulus, kind, variable, order, progress }.above(this)
    }

    /// The prime p.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integers::write(py, self.core.characteristic())
    }

    /// The number of elements.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integers::write(py, self.core.order())
    }

    /// The degree over `base`.
    #[getter]
    fn degree(&self) -> usize {
        self.extension.degree()
    }

    /// The degree over the prime field.
    #[getter]
    fn absolute_degree(&self) -> usize {
        self.core.absolute_degree()
    }

    /// The field one level down. For a prime field it is the field itself.
    #[getter]
    fn base<'py>(this: &Bound<'py, Self>) -> Bound<'py, Self> {
        Self::scalars(this)
    }

    /// The monic modulus over `base`. For a prime field it is x.
    #[getter]
    fn modulus(this: &Bound<Self>) -> PyPoly {
        PyPoly::new(&Self::scalars(this), this.get().extension.modulus().poly().clone())
    }

    /// The class of the variable, and one in a prime field. It need not be primitive.
    #[getter]
    fn generator(this: &Bound<Self>) -> PyElement {
        PyElement::new(this, this.get().core.generator())
    }

    /// Zero.
    #[getter]
    fn zero(this: &Bound<Self>) -> PyElement {
        PyElement::new(this, this.get().core.zero())
    }

    /// One.
    #[getter]
    fn one(this: &Bound<Self>) -> PyElement {
        PyElement::new(this, this.get().core.one())
    }

    #[pyo3(signature = (value, *, order=None))]
    fn __call__(
        this: &Bound<Self>,
        value: &Bound<PyAny>,
        order: Option<&str>,
    ) -> Result<PyElement> {
        Ok(PyElement::new(this, gate::element_in_order(this, value, Order::if_named(order)?)?))
    }

    /// The sum of `n` ones.
    fn integer(this: &Bound<Self>, n: &Bound<PyAny>) -> Result<PyElement> {
        Ok(PyElement::new(this, this.get().core.integer(integers::read(n)?)))
    }

    /// A pseudo-random element, or an array of them. It is not fit for secrets.
    #[pyo3(signature = (shape=None, *, seed=None))]
    fn random<'py>(
        this: &Bound<'py, Self>,
        shape: Option<&Bound<PyAny>>,
        #[pyo3(from_py_with = integers::read_seed)] seed: Option<u64>,
    ) -> Outcome<'py> {
        let shape = shape.map_or(Ok(Vec::new()), shape::read)?;
        let field = this.get().core.clone();
        let size = Grid::affordable_size(&field, &shape)?;
        let mut source = SplitMix64::new(seed.unwrap_or_else(|| RandomState::new().hash_one(())));
        let steps = size as Steps * field.layout().width() as Steps * SAMPLE_STEPS;
        let vector = Job::sized(this.py(), steps).run(move |control| {
            let mut vector = Grid::growing(&field, size)?;
            for _ in 0..size {
                control.check()?;
                vector.push(&field.random(&mut source))?;
            }
            Ok(vector)
        })?;
        Grid::new(vector, shape).into_python(this)
    }

    /// The first element that generates the units.
    #[pyo3(signature = (*, progress=None))]
    fn primitive_element(this: &Bound<Self>, progress: Reporter) -> Result<PyElement> {
        let field = this.get().extension.clone();
        let job = Job::long(this.py()).reporting(progress);
        let residue = job.run(move |control| Ok(field.primitive_element(control)?))?;
        Ok(PyElement::new(this, this.get().class(&residue)))
    }

    /// An array from nested sequences of what the field can be called with, or from the integers of a
    /// NumPy array, of a galois array, of a pandas table or of `bytes`.
    fn array<'py>(this: &Bound<'py, Self>, values: &Bound<PyAny>) -> Outcome<'py> {
        Grid::read(this.get(), values)?.into_python(this)
    }

    /// An array of zeros.
    fn zeros<'py>(this: &Bound<'py, Self>, shape: &Bound<PyAny>) -> Outcome<'py> {
        let field = &this.get().core;
        let shape = shape::read(shape)?;
        let size = Grid::affordable_size(field, &shape)?;
        Grid::new(Vector::zeros(field, size)?, shape).into_python(this)
    }

    /// The identity matrix.
    fn identity<'py>(this: &Bound<'py, Self>, size: Count) -> Outcome<'py> {
        let Count(size) = size;
        let polys = this.get().polys.clone();
        let entries = shape::size(&[size, size])?;
        require_memory(polys.base().layout().words(entries), size_of::<u64>())?;
        let job = Job::sized(this.py(), this.get().vector_steps(entries));
        job.run(move |_| Grid::from_matrix(&Matrix::identity(&polys, size)?))?.into_python(this)
    }

    /// A polynomial from a text, or from its coefficients. These need an `order`: "low" if the constant
    /// term comes first, and "high" if it comes last.
    ///
    /// >>> GF(7).poly([1, 0, 3], order="low")
    /// 3*x^2 + 1
    #[pyo3(signature = (value, *, order=None, variable=None))]
    fn poly(
        this: &Bound<Self>,
        value: &Bound<PyAny>,
        order: Option<&str>,
        variable: Option<&str>,
    ) -> Result<PyPoly> {
        let order = Order::if_named(order)?;
        Ok(PyPoly::new(this, gate::polynomial(this.get(), value, Role::Subject, order, variable)?))
    }

    /// The polynomial of least degree with these values at these distinct points.
    fn interpolate(
        this: &Bound<Self>,
        points: &Bound<PyAny>,
        values: &Bound<PyAny>,
    ) -> Result<PyPoly> {
        let field = this.get();
        let points = gate::elements(field, points)?;
        let values = gate::elements(field, values)?;
        let polys = field.polys.clone();
        let job = Job::sized(this.py(), PyPoly::euclid_steps(field, points.len()));
        let poly = job.run(move |control| {
            match PointTree::with_control(&polys, &points, control)?.interpolate(&values) {
                Err(ff_core::Error::NotInvertible) => Err(bad_argument("a point occurs twice")),
                poly => Ok(poly?),
            }
        })?;
        Ok(PyPoly::new(this, poly))
    }

    /// The normal basis over `base` that `generator` spans, or that `method` finds: "auto" (the
    /// default), "circulant", "gaussian", "self-dual", "lowest" or "primitive". `gaussian_type` asks for
    /// the Gaussian basis of that type.
    #[pyo3(signature = (generator=None, *, method=None, gaussian_type=None, progress=None))]
    fn normal_basis(
        this: &Bound<Self>,
        generator: Option<&Bound<PyAny>>,
        method: Option<&str>,
        gaussian_type: Option<Count>,
        progress: Reporter,
    ) -> Result<PyNormalBasis> {
        let field = this.get();
        let job = Job::long(this.py()).reporting(progress);
        let options = match (generator, Method::if_named(method)?, gaussian_type) {
            (Some(generator), None, None) => {
                return PyNormalBasis::new(
                    this,
                    field.residue(&gate::element(field, generator)?),
                    job,
                );
            }
            (None, None | Some(Method::Gaussian), Some(Count(chosen))) => {
                FindOptions::new().with_gaussian_type(chosen)
            }
            (None, method, None) => FindOptions::new().with_method(method.unwrap_or_default()),
            _ => return Err(bad_argument("give one of generator, method and gaussian_type")),
        };
        let extension = field.extension.clone();
        let found = job.run(move |control| {
            Ok(normalbasis::find_with(&extension, &options.with_control(control.clone()))?)
        })?;
        PyNormalBasis::new(this, found.element, job)
    }

    /// The number of elements that are normal over `base`.
    fn count_normal_elements<'py>(this: &Bound<'py, Self>) -> Outcome<'py> {
        let base = Self::scalars(this).get().core.clone();
        let degree = this.get().degree();
        let count = move |_: &_| Ok(normalbasis::count_normal_elements(&base, degree)?);
        integers::write(this.py(), &Job::long(this.py()).run(count)?)
    }

    /// The basis of these elements over `base`.
    #[pyo3(signature = (elements, *, progress=None))]
    fn basis(this: &Bound<Self>, elements: &Bound<PyAny>, progress: Reporter) -> Result<PyBasis> {
        PyBasis::listed(this, gate::elements(this.get(), elements)?, progress)
    }

    /// The basis over the prime field from one normal element for each step of a chain of subfields,
    /// from the bottom up.
    #[pyo3(signature = (steps, *, progress=None))]
    fn nested_basis(
        this: &Bound<Self>,
        steps: &Bound<PyAny>,
        progress: Reporter,
    ) -> Result<PyBasis> {
        PyBasis::nested(this, gate::elements(this.get(), steps)?, progress)
    }

    /// The map into `target` that takes the generators, from the bottom up, to `images`. By default each
    /// goes to the smallest root of its modulus.
    #[pyo3(signature = (target, images=None, *, progress=None))]
    fn embedding(
        this: &Bound<Self>,
        target: &Bound<Self>,
        images: Option<&Bound<PyAny>>,
        progress: Reporter,
    ) -> Result<PyEmbedding> {
        let images = images.map(|images| gate::elements(target.get(), images));
        PyEmbedding::new(this, target, images.transpose()?, progress)
    }

    fn __contains__(&self, value: &Bound<PyAny>) -> bool {
        value.cast::<PyElement>().is_ok_and(|element| self.core.embed(&element.get().value).is_ok())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.core == other.core
    }

    pub fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.core.characteristic(), self.extension.modulus().poly()).hash(&mut hasher);
        hasher.finish()
    }

    pub fn __repr__(&self) -> String {
        let p = self.core.characteristic();
        let modulus = self.extension.modulus().poly();
        match self.base.as_ref().map(Py::get) {
            None => format!("GF({p})"),
            Some(Self { base: None, .. }) => format!("GF({p}, modulus='{modulus}')"),
            Some(base) => format!("{}.extension(modulus='{modulus}')", base.__repr__()),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let record = match self.base {
            None => stored::record(py, self.core.clone())?,
            Some(_) => stored::record(py, self.extension.clone())?,
        };
        stored::call(py, "_load_field", (record,))
    }
}
