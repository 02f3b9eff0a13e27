//! The cleared Gram circulant of the elements `1 / (x - t)`, and its determinant `D(T)`.

use ff_core::{Control, Element};
use poly::{Extension, Poly};
use rayon::prelude::*;

use crate::Result;

/// The parameters `t` for which `1 / (x - t)` is not normal, with the data that show it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadParameters {
    /// The first row of the Gram circulant: see [`gram_row`].
    pub gram_row: Vec<Poly>,
    /// Its determinant `D(T)`.
    pub determinant: Poly,
    /// The roots of `D` in the base field, by ascending index.
    pub parameters: Vec<Element>,
}

/// The polynomials `g_k(T)` for `k < n`. With `b = 1 / (x - t)` and the modulus `f`, the value
/// `g_k(t)` is `f(t)^2 * Tr(b * b^(q^k))`.
pub fn gram_row(field: &Extension, control: &Control) -> Result<Vec<Poly>> {
    let modulus = field.modulus();
    let n = field.degree();
    let ring = field.ring().with_variable("T");
    control.require_memory(5 * 8 * (n * modulus.poly().words().len()) as u64)?;
    let mut differences = field.frobenius().conjugates(&ring.x(), n, control)?;
    let theta = differences.remove(0);
    differences.iter_mut().for_each(|conjugate| *conjugate = &theta - &*conjugate);

    // The product of all differences but one is that of those before it and those after it.
    let sweep = |factors: &mut dyn Iterator<Item = &Poly>| {
        let mut products = vec![ring.one()];
        for factor in factors.take(n.saturating_sub(2)) {
            control.step("Gram row", products.len(), n)?;
            products.push(modulus.mul(&products[products.len() - 1], factor)?);
        }
        Ok::<_, poly::Error>(products)
    };
    let (before, after) =
        rayon::join(|| sweep(&mut differences.iter()), || sweep(&mut differences.iter().rev()));
    let before = before?;
    let after = after?;
    let without = |j: usize| &before[j - 1] * &after[n - 1 - j];

    let f = ring.embed(modulus.poly())?;
    let slope = ring.embed(modulus.poly())?.derivative();
    let entry = |k: usize| match k {
        0 => Ok(slope.square() - &f * slope.derivative()),
        _ => f.try_mul(&modulus.reduce(&(without(k) + without(n - k)))?),
    };
    let mut row = (0..=n / 2).into_par_iter().map(entry).collect::<poly::Result<Vec<_>>>()?;
    for k in (1..n.div_ceil(2)).rev() {
        row.push(row[k].clone());
    }
    Ok(row)
}

/// The Gram row and its determinant. A job that cannot fit is refused before either is begun.
pub(crate) fn gram_determinant(
    field: &Extension,
    method: circdet::Method,
    control: &Control,
) -> Result<(Vec<Poly>, Poly)> {
    let n = field.degree();
    let options = circdet::Options::new().with_method(method).with_control(control.clone());
    circdet::check_memory(field.ring(), n, 2 * n - 2, &options)?;
    let row = gram_row(field, control)?;
    let determinant = circdet::determinant_with(&row, &options)?;
    Ok((row, determinant))
}

/// All `t` in the base field for which `1 / (x - t)` is not normal. There are at most `n (n - 1)`.
pub fn bad_parameters(field: &Extension) -> Result<BadParameters> {
    bad_parameters_with(field, circdet::Method::Auto, &Control::new())
}

/// [`bad_parameters`] with a chosen route for the determinant, under `control`.
pub fn bad_parameters_with(
    field: &Extension,
    method: circdet::Method,
    control: &Control,
) -> Result<BadParameters> {
    let (gram_row, determinant) = gram_determinant(field, method, control)?;
    control.step("roots of the determinant", 0, 1)?;
    Ok(BadParameters { parameters: determinant.roots()?, gram_row, determinant })
}
