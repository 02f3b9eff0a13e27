//! `RingPoly` and `HenselTree`.

use std::sync::{Arc, Mutex, PoisonError};

use ff_core::{BigInt, Control, Element};
use normalbasis::Poly;
use normalbasis::padic::{self, DivisorFinder, HenselTree};
use normalbasis::poly::parse::Order;
use normalbasis::poly::{Modulus, PointTree};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::element::PyRingElement;
use super::input;
use super::ring::PyRing;
use crate::classes::gate;
use crate::classes::poly::PyPoly;
use crate::support::error::{Result, bad_argument, wrong_type};
use crate::support::forms;
use crate::support::job::{Job, Reporter, Steps};
use crate::support::names::Named;
use crate::support::operator::{Outcome, Side};

/// The products for each coefficient that a quasi-linear operation takes, roughly.
const PRODUCTS_FOR_A_COEFFICIENT: Steps = 64.0;

/// A polynomial over a `Ring`. `Ring.poly` makes one.
///
/// A gcd or a resultant that meets a zero divisor of the integers modulo m raises `ZeroDivisorError`.
///
/// >>> Ring(4).poly("x^7 - 1").factor()
/// [x + 3, x^3 + 2*x^2 + x + 3, x^3 + 3*x^2 + 2*x + 3]
#[pyclass(frozen, eq, hash, name = "RingPoly", module = "normalbasis")]
pub struct PyRingPoly {
    pub value: Arc<Poly>,
    /// The ring of the coefficients.
    #[pyo3(get)]
    pub ring: Py<PyRing>,
}

impl PartialEq for PyRingPoly {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl std::hash::Hash for PyRingPoly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

type Binary = fn(&Poly, &Poly) -> ff_core::Result<Poly>;

impl PyRingPoly {
    pub fn new(ring: &Bound<PyRing>, value: Poly) -> Self {
        Self { value: Arc::new(value), ring: ring.clone().unbind() }
    }

    fn sibling(&self, py: Python, value: Poly) -> Self {
        Self::new(self.ring.bind(py), value)
    }

    /// The other operand, if it is a polynomial or a constant.
    fn operand(&self, other: &Bound<PyAny>) -> Result<Option<Arc<Poly>>> {
        if let Ok(poly) = other.cast::<Self>().map(Bound::get) {
            self.value.ring().check(&poly.value)?;
            gate::shared_ring(other.py(), &self.value, [&*poly.value])?;
            return Ok(Some(poly.value.clone()));
        }
        let constant = input::operand(self.value.base(), other)?;
        Ok(constant.map(|c| self.value.ring().constant(&c)).transpose()?.map(Arc::new))
    }

    fn required(&self, other: &Bound<PyAny>) -> Result<Arc<Poly>> {
        self.operand(other)?.ok_or_else(|| wrong_type("a RingPoly or a constant", other))
    }

    /// Runs work that holds this polynomial and `len` more coefficients.
    fn run<T: Send + 'static>(
        &self,
        job: Job,
        len: usize,
        work: impl FnOnce(&Poly, &Control) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (f, len) = (self.value.clone(), self.value.len().saturating_add(len));
        job.run(move |control| {
            control.require_memory(f.ring().working_memory(len))?;
            Ok(work(&f, control)?)
        })
    }

    /// For work that is quasi-linear in them.
    fn quick<T: Send + 'static>(
        &self,
        py: Python,
        len: usize,
        work: impl FnOnce(&Poly, &Control) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let products = (self.value.len() as Steps + len as Steps) * PRODUCTS_FOR_A_COEFFICIENT;
        self.run(Job::sized(py, products * self.ring.get().product_steps()), len, work)
    }

    fn long<T: Send + 'static>(
        &self,
        py: Python,
        progress: Reporter,
        len: usize,
        work: impl FnOnce(&Poly, &Control) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        self.run(Job::long(py).reporting(progress), len, work)
    }

    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        side: Side,
        operation: Binary,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some(g) = self.operand(other)? else { return input::no_operand(other) };
        let ring = if self.value.len() > 1 { self.value.ring() } else { g.ring() }.clone();
        let result = self.quick(py, g.len(), move |f, _| {
            let [a, b] = side.arrange(f, &*g);
            ring.embed(&operation(a, b)?)
        })?;
        Ok(self.sibling(py, result).into_bound_py_any(py)?)
    }

    fn wrap_all(&self, py: Python, elements: Vec<Element>) -> Vec<PyRingElement> {
        PyRing::wrap_all(self.ring.bind(py), elements)
    }
}

