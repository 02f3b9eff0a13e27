//! `GF`.

use std::borrow::Cow;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};

use ff_core::{Endian, Field, SplitMix64, Vector};
use normalbasis::poly::PointTree;
use normalbasis::poly::parse::{Order, Role};
use normalbasis::{Extension, FindOptions, Matrix, Method, ModulusKind, PolyRing, circdet};
use pyo3::prelude::*;
use pyo3::types::{PyRange, PyTuple};

use super::basis::PyBasis;
use super::element::PyElement;
use super::embedding::PyEmbedding;
use super::field_arguments::{Level, fresh_variable, prime_power};
use super::grid::Grid;
use super::moduli::PyModuli;
use super::normal_basis::PyNormalBasis;
use super::poly::PyPoly;
use super::units::{GivenFactors, with_factors};
use super::{gate, stored, subfields};
use crate::support::error::{Result, bad_argument};
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::require_memory;
use crate::support::names::{ByteOrder, Named};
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

    /// The number of elements, if an array could hold them.
    fn count(&self) -> Result<usize> {
        shape::size(&[usize::try_from(self.core.order()).unwrap_or(usize::MAX)])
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

    /// The element with these bytes: the inverse of `Element.to_bytes`.
    #[pyo3(name = "from_bytes")]
    fn element_from_bytes(
        this: &Bound<Self>,
        data: Cow<[u8]>,
        byteorder: &str,
    ) -> Result<PyElement> {
        let field = &this.get().core;
        let element = match ByteOrder::named(byteorder)? {
            ByteOrder::Big => field.element_from_bytes(&data, Endian::Big),
            ByteOrder::Little => field.element_from_bytes(&data, Endian::Little),
            ByteOrder::Reflected => field.element_from_reflected_bytes(&data),
        };
        Ok(PyElement::new(this, element?))
    }

    /// The array of all elements, by their integers. Iterating over the field gives them one by one.
    fn elements<'py>(this: &Bound<'py, Self>) -> Outcome<'py> {
        let field = this.get().core.clone();
        let count = this.get().count()?;
        require_memory(count, size_of::<u64>() + Vector::element_size(&field))?;
        let vector =
            Job::sized(this.py(), this.get().product_steps() * count as Steps).run(move |_| {
                Ok(Vector::from_index_slice(&field, &Vec::from_iter(0..count as u64))?)
            })?;
        Grid::new(vector, vec![count]).into_python(this)
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> Outcome<'py> {
        let integers = PyRange::new(this.py(), 0, this.get().count()? as isize)?;
        Ok(this.py().import("builtins")?.call_method1("map", (this, integers))?)
    }

    /// The first element that generates the units. `factors` is as for `Element.multiplicative_order`.
    #[pyo3(signature = (*, factors=None, progress=None))]
    pub fn primitive_element(
        this: &Bound<Self>,
        factors: Option<GivenFactors>,
        progress: Reporter,
    ) -> Result<PyElement> {
        let field = this.get().extension.clone();
        let job = Job::long(this.py()).reporting(progress);
        let residue =
            job.run(move |control| Ok(field.primitive_element(&with_factors(control, factors))?))?;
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

    /// The polynomial `f` with `int(f) == n`. Over GF(2) its coefficients are the bits of n.
    fn poly_from_int(this: &Bound<Self>, n: &Bound<PyAny>) -> Result<PyPoly> {
        let (polys, n) = (this.get().polys.clone(), integers::read(n)?);
        let job = Job::sized(this.py(), PyPoly::euclid_steps(this.get(), n.bits() as usize));
        Ok(PyPoly::new(this, job.run(move |_| Ok(polys.from_index(n)?))?))
    }

    /// The cyclotomic polynomial whose roots have the order `n`, where p does not divide that.
    fn cyclotomic_polynomial(this: &Bound<Self>, n: Count) -> Result<PyPoly> {
        let (polys, Count(n)) = (this.get().polys.clone(), n);
        polys.check_len(n)?;
        require_memory(polys.working_memory(n) as usize, 1)?;
        let job = Job::sized(this.py(), PyPoly::euclid_steps(this.get(), n));
        Ok(PyPoly::new(this, job.run(move |_| Ok(polys.cyclotomic(n)?))?))
    }

    /// An iterator over the monic irreducible polynomials of this degree, ascending by their integers.
    ///
    /// >>> list(GF(2).irreducible_polynomials(3))
    /// [x^3 + x + 1, x^3 + x^2 + 1]
    fn irreducible_polynomials(this: &Bound<Self>, degree: Count) -> Result<PyModuli> {
        let moduli = this.get().polys.irreducible_polynomials(degree.0)?;
        Ok(PyModuli { moduli, field: this.clone().unbind(), degree: degree.0 })
    }

    /// Likewise the primitive ones. `factors` is as for `Poly.is_primitive`.
    #[pyo3(signature = (degree, *, factors=None))]
    fn primitive_polynomials(
        this: &Bound<Self>,
        degree: Count,
        factors: Option<GivenFactors>,
    ) -> Result<PyModuli> {
        let (polys, Count(degree)) = (this.get().polys.clone(), degree);
        let moduli = Job::long(this.py()).run(move |control| {
            Ok(polys.primitive_polynomials_with(degree, &with_factors(control, factors))?)
        })?;
        Ok(PyModuli { moduli, field: this.clone().unbind(), degree })
    }

    /// The polynomial of least degree with these remainders by these moduli, which need not be coprime.
    /// Raises `NoSolutionError` if there is none.
    #[pyo3(signature = (remainders, moduli, *, progress=None))]
    fn chinese_remainder(
        this: &Bound<Self>,
        remainders: Vec<PyRef<PyPoly>>,
        moduli: Vec<PyRef<PyPoly>>,
        progress: Reporter,
    ) -> Result<PyPoly> {
        let all = || moduli.iter().chain(&remainders).map(|poly| &*poly.value);
        let zero = this.get().polys.zero();
        all().try_for_each(|poly| zero.ring().check(poly))?;
        let polys = gate::shared_ring(this.py(), &zero, all())?.clone();
        let len = all().map(|poly| poly.len()).sum();
        this.get().reserve_words(len, 1)?;
        let [remainders, moduli]: [Vec<_>; 2] = [&remainders, &moduli]
            .map(|list| list.iter().map(|poly| (*poly.value).clone()).collect());
        let job = Job::sized(this.py(), PyPoly::euclid_steps(this.get(), len)).reporting(progress);
        let work =
            move |control: &_| Ok(polys.chinese_remainder_with(&remainders, &moduli, control)?);
        Ok(PyPoly::new(this, job.run(work)?))
    }

    /// The monic characteristic polynomial of a shortest linear recurrence of a sequence, from its first
    /// term on. It is the only one if there are twice as many terms as its degree.
    ///
    /// >>> GF(101).shortest_recurrence([1, 1, 2, 3, 5, 8])
    /// x^2 + 100*x + 100
    #[pyo3(signature = (sequence, *, progress=None))]
    fn shortest_recurrence(
        this: &Bound<Self>,
        sequence: &Bound<PyAny>,
        progress: Reporter,
    ) -> Result<PyPoly> {
        let field = this.get();
        let terms = gate::in_order(field, sequence, Some(Order::Low), Role::Term)?.vector;
        let (polys, len) = (field.polys.clone(), terms.len());
        let job = Job::sized(this.py(), PyPoly::euclid_steps(field, len)).reporting(progress);
        let work = move |control: &_| {
            Ok(polys.from_words(terms.to_rows(len)?).shortest_recurrence(len, control)?)
        };
        Ok(PyPoly::new(this, job.run(work)?))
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

    /// The first row of the Gram circulant of 1/(x - T), as polynomials in T over `base`. Its
    /// `circulant_determinant` is zero at the `bad_parameters`.
    #[pyo3(signature = (*, progress=None))]
    fn gram_row(this: &Bound<Self>, progress: Reporter) -> Result<Vec<PyPoly>> {
        let field = this.get().extension.clone();
        let job = Job::long(this.py()).reporting(progress);
        let row = job.run(move |control| Ok(normalbasis::gram_row(&field, control)?))?;
        Ok(row.into_iter().map(|entry| PyPoly::new(&Self::scalars(this), entry)).collect())
    }

    /// The t in `base` for which 1/(x - t) is not normal, ascending. `method` is that of
    /// `circulant_determinant`.
    ///
    /// >>> GF(7, modulus="x^3 + 2").bad_parameters()
    /// [0]
    #[pyo3(signature = (*, method="auto", progress=None))]
    fn bad_parameters(
        this: &Bound<Self>,
        method: &str,
        progress: Reporter,
    ) -> Result<Vec<PyElement>> {
        let (field, method) = (this.get().extension.clone(), circdet::Method::named(method)?);
        let job = Job::long(this.py()).reporting(progress);
        let bad =
            job.run(move |control| Ok(normalbasis::bad_parameters_with(&field, method, control)?))?;
        Ok(bad.parameters.into_iter().map(|t| PyElement::new(&Self::scalars(this), t)).collect())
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

    /// An element or an array from higher in a tower, in this field. Raises `NoSolutionError` if it does
    /// not lie here.
    fn restrict<'py>(this: &Bound<'py, Self>, value: &Bound<PyAny>) -> Outcome<'py> {
        subfields::restrict(this, value)
    }

    /// The embedding of the subfield of this degree over `base`. Its `source` is that field, and its
    /// `preimage` the way down.
    ///
    /// >>> GF(2**8).subfield(2).preimage(0xBC).field.order
    /// 4
    #[pyo3(signature = (degree, *, progress=None))]
    fn subfield(this: &Bound<Self>, degree: Count, progress: Reporter) -> Result<PyEmbedding> {
        subfields::inclusion(this, degree.0, progress)
    }

    /// The isomorphism with a tower whose `base` is the `subfield` of this degree. Traces, norms, minimal
    /// polynomials and normal bases there are over the subfield.
    ///
    /// >>> GF(2**8).over(4).target.degree
    /// 2
    #[pyo3(signature = (degree, *, progress=None))]
    fn over(this: &Bound<Self>, degree: Count, progress: Reporter) -> Result<PyEmbedding> {
        subfields::regrouping(this, degree.0, progress)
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
