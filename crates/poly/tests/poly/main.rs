//! Each fast algorithm against a slow definition, over many rings and with random cut-offs.

mod embeddings;
mod euclidean;
mod even;
mod factors;
mod fields;
mod foreign;
mod kedlaya_umans;
mod lengths;
mod linear;
mod moduli;
mod multimodular;
mod parsing;
mod products;
mod short;
mod transforms;
mod units;
mod zero_divisors;

use ff_core::{Isa, SplitMix64};
use poly::{BigUint, Field, Poly, PolyRing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    }
}

fn two_to(bits: usize) -> BigUint {
    BigUint::from(1u8) << bits
}

fn fields(isa: Isa) -> Vec<Field> {
    let prime = |p: BigUint| Field::prime_with_isa(p, isa).unwrap();
    let extend = |base: &Field, degree| {
        PolyRing::new(base).with_variable("y").any_extension(degree).unwrap().field().clone()
    };
    let words = [2, 3, 641, 998_244_353, (1 << 60) - 93, u64::MAX - 58];
    let mut fields: Vec<_> = words.map(|p| prime(p.into())).into();
    let f4 = extend(&fields[0], 2);
    fields.extend([
        extend(&f4, 2),
        f4,
        extend(&fields[0], 67),
        extend(&fields[1], 13),
        extend(&fields[4], 2),
    ]);
    fields.push(prime(two_to(127) - 1u8));
    fields
}

/// The polynomials over each field, with default and with small random cut-offs.
fn rings(source: &mut SplitMix64) -> Vec<PolyRing> {
    let isas = Isa::available();
    let isa = isas[source.next_u64() as usize % isas.len()];
    let mut rings = Vec::new();
    for field in fields(isa) {
        let ring = PolyRing::new(&field);
        let mut cutoffs = ring.cutoffs();
        [cutoffs.karatsuba, cutoffs.transform, cutoffs.newton, cutoffs.half_gcd, cutoffs.horner] =
            [0; 5].map(|_| source.next_u64() as usize % 20);
        rings.extend([ring.with_cutoffs(cutoffs), ring]);
    }
    rings
}

fn monic(ring: &PolyRing, degree: usize, source: &mut SplitMix64) -> Poly {
    ring.monomial(degree) + ring.sample(degree, source)
}

/// The product from its definition.
fn slow_product(a: &Poly, b: &Poly) -> Poly {
    let mut product = vec![a.base().zero(); a.len() + b.len()];
    let right = b.coefficients();
    for (i, x) in a.coefficients().iter().enumerate() {
        product[i..].iter_mut().zip(&right).for_each(|(sum, y)| *sum += x * y);
    }
    a.ring().from_elements(&product).unwrap()
}