#[pymethods]
impl PyRingPoly {
    /// With these, NumPy and pandas leave an operator to this class.
    #[classattr]
    #[allow(non_upper_case_globals)]
    const __array_ufunc__: Option<bool> = None;
    #[classattr]
    #[allow(non_upper_case_globals)]
    const __pandas_priority__: u32 = 5000;

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Left, Poly::try_add)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Right, Poly::try_add)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Left, Poly::try_sub)
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Right, Poly::try_sub)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Left, Poly::try_mul)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Right, Poly::try_mul)
    }

    fn __floordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Left, |a, b| Ok(a.div_rem(b)?.0))
    }

    fn __mod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Left, Poly::rem)
    }

    fn __rfloordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Right, |a, b| Ok(a.div_rem(b)?.0))
    }

    fn __rmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        self.operate(other, Side::Right, Poly::rem)
    }

    fn __neg__(&self, py: Python) -> Self {
        self.sibling(py, -&*self.value)
    }

    /// With a modulus the exponent may be negative: `pow(f, -1, g)` is the inverse, for any m.
    fn __pow__(&self, exponent: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        let (py, exponent) = (exponent.py(), input::integer(exponent)?);
        let power = if let Some(modulus) = modulus {
            let modulus = Modulus::new(&*self.required(modulus)?)?;
            self.long(py, None, modulus.degree(), move |f, control| {
                let base =
                    if exponent < BigInt::ZERO { &modulus.inverse_with(f, control)? } else { f };
                modulus.pow_with(base, exponent.magnitude(), control)
            })
        } else {
            let count = usize::try_from(exponent)
                .map_err(|_| bad_argument("this exponent needs a modulus"))?;
            self.quick(py, self.value.len().saturating_sub(1).saturating_mul(count), move |f, _| {
                f.pow(count as u64)
            })
        };
        Ok(self.sibling(py, power?))
    }

    /// The value at an element, or the list of the values at a list of them, in quasi-linear time.
    fn __call__<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<'py> {
        let (py, base) = (value.py(), self.value.base());
        let is_list = forms::is_plain_list(value);
        let points = if is_list {
            input::elements(base, value)?
        } else {
            vec![input::element(base, value, None)?]
        };
        let values =
            self.quick(py, points.len(), move |f, control| f.evaluate_many_with(&points, control))?;
        let mut values = self.wrap_all(py, values);
        Ok(if is_list {
            values.into_bound_py_any(py)
        } else {
            values.swap_remove(0).into_bound_py_any(py)
        }?)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    fn __repr__(&self) -> String {
        self.value.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyAny>, (String,))> {
        Ok((self.ring.bind(py).getattr("poly")?, (self.__repr__(),)))
    }

    /// The polynomial of least degree with these `values` at `points` whose differences are units. Both are
    /// lists over the `ring`.
    ///
    /// >>> R = Ring(2**64, 2)
    /// >>> points = R.exceptional_set(3)
    /// >>> RingPoly.interpolate(R, points, [a * a + 7 for a in points])
    /// x^2 + 7
    #[staticmethod]
    fn interpolate(
        ring: &Bound<PyRing>,
        points: &Bound<PyAny>,
        values: &Bound<PyAny>,
    ) -> Result<Self> {
        let zero = Self::new(ring, ring.get().polys.zero());
        let (points, values) = (
            input::elements(ring.get().core(), points)?,
            input::elements(ring.get().core(), values)?,
        );
        let interpolant = zero.quick(ring.py(), points.len(), move |zero, control| {
            PointTree::with_control(zero.ring(), &points, control)?.interpolate(&values)
        })?;
        Ok(Self::new(ring, interpolant))
    }

    /// The degree. That of zero is -1.
    #[getter]
    fn degree(&self) -> isize {
        self.value.len() as isize - 1
    }

    /// The coefficients, with the constant term first for "low", and last for "high".
    fn coefficients(&self, py: Python, order: &str) -> Result<Vec<PyRingElement>> {
        Ok(self
            .wrap_all(py, input::in_order(self.value.coefficients(), Some(Order::named(order)?))?))
    }

    /// The formal derivative.
    fn derivative(&self, py: Python) -> Self {
        self.sibling(py, self.value.derivative())
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, *, progress=None))]
    fn gcd(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<Self> {
        let (py, g) = (other.py(), self.required(other)?);
        let gcd = self.long(py, progress, g.len(), move |f, control| {
            DivisorFinder::with_control(control).gcd(f, &g)
        })?;
        Ok(self.sibling(py, gcd))
    }

    /// The resultant, from the remainder sequence. `ring_resultant` is never stopped by a zero divisor.
    #[pyo3(signature = (other, *, progress=None))]
    fn resultant(&self, other: &Bound<PyAny>, progress: Reporter) -> Result<PyRingElement> {
        let (py, g) = (other.py(), self.required(other)?);
        let value = self.long(py, progress, g.len(), move |f, control| {
            DivisorFinder::with_control(control).resultant(f, &g)
        })?;
        Ok(PyRingElement::new(self.ring.bind(py), value))
    }

    /// The monic irreducible factors. It needs a prime power as m, a unit as the leading coefficient, and no
    /// repeated factor modulo the prime.
    #[pyo3(signature = (*, progress=None))]
    fn factor(&self, py: Python, progress: Reporter) -> Result<Vec<Self>> {
        Ok(self
            .long(py, progress, 0, padic::factor_with)?
            .into_iter()
            .map(|g| self.sibling(py, g))
            .collect())
    }

    /// The roots, ascending. It needs what `factor` needs.
    #[pyo3(signature = (*, progress=None))]
    fn roots(&self, py: Python, progress: Reporter) -> Result<Vec<PyRingElement>> {
        Ok(self.wrap_all(py, self.long(py, progress, 0, padic::roots_with)?))
    }
}

