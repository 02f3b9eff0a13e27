//! The cleared Gram circulant of the elements `1 / (x - t)`, and its determinant `D(T)`.
//!
//! With `x_k` the conjugates of `x`, entry `k` is `f(T)^2` times the sum of `1 / ((T - x_i)(T - x_(i+k)))`.
//! Partial fractions make that `f(T)` times a polynomial whose value at `x` is `f'(x) / (x - x_k)` plus
//! the same for `x_(-k)`. These are products of all differences `x - x_j` but one, so two sweeps give
//! the whole row in `O(n)` modular products and `O(n^2)` coefficients of memory.

use ff_core::{Control, Element, MemoryNeeds};
use poly::{Extension, Modulus, Poly};

use crate::Result;
use crate::basis::memory::matrix;

/// The row has `n` entries of degree `2n`, and the two sweeps and the differences are as large
/// again as one and a half of it. All are counted in `n` by `n` matrices.
const ROW_MATRICES: u64 = 2;
const SWEEP_MATRICES: u64 = 3;

/// The parameters `t` for which `1 / (x - t)` is not normal, with the data that show it. See
/// [`bad_parameters`] for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
///
/// ```
/// let field = normalbasis::Extension::parse("7", "x^3 + 2")?;
/// let row = normalbasis::gram_row(&field, &normalbasis::Control::new())?;
/// assert_eq!(row[0].to_string(), "3*T^4 + 2*T");
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If `control` cancels the work, or its budget is too small.
pub fn gram_row(field: &Extension, control: &Control) -> Result<Vec<Poly>> {
    let modulus = field.modulus();
    let n = field.degree();
    let ring = field.ring().with_variable("T");
    control.require_memory(row_memory(modulus))?;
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
        _ => control
            .check()
            .and_then(|()| f.try_mul(&modulus.reduce(&(without(k) + without(n - k)))?)),
    };
    let mut row = poly::map_all(0..=n / 2, usize::MAX, entry)?;
    for k in (1..n.div_ceil(2)).rev() {
        row.push(row[k].clone());
    }
    Ok(row)
}

fn row_memory(modulus: &Modulus) -> u64 {
    let sweeps = (ROW_MATRICES + SWEEP_MATRICES) * matrix(modulus) + modulus.working_memory();
    sweeps.max(modulus.conjugates_memory(modulus.degree()))
}

/// The bytes of the Gram row, and also of its determinant.
fn result_memory(modulus: &Modulus) -> u64 {
    ROW_MATRICES * matrix(modulus)
}

/// What [`gram_determinant`] needs.
pub(super) fn determinant_memory(
    modulus: &Modulus,
    method: circdet::Method,
) -> Result<MemoryNeeds> {
    let n = modulus.degree();
    let determinant = circdet::symmetric_memory(modulus.ring(), n, 2 * n - 2, method)?;
    Ok(determinant.plus(result_memory(modulus)).max(MemoryNeeds::new(row_memory(modulus))))
}

/// The Gram row and its determinant.
pub(super) fn gram_determinant(
    field: &Extension,
    method: circdet::Method,
    control: &Control,
) -> Result<(Vec<Poly>, Poly)> {
    let row = gram_row(field, control)?;
    let control = control.holding(result_memory(field.modulus()));
    let options = circdet::Options::new().with_method(method).with_control(control);
    let determinant = circdet::determinant_with(&row, &options)?;
    Ok((row, determinant))
}

/// What [`bad_parameters_with`] needs.
pub(crate) fn memory(modulus: &Modulus, method: circdet::Method) -> Result<MemoryNeeds> {
    let n = modulus.degree();
    let roots = modulus.ring().working_memory(n.saturating_mul(2 * n)) + 2 * result_memory(modulus);
    Ok(determinant_memory(modulus, method)?.max(MemoryNeeds::new(roots)))
}

/// All `t` in the base field for which `1 / (x - t)` is not normal. There are at most `n (n - 1)`.
///
/// ```
/// let field = normalbasis::Extension::parse("7", "x^3 + 2")?;
/// let bad = normalbasis::bad_parameters(&field)?;
/// assert_eq!(bad.determinant.to_string(), "4*T^6");
/// assert_eq!(bad.parameters, [field.ring().base().zero()]);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If the work would take more than the default memory budget.
pub fn bad_parameters(field: &Extension) -> Result<BadParameters> {
    bad_parameters_with(field, circdet::Method::Auto, &Control::new())
}

/// [`bad_parameters`] with a chosen route for the determinant, under `control`.
pub fn bad_parameters_with(
    field: &Extension,
    method: circdet::Method,
    control: &Control,
) -> Result<BadParameters> {
    control.require_memory(memory(field.modulus(), method)?.least)?;
    let (gram_row, determinant) = gram_determinant(field, method, control)?;
    control.step("roots of the determinant", 0, 1)?;
    Ok(BadParameters { parameters: determinant.roots_with(control)?, gram_row, determinant })
}
