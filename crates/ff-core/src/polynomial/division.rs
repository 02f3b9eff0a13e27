//! Long division in place, and reduction by a table.
//!
//! Each coefficient of the quotient is the next of the dividend, less a dot product of those found so
//! far with the divisor. The remainder is then one truncated product. So a ring that can put off its
//! reductions makes one for each coefficient, and not one for each term.

use super::coefficients::{Coefficients, Scalar, with_structure};
use crate::layout::{Scratch, scratch};
use crate::raw::{Dimensions, Structure};
use crate::{IsaLevel, Ring};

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
    let Some((remainder, quotient)) = rest.split_at_mut_checked(tail.len()) else { return };
    let is_monic = inverse.words() == kind.one().words();
    let mut reversed = Scratch::new();
    for x in tail.rchunks_exact(width).take((quotient.len() / width).saturating_sub(1)) {
        reversed.extend(x.iter().copied());
    }
    for i in (0..quotient.len() / width).rev() {
        let mut digit = kind.at(quotient, i);
        let known = &quotient[(i + 1) * width..];
        if K::IS_LAZY && !known.is_empty() {
            digit = kind.minus(&digit, &kind.dot_rows(known, &reversed));
        }
        if !is_monic {
            digit = kind.times(&digit, inverse);
        }
        kind.put(quotient, i, &digit);
        if !K::IS_LAZY {
            let reach = tail.len().min(i * width);
            let (target, row) = (&mut quotient[i * width - reach..], &tail[tail.len() - reach..]);
            kind.add_row(target, row, &kind.negative(&digit));
        }
    }
    kind.subtract_product(remainder, quotient, tail);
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

/// The residues of `y^k, ..., y^(2k-2)` modulo a monic polynomial of degree `k >= 2` over `Z/m`. With
/// them, the residue of a product is one product of a vector with a matrix.
#[derive(Debug)]
pub(crate) enum PowerTable {
    /// One after the other, for the kernel of IFMA.
    Rows(Vec<u64>),
    /// Coefficient `j` of each, for each `j`, for dot products.
    Columns(Vec<u64>),
}

impl PowerTable {
    /// `tail` is `y^k`, reduced.
    pub(crate) fn new(base: &Ring, tail: &[u64]) -> Self {
        let k = base.layout().capacity(tail.len());
        let rows = shifts(base, tail, tail, k - 1);
        let is_word = matches!(base.arithmetic().structure(), Structure::Word(_));
        if is_word && k > 3 && base.isa().level() == IsaLevel::Avx512 {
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
