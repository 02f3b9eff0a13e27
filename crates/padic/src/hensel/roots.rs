//! Simple roots, lifted by Newton's step `r -> r - f(r) / f'(r)`.
//!
//! All roots take a step together, through two multipoint evaluations and one inversion. The derivative is
//! needed only to the digits that are known already.

use ff_core::{Control, Element, Error, FieldElement, Refusal, Result, Ring};
use poly::Poly;

use super::at_precision;
use crate::precision::{ladder, prime_and_precision};

fn carried(elements: &[Element], to: &Ring) -> Vec<Element> {
    elements.iter().map(|a| crate::lift::carried(a, to)).collect()
}

/// The roots of `f`, over `Z/p^K` or a Galois ring, that are congruent to simple `roots` of a lower precision.
/// Those may be from the residue field, or an earlier result, which is so continued.
///
/// ```
/// use poly::{Field, PolyRing, Ring};
///
/// let f = PolyRing::new(&Ring::integers_mod(7 * 7 * 7)?).parse("x^2 - 2")?;
/// assert_eq!(padic::lift_roots(&f, &[Field::prime(7)?.integer(3)])?, [f.base().integer(108)]);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// [`Refusal::NotASimpleRoot`] if `f` does not vanish at one of them, or its derivative is no unit there.
/// Also if their ring is not that of the coefficients at a precision up to `K`.
pub fn lift_roots(f: &Poly, roots: &[Element]) -> Result<Vec<Element>> {
    lift_roots_with(f, roots, &Control::new())
}

/// [`lift_roots`] under `control`.
pub fn lift_roots_with(f: &Poly, roots: &[Element], control: &Control) -> Result<Vec<Element>> {
    let (_, precision) = prime_and_precision(f.base())?;
    let Some(first) = roots.first() else { return Ok(Vec::new()) };
    let known = prime_and_precision(first.ring())?.1.min(precision);
    control.require_memory(f.ring().working_memory(f.len().max(roots.len())))?;
    let mut short = at_precision(f.ring(), known)?.carried(f);
    let inverse_slopes = |f: &Poly, roots: &[Element]| {
        let mut slopes = f.derivative().evaluate_many_with(roots, control)?;
        Element::invert_slice(&mut slopes)
            .or(Err(Error::from(Refusal::NotASimpleRoot)))
            .map(|()| slopes)
    };
    if !short.evaluate_many_with(roots, control)?.iter().all(Element::is_zero) {
        return Err(Refusal::NotASimpleRoot.into());
    }
    let mut factors = inverse_slopes(&short, roots)?;
    let mut roots = roots.to_vec();
    for digits in ladder(known, precision) {
        control.step("lifting", digits as usize, precision as usize)?;
        short = at_precision(f.ring(), digits)?.carried(f);
        roots = carried(&roots, short.base());
        let mut steps = short.evaluate_many_with(&roots, control)?;
        Element::mul_slice(&mut steps, &carried(&factors, short.base()))?;
        roots.iter_mut().zip(steps).for_each(|(root, step)| *root -= step);
        if digits < precision {
            factors = inverse_slopes(&short, &roots)?;
        }
    }
    Ok(roots)
}
