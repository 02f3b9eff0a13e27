//! The paper's construction: the least parameter at which `D(T)` does not vanish.

use ff_core::internal::is_prime;
use ff_core::{BigUint, Control, Element};
use poly::{Extension, Poly, PolyRing};

use crate::search::descent::descend;
use crate::search::gram::gram_determinant;
use crate::{Descent, NormalElement, Result};

/// Whether a field of this `order` has more elements than there can be bad parameters.
pub(crate) fn is_large(order: &BigUint, n: usize) -> bool {
    *order > BigUint::from(n) * (n - 1)
}

/// `1 / (x - t)` modulo `f`, where `t` is not a root of `f`.
pub(crate) fn reciprocal(f: &Poly, t: &Element) -> Result<Poly> {
    let (quotient, value) = f.div_rem(&(f.ring().x() - f.ring().constant(t)?))?;
    Ok(quotient.scaled(&-value.coefficient(0).inverse()?)?)
}

/// The least element at which `determinant` is not zero, from batches that double in size.
fn first_good_parameter(determinant: &Poly, control: &Control) -> Result<Element> {
    let field = determinant.base();
    let order = usize::try_from(field.order()).unwrap_or(usize::MAX);
    let mut start = 0;
    loop {
        control.step("search for a parameter", start, determinant.len())?;
        // Some parameter is good, so `element` ends the search only on a broken invariant.
        let end = (2 * start + 1).min(order).max(start + 1);
        let points = (start..end).map(|i| field.element(i)).collect::<poly::Result<Vec<_>>>()?;
        if let Some(i) =
            determinant.evaluate_many(&points)?.iter().position(|value| !value.is_zero())
        {
            return Ok(points[i].clone());
        }
        start = end;
    }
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
    let determinant = gram_determinant(field, method, control)?.1;
    if is_large(q, n) {
        let t = first_good_parameter(&determinant, control)?;
        return Ok(NormalElement::new(reciprocal(f, &t)?).with_parameter(t));
    }
    let mut degree = 2;
    while !is_prime(&degree.into())
        || n.is_multiple_of(degree)
        || !is_large(&q.pow(degree as u32), n)
    {
        degree += 1;
    }
    // Over L the Gram row is permuted, and its determinant stays the same.
    let large = ring.with_variable("w").smallest_extension(degree)?;
    let over = PolyRing::new(large.field());
    let t = first_good_parameter(&over.embed(&determinant)?, control)?;
    let element = descend(field, &large, &reciprocal(&over.embed(f)?, &t)?, control)?;
    let mut normal = NormalElement::new(element).with_parameter(t);
    normal.descent = Some(Descent { degree, modulus: large.modulus().poly().clone() });
    Ok(normal)
}
