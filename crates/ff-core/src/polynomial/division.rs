//! Long division in place, and reduction by a table.
//!
//! Each coefficient of the quotient is the next of the dividend, less a dot product of those found so
//! far with the divisor. The remainder is then one truncated product. So a ring that can put off its
//! reductions makes one for each coefficient, and not one for each term.

use super::coefficients::{Coefficients, Scalar, with_structure};
use crate::Ring;
use crate::cutoffs::{DIVISION_BLOCK, DIVISION_ROW_TERMS};
use crate::layout::scratch;
use crate::raw::{Dimensions, Structure};

/// Divides `rest` by a `divisor` of degree `n`, whose leading coefficient has this `inverse`. The first
/// `n` elements become the remainder, and the others the quotient.
#[inline]
pub(crate) fn divide<K: Coefficients>(
    kind: &K,
    rest: &mut [u64],
    divisor: &[u64],
    inverse: &K::Scalar,
) {
    let width = kind.width();
    let tail = &divisor[..divisor.len() - width];
    let Some(len) = rest.len().checked_sub(tail.len()) else { return };
    let is_monic = inverse.words() == kind.one().words();
    let scaled = |digit: K::Scalar| if is_monic { digit } else { kind.times(&digit, inverse) };
    if !K::IS_LAZY || (kind.combines_on_vectors() && len < DIVISION_ROW_TERMS * width) {
        for i in (0..len / width).rev() {
            let (target, top) = rest[i * width..].split_at_mut(tail.len());
            let digit = scaled(kind.at(top, 0));
            kind.put(top, 0, &digit);
            kind.add_row(target, tail, &kind.negative(&digit));
        }
        return;
    }
    if kind.convolves_on_vectors() && len >= 2 * DIVISION_BLOCK && !tail.is_empty() {
        return divide_by_blocks(kind, rest, divisor, inverse);
    }
    let reversed = &mut scratch(tail.len().min(len))[..];
    for i in 0..reversed.len() / width {
        kind.put(reversed, i, &kind.at(tail, tail.len() / width - 1 - i));
    }
    let (remainder, quotient) = rest.split_at_mut(tail.len());
    for i in (0..len / width).rev() {
        let mut digit = kind.at(quotient, i);
        let known = &quotient[(i + 1) * width..];
        if !known.is_empty() {
            digit = kind.minus(&digit, &kind.dot_rows(known, reversed));
        }
        kind.put(quotient, i, &scaled(digit));
    }
    kind.subtract_product(remainder, quotient, tail);
}

/// Barrett's method, for elements of one word: a block of the quotient is the high half of the product of
/// the leading terms with a reciprocal. So no coefficient waits for the one before.
fn divide_by_blocks<K: Coefficients>(
    kind: &K,
    rest: &mut [u64],
    divisor: &[u64],
    inverse: &K::Scalar,
) {
    let degree = divisor.len() - 1;
    let head = &divisor[divisor.len().saturating_sub(DIVISION_BLOCK)..];
    let mut power = [0; 2 * DIVISION_BLOCK];
    let power = &mut power[..head.len() - 1 + DIVISION_BLOCK];
    kind.put(power, power.len() - 1, &kind.one());
    divide(kind, power, head, inverse);
    let reciprocal = &power[head.len() - 1..];
    let mut product = [0; 2 * DIVISION_BLOCK];
    let mut end = rest.len() - degree;
    while end > 0 {
        let start = end.saturating_sub(DIVISION_BLOCK);
        let (target, digits) = rest[start..end + degree].split_at_mut(degree);
        kind.convolve(&mut product[..digits.len() + DIVISION_BLOCK], digits, reciprocal);
        digits.copy_from_slice(&product[DIVISION_BLOCK - 1..][..digits.len()]);
        kind.subtract_product(target, digits, &divisor[..degree]);
        end = start;
    }
}

/// The rows `first * y^i` for `i < count`, modulo the polynomial for which `y^k` is `tail`.
pub(crate) fn shifts(base: &Ring, tail: &[u64], first: &[u64], count: usize) -> Vec<u64> {
    let step = base.layout().width();
    let width = tail.len();
    let mut rows = base.layout().zeros(count * width / step);
    rows[..width].copy_from_slice(first);
    with_structure!(base, |kind| {
        for i in 1..count {
            let (previous, row) = rows[(i - 1) * width..][..2 * width].split_at_mut(width);
            row[step..].copy_from_slice(&previous[..width - step]);
            kind.add_row(row, tail, &Scalar::read(&previous[width - step..]));
        }
    });
    rows
}

/// The residues of `y^k, ..., y^(2k-2)` modulo a monic polynomial of degree `k >= 2`. With
/// them, the residue of a product is one product of a vector with a matrix.
#[derive(Debug)]
pub(crate) enum PowerTable {
    /// One after the other, for the kernels of matrices.
    Rows(Vec<u64>),
    /// Coefficient `j` of each, for each `j`, for dot products.
    Columns(Vec<u64>),
}

impl PowerTable {
    /// `tail` is `y^k`, reduced.
    pub(crate) fn new(base: &Ring, tail: &[u64]) -> Self {
        let k = base.layout().capacity(tail.len());
        let rows = shifts(base, tail, tail, k - 1);
        let has_row_kernel = match base.arithmetic().structure() {
            Structure::Word(modulus) => modulus.has_ifma() && k > 3,
            Structure::Extension(_) => true,
            _ => false,
        };
        if has_row_kernel {
            Self::Rows(rows)
        } else {
            Self::Columns(base.layout().transposed(&rows, k - 1, k))
        }
    }

    /// Adds to `low`, of `k` elements, the residue of `y^k` times `high`, of fewer.
    pub(crate) fn fold(&self, base: &Ring, low: &mut [u64], high: &[u64]) {
        let width = low.len();
        let mut sums = scratch(width);
        match self {
            _ if high.is_empty() => {}
            Self::Rows(rows) => {
                let size = Dimensions { rows: 1, inner: high.len(), cols: width };
                base.arithmetic().mat_mul(&mut sums, high, &rows[..high.len() * width], size);
            }
            Self::Columns(columns) => with_structure!(base, |kind| {
                for (j, column) in columns.chunks_exact(width - kind.width()).enumerate() {
                    kind.put(&mut sums, j, &kind.dot_rows(column, high));
                }
            }),
        }
        base.arithmetic().add(low, &sums);
    }
}
