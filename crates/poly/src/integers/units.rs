//! The order of the group of units of a field, in primes.
//!
//! `p^k - 1` is the product of the cyclotomic values `Phi_d(p)` over the divisors `d` of `k`, and
//! each is factored alone. The effort is bounded by sizes, so the same fields succeed everywhere.

use std::collections::BTreeMap;

use ff_core::internal::{as_prime_power, certain_divisor, is_prime, prime_divisors, small_divisor};
use ff_core::{BigUint, Control, Error, Result};

use super::elliptic;

/// The bits of the largest cyclotomic value that is tried. One test for primality is then short.
const LARGEST_PART_BITS: u64 = 4500;

/// `Phi_d(p)`, by Möbius inversion.
pub(crate) fn cyclotomic_value(p: &BigUint, d: usize) -> BigUint {
    fn without(p: &BigUint, d: usize, primes: &[usize]) -> BigUint {
        match primes.split_first() {
            None => p.pow(d as u32) - 1u8,
            Some((prime, others)) => without(p, d, others) / without(p, d / prime, others),
        }
    }
    without(p, d, &prime_divisors(d))
}

/// The cyclic group of order `p^k - 1`.
#[derive(Debug)]
pub(crate) struct UnitGroup {
    pub order: BigUint,
    /// The exponent of each prime in the order.
    pub primes: BTreeMap<BigUint, u32>,
}

fn unfactored(cause: String) -> Error {
    Error::BeyondReach { reason: format!("it needs the prime factors of q^n - 1, {cause}") }
}

fn too_large() -> Error {
    unfactored(format!("which has a part of over {LARGEST_PART_BITS} bits"))
}

fn proper_divisor(n: &BigUint, control: &Control) -> Result<BigUint> {
    if let Some(divisor) = small_divisor(n).or_else(|| Some(as_prime_power(n)?.0)) {
        return Ok(divisor);
    }
    let found = elliptic::divisor(n, control)?.or_else(|| certain_divisor(n));
    found.ok_or_else(|| unfactored(format!("and a part of {} bits could not be split", n.bits())))
}

impl UnitGroup {
    /// Fails at once if `Phi_k(p)` is far too large.
    pub(crate) fn check_size(p: &BigUint, k: usize) -> Result<()> {
        let totient = prime_divisors(k).iter().fold(k, |count, prime| count / prime * (prime - 1));
        // Phi_k(p) is within a small factor of p^totient, so this spares computing it.
        if (p.bits() - 1).saturating_mul(totient as u64) > 2 * LARGEST_PART_BITS {
            return Err(too_large());
        }
        Ok(())
    }

    /// Fails with [`Error::BeyondReach`] if a part cannot be factored.
    pub(crate) fn new(p: &BigUint, k: usize, control: &Control) -> Result<Self> {
        Self::check_size(p, k)?;
        // The largest part is the likeliest to fail, and comes off the stack first.
        let divisors = (1..=k).filter(|&d| k.is_multiple_of(d));
        let mut pending: Vec<_> = divisors.map(|d| cyclotomic_value(p, d)).collect();
        let order = pending.iter().product();
        let mut primes = BTreeMap::new();
        while let Some(part) = pending.pop() {
            control.check()?;
            if part.bits() > LARGEST_PART_BITS {
                return Err(too_large());
            } else if is_prime(&part) {
                *primes.entry(part).or_default() += 1;
            } else if part.bits() > 1 {
                let divisor = proper_divisor(&part, control)?;
                pending.extend([part / &divisor, divisor]);
            }
        }
        Ok(Self { order, primes })
    }
}
