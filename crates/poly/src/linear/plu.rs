//! The PLU decomposition, by halves of the columns on the fast matrix product.
//!
//! Decompose the left half. Its triangle gives the top rows of `U` on the right, one product takes their
//! multiples from the rows below, and what is left is decomposed in turn. A narrow panel is eliminated as
//! its transpose, so that each operation is on a long vector.

use std::ops::Range;

use ff_core::{Control, Result};

use super::elimination::gather;
use crate::Matrix;

/// The columns up to which a panel is eliminated one at a time: in general, and over `F_2`.
const PANEL: usize = 16;
const PACKED_PANEL: usize = 64;
/// The copies of the matrix that exist at once, at most, beside `L`.
const COPIES: usize = 5;

/// A matrix as the product `P L U`. See [`Matrix::plu`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Plu {
    /// For each row of `L U`, the row of the matrix that it is.
    pub permutation: Vec<usize>,
    /// `L`: square, with ones on its diagonal and zeros above.
    pub lower: Matrix,
    /// `U`: of the shape of the matrix, with zeros below its diagonal.
    pub upper: Matrix,
}

impl Plu {
    /// `P`, as a matrix.
    pub fn permutation_matrix(&self) -> Result<Matrix> {
        let identity = Matrix::identity(self.lower.ring(), self.permutation.len())?;
        Ok(identity.select_rows(&self.permutation).transposed())
    }
}

impl Matrix {
    /// The decomposition `P L U` of a matrix of any shape and rank.
    ///
    /// The pivot of each column is its first nonzero entry from the diagonal down, whose row is exchanged
    /// with that of the diagonal. A column that has none is passed over. So `U` need not be in echelon form.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(7)?.polynomials();
    /// let a = Matrix::from_integers(&ring, [[0, 1, 2], [3, 4, 5], [6, 0, 2]])?;
    /// let plu = a.plu()?;
    /// assert_eq!(plu.permutation, [1, 0, 2]);
    /// assert_eq!(plu.permutation_matrix()? * &plu.lower * &plu.upper, a);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the entries are not from a field.
    #[doc(alias = "lu")]
    pub fn plu(&self) -> Result<Plu> {
        self.plu_with(&Control::new())
    }

    /// [`plu`](Self::plu) under `control`.
    pub fn plu_with(&self, control: &Control) -> Result<Plu> {
        let (ring, rows) = (self.ring(), self.row_count());
        ring.base().check_field()?;
        let square = ring.base().layout().words(rows).saturating_mul(rows);
        let words = square.saturating_mul(2).saturating_add(COPIES * self.words().len());
        control.require_memory((words as u64).saturating_mul(size_of::<u64>() as u64))?;
        let Plu { permutation, lower, upper } = self.decompose(control)?;
        let unit_columns = Self::identity(ring, rows)?.part(0..rows, upper.row_count()..rows);
        Ok(Plu {
            permutation,
            lower: lower.beside(&unit_columns)?,
            upper: Self::from_words(ring, rows, self.column_count(), upper.words().to_vec()),
        })
    }

    fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        gather(self, rows, std::slice::from_ref(&columns), columns.len())
    }

    /// This matrix with the rows of `below` after its own.
    fn above(&self, below: &Self) -> Self {
        let words = [self.words(), below.words()].concat();
        Self::from_words(
            self.ring(),
            self.row_count() + below.row_count(),
            self.column_count(),
            words,
        )
    }

    /// The decomposition without the last columns of `L` and the last rows of `U`, which a tall matrix has
    /// no need of.
    fn decompose(&self, control: &Control) -> Result<Plu> {
        let ring = self.ring();
        let (rows, cols) = (self.row_count(), self.column_count());
        let panel = if ring.base().is_gf2() { PACKED_PANEL } else { PANEL };
        if rows == 0 || cols <= panel {
            return self.decompose_panel(control);
        }
        let half = (cols.div_ceil(panel) / 2 * panel).min(rows);
        let left = self.part(0..rows, 0..half).decompose(control)?;
        let right = self.part(0..rows, half..cols).select_rows(&left.permutation);
        let [triangle, multipliers] =
            [0..half, half..rows].map(|rows| left.lower.part(rows, 0..half));
        let top = triangle.solve(&right.part(0..half, 0..cols - half), control)?;
        let rest = right.part(half..rows, 0..cols - half) - multipliers.mul_with(&top, control)?;
        drop(right);
        let rest = rest.decompose(control)?;

        let more = rest.upper.row_count();
        let mut permutation = left.permutation[..half].to_vec();
        permutation.extend(rest.permutation.iter().map(|i| left.permutation[half + i]));
        let lower = multipliers.select_rows(&rest.permutation).beside(&rest.lower)?;
        let upper = Self::zero(ring, more, half)?.beside(&rest.upper)?;
        Ok(Plu {
            permutation,
            lower: triangle.beside(&Self::zero(ring, half, more)?)?.above(&lower),
            upper: left.upper.beside(&top)?.above(&upper),
        })
    }

    /// [`decompose`](Self::decompose), by one column at a time.
    fn decompose_panel(&self, control: &Control) -> Result<Plu> {
        let base = self.ring().base();
        let layout = base.layout();
        let (rows, cols) = (self.row_count(), self.column_count());
        let mut permutation: Vec<_> = (0..rows).collect();
        // Both are transposed.
        let mut upper = self.transposed();
        let mut lower = Self::zero(self.ring(), rows.min(cols), rows)?;
        for i in 0..rows.min(cols) {
            control.check()?;
            let is_nonzero =
                |&j: &usize| layout.get(upper.row_words(i), j).iter().any(|&word| word != 0);
            if let Some(found) = (i..rows).find(is_nonzero) {
                permutation.swap(i, found);
                upper.swap_columns(i, found);
                lower.swap_columns(i, found);
                let pivot = base.element_from_words(layout.get(upper.row_words(i), i));
                let multipliers = lower.row_words_mut(i);
                layout.place(multipliers, i + 1, upper.row_words(i), i + 1..rows);
                base.arithmetic().scale(multipliers, pivot.inverse()?.words());
                for j in i..cols {
                    let factor = -base.element_from_words(layout.get(upper.row_words(j), i));
                    base.arithmetic().add_scaled(
                        upper.row_words_mut(j),
                        multipliers,
                        factor.words(),
                    );
                }
            }
            layout.set(lower.row_words_mut(i), i, base.one().words());
        }
        let upper = upper.part(0..cols, 0..rows.min(cols)).transposed();
        Ok(Plu { permutation, lower: lower.transposed(), upper })
    }

    fn swap_columns(&mut self, i: usize, j: usize) {
        let layout = self.ring().base().layout();
        for row in 0..if i == j { 0 } else { self.row_count() } {
            let words = self.row_words_mut(row);
            let [a, b] = [i, j].map(|column| layout.get(words, column).to_vec());
            layout.set(words, i, &b);
            layout.set(words, j, &a);
        }
    }
}
