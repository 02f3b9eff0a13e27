//! The entry points: each checks its input, reduces to a squarefree modulus and follows a route.

use std::borrow::Cow;

use ff_core::{Error, Result};
use poly::{Modulus, Poly, PolyRing, within_pool};
use triangular::Projection;

use crate::bivariate::{entry_len, fold, swap_variables};
use crate::model::choice::{Model, Shape, Step};
use crate::routes::{fourier, graeffe, interpolation, leverrier, symmetric};
use crate::{Method, Options};

/// The most coefficients in a result.
const MAX_LEN: usize = u32::MAX as usize;

/// The determinant of the circulant with this first row, over a field. Each next row shifts right.
pub fn determinant(entries: &[Poly]) -> Result<Poly> {
    determinant_with(entries, &Options::new())
}

/// [`determinant`] by a chosen route, or under a chosen control.
pub fn determinant_with(entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = ring_of(entries)?;
    check_answer(ring, entries.len(), entry_len(entries).saturating_sub(1), options)?;
    let (n, power) = split_size(ring, entries.len());
    let folded = (power > 1).then(|| fold(ring, entries.iter().cloned(), n));
    let entries = folded.as_deref().unwrap_or(entries);
    let root =
        within_pool(4 * n * entry_len(entries), || squarefree_determinant(entries, options))?;
    frobenius_power(&root, power)
}

/// Fails as [`determinant_with`] would for want of memory, on a symmetric circulant of size `n`
/// with entries of degree `m`. It saves building the entries of a job that cannot fit.
pub fn check_memory(ring: &PolyRing, n: usize, m: usize, options: &Options) -> Result<()> {
    check_answer(ring, n, m, options)?;
    let n = split_size(ring, n.max(1)).0;
    Model::new(ring, n * m, Shape::Symmetric, options).route(n, m).map(drop)
}

/// Sylvester's resultant `Res_z(h, A)`, where `entries[i]` is the coefficient of `z^i` in `A`, a
/// polynomial in `T`. For a monic `h` it is the product of `A(z, T)` over the roots of `h`, with
/// their multiplicities. It is zero if `h` is.
pub fn resultant(h: &Poly, entries: &[Poly]) -> Result<Poly> {
    resultant_with(h, entries, &Options::new())
}

/// [`resultant`] by a chosen route, or under a chosen control.
pub fn resultant_with(h: &Poly, entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = ring_of(entries)?;
    ring.check(h)?;
    if h.is_zero() {
        return Ok(ring.zero());
    } else if !h.is_monic() {
        let degree_in_z = entries.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0);
        let scale = h.leading_coefficient().pow(degree_in_z);
        return resultant_with(&h.monic()?, entries, options)?.scaled(&scale);
    }
    let degree = h.len() - 1;
    let len = entry_len(entries);
    if degree > 0 && *h == ring.monomial(degree) - ring.one() {
        return determinant_with(&fold(ring, entries.iter().cloned(), degree), options);
    }
    check_answer(ring, degree, len.saturating_sub(1), options)?;
    let columns = swap_variables(ring, entries, len)?;
    let mut factors = Vec::new();
    for (part, multiplicity) in h.squarefree_decomposition()? {
        let modulus = Modulus::new(&part)?;
        let reduced =
            columns.iter().map(|column| modulus.reduce(column)).collect::<Result<Vec<_>>>()?;
        let reduced = swap_variables(ring, &reduced, modulus.degree())?;
        factors.push(follow(&part, &reduced, Shape::General, options)?.pow(multiplicity as u64)?);
    }
    ring.product(&factors)
}

fn ring_of(entries: &[Poly]) -> Result<&PolyRing> {
    let ring = entries.first().ok_or(Error::InvalidArgument("there are no entries"))?.ring();
    entries.iter().try_for_each(|entry| ring.check(entry))?;
    if ring.base().is_field() { Ok(ring) } else { Err(Error::NotAField) }
}

fn check_answer(ring: &PolyRing, n: usize, m: usize, options: &Options) -> Result<()> {
    let len = n.saturating_mul(m.max(1));
    if len >= MAX_LEN {
        return Err(Error::Limit { what: "the degree of the determinant", limit: MAX_LEN as u64 });
    }
    options.control.require_memory(8 * ring.base().layout().words(len) as u64)
}

/// `n = r * p^c` as `(r, p^c)`.
fn split_size(ring: &PolyRing, n: usize) -> (usize, usize) {
    let p = usize::try_from(ring.base().characteristic()).unwrap_or(usize::MAX);
    let mut r = n;
    while r.is_multiple_of(p) {
        r /= p;
    }
    (r, n / r)
}

/// The power by a power of `p`, which acts on each term alone.
fn frobenius_power(poly: &Poly, power: usize) -> Result<Poly> {
    if power == 1 || poly.base().absolute_degree() == 1 {
        return Ok(poly.inflated(power));
    }
    Ok(poly.map_coefficients(poly.ring(), |c| Ok(c.pow(power)))?.inflated(power))
}

fn squarefree_determinant(entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = entries[0].ring();
    let shape = if symmetric::is_symmetric(entries) { Shape::Symmetric } else { Shape::Cyclic };
    follow(&(ring.monomial(entries.len()) - ring.one()), entries, shape, options)
}

/// The resultant with a squarefree `h`, for as many entries as its degree.
fn follow(h: &Poly, entries: &[Poly], shape: Shape, options: &Options) -> Result<Poly> {
    let ring = entries[0].ring();
    let n = entries.len();
    let control = &options.control;
    let Some(m) = entry_len(entries).checked_sub(1) else { return Ok(ring.zero()) };
    if options.method == Method::Auto && (m == 0 || n == 1) {
        return if m > 0 {
            Ok(entries[0].clone())
        } else {
            ring.constant(&h.resultant(&swap_variables(ring, entries, 1)?[0])?)
        };
    }
    let mut steps = Model::new(ring, n * m, shape, options).route(n, m)?.steps;
    let mut h = Cow::Borrowed(h);
    let mut entries = Cow::Borrowed(entries);
    while let Some(&Step::Graeffe(k)) = steps.last() {
        entries = graeffe::step(&entries, k, control)?.into();
        h = Cow::Owned(ring.monomial(entries.len()) - ring.one());
        steps.pop();
    }
    match steps[0] {
        _ if entry_len(&entries) == 0 => Ok(ring.zero()),
        Step::Entry | Step::Graeffe(_) => Ok(entries[0].clone()),
        Step::Fourier(degree) => fourier::determinant(&entries, degree, control),
        Step::Interpolation => interpolation::resultant(&h, &entries, control),
        Step::Triangular(projection) => leverrier::resultant(&h, &entries, projection, control),
        Step::Symmetric => {
            let at_one = entries.iter().fold(ring.zero(), |sum, entry| sum + entry);
            if at_one.is_zero() {
                return Ok(at_one);
            }
            let (h, half) = symmetric::halve(&entries)?;
            Ok(leverrier::resultant(&h, &half, Projection::Blocked, control)?.square() * at_one)
        }
    }
}
