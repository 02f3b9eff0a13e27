//! What others have found about the factors of `2^n - 1`.
//!
//! The factors of the Cunningham Project are only hints: each is divided out, and tested for primality,
//! when it is used. The Mersenne primes are taken on trust, since the test of a large one takes days.

use crate::BigUint;

/// The known `n` for which `2^n - 1` is prime, as the Great Internet Mersenne Prime Search lists them.
const MERSENNE_EXPONENTS: [u32; 52] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423,
    9689, 9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
    1257787, 1398269, 2976221, 3021377, 6972593, 13466917, 20996011, 24036583, 25964951, 30402457,
    32582657, 37156667, 42643801, 43112609, 57885161, 74207281, 77232917, 82589933, 136279841,
];

const CUNNINGHAM: &str = include_str!("cunningham.txt");
/// The least `d` in that table.
const FIRST_LISTED: usize = 67;

pub(super) fn is_mersenne_exponent(n: usize) -> bool {
    u32::try_from(n).is_ok_and(|n| MERSENNE_EXPONENTS.binary_search(&n).is_ok())
}

/// Each listed `d`, ascending, with the text of its primes.
fn rows() -> impl Iterator<Item = (usize, &'static str)> {
    CUNNINGHAM.lines().filter_map(|line| {
        let (d, primes) = line.split_once(' ')?;
        Some((d.parse().ok()?, primes))
    })
}

/// The listed prime factors of `2^n - 1`.
pub(super) fn factors(n: usize) -> Vec<BigUint> {
    if n < FIRST_LISTED {
        return Vec::new();
    }
    let rows = rows().take_while(|&(d, _)| d <= n).filter(|&(d, _)| n.is_multiple_of(d));
    rows.flat_map(|(_, primes)| primes.split(' ').filter_map(|prime| prime.parse().ok())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integers::is_prime;

    #[test]
    fn every_listed_factor_divides() {
        assert!(rows().is_sorted_by_key(|(d, _)| d) && rows().count() == 1500);
        assert_eq!(rows().next().map(|(d, _)| d), Some(FIRST_LISTED));
        for (d, primes) in rows() {
            let units = (BigUint::ONE << d) - 1u8;
            for prime in primes.split(' ') {
                assert_eq!(&units % prime.parse::<BigUint>().unwrap(), BigUint::ZERO, "{d}");
            }
        }
    }

    #[test]
    fn the_first_mersenne_exponents_are_right() {
        assert!(MERSENNE_EXPONENTS.is_sorted());
        for n in (2..700).filter(|&n: &usize| is_prime(&n.into())) {
            assert_eq!(is_mersenne_exponent(n), is_prime(&((BigUint::ONE << n) - 1u8)), "{n}");
        }
    }
}
