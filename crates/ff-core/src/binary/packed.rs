//! Vectors over `F_2`, with 64 elements to a word.

use crate::isa::{Isa, vectorised};
use crate::layout::Dimensions;
use crate::simd::matrix::four_russians;

pub(crate) fn xor(isa: Isa, target: &mut [u64], vector: &[u64]) {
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

pub(crate) fn mat_mul(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
    if size.rows >= four_russians::LEAST_ROWS {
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
