//! What the reduced echelon form of a matrix over a field tells: rank, determinant, solutions,
//! inverse and kernel. The form is unique, so every answer here is.

use ff_core::raw::{Structure, rank, reduce_rows};
use ff_core::{Control, Element, Error, Result};

use super::elimination::{Elimination, Operations, Reduced, free_columns, gather};
use crate::Matrix;
use crate::tuning::cutoffs::{RowCutoffs, SPARE_COLUMNS};

/// The factor by which a matrix must be wider than its first columns, for those to be tried alone.
const WIDE_SHARE: usize = 8;
const VECTOR_WORDS: usize = 8;
/// The most words of a narrow matrix that is reduced without a look at the control.
const NARROW_WORDS: usize = 1 << 20;

/// The reduced row echelon form of a matrix. See [`Matrix::echelon_form`].
///
/// ```
/// # use poly::{Control, Field, Matrix, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let matrix = Matrix::from_integers(&ring, [[0, 2, 4], [0, 1, 2]])?;
/// let echelon = matrix.echelon_form(&Control::new())?;
/// assert_eq!(echelon.matrix, Matrix::from_integers(&ring, [[0, 1, 2], [0, 0, 0]])?);
/// assert_eq!(echelon.pivots, [1]);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Echelon {
    /// The form, with the shape of the input and its zero rows last.
    pub matrix: Matrix,
    /// The column of the leading one of each nonzero row, ascending. Their number is the rank.
    pub pivots: Vec<usize>,
}

impl Matrix {
    fn block_rows(&self) -> usize {
        RowCutoffs::for_ring(self.ring().base()).block
    }

    fn reduce(&self, operations: Operations, block: usize, control: &Control) -> Result<Reduced> {
        self.ring().base().check_field()?;
        Elimination::run(self, operations, block, control)
    }

    /// [`rank`], if this is a small matrix over a field.
    fn small_rank(&self, control: &Control) -> Result<Option<(usize, [Element; 2])>> {
        let [rows, cols] = [self.row_count(), self.column_count()];
        let base = self.ring().base();
        let cutoffs = RowCutoffs::for_ring(base);
        let is_narrow = rows.min(cols) <= cutoffs.block && self.words().len() <= NARROW_WORDS;
        if (rows.max(cols) > cutoffs.rank && !is_narrow) || cols == 0 || !base.is_field() {
            return Ok(None);
        }
        control.step("elimination", 0, rows)?;
        control.require_memory(2 * size_of_val(self.words()) as u64)?;
        Ok(Some(match self.ring().flat(rows * rows * cols) {
            Some(flat) => {
                let (rank, fraction) = rank(flat.ring.base(), self.image(flat).words(), cols);
                (rank, fraction.map(|x| flat.restore_element(&x)))
            }
            None => rank(base, self.words(), cols),
        }))
    }

    pub(super) fn reduced(&self, control: &Control) -> Result<Reduced> {
        self.reduce(Operations::Forgotten, self.block_rows(), control)
    }

    /// The inverse of a square matrix, by reducing it beside an identity matrix.
    fn small_inverse(&self, control: &Control) -> Result<Self> {
        let n = self.row_count();
        if let Some(flat) = self.ring().flat(n * n * n) {
            return Ok(self.image(flat).small_inverse(control)?.restored(flat));
        }
        let (base, half) = (self.ring().base(), self.stride());
        control.step("elimination", 0, n)?;
        control.require_memory(3 * size_of_val(self.words()) as u64)?;
        let (layout, one) = (base.layout(), base.one());
        // Whole vectors spare the kernels their masks.
        let is_word = matches!(base.arithmetic().structure(), Structure::Word(_));
        let stride = (2 * half).next_multiple_of(if is_word { VECTOR_WORDS } else { 1 });
        let cols = layout.capacity(stride);
        let mut words = layout.zeros(n * cols);
        for (i, row) in words.chunks_exact_mut(stride).enumerate() {
            row[..half].copy_from_slice(self.row_words(i));
            layout.set(&mut row[half..], i, one.words());
        }
        let (pivots, _) = reduce_rows(base, &mut words, [cols, n], control)?;
        let mut inverse = self.clone();
        for (pivot, row) in pivots.into_iter().zip(words.chunks_exact(stride)) {
            inverse
                .row_words_mut(pivot.ok_or(Error::Singular)?)
                .copy_from_slice(&row[half..2 * half]);
        }
        Ok(inverse)
    }

