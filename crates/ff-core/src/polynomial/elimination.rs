//! Gaussian elimination in place, by one row operation at a time: the base case of block elimination.
//!
//! A rank and a determinant need only the rows below each pivot, and no inverse: a row is scaled by the
//! pivot before a multiple of the pivot's row leaves it. The scales divide the determinant at the end.

use super::coefficients::{Coefficients, Scalar};
use crate::{Control, Error, Result};

/// Reduces the rows of `cols` entries, in their order, so that each pivot is the leftmost entry of its
/// row, is one, and is alone in its column. Only the first `eligible` columns take pivots.
///
/// Returns the column of each row's pivot, if it has one, and the product of what rows were divided by.
pub(crate) fn reduce<K: Coefficients>(
    kind: &K,
    matrix: &mut [u64],
    [cols, eligible]: [usize; 2],
    control: &Control,
) -> Result<(Vec<Option<usize>>, K::Scalar)> {
    let width = kind.width();
    let stride = cols * width;
    let mut divisor = kind.one();
    let mut pivots = Vec::with_capacity(matrix.len() / stride);
    for start in (0..matrix.len()).step_by(stride) {
        let (above, rest) = matrix.split_at_mut(start);
        let (row, below) = rest.split_at_mut(stride);
        let pivot =
            row[..eligible * width].iter().position(|&word| word != 0).map(|word| word / width);
        pivots.push(pivot);
        let Some(column) = pivot else { continue };
        let lead = kind.at(row, column);
        let row = &mut row[column * width..];
        kind.scale_row(row, &kind.reciprocal(&lead).ok_or(Error::NotInvertible)?);
        divisor = kind.times(&divisor, &lead);
        for other in above.chunks_exact_mut(stride).chain(below.chunks_exact_mut(stride)) {
            control.check()?;
            let factor = kind.at(other, column);
            if !factor.is_zero() {
                kind.add_row(&mut other[column * width..], row, &kind.negative(&factor));
            }
        }
    }
    Ok((pivots, divisor))
}

/// The same over `F_2`, where a row takes `stride` words.
pub(crate) fn reduce_packed(
    matrix: &mut [u64],
    [stride, eligible]: [usize; 2],
) -> Vec<Option<usize>> {
    let mut pivots = Vec::with_capacity(matrix.len() / stride);
    for start in (0..matrix.len()).step_by(stride) {
        let (above, rest) = matrix.split_at_mut(start);
        let (row, below) = rest.split_at_mut(stride);
        let first = row.iter().position(|&word| word != 0);
        let pivot = first
            .map(|i| 64 * i + row[i].trailing_zeros() as usize)
            .filter(|&column| column < eligible);
        pivots.push(pivot);
        let Some(column) = pivot else { continue };
        for other in above.chunks_exact_mut(stride).chain(below.chunks_exact_mut(stride)) {
            // The bit is as good as random, so a mask is cheaper than a branch.
            let mask = (other[column / 64] >> (column % 64) & 1).wrapping_neg();
            other.iter_mut().zip(&*row).skip(column / 64).for_each(|(x, y)| *x ^= y & mask);
        }
    }
    pivots
}

/// The rank of a matrix over a field, which it spoils. For a square one of full rank, also the numerator
/// and the denominator of its determinant.
pub(crate) fn rank<K: Coefficients>(
    kind: &K,
    matrix: &mut [u64],
    cols: usize,
) -> (usize, [K::Scalar; 2]) {
    let width = kind.width();
    let stride = cols * width;
    let [mut numerator, mut denominator, mut scale] = [(); 3].map(|()| kind.one());
    let mut rank = 0;
    for column in 0..cols {
        let rest = &mut matrix[rank * stride..];
        let Some(found) = rest.chunks_exact(stride).position(|row| !kind.at(row, column).is_zero())
        else {
            continue;
        };
        let (row, below) = rest.split_at_mut(stride);
        if found > 0 {
            row.swap_with_slice(&mut below[(found - 1) * stride..][..stride]);
            numerator = kind.negative(&numerator);
        }
        // Every row from here down has been multiplied by `scale`.
        let lead = kind.at(row, column);
        numerator = kind.times(&numerator, &lead);
        denominator = kind.times(&denominator, &scale);
        let tail = &row[(column + 1) * width..];
        let terms = below.len() / stride * (cols - column - 1);
        let inverse = if kind.prefers_inverse(terms) { kind.reciprocal(&lead) } else { None };
        for other in below.chunks_exact_mut(stride) {
            let factor = kind.negative(&kind.at(other, column));
            let other = &mut other[(column + 1) * width..];
            match &inverse {
                Some(inverse) => kind.add_row(other, tail, &kind.times(&factor, inverse)),
                None => {
                    let zero = kind.minus(&lead, &lead);
                    kind.combine_rows(other, [tail, tail], &[lead.clone(), factor, zero]);
                }
            }
        }
        if inverse.is_none() {
            scale = kind.times(&scale, &lead);
        }
        rank += 1;
    }
    (rank, [numerator, denominator])
}
