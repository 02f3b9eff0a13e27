//! Monic forms, by the dynamic evaluation of Dahan, Moreno Maza, Schost and Xie.
//!
//! Modulo a squarefree `H`, the leading coefficient of `B` is a unit on one factor and zero on the
//! other, and a gcd finds the two. The next coefficient splits the second factor again. So `H` is
//! factored only as far as `B` demands, with at most one gcd for each coefficient.

use std::hash::{Hash, Hasher};

use ff_core::{Control, Refusal, Result};
use poly::{Modulus, Poly, ProductTree, map_all};

use crate::cutoffs::TREE_PARTS;

/// A factor of `H`, modulo which `B` is zero or has a unit as its leading coefficient. See
/// [`monic_form`] for an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonicPart {
    /// The factor.
    pub modulus: Modulus,
    /// The leading coefficient of `B` modulo the factor. It is zero if `B` is.
    pub leading: Poly,
    /// The coefficients of `B / leading`, of which the last is one. None if `B` is zero.
    pub monic: Vec<Poly>,
}

impl PartialEq for MonicPart {
    fn eq(&self, other: &Self) -> bool {
        self.modulus.poly() == other.modulus.poly()
            && self.leading == other.leading
            && self.monic == other.monic
    }
}

impl Eq for MonicPart {}

impl Hash for MonicPart {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let polys = [self.modulus.poly(), &self.leading].into_iter().chain(&self.monic);
        polys.map(Poly::words).collect::<Vec<_>>().hash(state);
    }
}

/// Coprime factors of `h`, each with the number of coefficients of `b` modulo it.
fn split(h: &Modulus, b: &[Poly], control: &Control) -> Result<Vec<(Modulus, usize)>> {
    let mut rest = h.clone();
    let mut parts = Vec::new();
    for (u, coefficient) in b.iter().enumerate().rev() {
        let vanishing = rest.reduce(coefficient)?.gcd_with(rest.poly(), control)?;
        if vanishing.is_one() {
            parts.push((rest, u + 1));
            return Ok(parts);
        }
        if vanishing != *rest.poly() {
            parts.push((Modulus::new(&rest.poly().div_exact(&vanishing)?)?, u + 1));
            rest = Modulus::new(&vanishing)?;
        }
    }
    parts.push((rest, 0));
    Ok(parts)
}

/// The monic form, by descending degree in `T`.
///
/// `h` is squarefree over a field, and `b[u]` is the coefficient of `T^u` in `B`, a polynomial in
/// `z`. The moduli of the parts multiply to `h`, which is never factored further than `B` demands.
///
/// ```
/// # use poly::{Field, Modulus, PolyRing};
/// // B = (z - 1) T + 1 has degree 1 where z = -1, and degree 0 where z = 1.
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let h = Modulus::new(&ring.parse("z^2 - 1")?)?;
/// let parts = triangular::monic_form(&h, &[ring.one(), ring.parse("z - 1")?])?;
/// assert_eq!(parts[0].modulus.poly(), &ring.parse("z + 1")?);
/// assert_eq!(parts[1].monic, [ring.one()]);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If the coefficients are not a field, or `h` is not squarefree.
pub fn monic_form(h: &Modulus, b: &[Poly]) -> Result<Vec<MonicPart>> {
    monic_form_with(h, b, &Control::new())
}

/// [`monic_form`] under `control`.
pub fn monic_form_with(h: &Modulus, b: &[Poly], control: &Control) -> Result<Vec<MonicPart>> {
    control.step("monic form", 0, 1)?;
    h.ring().base().check_field()?;
    if !h.poly().gcd_with(&h.poly().derivative(), control)?.is_one() {
        return Err(Refusal::NotSquarefree.into());
    }
    let parts = split(h, b, control)?;
    let words = b.len() * h.poly().words().len();
    let mut residues = Vec::new();
    if parts.len() >= TREE_PARTS {
        let tree = ProductTree::with_control(
            &parts.iter().map(|(h, _)| h.poly().clone()).collect::<Vec<_>>(),
            control,
        )?;
        residues = map_all(b, words, |coefficient| tree.remainders(coefficient))?;
    }
    let finish = |(i, (modulus, len)): (usize, (Modulus, usize))| {
        let coefficients: Vec<_> =
            (0..len).map(|u| residues.get(u).map_or(&b[u], |all| &all[i])).collect();
        let Some(leading) = coefficients.last() else {
            return Ok(MonicPart { leading: h.ring().zero(), monic: Vec::new(), modulus });
        };
        let inverse = modulus.multiplier(&modulus.inverse_with(leading, control)?)?;
        let monic = map_all(&coefficients, words, |coefficient| {
            control.check().and_then(|()| inverse.mul(coefficient))
        })?;
        Ok(MonicPart { leading: modulus.reduce(leading)?, monic, modulus })
    };
    parts.into_iter().enumerate().map(finish).collect()
}
