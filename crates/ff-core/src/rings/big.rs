//! `Z/m` for a modulus from 2^64 up.

use crate::IsaLevel;
use crate::cutoffs::{RESIDUE_DIMENSION, RESIDUE_DIMENSION_AVX2};
use crate::raw::{BigModulus, Dimensions, RingArithmetic, Structure};
use crate::ring::arithmetic::mat_mul_by_dots;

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
        self.mul_vector(target, factor, 0);
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        let len = target.len().min(vector.len());
        self.mul_vector(&mut target[..len], vector, 1);
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        self.add_scaled_vector(target, vector, factor);
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.dot_product(out, a, b);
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
            mat_mul_by_dots(self, out, a, b, size);
        }
    }
}
