//! Linear algebra under the default [`Control`], for jobs that need no other.

use ff_core::{Control, Element, Result};

use crate::{Echelon, Matrix};

/// Each of these is the method that it names, under the default [`Control`].
///
/// ```
/// use poly::prelude::*;
///
/// let ring = Field::prime(7)?.polynomials();
/// let a = Matrix::from_integers(&ring, [[1, 2], [3, 4]])?;
/// assert_eq!((a.row_rank()?, a.det()?), (2, ring.base().integer(-2)));
/// assert_eq!(a.solve_right(&Matrix::identity(&ring, 2)?)?, a.try_inverse()?);
/// # Ok::<(), poly::Error>(())
/// ```
impl Matrix {
    /// The [rank](Self::rank).
    pub fn row_rank(&self) -> Result<usize> {
        self.rank(&Control::new())
    }

    /// The [determinant](Self::determinant).
    pub fn det(&self) -> Result<Element> {
        self.determinant(&Control::new())
    }

    /// The reduced row [echelon form](Self::echelon_form).
    pub fn rref(&self) -> Result<Echelon> {
        self.echelon_form(&Control::new())
    }

    /// The [inverse](Self::inverse).
    pub fn try_inverse(&self) -> Result<Self> {
        self.inverse(&Control::new())
    }

    /// A [solution](Self::solve) `X` of `self * X = right`.
    pub fn solve_right(&self, right: &Self) -> Result<Self> {
        self.solve(right, &Control::new())
    }

    /// A [solution](Self::solve_left) `X` of `X * self = right`.
    pub fn solve_rows(&self, right: &Self) -> Result<Self> {
        self.solve_left(right, &Control::new())
    }

    /// A basis of the [kernel](Self::kernel): the columns `v` with `self * v = 0`, as rows.
    pub fn right_kernel(&self) -> Result<Self> {
        self.kernel(&Control::new())
    }
}
