//! `Poly`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use ff_core::{BigInt, Control, Element, Field, Vector};
use normalbasis::Poly;
use normalbasis::poly::parse::{Order, Role};
use normalbasis::poly::{Composer, Frobenius, Modulus};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::array::PyArray;
use super::element::PyElement;
use super::field::PyField;
use super::grid::Grid;
use super::units::{GivenFactors, with_factors};
use super::{gate, stored};
use crate::support::error::{Result, bad_argument, warn, wrong_type};
use crate::support::forms;
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::{require_memory, reserve, reserve_copies};
use crate::support::names::Named;
use crate::support::operator::{Operator, Outcome, Side, not_implemented};

/// The products of elements for each coefficient of a product, and of a gcd, at the lengths at which
/// work stops being quick.
const PRODUCT_WEIGHT: Steps = 64.0;
const EUCLID_WEIGHT: Steps = 2048.0;
/// The copies of a product that its transforms take, at most.
const PRODUCT_COPIES: usize = 16;
/// The copies of a dividend that its division takes, besides the work on the divisor.
const DIVIDEND_COPIES: u64 = 4;
/// The bytes of text for a digit of a coefficient in base p, and more for each bit of p.
const DIGIT_BYTES: usize = 48;
const BIT_BYTES: usize = 2;
/// A record is made from a list of elements and a list of texts, which take this much for each term.
const RECORD_BYTES: usize = 128;

/// A polynomial over a field. `GF.poly` makes one.
///
/// It has `+`, `-`, `*`, `//`, `%`, `divmod` and `pow`, also with a modulus. Calling it evaluates it at
/// an element, at each element of an array, or at a polynomial. `int(f)` has the integers of the
/// coefficients as its digits, which over GF(2) are its bits.
///
/// >>> f = GF(5).poly("3x^6 - 3x^2")
/// >>> f.factor()
/// (3, [(x, 2), (x + 1, 1), (x + 2, 1), (x + 3, 1), (x + 4, 1)])
#[pyclass(frozen, name = "Poly", module = "normalbasis")]
pub struct PyPoly {
    pub value: Arc<Poly>,
    /// The field of the coefficients.
    #[pyo3(get)]
    pub field: Py<PyField>,
}

/// The bytes that a term takes in a text or a record, over all copies of it.
fn term_bytes(field: &Field) -> usize {
    let digit = DIGIT_BYTES + BIT_BYTES * field.characteristic().bits() as usize;
    digit * field.absolute_degree()
}

/// The same polynomials, where a constant has taken the variable of the other.
fn in_one_variable(py: Python, [a, b]: [Arc<Poly>; 2]) -> Result<[Arc<Poly>; 2]> {
    let ring = gate::shared_ring(py, &a, [&*b])?.clone();
    let renamed = |poly: Arc<Poly>| {
        let is_foreign_constant = poly.len() <= 1 && poly.ring().variable() != ring.variable();
        if is_foreign_constant { ring.embed(&poly).map(Arc::new) } else { Ok(poly) }
    };
    Ok([renamed(a)?, renamed(b)?])
}

/// Nothing for a nonzero constant, modulo which every polynomial is zero.
fn prepared(modulus: &Poly) -> Result<Option<Modulus>> {
    match modulus.len() {
        0 => Err(ff_core::Error::NotInvertible.into()),
        1 => Ok(None),
        _ => Ok(Some(Modulus::new(modulus)?)),
    }
}

impl PyPoly {
    pub fn new(field: &Bound<PyField>, value: Poly) -> Self {
        Self { value: Arc::new(value), field: field.clone().unbind() }
    }

    pub fn euclid_steps(field: &PyField, len: usize) -> Steps {
        len as Steps * EUCLID_WEIGHT * field.product_steps() + field.power_steps()
    }

    fn product_steps(&self, len: usize) -> Steps {
        len as Steps * PRODUCT_WEIGHT * self.field.get().product_steps()
    }

    fn sibling(&self, py: Python, value: Poly) -> Self {
        Self::new(self.field.bind(py), value)
    }

    fn element(&self, py: Python, value: Element) -> PyElement {
        PyElement::new(self.field.bind(py), value)
    }

    fn bytes(&self, len: usize) -> u64 {
        self.value.base().layout().words(len) as u64 * size_of::<u64>() as u64
    }

    /// A job of about one pass over `len` coefficients.
    fn pass_job<'a, 'py>(&self, py: Python<'py>, len: usize) -> Job<'a, 'py> {
        Job::sized(py, self.product_steps(len)).needing(|| self.bytes(len).saturating_mul(2))
    }

