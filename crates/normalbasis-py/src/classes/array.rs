//! `Array`, which is also the class of matrices.

use std::hash::{DefaultHasher, Hash, Hasher};

use ff_core::{Control, Element, Vector};
use normalbasis::Matrix;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyEllipsis, PyList, PyRange, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use super::element::PyElement;
use super::field::PyField;
use super::grid::{Grid, check_matrix};
use super::poly::PyPoly;
use super::transform::{Direction, transform};
use super::units::{self, GivenFactors, Logarithm};
use super::{gate, stored};
use crate::support::error::{Result, bad_argument, bad_shape, warn};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::{python_bytes, require_memory, reserve_copies};
use crate::support::operator::{Operator, Outcome, Side, not_implemented};
use crate::support::shape::{self, View};
use crate::support::shutdown::Visit;
use crate::support::{forms, integers};

/// The entries up to which `repr` shows them.
const SHOWN_ENTRIES: usize = 1000;
/// The products that cost as much as an entry of a batch of inverses.
const INVERSE_WEIGHT: Steps = 32.0;
/// The degrees of the binary fields whose matrices stay bytes in a product, and the products of bytes that
/// take as long as one of words.
const BYTE_DEGREES: std::ops::RangeInclusive<usize> = 2..=8;
const BYTE_PRODUCTS_IN_A_STEP: Steps = 32.0;
/// The bytes that Python takes for an integer or a list, with the pointer to it, besides its contents.
const OBJECT_BYTES: usize = 64;
/// A byte has under three digits, of which there are three copies at a time.
const TEXT_BYTES_FOR_A_BYTE: usize = 9;

/// An immutable array of elements, with any number of axes. `GF.array` makes one.
///
/// `+`, `-`, `*`, `/` and `**` act on each entry, and broadcast as in NumPy. `@` is the matrix product.
/// `==` compares whole arrays, and `equal` each entry. Integers, slices, masks and arrays of positions
/// index it. NumPy's functions compute in the field, or refuse it.
///
/// >>> F = GF(7)
/// >>> A = F.array([[1, 2], [3, 4]])
/// >>> (A * A).tolist(), (A @ A).tolist(), A.determinant()
/// ([[1, 4], [2, 2]], [[0, 3], [1, 1]], 5)
#[pyclass(frozen, subclass, sequence, name = "Array", module = "normalbasis")]
pub struct PyArray {
    pub grid: Grid,
    /// The field of the entries.
    #[pyo3(get)]
    pub field: Py<PyField>,
}

impl PyArray {
    pub fn new(field: &Bound<PyField>, grid: Grid) -> Self {
        Self { grid, field: field.clone().unbind() }
    }

    /// A job of `products` for each entry.
    fn job<'a, 'py>(&self, py: Python<'py>, products: Steps) -> Job<'a, 'py> {
        Job::sized(py, products * self.field.get().vector_steps(self.size()))
    }

    fn map(
        &self,
        py: Python,
        products: Steps,
        work: impl FnOnce(&Vector, &Control) -> ff_core::Result<Vector> + Send + 'static,
    ) -> Result<Self> {
        let Grid { vector, shape } = self.grid.clone();
        let vector = self.job(py, products).run(move |control| {
            // A negative power keeps the inverses beside its result.
            reserve_copies(2, &vector)?;
            Ok(work(&vector, control)?)
        })?;
        Ok(Self::new(self.field.bind(py), Grid::new(vector, shape)))
    }

