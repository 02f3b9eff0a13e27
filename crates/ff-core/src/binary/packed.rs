//! Vectors over `F_2`, with 64 elements to a word.

use crate::isa::{Isa, vectorised};
use crate::layout::Dimensions;
use crate::simd::matrix::four_russians;

#[inline]
pub(crate) fn xor(isa: Isa, target: &mut [u64], vector: &[u64]) {
    if let ([x], [y, ..]) = (&mut *target, vector) {
        return *x ^= y;
    }
    vectorised(
        isa,
        #[inline(always)]
        || target.iter_mut().zip(vector).for_each(|(x, y)| *x ^= y),
    );
}

pub(crate) fn dot(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64]) {
    let folded = vectorised(
        isa,
        #[inline(always)]
        || a.iter().zip(b).fold(0, |sum, (x, y)| sum ^ (x & y)),
    );
    out[0] = u64::from(folded.count_ones() & 1);
}

/// The left rows up to which a right factor of one word for each row repays no tables.
const NARROW_ROWS: usize = 128;

/// Each bit of a left row masks one word of `b`.
fn mat_mul_narrow(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64]) {
    vectorised(
        isa,
        #[inline(always)]
        || {
            for (sum, left) in out.iter_mut().zip(a.chunks_exact(b.len().div_ceil(64))) {
                *sum = 0;
                for (&bits, block) in left.iter().zip(b.chunks(64)) {
                    let terms = (0..)
                        .zip(block)
                        .map(|(i, row): (u64, _)| row & (bits >> i & 1).wrapping_neg());
                    *sum ^= terms.fold(0, |sum, term| sum ^ term);
                }
            }
        },
    );
}

pub(crate) fn mat_mul(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
    if size.cols <= u64::BITS as usize && size.rows < NARROW_ROWS {
        return mat_mul_narrow(isa, &mut out[..size.rows], a, &b[..size.inner]);
    } else if size.rows >= four_russians::LEAST_ROWS {
        return four_russians::mat_mul(isa, out, a, b, size);
    }
    let a_stride = size.inner.div_ceil(64);
    let stride = size.cols.div_ceil(64);
    out.fill(0);
    // One word of the left rows at a time, so that its 64 right rows stay in cache.
    for (k, block) in b.chunks(64 * stride).take(a_stride).enumerate() {
        for (row, left) in out.chunks_exact_mut(stride).zip(a.chunks_exact(a_stride)) {
            let mut bits = left[k];
            while bits != 0 {
                xor(isa, row, &block[bits.trailing_zeros() as usize * stride..]);
                bits &= bits - 1;
            }
        }
    }
}

/// Spare bits of `out` get the value at zero: the caller knows the length and clears them.
pub(crate) fn horner(out: &mut [u64], coefficients: &[u64], points: &[u64]) {
    let spread = |bit: u64| (bit & 1).wrapping_neg();
    let at_zero = spread(coefficients.first().copied().unwrap_or(0));
    let at_one = spread(coefficients.iter().fold(0, |sum, x| sum ^ x).count_ones().into());
    out.iter_mut().zip(points).for_each(|(value, x)| *value = x & at_one | !x & at_zero);
}
