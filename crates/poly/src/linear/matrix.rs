//! Dense matrices whose rows are coefficient vectors.

use std::fmt;

use ff_core::raw::Dimensions;
use ff_core::{Control, Element, Error, Result};

use crate::parallel::{for_each, worthwhile};
use crate::{Poly, PolyRing};

/// Multiply-adds that take as long as one word of a pass over memory.
const MULTIPLY_ADDS_IN_A_PASS: usize = 16;
/// Words of a band of the left factor that stay in the second cache, and the fewest rows in it.
const BAND_WORDS: usize = 1 << 16;
const LEAST_BAND: usize = 16;
/// Nanoseconds for a band, after which the control is looked at.
const BAND_NANOS: f64 = 1e8;
/// The rows that the kernels work on at once.
const TILE_ROWS: usize = 4;

/// A dense matrix over the coefficient ring of a [`PolyRing`], in one flat buffer. Rows go in and
/// out as polynomials. Over `F_2` the rows are packed.
///
/// ```
/// # use poly::{Control, Field, Matrix, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let matrix = Matrix::from_rows(&ring, &[ring.from_integers([1, 2]), ring.from_integers([3, 4])], 2)?;
/// assert_eq!(matrix.determinant(&Control::new())?, ring.base().integer(-2));
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    rows: usize,
    cols: usize,
    words: Vec<u64>,
    ring: PolyRing,
}

/// The words of a matrix, if they are few enough, and so are those of a row and of a column.
fn checked_words(ring: &PolyRing, rows: usize, cols: usize) -> Result<usize> {
    let layout = ring.base().layout();
    layout.checked_words(rows)?;
    let words = layout.checked_words(cols)?.saturating_mul(rows);
    layout.checked_words(layout.capacity(words))
}

impl Matrix {
    /// The matrix whose rows are the coefficients of polynomials of length at most `cols`.
    pub fn from_rows(ring: &PolyRing, rows: &[Poly], cols: usize) -> Result<Self> {
        let stride = ring.base().layout().words(cols);
        let mut words = vec![0; checked_words(ring, rows.len(), cols)?];
        for (i, row) in rows.iter().enumerate() {
            ring.check(row)?;
            Error::check_size("coefficients at most", cols, row.len().max(cols))?;
            words[i * stride..][..row.words().len()].copy_from_slice(row.words());
        }
        Ok(Self { ring: ring.clone(), rows: rows.len(), cols, words })
    }

    /// The matrix with these words, in the [layout](ff_core::Ring::layout) of the coefficient
    /// ring. Missing words are zero. The words are not validated.
    ///
    /// # Panics
    ///
    /// If the matrix would have more than 2^32 words.
    pub fn from_words(ring: &PolyRing, rows: usize, cols: usize, mut words: Vec<u64>) -> Self {
        words.resize(checked_words(ring, rows, cols).unwrap_or_else(|error| panic!("{error}")), 0);
        Self { ring: ring.clone(), rows, cols, words }
    }

    /// The ring of the rows.
    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.cols
    }

    /// The rows one after the other, in the layout of the coefficient ring.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    fn stride(&self) -> usize {
        self.ring.base().layout().words(self.cols)
    }

    fn row_words(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride()..][..self.stride()]
    }

    /// Row `i` as a polynomial, if there is one.
    pub fn row(&self, i: usize) -> Option<Poly> {
        (i < self.rows).then(|| self.ring.from_words(self.row_words(i).to_vec()))
    }

    /// The rows as polynomials.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Poly> + '_ {
        (0..self.rows).map(|i| self.ring.from_words(self.row_words(i).to_vec()))
    }

    /// The entry in row `i` and column `j`, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<Element> {
        let base = self.ring.base();
        (i < self.rows && j < self.cols)
            .then(|| base.element_from_words(base.layout().get(self.row_words(i), j)))
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        let words = self.ring.base().layout().transposed(&self.words, self.rows, self.cols);
        Self::from_words(&self.ring, self.cols, self.rows, words)
    }

    /// The product. Fails if the shapes or the rings do not match.
    pub fn mul(&self, right: &Self) -> Result<Self> {
        self.mul_with(right, &Control::new())
    }

    /// [`mul`](Self::mul) under `control`.
    pub fn mul_with(&self, right: &Self, control: &Control) -> Result<Self> {
        let base = self.ring.base();
        base.check_same(right.ring.base())?;
        Error::check_size("rows", self.cols, right.rows)?;
        checked_words(&self.ring, self.rows, right.cols)?;
        let mut product = Self::from_words(&self.ring, self.rows, right.cols, Vec::new());
        if product.words.is_empty() || self.cols == 0 {
            return Ok(product);
        }
        let parallel =
            worthwhile(product.words.len().saturating_mul(self.cols) / MULTIPLY_ADDS_IN_A_PASS);
        let band =
            if parallel { self.rows.div_ceil(rayon::current_num_threads()) } else { self.rows };
        // A band of the left factor should stay in cache while the right factor streams past.
        let band = band.min(BAND_WORDS / self.stride() + LEAST_BAND);
        let row_nanos = self.cols as f64 * right.cols as f64 * self.ring.multiply_add_cost();
        let band = band.min((BAND_NANOS / row_nanos) as usize + 1).next_multiple_of(TILE_ROWS);
        let bands = product
            .words
            .chunks_mut(band * right.stride())
            .zip(self.words.chunks(band * self.stride()));
        for_each(parallel, bands, |(out, left)| {
            let size =
                Dimensions { rows: left.len() / self.stride(), inner: self.cols, cols: right.cols };
            if control.check().is_ok() {
                base.arithmetic().mat_mul(out, left, &right.words, size);
            }
        });
        control.check().map(|()| product)
    }

    /// The determinant of a square matrix over a field, by Gaussian elimination.
    pub fn determinant(&self, control: &Control) -> Result<Element> {
        Error::check_size("columns", self.rows, self.cols)?;
        let base = self.ring.base();
        let stride = self.stride();
        let layout = base.layout();
        let mut words = self.words.clone();
        let mut determinant = base.one();
        for j in 0..self.cols {
            control.step("elimination", j, self.cols)?;
            let entry = |row: &[u64]| base.element_from_words(layout.get(row, j));
            let (pivot_row, below) = words[j * stride..].split_at_mut(stride);
            if entry(pivot_row).is_zero() {
                let Some(other) = below.chunks_exact_mut(stride).find(|row| !entry(row).is_zero())
                else {
                    return Ok(base.zero());
                };
                pivot_row.swap_with_slice(other);
                determinant = -determinant;
            }
            determinant *= entry(pivot_row);
            let minus_inverse = -entry(pivot_row).inverse()?;
            let start = layout.words(j + 1) - layout.width();
            for_each(worthwhile(below.len()), below.chunks_exact_mut(stride), |row| {
                if control.check().is_err() {
                    return;
                }
                let factor = entry(row) * &minus_inverse;
                base.arithmetic().add_scaled(
                    &mut row[start..],
                    &pivot_row[start..],
                    factor.words(),
                );
            });
        }
        control.check().map(|()| determinant)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |i| self.ring.base().unpack(self.row_words(i), self.cols);
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}
