//! `Ring`.

use std::sync::OnceLock;

use ff_core::raw::try_lazily;
use ff_core::{Control, Element, Ring, limits};
use normalbasis::padic::GaloisRing;
use normalbasis::poly::parse::{self, Order, Role};
use normalbasis::{Matrix, PolyRing};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use super::basis::PyRingBasis;
use super::element::PyRingElement;
use super::input;
use super::poly::PyRingPoly;
use crate::classes::field::PyField;
use crate::support::error::{Result, bad_argument};
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::require_memory;
use crate::support::names::Named;
use crate::support::operator::Outcome;

type Rows = Vec<Vec<PyRingElement>>;

/// The integers modulo `m`, or with a `degree` or a `modulus` a Galois ring over them.
///
/// `m` is any integer from 2 to `2**65536`, or its text. A Galois ring needs a power of a prime p, and a
/// monic modulus that is irreducible modulo p. A degree takes the standard sparse one. Calling the ring
/// makes an element.
///
/// >>> Ring(2**64)(3).inverse()
/// 12297829382473034411
/// >>> R = Ring(4, modulus="y^3 + y + 1")
/// >>> R("y").frobenius()
/// y^2 + 2
#[pyclass(frozen, eq, hash, name = "Ring", module = "normalbasis")]
pub struct PyRing {
    pub polys: PolyRing,
    galois: OnceLock<GaloisRing>,
}

impl PartialEq for PyRing {
    fn eq(&self, other: &Self) -> bool {
        self.polys == other.polys
    }
}

impl std::hash::Hash for PyRing {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.polys.hash(state);
    }
}

impl PyRing {
    pub fn of(ring: &Ring) -> Self {
        Self { polys: PolyRing::new(ring), galois: OnceLock::new() }
    }

    pub fn of_galois(ring: GaloisRing) -> Self {
        Self { polys: ring.polynomials(), galois: ring.into() }
    }

    pub fn core(&self) -> &Ring {
        self.polys.base()
    }

    /// The ring as a Galois ring, which `Z/p^K` is too.
    pub fn galois(&self, py: Python) -> Result<GaloisRing> {
        let ring = self.core().clone();
        try_lazily(&self.galois, || Job::long(py).run(move |_| Ok(GaloisRing::try_from(&ring)?)))
            .cloned()
    }

    /// The word operations of one product, roughly.
    pub fn product_steps(&self) -> Steps {
        (self.core().layout().width() as Steps + 4.0).powi(2)
    }

    /// `Z/m`, which the coefficients of an element are from.
    pub fn scalars<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, Self>> {
        Ok(match this.get().core().presentation() {
            Some(over) => Bound::new(this.py(), Self::of(over.base()))?,
            None => this.clone(),
        })
    }

    pub fn wrap_all(
        this: &Bound<Self>,
        elements: impl IntoIterator<Item = Element>,
    ) -> Vec<PyRingElement> {
        elements.into_iter().map(|a| PyRingElement::new(this, a)).collect()
    }

    pub fn wrap_rows(this: &Bound<Self>, matrix: &Matrix) -> Rows {
        let cols = matrix.column_count();
        matrix
            .rows()
            .map(|row| Self::wrap_all(this, (0..cols).map(|j| row.coefficient(j))))
            .collect()
    }

    fn on_matrix<T: Send + 'static>(
        &self,
        rows: &Bound<PyAny>,
        progress: Reporter,
        work: impl FnOnce(&Matrix, &Control) -> ff_core::Result<T> + Send + 'static,
    ) -> Result<T> {
        let matrix = input::matrix(&self.polys, rows)?;
        Job::long(rows.py()).reporting(progress).run(move |control| Ok(work(&matrix, control)?))
    }
}

#[pymethods]
impl PyRing {
    #[new]
    #[pyo3(signature = (m, degree=None, *, modulus=None, order=None))]
    fn new(
        m: &Bound<PyAny>,
        degree: Option<&Bound<PyAny>>,
        modulus: Option<&Bound<PyAny>>,
        order: Option<&str>,
    ) -> Result<Self> {
        let (py, order) = (m.py(), Order::if_named(order)?);
        let m = match m.cast::<PyString>() {
            Ok(text) => parse::integer(text.to_str()?)?,
            Err(_) => input::integer(m)?,
        };
        let base = Ring::integers_mod(m.clone())?;
        let degree = degree
            .map(|n| input::integer(n).and_then(|_| Ok(n.extract::<Count>()?.0)))
            .transpose()?;
        let polys = PolyRing::new(&base).with_variable("y");
        let modulus =
            modulus.map(|f| input::polynomial(&polys, f, Role::Modulus, order)).transpose()?;
        let Some(n) = modulus.as_ref().map(|f| f.len().saturating_sub(1)).or(degree) else {
            return Ok(Self::of(&base));
        };
        if degree.is_some_and(|degree| degree != n) {
            return Err(bad_argument(format!(
                "the modulus has degree {n}, and not the one that is given"
            )));
        }
        limits::check_tower(&base, n)?;
        let ring = Job::long(py).run(move |_| {
            Ok(modulus.map_or_else(|| GaloisRing::of_degree(m, n), |f| GaloisRing::new(&f))?)
        })?;
        Ok(Self::of_galois(ring))
    }

