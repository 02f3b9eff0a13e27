//! The routes that work on values modulo split primes, against the triangular route.

use circdet::{Method, Options, determinant_memory, determinant_with};
use ff_core::{BigUint, CancelToken, Control, Error, Field, Isa, SplitMix64};
use poly::{Poly, PolyRing};

use super::by;

const P60: u64 = (1 << 60) - 93;
const PRIMES: [u64; 6] = [2, 3, 257, 998_244_353, P60, u64::MAX - 58];

fn samples(ring: &PolyRing, n: usize, len: usize) -> Vec<Poly> {
    let mut source = SplitMix64::new((n * len) as u64);
    (0..n).map(|_| ring.sample(len, &mut source)).collect()
}

fn rings() -> impl Iterator<Item = PolyRing> {
    let on_each_isa =
        |p| Isa::available().into_iter().map(move |isa| Field::prime_with_isa(p, isa));
    PRIMES.into_iter().flat_map(on_each_isa).map(|field| PolyRing::new(&field.unwrap()))
}

#[test]
fn periods_agree_with_the_triangular_route() {
    for ring in rings() {
        for (n, len) in
            [(5, 70), (17, 9), (23, 40), (31, 12), (47, 2), (59, 18), (107, 7), (149, 4)]
        {
            let mut entries = samples(&ring, n, len);
            assert_eq!(
                by(Method::Periods, &entries),
                by(Method::Triangular, &entries),
                "{ring}, {n}"
            );
            (1..=n / 2).for_each(|i| entries[n - i] = entries[i].clone());
            assert_eq!(
                by(Method::Periods, &entries),
                by(Method::Triangular, &entries),
                "{ring}, {n}"
            );
        }
    }
}

#[test]
fn graeffe_steps_agree_with_the_triangular_route() {
    for ring in rings() {
        for (n, len) in [(35, 30), (49, 20), (64, 33), (72, 25), (110, 9), (143, 5)] {
            let entries = samples(&ring, n, len);
            assert_eq!(
                by(Method::Graeffe, &entries),
                by(Method::Triangular, &entries),
                "{ring}, {n}"
            );
        }
    }
}

#[test]
fn the_largest_coordinates_do_not_overflow_the_primes() {
    for ring in rings() {
        let minus_ones = |len| ring.from_integers(vec![-1; len]);
        for (n, method) in [(37, Method::Periods), (47, Method::Periods), (45, Method::Graeffe)] {
            let mut entries = vec![minus_ones(32); n];
            entries[0] = ring.zero();
            entries[1] = minus_ones(31);
            assert_eq!(by(method, &entries), by(Method::Triangular, &entries), "{ring}, {n}");
        }
    }
}

#[test]
fn every_budget_from_the_least_on_gives_the_same_answer() {
    let entries = samples(&PolyRing::new(&Field::prime(P60).unwrap()), 167, 60);
    let expected = by(Method::Triangular, &entries);
    let least = determinant_memory(&entries, Method::Periods).unwrap().least;
    let within = |bytes| {
        let control = Control::new().with_memory_budget(bytes);
        determinant_with(
            &entries,
            &Options::new().with_method(Method::Periods).with_control(control),
        )
    };
    assert!(matches!(within(least - 1), Err(Error::MemoryBudget { .. })));
    for quarters in [4, 5, 6, 8, 12] {
        assert_eq!(within(least * quarters / 4).as_ref(), Ok(&expected));
    }
}

#[test]
fn every_class_of_field_takes_the_routes_on_values() {
    let prime = |p: BigUint| PolyRing::new(&Field::prime(p).unwrap());
    let extension = |ring: &PolyRing, k| PolyRing::new(ring.any_extension(k).unwrap().field());
    let [two, three, word] = [2, 3, P60].map(|p| prime(p.into()));
    let [above, large] = [(BigUint::ONE << 64) + 13u8, (BigUint::ONE << 255) - 19u8].map(prime);
    let tower = extension(&extension(&above, 2), 2);
    let rings =
        [extension(&two, 8), extension(&three, 5), extension(&word, 3), tower, above, large];
    for ring in rings {
        for (n, method) in [(23, Method::Periods), (19, Method::Periods), (35, Method::Graeffe)] {
            let largest = ring.base().element(ring.base().order() - 1u8).unwrap();
            let mut entries = samples(&ring, n, 12);
            entries[2..n - 1].fill(ring.from_elements(&vec![largest; 12]).unwrap());
            assert_eq!(by(method, &entries), by(Method::Conjugates, &entries), "{ring}, {n}");
        }
    }
}

/// Prime powers, several axes, and columns so few that they are convolved one by one.
#[test]
fn composite_and_long_sizes_have_periods() {
    for p in [2, P60] {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        for (n, len) in [(125, 3), (169, 2), (105, 4), (99, 14), (253, 2), (521, 2), (2 * 67, 3)] {
            let entries = samples(&ring, n, len);
            assert_eq!(by(Method::Periods, &entries), by(Method::Triangular, &entries), "{p}, {n}");
        }
    }
}

#[test]
fn leading_coefficients_may_vanish_at_some_roots() {
    // Modulo 2 and modulo 47, the 23rd cyclotomic polynomial has several factors.
    for p in [2u64, 47] {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        let factors = ring.from_integers([1; 23]).factor().unwrap();
        let vanishing = &factors.factors[0].0;
        let mut entries = samples(&ring, 23, 9);
        for (entry, coefficient) in entries.iter_mut().zip(vanishing.coefficients()) {
            *entry += ring.monomial(11).scaled(&coefficient).unwrap();
        }
        assert_eq!(by(Method::Periods, &entries), by(Method::Triangular, &entries));
    }
}

#[test]
fn every_stage_can_be_cancelled() {
    let entries = samples(&PolyRing::new(&Field::prime(P60).unwrap()), 167, 40);
    for stage in ["norms to subrings", "baby steps", "giant steps"] {
        let token = CancelToken::new();
        let control = Control::new().with_cancel(token.clone()).with_progress(move |progress| {
            if progress.stage == stage {
                token.cancel();
            }
        });
        let options = Options::new().with_method(Method::Periods).with_control(control);
        assert_eq!(determinant_with(&entries, &options), Err(Error::Cancelled), "{stage}");
    }
}
