//! Lifts against the ring laws, and power sums against Newton's identities.

mod galois;
mod hensel;

use ff_core::laws::assert_ring_laws;
use ff_core::{BigUint, Element, Error, Field, SplitMix64};
use padic::Lift;
use poly::{Poly, PolyRing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn fields() -> Vec<Field> {
    let extend =
        |base: &Field, degree| PolyRing::new(base).any_extension(degree).unwrap().field().clone();
    let mut fields: Vec<_> = [2, 3, 7, u64::MAX - 58].map(|p| Field::prime(p).unwrap()).into();
    let f4 = extend(&fields[0], 2);
    fields.extend([extend(&f4, 3), f4, extend(&fields[0], 65), extend(&fields[1], 2)]);
    fields.push(Field::prime((BigUint::from(1u8) << 127) - 1u8).unwrap());
    fields
}

/// The power sums of a monic polynomial by Newton's identities, which divide by nothing.
fn slow_power_sums(f: &Poly) -> Poly {
    let (degree, base) = (f.len() - 1, f.base());
    let mut sums: Vec<Element> = vec![base.integer(degree)];
    for k in 1..=degree {
        let first = f.coefficient(degree - k) * base.integer(k);
        sums.push(-(1..k).fold(first, |sum, i| sum + f.coefficient(degree - i) * &sums[k - i]));
    }
    f.ring().from_elements(&sums).unwrap()
}

fn assert_recovers(lift: &Lift, degree: usize, source: &mut SplitMix64) {
    let f = lift.poly_ring().monomial(degree) + lift.poly_ring().sample(degree, source);
    assert_eq!(
        lift.from_power_sums(&slow_power_sums(&f), degree),
        lift.reduce_poly(&f),
        "{lift:?}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn power_sums_determine_the_polynomial(seed: u64, degree in 0..70usize) {
        for field in fields() {
            assert_recovers(&Lift::for_degree(&field, degree).unwrap(), degree, &mut SplitMix64::new(seed));
        }
    }

    #[test]
    fn lifts_reduce_invert_and_divide(seed: u64, precision in 1..45u32) {
        let source = &mut SplitMix64::new(seed);
        for field in fields() {
            let lift = Lift::new(&field, precision).unwrap();
            let (ring, residue) = (lift.ring(), field.sample(source));
            let (a, b) = (ring.sample(source), ring.sample(source));
            prop_assert_eq!(lift.reduce(&lift.lift(&residue)?)?, residue);
            prop_assert_eq!(lift.reduce(&(&a * &b))?, lift.reduce(&a)? * lift.reduce(&b)?);
            let shift = seed as u32 % precision;
            let power = ring.integer(field.characteristic().pow(shift));
            if lift.reduce(&a)?.is_zero() {
                prop_assert_eq!(lift.inverse(&a), Err(Error::NotInvertible));
                continue;
            }
            prop_assert!((lift.inverse(&a)? * &a).is_one());
            let divisor = &a * power;
            prop_assert_eq!(lift.valuation(&divisor)?, shift);
            prop_assert_eq!(lift.div_exact(&(&b * &divisor), &divisor)? * &divisor, &b * &divisor);
            prop_assert_eq!(lift.div_exact(&a, &divisor).is_ok(), shift == 0);
        }
    }
}

#[test]
fn a_degree_that_is_a_power_of_p_needs_one_more_digit() {
    let source = &mut SplitMix64::new(0);
    for (p, degree, precision) in
        [(2u8, 1, 1), (2, 63, 6), (2, 64, 7), (2, 256, 9), (3, 81, 5), (7, 7, 2)]
    {
        let lift = Lift::for_degree(&Field::prime(p).unwrap(), degree).unwrap();
        assert_eq!(lift.precision(), precision);
        (0..8).for_each(|_| assert_recovers(&lift, degree, source));
    }
}

#[test]
fn lifts_are_rings_at_any_precision() {
    fields().iter().for_each(|field| assert_ring_laws(Lift::new(field, 3).unwrap().ring(), 5, 0));
    assert_recovers(
        &Lift::new(&Field::prime(3u8).unwrap(), 50).unwrap(),
        30,
        &mut SplitMix64::new(1),
    );
}

#[test]
fn bad_input_is_refused() {
    let field = Field::prime(2u8).unwrap();
    assert!(matches!(Lift::new(&field, 0), Err(Error::InvalidArgument(_))));
    assert!(matches!(Lift::new(&field, u32::MAX), Err(Error::Limit { .. })));
    let lift = Lift::new(&field, 2).unwrap();
    let sums = lift.poly_ring().from_integers([2, 0, 1]);
    assert_eq!(lift.from_power_sums(&sums, 2), Err(Error::InexactDivision));
    assert!(matches!(lift.from_power_sums(&sums, 4), Err(Error::InvalidArgument(_))));
    assert_eq!(lift.lift_poly(&sums), Err(Error::RingMismatch));
}

#[test]
fn dyadic_inverses_agree_with_those_over_a_word_and_with_the_definition() -> poly::Result<()> {
    use poly::{BigInt, Control, Modulus, Ring};

    let mut source = SplitMix64::new(0);
    let control = Control::new();
    let mut units = 0;
    for round in 0..60 {
        let mut list =
            |len| -> Vec<_> { (0..len).map(|_| BigInt::from(source.next_u64() as i64)).collect() };
        let a = list(round % 23);
        let f = [list(1 + round % 17), vec![BigInt::from(-3)]].concat();
        let bits = [1, 2, 11, 63][round % 4];
        let ring = PolyRing::new(&Ring::integers_mod(1u64 << bits)?);
        let expected =
            Modulus::new(&ring.from_integers(f.clone()))?.inverse(&ring.from_integers(a.clone()));
        let found = padic::dyadic_inverse(&a, &f, bits, &control);
        assert_eq!(found.map(|list| ring.from_integers(list)), expected);
        units += usize::from(expected.is_ok());

        // Modulo x^n - 1, a product is a cyclic convolution of integers.
        let n = 1 + round % 7;
        let cyclic: Vec<_> =
            (0..=n).map(|i| BigInt::from(i32::from(i == n) - i32::from(i == 0))).collect();
        let Ok(inverse) = padic::dyadic_inverse(&a, &cyclic, 130, &control) else { continue };
        let mut product = vec![BigInt::ZERO; n];
        for (i, x) in a.iter().enumerate() {
            for (j, y) in inverse.iter().enumerate() {
                product[(i + j) % n] += x * BigInt::from(y.clone());
            }
        }
        product[0] -= 1;
        assert!(product.iter().all(|c| c.trailing_zeros().is_none_or(|zeros| zeros >= 130)));
    }
    assert!(units > 10);
    Ok(())
}