    fn gather<'py>(&self, py: Python<'py>, view: View) -> Outcome<'py> {
        let grid = self.grid.clone();
        let job = Job::sized(py, view.shape().iter().product::<usize>() as Steps);
        job.run(move |_| grid.gather(view))?.into_python(self.field.bind(py))
    }

    /// This array and `other` in the higher of their fields, if `other` is an array or a constant.
    fn operands<'py>(
        &self,
        other: &Bound<'py, PyAny>,
    ) -> Result<Option<(Bound<'py, PyField>, [Grid; 2])>> {
        let py = other.py();
        let array = other.cast::<Self>().ok().map(Bound::get);
        let element = other.cast::<PyElement>().ok().map(Bound::get);
        let theirs = array.map(|array| &array.field).or(element.map(|element| &element.field));
        let field = PyField::higher(&self.field, theirs).bind(py);
        let other = match array {
            Some(array) => array.grid.embedded(py, field.get())?,
            None => match gate::operand(field.get(), other)? {
                Some(constant) => Grid::single(&field.get().core, constant)?,
                None => return Ok(None),
            },
        };
        Ok(Some((field.clone(), [self.grid.embedded(py, field.get())?, other])))
    }

    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: Operator,
        side: Side,
    ) -> Outcome<'py> {
        let py = other.py();
        let Some((field, [own, other])) = self.operands(other)? else {
            return gate::no_operand(other);
        };
        let [a, b] = side.arrange(own, other);
        let shape = shape::broadcast(&a.shape, &b.shape)?;
        let mut steps = field.get().vector_steps(shape.iter().product());
        if operator == Operator::Div {
            steps = steps * INVERSE_WEIGHT + field.get().power_steps();
        }
        let job = Job::sized(py, steps);
        job.run(move |control| a.combine(operator, &b, &shape, control))?.into_python(&field)
    }

    /// Runs work on the matrix that costs about an elimination.
    fn eliminate<T: Send + 'static>(
        &self,
        py: Python,
        progress: Reporter,
        work: impl FnOnce(&Matrix, &Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.on_matrix(py, 1.0, progress, work)
    }

    /// Runs work on the matrix that costs about this many `eliminations`.
    pub fn on_matrix<T: Send + 'static>(
        &self,
        py: Python,
        eliminations: Steps,
        progress: Reporter,
        work: impl FnOnce(&Matrix, &Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let field = self.field.get();
        let rank = self.grid.shape.iter().min().copied().unwrap_or(0) as Steps;
        let steps = rank * (self.size() as Steps * field.product_steps() + field.power_steps());
        let grid = self.grid.clone();
        let polys = field.polys.clone();
        Job::sized(py, eliminations * steps)
            .reporting(progress)
            .run(move |control| work(&grid.to_matrix(&polys)?, control))
    }

    /// Calls a function of the package's own that is written with NumPy.
    fn through_numpy<'py>(
        py: Python<'py>,
        function: &str,
        arguments: impl pyo3::call::PyCallArgs<'py>,
    ) -> Outcome<'py> {
        let _visit = Visit::begin(py);
        Ok(py.import("normalbasis._numpy.selecting")?.call_method1(function, arguments)?)
    }

    fn compare<'py>(
        this: &Bound<'py, Self>,
        ufunc: &str,
        other: &Bound<'py, PyAny>,
    ) -> Outcome<'py> {
        Self::through_numpy(this.py(), "compare", (ufunc, this, other))
    }

    /// The integers of the entries, as the source of nested lists.
    pub fn literal(&self) -> Result<String> {
        fn nested(shape: &[usize], entries: &mut dyn Iterator<Item = Element>) -> String {
            let Some((&len, inner)) = shape.split_first() else {
                return integers::literal(
                    &entries.next().map(|entry| entry.index()).unwrap_or_default(),
                );
            };
            let items: Vec<_> = (0..len).map(|_| nested(inner, entries)).collect();
            format!("[{}]", items.join(", "))
        }
        let size = Vector::index_size(&self.field.get().core);
        require_memory(self.size(), OBJECT_BYTES + TEXT_BYTES_FOR_A_BYTE * size)?;
        Ok(nested(&self.grid.shape, &mut self.grid.vector.iter()))
    }

    fn to_lists<'py>(
        py: Python<'py>,
        shape: &[usize],
        entries: &mut dyn Iterator<Item = Element>,
    ) -> Outcome<'py> {
        let Some((&len, inner)) = shape.split_first() else {
            return integers::write(
                py,
                &entries.next().map(|entry| entry.index()).unwrap_or_default(),
            );
        };
        let list = PyList::empty(py);
        for _ in 0..len {
            py.check_signals()?;
            list.append(Self::to_lists(py, inner, entries)?)?;
        }
        Ok(list.into_any())
    }
}

