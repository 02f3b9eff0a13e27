//! Normal elements and bases against their definitions.

mod arithmetic;
mod bases;
mod control;
mod elements;
mod fields;
mod galois;
mod lowest;
mod nested;
mod special;
#[cfg(feature = "serde")]
mod stored;

use ff_core::SplitMix64;
use normalbasis::{BigUint, Control, Extension, Field, Matrix, Poly, PolyRing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Default::default()
    }
}

fn prime_ring(p: u64) -> PolyRing {
    PolyRing::new(&Field::prime(p).unwrap())
}

/// The polynomials over tiny fields, the largest word field, a tower and a field of two words.
fn rings() -> Vec<PolyRing> {
    let square = |ring: &PolyRing| PolyRing::new(ring.any_extension(2).unwrap().field());
    let mut rings: Vec<_> = [2, 3, 5, 101, u64::MAX - 58].map(prime_ring).into();
    rings.extend([square(&rings[0]), square(&square(&rings[0])), square(&rings[1])]);
    rings.push(PolyRing::new(&Field::prime((BigUint::from(1u8) << 127) - 1u8).unwrap()));
    rings
}

fn sample_field(ring: &PolyRing, n: usize, source: &mut SplitMix64) -> Extension {
    std::iter::repeat_with(|| Extension::new(&(ring.monomial(n) + ring.sample(n, source))))
        .find_map(Result::ok)
        .unwrap()
}

fn slow_conjugates(field: &Extension, a: &Poly) -> Vec<Poly> {
    let next = |a: &Poly| field.modulus().pow(a, field.ring().base().order().clone()).ok();
    std::iter::successors(field.modulus().reduce(a).ok(), next).take(field.degree()).collect()
}

/// Whether the conjugates are linearly independent.
fn slow_is_normal(field: &Extension, a: &Poly) -> bool {
    let matrix =
        Matrix::from_rows(field.ring(), &slow_conjugates(field, a), field.degree()).unwrap();
    !matrix.determinant(&Control::new()).unwrap().is_zero()
}
