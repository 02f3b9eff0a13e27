//! `Z/m` for a modulus of one word.

use crate::cutoffs::{
    DIRECT_MULTIPLY_ADDS, MATRIX_EVALUATION, NARROW_COLUMNS, VECTOR_TERMS, WORD_BABY_STEP_TERMS,
};
use crate::polynomial::coefficients::Coefficients;
use crate::polynomial::lazy::with_word;
use crate::raw::{Dimensions, RingArithmetic, Structure, WordModulus};
use crate::ring::arithmetic::{mat_mul_by_dots, mat_mul_transposed};
use crate::ring::evaluation::{evaluate_by_dots, evaluate_by_matrix};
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

    fn raise(&self, out: &mut [u64], a: &[u64], exponent: &[u64]) {
        let Some((&top, lower)) = exponent.split_last() else { return };
        out[0] = lower.iter().rfold(self.power(a[0], top), |power, &word| {
            let shifted = self.product(self.power(power, u64::MAX), power);
            self.product(shifted, self.power(a[0], word))
        });
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        with_word!(self, |kind| kind.scale_row(target, &[factor[0]]));
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        if self.is_narrow() && target.len() >= 2 * VECTOR_TERMS {
            self.mul_vector(target, vector);
        } else {
            with_word!(self, |kind| kind.mul_each(target, vector));
        }
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        with_word!(self, |kind| kind.add_row(target, vector, &[factor[0]]));
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        [out[0]] = with_word!(self, |kind| kind.dot_rows(a, b));
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_word!(self, |kind| kind.convolve(out, a, b));
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        size.assert_fits(out, a, b);
        let is_small = (size.rows * size.inner).saturating_mul(size.cols) < DIRECT_MULTIPLY_ADDS;
        if size.cols <= NARROW_COLUMNS
            && size.rows > 4 * NARROW_COLUMNS
            && size.inner <= 4 * NARROW_COLUMNS
            && self.has_ifma()
        {
            mat_mul_transposed(self, out, a, b, size);
        } else if !is_small && matrix::mat_mul(self, out, a, b, size) {
        } else if size.inner <= 2 * VECTOR_TERMS {
            with_word!(self, |kind| kind.mat_mul(out, a, b, size));
        } else {
            mat_mul_by_dots(self, out, a, b, size);
        }
    }

    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        if coefficients.len().min(points.len()) >= MATRIX_EVALUATION {
            evaluate_by_matrix(self, out, coefficients, points);
        } else if points.len() >= 2 * VECTOR_TERMS && self.has_vectors() {
            self.evaluate_at(out, coefficients, points);
        } else if coefficients.len() >= WORD_BABY_STEP_TERMS {
            evaluate_by_dots(self, out, coefficients, points);
        } else {
            with_word!(self, |kind| kind.horner(out, coefficients, points));
        }
    }
}
