//! Hensel's lemma: factors and roots modulo `p` that are coprime or simple lift to any precision, in one way.

pub(crate) mod roots;
pub(crate) mod tree;

use ff_core::{Control, Element, Error, Refusal, Result};
use poly::{Poly, PolyRing};

use self::roots::lift_roots_with;
use self::tree::HenselTree;
use crate::precision::{prime_and_precision, residues};

/// The polynomials to this `precision`, for a `ring` whose own is no lower.
fn at_precision(ring: &PolyRing, precision: u32) -> Result<PolyRing> {
    match prime_and_precision(ring.base())? {
        (_, own) if own == precision => Ok(ring.clone()),
        (p, _) => ring.with_characteristic(&p.pow(precision)),
    }
}

/// The residue of `f`, which must keep its degree and be squarefree.
fn squarefree_residue(f: &Poly, control: &Control) -> Result<Poly> {
    let residue = residues(f.ring())?.carried(f);
    if f.is_zero() {
        Err(Refusal::ZeroPolynomial.into())
    } else if residue.len() < f.len() {
        Err(Error::from(Refusal::LeadingZeroDivisor))
    } else if residue.gcd_with(&residue.derivative(), control)?.is_one() {
        Ok(residue)
    } else {
        Err(Refusal::RepeatedFactorModuloP.into())
    }
}

/// The monic irreducible factors of a polynomial over `Z/p^K` or a Galois ring, ascending by
/// [`Poly::cmp_indices`]. Their product is `f`, divided by its leading coefficient.
///
/// ```
/// use poly::{PolyRing, Ring};
///
/// let ring = PolyRing::new(&Ring::integers_mod(4)?);
/// let factors = padic::factor(&ring.parse("x^7 - 1")?)?;
/// assert_eq!(format!("{factors:?}"), "[x + 3, x^3 + 2*x^2 + x + 3, x^3 + 3*x^2 + 2*x + 3]");
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// Unless the coefficients are of that kind, the leading one is a unit, and `f` is squarefree modulo `p`.
/// Without that the factors need not be unique.
pub fn factor(f: &Poly) -> Result<Vec<Poly>> {
    factor_with(f, &Control::new())
}

/// [`factor`] under `control`.
pub fn factor_with(f: &Poly, control: &Control) -> Result<Vec<Poly>> {
    let residues = squarefree_residue(f, control)?.factor_with(control)?.factors;
    let residues: Vec<_> = residues.into_iter().map(|(factor, _)| factor).collect();
    if residues.is_empty() {
        return Ok(residues);
    }
    let mut factors = HenselTree::new_with(&residues, control)?.lift_with(f, control)?;
    factors.sort_by(Poly::cmp_indices);
    Ok(factors)
}

/// The roots of a polynomial over `Z/p^K` or a Galois ring, ascending. It fails as [`factor`] does.
///
/// ```
/// use poly::{PolyRing, Ring};
///
/// let ring = PolyRing::new(&Ring::integers_mod(125)?);
/// assert_eq!(format!("{:?}", padic::roots(&ring.parse("x^2 + 1")?)?), "[57, 68]");
/// # Ok::<(), poly::Error>(())
/// ```
pub fn roots(f: &Poly) -> Result<Vec<Element>> {
    roots_with(f, &Control::new())
}

/// [`roots()`] under `control`.
pub fn roots_with(f: &Poly, control: &Control) -> Result<Vec<Element>> {
    let mut roots =
        lift_roots_with(f, &squarefree_residue(f, control)?.roots_with(control)?, control)?;
    roots.sort();
    Ok(roots)
}
