//! The number of normal elements.
//!
//! By Ore's theorem the field is isomorphic to `F_q[z]/(z^n - 1)` as a module, with `z` acting as the
//! Frobenius map, and normal elements match its units. The degrees of the factors of `z^n - 1` are
//! multiplicative orders of `q`, so nothing is factored but `n`.

use std::collections::BTreeMap;

use ff_core::integers::prime_divisors;
use ff_core::{BigUint, Field};

use crate::{Error, Result};

/// The most bits of `q^n`.
const MAX_BITS: u64 = 1 << 22;

/// The order of `q` modulo `r`, to which it is prime. `multiple` is a multiple of it.
pub(crate) fn multiplicative_order(q: &BigUint, r: usize, multiple: usize) -> usize {
    let is_period = |k: usize| (q.modpow(&k.into(), &r.into()) + (r - 1)) % r == BigUint::ZERO;
    prime_divisors(multiple).into_iter().fold(multiple, |mut order, prime| {
        while order.is_multiple_of(prime) && is_period(order / prime) {
            order /= prime;
        }
        order
    })
}

/// The number of normal elements in the extension of degree `n` of `base`. Each normal basis holds
/// `n` of them. `q^n` may have up to 2^22 bits.
///
/// ```
/// let f2 = normalbasis::Field::prime(2)?;
/// assert_eq!(normalbasis::count_normal_elements(&f2, 8)?, 128u8.into());
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If `n` is zero, or `q^n` is above that limit.
pub fn count_normal_elements(base: &Field, n: usize) -> Result<BigUint> {
    count_normal_elements_over(base, n, 1)
}

/// The number of elements of that extension that are normal over its subfield of degree `d`.
///
/// ```
/// let f2 = normalbasis::Field::prime(2)?;
/// assert_eq!(normalbasis::count_normal_elements_over(&f2, 8, 2)?, 192u8.into());
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// It also fails if `d` does not divide `n`.
pub fn count_normal_elements_over(base: &Field, n: usize, d: usize) -> Result<BigUint> {
    if n == 0 {
        return Err(poly::Error::ConstantModulus.into());
    }
    if !n.is_multiple_of(d) {
        return Err(Error::NoSubfield { subfield: d, degree: n });
    }
    if (base.order() - 1u8).bits().saturating_mul(n as u64) > MAX_BITS {
        return Err(
            poly::Error::Limit { what: "the number of bits of q^n", limit: MAX_BITS }.into()
        );
    }
    let q = &base.order().pow(d as u32);
    let n = n / d;
    // They match the units modulo z^n - 1. The roots of each order d give factors of one degree.
    let mut factors = BTreeMap::<usize, usize>::new();
    for d in (1..=n).filter(|&d| n.is_multiple_of(d) && d % base.characteristic() != BigUint::ZERO)
    {
        let roots = prime_divisors(d).iter().fold(d, |count, prime| count - count / prime);
        let degree = multiplicative_order(q, d, roots);
        *factors.entry(degree).or_default() += roots / degree;
    }
    let distinct_roots: usize = factors.iter().map(|(degree, count)| degree * count).sum();
    let units = |(degree, count): (usize, usize)| (q.pow(degree as u32) - 1u8).pow(count as u32);
    Ok(factors.into_iter().map(units).product::<BigUint>() * q.pow((n - distinct_roots) as u32))
}
