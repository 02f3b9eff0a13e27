//! Primality and factors, against num-prime.

use ff_core::integers::{self, as_prime_power, factor, is_prime, prime_divisors};
use ff_core::{BigUint, CancelToken, Control, Error, Field, FieldElement, SplitMix64};
use num_prime::{PrimalityUtils, nt_funcs};

fn oracle(n: &BigUint) -> bool {
    let n = num_bigint_04::BigUint::from_bytes_le(&n.to_bytes_le());
    match u64::try_from(&n) {
        Ok(word) => nt_funcs::is_prime64(word),
        Err(_) => n.bit(0) && n.is_sprp(2u8.into()) && n.is_slprp(None, None),
    }
}

fn mersenne(exponent: usize) -> BigUint {
    (BigUint::ONE << exponent) - 1u8
}

#[test]
fn primality_is_that_of_the_oracle() {
    for start in [0, 11, 20, 31, 32, 41, 48, 62, 64, 65, 127, 200].map(mersenne) {
        let start = start.max(1500u16.into()) - 1500u16;
        for n in (0..3000u32).map(|i| &start + i) {
            assert_eq!(is_prime(&n), oracle(&n), "{n}");
        }
    }
}

#[test]
fn strong_pseudoprimes_are_composite() {
    // The least for the first 1, 2, ..., 13 prime bases, and the squares of Wieferich's primes.
    for n in [
        2_047u128,
        1_373_653,
        25_326_001,
        3_215_031_751,
        2_152_302_898_747,
        3_474_749_660_383,
        341_550_071_728_321,
        3_825_123_056_546_413_051,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
        1093 * 1093,
        3511 * 3511,
    ] {
        assert!(!is_prime(&n.into()), "{n}");
    }
    // With a prime exponent, each of these passes for the base 2.
    let exponents = (2..700).filter(|&k| nt_funcs::is_prime64(k as u64) && is_prime(&mersenne(k)));
    assert!(exponents.eq([2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]));
    assert!(!is_prime(&mersenne(61).pow(2)));
}

#[test]
fn words_have_the_factors_of_the_oracle() {
    let mut source = SplitMix64::new(0);
    let random = (0..400).map(|i| source.next_u64() >> (i % 48));
    let hard = [257 * 257, 257 * 263, 65_537u64.pow(3), 4_294_967_291 * 4_294_967_279, u64::MAX];
    for n in (1..600).chain(hard).chain(random) {
        let expected: Vec<_> = nt_funcs::factorize64(n).into_iter().collect();
        let factors = factor(&n.into()).unwrap();
        let found = factors.iter().map(|(p, k)| (u64::try_from(p).unwrap(), k as usize));
        assert_eq!(found.collect::<Vec<_>>(), expected, "{n}");
        let n = n as usize;
        let primes = nt_funcs::factorize64(n.max(1) as u64).into_keys().map(|p| p as usize);
        assert_eq!(prime_divisors(n), primes.collect::<Vec<_>>());
    }
    assert!(factor(&BigUint::ZERO).is_err() && prime_divisors(0).is_empty());
}

#[test]
fn large_integers_are_split_or_refused() {
    let text = |n: BigUint| factor(&n).unwrap().to_string();
    assert_eq!(text(BigUint::ONE), "1");
    assert_eq!(text(BigUint::ONE << 5000), "2^5000");
    assert_eq!(text(mersenne(31) * mersenne(61)), "2147483647 * 2305843009213693951");
    assert_eq!(text(mersenne(61).pow(3)), "2305843009213693951^3");
    assert_eq!(text(mersenne(101)), "7432339208719 * 341117531003194129");
    assert!(matches!(factor(&mersenne(9689)), Err(Error::BeyondReach { .. })));
    assert_eq!(as_prime_power(&(mersenne(31).pow(2) * 4u8)), None);

    let token = CancelToken::new();
    let control = Control::new().with_cancel(token.clone()).with_progress(move |_| token.cancel());
    let hard = mersenne(89) * mersenne(107);
    assert_eq!(integers::factor_with(&hard, &control), Err(Error::Cancelled));
}

