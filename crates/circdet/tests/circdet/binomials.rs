//! Resultants with `z^n - c`.

use super::*;

fn binomial(ring: &PolyRing, n: usize, c: &ff_core::Element) -> Poly {
    ring.monomial(n) - ring.constant(c).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_constant_gives_the_norm(seed: u64, n in 1..13usize, count in 1..20usize, len in 0..4usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let h = binomial(&ring, n, &ring.base().sample(source));
            let entries = samples(&ring, count, len, source);
            let slow = slow_resultant(&h, &entries);
            for method in METHODS {
                match resultant_with(&h, &entries, &Options::new().with_method(method)) {
                    Err(error) if !METHODS[..2].contains(&method) => {
                        prop_assert_eq!(error.refusal(), Some(ff_core::Refusal::NotCyclic));
                    }
                    fast => prop_assert_eq!(&fast?, &slow, "{:?}, {} over {}", method, h, ring),
                }
            }
        }
    }
}

/// Constants that are `n`-th powers, that are so after some steps, and that never are.
#[test]
fn long_binomials_agree_with_the_triangular_route() {
    let source = &mut SplitMix64::new(0);
    let mut rings = rings();
    rings.push(prime_ring((1 << 60) - 93));
    for ring in &rings[3..] {
        for (n, len) in [(64, 17), (36, 20), (35, 9), (2 * 67, 3)] {
            let entries = samples(ring, n, len, source);
            for c in [ring.base().integer(-1), ring.base().integer(5), ring.base().sample(source)] {
                let h = binomial(ring, n, &c);
                let by = |method| resultant_with(&h, &entries, &Options::new().with_method(method));
                assert_eq!(by(Method::Auto), by(Method::Triangular), "{h} over {ring}");
            }
        }
    }
}
