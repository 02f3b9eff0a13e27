//! Every route against fraction-free elimination, and against the others at larger sizes.

mod binomials;
mod integers;
mod inverse;
mod periods;
mod sylvester;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use circdet::{Method, Options, determinant, determinant_with, resultant, resultant_with};
use ff_core::{BigUint, CancelToken, Control, Error, Field, SplitMix64};
use poly::{Poly, PolyRing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const METHODS: [Method; 7] = [
    Method::Auto,
    Method::Triangular,
    Method::Graeffe,
    Method::Fourier,
    Method::Interpolation,
    Method::Periods,
    Method::Conjugates,
];

fn prime_ring(p: u64) -> PolyRing {
    PolyRing::new(&Field::prime(p).unwrap())
}

fn rings() -> Vec<PolyRing> {
    let square = |ring: &PolyRing| PolyRing::new(ring.any_extension(2).unwrap().field());
    let mut rings: Vec<_> = [2, 3, 5, 998_244_353, u64::MAX - 58].map(prime_ring).into();
    rings.extend([square(&rings[0]), square(&square(&rings[0])), square(&rings[1])]);
    rings.push(PolyRing::new(&Field::prime((BigUint::from(1u8) << 127) - 1u8).unwrap()));
    rings
}

fn samples(ring: &PolyRing, n: usize, len: usize, source: &mut SplitMix64) -> Vec<Poly> {
    (0..n).map(|_| ring.sample(len, source)).collect()
}

fn by(method: Method, entries: &[Poly]) -> Poly {
    determinant_with(entries, &Options::new().with_method(method)).unwrap()
}

fn bareiss(mut rows: Vec<Vec<Poly>>) -> Poly {
    let (ring, n) = (rows[0][0].ring().clone(), rows.len());
    let (mut previous, mut sign) = (ring.one(), ring.one());
    for k in 0..n {
        let Some(pivot) = (k..n).find(|&i| !rows[i][k].is_zero()) else { return ring.zero() };
        if pivot != k {
            rows.swap(pivot, k);
            sign = -sign;
        }
        for (i, j) in (k + 1..n).flat_map(|i| (k + 1..n).map(move |j| (i, j))) {
            rows[i][j] = (&rows[i][j] * &rows[k][k] - &rows[i][k] * &rows[k][j])
                .div_exact(&previous)
                .unwrap();
        }
        previous = rows[k][k].clone();
    }
    previous * sign
}

/// The determinant of multiplication by `A` modulo `h`.
fn slow_resultant(h: &Poly, entries: &[Poly]) -> Poly {
    let (ring, d) = (h.ring(), h.len() - 1);
    let entry = |i: usize, j: usize| {
        let term = |(k, a): (usize, &Poly)| {
            a.scaled(&ring.monomial(i + k).rem(h).unwrap().coefficient(j)).unwrap()
        };
        entries.iter().enumerate().map(term).fold(ring.zero(), |sum, term| sum + term)
    };
    bareiss((0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect())
}

fn slow_determinant(entries: &[Poly]) -> Poly {
    let n = entries.len();
    bareiss((0..n).map(|i| (0..n).map(|j| entries[(n + j - i) % n].clone()).collect()).collect())
}

/// Makes the entries symmetric, their leading coefficient a zero divisor, or their sum zero.
fn degenerate(entries: &mut [Poly], kind: u64) {
    let (ring, n) = (entries[0].ring().clone(), entries.len());
    let len = entries.iter().map(Poly::len).max().unwrap_or(0);
    if kind & 1 == 1 {
        (1..n.div_ceil(2)).for_each(|i| entries[n - i] = entries[i].clone());
    }
    let sum = entries.iter().fold(ring.zero(), |sum, entry| sum + entry);
    match kind / 2 % 4 {
        1 => entries.iter_mut().for_each(|entry| *entry += ring.monomial(len)),
        2 => entries[0] -= &sum - sum.truncated(1),
        3 => entries[0] -= sum,
        _ => {}
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn every_route_is_the_determinant(seed: u64, n in 1..13usize, len in 0..5usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let mut entries = samples(&ring, n, len, source);
            degenerate(&mut entries, source.next_u64());
            let slow = slow_determinant(&entries);
            for method in METHODS {
                prop_assert_eq!(&by(method, &entries), &slow, "{:?} over {}", method, ring);
            }
        }
    }

    #[test]
    fn kedlaya_umans_gives_the_determinant(seed: u64, n in 1..5usize, len in 0..4usize, ring in 0..9usize) {
        let source = &mut SplitMix64::new(seed);
        let mut entries = samples(&rings()[ring], n, len, source);
        degenerate(&mut entries, source.next_u64());
        prop_assert_eq!(by(Method::KedlayaUmans, &entries), slow_determinant(&entries));
    }

    #[test]
    fn resultants_with_repeated_roots(seed: u64, d in 1..4usize, n in 1..12usize, len in 0..4usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let [f, g] = [d, 1].map(|d| ring.monomial(d) + ring.sample(d, source));
            let (h, entries) = (f * g.pow(seed % 5)?, samples(&ring, n, len, source));
            let slow = slow_resultant(&h, &entries);
            for method in [Method::Auto, Method::Triangular, Method::Interpolation] {
                prop_assert_eq!(&resultant_with(&h, &entries, &Options::new().with_method(method))?, &slow);
            }
        }
    }
}

#[test]
fn routes_agree_past_their_cutoffs() {
    let source = &mut SplitMix64::new(0);
    for p in [2, 3, (1 << 60) - 93] {
        for (n, len, kind) in
            [(64, 2, 0), (45, 30, 1), (61, 20, 3), (47, 100, 5), (60, 33, 4), (31, 400, 1)]
        {
            let mut entries = samples(&prime_ring(p), n, len, source);
            degenerate(&mut entries, kind);
            let (expected, smooth) = (by(Method::Triangular, &entries), !matches!(n, 31 | 47 | 61));
            let methods = &METHODS[..if len == 2 {
                5
            } else if smooth {
                4
            } else {
                1
            }];
            methods.iter().chain(&METHODS[5..]).for_each(|&method| {
                assert_eq!(by(method, &entries), expected, "{method:?}, {p}, {n}")
            });
        }
    }
}

/// Modulo 73 the roots of unity of order 72 are in the field, so hardly any element is a generator.
#[test]
fn conjugates_multiply_in_subrings_of_low_rank() {
    let source = &mut SplitMix64::new(0);
    for (p, n) in [((1 << 60) - 93, 109), ((1 << 60) - 93, 91), (73, 37), (73, 72)] {
        let entries = samples(&prime_ring(p), n, 40, source);
        assert_eq!(by(Method::Conjugates, &entries), by(Method::Periods, &entries), "{p}, {n}");
    }
}

#[test]
fn a_long_scalar_circulant() {
    // Over F_2 and for odd n, 1 + z + z^2 is a unit modulo z^n - 1 unless 3 divides n.
    let ring = prime_ring(2);
    for (n, expected) in [(57_637, ring.one()), (57_639, ring.zero())] {
        let mut entries = vec![ring.zero(); n];
        [0, 10_001, 20_002].iter().for_each(|&i| entries[i] = ring.one());
        assert_eq!(determinant(&entries).unwrap(), expected);
    }
}

#[test]
fn long_work_reports_stops_and_keeps_to_a_budget() {
    let entries = samples(&prime_ring((1 << 60) - 93), 47, 40, &mut SplitMix64::new(0));
    let run = |control| {
        determinant_with(
            &entries,
            &Options::new().with_method(Method::Triangular).with_control(control),
        )
    };
    let Err(Error::MemoryBudget { needed, .. }) = run(Control::new().with_memory_budget(1 << 16))
    else {
        panic!("the job cannot fit");
    };
    let (steps, token) = (Arc::new(AtomicUsize::new(0)), CancelToken::new());
    let counter = steps.clone();
    let counting =
        Control::new().with_progress(move |_| _ = counter.fetch_add(1, Ordering::Relaxed));
    assert_eq!(run(counting.with_memory_budget(needed)), determinant(&entries));
    assert!(steps.load(Ordering::Relaxed) > 47);
    let cancelling = Control::new().with_cancel(token.clone()).with_progress(move |progress| {
        if progress.done > 2 {
            token.cancel();
        }
    });
    assert_eq!(run(cancelling), Err(Error::Cancelled));
}

#[test]
fn bad_input_is_refused() {
    let ring = prime_ring(7);
    assert!(matches!(determinant(&[]), Err(Error::InvalidArgument(_))));
    assert_eq!(determinant(&[ring.x(), prime_ring(5).x()]), Err(Error::RingMismatch));

    assert_eq!(resultant(&ring.one(), &[ring.x()]), Ok(ring.one()));
    for method in [Method::Graeffe, Method::Fourier] {
        let refused = determinant_with(&vec![ring.x(); 263], &Options::new().with_method(method));
        assert!(matches!(refused, Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn a_leading_coefficient_counts_as_in_sylvesters_matrix() {
    let (ring, mut source) = (prime_ring(101), SplitMix64::new(0));
    for (h_len, a_len) in [(0, 3), (1, 3), (3, 1), (3, 4), (5, 3)] {
        let (h, a) = (ring.sample(h_len, &mut source), ring.sample(a_len, &mut source));
        // A last entry of zero does not raise the degree.
        let entries: Vec<_> = (0..=a_len).map(|i| a.slice(i..i + 1)).collect();
        assert_eq!(resultant(&h, &entries), ring.constant(&h.resultant(&a).unwrap()));
    }
}

#[test]
fn budgets_cover_constant_entries_and_name_a_faster_route() {
    let (ring, mut source) = (prime_ring((1 << 60) - 93), SplitMix64::new(0));
    let options = Options::new().with_control(Control::new().with_memory_budget(1 << 20));
    let refused = determinant_with(&samples(&ring, 20_011, 1, &mut source), &options);
    assert!(matches!(refused, Err(Error::MemoryBudget { .. })));

    let needs =
        circdet::determinant_memory(&samples(&ring, 503, 504, &mut source), Method::Auto).unwrap();
    assert!(needs.least < needs.fast, "{needs:?}");
}
