//! The construction of Giesbrecht, Jamshidpey and Schost.
//!
//! `1 / (x - t)` is normal exactly when the Gram determinant `D(T)` does not vanish at `t`, and at most
//! `n (n - 1)` values fail. So over a larger field the least good `t` gives a normal element. A smaller
//! field is first extended to `L`, of a degree prime to `n`, and the element found there descends.
//! Nearly all of the cost is that of `D`.

use ff_core::integers::is_prime;
use ff_core::{BigUint, Control, Element, MemoryNeeds};
use poly::{Extension, Modulus, Poly, PolyRing};

use super::descent::{self, descend};
use super::found::{Descent, NormalElement};
use super::gram::{self, gram_determinant};
use crate::Result;

/// Coefficients of `D` that are carried to the field of the parameter at a time.
const EVALUATED_BLOCK: usize = 1 << 12;

/// Whether a field of this `order` has more elements than there can be bad parameters.
pub(crate) fn is_large(order: &BigUint, n: usize) -> bool {
    *order > BigUint::from(n) * (n - 1)
}

/// `1 / (x - t)` modulo `f`, where `t` is not a root of `f`.
pub(crate) fn reciprocal(f: &Poly, t: &Element) -> Result<Poly> {
    let (quotient, value) = f.div_rem(&(f.ring().x() - f.ring().constant(t)?))?;
    Ok(quotient.scaled(&-value.coefficient(0).inverse()?)?)
}

/// The value of `poly` at points of an extension, by Horner's rule on blocks. A whole copy of it
/// over the extension would take many times its memory.
fn values(
    poly: &Poly,
    over: &PolyRing,
    points: &[Element],
    control: &Control,
) -> Result<Vec<Element>> {
    let block = EVALUATED_BLOCK.max(points.len());
    let shifts: Vec<_> = points.iter().map(|point| point.pow(block)).collect();
    let mut sums = vec![over.base().zero(); points.len()];
    for start in (0..poly.len()).step_by(block).rev() {
        let terms =
            over.embed(&poly.slice(start..start + block))?.evaluate_many_with(points, control)?;
        for ((sum, shift), term) in sums.iter_mut().zip(&shifts).zip(terms) {
            *sum = &*sum * shift + term;
        }
    }
    Ok(sums)
}

/// The least coefficient of `over` at which `determinant` is not zero, from batches that double in
/// size.
fn first_good_parameter(determinant: &Poly, over: &PolyRing, control: &Control) -> Result<Element> {
    let field = over.base();
    let order = usize::try_from(field.order()).unwrap_or(usize::MAX);
    let mut start = 0;
    loop {
        control.step("search for a parameter", start, determinant.len())?;
        // Some parameter is good, so `element` ends the search only on a broken invariant.
        let end = (2 * start + 1).min(order).max(start + 1);
        let points = (start..end).map(|i| field.element(i)).collect::<poly::Result<Vec<_>>>()?;
        if let Some(i) =
            values(determinant, over, &points, control)?.iter().position(|value| !value.is_zero())
        {
            return Ok(points[i].clone());
        }
        start = end;
    }
}

/// The degree of `L`: the least prime that does not divide `n` and makes the field large.
fn descent_degree(q: &BigUint, n: usize) -> usize {
    let mut degree = 2;
    while !is_prime(&degree.into())
        || n.is_multiple_of(degree)
        || !is_large(&q.pow(degree as u32), n)
    {
        degree += 1;
    }
    degree
}

/// What [`construct`] needs.
pub(super) fn memory(modulus: &Modulus, method: circdet::Method) -> Result<MemoryNeeds> {
    let q = modulus.ring().base().order();
    let n = modulus.degree();
    let descent = if is_large(q, n) { 0 } else { descent::memory(modulus, descent_degree(q, n)) };
    Ok(gram::determinant_memory(modulus, method)?.max(MemoryNeeds::new(descent)))
}

/// The canonical element of [`Method::Circulant`](crate::Method::Circulant), for `n > 1`.
pub(crate) fn construct(
    field: &Extension,
    method: circdet::Method,
    control: &Control,
) -> Result<NormalElement> {
    let ring = field.ring();
    let n = field.degree();
    let f = field.modulus().poly();
    let q = ring.base().order();
    let (_, determinant) = gram_determinant(field, method, control)?;
    if is_large(q, n) {
        let t = first_good_parameter(&determinant, ring, control)?;
        return Ok(NormalElement::new(reciprocal(f, &t)?).with_parameter(t));
    }
    let degree = descent_degree(q, n);
    // Over L the Gram row is permuted, and its determinant stays the same.
    let large = ring.with_variable("w").smallest_extension_with(degree, control)?;
    let over = PolyRing::new(large.field());
    let t = first_good_parameter(&determinant, &over, control)?;
    drop(determinant);
    let element = descend(field, &large, &reciprocal(&over.embed(f)?, &t)?, control)?;
    let mut normal = NormalElement::new(element).with_parameter(t);
    normal.descent = Some(Descent { degree, modulus: large.modulus().poly().clone() });
    Ok(normal)
}
