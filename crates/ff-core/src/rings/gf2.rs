//! `F_2`. The provided methods of the trait already work on packed vectors.

use crate::Isa;
use crate::raw::{RingArithmetic, Structure};

#[derive(Debug)]
pub(crate) struct Gf2(pub(crate) Isa);

impl RingArithmetic for Gf2 {
    fn structure(&self) -> Structure<'_> {
        Structure::Binary(self.0)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = a[0] & b[0];
    }

    fn raise(&self, out: &mut [u64], a: &[u64], _: &[u64]) {
        out[0] = a[0];
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        out[0] = a[0];
        a[0] == 1
    }
}
