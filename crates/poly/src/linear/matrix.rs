//! Dense matrices whose rows are coefficient vectors.
//!
//! The rows lie one after the other, each from the start of a word. A product cuts its left factor into
//! bands that stay in cache, and gives each to the ring's kernel, on all threads: `n^3` multiply-adds,
//! or over `F_2` the method of the Four Russians.

use std::fmt;

use ff_core::raw::Dimensions;
use ff_core::{BigInt, Control, Element, Error, Result};

use crate::dense::flat::Flat;
use crate::parallel::{for_each, worthwhile};
use crate::tuning::cutoffs::UNBANDED_PRODUCT;
use crate::{Poly, PolyRing};

/// Multiply-adds that take as long as one word of a pass over memory.
const MULTIPLY_ADDS_IN_A_PASS: usize = 16;
/// Words of a band of the left factor that stay in the second cache, and the fewest rows in it:
/// in general, and over `F_2`, where a band shares the tables of the Four Russians.
const BAND_WORDS: usize = 1 << 16;
const LEAST_BAND: usize = 16;
const LEAST_PACKED_BAND: usize = 2048;
/// Nanoseconds for a band, after which the control is looked at.
const BAND_NANOS: f64 = 1e8;
/// The rows that the kernels work on at once.
const TILE_ROWS: usize = 4;

