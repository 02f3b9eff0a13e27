//! Resultants with `T` in both operands, and discriminants.
//!
//! If one operand is free of `T`, the routes of [`resultant`](crate::resultant) apply. Otherwise the
//! answer is interpolated from scalar resultants.

use ff_core::{Error, MemoryNeeds, Result};
use poly::{Poly, PolyRing, within_pool};

use crate::bivariate::{entry_len, swap_variables, trimmed};
use crate::route::{self, held_bytes, ring_of};
use crate::routes::interpolation::{self, Sizes};
use crate::{Method, Options, resultant_memory};

/// How a resultant is taken.
enum Case<'a> {
    Zero,
    /// One operand is free of `z`, and the answer is this power of it.
    Power(&'a Poly, usize),
    /// One operand is free of `T`. The flag tells whether putting it first changed the sign.
    Univariate(Poly, &'a [Poly], bool),
    Bivariate([&'a [Poly]; 2]),
}

fn case<'a>(h: &'a [Poly], a: &'a [Poly], method: Method) -> Result<(&'a PolyRing, Case<'a>)> {
    let ring = ring_of(a)?;
    ring.check(&ring_of(h)?.zero())?;
    let in_z = |entries| swap_variables(ring, entries, 1).map(|mut all| all.swap_remove(0));
    let case = match [trimmed(h), trimmed(a)] {
        [[], _] | [_, []] => Case::Zero,
        [[only], other] | [other, [only]] => Case::Power(only, other.len() - 1),
        [h, a] if entry_len(h) == 1 => Case::Univariate(in_z(h)?, a, false),
        [h, a] if entry_len(a) == 1 => {
            Case::Univariate(in_z(a)?, h, h.len() % 2 + a.len() % 2 == 0)
        }
        operands if matches!(method, Method::Auto | Method::Interpolation) => {
            Case::Bivariate(operands)
        }
        _ => return Err(Error::InvalidArgument("this method needs an operand that is free of T")),
    };
    Ok((ring, case))
}

/// The resultant in two variables over a field.
pub(crate) fn bivariate_resultant(h: &[Poly], a: &[Poly], options: &Options) -> Result<Poly> {
    let control = &options.control;
    control.require_memory(bivariate_resultant_memory(h, a, options.method)?.least)?;
    let (ring, case) = case(h, a, options.method)?;
    let resultant = match case {
        Case::Zero => ring.zero(),
        Case::Power(base, exponent) => base.pow(exponent as u64)?,
        Case::Univariate(first, second, is_negated) => {
            let value = route::resultant(&first, second, options)?;
            if is_negated { -value } else { value }
        }
        Case::Bivariate(operands) => within_pool(4 * Sizes::of(operands).count, || {
            interpolation::resultant(operands, control)
        })?,
    };
    ring.embed(&resultant)
}

/// The memory budgets with which [`bivariate_resultant_with`](crate::bivariate_resultant_with) works by this `method`.
pub fn bivariate_resultant_memory(h: &[Poly], a: &[Poly], method: Method) -> Result<MemoryNeeds> {
    let (ring, case) = case(h, a, method)?;
    Ok(match case {
        Case::Zero => MemoryNeeds::new(0),
        Case::Power(base, exponent) => {
            let held = held_bytes(ring, exponent, base.len() - 1)?;
            MemoryNeeds::new(held + ring.product_memory(exponent * (base.len() - 1) / 2))
        }
        Case::Univariate(first, second, _) => resultant_memory(&first, second, method)?,
        Case::Bivariate(operands) => {
            let sizes = Sizes::of(operands);
            let held = held_bytes(ring, sizes.count, 1)?;
            MemoryNeeds::new(held + sizes.work(ring).bytes)
        }
    })
}

/// The derivative in `z`.
fn derivative(a: &[Poly]) -> Result<Vec<Poly>> {
    let ring = ring_of(a)?;
    let terms =
        a.iter().zip(0usize..).skip(1).map(|(entry, i)| entry.scaled(&ring.base().integer(i)));
    terms.chain([Ok(ring.zero())]).collect()
}

/// The discriminant over a field.
pub(crate) fn discriminant(a: &[Poly], options: &Options) -> Result<Poly> {
    options.control.require_memory(discriminant_memory(a, options.method)?.least)?;
    let slope = derivative(a)?;
    let resultant = bivariate_resultant(a, &slope, options)?;
    let ([lower @ .., leading], false) = (trimmed(a), resultant.is_zero()) else {
        return Ok(resultant);
    };
    let d = lower.len();
    let value = match d - trimmed(&slope).len() {
        0 => resultant.div_exact(leading)?,
        lost => resultant * leading.pow(lost as u64 - 1)?,
    };
    Ok(if d % 4 >= 2 { -value } else { value })
}

/// The memory budgets with which [`discriminant_with`](crate::discriminant_with) works by this `method`.
pub fn discriminant_memory(a: &[Poly], method: Method) -> Result<MemoryNeeds> {
    let ring = ring_of(a)?;
    let [rows, m] = [2 * trimmed(a).len(), entry_len(a).saturating_sub(1)];
    let held = held_bytes(ring, rows, m)?;
    let division = MemoryNeeds::new(ring.working_memory(rows * m));
    Ok(bivariate_resultant_memory(a, &derivative(a)?, method)?.max(division).plus(held))
}
