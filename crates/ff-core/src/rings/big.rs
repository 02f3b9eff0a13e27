//! `Z/m` for an odd modulus of several words.

use crate::raw::{BigModulus, RingArithmetic, Structure};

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

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        self.add_scaled_vector(target, vector, factor);
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.dot_product(out, a, b);
    }
}