/// Monic coprime `factors` over a field, prepared for Hensel's lifting to any precision.
///
/// >>> F = GF(5)
/// >>> tree = HenselTree([F.poly("x + 2"), F.poly("x + 3")])
/// >>> tree.lift(Ring(5**2).poly("x^2 + 1"))
/// [x + 7, x + 18]
/// >>> tree.lift(Ring(5**6).poly("x^2 + 1")), tree.precision
/// ([x + 14557, x + 1068], 6)
#[pyclass(frozen, name = "HenselTree", module = "normalbasis")]
pub struct PyHenselTree(Mutex<Arc<HenselTree>>);

impl PyHenselTree {
    fn current(&self) -> Arc<HenselTree> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

#[pymethods]
impl PyHenselTree {
    #[new]
    fn new(factors: &Bound<PyAny>) -> Result<Self> {
        let read = |g: &Bound<PyAny>| {
            Ok(Poly::clone(&g.cast::<PyPoly>().map_err(|_| wrong_type("a Poly", g))?.get().value))
        };
        let (py, factors) = (factors.py(), input::list(factors, read)?);
        if let Some(first) = factors.first() {
            gate::shared_ring(py, first, &factors)?;
        }
        let tree =
            Job::long(py).run(move |control| Ok(HenselTree::new_with(&factors, control)?))?;
        Ok(Self(Mutex::new(Arc::new(tree))))
    }

    /// The digits to which the factors are known.
    #[getter]
    fn precision(&self) -> u32 {
        self.current().precision()
    }

    /// The factors of `f` that are congruent to these, in their order. The work goes on from the last lift.
    #[pyo3(signature = (f, *, progress=None))]
    fn lift(&self, f: &Bound<PyRingPoly>, progress: Reporter) -> Result<Vec<PyRingPoly>> {
        let (py, f, tree) = (f.py(), f.get(), self.current());
        let (factors, tree) = f.long(py, progress, 0, move |f, control| {
            let mut tree = HenselTree::clone(&tree);
            Ok((tree.lift_with(f, control)?, tree))
        })?;
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(tree);
        Ok(factors.into_iter().map(|g| f.sibling(py, g)).collect())
    }
}
