//! Primality.
//!
//! Modulo a prime, 1 has no square roots but 1 and -1, and the strong test of Miller and Rabin looks
//! for another among the powers of a base. No composite word passes it for all of the first twelve
//! primes: Sorenson and Webster, *Strong pseudoprimes to twelve prime bases*. A larger integer takes it
//! for the base 2, and then its analogue in a quadratic extension, the strong Lucas test: Baillie and
//! Wagstaff, *Lucas pseudoprimes*. No composite is known to pass both.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::raw::WordModulus;
use crate::{Error, Isa, Result};

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The least composites that pass for the first one, two, ... bases, as far as they are words.
const LEAST_PSEUDOPRIMES: [u64; 11] = [
    2_047,
    1_373_653,
    25_326_001,
    3_215_031_751,
    2_152_302_898_747,
    3_474_749_660_383,
    341_550_071_728_321,
    341_550_071_728_321,
    3_825_123_056_546_413_051,
    3_825_123_056_546_413_051,
    3_825_123_056_546_413_051,
];

/// Whether `n` is prime: proven below 2^64, and by the Baillie-PSW test above.
///
/// ```
/// use ff_core::{BigUint, integers};
///
/// assert!(integers::is_prime(&((BigUint::ONE << 521) - 1u8)));
/// assert!(!integers::is_prime(&561u16.into()));
/// ```
pub fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(word) => is_prime_word(word),
        Err(_) => {
            BASES.iter().all(|&prime| !(n % prime).is_zero())
                && passes_base_two(n)
                && passes_lucas(n)
        }
    }
}

pub(crate) fn is_prime_word(n: u64) -> bool {
    if let Some(&prime) = BASES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == prime;
    }
    let Ok(modulus) = WordModulus::new(n, Isa::PORTABLE) else { return false };
    let twos = (n - 1).trailing_zeros();
    let passes = |&base: &u64| {
        let odd_power = modulus.power(base, (n - 1) >> twos);
        is_strong(odd_power, twos.into(), [&1, &(n - 1)], |&x| modulus.product(x, x))
    };
    let needed = 1 + LEAST_PSEUDOPRIMES.iter().filter(|&&least| n >= least).count();
    BASES[..needed].iter().all(passes)
}

/// With `n - 1 = 2^twos t`, whether `odd_power = base^t` is 1, or reaches -1 by fewer than `twos` squares.
fn is_strong<T: PartialEq>(
    odd_power: T,
    twos: u64,
    [one, minus_one]: [&T; 2],
    square: impl Fn(&T) -> T,
) -> bool {
    odd_power == *one
        || std::iter::successors(Some(odd_power), |x| Some(square(x)))
            .take(twos as usize)
            .any(|x| x == *minus_one)
}

fn passes_base_two(n: &BigUint) -> bool {
    let units = n - 1u8;
    let twos = units.trailing_zeros().unwrap_or(0);
    let odd_power = BigUint::from(2u8).modpow(&(&units >> twos), n);
    is_strong(odd_power, twos, [&BigUint::ONE, &units], |x| x * x % n)
}

/// Jacobi's symbol, for an odd `n`.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

/// The strong Lucas test with Selfridge's parameters, for an odd `n` above a word.
fn passes_lucas(n: &BigUint) -> bool {
    // Every discriminant is a square modulo a square.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    // D runs through 5, -7, 9, ... It is 1 mod 4, so (D / n) = (n / |D|).
    let mut size = 5u64;
    loop {
        match jacobi((n % size).iter_u64_digits().sum(), size) {
            0 => return false,
            1 => size += 2,
            _ => break,
        }
    }
    // P = 1 and Q = (1 - D) / 4.
    let q = if size % 4 == 1 { n - size / 4 } else { BigUint::from(size / 4 + 1) };
    let difference = |a: BigUint, b: &BigUint| (a + n - b) % n;
    let doubled = |v: &BigUint, q_power: &BigUint| difference(v * v + n - q_power, q_power);

    let order = n + 1u8;
    let twos = order.trailing_zeros().unwrap_or(0);
    // V_k, V_(k+1) and Q^k, for the leading bits k of the odd part of n + 1.
    let (mut v, mut next, mut q_power) = (BigUint::from(2u8), BigUint::ONE, BigUint::ONE);
    for bit in (twos..order.bits()).rev() {
        let middle = difference(&v * &next, &q_power);
        (v, next, q_power) = if order.bit(bit) {
            let next_power = &q_power * &q % n;
            (middle, doubled(&next, &next_power), q_power * next_power % n)
        } else {
            (doubled(&v, &q_power), middle, q_power.pow(2) % n)
        };
    }
    // D U_k = 2 V_(k+1) - V_k, and D is a unit.
    if difference(next << 1u8, &v).is_zero() {
        return true;
    }
    (0..twos).any(|_| {
        let vanishes = v.is_zero();
        (v, q_power) = (doubled(&v, &q_power), q_power.pow(2) % n);
        vanishes
    })
}

/// A test that every `k`-th power passes, and few other long integers, at far less than the cost of a root.
/// Modulo a prime `l = 1 + jk`, a `k`-th power is zero or has an order that divides `j`.
fn may_be_power(n: &BigUint, k: u32) -> bool {
    const TRIALS: usize = 2;
    let passes = |l: u64| {
        let residue = (n % l).iter_u64_digits().sum();
        let modulus = WordModulus::new(l, Isa::PORTABLE);
        modulus.is_ok_and(|modulus| modulus.power(residue, (l - 1) / u64::from(k)) <= 1)
    };
    let primes = (1..).map(|j| 1 + j * u64::from(k)).filter(|&l| is_prime_word(l));
    n.bits() <= u128::BITS.into() || primes.take(TRIALS).all(passes)
}

/// `(p, k)` if `n = p^k` for a prime `p` and `k >= 2`.
///
/// ```
/// assert_eq!(ff_core::integers::as_prime_power(&243u8.into()), Some((3u8.into(), 5)));
/// ```
pub fn as_prime_power(n: &BigUint) -> Option<(BigUint, u32)> {
    let mut base = n.clone();
    let mut exponent = 1u32;
    let mut k = 2u32;
    while u64::from(k) < base.bits() {
        let root = (is_prime_word(k.into()) && may_be_power(&base, k)).then(|| base.nth_root(k));
        match root.filter(|root| root.pow(k) == base) {
            Some(root) => (base, exponent) = (root, exponent * k),
            None => k += 1,
        }
    }
    (exponent > 1 && is_prime(&base)).then_some((base, exponent))
}

/// Accepts a prime, and tells prime powers from other composites.
pub(crate) fn check_prime(n: &BigUint) -> Result<()> {
    if is_prime(n) {
        return Ok(());
    }
    Err(match as_prime_power(n) {
        Some((prime, exponent)) => Error::PrimePower { prime, exponent },
        None => Error::NotPrime(n.clone()),
    })
}
