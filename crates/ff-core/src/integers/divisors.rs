//! Divisors of integers, as far as `num-prime` finds them in a bounded time.

use num_bigint::BigUint;
use num_prime::{factor, nt_funcs};

use super::primes::is_prime;

/// Divisors up to this are found by trial, since the rho method can miss them.
const TRIAL_BOUND: u32 = 256;
/// Steps of the rho method, which find most prime divisors below their square.
const RHO_STEPS: usize = 1 << 12;
/// The bits up to which an integer is split within seconds, whatever its factors.
const SPLIT_BITS: u64 = 100;
/// Steps of the rho method after which such an integer gets another sequence.
const CERTAIN_RHO_STEPS: usize = 1 << (SPLIT_BITS / 4 + 3);

/// A proper divisor of a composite `n`, if it has a small one, and always if `n` fits a word.
pub fn small_divisor(n: &BigUint) -> Option<BigUint> {
    if n.bits() <= u64::BITS.into() {
        return certain_divisor(n);
    }
    if let Some(divisor) = trial_divisor(n) {
        return Some(divisor);
    }
    let n = num_bigint_04::BigUint::from_bytes_le(&n.to_bytes_le());
    let (divisor, _) = factor::pollard_rho(&n, 2u8.into(), 1u8.into(), RHO_STEPS);
    divisor.map(|divisor| BigUint::from_bytes_le(&divisor.to_bytes_le()))
}

/// A divisor above one of `n`, if `1 < n < 2^100`. It is proper unless `n` is prime.
pub fn certain_divisor(n: &BigUint) -> Option<BigUint> {
    let value = u128::try_from(n).ok().filter(|n| (2..1 << SPLIT_BITS).contains(n))?;
    if let Ok(word) = u64::try_from(value) {
        return nt_funcs::factorize64(word).into_keys().next().map(BigUint::from);
    } else if is_prime(n) {
        return Some(n.clone());
    }
    // `nt_funcs::factorize128` would link a source of randomness, which WebAssembly lacks.
    let by_rho = |offset| factor::pollard_rho(&value, 2, offset, CERTAIN_RHO_STEPS).0;
    trial_divisor(n).or_else(|| (1..value).find_map(by_rho).map(BigUint::from))
}

fn trial_divisor(n: &BigUint) -> Option<BigUint> {
    (2..TRIAL_BOUND).find(|&divisor| n % divisor == BigUint::ZERO).map(BigUint::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_of_two_words_are_split() {
        let [small, large] = [(1u128 << 31) - 1, (1 << 61) - 1];
        let divisor = |n: u128| certain_divisor(&n.into());
        assert_eq!(divisor(small * large), Some(small.into()));
        assert_eq!(divisor(1 << 99), Some(2u8.into()));
        assert_eq!(divisor((1 << 89) - 1), Some(((1u128 << 89) - 1).into()));
        assert!([small, small * small].map(|n| Some(n.into())).contains(&divisor(small.pow(3))));
        assert_eq!([divisor(1), divisor(1 << SPLIT_BITS)], [None, None]);
    }
}
