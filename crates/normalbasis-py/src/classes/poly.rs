//! `Poly`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use ff_core::{BigInt, Control, Vector};
use normalbasis::Poly;
use normalbasis::poly::parse::{self, Order};
use normalbasis::poly::{Composer, Frobenius, Modulus};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use super::array::PyArray;
use super::element::{PyElement, read_exponent};
use super::field::PyField;
use super::field_arguments::with_variable;
use super::field_values::parser;
use super::grid::Grid;
use super::stored;
use crate::support::error::{ParseError, Result, bad_argument, wrong_type};
use crate::support::integers::Count;
use crate::support::job::{Job, Reporter, Steps};
use crate::support::names::Named;
use crate::support::operator::{Operator, Outcome, Side, not_implemented};
use crate::support::watch::require_memory;

/// The products of elements for each coefficient of a product, and of a gcd, at the lengths at which
/// work stops being quick.
const PRODUCT_WEIGHT: Steps = 64.0;
const EUCLID_WEIGHT: Steps = 2048.0;
/// The copies of a product that its transforms take, at most.
const PRODUCT_COPIES: usize = 16;

/// A polynomial over a field. `GF.poly` makes one.
///
/// It has `+`, `-`, `*`, `//`, `%`, `divmod` and `pow`, also with a modulus. Calling it evaluates it at
/// an element, or at each element of an array.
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

impl PyPoly {
    pub fn new(field: &Bound<PyField>, value: Poly) -> Self {
        Self { value: Arc::new(value), field: field.clone().unbind() }
    }

