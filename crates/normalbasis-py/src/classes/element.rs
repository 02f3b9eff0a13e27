//! `Element`.

use ff_core::{BigInt, Control, Element, Endian, FieldElement};
use normalbasis::poly::ElementExt;
use normalbasis::poly::parse::Order;
use normalbasis::{Criterion, Extension, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyTuple};

use super::field::PyField;
use super::gate;
use super::grid::Grid;
use super::poly::PyPoly;
use super::units::{self, GivenFactors, Logarithm, with_factors};
use crate::support::error::{Result, warn};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::names::{ByteOrder, Named};
use crate::support::operator::{Operator, Outcome, Side, not_implemented};
use crate::support::{forms, integers};

/// The words of an element up to which an operator is too short to be worth a job.
const NARROW_WORDS: usize = 16;
/// The steps from which a power goes through polynomials, where it can be cancelled.
const LONG_POWER_STEPS: Steps = 1e9;

/// An element of a field. Calling the field makes one.
///
/// `int(a)` is its integer: the residue in a prime field, and otherwise the number whose digits are the
/// integers of its coefficients. An element equals that integer, and is ordered and hashed by it.
///
/// >>> F = GF(2**8)
/// >>> a = F("x^6 + x^4 + x + 1")
/// >>> hex(1 / a), a**255 == 1
/// ('0xca', True)
#[pyclass(frozen, name = "Element", module = "normalbasis")]
pub struct PyElement {
    pub value: Element,
    /// The field.
    #[pyo3(get)]
    pub field: Py<PyField>,
}

#[inline(always)]
fn apply(operator: Operator, [a, b]: [&Element; 2]) -> Result<Element> {
    Ok(match operator {
        Operator::Add => a.try_add(b),
        Operator::Sub => a.try_sub(b),
        Operator::Mul => a.try_mul(b),
        Operator::Div => a.try_div(b),
    }?)
}

impl PyElement {
    pub fn new(field: &Bound<PyField>, value: Element) -> Self {
        Self { value, field: field.clone().unbind() }
    }

    #[inline(always)]
    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        if let Ok(other) = other.cast_exact::<Self>().map(Bound::get)
            && self.value.ring() == other.value.ring()
            && self.value.words().len() <= NARROW_WORDS
        {
            let value = apply(operator, side.arrange(&self.value, &other.value))?;
            return Ok(Bound::new(py, Self { value, field: self.field.clone_ref(py) })?.into_any());
        }
        self.operate_on_any(other, operator, side)
    }

    #[inline(never)]
    fn operate_on_any<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        let theirs = other.cast::<Self>().ok().map(|other| &other.get().field);
        let field = PyField::higher(&self.field, theirs);
        let Some(operand) = gate::operand(field.get(), other)? else {
            if operator == Operator::Mul {
                forms::refuse_repetition(other)?;
            }
            return gate::no_operand(other);
        };
        let [a, b] = side.arrange(field.get().core.embed(&self.value)?, operand);
        let steps = match operator {
            Operator::Add | Operator::Sub => 0.0,
            Operator::Mul => field.get().product_steps(),
            Operator::Div => field.get().power_steps(),
        };
        let value = Job::sized(py, steps).run(move |_| apply(operator, [&a, &b]))?;
        Ok(Self::new(field.bind(py), value).into_bound_py_any(py)?)
    }

    pub fn power(&self, py: Python, exponent: BigInt) -> Result<Element> {
        let field = self.field.get();
        let base = if exponent < BigInt::ZERO { &self.inverse(py)? } else { self };
        let (_, exponent) = exponent.into_parts();
        let steps = exponent.bits() as Steps * field.product_steps();
        let job = Job::sized(py, steps);
        Ok(if steps < LONG_POWER_STEPS {
            let base = base.value.clone();
            job.run(move |_| Ok(base.pow(exponent)))?
        } else {
            field.class(&base.in_extension(job, move |field, a, control| {
                Ok(field.modulus().pow_with(a, &exponent, control)?)
            })?)
        })
    }

    /// Runs work that costs about one power.
    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Element) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let value = self.value.clone();
        Job::sized(py, self.field.get().power_steps()).run(move |_| Ok(work(&value)?))
    }

    /// Runs work on the element as a polynomial.
    fn in_extension<T: Send + 'static>(
        &self,
        job: Job,
        work: impl FnOnce(&Extension, &Poly, &Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let extension = self.field.get().extension.clone();
        let residue = self.field.get().residue(&self.value);
        job.run(move |control| work(&extension, &residue, control))
    }

    /// A job of about one power for each conjugate.
    fn on_conjugates<'a, 'py>(&self, py: Python<'py>) -> Job<'a, 'py> {
        let field = self.field.get();
        Job::sized(py, field.power_steps() * field.extension.degree() as Steps)
    }

    /// Compares the integer of the element, and warns where `F(n)` would give another verdict.
    fn compare_with_number<'py>(
        &self,
        n: &Bound<'py, PyAny>,
        comparison: CompareOp,
    ) -> Outcome<'py> {
        let py = n.py();
        let is_equality = matches!(comparison, CompareOp::Eq | CompareOp::Ne);
        if !forms::is_integer(n)? {
            if is_equality && gate::is_foreign_array(n)? {
                warn(py, "an element equals no array: numpy.equal compares it with each entry")?;
                return Ok(matches!(comparison, CompareOp::Ne).into_bound_py_any(py)?);
            }
            if is_equality && n.is_exact_instance_of::<PyFloat>() && self.__int__(py)?.eq(n)? {
                warn(py, "an element equals no float: compare it with an integer")?;
            }
            return not_implemented(py);
        }
        let field = &self.field.get().core;
        let value = integers::read(n)?;
        let is_large = value.magnitude() >= field.characteristic();
        let is_reduced =
            if is_large { self.field.get().base.is_none() } else { value < BigInt::ZERO };
        if is_equality && is_reduced && field.integer(value) == self.value {
            let message = "`==` compares n with the integer of the element, and does not reduce it: \
                           compare with F.integer(n)";
            warn(py, message)?;
        }
        Ok(self.__int__(py)?.rich_compare(n, comparison)?)
    }

    fn sibling(&self, py: Python, value: Element) -> Self {
        Self::new(self.field.bind(py), value)
    }

    fn scalar(&self, py: Python, value: Element) -> Self {
        Self::new(&PyField::scalars(self.field.bind(py)), value)
    }
}

