//! `RingElement`.

use std::hash::{DefaultHasher, Hash, Hasher};

use ff_core::{BigInt, Element, FieldElement};
use normalbasis::padic::{DivisorFinder, GaloisRing};
use normalbasis::poly::parse::Order;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::input;
use super::integers::write_signed;
use super::ring::PyRing;
use crate::support::error::{Result, bad_argument, warn};
use crate::support::integers;
use crate::support::job::{Job, Steps};
use crate::support::names::Named;
use crate::support::operator::{Operator, Outcome, Side, not_implemented};

/// The products that an inverse costs, roughly.
const INVERSE_PRODUCTS: Steps = 256.0;

/// An element of a `Ring`. Calling the ring makes one.
///
/// An integer beside it stands for its residue modulo m. A division by a zero divisor of the integers
/// modulo m raises `ZeroDivisorError`. The methods from `frobenius` on need a prime power as m.
///
/// >>> R = Ring(5**3)
/// >>> R(2).teichmuller(), R(-1).sqrt(), R(6).log().exp()
/// (57, 57, 6)
#[pyclass(frozen, name = "RingElement", module = "normalbasis")]
pub struct PyRingElement {
    pub value: Element,
    /// The ring.
    #[pyo3(get)]
    ring: Py<PyRing>,
}

impl PyRingElement {
    pub fn new(ring: &Bound<PyRing>, value: Element) -> Self {
        Self { value, ring: ring.clone().unbind() }
    }

    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        // An element of Z/m goes up to the Galois ring of the other operand.
        let higher =
            other.cast::<Self>().ok().filter(|_| self.value.ring().presentation().is_none());
        let ring = higher.map_or(&self.ring, |other| &other.get().ring).bind(py);
        let Some(operand) = input::operand(ring.get().core(), other)? else {
            return input::no_operand(other);
        };
        let [a, b] = side.arrange(ring.get().core().embed(&self.value)?, operand);
        let products = if operator == Operator::Div { INVERSE_PRODUCTS } else { 1.0 };
        let value = Job::sized(py, products * ring.get().product_steps()).run(move |_| {
            Ok(match operator {
                Operator::Add => a + b,
                Operator::Sub => a - b,
                Operator::Mul => a * b,
                Operator::Div => a * DivisorFinder::new().inverse(&b)?,
            })
        })?;
        Ok(Self::new(ring, value).into_bound_py_any(py)?)
    }

    /// Runs work of about this many `products`.
    fn compute(
        &self,
        py: Python,
        products: Steps,
        work: impl FnOnce(&Element) -> ff_core::Result<Element> + Send + 'static,
    ) -> Result<Element> {
        let value = self.value.clone();
        Job::sized(py, products * self.ring.get().product_steps()).run(move |_| Ok(work(&value)?))
    }

    /// Runs work in the Galois ring, of a few products for each bit of its order.
    fn in_galois<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&GaloisRing, &Element) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (ring, value) = (self.ring.get().galois(py)?, self.value.clone());
        let products = INVERSE_PRODUCTS * ring.layout().width() as Steps;
        Job::sized(py, products * self.ring.get().product_steps())
            .run(move |_| Ok(work(&ring, &value)?))
    }

    fn sibling(&self, py: Python, value: Element) -> Self {
        Self::new(self.ring.bind(py), value)
    }

    fn scalar(&self, py: Python, value: Element) -> Result<Self> {
        Ok(Self::new(&PyRing::scalars(self.ring.bind(py))?, value))
    }

    /// These `residues` as elements of `GF`.
    fn in_field<'py>(
        &self,
        py: Python<'py>,
        residues: &[Element],
    ) -> Result<Vec<Bound<'py, PyAny>>> {
        let field = self.ring.get().residue_field(py)?;
        residues.iter().map(|a| Ok(field.call1((integers::write(py, &a.index())?,))?)).collect()
    }
}

