//! Divisors of integers, as far as `num-prime` finds them in a bounded time.

use num_bigint::BigUint;
use num_prime::{factor, nt_funcs};

/// Divisors up to this are found by trial, since the rho method can miss them.
const TRIAL_BOUND: u32 = 256;
/// Steps of the rho method, which find most prime divisors below their square.
const RHO_STEPS: usize = 1 << 12;
/// The bits up to which an integer is split in a second or two, whatever its factors.
const SPLIT_BITS: u64 = 100;

/// A proper divisor of a composite `n`, if it has a small one, and always if `n` fits a word.
pub fn small_divisor(n: &BigUint) -> Option<BigUint> {
    if n.bits() <= u64::BITS.into() {
        return certain_divisor(n);
    }
    if let Some(divisor) = (2..TRIAL_BOUND).find(|&divisor| n % divisor == BigUint::ZERO) {
        return Some(divisor.into());
    }
    let n = num_bigint_04::BigUint::from_bytes_le(&n.to_bytes_le());
    let (divisor, _) = factor::pollard_rho(&n, 2u8.into(), 1u8.into(), RHO_STEPS);
    divisor.map(|divisor| BigUint::from_bytes_le(&divisor.to_bytes_le()))
}

/// The least prime divisor of `n`, if `1 < n < 2^100`.
pub fn certain_divisor(n: &BigUint) -> Option<BigUint> {
    let n = u128::try_from(n).ok().filter(|n| (2..1 << SPLIT_BITS).contains(n))?;
    nt_funcs::factorize128(n).into_keys().next().map(BigUint::from)
}