    /// An element, from an integer, a text, or a list of coefficients in this `order`. An element of the
    /// same Galois ring at another precision is converted.
    #[pyo3(signature = (value, *, order=None))]
    fn __call__(
        this: &Bound<Self>,
        value: &Bound<PyAny>,
        order: Option<&str>,
    ) -> Result<PyRingElement> {
        let (ring, order) = (this.get(), Order::if_named(order)?);
        let core = ring.core();
        let element = if let Ok(other) =
            value.cast::<PyRingElement>().map(|other| &other.get().value)
            && other.ring().characteristic() != core.characteristic()
        {
            ring.galois(this.py())?.convert(other)?
        } else if crate::support::forms::is_plain_list(value) {
            core.from_coordinates(&input::in_order(
                input::elements(core.prime_ring(), value)?,
                order,
            )?)?
        } else {
            input::element(core, value, order)?
        };
        Ok(PyRingElement::new(this, element))
    }

    /// The `m` of the integers modulo `m`.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integers::write(py, self.core().characteristic())
    }

    /// The degree over the integers modulo `m`.
    #[getter]
    fn degree(&self) -> usize {
        self.core().absolute_degree()
    }

    /// The class of the variable, and one if there is no modulus.
    #[getter]
    fn generator(this: &Bound<Self>) -> PyRingElement {
        PyRingElement::new(this, this.get().core().generator())
    }

    /// The modulus, or `None`.
    #[getter]
    fn modulus(this: &Bound<Self>) -> Result<Option<PyRingPoly>> {
        if this.get().core().presentation().is_none() {
            return Ok(None);
        }
        let modulus = this.get().galois(this.py())?.modulus().poly().clone();
        Ok(Some(PyRingPoly::new(&Self::scalars(this)?, modulus)))
    }

    /// The field of the residues modulo p, if `m` is a power of the prime p.
    #[getter]
    pub fn residue_field<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        let ring = self.galois(py)?;
        let options = PyDict::new(py);
        if let Some(over) = ring.residue_field().presentation() {
            let polys = PolyRing::new(over.base()).with_variable(over.variable());
            options.set_item("modulus", polys.from_words(over.modulus().to_vec()).to_string())?;
        }
        Ok(py.get_type::<PyField>().call((integers::write(py, ring.prime())?,), Some(&options))?)
    }

    /// The element whose coefficients are those of one of the residue field, as least residues.
    fn lift(this: &Bound<Self>, residue: &Bound<PyAny>) -> Result<PyRingElement> {
        Ok(PyRingElement::new(this, this.get().galois(this.py())?.lift(&input::residue(residue)?)?))
    }

    /// The same Galois ring modulo `p**precision`. Calling either ring converts an element of the other.
    fn with_precision(&self, precision: &Bound<PyAny>) -> Result<Self> {
        let digits = u32::try_from(input::integer(precision)?)
            .map_err(|_| bad_argument("the precision is out of range"))?;
        Ok(Self::of_galois(self.galois(precision.py())?.with_precision(digits)?))
    }

    /// The first `count` elements of a largest set whose differences are all units, as interpolation needs.
    ///
    /// >>> Ring(2**64, 2).exceptional_set(4)
    /// [0, 1, y, y + 1]
    fn exceptional_set(this: &Bound<Self>, count: &Bound<PyAny>) -> Result<Vec<PyRingElement>> {
        let ring = this.get().galois(this.py())?;
        let Count(count) = input::integer(count).and_then(|_| Ok(count.extract()?))?;
        if *ring.residue_field().order() < count.into() {
            return Err(bad_argument("no such set has more elements than the residue field"));
        }
        require_memory(count, 2 * size_of::<PyRingElement>() + 8 * ring.layout().width())?;
        Ok(Self::wrap_all(this, ring.exceptional_set().take(count)))
    }

    /// The element with these Teichmüller digits, which are from the residue field, the lowest first.
    #[pyo3(name = "from_teichmuller_digits")]
    fn with_digits(this: &Bound<Self>, digits: &Bound<PyAny>) -> Result<PyRingElement> {
        let (ring, digits) = (this.get().galois(this.py())?, input::list(digits, input::residue)?);
        let value =
            Job::long(this.py()).run(move |_| Ok(ring.from_teichmuller_digits(&digits)?))?;
        Ok(PyRingElement::new(this, value))
    }

    /// The normal basis of a Galois ring with this `generator`, or with the canonical one.
    #[pyo3(signature = (generator=None, *, progress=None))]
    fn normal_basis(
        this: &Bound<Self>,
        generator: Option<&Bound<PyAny>>,
        progress: Reporter,
    ) -> Result<PyRingBasis> {
        let generator =
            generator.map(|a| input::element(this.get().core(), a, None)).transpose()?;
        PyRingBasis::build(this, generator, progress)
    }

    /// A polynomial over the ring, from a text, or from a list of coefficients in this `order`.
    #[pyo3(signature = (value, *, order=None))]
    fn poly(this: &Bound<Self>, value: &Bound<PyAny>, order: Option<&str>) -> Result<PyRingPoly> {
        let poly =
            input::polynomial(&this.get().polys, value, Role::Term, Order::if_named(order)?)?;
        Ok(PyRingPoly::new(this, poly))
    }

    /// The determinant of the matrix with these rows.
    ///
    /// >>> Ring(4).determinant([[2, 1], [1, 0]])
    /// 3
    #[pyo3(signature = (rows, *, progress=None))]
    fn determinant(
        this: &Bound<Self>,
        rows: &Bound<PyAny>,
        progress: Reporter,
    ) -> Result<PyRingElement> {
        Ok(PyRingElement::new(this, this.get().on_matrix(rows, progress, Matrix::determinant)?))
    }

    /// The characteristic polynomial of the matrix with these rows.
    #[pyo3(signature = (rows, *, progress=None))]
    fn characteristic_polynomial(
        this: &Bound<Self>,
        rows: &Bound<PyAny>,
        progress: Reporter,
    ) -> Result<PyRingPoly> {
        Ok(PyRingPoly::new(
            this,
            this.get().on_matrix(rows, progress, Matrix::characteristic_polynomial_with)?,
        ))
    }

    /// The rows of the inverse matrix. Raises `SingularMatrixError` unless the determinant is a unit.
    #[pyo3(signature = (rows, *, progress=None))]
    fn matrix_inverse(this: &Bound<Self>, rows: &Bound<PyAny>, progress: Reporter) -> Result<Rows> {
        Ok(Self::wrap_rows(this, &this.get().on_matrix(rows, progress, Matrix::inverse)?))
    }

    /// The rows of the reduced echelon form, as over a field. A pivot that is no unit raises
    /// `ZeroDivisorError`.
    #[pyo3(signature = (rows, *, progress=None))]
    fn echelon_form(this: &Bound<Self>, rows: &Bound<PyAny>, progress: Reporter) -> Result<Rows> {
        let reduce = |a: &Matrix, control: &Control| {
            normalbasis::poly::DivisorFinder::with_control(control).echelon_form(a)
        };
        Ok(Self::wrap_rows(this, &this.get().on_matrix(rows, progress, reduce)?.matrix))
    }

    /// Some list `x` whose products with the `rows` are the entries of `right`. Raises `NoSolutionError` if
    /// there is none.
    ///
    /// >>> Ring(8).solve([[2, 1], [4, 6]], [1, 6])
    /// [0, 1]
    #[pyo3(signature = (rows, right, *, progress=None))]
    fn solve(
        this: &Bound<Self>,
        rows: &Bound<PyAny>,
        right: &Bound<PyAny>,
        progress: Reporter,
    ) -> Result<Vec<PyRingElement>> {
        let ring = this.get();
        let column = Matrix::from_elements(&ring.polys, &[input::elements(ring.core(), right)?])?
            .transposed();
        let solution =
            ring.on_matrix(rows, progress, move |a, control| a.solve(&column, control))?;
        Ok(Self::wrap_all(this, solution.rows().map(|row| row.coefficient(0))))
    }

    fn __getnewargs_ex__<'py>(
        this: &Bound<'py, Self>,
    ) -> Result<((Bound<'py, PyAny>,), Bound<'py, PyDict>)> {
        let options = PyDict::new(this.py());
        options.set_item("modulus", Self::modulus(this)?)?;
        Ok(((this.get().characteristic(this.py())?,), options))
    }

    fn __repr__(this: &Bound<Self>) -> Result<String> {
        let m = integers::literal(this.get().core().characteristic());
        Ok(match Self::modulus(this)? {
            Some(modulus) => format!("Ring({m}, modulus='{}')", modulus.value),
            None => format!("Ring({m})"),
        })
    }
}
