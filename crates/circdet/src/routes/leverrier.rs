//! Steps 2 to 6 of the paper's algorithm: the resultant with a squarefree `H`, from a monic form
//! and the characteristic polynomial of each part.

use ff_core::{Control, Result};
use poly::{Modulus, Poly, map_all};
use triangular::{MonicPart, Projection, TriangularSet, monic_form};

use crate::bivariate::{entry_len, swap_variables};
use crate::cutoffs::PADDED_SHARE;

/// `Res_z(h, A)` for a squarefree monic `h`.
pub(crate) fn resultant(
    h: &Poly,
    entries: &[Poly],
    projection: Projection,
    control: &Control,
) -> Result<Poly> {
    let ring = entries[0].ring();
    let h = Modulus::new(h)?;
    control.step("monic form", 0, 1)?;
    let parts = monic_form(&h, &swap_variables(ring, entries, entry_len(entries))?)?;
    if parts.iter().any(|part| part.leading.is_zero()) {
        return Ok(ring.zero());
    }
    let mut scalar = ring.base().one();
    let mut factors = Vec::new();
    for part in parts {
        scalar *= part.modulus.poly().resultant(&part.leading)?;
        factors.push(characteristic_polynomial(&h, part, projection, control)?);
    }
    ring.embed(&ring.product(&factors)?.scaled(&scalar)?)
}

fn characteristic_polynomial(
    h: &Modulus,
    part: MonicPart,
    projection: Projection,
    control: &Control,
) -> Result<Poly> {
    let MonicPart { modulus, mut monic, .. } = part;
    let ring = h.ring();
    let d = modulus.degree();
    let e = monic.len() - 1;
    if e == 0 {
        return Ok(ring.one());
    }
    let binomial = h.poly().truncated(h.degree()).len() <= 1;
    let padded = binomial && d < h.degree() && d as f64 >= PADDED_SHARE * h.degree() as f64;
    if padded {
        // Reduction by a binomial is free. Make P = T^e modulo the rest of it.
        let rest = h.poly().div_exact(modulus.poly())?;
        let idempotent = h.multiplier(&(modulus.inverse(&rest)? * rest))?;
        monic = map_all(&monic[..e], d * e, |coefficient| idempotent.mul(coefficient))?;
        monic.push(ring.one());
    }
    let set = TriangularSet::new(if padded { h } else { &modulus }, &monic)?;
    drop(monic);
    let product = set.characteristic_polynomial(projection, control)?;
    Ok(product.slice(set.dimension() - d * e..product.len()))
}