    /// The polynomial that a `Poly`, a text or a list names.
    pub fn read(
        field: &PyField,
        value: &Bound<PyAny>,
        order: Option<Order>,
        variable: Option<&str>,
    ) -> Result<Poly> {
        let ring = with_variable(&field.polys, variable)?;
        let poly = if let Ok(poly) = value.cast::<Self>().map(Bound::get) {
            if *poly.value.base() != *field.core {
                return Ok(ring.embed(&poly.value)?);
            }
            Poly::clone(&poly.value)
        } else if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_str()?.to_owned();
            let is_x_taken =
                variable.is_none() && ring.variable() != "x" && parse::mentions(&text, "x");
            let job = Job::sized(value.py(), field.parsing_steps(&text));
            let ring = ring.clone();
            let poly = job.run(move |_| Ok(parser(order).polynomial(&ring, &text)?))?;
            if is_x_taken && poly.len() <= 1 {
                return Err(ParseError::new_err(format!(
                    "x is a generator of the field, so this text is a constant: write the polynomial \
                     in {0}, or pass variable='{0}' if the constant is meant",
                    field.polys.variable()
                ))
                .into());
            }
            poly
        } else if Grid::is_sequence(value) {
            ring.from_elements(&field.read_list(value, order)?)?
        } else {
            return Err(wrong_type("a text, a Poly or a list of coefficients", value));
        };
        Ok(if variable.is_some() { ring.embed(&poly)? } else { poly })
    }

    pub fn euclid_steps(field: &PyField, len: usize) -> Steps {
        len as Steps * EUCLID_WEIGHT * field.product_steps() + field.power_steps()
    }

    fn product_steps(&self, len: usize) -> Steps {
        len as Steps * PRODUCT_WEIGHT * self.field.get().product_steps()
    }

    fn require_product(&self, len: usize) -> Result<()> {
        require_memory(self.value.base().layout().words(len), PRODUCT_COPIES * size_of::<u64>())
    }

    fn sibling(&self, py: Python, value: Poly) -> Self {
        Self::new(self.field.bind(py), value)
    }

    fn element(&self, py: Python, value: ff_core::Element) -> PyElement {
        PyElement::new(self.field.bind(py), value)
    }

    /// The other operand, if it is a polynomial or a constant.
    fn operand(&self, other: &Bound<PyAny>) -> Result<Option<Arc<Poly>>> {
        if let Ok(other) = other.cast::<Self>().map(Bound::get) {
            self.value.base().check_same(other.value.base())?;
            return Ok(Some(other.value.clone()));
        }
        let Some(constant) = self.field.get().operand(other)? else { return Ok(None) };
        Ok(Some(Arc::new(self.value.ring().constant(&constant)?)))
    }

    fn argument(&self, other: &Bound<PyAny>) -> Result<Arc<Poly>> {
        self.operand(other)?.ok_or_else(|| wrong_type("a Poly", other))
    }

    /// `Operator::Div` is by a constant alone.
    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return not_implemented(py) };
        let [a, b] = side.arrange(self.value.clone(), other);
        let len = a.len() + b.len();
        if operator == Operator::Mul {
            self.require_product(len)?;
        }
        let value = Job::sized(py, self.product_steps(len)).run(move |_| {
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
        keep: fn(Self, Self) -> T,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return not_implemented(py) };
        let [a, b] = side.arrange(self.value.clone(), other);
        let steps = self.product_steps(a.len() + b.len()) + self.field.get().power_steps();
        let (quotient, remainder) = Job::sized(py, steps).run(move |_| Ok(a.div_rem(&b)?))?;
        Ok(keep(self.sibling(py, quotient), self.sibling(py, remainder)).into_bound_py_any(py)?)
    }

    /// Runs work that costs about a gcd with `other`.
    fn euclid<T: Send + 'static>(
        &self,
        other: &Bound<PyAny>,
        progress: Reporter,
        work: fn(&Poly, &Poly, &Control) -> ff_core::Result<T>,
    ) -> Result<T> {
        let a = self.value.clone();
        let b = self.argument(other)?;
        let job = Job::sized(other.py(), Self::euclid_steps(self.field.get(), a.len() + b.len()));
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
        Job::sized(py, steps).reporting(progress).run(move |control| Ok(work(&poly, control)?))
    }

    /// Runs work that costs about one pass.
    fn pass<T: Send + 'static>(
        &self,
        py: Python,
        work: fn(&Poly) -> ff_core::Result<T>,
    ) -> Result<T> {
        let poly = self.value.clone();
        let steps = self.product_steps(poly.len()) + self.field.get().power_steps();
        Job::sized(py, steps).run(move |_| Ok(work(&poly)?))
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
        self.divide(other, Side::Left, |quotient, _| quotient)
    }

    fn __rfloordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, |quotient, _| quotient)
    }

    fn __mod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Left, |_, remainder| remainder)
    }

    fn __rmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, |_, remainder| remainder)
    }

    fn __divmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Left, |quotient, remainder| (quotient, remainder))
    }

    fn __rdivmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.divide(other, Side::Right, |quotient, remainder| (quotient, remainder))
    }

    fn __neg__(&self, py: Python) -> Self {
        self.sibling(py, -Poly::clone(&self.value))
    }

    fn __pos__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __pow__(&self, exponent: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        let py = exponent.py();
        let exponent = read_exponent(exponent)?;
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
            self.require_product(len)?;
            let job = Job::sized(py, self.product_steps(len));
            return Ok(self.sibling(py, job.run(move |_| Ok(base.pow(exponent as u64)?))?));
        };
        let modulus = self.argument(modulus)?;
        let steps = self.product_steps(modulus.len()) * exponent.bits() as Steps
            + Self::euclid_steps(self.field.get(), base.len() + modulus.len());
        let power = Job::sized(py, steps).run(move |control| {
            let modulus = Modulus::new(&modulus)?;
            let is_negative = exponent < BigInt::ZERO;
            let base = if is_negative { &modulus.inverse_with(&base, control)? } else { &*base };
            Ok(modulus.pow_with(base, exponent.magnitude(), control)?)
        })?;
        Ok(self.sibling(py, power))
    }

    fn __call__<'py>(&self, point: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = point.py();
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
                points => polys.embed(&poly)?.evaluate_many_with(points, control)?,
            };
            Ok(Vector::from_elements(vector.field(), values)?)
        })?;
        Grid::new(values, shape).into_python(field)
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
        Ok(self.sibling(other.py(), self.euclid(other, progress, Poly::gcd_with)?))
    }

    /// `(g, u, v)` with the monic gcd `g == u * self + v * other`.
    #[pyo3(signature = (other, *, progress=None))]
    fn xgcd(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<(Self, Self, Self)> {
        let polys: [Poly; 3] = self.euclid(other, progress, Poly::xgcd_with)?.into();
        Ok(polys.map(|poly| self.sibling(other.py(), poly)).into())
    }

    /// The resultant.
    #[pyo3(signature = (other, *, progress=None))]
    fn resultant(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<PyElement> {
        Ok(self.element(other.py(), self.euclid(other, progress, Poly::resultant_with)?))
    }

    /// The value at the polynomial `inner`, reduced by `modulus`.
    fn compose(&self, inner: &Bound<PyAny>, modulus: &Bound<PyAny>) -> Result<Self> {
        let py = inner.py();
        let outer = self.value.clone();
        let inner = self.argument(inner)?;
        let modulus = self.argument(modulus)?;
        let steps = self.product_steps(modulus.len() + inner.len())
            * (outer.len() + modulus.len()) as Steps;
        let value = Job::sized(py, steps).run(move |control| {
            Ok(Composer::with_control(&Modulus::new(&modulus)?, &inner, 1, control)?
                .compose(&outer)?)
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

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    /// A constant also equals what its coefficient equals.
    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = other.py();
        match other.cast::<Self>() {
            Ok(other) => Ok((self.value == other.get().value).into_bound_py_any(py)?),
            Err(_) if self.value.len() > 1 => not_implemented(py),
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
        self.pass(py, |poly| Ok(poly.to_string()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        stored::call(py, "_load_poly", (&self.field, stored::record(py, Poly::clone(&self.value))?))
    }
}
