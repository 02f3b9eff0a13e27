//! The entry points: each checks its input, reduces to a squarefree modulus and follows a route.

use std::borrow::Cow;

use ff_core::{Error, MemoryNeeds, Refusal, Result};
use poly::{Modulus, Poly, PolyRing, within_pool};
use triangular::Projection;

use crate::bivariate::{entry_len, fold, swap_variables};
use crate::model::{Finish, Model, Shape};
use crate::routes::{fourier, graeffe, interpolation, leverrier, periods, symmetric};
use crate::work::bytes;
use crate::{Estimate, Method, Options};

/// The most coefficients in a result. The sizes that the routes derive from it must fit a `usize`.
const MAX_LEN: usize = if usize::BITS > 32 { u32::MAX as usize } else { 1 << 20 };

/// The copies of the answer that are held beside a route's own memory: the entries as they are
/// reduced and transposed, and the factors of the answer.
const ANSWER_COPIES: u64 = 3;

/// The determinant of the circulant with this first row. Each next row shifts right.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let determinant = circdet::determinant(&[ring.x(), ring.one()])?;
/// assert_eq!(determinant, ring.parse("x^2 - 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If there are no entries, if they are not over one field, or if the work would take more than
/// the default memory budget.
pub fn determinant(entries: &[Poly]) -> Result<Poly> {
    determinant_with(entries, &Options::new())
}

/// [`determinant`] by a chosen route, or under a chosen control.
pub fn determinant_with(entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = ring_of(entries)?;
    options.control.require_memory(determinant_memory(entries, options.method)?.least)?;
    let options = &options.holding(held_bytes(ring, entries.len(), degree_of(entries))?);
    let (n, power) = split_size(ring, entries.len());
    let folded = (power > 1).then(|| fold(ring, entries.iter().cloned(), n));
    let entries = folded.as_deref().unwrap_or(entries);
    let h = ring.monomial(n) - ring.one();
    let root = within_pool(4 * n * entry_len(entries), || {
        follow(&h, entries, shape_of(entries), options)
    })?;
    frobenius_power(&root, power)
}

/// The memory budgets with which [`determinant_with`] works by this `method`.
///
/// ```
/// # use poly::{Control, Field, PolyRing};
/// use circdet::{Method, Options};
///
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let entries: Vec<_> = (0..23).map(|i| ring.monomial(i)).collect();
/// let needs = circdet::determinant_memory(&entries, Method::Auto)?;
/// let within = |bytes| Options::new().with_control(Control::new().with_memory_budget(bytes));
/// assert!(circdet::determinant_with(&entries, &within(needs.least)).is_ok());
/// assert!(circdet::determinant_with(&entries, &within(needs.least - 1)).is_err());
/// # Ok::<(), poly::Error>(())
/// ```
pub fn determinant_memory(entries: &[Poly], method: Method) -> Result<MemoryNeeds> {
    memory_needs(ring_of(entries)?, entries.len(), degree_of(entries), shape_of(entries), method)
}

/// The memory budgets with which [`resultant_with`] works by this `method`.
pub fn resultant_memory(h: &Poly, entries: &[Poly], method: Method) -> Result<MemoryNeeds> {
    let ring = ring_of(entries)?;
    ring.check(h)?;
    let h = h.monic()?;
    let Some(n @ 1..) = h.degree() else { return Ok(MemoryNeeds::new(0)) };
    if is_cyclic(&h) {
        return determinant_memory(&fold(ring, entries.iter().cloned(), n), method);
    }
    // Where a method needs z^n - 1, only the work on a part can tell whether it applies.
    let method = if matches!(method, Method::Graeffe | Method::Fourier | Method::Periods) {
        Method::Auto
    } else {
        method
    };
    let m = degree_of(entries);
    let reduction = MemoryNeeds::new(ring.working_memory(n.max(entries.len())));
    let needs = memory_needs(ring, n, m, Shape::General, method)?.max(reduction);
    Ok(needs.plus(bytes(ring, entries.len()) * (m as u64 + 1)))
}

/// As [`determinant_memory`], for a symmetric circulant of size `n` with entries of degree `m`. It
/// needs no entries, so a job can be refused before they are built.
///
/// ```
/// # use poly::{Field, PolyRing};
/// use circdet::{Method, determinant_memory, symmetric_memory};
///
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let needs = symmetric_memory(&ring, 23, 4, Method::Auto)?;
/// assert_eq!(needs.least, determinant_memory(&vec![ring.monomial(4); 23], Method::Auto)?.least);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// If the method does not apply, or the determinant would have 2^32 coefficients.
pub fn symmetric_memory(
    ring: &PolyRing,
    n: usize,
    m: usize,
    method: Method,
) -> Result<MemoryNeeds> {
    memory_needs(ring, n.max(1), m, Shape::Symmetric, method)
}

/// The time that [`determinant_with`] is expected to take by this `method`, for a circulant of size `n`
/// with entries of degree `m`, when memory is no object.
///
/// ```
/// # use poly::{Field, PolyRing};
/// use circdet::{Method, estimate};
///
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let general = estimate(&ring, 256, 256, Method::Triangular)?;
/// assert!(10.0 * estimate(&ring, 256, 256, Method::Graeffe)?.nanos() < general.nanos());
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// As for [`symmetric_memory`], and if `n` is zero or the coefficients are not a field.
pub fn estimate(ring: &PolyRing, n: usize, m: usize, method: Method) -> Result<Estimate> {
    if n == 0 {
        return Err(Refusal::NoEntries.into());
    }
    ring.base().check_field()?;
    held_bytes(ring, n, m)?;
    let route =
        Model::new(ring, split_size(ring, n).0, m, Shape::Cyclic, method).route(u64::MAX)?;
    Ok(Estimate::new(&route.work, ring.base()))
}

