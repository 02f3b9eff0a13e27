//! Divisors, orbits and roots of unity for integers of one word.

use super::factors::{TRIAL_BOUND, factor};
use crate::primes::is_prime_word;
use crate::raw::WordModulus;
use crate::{BigUint, Isa};

fn word(n: &BigUint) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0)
}

/// The distinct prime divisors of `n`, ascending. Zero has none.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    // Plans ask this of many small sizes, which need no large integers.
    let mut primes = Vec::new();
    for divisor in 2..TRIAL_BOUND as usize {
        if divisor * divisor > n {
            primes.extend((n > 1).then_some(n));
            return primes;
        }
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
    }
    let rest = factor(&n.into()).expect("every positive word is factored");
    primes.extend(rest.iter().map(|(prime, _)| word(prime) as usize));
    primes
}

/// `first`, `first * q`, ... modulo `n`, until `first` returns: a cyclotomic coset.
///
/// ```
/// let coset: Vec<_> = ff_core::integers::multiplicative_orbit(3, &2u8.into(), 7).collect();
/// assert_eq!(coset, [3, 6, 5]);
/// ```
///
/// `first` returns if it is below `n`, and `q` is prime to `n`. In any case there are at most `n` terms.
pub fn multiplicative_orbit(
    first: usize,
    q: &BigUint,
    n: usize,
) -> impl Iterator<Item = usize> + use<> {
    let modulus = n.max(1) as u128;
    let q = u128::from(word(&(q % modulus)));
    let next = move |&i: &usize| Some((i as u128 * q % modulus) as usize).filter(|&i| i != first);
    std::iter::successors(Some(first), next).take(n)
}

/// A residue of this multiplicative `order` modulo the prime `p`: the first of the powers
/// `1^c, 2^c, 3^c, ...` that has it, for `c = (p - 1) / order`. There is none unless `p` is prime and
/// `order` divides `p - 1`.
///
/// ```
/// assert_eq!(ff_core::integers::root_of_unity(13, 4), Some(8));
/// assert_eq!(ff_core::integers::root_of_unity(13, 5), None);
/// ```
pub fn root_of_unity(p: u64, order: u64) -> Option<u64> {
    if !is_prime_word(p) || !(p - 1).is_multiple_of(order) {
        return None;
    }
    let modulus = WordModulus::new(p, Isa::PORTABLE).ok()?;
    let factors = factor(&order.into()).ok()?;
    let has_order =
        |&root: &u64| factors.is_order(|k| Ok(modulus.power(root, word(k)) == 1)) == Ok(true);
    (1..p).map(|x| modulus.power(x, (p - 1) / order)).find(has_order)
}

/// The least primitive root modulo `p`, if that is prime.
pub fn primitive_root(p: u64) -> Option<u64> {
    root_of_unity(p, p.saturating_sub(1))
}