#[pymethods]
impl PyRingElement {
    /// With these, NumPy and pandas leave an operator to this class.
    #[classattr]
    #[allow(non_upper_case_globals)]
    const __array_ufunc__: Option<bool> = None;
    #[classattr]
    #[allow(non_upper_case_globals)]
    const __pandas_priority__: u32 = 5000;

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Add, Side::Left)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Add, Side::Right)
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
        self.operate(other, Operator::Mul, Side::Right)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Div, Side::Left)
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Operator::Div, Side::Right)
    }

    fn __neg__(&self, py: Python) -> Self {
        self.sibling(py, -&self.value)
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
        let exponent = input::integer(exponent)?;
        let base = if exponent < BigInt::ZERO { &self.inverse(py)? } else { self };
        let (_, exponent) = exponent.into_parts();
        let power =
            base.compute(py, 2.0 * exponent.bits() as Steps, move |a| Ok(a.pow(exponent)))?;
        Ok(self.sibling(py, power).into_bound_py_any(py)?)
    }

    /// It equals an integer only if that is its least residue.
    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = other.py();
        if let Ok(other) = other.cast::<Self>() {
            return Ok((self.value == other.get().value).into_bound_py_any(py)?);
        }
        let Ok(n) = input::integer(other) else { return not_implemented(py) };
        let ring = self.value.ring();
        let is_least = n >= BigInt::ZERO && n.magnitude() < ring.characteristic();
        let is_congruent = ring.integer(n) == self.value;
        if is_congruent && !is_least {
            warn(py, "`==` does not reduce an integer n: compare with R(n)")?;
        }
        Ok((is_congruent && is_least).into_bound_py_any(py)?)
    }

    fn __hash__(&self, py: Python) -> Result<isize> {
        if let Ok(n) = self.__int__(py) {
            return Ok(n.hash()?);
        }
        let mut hasher = DefaultHasher::new();
        self.value.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    /// The least residue of a constant.
    fn __int__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        let index = self.value.index();
        if index >= *self.value.ring().characteristic() {
            return Err(bad_argument("the element is no integer: see its coefficients"));
        }
        integers::write(py, &index)
    }

    fn __repr__(&self) -> String {
        self.value.to_string()
    }

    fn __reduce__(&self, py: Python) -> Result<(Py<PyAny>, (Py<PyAny>,))> {
        let options = pyo3::types::PyDict::new(py);
        options.set_item("order", "low")?;
        let make =
            py.import("functools")?.getattr("partial")?.call((&self.ring,), Some(&options))?;
        Ok((make.unbind(), (self.coefficients(py, "low")?.into_py_any(py)?,)))
    }

    /// The inverse of a unit.
    fn inverse(&self, py: Python) -> Result<Self> {
        Ok(self
            .sibling(py, self.compute(py, INVERSE_PRODUCTS, |a| DivisorFinder::new().inverse(a))?))
    }

    /// The residue modulo m that is above `-m / 2` and at most `m / 2`.
    fn centred<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        write_signed(py, &self.value.centred()?)
    }

    /// The least residues of the coefficients, with the constant term first for "low", and last for "high".
    fn coefficients<'py>(&self, py: Python<'py>, order: &str) -> Result<Vec<Bound<'py, PyAny>>> {
        let coefficients = input::in_order(self.value.coordinates(), Some(Order::named(order)?))?;
        coefficients.iter().map(|c| integers::write(py, &c.index())).collect()
    }

    /// The image under this power of the Frobenius automorphism, which is the p-th power modulo p.
    #[pyo3(signature = (steps=None))]
    fn frobenius(&self, py: Python, steps: Option<&Bound<PyAny>>) -> Result<Self> {
        let n = BigInt::from(self.value.ring().absolute_degree());
        let steps = steps.map_or(Ok(BigInt::ONE), input::integer)?;
        let steps = usize::try_from((steps % &n + &n) % n).unwrap_or(0);
        Ok(self.sibling(py, self.in_galois(py, move |ring, a| ring.frobenius(a, steps))?))
    }

    /// The sum of the conjugates.
    fn trace(&self, py: Python) -> Result<Self> {
        self.scalar(py, self.compute(py, 1.0, |a| Ok(a.trace()))?)
    }

    /// The product of the conjugates.
    fn norm(&self, py: Python) -> Result<Self> {
        self.scalar(py, self.in_galois(py, GaloisRing::norm)?)
    }

    /// The exponent of the largest power of p that divides it. That of zero is the precision.
    fn valuation(&self, py: Python) -> Result<u32> {
        self.in_galois(py, GaloisRing::valuation)
    }

    /// The image in the residue field.
    fn residue<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        Ok(self.in_field(py, &[self.in_galois(py, GaloisRing::residue)?])?.swap_remove(0))
    }

    /// The root of `X**q == X` with the same residue, where q is the order of the residue field.
    fn teichmuller(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.in_galois(py, GaloisRing::teichmuller)?))
    }

    /// The residues whose Teichmüller lifts are its digits in base p, the lowest first.
    fn teichmuller_digits<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        let (ring, value) = (self.ring.get().galois(py)?, self.value.clone());
        self.in_field(py, &Job::long(py).run(move |_| Ok(ring.teichmuller_digits(&value)?))?)
    }

    /// The least square root. Raises `NoSolutionError` if there is none.
    fn sqrt(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.in_galois(py, GaloisRing::sqrt)?))
    }

    /// The p-adic logarithm of an element that is 1 modulo p.
    fn log(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.in_galois(py, GaloisRing::log)?))
    }

    /// The p-adic exponential of a multiple of p, or of 4 if p is 2.
    fn exp(&self, py: Python) -> Result<Self> {
        Ok(self.sibling(py, self.in_galois(py, GaloisRing::exp)?))
    }

    /// Whether its conjugates are a basis.
    fn is_normal(&self, py: Python) -> Result<bool> {
        let (ring, value) = (self.ring.get().galois(py)?, self.value.clone());
        Job::long(py).run(move |_| Ok(normalbasis::GaloisBasis::is_normal(&ring, &value)?))
    }
}