/// A dense matrix over the coefficient ring of a [`PolyRing`], in one flat buffer. Rows go in and
/// out as polynomials. Over `F_2` the rows are packed.
///
/// The operators `+`, `-` and `*` panic if the shapes or the rings do not match. Where that depends
/// on input, use [`try_add`](Self::try_add), [`try_sub`](Self::try_sub) and [`mul`](Self::mul).
///
/// ```
/// # use poly::{Control, Field, Matrix, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let matrix = Matrix::from_rows(&ring, &[ring.from_integers([1, 2]), ring.from_integers([3, 4])], 2)?;
/// assert_eq!(matrix.determinant(&Control::new())?, ring.base().integer(-2));
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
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
    /// The zero matrix. Fails if it would have more than 2^32 words.
    pub fn zero(ring: &PolyRing, rows: usize, cols: usize) -> Result<Self> {
        let words = vec![0; checked_words(ring, rows, cols)?];
        Ok(Self { ring: ring.clone(), rows, cols, words })
    }

    /// The identity matrix. Fails if it would have more than 2^32 words.
    pub fn identity(ring: &PolyRing, size: usize) -> Result<Self> {
        let one = ring.base().one();
        let mut identity = Self::zero(ring, size, size)?;
        for i in 0..size {
            ring.base().layout().set(identity.row_words_mut(i), i, one.words());
        }
        Ok(identity)
    }

    /// The matrix with these rows of entries. Fails if their lengths differ, or an entry is from
    /// another ring.
    pub fn from_elements(ring: &PolyRing, rows: &[impl AsRef<[Element]>]) -> Result<Self> {
        let cols = rows.first().map_or(0, |row| row.as_ref().len());
        let mut matrix = Self::zero(ring, rows.len(), cols)?;
        for (i, row) in rows.iter().enumerate() {
            Error::check_size("entries in a row", cols, row.as_ref().len())?;
            matrix.row_words_mut(i).copy_from_slice(&ring.base().pack(row.as_ref())?);
        }
        Ok(matrix)
    }

    /// The matrix whose entries are the images of integers. Fails if the rows differ in length.
    pub fn from_integers(
        ring: &PolyRing,
        rows: impl IntoIterator<Item: IntoIterator<Item: Into<BigInt>>>,
    ) -> Result<Self> {
        let rows = rows.into_iter().map(|row| row.into_iter().map(|n| ring.base().integer(n)));
        Self::from_elements(ring, &rows.map(Vec::from_iter).collect::<Vec<_>>())
    }

    /// The matrix whose entries have these [indices](Element::index), row by row. They may be `u8`,
    /// `u16`, `u32` or `u64`. Fails if they do not fit the shape, or one names no element.
    pub fn from_index_slice<T: Copy + Ord + Into<u64>>(
        ring: &PolyRing,
        rows: usize,
        cols: usize,
        indices: &[T],
    ) -> Result<Self> {
        checked_words(ring, rows, cols)?;
        Error::check_size("entries", rows.saturating_mul(cols), indices.len())?;
        // Only a packed row may end within a word.
        let words = if ring.base().is_gf2() {
            let rows = indices.chunks(cols.max(1)).map(|row| ring.base().pack_indices(row));
            rows.collect::<Result<Vec<_>>>()?.concat()
        } else {
            ring.base().pack_indices(indices)?
        };
        Ok(Self { ring: ring.clone(), rows, cols, words })
    }

    /// The indices of the entries, row by row. Fails unless a `T` holds every index of their ring.
    pub fn to_index_vec<T: TryFrom<u64> + Default>(&self) -> Result<Vec<T>> {
        let base = self.ring.base();
        if !base.is_gf2() {
            return base.unpack_indices(&self.words, self.rows * self.cols);
        }
        let mut indices = Vec::with_capacity(self.rows * self.cols);
        for i in 0..self.rows {
            indices.extend(base.unpack_indices::<T>(self.row_words(i), self.cols)?);
        }
        Ok(indices)
    }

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

    pub(super) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    pub(super) fn stride(&self) -> usize {
        self.ring.base().layout().words(self.cols)
    }

    pub(crate) fn row_words_mut(&mut self, i: usize) -> &mut [u64] {
        let stride = self.stride();
        &mut self.words[i * stride..][..stride]
    }

    pub(crate) fn row_words(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride()..][..self.stride()]
    }

    /// The matrix of these `rows`, in their order.
    pub(super) fn select_rows(&self, rows: &[usize]) -> Self {
        let rows: Vec<_> = rows.iter().map(|&i| self.row_words(i)).collect();
        Self::from_words(&self.ring, rows.len(), self.cols, rows.concat())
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
        let len = checked_words(&self.ring, self.rows, right.cols)?;
        if len == 0 || self.cols == 0 {
            return Ok(Self::from_words(&self.ring, self.rows, right.cols, Vec::new()));
        }
        if let Some(flat) = self.ring.flat((self.rows * self.cols).saturating_mul(right.cols)) {
            return Ok(self.image(flat).mul_with(&right.image(flat), control)?.restored(flat));
        }
        let words = base.layout().zeros(base.layout().capacity(len));
        let mut product =
            Self { ring: self.ring.clone(), rows: self.rows, cols: right.cols, words };
        if len.saturating_mul(self.stride()) <= UNBANDED_PRODUCT {
            let size = Dimensions { rows: self.rows, inner: self.cols, cols: right.cols };
            base.arithmetic().mat_mul(&mut product.words, &self.words, &right.words, size);
            return control.check().map(|()| product);
        }
        let parallel =
            worthwhile(product.words.len().saturating_mul(self.cols) / MULTIPLY_ADDS_IN_A_PASS);
        let band =
            if parallel { self.rows.div_ceil(rayon::current_num_threads()) } else { self.rows };
        // A band of the left factor should stay in cache while the right factor streams past.
        let least = if base.is_gf2() { LEAST_PACKED_BAND } else { LEAST_BAND };
        let band = band.min(BAND_WORDS / self.stride() + least);
        let row_nanos = self.cols as f64 * right.cols as f64 * self.ring.multiply_add_nanos();
        let band = band.min((BAND_NANOS / row_nanos + 1.0) as usize).next_multiple_of(TILE_ROWS);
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

    /// The product of a row vector with this matrix: the sum of the rows, each times its
    /// coefficient in `row`. Fails if `row` is too long or from another ring.
    pub fn combine_rows(&self, row: &Poly) -> Result<Poly> {
        if (1..=self.rows).contains(&row.len())
            && (1..=UNBANDED_PRODUCT).contains(&self.words.len())
        {
            self.ring.check(row)?;
            let base = self.ring.base();
            let mut sum = base.layout().zeros(self.cols);
            let size = Dimensions { rows: 1, inner: row.len(), cols: self.cols };
            base.arithmetic().mat_mul(
                &mut sum,
                row.words(),
                &self.words[..row.len() * self.stride()],
                size,
            );
            return Ok(self.ring.from_words(sum));
        }
        let left = Self::from_rows(&self.ring, std::slice::from_ref(row), self.rows)?;
        Ok(self.ring.from_words(left.mul(self)?.words))
    }

    /// This matrix with the columns of `right` after its own. Fails if the rings or the numbers of
    /// rows differ.
    pub fn beside(&self, right: &Self) -> Result<Self> {
        let layout = self.ring.base().layout();
        self.ring.base().check_same(right.ring.base())?;
        Error::check_size("rows", self.rows, right.rows)?;
        let mut joined = Self::zero(&self.ring, self.rows, self.cols + right.cols)?;
        for i in 0..self.rows {
            let row = joined.row_words_mut(i);
            layout.place(row, 0, self.row_words(i), 0..self.cols);
            layout.place(row, self.cols, right.row_words(i), 0..right.cols);
        }
        Ok(joined)
    }
}

impl Matrix {
    pub(super) fn image(&self, flat: Flat) -> Self {
        Self::from_words(flat.ring, self.rows, self.cols, flat.map.flatten(&self.words))
    }

    pub(super) fn restored(&self, flat: Flat) -> Self {
        Self::from_words(flat.tower, self.rows, self.cols, flat.map.restore(&self.words))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |i| self.ring.base().unpack(self.row_words(i), self.cols);
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
