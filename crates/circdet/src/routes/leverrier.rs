//! The triangular route: steps 2 to 6 of the algorithm of Giesbrecht, Jamshidpey and Schost.
//!
//! If `A` is monic in `T` over `F_q[z]/(H)`, then `Res_z(H, A)` is the characteristic polynomial of
//! `T` in `F_q[z, T]/(H, A)`, and Le Verrier's method gets that from the traces of the powers of `T`.
//! A monic form splits a squarefree `H` into parts modulo which `A` is a unit times a monic polynomial.
//! For degrees `d` and `m` the traces take about `2 sqrt(d)` products of size `dm`, and `d^2 m`
//! multiply-adds on their transforms.

use ff_core::{Control, Element, Result};
use poly::{Modulus, Multiplier, Poly, PolyRing, map_all};
use triangular::{MonicPart, Projection, TriangularSet, monic_form_with};

use crate::bivariate::{entry_len, swap_variables};
use crate::cutoffs::{DENSE_FACTOR, PADDED_SHARE};
use crate::work::{Term, Work};

/// The degree in `T` from which transforms pair the steps at a fixed cost for each coefficient.
const PAIRING_DEGREE: f64 = 8.0;

/// Whether `H` is a binomial, by which a reduction is free.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Density {
    Binomial,
    Dense,
}

/// The work for degrees `d` and `m`, with traces in `lifted`.
pub(crate) fn work(
    lifted: &PolyRing,
    d: usize,
    m: usize,
    density: Density,
    projection: Projection,
) -> Work {
    let bytes =
        if m == 0 { Ok(lifted.working_memory(d)) } else { projection.least_memory(lifted, d, m) };
    let product = lifted.product_nanos(d * (m + 1))
        * if density == Density::Dense { DENSE_FACTOR } else { 1.0 };
    let [d, m] = [d as f64, m as f64];
    let steps = d.sqrt();
    let amounts = vec![
        (Term::TriangularSetup, 1.0),
        (Term::TriangularStepProducts, steps * product),
        (Term::TriangularOtherProducts, product),
        (Term::TriangularPairing, d * d * m * m.min(PAIRING_DEGREE) * lifted.multiply_add_nanos()),
        (Term::TriangularStepCoefficients, steps * m),
        (Term::TriangularStepRows, steps * d),
        (Term::TriangularCoefficients, d * m),
    ];
    Work { amounts, bytes: bytes.unwrap_or(u64::MAX) }
}

/// `Res_z(h, A)` for a squarefree monic `h`.
pub(crate) fn resultant(
    h: &Poly,
    entries: &[Poly],
    projection: Projection,
    control: &Control,
) -> Result<Poly> {
    let ring = entries[0].ring();
    let h = Modulus::new(h)?;

    let parts = monic_form_with(&h, &swap_variables(ring, entries, entry_len(entries))?, control)?;
    let Some(scalar) = leading_norm(&parts, control)? else { return Ok(ring.zero()) };
    let factors = parts
        .into_iter()
        .map(|part| characteristic_polynomial(&h, part, projection, control))
        .collect::<Result<Vec<_>>>()?;
    ring.embed(&ring.product_with(&factors, control)?.scaled(&scalar)?)
}

/// The leading coefficient of the resultant, unless a part is zero.
pub(crate) fn leading_norm(parts: &[MonicPart], control: &Control) -> Result<Option<Element>> {
    if parts.iter().any(|part| part.leading.is_zero()) {
        return Ok(None);
    }
    let mut scalar = parts[0].leading.base().one();
    for part in parts {
        scalar *= part.modulus.poly().resultant_with(&part.leading, control)?;
    }
    Ok(Some(scalar))
}

/// Multiplies modulo `h` by the element that is one modulo its `factor`, and zero modulo the rest.
pub(crate) fn idempotent(h: &Modulus, factor: &Modulus, control: &Control) -> Result<Multiplier> {
    let rest = h.poly().div_exact(factor.poly())?;
    h.multiplier(&(factor.inverse_with(&rest, control)? * rest))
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
        let idempotent = idempotent(h, &modulus, control)?;
        monic = map_all(&monic[..e], d * e, |coefficient| idempotent.mul(coefficient))?;
        monic.push(ring.one());
    }
    let set = TriangularSet::new(if padded { h } else { &modulus }, &monic)?;
    drop(monic);
    let product = set.characteristic_polynomial(projection, control)?;
    Ok(product.slice(set.dimension() - d * e..product.len()))
}