#[test]
fn the_units_of_fields_are_factored() {
    for (base, exponent) in [(2u64, 1), (2, 128), (2, 240), (3, 60), (10, 18), (u64::MAX - 58, 2)] {
        let factors =
            integers::factor_power_minus_one(&base.into(), exponent, &Control::new()).unwrap();
        let product: BigUint = factors.iter().map(|(prime, k)| prime.pow(k)).product();
        assert_eq!(
            [&product, factors.value()],
            [&(BigUint::from(base).pow(exponent as u32) - 1u8); 2]
        );
        assert!(factors.iter().all(|(prime, _)| oracle(prime)));
    }
    assert!(integers::factor_power_minus_one(&BigUint::ONE, 5, &Control::new()).is_err());
}

#[test]
fn orders_are_those_of_the_definition() {
    for p in [2u64, 3, 41, 73, 191] {
        let field = Field::prime(p).unwrap();
        let slow_order = |a: u64| (1..p).find(|&k| field.integer(a).pow(k).is_one()).unwrap();
        for a in 1..p {
            assert_eq!(field.integer(a).multiplicative_order(), Ok(slow_order(a).into()));
            assert_eq!(field.integer(a).is_primitive(), Ok(slow_order(a) == p - 1));
        }
        assert_eq!(integers::primitive_root(p), (1..p).find(|&a| slow_order(a) == p - 1));
        for order in 0..p + 2 {
            let expected = (p - 1).is_multiple_of(order).then_some(order);
            assert_eq!(integers::root_of_unity(p, order).map(slow_order), expected);
            let root = field.root_of_unity(order as usize).ok();
            assert_eq!(root.map(|root| slow_order(root.words()[0])), expected);
        }
    }
    assert_eq!([0, 1, 9].map(integers::primitive_root), [None; 3]);
    assert_eq!(integers::multiplicative_orbit(1, &2u8.into(), 4).count(), 4);
}

#[test]
fn published_and_given_factors_are_used() {
    let units =
        |base: u8, n, control: &Control| integers::factor_power_minus_one(&base.into(), n, control);
    for (base, n) in [(2, 137), (2, 257), (2, 512), (2, 571), (2, 820), (4, 512), (2, 19937)] {
        let factors = units(base, n, &Control::new()).unwrap();
        let product: BigUint = factors.iter().map(|(prime, k)| prime.pow(k)).product();
        assert_eq!(product, BigUint::from(base).pow(n as u32) - 1u8);
        assert!(n == 19937 || factors.iter().all(|(prime, _)| oracle(prime)));
    }
    let [a, b, c] = [89, 107, 127].map(mersenne);
    let hints = [BigUint::ZERO, BigUint::ONE, 1_000_003u32.into(), &a * &b * 5u8, b.clone()];
    let factors = integers::factor_with(&(&a * &b * &b * &c), &Control::new().with_factors(hints));
    assert_eq!(factors.unwrap().to_string(), format!("{a} * {b}^2 * {c}"));
}

#[test]
fn chinese_remainders_agree_with_a_search() -> ff_core::Result<()> {
    use ff_core::integers::{ChineseRemainders, centred, chinese_remainder};

    for (m, n) in (1..13i64).flat_map(|m| (1..13).map(move |n| (m, n))) {
        let period = (1..).find(|x| x % m == 0 && x % n == 0).unwrap();
        assert_eq!(ChineseRemainders::new([m, n]).is_ok(), period == m * n);
        for (a, b) in (-m..m).zip((0..n).cycle().step_by(5)) {
            let least = (0..period).find(|x| (x - a) % m == 0 && (x - b) % n == 0);
            let expected = least.map(|x| (x.unsigned_abs().into(), period.unsigned_abs().into()));
            assert_eq!(chinese_remainder([(a, m), (b, n)]).ok(), expected);
        }
    }
    let moduli = [2u8, 3, 5, 7, 11, 13, 17].map(|p| ff_core::BigInt::from(p).pow(3 * u32::from(p)));
    let prepared = ChineseRemainders::new(moduli.clone())?;
    let x = -ff_core::BigInt::from(19).pow(100);
    assert_eq!(centred(prepared.combine(moduli.map(|m| &x % m))?, prepared.product()), x);
    assert_eq!([2, 3].map(|n| centred(n, &4u8.into())), [2.into(), (-1).into()]);
    Ok(())
}
