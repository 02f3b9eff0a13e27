//! Gauss-Jordan elimination by blocks of rows, on the fast matrix product.
//!
//! Reduce the upper half of the rows. One product clears its pivot columns from the lower half,
//! which is reduced in turn, and a second product clears the new pivot columns from the upper half.
//! A pivot column is a unit vector from then on, so it is dropped, and a square matrix takes `n^3 / 3`
//! multiply-adds. To record the row operations, each row brings its column of an identity matrix,
//! which joins only when the row does. An inverse so takes `n^3`. Over `F_2` the rows stay packed,
//! and columns move in runs.

use std::ops::Range;

use ff_core::raw::reduce_rows;
use ff_core::{Control, Element, Result};

use crate::Matrix;

/// The copies of the matrix that exist at once, at most.
const COPIES: u64 = 3;

/// What becomes of the row operations.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operations {
    Forgotten,
    /// They are applied to an identity matrix on the right.
    Recorded,
}

#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub column: usize,
    /// The row of the input that led to it.
    pub row: usize,
}

/// The nonzero rows of a reduced echelon form.
pub(super) struct Reduced {
    /// By ascending column.
    pub pivots: Vec<Pivot>,
    /// The rows in that order, without the pivot columns.
    pub rest: Matrix,
    /// The product of the entries that rows were divided by.
    pub divisor: Element,
}

/// The maximal runs among `cols` columns that have a pivot, and those that have none.
struct Runs {
    bound: Vec<Range<usize>>,
    free: Vec<Range<usize>>,
}

impl Runs {
    fn new(pivots: &[Pivot], cols: usize) -> Self {
        let groups = pivots.chunk_by(|a, b| a.column + 1 == b.column);
        let bound: Vec<_> = groups.map(|run| run[0].column..run[0].column + run.len()).collect();
        let starts = [0].into_iter().chain(bound.iter().map(|run| run.end));
        let ends = bound.iter().map(|run| run.start).chain([cols]);
        let free = starts.zip(ends).map(|(start, end)| start..end).collect();
        Self { bound, free }
    }
}

/// The columns below `cols` that have no pivot, ascending.
pub(super) fn free_columns(pivots: &[Pivot], cols: usize) -> Vec<usize> {
    Runs::new(pivots, cols).free.into_iter().flatten().collect()
}

/// These `rows` of `matrix`, with the `runs` of columns side by side and then zeros up to `cols`.
pub(super) fn gather(
    matrix: &Matrix,
    rows: Range<usize>,
    runs: &[Range<usize>],
    cols: usize,
) -> Matrix {
    let layout = matrix.ring().base().layout();
    let mut gathered = Matrix::from_words(matrix.ring(), rows.len(), cols, Vec::new());
    for (i, row) in rows.enumerate() {
        let target = gathered.row_words_mut(i);
        let mut at = 0;
        for run in runs {
            layout.place(target, at, matrix.row_words(row), run.clone());
            at += run.len();
        }
    }
    gathered
}

pub(super) struct Elimination<'a> {
    operations: Operations,
    /// The rows up to which a block is reduced one row at a time.
    block: usize,
    control: &'a Control,
    done: usize,
    total: usize,
}

