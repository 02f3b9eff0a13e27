//! Rings that a user writes, with only the three required methods.

use std::sync::Arc;

use ff_core::laws::assert_ring_laws;
use ff_core::raw::{RingArithmetic, Structure, WordModulus};
use poly::Ring;

use super::*;

#[derive(Debug)]
struct Minimal(Ring);

/// A ring with the fault that the laws must find.
#[derive(Debug)]
struct Unreduced(Ring);

macro_rules! required_methods {
    () => {
        fn structure(&self) -> Structure<'_> {
            self.0.arithmetic().structure()
        }
        fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
            self.0.arithmetic().mul(out, a, b)
        }
        fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
            self.0.arithmetic().invert(out, a)
        }
    };
}

impl RingArithmetic for Minimal {
    required_methods!();
}

impl RingArithmetic for Unreduced {
    required_methods!();

    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        out.chunks_mut(2)
            .zip(products.chunks(stride))
            .for_each(|(x, run)| x.copy_from_slice(&run[..2]));
    }
}

#[test]
fn three_methods_suffice() {
    let mut source = SplitMix64::new(0);
    for field in fields(Isa::detect()) {
        let ring = Ring::new(Arc::new(Minimal(field.ring().clone())));
        assert_ring_laws(&ring, 70, source.next_u64());
        for len in [2, 100] {
            let [a, b] = [0; 2].map(|_| PolyRing::new(&ring).sample(len, &mut source));
            assert_eq!(&a * &b, slow_product(&a, &b));
        }
    }
}

#[test]
#[should_panic(expected = "assertion")]
fn the_laws_find_a_wrong_reduction() {
    let field = poly::parse::field("7", &["i^2 + 1"]).unwrap();
    assert_ring_laws(&Ring::new(Arc::new(Unreduced(field.ring().clone()))), 9, 0);
}

#[test]
fn rings_with_two_layouts_do_not_mix() {
    let plain = PolyRing::new(&Ring::new(Arc::new(WordModulus::new(2, Isa::detect()).unwrap())));
    let packed = PolyRing::new(&Field::prime(2).unwrap());
    assert_eq!(plain.monomial(3).try_add(&packed.x()), Err(poly::Error::RingMismatch));
    let a = plain.sample(300, &mut SplitMix64::new(0));
    assert_eq!(a.square(), slow_product(&a, &a));
}
