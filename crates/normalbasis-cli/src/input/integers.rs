//! Polynomials over the integers, read by the parser of finite rings.
//!
//! The input is read modulo two large coprime numbers. Where the residues that are nearest to zero are the
//! same both times, they are what the text says. Otherwise it is read again, modulo larger ones.

use normalbasis::poly::{BigInt, Ring};
use normalbasis::{BigUint, Poly};

use super::problem::Problem;
use crate::error::{Result, refuse};

/// Primes of 62 bits that no input is likely to mention.
const PRIMES: [u64; 2] = [3_259_649_974_797_135_991, 4_258_125_720_789_373_577];
/// The moduli are these powers of them. The last stays below the limit on moduli.
const EXPONENTS: [u32; 4] = [2, 16, 128, 1024];

/// The first ring over which the integers are read.
pub fn first_ring() -> Result<Ring> {
    Ok(Ring::integers_mod(BigUint::from(PRIMES[0]).pow(EXPONENTS[0]))?)
}

/// The coefficients of each polynomial, as the integers that are nearest to zero.
pub fn lifts(polys: &[Poly]) -> Result<Vec<Vec<BigInt>>> {
    polys
        .iter()
        .map(|poly| poly.coefficients().iter().map(|c| Ok(c.centred()?)).collect())
        .collect()
}

/// What `read` makes of the problem, over a ring in which the [`lifts`] of its `polys` are the true integers.
pub fn exactly<T>(
    problem: &Problem,
    read: impl Fn(&Problem) -> Result<T>,
    polys: impl Fn(&T) -> Vec<Poly>,
) -> Result<T> {
    for exponent in EXPONENTS {
        let over =
            |p: u64| read(&problem.over(Ring::integers_mod(BigUint::from(p).pow(exponent))?));
        let (first, second) = (over(PRIMES[0])?, over(PRIMES[1])?);
        if lifts(&polys(&first))? == lifts(&polys(&second))? {
            return Ok(first);
        }
    }
    refuse("over Z, every coefficient must be an integer of at most 62000 bits, and not a fraction")
}
