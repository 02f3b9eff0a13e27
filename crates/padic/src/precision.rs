//! Powers of `p`, and the rings over them.

use ff_core::limits::MAX_RESIDUE_BITS;
use ff_core::{BigUint, Error, Field, Refusal, Result, Ring};
use poly::PolyRing;

/// `p^precision`. One that is far above the limit on moduli is refused before it is formed.
pub(crate) fn prime_power(p: &BigUint, precision: u32) -> Result<BigUint> {
    if precision == 0 {
        return Err(Error::InvalidArgument("a lift needs a precision of at least 1"));
    }
    let bits = (p.bits() - 1) * u64::from(precision);
    Error::check_limit("the number of bits of p^K", bits, MAX_RESIDUE_BITS)?;
    Ok(p.pow(precision))
}

/// The `p` and `K` of a ring of characteristic `p^K`.
pub(crate) fn prime_and_precision(ring: &Ring) -> Result<(&BigUint, u32)> {
    ring.prime_power().ok_or(Refusal::NotAPrimePower.into())
}

/// The polynomials modulo `p`, for coefficients from `Z/p^K` or a Galois ring.
pub(crate) fn residues(ring: &PolyRing) -> Result<PolyRing> {
    let (p, _) = prime_and_precision(ring.base())?;
    let field = Field::try_from(ring.with_characteristic(p)?.base())?;
    Ok(PolyRing::new(&field).with_variable(ring.variable()))
}

/// The precisions through which Newton's iteration passes from `known` digits to `precision`, ascending.
/// Each is at most twice the one before it.
pub(crate) fn ladder(known: u32, precision: u32) -> Vec<u32> {
    let halves = std::iter::successors(Some(precision), |k| Some(k.div_ceil(2)));
    let mut steps: Vec<_> = halves.take_while(|&k| k > known).collect();
    steps.reverse();
    steps
}

/// The exponent of the largest power of `p` that divides `n`, or `most` if that is less.
pub(crate) fn valuation(n: &BigUint, p: &BigUint, most: u32) -> u32 {
    if most == 0 || n % p != BigUint::ZERO {
        return 0;
    } else if *n == BigUint::ZERO {
        return most;
    }
    // The valuation by p^2 settles all but the last digit.
    let even = 2 * valuation(n, &(p * p), most / 2);
    even + u32::from(even < most && n % p.pow(even + 1) == BigUint::ZERO)
}
