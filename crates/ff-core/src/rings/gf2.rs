//! `F_2`, with 64 elements to a word.

use crate::binary::packed::xor;
use crate::isa::vectorised;
use crate::raw::{Dimensions, RingArithmetic, Structure};
use crate::{Isa, simd};

#[derive(Debug)]
pub(crate) struct Gf2(pub(crate) Isa);

impl RingArithmetic for Gf2 {
    fn structure(&self) -> Structure<'_> {
        Structure::Binary(self.0)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = a[0] & b[0];
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        out[0] = a[0];
        a[0] == 1
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        if factor[0] == 0 {
            target.fill(0);
        }
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        if factor[0] == 1 {
            xor(self.0, target, vector);
        }
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let folded = vectorised(
            self.0,
            #[inline(always)]
            || a.iter().zip(b).fold(0, |sum, (x, y)| sum ^ (x & y)),
        );
        out[0] = u64::from(folded.count_ones() & 1);
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        simd::clmul::multiply(self.0, out, a, b);
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let a_stride = size.inner.div_ceil(64);
        let stride = size.cols.div_ceil(64);
        out.fill(0);
        // One word of the left rows at a time, so that its 64 right rows stay in cache.
        for (k, block) in b.chunks(64 * stride).take(a_stride).enumerate() {
            for (row, left) in out.chunks_exact_mut(stride).zip(a.chunks_exact(a_stride)) {
                let mut bits = left[k];
                while bits != 0 {
                    xor(self.0, row, &block[bits.trailing_zeros() as usize * stride..]);
                    bits &= bits - 1;
                }
            }
        }
    }

    /// Spare bits of `out` get the value at zero: the caller knows the length and clears them.
    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        let spread = |bit: u64| (bit & 1).wrapping_neg();
        let at_zero = spread(coefficients.first().copied().unwrap_or(0));
        let at_one = spread(coefficients.iter().fold(0, |sum, x| sum ^ x).count_ones().into());
        out.iter_mut().zip(points).for_each(|(value, x)| *value = x & at_one | !x & at_zero);
    }
}