impl Elimination<'_> {
    /// Reduces `matrix`. Fails if a pivot is no unit, which over a field it always is.
    pub(super) fn run(
        matrix: &Matrix,
        operations: Operations,
        block: usize,
        control: &Control,
    ) -> Result<Reduced> {
        control.require_memory(COPIES * size_of_val(matrix.words()) as u64)?;
        let total = matrix.row_count();
        if let Some(flat) =
            matrix.ring().flat((total * total).saturating_mul(matrix.column_count()))
        {
            let Reduced { pivots, rest, divisor } =
                Self::run(&matrix.image(flat), operations, block, control)?;
            return Ok(Reduced {
                pivots,
                rest: rest.restored(flat),
                divisor: flat.restore_element(&divisor),
            });
        }
        let mut elimination = Elimination { operations, block, control, done: 0, total };
        elimination.reduce(matrix, 0..total, matrix.column_count())
    }

    /// Reduces some `rows`, with pivots among the first `eligible` columns.
    fn reduce(&mut self, matrix: &Matrix, rows: Range<usize>, eligible: usize) -> Result<Reduced> {
        if rows.len() <= self.block {
            return self.reduce_by_rows(matrix, rows, eligible);
        }
        let middle = rows.start + rows.len().div_ceil(self.block) / 2 * self.block;
        let upper = self.reduce(matrix, rows.start..middle, eligible)?;
        if upper.pivots.len() == eligible && self.operations == Operations::Forgotten {
            return Ok(upper);
        }
        let cleared = self.clear(matrix, middle..rows.end, &upper)?;
        let lower = self.reduce(&cleared, 0..cleared.row_count(), eligible - upper.pivots.len())?;
        drop(cleared);
        let upper_rest = self.clear(&upper.rest, 0..upper.pivots.len(), &lower)?;

        let free = free_columns(&upper.pivots, eligible);
        let placed = |pivot: &Pivot| Pivot { column: free[pivot.column], row: middle + pivot.row };
        let upper_rows = upper.pivots.iter().enumerate();
        let lower_rows = lower.pivots.iter().enumerate();
        let merged = upper_rows
            .map(|(i, &pivot)| (pivot, upper_rest.row_words(i)))
            .chain(lower_rows.map(|(i, pivot)| (placed(pivot), lower.rest.row_words(i))));
        let (pivots, rest) = in_order(merged.collect(), &lower.rest);
        Ok(Reduced { pivots, rest, divisor: upper.divisor * &lower.divisor })
    }

    /// These `rows` less the multiples of those of `reduced` that clear its pivot columns, and
    /// without these columns.
    fn clear(&self, matrix: &Matrix, rows: Range<usize>, reduced: &Reduced) -> Result<Matrix> {
        let runs = Runs::new(&reduced.pivots, matrix.column_count());
        let factors = gather(matrix, rows.clone(), &runs.bound, reduced.pivots.len());
        let mut rest = gather(matrix, rows, &runs.free, reduced.rest.column_count());
        rest.sub_in_place(&factors.mul_with(&reduced.rest, self.control)?)?;
        Ok(rest)
    }

    /// The base case, by one row operation at a time.
    fn reduce_by_rows(
        &mut self,
        matrix: &Matrix,
        rows: Range<usize>,
        eligible: usize,
    ) -> Result<Reduced> {
        let base = matrix.ring().base();
        let given = matrix.column_count();
        let cols = given + if self.operations == Operations::Recorded { rows.len() } else { 0 };
        let mut block = gather(matrix, rows.clone(), std::slice::from_ref(&(0..given)), cols);
        if self.operations == Operations::Recorded {
            (0..rows.len()).for_each(|i| {
                base.layout().set(block.row_words_mut(i), given + i, base.one().words())
            });
        }
        self.control.step("elimination", self.done, self.total)?;
        let (columns, divisor) = match cols {
            0 => (Vec::new(), base.one()),
            _ => reduce_rows(base, block.words_mut(), [cols, eligible], self.control)?,
        };
        let pivots = columns.into_iter().zip(rows.clone());
        let pivots: Vec<_> =
            pivots.filter_map(|(column, row)| Some(Pivot { column: column?, row })).collect();
        self.done += rows.len();
        let with_row = |pivot: &Pivot| (*pivot, block.row_words(pivot.row - rows.start));
        let (pivots, echelon) = in_order(pivots.iter().map(with_row).collect(), &block);
        let free = Runs::new(&pivots, cols).free;
        let rest = gather(&echelon, 0..pivots.len(), &free, cols - pivots.len());
        Ok(Reduced { pivots, rest, divisor })
    }
}

/// The pivots by ascending column, and their rows as a matrix as wide as `like`.
fn in_order(mut rows: Vec<(Pivot, &[u64])>, like: &Matrix) -> (Vec<Pivot>, Matrix) {
    rows.sort_by_key(|(pivot, _)| pivot.column);
    let (pivots, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    (pivots, Matrix::from_words(like.ring(), rows.len(), like.column_count(), rows.concat()))
}
