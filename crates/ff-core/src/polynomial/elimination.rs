//! Gaussian elimination in place, by one row operation at a time: the base case of block elimination.
//!
//! A rank and a determinant need only the rows below each pivot, and no inverse: a row is scaled by the
//! pivot before a multiple of the pivot's row leaves it. The scales divide the determinant at the end.

use super::coefficients::{Coefficients, Scalar};
use crate::isa::{Isa, vectorised};
use crate::layout::{scratch, with_width};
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
    let spare = &mut scratch(stride)[..];
    let mut pivots = Vec::with_capacity(matrix.len() / stride);
    for start in (0..matrix.len()).step_by(stride) {
        let (above, rest) = matrix.split_at_mut(start);
        let (row, below) = rest.split_at_mut(stride);
        let pivot =
            row[..eligible * width].iter().position(|&word| word != 0).map(|word| word / width);
        pivots.push(pivot);
        let Some(column) = pivot else { continue };
        let lead = kind.at(row, column);
        control.check()?;
        let row = &mut row[column * width..];
        kind.scale_row(row, &kind.reciprocal(&lead).ok_or(Error::NotInvertible)?);
        divisor = kind.times(&divisor, &lead);
        let negated = &mut spare[..row.len()];
        for i in 0..negated.len() / width {
            kind.put(negated, i, &kind.negative(&kind.at(row, i)));
        }
        kind.eliminate(above, [stride, column], negated);
        kind.eliminate(below, [stride, column], negated);
    }
    Ok((pivots, divisor))
}

/// The same over `F_2`, where a row takes `stride` words.
pub(crate) fn reduce_packed(
    isa: Isa,
    matrix: &mut [u64],
    [stride, eligible]: [usize; 2],
) -> Vec<Option<usize>> {
    let mut pivots = Vec::with_capacity(matrix.len() / stride);
    let row = &mut scratch(stride)[..];
    for start in (0..matrix.len()).step_by(stride) {
        row.copy_from_slice(&matrix[start..][..stride]);
        let pivot = lowest_bit(row).filter(|&column| column < eligible);
        pivots.push(pivot);
        if let Some(column) = pivot {
            clear_bit(isa, matrix, row, column);
            matrix[start..][..stride].copy_from_slice(row);
        }
    }
    pivots
}

fn lowest_bit(row: &[u64]) -> Option<usize> {
    row.iter().position(|&word| word != 0).map(|i| 64 * i + row[i].trailing_zeros() as usize)
}

/// Adds `pivot` to each of the `rows` that has the bit `column`.
fn clear_bit(isa: Isa, rows: &mut [u64], pivot: &[u64], column: usize) {
    #[inline(always)]
    fn clear(rows: &mut [u64], pivot: &[u64], column: usize) {
        for other in rows.chunks_exact_mut(pivot.len()) {
            // The bit is as good as random, so a mask is cheaper than a branch.
            let mask = (other[column / 64] >> (column % 64) & 1).wrapping_neg();
            other.iter_mut().zip(pivot).for_each(|(x, y)| *x ^= y & mask);
        }
    }
    vectorised(
        isa,
        #[inline(always)]
        || match *pivot {
            [word] => clear(rows, &[word], column % 64),
            _ => with_width!(pivot.len(), |n| clear(rows, &pivot[..n], column)),
        },
    );
}

/// The rank over `F_2` of rows of `stride` words.
pub(crate) fn rank_packed(isa: Isa, matrix: &[u64], stride: usize) -> usize {
    let mut words = matrix.to_vec();
    let mut rest = &mut words[..];
    let mut rank = 0;
    while let Some(bit) = lowest_bit(rest) {
        let (row, below) = rest[bit / 64 / stride * stride..].split_at_mut(stride);
        clear_bit(isa, below, row, bit % (64 * stride));
        rest = below;
        rank += 1;
    }
    rank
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
        let row = &mut row[column * width..];
        let terms = below.len() / stride * (cols - column - 1);
        if kind.prefers_inverse(terms)
            && let Some(inverse) = kind.reciprocal(&lead)
        {
            kind.scale_row(row, &kind.negative(&inverse));
            kind.eliminate(below, [stride, column], row);
        } else {
            let tail = &row[width..];
            let zero = kind.minus(&lead, &lead);
            for other in below.chunks_exact_mut(stride) {
                let factors = [lead.clone(), kind.negative(&kind.at(other, column)), zero.clone()];
                kind.combine_rows(&mut other[(column + 1) * width..], [tail, tail], &factors);
            }
            scale = kind.times(&scale, &lead);
        }
        rank += 1;
    }
    (rank, [numerator, denominator])
}