    /// The rank. Fails if the entries are not from a field.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        // The first columns of a wide matrix mostly have its full rank.
        let rows = self.row_count();
        let leading = rows + SPARE_COLUMNS;
        if self.column_count() > WIDE_SHARE * leading
            && gather(self, 0..rows, std::slice::from_ref(&(0..leading)), leading).rank(control)?
                == rows
        {
            return Ok(rows);
        }
        match self.small_rank(control)? {
            Some((rank, _)) => Ok(rank),
            None => Ok(self.reduced(control)?.pivots.len()),
        }
    }

    /// The reduced row echelon form, by block elimination. Fails if the entries are not from a field.
    pub fn echelon_form(&self, control: &Control) -> Result<Echelon> {
        self.expand(&self.reduced(control)?)
    }

    /// [`echelon_form`](Self::echelon_form) by one row operation at a time.
    pub fn echelon_form_by_rows(&self, control: &Control) -> Result<Echelon> {
        self.expand(&self.reduce(Operations::Forgotten, usize::MAX, control)?)
    }

    /// [`echelon_form`](Self::echelon_form) over any ring. Fails if a pivot is no unit.
    pub(crate) fn echelon_form_by_units(&self, control: &Control) -> Result<Echelon> {
        self.expand(&Elimination::run(self, Operations::Forgotten, self.block_rows(), control)?)
    }

    /// Puts the pivot columns back.
    fn expand(&self, reduced: &Reduced) -> Result<Echelon> {
        let base = self.ring().base();
        let free = free_columns(&reduced.pivots, self.column_count());
        let mut matrix = Self::zero(self.ring(), self.row_count(), self.column_count())?;
        for (i, pivot) in reduced.pivots.iter().enumerate() {
            let row = matrix.row_words_mut(i);
            base.layout().set(row, pivot.column, base.one().words());
            let mut start = 0;
            for run in free.chunk_by(|a, b| a + 1 == *b) {
                let entries = start..start + run.len();
                base.layout().place(row, run[0], reduced.rest.row_words(i), entries);
                start += run.len();
            }
        }
        Ok(Echelon { matrix, pivots: reduced.pivots.iter().map(|pivot| pivot.column).collect() })
    }

    /// The determinant of a square matrix over any ring: by block elimination, as long as its pivots are units.
    pub fn determinant(&self, control: &Control) -> Result<Element> {
        Error::check_size("columns", self.row_count(), self.column_count())?;
        if let Some((rank, [numerator, denominator])) = self.small_rank(control)? {
            return if rank < self.row_count() {
                Ok(self.ring().base().zero())
            } else {
                numerator.try_div(&denominator)
            };
        }
        let reduced =
            match Elimination::run(self, Operations::Forgotten, self.block_rows(), control) {
                Err(Error::NotInvertible) => return self.determinant_over_ring(control),
                reduced => reduced?,
            };
        if reduced.pivots.len() < self.row_count() {
            return Ok(self.ring().base().zero());
        }
        // Each exchange that sorts the rows changes the sign.
        let mut rows: Vec<_> = reduced.pivots.iter().map(|pivot| pivot.row).collect();
        let mut determinant = reduced.divisor;
        for i in 0..rows.len() {
            while rows[i] != i {
                let home = rows[i];
                rows.swap(i, home);
                determinant = -determinant;
            }
        }
        Ok(determinant)
    }

    /// The inverse.
    ///
    /// ```
    /// # use poly::{Control, Field, Matrix, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(7)?);
    /// let matrix = Matrix::from_integers(&ring, [[1, 2], [3, 4]])?;
    /// assert_eq!(matrix.inverse(&Control::new())? * &matrix, Matrix::identity(&ring, 2)?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the matrix is not square, or is [singular](Error::Singular): its determinant is no unit.
    pub fn inverse(&self, control: &Control) -> Result<Self> {
        Error::check_size("columns", self.row_count(), self.column_count())?;
        if self.ring().base().check_field().is_err() {
            return self.inverse_over_ring(control);
        }
        if (1..=RowCutoffs::for_ring(self.ring().base()).inverse).contains(&self.row_count()) {
            return self.small_inverse(control);
        }
        let reduced = self.reduce(Operations::Recorded, self.block_rows(), control)?;
        if reduced.pivots.len() == self.row_count() {
            Ok(reduced.rest)
        } else {
            Err(Error::Singular)
        }
    }

    /// A matrix `X` with `self * X = right`: over a field, the one whose free unknowns are zero. Any other
    /// ring will do too.
    ///
    /// ```
    /// # use poly::{Control, Field, Matrix, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(7)?);
    /// let matrix = Matrix::from_integers(&ring, [[1, 1], [1, -1]])?;
    /// let solution = matrix.solve(&Matrix::from_integers(&ring, [[5], [1]])?, &Control::new())?;
    /// assert_eq!(solution, Matrix::from_integers(&ring, [[3], [2]])?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rings or the numbers of rows differ, or the system is [inconsistent](Error::Inconsistent).
    pub fn solve(&self, right: &Self, control: &Control) -> Result<Self> {
        if self.ring().base().check_field().is_err() {
            return self.solve_over_ring(right, control);
        }
        let layout = self.ring().base().layout();
        let unknowns = self.column_count();
        let sides = right.column_count();
        let reduced = self.beside(right)?.reduced(control)?;
        if reduced.pivots.last().is_some_and(|pivot| pivot.column >= unknowns) {
            return Err(Error::Inconsistent);
        }
        let free = unknowns - reduced.pivots.len();
        let mut solution = Self::zero(self.ring(), unknowns, sides)?;
        for (i, pivot) in reduced.pivots.iter().enumerate() {
            let row = solution.row_words_mut(pivot.column);
            layout.place(row, 0, reduced.rest.row_words(i), free..free + sides);
        }
        Ok(solution)
    }

    /// A matrix `X` with `X * self = right`, whose rows combine these rows to those of `right`. It
    /// fails as [`solve`](Self::solve) does.
    pub fn solve_left(&self, right: &Self, control: &Control) -> Result<Self> {
        Error::check_size("columns", self.column_count(), right.column_count())?;
        Ok(self.transposed().solve(&right.transposed(), control)?.transposed())
    }

    /// A basis of the columns `v` with `self * v = 0`, as the rows of a matrix. Row `i` has a one
    /// at the `i`-th column without a pivot, zeros at the other such columns, and only zeros after
    /// its one.
    ///
    /// ```
    /// # use poly::{Control, Field, Matrix, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(7)?);
    /// let kernel = Matrix::from_integers(&ring, [[1, 2], [2, 4]])?.kernel(&Control::new())?;
    /// assert_eq!(kernel, Matrix::from_integers(&ring, [[-2, 1]])?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the entries are not from a field.
    pub fn kernel(&self, control: &Control) -> Result<Self> {
        let base = self.ring().base();
        let Reduced { pivots, rest, .. } = self.reduced(control)?;
        let free = free_columns(&pivots, self.column_count());
        let bytes = size_of::<u64>() as u64 * rest.stride() as u64 * self.column_count() as u64;
        control.require_memory(bytes.saturating_mul(2))?;
        let rest = -rest;
        let mut columns = Self::zero(self.ring(), self.column_count(), free.len())?;
        for (i, pivot) in pivots.iter().enumerate() {
            columns.row_words_mut(pivot.column).copy_from_slice(rest.row_words(i));
        }
        for (j, &column) in free.iter().enumerate() {
            base.layout().set(columns.row_words_mut(column), j, base.one().words());
        }
        Ok(columns.transposed())
    }
}
