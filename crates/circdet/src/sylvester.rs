//! Resultants with `T` in both operands, and discriminants.
//!
//! If one operand is free of `T`, the routes of [`resultant`](crate::resultant) apply. Otherwise the
//! answer is interpolated from scalar resultants.

use ff_core::{Error, MemoryNeeds, Result};
use poly::{Poly, PolyRing, within_pool};

use crate::bivariate::{entry_len, swap_variables, trimmed};
use crate::integers::residues;
use crate::route::{held_bytes, ring_of};
use crate::routes::interpolation::{self, Sizes};
use crate::{Method, Options, resultant_memory, resultant_with};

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

/// Sylvester's resultant `Res_z(H, A)` of two polynomials in `z` and `T`, for the degrees in `z` that
/// they have. `h[i]` and `a[i]` are their coefficients of `z^i`. It is zero if one of them is.
///
/// It vanishes at the `T` of each common zero of `H` and `A`, so it eliminates `z` from the two equations.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // The circle z^2 + T^2 - 5 meets the hyperbola Tz - 2 where T is 1, -1, 2 or -2.
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let circle = [ring.parse("T^2 - 5")?, ring.zero(), ring.one()];
/// let hyperbola = [ring.parse("-2")?, ring.x()];
/// let resultant = circdet::bivariate_resultant(&circle, &hyperbola)?;
/// assert_eq!(resultant, ring.parse("(T^2 - 1) (T^2 - 4)")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If a list is empty, if the entries are not over one field or one `Z/m`, or if the work would take more than the
/// default memory budget.
pub fn bivariate_resultant(h: &[Poly], a: &[Poly]) -> Result<Poly> {
    bivariate_resultant_with(h, a, &Options::new())
}

/// [`bivariate_resultant`] by a chosen route, or under a chosen control. If both operands have both
/// variables, the only route is [`Method::Interpolation`].
pub fn bivariate_resultant_with(h: &[Poly], a: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(a) {
        return residues::bivariate_resultant(h, a, options);
    }
    let control = &options.control;
    control.require_memory(bivariate_resultant_memory(h, a, options.method)?.least)?;
    let (ring, case) = case(h, a, options.method)?;
    let resultant = match case {
        Case::Zero => ring.zero(),
        Case::Power(base, exponent) => base.pow(exponent as u64)?,
        Case::Univariate(first, second, is_negated) => {
            let value = resultant_with(&first, second, options)?;
            if is_negated { -value } else { value }
        }
        Case::Bivariate(operands) => within_pool(4 * Sizes::of(operands).count, || {
            interpolation::resultant(operands, control)
        })?,
    };
    ring.embed(&resultant)
}

/// The memory budgets with which [`bivariate_resultant_with`] works by this `method`.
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

/// The discriminant in `z` of the `A(z, T)` whose coefficient of `z^i` is `a[i]`. For the degree `d`, it
/// is `(-1)^(d (d - 1) / 2) Res_z(A, dA/dz)` over the leading coefficient, where the derivative counts
/// as of degree `d - 1`. It is one for `d = 1`, and zero if `A` is free of `z`.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // z^3 + Tz + 1
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let cubic = [ring.one(), ring.x(), ring.zero(), ring.one()];
/// assert_eq!(circdet::discriminant(&cubic)?, ring.parse("-4T^3 - 27")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// As for [`bivariate_resultant`].
pub fn discriminant(a: &[Poly]) -> Result<Poly> {
    discriminant_with(a, &Options::new())
}

/// [`discriminant`] by a chosen route, or under a chosen control.
pub fn discriminant_with(a: &[Poly], options: &Options) -> Result<Poly> {
    if residues::apply_to(a) {
        return residues::discriminant(a, options);
    }
    options.control.require_memory(discriminant_memory(a, options.method)?.least)?;
    let slope = derivative(a)?;
    let resultant = bivariate_resultant_with(a, &slope, options)?;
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

/// The memory budgets with which [`discriminant_with`] works by this `method`.
pub fn discriminant_memory(a: &[Poly], method: Method) -> Result<MemoryNeeds> {
    let ring = ring_of(a)?;
    let [rows, m] = [2 * trimmed(a).len(), entry_len(a).saturating_sub(1)];
    let held = held_bytes(ring, rows, m)?;
    let division = MemoryNeeds::new(ring.working_memory(rows * m));
    Ok(bivariate_resultant_memory(a, &derivative(a)?, method)?.max(division).plus(held))
}
