//! Resultants with `T` in both operands, against the determinant of Sylvester's matrix.

use circdet::{
    bivariate_resultant, bivariate_resultant_memory, bivariate_resultant_with, discriminant,
};
use ff_core::Isa;

use super::*;

fn trimmed(mut entries: Vec<Poly>) -> Vec<Poly> {
    while entries.len() > 1 && entries[entries.len() - 1].is_zero() {
        entries.pop();
    }
    entries
}

/// For the degrees that the lengths of the lists give.
fn sylvester(h: &[Poly], a: &[Poly]) -> Poly {
    let ring = h[0].ring();
    let size = h.len() + a.len() - 2;
    let row = |entries: &[Poly], shift: usize| {
        let mut row = vec![ring.zero(); shift];
        row.extend(entries.iter().rev().cloned());
        row.resize(size, ring.zero());
        row
    };
    let rows = (1..a.len()).map(|i| row(h, i - 1)).chain((1..h.len()).map(|i| row(a, i - 1)));
    if size == 0 { ring.one() } else { bareiss(rows.collect()) }
}

/// Dense, of bounded total degree, sparse, or with a leading coefficient that has many roots.
fn operand(ring: &PolyRing, count: usize, len: usize, source: &mut SplitMix64) -> Vec<Poly> {
    let mut entries = samples(ring, count, len, source);
    match source.next_u64() % 4 {
        0 => (0..count).for_each(|i| entries[i] = entries[i].truncated(count - i)),
        1 => entries.iter_mut().skip(1).step_by(2).for_each(|entry| *entry = ring.zero()),
        2 => entries[count - 1] = ring.monomial(4) - ring.one(),
        _ => {}
    }
    trimmed(entries)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn resultants_are_sylvesters_determinant(seed: u64, d in 1..8usize, e in 1..7usize, lens in [1..6usize, 1..6usize]) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings().into_iter().chain([53, (1 << 31) - 1, (1 << 32) - 5].map(prime_ring)) {
            let [h, a] = [(d, lens[0]), (e, lens[1])].map(|(count, len)| operand(&ring, count, len, source));
            let is_zero = [&h, &a].iter().any(|entries| entries.iter().all(Poly::is_zero));
            let slow = if is_zero { ring.zero() } else { sylvester(&h, &a) };
            prop_assert_eq!(bivariate_resultant(&h, &a)?, slow, "{}", ring);
        }
    }

    #[test]
    fn discriminants_count_the_derivative_with_its_full_degree(seed: u64, count in 2..8usize, len in 1..5usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let a = operand(&ring, count, len, source);
            let d = a.len() - 1;
            if d == 0 {
                prop_assert!(discriminant(&a)?.is_zero());
                continue;
            }
            let slope: Vec<_> = (1..=d).map(|i| a[i].scaled(&ring.base().integer(i)).unwrap()).collect();
            let sign = ring.from_integers([if d * (d - 1) / 2 % 2 == 1 { -1 } else { 1 }]);
            prop_assert_eq!(discriminant(&a)? * &a[d] * sign, sylvester(&a, &slope), "{}", ring);
        }
    }
}

/// Several blocks of points, and lanes that are given up.
#[test]
fn long_resultants_take_the_right_values() {
    let source = &mut SplitMix64::new(0);
    for isa in Isa::available() {
        for p in [1009, (1 << 31) - 1, (1 << 63) - 25, u64::MAX - 58] {
            let ring = PolyRing::new(&Field::prime_with_isa(p, isa).unwrap());
            let [h, a] =
                [(31, 14), (12, 21)].map(|(count, len)| samples(&ring, count, len, source));
            let fast = bivariate_resultant(&h, &a).unwrap();
            let t = ring.base().integer(1005);
            let at = |entries: &[Poly]| {
                let values: Vec<_> =
                    entries.iter().map(|entry| entry.evaluate(&t).unwrap()).collect();
                ring.from_elements(&values).unwrap()
            };
            assert_eq!(fast.evaluate(&t), at(&h).resultant(&at(&a)), "{p}, {isa}");
            assert_eq!(fast.degree(), Some(30 * 20 + 11 * 13));
        }
    }
}

#[test]
fn a_common_factor_gives_zero() {
    let ring = prime_ring(65_537);
    // (z + T) (z + 1) and (z + T) (Tz + 2)
    let read = |texts: [&str; 3]| texts.map(|text| ring.parse(text).unwrap());
    let [h, a] = [["x", "x + 1", "1"], ["2x", "x^2 + 2", "x"]].map(read);
    assert_eq!(bivariate_resultant(&h, &a), Ok(ring.zero()));
}

#[test]
fn methods_budgets_and_rings_are_checked() {
    let ring = prime_ring(65_537);
    let a = samples(&ring, 9, 9, &mut SplitMix64::new(0));
    let h = &a[2..];
    let refused = bivariate_resultant_with(h, &a, &Options::new().with_method(Method::Triangular));
    assert!(matches!(refused, Err(Error::InvalidArgument(_))));
    assert!(matches!(bivariate_resultant(&[], &a), Err(Error::InvalidArgument(_))));
    assert_eq!(bivariate_resultant(&[prime_ring(5).x()], &a), Err(Error::RingMismatch));

    let least = bivariate_resultant_memory(h, &a, Method::Auto).unwrap().least;
    let within = |bytes| Options::new().with_control(Control::new().with_memory_budget(bytes));
    assert_eq!(bivariate_resultant_with(h, &a, &within(least)), bivariate_resultant(h, &a));
    let refused = bivariate_resultant_with(h, &a, &within(least - 1));
    assert!(matches!(refused, Err(Error::MemoryBudget { .. })));
}
