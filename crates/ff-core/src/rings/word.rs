//! `Z/m` for a modulus of one word.

use crate::IsaLevel;
use crate::cutoffs::{
    BABY_STEP_TERMS, DIRECT_CONVOLUTION, IFMA_MULTIPLY_ADDS, NARROW_COLUMNS, VECTOR_TERMS,
};
use crate::raw::{Dimensions, RingArithmetic, Structure, WordModulus};
use crate::ring::arithmetic::{
    convolve_by_dots, evaluate_by_dots, mat_mul_by_dots, mat_mul_transposed,
};
use crate::simd::matrix;

impl RingArithmetic for WordModulus {
    fn structure(&self) -> Structure<'_> {
        Structure::Word(self)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.product(a[0], b[0]);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.inverse(a[0]).map(|inverse| out[0] = inverse).is_some()
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        self.scale_vector(target, factor[0]);
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        self.add_scaled_vector(target, vector, factor[0]);
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.dot_product(a, b);
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len().saturating_mul(b.len()) >= IFMA_MULTIPLY_ADDS
            && matrix::convolve(self, out, a, b)
        {
        } else if a.len().min(b.len()) <= DIRECT_CONVOLUTION {
            self.convolve_directly(out, a, b);
        } else {
            convolve_by_dots(self, out, a, b);
        }
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        size.assert_fits(out, a, b);
        let small = (size.rows * size.inner).saturating_mul(size.cols) < IFMA_MULTIPLY_ADDS;
        if size.cols <= NARROW_COLUMNS
            && size.rows > 4 * NARROW_COLUMNS
            && size.inner <= 4 * NARROW_COLUMNS
            && self.isa().level() == IsaLevel::Avx512
        {
            mat_mul_transposed(self, out, a, b, size);
        } else if small || !matrix::mat_mul(self, out, a, b, size) {
            mat_mul_by_dots(self, out, a, b, size);
        }
    }

    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        if points.len() < VECTOR_TERMS && coefficients.len() >= BABY_STEP_TERMS {
            evaluate_by_dots(self, out, coefficients, points);
        } else {
            self.evaluate_at(out, coefficients, points);
        }
    }
}
