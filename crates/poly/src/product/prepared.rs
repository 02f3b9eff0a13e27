//! A fixed matrix of polynomials, kept transformed.

use std::ops::Range;

use ff_core::raw::Dimensions;
use std::fmt;

use ff_core::{Error, Result};

use crate::parallel::map;
use crate::product::plan::{Operand, Plan, Shape};
use crate::{Poly, PolyRing};

/// A matrix of polynomials that multiplies many row vectors. Each entry is transformed once, and
/// each sum of products costs one inverse transform.
///
/// ```
/// # use poly::{Field, PolyRing, PreparedMatrix};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let column = PreparedMatrix::new(&[ring.x(), ring.one()], 2, 2, 0..3)?;
/// assert_eq!(column.left_multiply(&[ring.x(), ring.one()])?, [ring.parse("x^2 + 1")?]);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// Products fail on entries that are too long, from another ring, or too few to fill a row.
pub struct PreparedMatrix {
    ring: PolyRing,
    plan: Plan,
    /// Row by row.
    entries: Vec<Operand>,
    rows: usize,
    factor_len: usize,
}

impl PreparedMatrix {
    /// Prepares the nonempty matrix with `rows` rows whose entries are listed row by row.
    ///
    /// The vectors will have entries of at most `factor_len` coefficients, and only the
    /// coefficients `window` of each result are wanted.
    pub fn new(
        entries: &[Poly],
        rows: usize,
        factor_len: usize,
        window: Range<usize>,
    ) -> Result<Self> {
        if entries.is_empty() || !entries.len().is_multiple_of(rows) {
            return Err(Error::InvalidArgument(
                "the entries must fill the rows of a nonempty matrix",
            ));
        }
        let ring = entries[0].ring().clone();
        entries.iter().try_for_each(|entry| ring.check(entry))?;
        ring.check_len(factor_len)?;
        let len = entries.iter().map(Poly::len).max().unwrap_or(0);
        let plan = Plan::new(&ring, Shape::product(factor_len, len).terms(rows).window(window));
        let entries =
            map(plan.is_worth_sharing(entries.len()), entries.iter(), |entry| plan.keep(entry));
        Ok(Self { ring, plan, entries, rows, factor_len })
    }

    /// The product of the matrix whose entries `left` lists row by row with this one, row by row.
    pub fn left_multiply(&self, left: &[Poly]) -> Result<Vec<Poly>> {
        Error::check_size("entries", left.len().next_multiple_of(self.rows), left.len())?;
        for factor in left {
            self.ring.check(factor)?;
            Error::check_size(
                "coefficients at most",
                self.factor_len,
                factor.len().max(self.factor_len),
            )?;
        }
        let plan = &self.plan;
        let cols = self.entries.len() / self.rows;
        let left =
            map(plan.is_worth_sharing(left.len()), left.iter(), |factor| plan.prepare(factor));
        let size = Dimensions { rows: left.len() / self.rows, inner: self.rows, cols };
        let [left, right] =
            [&left, &self.entries].map(|operands| operands.iter().collect::<Vec<_>>());
        Ok(plan.matrix_product(&left, &right, size))
    }
}

impl fmt::Debug for PreparedMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedMatrix").finish_non_exhaustive()
    }
}
