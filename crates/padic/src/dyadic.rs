//! Inverses modulo a polynomial over `Z/2^K`, on lists of integers.

use ff_core::{BigInt, BigUint, Control, Error, Result, Ring};
use poly::{Modulus, PolyRing};

use crate::precision::prime_power;

/// The inverse of `a` modulo `modulus` and `2^bits`, as least residues with no trailing zeros. All
/// lists start at the constant term. It is [`Modulus::inverse`] over [`Ring::integers_mod`].
///
/// ```
/// use poly::{BigInt, BigUint, Control};
///
/// let [modulus, a] = [vec![0, 0, 1], vec![1, 1]].map(|list| list.into_iter().map(BigInt::from).collect::<Vec<_>>());
/// let inverse = padic::dyadic_inverse(&a, &modulus, 64, &Control::new())?;
/// assert_eq!(inverse, [1, u64::MAX].map(BigUint::from));
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NotInvertible`] if `a` is no unit. Also if `bits` is zero or above 65536, or the modulus
/// is a constant or has an even leading coefficient.
pub fn dyadic_inverse(
    a: &[BigInt],
    modulus: &[BigInt],
    bits: u32,
    control: &Control,
) -> Result<Vec<BigUint>> {
    if bits == 0 {
        return Err(Error::ConstantModulus);
    }
    let ring = PolyRing::new(&Ring::integers_mod(prime_power(&2u8.into(), bits)?)?);
    control.require_memory(ring.working_memory(a.len().max(modulus.len())))?;
    let [a, modulus] = [a, modulus].map(|list| ring.from_integers(list.iter().cloned()));
    let modulus = match Modulus::new(&modulus) {
        Err(Error::NotInvertible) => return Err(Error::NotMonic),
        modulus => modulus?,
    };
    Ok(modulus.inverse_with(&a, control)?.coefficients().iter().map(|c| c.index()).collect())
}