    /// The job of a product of this length.
    fn product_job<'a, 'py>(&self, py: Python<'py>, len: usize) -> Result<Job<'a, 'py>> {
        require_memory(self.value.base().layout().words(len), PRODUCT_COPIES * size_of::<u64>())?;
        let memory = || self.value.ring().product_memory(len.div_ceil(2));
        Ok(self.pass_job(py, len).needing(memory))
    }

    /// A job that divides a polynomial of length `len` by one of length `divisor`, once or often.
    fn division_job<'a, 'py>(
        &self,
        py: Python<'py>,
        steps: Steps,
        len: usize,
        divisor: usize,
    ) -> Job<'a, 'py> {
        let memory = || self.value.ring().working_memory(divisor);
        Job::sized(py, steps).needing(|| memory().saturating_add(DIVIDEND_COPIES * self.bytes(len)))
    }

    /// This polynomial and `other` in one variable, if `other` is a polynomial or a constant.
    fn operands(&self, other: &Bound<PyAny>, role: Role) -> Result<Option<[Arc<Poly>; 2]>> {
        let Some(operand) = gate::polynomial_operand(self, other, role)? else { return Ok(None) };
        Ok(Some(in_one_variable(other.py(), [self.value.clone(), operand])?))
    }

    fn argument(&self, other: &Bound<PyAny>, role: Role) -> Result<Arc<Poly>> {
        gate::polynomial_operand(self, other, role)?.ok_or_else(|| wrong_type("a Poly", other))
    }

    /// Warns if `n` is the integer of this polynomial over GF(2), which `==` does not look at.
    fn warn_of_bits(&self, n: &Bound<PyAny>) -> Result<()> {
        if self.value.base().is_gf2() && forms::is_integer(n)? {
            let bits = integers::read(n)?.to_biguint();
            if bits.is_some_and(|bits| bits.to_u64_digits() == self.value.words()) {
                let message = "an integer is a constant, and not the bits of a polynomial: compare \
                               with F.poly(hex(n)), or take int(f)";
                warn(n.py(), message)?;
            }
        }
        Ok(())
    }

    /// `Operator::Div` is by a constant alone.
    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some([own, other]) = self.operands(other, Role::Term)? else {
            return gate::no_operand(other);
        };
        let [a, b] = side.arrange(own, other);
        let len = a.len() + b.len();
        let job = if operator == Operator::Mul {
            self.product_job(py, len)?
        } else {
            self.pass_job(py, len)
        };
        let value = job.run(move |_| {
            Ok(match operator {
                Operator::Add => a.try_add(&b),
                Operator::Sub => a.try_sub(&b),
                Operator::Mul => a.try_mul(&b),
                Operator::Div => a.scaled(&b.coefficient(0).inverse()?),
            }?)
        })?;
        Ok(self.sibling(py, value).into_bound_py_any(py)?)
    }

    /// `keep` chooses from the quotient and the remainder.
    fn divide<'py, T: IntoPyObject<'py>>(
        &self,
        other: &Bound<'py, PyAny>,
        side: Side,
        role: Role,
        keep: fn(Self, Self) -> T,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some([own, other]) = self.operands(other, role)? else { return not_implemented(py) };
        let [a, b] = side.arrange(own, other);
        let steps = self.product_steps(a.len() + b.len()) + self.field.get().power_steps();
        let job = self.division_job(py, steps, a.len(), b.len());
        let (quotient, remainder) = job.run(move |_| Ok(a.div_rem(&b)?))?;
        Ok(keep(self.sibling(py, quotient), self.sibling(py, remainder)).into_bound_py_any(py)?)
    }

    /// Runs work that costs about a gcd with `other`.
    fn euclid<T: Send + 'static>(
        &self,
        other: &Bound<PyAny>,
        role: Role,
        progress: Reporter,
        work: fn(&Poly, &Poly, &Control) -> ff_core::Result<T>,
    ) -> Result<T> {
        let operands = [self.value.clone(), self.argument(other, role)?];
        let [a, b] = in_one_variable(other.py(), operands)?;
        let steps = Self::euclid_steps(self.field.get(), a.len() + b.len());
        let job = self.division_job(other.py(), steps, a.len().max(b.len()), a.len().min(b.len()));
        job.reporting(progress).run(move |control| Ok(work(&a, &b, control)?))
    }

    /// Runs work that costs about a factorisation.
    fn split<T: Send + 'static>(
        &self,
        py: Python,
        progress: Reporter,
        work: fn(&Poly, &Control) -> ff_core::Result<T>,
    ) -> Result<T> {
        let poly = self.value.clone();
        let steps = (poly.len() as Steps).powi(2) * PRODUCT_WEIGHT * self.field.get().power_steps();
        let job = self.division_job(py, steps, poly.len(), poly.len());
        job.reporting(progress).run(move |control| Ok(work(&poly, control)?))
    }

    /// Runs work that costs about one pass.
    fn pass<T: Send + 'static>(
        &self,
        py: Python,
        work: fn(&Poly) -> ff_core::Result<T>,
    ) -> Result<T> {
        let poly = self.value.clone();
        let steps = self.product_steps(poly.len()) + self.field.get().power_steps();
        Job::sized(py, steps).needing(|| 2 * self.bytes(poly.len())).run(move |_| Ok(work(&poly)?))
    }
}