fn memory_needs(
    ring: &PolyRing,
    n: usize,
    m: usize,
    shape: Shape,
    method: Method,
) -> Result<MemoryNeeds> {
    let held = held_bytes(ring, n, m)?;
    let n = if shape == Shape::General { n } else { split_size(ring, n).0 };
    Ok(Model::new(ring, n, m, shape, method).memory_needs()?.plus(held))
}

/// Fails as [`determinant_with`] would for want of memory, on a symmetric circulant of size `n`
/// with entries of degree `m`. It saves building the entries of a job that cannot fit.
pub fn check_memory(ring: &PolyRing, n: usize, m: usize, options: &Options) -> Result<()> {
    options.control.require_memory(symmetric_memory(ring, n, m, options.method)?.least)
}

/// Sylvester's resultant `Res_z(h, A)`, where `entries[i]` is the coefficient of `z^i` in `A`, a
/// polynomial in `T`. For a monic `h` it is the product of `A(z, T)` over the roots of `h`, with
/// their multiplicities. It is zero if `h` is.
///
/// ```
/// # use poly::{Field, PolyRing};
/// // Res_z(z^2 + 1, T - z)
/// let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
/// let resultant = circdet::resultant(&ring.from_integers([1, 0, 1]), &[ring.x(), -ring.one()])?;
/// assert_eq!(resultant.to_string(), "T^2 + 1");
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// As for [`determinant`].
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
    if is_cyclic(h) {
        return determinant_with(&fold(ring, entries.iter().cloned(), degree), options);
    }
    options.control.require_memory(resultant_memory(h, entries, options.method)?.least)?;
    let options = &options.holding(held_bytes(ring, degree, degree_of(entries))?);
    let control = &options.control;
    let columns = swap_variables(ring, entries, len)?;
    let mut factors = Vec::new();
    for (part, multiplicity) in h.squarefree_decomposition_with(control)? {
        let modulus = Modulus::new(&part)?;
        let reduced = columns
            .iter()
            .map(|column| control.check().and_then(|()| modulus.reduce(column)))
            .collect::<Result<Vec<_>>>()?;
        let reduced = swap_variables(ring, &reduced, modulus.degree())?;
        factors.push(follow(&part, &reduced, Shape::General, options)?.pow(multiplicity as u64)?);
    }
    ring.product_with(&factors, control)
}

pub(crate) fn ring_of(entries: &[Poly]) -> Result<&PolyRing> {
    let ring = entries.first().ok_or(Refusal::NoEntries)?.ring();
    entries.iter().try_for_each(|entry| ring.check(entry))?;
    ring.base().check_field().map(|()| ring)
}

fn is_cyclic(h: &Poly) -> bool {
    h.len() > 1 && *h == h.ring().monomial(h.len() - 1) - h.ring().one()
}

fn degree_of(entries: &[Poly]) -> usize {
    entry_len(entries).saturating_sub(1)
}

fn shape_of(entries: &[Poly]) -> Shape {
    if symmetric::is_symmetric(entries) { Shape::Symmetric } else { Shape::Cyclic }
}

/// The bytes that every route holds, if the answer is not too long.
pub(crate) fn held_bytes(ring: &PolyRing, n: usize, m: usize) -> Result<u64> {
    let len = n.saturating_mul(m.max(1));
    if len >= MAX_LEN {
        return Err(Error::Limit { what: "the degree of the determinant", limit: MAX_LEN as u64 });
    }
    Ok(ANSWER_COPIES * bytes(ring, len))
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

/// The resultant with a squarefree `h`, for as many entries as its degree.
fn follow(h: &Poly, entries: &[Poly], shape: Shape, options: &Options) -> Result<Poly> {
    let ring = entries[0].ring();
    let control = &options.control;
    let Some(m) = entry_len(entries).checked_sub(1) else { return Ok(ring.zero()) };
    let route = Model::new(ring, entries.len(), m, shape, options.method)
        .route(control.available_memory())?;
    let mut h = Cow::Borrowed(h);
    let mut entries = Cow::Borrowed(entries);
    for &k in &route.graeffe_steps {
        entries = graeffe::step(&entries, k, control)?.into();
        h = Cow::Owned(ring.monomial(entries.len()) - ring.one());
    }
    match route.finish {
        _ if entry_len(&entries) == 0 => Ok(ring.zero()),
        Finish::Entry => Ok(entries[0].clone()),
        Finish::Constants => {
            ring.constant(&h.resultant_with(&swap_variables(ring, &entries, 1)?[0], control)?)
        }
        Finish::Fourier(degree) => fourier::determinant(&entries, degree, control),
        Finish::GraeffeByValues => graeffe::determinant_by_values(entries, control),
        Finish::Periods(plan) => periods::determinant(&entries, plan, control),
        Finish::Interpolation => interpolation::resultant_with_monic(&h, &entries, control),
        Finish::Triangular(projection) => leverrier::resultant(&h, &entries, projection, control),
        Finish::Symmetric => {
            let at_one = entries.iter().fold(ring.zero(), |sum, entry| sum + entry);
            if at_one.is_zero() {
                return Ok(at_one);
            }
            let (h, half) = symmetric::halve(&entries, control)?;
            Ok(leverrier::resultant(&h, &half, Projection::Blocked, control)?.square() * at_one)
        }
    }
}
