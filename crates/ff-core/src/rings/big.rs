//! `Z/m` for a modulus from 2^64 up.

use crate::IsaLevel;
use crate::cutoffs::{MATRIX_EVALUATION, RESIDUE_DIMENSION, RESIDUE_DIMENSION_AVX2};
use crate::polynomial::coefficients::Coefficients;
use crate::polynomial::lazy::with_few_limbs;
use crate::raw::{BigModulus, Dimensions, RingArithmetic, Structure};
use crate::ring::arithmetic::{convolve_by_dots, mat_mul_by_dots};
use crate::ring::evaluation::evaluate;

impl RingArithmetic for BigModulus {
    fn structure(&self) -> Structure<'_> {
        Structure::Big(self)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.product(out, a, b);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.inverse(out, a)
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        with_few_limbs!(
            self,
            |kind| kind.scale_row(target, &factor.as_chunks().0[0]),
            self.mul_vector(target, factor, 0)
        );
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        let len = target.len().min(vector.len());
        with_few_limbs!(
            self,
            |kind| kind.mul_each(target, vector),
            self.mul_vector(&mut target[..len], vector, 1)
        );
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        with_few_limbs!(
            self,
            |kind| kind.add_row(target, vector, &factor.as_chunks().0[0]),
            self.add_scaled_vector(target, vector, factor)
        );
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_few_limbs!(
            self,
            |kind| kind.put(out, 0, &kind.dot_rows(a, b)),
            self.dot_product(out, a, b)
        );
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_few_limbs!(self, |kind| kind.convolve(out, a, b), convolve_by_dots(self, out, a, b));
    }

    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        if coefficients.len() < MATRIX_EVALUATION * self.limbs() {
            with_few_limbs!(self, |kind| return kind.horner(out, coefficients, points), ());
        }
        evaluate(self, out, coefficients, points);
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let least = match self.isa().level() {
            _ if !(2..=super::big_matrix::MAX_LIMBS).contains(&self.limbs()) => usize::MAX,
            IsaLevel::Avx512 => RESIDUE_DIMENSION,
            IsaLevel::Avx2 => RESIDUE_DIMENSION_AVX2,
            _ => usize::MAX,
        };
        if size.rows.min(size.inner).min(size.cols) >= least {
            super::big_matrix::mat_mul(self, out, a, b, size);
        } else {
            with_few_limbs!(
                self,
                |kind| kind.mat_mul(out, a, b, size),
                mat_mul_by_dots(self, out, a, b, size)
            );
        }
    }
}