#[pymethods]
impl PyPoly {
    /// NumPy leaves mixed operators to this class.
    #[classattr]
    fn __array_ufunc__() {}

    /// The degree, which is -1 for zero.
    #[getter]
    fn degree(&self) -> isize {
        self.value.len() as isize - 1
    }

    /// The coefficient of the power with this exponent.
    fn coefficient(&self, py: Python, exponent: Count) -> PyElement {
        self.element(py, self.value.coefficient(exponent.0))
    }

    /// The array of the coefficients. `order` is "low" for the constant term first, and "high" for it
    /// last.
    fn coefficients<'py>(&self, py: Python<'py>, order: &str) -> Outcome<'py> {
        let len = self.value.len();
        let field = &self.field.get().core;
        let is_reversed = Order::named(order)? == Order::High;
        self.field.get().reserve_words(len, 2)?;
        reserve(len, Vector::element_size(field))?;
        let poly = if is_reversed { &self.value.reversed(len) } else { &*self.value };
        let vector = Vector::from_rows(field, &poly.padded_words(len), 1, len);
        Grid::new(vector?, vec![len]).into_python(self.field.bind(py))
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Add, Side::Left)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Add, Side::Left)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Sub, Side::Left)
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Sub, Side::Right)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Mul, Side::Left)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Mul, Side::Left)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        if other.is_instance_of::<Self>() {
            return not_implemented(other.py());
        }
        self.operate(other, Operator::Div, Side::Left)
    }

    fn __floordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Left, Role::Term, |quotient, _| quotient)
    }

    fn __rfloordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, Role::Term, |quotient, _| quotient)
    }

    fn __mod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Left, Role::Subject, |_, remainder| remainder)
    }

    fn __rmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, Role::Term, |_, remainder| remainder)
    }

    fn __divmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Left, Role::Subject, |quotient, remainder| (quotient, remainder))
    }

    fn __rdivmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, Role::Term, |quotient, remainder| (quotient, remainder))
    }

    fn __neg__(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.pass(py, |poly| Ok(-poly.clone()))?))
    }

    fn __pos__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __pow__(&self, exponent: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        let py = exponent.py();
        let exponent = gate::exponent(exponent)?;
        let base = self.value.clone();
        let Some(modulus) = modulus else {
            if base.len() <= 1 {
                let constant = self.element(py, base.coefficient(0));
                return Ok(self.sibling(py, base.ring().constant(&constant.power(py, exponent)?)?));
            }
            if exponent < BigInt::ZERO {
                return Err(bad_argument("a negative power of a polynomial needs a modulus"));
            }
            let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
            let len = (base.len() - 1).saturating_mul(exponent);
            let job = self.product_job(py, len)?;
            return Ok(self.sibling(py, job.run(move |_| Ok(base.pow(exponent as u64)?))?));
        };
        let [base, modulus] = in_one_variable(py, [base, self.argument(modulus, Role::Subject)?])?;
        let steps = self.product_steps(modulus.len()) * exponent.bits() as Steps
            + Self::euclid_steps(self.field.get(), base.len() + modulus.len());
        let power =
            self.division_job(py, steps, base.len(), modulus.len()).run(move |control| {
                let Some(modulus) = prepared(&modulus)? else { return Ok(base.ring().zero()) };
                let is_negative = exponent < BigInt::ZERO;
                let base =
                    if is_negative { &modulus.inverse_with(&base, control)? } else { &*base };
                Ok(modulus.pow_with(base, exponent.magnitude(), control)?)
            })?;
        Ok(self.sibling(py, power))
    }

    fn __call__<'py>(&self, point: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = point.py();
        if point.is_instance_of::<Self>() {
            return Ok(self.compose(point, None)?.into_bound_py_any(py)?);
        }
        let own_field = point.cast::<PyArray>().map(|array| &array.get().field).ok();
        let own_field = own_field.or(point.cast::<PyElement>().map(|a| &a.get().field).ok());
        let holds_coefficients =
            |field: &&Py<PyField>| field.get().core.embed(&self.value.base().one()).is_ok();
        let field = own_field.filter(holds_coefficients).unwrap_or(&self.field).bind(py);
        let Grid { vector, shape } = Grid::read_value(field.get(), point)?;
        let poly = self.value.clone();
        let polys = field.get().polys.clone();
        let steps = (poly.len() as Steps + PRODUCT_WEIGHT)
            * vector.len() as Steps
            * field.get().product_steps();
        let values = Job::sized(py, steps).run(move |control| {
            let values = match &Grid::elements_of(&vector)?[..] {
                [point] => vec![poly.evaluate(point)?],
                points => {
                    reserve(polys.base().layout().words(poly.len()), size_of::<u64>())?;
                    reserve(
                        points.len(),
                        size_of::<Element>() + Vector::element_size(vector.field()),
                    )?;
                    polys.embed(&poly)?.evaluate_many_with(points, control)?
                }
            };
            reserve_copies(2, &vector)?;
            Ok(Vector::from_elements(vector.field(), values)?)
        })?;
        Grid::new(values, shape).into_python(field)
    }

    /// The value at a square matrix.
    #[pyo3(signature = (matrix, *, progress=None))]
    fn at_matrix<'py>(&self, matrix: &Bound<'py, PyArray>, progress: Reporter) -> Outcome<'py> {
        let (py, array, poly) = (matrix.py(), matrix.get(), self.value.clone());
        let value =
            array.on_matrix(py, poly.len() as Steps, progress, move |matrix, control| {
                Grid::from_matrix(&matrix.evaluate_with(&matrix.ring().embed(&poly)?, control)?)
            })?;
        value.into_python(array.field.bind(py))
    }

    /// The formal derivative.
    fn derivative(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.pass(py, |poly| Ok(poly.derivative()))?))
    }

    /// The quotient by the leading coefficient. Zero stays zero.
    fn monic(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.pass(py, Poly::monic)?))
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, *, progress=None))]
    fn gcd(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<Self> {
        Ok(self.sibling(other.py(), self.euclid(other, Role::Subject, progress, Poly::gcd_with)?))
    }

    /// The monic least common multiple.
    #[pyo3(signature = (other, *, progress=None))]
    fn lcm(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<Self> {
        Ok(self.sibling(other.py(), self.euclid(other, Role::Subject, progress, Poly::lcm_with)?))
    }

    /// `(g, u, v)` with the monic gcd `g == u * self + v * other`.
    #[pyo3(signature = (other, *, progress=None))]
    fn xgcd(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<(Self, Self, Self)> {
        let polys: [Poly; 3] = self.euclid(other, Role::Subject, progress, Poly::xgcd_with)?.into();
        Ok(polys.map(|poly| self.sibling(other.py(), poly)).into())
    }

    /// The resultant.
    #[pyo3(signature = (other, *, progress=None))]
    fn resultant(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<PyElement> {
        Ok(self
            .element(other.py(), self.euclid(other, Role::Term, progress, Poly::resultant_with)?))
    }

    /// The value at the polynomial `inner`, reduced by `modulus` if there is one.
    #[pyo3(signature = (inner, modulus=None))]
    fn compose(&self, inner: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        let py = inner.py();
        let outer = self.value.clone();
        let Some(modulus) = modulus else {
            let inner = self.argument(inner, Role::Term)?;
            let steps =
                Self::euclid_steps(self.field.get(), outer.len().saturating_mul(inner.len()));
            let work = move |control: &_| Ok(outer.compose_with(&inner, control)?);
            return Ok(self.sibling(py, Job::sized(py, steps).run(work)?));
        };
        let operands = [self.argument(inner, Role::Term)?, self.argument(modulus, Role::Subject)?];
        let [inner, modulus] = in_one_variable(py, operands)?;
        let steps = self.product_steps(modulus.len() + inner.len())
            * (outer.len() + modulus.len()) as Steps;
        let value =
            self.division_job(py, steps, inner.len(), modulus.len()).run(move |control| {
                let Some(modulus) = prepared(&modulus)? else { return Ok(inner.ring().zero()) };
                Ok(Composer::with_control(&modulus, &inner, 1, control)?.compose(&outer)?)
            })?;
        Ok(self.sibling(py, value))
    }

    /// The leading coefficient, and the monic irreducible factors with their multiplicities, ascending.
    #[pyo3(signature = (*, progress=None))]
    fn factor(&self, py: Python, progress: Reporter) -> Result<(PyElement, Vec<(Self, usize)>)> {
        let found = self.split(py, progress, Poly::factor_with)?;
        let factors =
            found.factors.into_iter().map(|(factor, count)| (self.sibling(py, factor), count));
        Ok((self.element(py, found.unit), factors.collect()))
    }

    /// The distinct roots in the field, ascending.
    #[pyo3(signature = (*, progress=None))]
    fn roots(&self, py: Python, progress: Reporter) -> Result<Vec<PyElement>> {
        let roots = self.split(py, progress, Poly::roots_with)?;
        Ok(roots.into_iter().map(|root| self.element(py, root)).collect())
    }

    /// Whether the polynomial is irreducible. Constants are not.
    #[pyo3(signature = (*, progress=None))]
    fn is_irreducible(&self, py: Python, progress: Reporter) -> Result<bool> {
        self.split(py, progress, |poly, control| {
            Ok(poly.len() > 1 && Frobenius::new(&Modulus::new(poly)?)?.is_irreducible(control)?)
        })
    }

    /// Whether the polynomial is irreducible, and its roots generate the units of their field. Raises
    /// `LimitError` if q**n - 1 cannot be factored. `factors` gives those that are hard to find.
    #[pyo3(signature = (*, factors=None, progress=None))]
    fn is_primitive(
        &self,
        py: Python,
        factors: Option<GivenFactors>,
        progress: Reporter,
    ) -> Result<bool> {
        let poly = self.value.clone();
        let job =
            self.division_job(py, Steps::INFINITY, poly.len(), poly.len()).reporting(progress);
        job.run(move |control| Ok(poly.is_primitive_with(&with_factors(control, factors))?))
    }

    /// The least k > 0 for which the polynomial divides x**k - 1. Raises `NoSolutionError` if its constant
    /// term is zero. `factors` is as for `is_primitive`.
    ///
    /// >>> GF(2).poly_from_int(0x18005).period()
    /// 32767
    #[pyo3(signature = (*, factors=None, progress=None))]
    fn period<'py>(
        &self,
        py: Python<'py>,
        factors: Option<GivenFactors>,
        progress: Reporter,
    ) -> Outcome<'py> {
        let poly = self.value.clone();
        let job =
            self.division_job(py, Steps::INFINITY, poly.len(), poly.len()).reporting(progress);
        let period =
            job.run(move |control| Ok(poly.period_with(&with_factors(control, factors))?))?;
        integers::write(py, &period)
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integers::write(py, &self.pass(py, |poly| Ok(poly.index()))?)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    /// A constant also equals what its coefficient equals.
    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = other.py();
        match other.cast::<Self>() {
            Ok(other) => {
                let are_equal = self.value == other.get().value;
                if are_equal {
                    gate::shared_ring(py, &self.value, [&*other.get().value])?;
                }
                Ok(are_equal.into_bound_py_any(py)?)
            }
            Err(_) if self.value.len() > 1 => {
                self.warn_of_bits(other)?;
                not_implemented(py)
            }
            Err(_) => self.coefficient(py, Count(0)).__richcmp__(other, CompareOp::Eq),
        }
    }

    fn __hash__(&self, py: Python) -> Result<isize> {
        if self.value.len() <= 1 {
            return self.coefficient(py, Count(0)).__hash__(py);
        }
        let mut hasher = DefaultHasher::new();
        self.value.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        let poly = self.value.clone();
        let bytes = || poly.weight() as u64 * term_bytes(&self.field.get().core) as u64;
        let job = self.pass_job(py, poly.len()).needing(bytes);
        let text = job.run(move |_| Ok(poly.to_string()))?;
        reserve(text.len(), 1).map(|()| text)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        reserve(self.value.len(), RECORD_BYTES + term_bytes(&self.field.get().core))?;
        stored::call(py, "_load_poly", (&self.field, stored::record(py, Poly::clone(&self.value))?))
    }
}
