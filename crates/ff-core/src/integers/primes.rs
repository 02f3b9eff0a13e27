//! Primality, and the factors and multiplicative orbits of small integers.

use num_bigint::BigUint;
use num_prime::{PrimalityUtils, nt_funcs};

use crate::{Error, Result};

/// Whether `n` is prime: proven below 2^64, and by the Baillie-PSW test above.
pub fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(word) => nt_funcs::is_prime64(word),
        Err(_) => {
            let n = num_bigint_04::BigUint::from_bytes_le(&n.to_bytes_le());
            // `nt_funcs::is_prime` would link a source of randomness, which WebAssembly lacks.
            n.bit(0) && n.is_sprp(2u8.into()) && n.is_slprp(None, None)
        }
    }
}

/// The distinct prime divisors of `n`, ascending. Zero has none.
pub fn prime_divisors(n: usize) -> Vec<usize> {
    if n < 2 {
        return Vec::new();
    }
    nt_funcs::factorize64(n as u64).into_keys().map(|p| p as usize).collect()
}

/// `first`, `first * q`, ... modulo `n`, until `first` returns. `q` is prime to `n`, and `first < n`.
pub fn multiplicative_orbit(
    first: usize,
    q: &BigUint,
    n: usize,
) -> impl Iterator<Item = usize> + use<> {
    let q = u128::try_from(q % n).unwrap_or(0);
    let next = move |&i: &usize| Some((i as u128 * q % n as u128) as usize).filter(|&i| i != first);
    std::iter::successors(Some(first), next)
}

/// `(p, k)` if `n = p^k` for a prime `p` and `k >= 2`.
pub fn as_prime_power(n: &BigUint) -> Option<(BigUint, u32)> {
    let mut base = n.clone();
    let mut exponent = 1;
    let mut k = 2u32;
    while u64::from(k) < base.bits() {
        let root = nt_funcs::is_prime64(k.into()).then(|| base.nth_root(k));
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
