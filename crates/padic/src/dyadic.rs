//! Inverses modulo a polynomial over `Z/2^K`, also for the `K >= 64` that no [`Ring`] has.
//!
//! Polynomials are lists of least residues. A product is taken over an odd modulus so large that
//! nothing wraps, and then cut to `K` bits. The inverse over `F_2` is lifted by Newton's steps
//! `b -> b (2 - ab)`, and so is the series with which Barrett's method reduces.

use ff_core::raw::lift_inverse;
use ff_core::{BigInt, BigUint, Control, Error, Field, MAX_MODULUS_BITS, Result, Ring};
use poly::{Modulus, Poly, PolyRing};

/// A sum of products has fewer than `2^this` terms.
const TERM_BITS: u64 = 64;

/// Polynomials over `Z/2^K`, held over a larger ring.
struct Dyadic {
    ring: PolyRing,
    power: BigUint,
}

impl Dyadic {
    fn read(&self, coefficients: &[BigInt]) -> Poly {
        let mask = BigInt::from(&self.power - 1u8);
        self.ring.from_integers(coefficients.iter().map(|c| c & &mask))
    }

    fn cut(&self, a: &Poly) -> Poly {
        self.ring.from_integers(a.coefficients().iter().map(|c| c.index() % &self.power))
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.cut(&(a * b))
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        self.cut(&(a + self.ring.from_integers([&self.power - 1u8]) * b))
    }

    fn two_minus(&self, a: Poly) -> Poly {
        self.sub(&self.ring.from_integers([2]), &a)
    }

    fn inverse_series(&self, a: &Poly, len: usize, control: &Control) -> Result<Poly> {
        let constant = a.coefficient(0).index().modinv(&self.power).ok_or(Error::NotMonic)?;
        let precision = u32::try_from(len).unwrap_or(u32::MAX);
        let product = |x: &Poly, y: &Poly| Ok(self.cut(&x.mul_window(y, 0..len)?));
        let first = self.ring.from_integers([constant]);
        lift_inverse(a, first, precision, product, |x| self.two_minus(x), control)
    }
}

/// The inverse of `a` modulo `modulus` and `2^bits`, as least residues with no trailing zeros. All
/// lists start at the constant term.
///
/// For fewer than 64 bits, [`Modulus::inverse`] over [`Ring::integers_mod`] is faster.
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
/// [`Error::NotInvertible`] if `a` is no unit. Also if `bits` is zero or above 4063, or the modulus
/// is a constant or has an even leading coefficient.
pub fn dyadic_inverse(
    a: &[BigInt],
    modulus: &[BigInt],
    bits: u32,
    control: &Control,
) -> Result<Vec<BigUint>> {
    let most = (MAX_MODULUS_BITS - TERM_BITS - 1) / 2;
    Error::check_limit("the exponent of the power of two", bits.into(), most)?;
    let wide = (BigUint::ONE << (2 * u64::from(bits) + TERM_BITS)) + 1u8;
    let dyadic =
        Dyadic { ring: PolyRing::new(&Ring::integers_mod(wide)?), power: BigUint::ONE << bits };
    control.require_memory(dyadic.ring.working_memory(a.len().max(modulus.len())))?;
    let f = dyadic.read(modulus);
    let a = dyadic.read(a);
    let n = f.degree().filter(|&n| n > 0).ok_or(Error::ConstantModulus)?;
    let reciprocal = dyadic.inverse_series(&f.reversed(n + 1), a.len().max(n), control)?;
    let residue = |long: Poly| {
        let len = long.len().saturating_sub(n);
        let top = long.reversed(long.len()).truncated(len);
        let quotient = dyadic.mul(&top, &reciprocal.truncated(len)).reversed(len);
        dyadic.sub(&long, &dyadic.mul(&quotient, &f))
    };

    let binary = PolyRing::new(&Field::prime(2)?);
    let first = Modulus::new(&binary.carried(&f))?.inverse_with(&binary.carried(&a), control)?;
    let product = |x: &Poly, y: &Poly| Ok(residue(dyadic.mul(x, y)));
    let first = dyadic.ring.carried(&first);
    let inverse =
        lift_inverse(&residue(a), first, bits, product, |x| dyadic.two_minus(x), control)?;
    Ok(inverse.coefficients().iter().map(|c| c.index()).collect())
}
