//! The algebra of a triangular set against slow definitions.

mod algebra;
mod elements;
mod kedlaya_umans;

use ff_core::{BigUint, Field, SplitMix64};
use padic::Lift;
use poly::{Modulus, Poly, PolyRing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use triangular::TriangularSet;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Default::default()
    }
}

fn fields() -> Vec<Field> {
    let square = |base: &Field| PolyRing::new(base).any_extension(2).unwrap().field().clone();
    let mut fields: Vec<_> =
        [2, 3, 998_244_353, u64::MAX - 58].map(|p| Field::prime(p).unwrap()).into();
    fields.extend([square(&fields[0]), square(&fields[1])]);
    fields.push(Field::prime((BigUint::from(1u8) << 127) - 1u8).unwrap());
    fields
}

/// The polynomials over the fields, and over some of their lifts.
fn rings() -> Vec<PolyRing> {
    let fields = fields();
    let lifts = [0, 5].map(|i| Lift::new(&fields[i], 3).unwrap().poly_ring().clone());
    fields.iter().map(PolyRing::new).chain(lifts).collect()
}

fn samples(ring: &PolyRing, count: usize, len: usize, source: &mut SplitMix64) -> Vec<Poly> {
    (0..count).map(|_| ring.sample(len, source)).collect()
}

/// A random set. One in three has a binomial `H`.
fn sample_set(ring: &PolyRing, d: usize, e: usize, source: &mut SplitMix64) -> TriangularSet {
    let tail = if source.next_u64().is_multiple_of(3) { 1 } else { d };
    let h = Modulus::new(&(ring.monomial(d) + ring.sample(tail, source))).unwrap();
    let mut p = samples(ring, e, d, source);
    p.push(ring.one());
    TriangularSet::new(&h, &p).unwrap()
}