#[pymethods]
impl PyElement {
    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Add, Side::Left)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate_on_any(other, Operator::Add, Side::Right)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Sub, Side::Left)
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate_on_any(other, Operator::Sub, Side::Right)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Mul, Side::Left)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate_on_any(other, Operator::Mul, Side::Right)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Div, Side::Left)
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate_on_any(other, Operator::Div, Side::Right)
    }

    fn __neg__(&self, py: Python) -> Self {
        self.sibling(py, -self.value.clone())
    }

    fn __pos__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulus: Option<&Bound<PyAny>>,
    ) -> Outcome<'py> {
        let py = exponent.py();
        if modulus.is_some() {
            return not_implemented(py);
        }
        if Grid::is_sequence(exponent)? {
            let base = Grid::single(&self.field.get().core, self.value.clone())?;
            return units::powers(self.field.bind(py), base, exponent);
        }
        Ok(self.sibling(py, self.power(py, gate::exponent(exponent)?)?).into_bound_py_any(py)?)
    }

    /// The least k >= 0 with `base**k == self`. By default the base is `primitive_element`. Raises
    /// `NoSolutionError` if there is none, and at once `LimitError` if the order of the base has a prime
    /// factor that is too large, as one above 2**64 is. `factors` is as for `multiplicative_order`.
    ///
    /// >>> GF(2**8)(0x53).log(0x03)
    /// 48
    #[pyo3(signature = (base=None, *, factors=None, progress=None))]
    fn log<'py>(
        &self,
        py: Python<'py>,
        base: Option<&Bound<'py, PyAny>>,
        factors: Option<GivenFactors>,
        progress: Reporter<'_, 'py>,
    ) -> Outcome<'py> {
        Logarithm { base, factors, progress }.of_element(self.field.bind(py), self.value.clone())
    }

    /// The inverse. Zero raises `NotInvertibleError`.
    fn inverse(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.compute(py, Element::inverse)?))
    }

    /// The smaller square root. Raises `NoSolutionError` if there is none.
    fn sqrt(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.compute(py, Element::sqrt)?))
    }

    /// Whether there is a square root.
    fn is_square(&self, py: Python) -> Result<bool> {
        Ok(self.compute(py, Element::quadratic_character)? >= 0)
    }

    /// The power by `p**steps`, where p is the characteristic. `steps` may be negative.
    #[pyo3(signature = (steps=1))]
    fn frobenius(
        &self,
        py: Python,
        #[pyo3(from_py_with = integers::read_steps)] steps: isize,
    ) -> Result<Self> {
        let steps = steps.rem_euclid(self.value.ring().absolute_degree() as isize).unsigned_abs();
        Ok(self.sibling(py, self.compute(py, move |a| a.frobenius(steps))?))
    }

    /// The trace to the field one level down, or to the level `over` of the tower.
    #[pyo3(signature = (over=None))]
    fn trace(&self, py: Python, over: Option<&Bound<PyField>>) -> Result<Self> {
        let level = over.cloned().unwrap_or_else(|| PyField::scalars(self.field.bind(py)));
        let core = level.get().core.clone();
        Ok(Self::new(&level, self.compute(py, move |a| a.trace_to(&core))?))
    }

    /// The norm to the field one level down, or to the level `over` of the tower.
    #[pyo3(signature = (over=None))]
    fn norm(&self, py: Python, over: Option<&Bound<PyField>>) -> Result<Self> {
        let Some(level) = over else {
            let job = Job::sized(py, self.field.get().power_steps());
            return Ok(self.scalar(py, self.in_extension(job, |field, a, _| Ok(field.norm(a)?))?));
        };
        let core = level.get().core.clone();
        Ok(Self::new(level, self.compute(py, move |a| a.norm_to(&core))?))
    }

    /// The minimal polynomial over the field one level down, or over the level `over` of the tower.
    #[pyo3(signature = (over=None, *, progress=None))]
    fn minimal_polynomial(
        &self,
        py: Python,
        over: Option<&Bound<PyField>>,
        progress: Reporter,
    ) -> Result<PyPoly> {
        let job = self.on_conjugates(py).reporting(progress);
        let Some(level) = over else {
            let poly = self.in_extension(job, |field, a, control| {
                Ok(field.minimal_polynomial_with(a, control)?)
            })?;
            return Ok(PyPoly::new(&PyField::scalars(self.field.bind(py)), poly));
        };
        let (a, polys) = (self.value.clone(), level.get().polys.clone());
        let work = move |control: &_| {
            Ok(polys.embed(&a.minimal_polynomial_over_with(polys.base(), control)?)?)
        };
        Ok(PyPoly::new(level, job.lengthened().run(work)?))
    }

    /// The least k > 0 with `a**k == 1`. Raises `LimitError` if the number of units cannot be factored.
    /// `factors` gives those of its factors that are hard to find. Each is checked.
    #[pyo3(signature = (*, factors=None, progress=None))]
    fn multiplicative_order<'py>(
        &self,
        py: Python<'py>,
        factors: Option<GivenFactors>,
        progress: Reporter,
    ) -> Outcome<'py> {
        let order = self.in_extension(Job::long(py).reporting(progress), |field, a, control| {
            Ok(field.multiplicative_order(a, &with_factors(control, factors))?)
        })?;
        integers::write(py, &order)
    }

    /// Whether the element generates the units. `factors` is as for `multiplicative_order`.
    #[pyo3(signature = (*, factors=None, progress=None))]
    fn is_primitive(
        &self,
        py: Python,
        factors: Option<GivenFactors>,
        progress: Reporter,
    ) -> Result<bool> {
        self.in_extension(Job::long(py).reporting(progress), |field, a, control| {
            Ok(field.is_primitive(a, &with_factors(control, factors))?)
        })
    }

    /// Whether the conjugates are a basis over the field one level down.
    #[pyo3(signature = (*, progress=None))]
    fn is_normal(&self, py: Python, progress: Reporter) -> Result<bool> {
        self.in_extension(self.on_conjugates(py).reporting(progress), |field, a, control| {
            Ok(normalbasis::is_normal_with(field, a, Criterion::Auto, control)?)
        })
    }

    /// The coefficients in the field one level down. `order` is "low" for the constant term first, and
    /// "high" for it last.
    fn coefficients(&self, py: Python, order: &str) -> Result<Vec<Self>> {
        let mut coefficients = self.value.coordinates();
        if Order::named(order)? == Order::High {
            coefficients.reverse();
        }
        Ok(coefficients.into_iter().map(|value| self.scalar(py, value)).collect())
    }

    /// The bytes of the element, of one length for its field. `byteorder` is "big" or "little", or over
    /// GF(2) "reflected" for the bit order of GCM.
    fn to_bytes<'py>(&self, py: Python<'py>, byteorder: &str) -> Result<Bound<'py, PyBytes>> {
        let bytes = match ByteOrder::named(byteorder)? {
            ByteOrder::Big => self.value.to_bytes(Endian::Big),
            ByteOrder::Little => self.value.to_bytes(Endian::Little),
            ByteOrder::Reflected => self.value.to_reflected_bytes()?,
        };
        Ok(PyBytes::new(py, &bytes))
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integers::write(py, &self.value.index())
    }

    fn __index__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        self.__int__(py)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    pub fn __richcmp__<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        comparison: CompareOp,
    ) -> Outcome<'py> {
        let py = other.py();
        let Ok(other) = other.cast::<Self>().map(Bound::get) else {
            return self.compare_with_number(other, comparison);
        };
        let within = |a: &Self, b: &Self| Some(a.value.cmp(&a.value.ring().embed(&b.value).ok()?));
        match within(self, other).or_else(|| Some(within(other, self)?.reverse())) {
            Some(ordering) => Ok(comparison.matches(ordering).into_bound_py_any(py)?),
            None => not_implemented(py),
        }
    }

    pub fn __hash__(&self, py: Python) -> Result<isize> {
        Ok(self.__int__(py)?.hash()?)
    }

    fn __repr__(&self) -> String {
        self.value.to_string()
    }

    /// With a specification, such as "#x", the element is written as its integer.
    fn __format__<'py>(&self, py: Python<'py>, specification: &str) -> Outcome<'py> {
        if specification.is_empty() {
            return Ok(self.__repr__().into_bound_py_any(py)?);
        }
        Ok(self.__int__(py)?.call_method1("__format__", (specification,))?)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Ok((&self.field, (self.__int__(py)?,)).into_pyobject(py)?)
    }
}