#[pymethods]
impl PyArray {
    /// The length of each axis.
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, &self.grid.shape)
    }

    /// The number of axes.
    #[getter]
    fn ndim(&self) -> usize {
        self.grid.shape.len()
    }

    /// The number of entries.
    #[getter]
    fn size(&self) -> usize {
        self.grid.vector.len()
    }

    /// The array with its axes reversed.
    #[getter(T)]
    fn transposed<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        self.gather(py, self.grid.view().transposed())
    }

    /// The same entries in another shape. One length may be -1, for what the others leave.
    #[pyo3(signature = (shape, *more))]
    fn reshape<'py>(&self, shape: &Bound<'py, PyAny>, more: &Bound<'py, PyTuple>) -> Outcome<'py> {
        let lengths = shape::fitted(shape, more, self.size())?;
        self.grid.reshaped(lengths).into_python(self.field.bind(shape.py()))
    }

    fn __len__(&self) -> usize {
        self.grid.shape[0]
    }

    fn __bool__(&self, py: Python) -> Result<bool> {
        if self.size() > 0 && self.grid.vector.iter().all(|entry| entry.is_zero()) {
            let message = "an Array of zeros is true, as a list of zeros is: write len(A) > 0, or \
                           numpy.any(A)";
            warn(py, message)?;
        }
        Ok(self.__len__() > 0)
    }

    fn __getitem__<'py>(this: &Bound<'py, Self>, key: &Bound<'py, PyAny>) -> Outcome<'py> {
        let keys = key.cast::<PyTuple>().map_or(vec![key.clone()], |keys| keys.iter().collect());
        for part in &keys {
            if part.is_none() || part.is_instance_of::<PyEllipsis>() || Grid::is_sequence(part)? {
                return Self::through_numpy(key.py(), "select", (this, key));
            }
        }
        this.get().gather(key.py(), this.get().grid.view().selected(&keys)?)
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> Outcome<'py> {
        let py = this.py();
        let positions = PyRange::new(py, 0, this.get().__len__() as isize)?;
        Ok(py.import("builtins")?.call_method1("map", (this.getattr("__getitem__")?, positions))?)
    }

    /// The integers of the entries, as nested lists.
    pub fn tolist<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        let objects = self.grid.shape.iter().take_while(|&&len| len > 0).product();
        require_memory(objects, OBJECT_BYTES + Vector::index_size(&self.field.get().core))?;
        Self::to_lists(py, &self.grid.shape, &mut self.grid.vector.iter())
    }

    /// The integers of the entries, as a new NumPy array of the smallest unsigned type that holds the
    /// field. Above 64 bits it holds Python's integers.
    fn to_numpy<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        let _visit = Visit::begin(py);
        let numpy = py.import(intern!(py, "numpy"))?;
        let size = Vector::index_size(&self.field.get().core);
        let entries = if size > size_of::<u64>() {
            numpy.call_method1("array", (self.tolist(py)?, "object"))?
        } else {
            let bytes = PyByteArray::new(py, &py.detach(|| self.grid.index_bytes())?);
            numpy.call_method1(intern!(py, "frombuffer"), (bytes, format!("<u{size}")))?
        };
        Ok(entries.call_method1(intern!(py, "reshape"), (self.shape(py)?,))?)
    }

    /// What `numpy.asarray` calls: see `to_numpy`.
    #[pyo3(signature = (dtype=None, copy=None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<&Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> Outcome<'py> {
        if copy == Some(false) {
            return Err(bad_argument("NumPy can only get a copy of an Array"));
        }
        let _visit = Visit::begin(py);
        let array = self.to_numpy(py)?;
        Ok(dtype.map_or(Ok(array.clone()), |dtype| array.call_method1("astype", (dtype,)))?)
    }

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

    fn __neg__(&self, py: Python) -> Result<Self> {
        self.map(py, 1.0, Vector::negated)
    }

    fn __pos__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulus: Option<&Bound<PyAny>>,
    ) -> Outcome<'py> {
        if modulus.is_some() {
            return Err(bad_argument("a power in a field takes no modulus"));
        }
        let py = exponent.py();
        if Grid::is_sequence(exponent)? {
            return units::powers(self.field.bind(py), self.grid.clone(), exponent);
        }
        let exponent = gate::exponent(exponent)?;
        let products = exponent.bits() as Steps + INVERSE_WEIGHT;
        let powers =
            self.map(py, products, move |vector, control| vector.powers(exponent, control));
        Ok(powers?.into_bound_py_any(py)?)
    }

    /// The `Element.log` of each entry, as NumPy's array of integers.
    #[pyo3(signature = (base=None, *, factors=None, progress=None))]
    fn log<'py>(
        &self,
        py: Python<'py>,
        base: Option<&Bound<'py, PyAny>>,
        factors: Option<GivenFactors>,
        progress: Reporter<'_, 'py>,
    ) -> Outcome<'py> {
        Logarithm { base, factors, progress }.of_array(self.field.bind(py), self.grid.clone())
    }

    /// The discrete Fourier transform along the last axis: the values at the powers of `root` of the
    /// polynomial with these coefficients, from the constant term up. The length n must divide q - 1. By
    /// default the root is the power of `primitive_element` by (q - 1) / n.
    ///
    /// >>> GF(5).array([1, 2, 3, 4]).ntt().tolist()
    /// [0, 4, 3, 2]
    #[pyo3(signature = (root=None))]
    fn ntt<'py>(&self, py: Python<'py>, root: Option<&Bound<PyAny>>) -> Outcome<'py> {
        transform(self.field.bind(py), self.grid.clone(), root, Direction::Forward)
    }

    /// Undoes `ntt` with the same root.
    #[pyo3(signature = (root=None))]
    fn inverse_ntt<'py>(&self, py: Python<'py>, root: Option<&Bound<PyAny>>) -> Outcome<'py> {
        transform(self.field.bind(py), self.grid.clone(), root, Direction::Inverse)
    }

    /// The sum of all entries, or the sums along one axis.
    #[pyo3(signature = (axis=None))]
    fn sum<'py>(&self, py: Python<'py>, axis: Option<&Bound<PyAny>>) -> Outcome<'py> {
        let (grid, axis) = match axis {
            Some(axis) => (self.grid.clone(), shape::position(axis, self.ndim())?),
            None => (self.grid.reshaped(vec![self.size()]), 0),
        };
        let sums = self.job(py, INVERSE_WEIGHT).run(move |_| {
            let grid = if axis == 0 { grid } else { grid.gather(grid.view().with_first(axis))? };
            let shape = grid.shape[1..].to_vec();
            let size = Grid::affordable_size(grid.vector.field(), &shape)?;
            Ok(Grid::new(grid.vector.sum_of_rows(size)?, shape))
        })?;
        sums.into_python(self.field.bind(py))
    }

    fn __matmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = other.py();
        if !other.is_instance_of::<Self>() {
            return gate::no_operand(other);
        }
        let Some((field, [a, b])) = self.operands(other)? else { return not_implemented(py) };
        let leading = &a.shape[..a.shape.len() - 1];
        if a.shape.last() != b.shape.first() || b.shape.len() > 2 {
            return Err(bad_shape(format!(
                "the shapes {:?} and {:?} have no product",
                a.shape, b.shape
            )));
        }
        let shape = [leading, &b.shape[1..]].concat();
        let steps =
            shape::size(&shape)? as Steps * (b.shape[0] + 1) as Steps * field.get().product_steps();
        let polys = field.get().polys.clone();
        if BYTE_DEGREES.contains(&polys.base().absolute_degree())
            && polys.base().prime_ring().is_gf2()
        {
            let rows = leading.iter().product();
            let cols = b.shape.get(1).map_or(1, |&cols| cols);
            let product = Job::sized(py, steps / BYTE_PRODUCTS_IN_A_STEP).run(move |control| {
                Grid::affordable_size(a.vector.field(), &shape)?;
                Ok(Grid::new(a.vector.mat_mul(&b.vector, rows, cols, control)?, shape))
            })?;
            return product.into_python(&field);
        }
        let product = Job::sized(py, steps).run(move |control| {
            let left = a.to_rows(&polys)?;
            let right = b.to_columns(&polys)?;
            check_matrix(&polys, left.row_count(), right.column_count())?;
            Ok(Grid::from_matrix(&left.mul_with(&right, control)?)?.reshaped(shape))
        })?;
        product.into_python(&field)
    }

    /// The rank of a matrix.
    #[pyo3(signature = (*, progress=None))]
    fn rank(&self, py: Python, progress: Reporter) -> Result<usize> {
        self.eliminate(py, progress, |matrix, control| Ok(matrix.rank(control)?))
    }

    /// The determinant of a square matrix.
    #[pyo3(signature = (*, progress=None))]
    fn determinant(&self, py: Python, progress: Reporter) -> Result<PyElement> {
        let value =
            self.eliminate(py, progress, |matrix, control| Ok(matrix.determinant(control)?))?;
        Ok(PyElement::new(self.field.bind(py), value))
    }

    /// The reduced row echelon form of a matrix.
    #[pyo3(signature = (*, progress=None))]
    fn echelon_form<'py>(&self, py: Python<'py>, progress: Reporter) -> Outcome<'py> {
        let work =
            |matrix: &Matrix, control: &_| Grid::from_matrix(&matrix.echelon_form(control)?.matrix);
        self.eliminate(py, progress, work)?.into_python(self.field.bind(py))
    }

    /// The inverse of a matrix, or `SingularMatrixError`. The inverses of the entries are `1 / A`.
    #[pyo3(signature = (*, progress=None))]
    fn inverse<'py>(&self, py: Python<'py>, progress: Reporter) -> Outcome<'py> {
        let work = |matrix: &Matrix, control: &_| Grid::from_matrix(&matrix.inverse(control)?);
        self.eliminate(py, progress, work)?.into_python(self.field.bind(py))
    }

    /// A matrix whose rows are a basis of the vectors v for which `A @ v` is zero.
    #[pyo3(signature = (*, progress=None))]
    fn kernel<'py>(&self, py: Python<'py>, progress: Reporter) -> Outcome<'py> {
        let work = |matrix: &Matrix, control: &_| {
            let cols = matrix.column_count();
            check_matrix(matrix.ring(), cols, cols.saturating_sub(matrix.row_count()))?;
            Grid::from_matrix(&matrix.kernel(control)?)
        };
        self.eliminate(py, progress, work)?.into_python(self.field.bind(py))
    }

    /// The X with `A @ X == right` whose free unknowns are zero, or `NoSolutionError`.
    #[pyo3(signature = (right, *, progress=None))]
    fn solve<'py>(&self, right: &Bound<'py, PyAny>, progress: Reporter) -> Outcome<'py> {
        let py = right.py();
        let right = Grid::read(self.field.get(), right)?;
        let solution = self.eliminate(py, progress, move |matrix, control| {
            let columns = right.to_columns(matrix.ring())?;
            check_matrix(matrix.ring(), matrix.column_count(), columns.column_count())?;
            let shape = [&[matrix.column_count()], &right.shape[1..]].concat();
            Ok(Grid::from_matrix(&matrix.solve(&columns, control)?)?.reshaped(shape))
        })?;
        solution.into_python(self.field.bind(py))
    }

    /// The characteristic polynomial of a square matrix.
    #[pyo3(signature = (*, progress=None))]
    fn characteristic_polynomial(&self, py: Python, progress: Reporter) -> Result<PyPoly> {
        let work =
            |matrix: &Matrix, control: &_| Ok(matrix.characteristic_polynomial_with(control)?);
        Ok(PyPoly::new(self.field.bind(py), self.eliminate(py, progress, work)?))
    }

    /// The monic polynomial of least degree that is zero at a square matrix.
    #[pyo3(signature = (*, progress=None))]
    fn minimal_polynomial(&self, py: Python, progress: Reporter) -> Result<PyPoly> {
        let work = |matrix: &Matrix, control: &_| Ok(matrix.minimal_polynomial_with(control)?);
        Ok(PyPoly::new(self.field.bind(py), self.eliminate(py, progress, work)?))
    }

    /// The power of a square matrix by any integer. `**` acts on each entry.
    #[pyo3(signature = (exponent, *, progress=None))]
    fn matrix_power<'py>(&self, exponent: &Bound<'py, PyAny>, progress: Reporter) -> Outcome<'py> {
        let py = exponent.py();
        let exponent = gate::exponent(exponent)?;
        let products = 2.0 * exponent.bits() as Steps;
        let work =
            |matrix: &Matrix, control: &_| Grid::from_matrix(&matrix.pow_with(exponent, control)?);
        self.on_matrix(py, products, progress, work)?.into_python(self.field.bind(py))
    }

    /// `(P, L, U)` with `A == P @ L @ U`, for a matrix of any shape and rank: a permutation, a square
    /// lower triangle with ones on its diagonal, and an upper triangle.
    #[pyo3(signature = (*, progress=None))]
    fn plu(&self, py: Python, progress: Reporter) -> Result<(Self, Self, Self)> {
        let rows = self.grid.shape[0];
        check_matrix(&self.field.get().polys, rows, rows)?;
        let parts = self.on_matrix(py, rows as Steps, progress, |matrix, control| {
            let plu = matrix.plu_with(control)?;
            let permutation = Grid::from_matrix(&plu.permutation_matrix()?)?;
            Ok([permutation, Grid::from_matrix(&plu.lower)?, Grid::from_matrix(&plu.upper)?])
        })?;
        Ok(parts.map(|grid| Self::new(self.field.bind(py), grid)).into())
    }

    /// Whether each entry equals that of `other`, as NumPy's array of truths, which serves as a mask.
    ///
    /// >>> A = GF(7).array([4, 0, 6])
    /// >>> A[A.not_equal(0)].tolist(), A.equal(-1).tolist()
    /// ([4, 6], [False, False, True])
    fn equal<'py>(this: &Bound<'py, Self>, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        Self::compare(this, "equal", other)
    }

    /// The opposite of `equal`.
    fn not_equal<'py>(this: &Bound<'py, Self>, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        Self::compare(this, "not_equal", other)
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Outcome<'py> {
        let py = other.py();
        if let Ok(other) = other.cast::<Self>() {
            return Ok((self.grid == other.get().grid).into_bound_py_any(py)?);
        }
        let could_be_entries = forms::is_integer(other)?
            || forms::is_plain_list(other)
            || gate::is_foreign_array(other)?;
        if !could_be_entries {
            return not_implemented(py);
        }
        let message = "an Array equals only another Array, as a whole: use F.array on the other \
                       side, or A.equal (numpy.equal) to compare each entry";
        warn(py, message)?;
        Ok(false.into_bound_py_any(py)?)
    }

    pub fn __hash__(&self) -> Result<u64> {
        let mut hasher = DefaultHasher::new();
        (&self.grid.shape, self.grid.index_bytes()?).hash(&mut hasher);
        Ok(hasher.finish())
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        let field = self.field.get().__repr__();
        Ok(match self.size() {
            1..=SHOWN_ENTRIES => format!("{field}.array({})", self.literal()?),
            _ => format!("<Array of shape {} over {field}>", self.shape(py)?),
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let indices = python_bytes(py, &py.detach(|| self.grid.index_bytes())?)?;
        stored::call(py, "_load_array", (&self.field, self.shape(py)?, indices))
    }
}
