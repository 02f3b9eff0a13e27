//! The work over a field: each call checks its input, reduces to a squarefree modulus and follows a route.

use std::borrow::Cow;

use ff_core::{Control, Element, Error, MemoryNeeds, Refusal, Result};
use poly::{Modulus, Poly, PolyRing, within_pool};

use crate::bivariate::{Flat, entry_len, fold, swap_variables};
use crate::model::{Finish, General, Model, Route, Shape};
use crate::radical::{Twist, rescaled};
use crate::routes::{conjugates, fourier, graeffe, interpolation, leverrier, periods, symmetric};
use crate::work::bytes;
use crate::{Estimate, Method, Options, radical};

/// The most coefficients in a result. The sizes that the routes derive from it must fit a `usize`.
const MAX_LEN: usize = if usize::BITS > 32 { u32::MAX as usize } else { 1 << 20 };

/// The copies of the answer that are held beside a route's own memory: the entries as they are
/// reduced and transposed, and the factors of the answer.
const ANSWER_COPIES: u64 = 3;

/// The work that is claimed for the flat ring of a tower. It always pays, so that the estimates of memory
/// and the work itself meet the same ring.
const FLAT_PRODUCTS: usize = 1 << 24;

/// The determinant over a field.
pub(crate) fn determinant(entries: &[Poly], options: &Options) -> Result<Poly> {
    binomial_resultant(ring_of(entries)?, entries, None, options)
}

/// The resultant of `n` entries with `z^n - c`, for a unit `c`. No `twist` stands for `c = 1`.
fn binomial_resultant(
    ring: &PolyRing,
    entries: &[Poly],
    twist: Option<&Element>,
    options: &Options,
) -> Result<Poly> {
    let m = degree_of(entries);
    let held = held_bytes(ring, entries.len(), m)?;
    let (n, power) = split_size(ring, entries.len());
    // z^(n p^k) - c is a power of z^n - c^(1 / p^k).
    let twist = twist.map(|c| radical::root(c, power)).transpose()?;
    let shape = shape_of(entries, twist.as_ref(), n);
    let flat = Flat::new(ring, FLAT_PRODUCTS);
    let control = &options.control.holding(held);
    let route =
        Model::new(flat.ring(), n, m, shape, options.method).route(control.available_memory())?;
    options.control.require_memory(route.work.bytes.saturating_add(held))?;

    let twist =
        twist.map(|c| Ok::<_, Error>(flat.image(ring.constant(&c)?).coefficient(0))).transpose()?;
    let mut entries = Cow::Borrowed(entries);
    if power > 1 || flat.ring() != ring {
        let images = entries.iter().map(|entry| flat.image(entry.clone()));
        entries = fold(flat.ring(), images, n, twist.as_ref())?.into();
    }
    let root = within_pool(4 * n * (m + 1), || follow(route, entries, twist.as_ref(), control))?;
    frobenius_power(flat.restore(root), power)
}

/// The memory budgets with which [`determinant_with`](crate::determinant_with) works by this `method`.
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
    let ring = ring_of(entries)?;
    let shape = shape_of(entries, None, entries.len());
    memory_needs(ring, entries.len(), degree_of(entries), shape, method)
}

/// The memory budgets with which [`resultant_with`](crate::resultant_with) works by this `method`.
pub fn resultant_memory(h: &Poly, entries: &[Poly], method: Method) -> Result<MemoryNeeds> {
    let ring = ring_of(entries)?;
    ring.check(h)?;
    let h = h.monic()?;
    let Some(n @ 1..) = h.degree() else { return Ok(MemoryNeeds::new(0)) };
    if let Some(twist) = twist_of(&h) {
        let entries = fold(ring, entries.iter().cloned(), n, twist.as_ref())?;
        let (part, power) = split_size(ring, n);
        let twist = twist.map(|c| radical::root(&c, power)).transpose()?;
        let shape = shape_of(&entries, twist.as_ref(), part);
        return memory_needs(ring, n, degree_of(&entries), shape, method);
    }
    // Where a method needs z^n - 1, only the work on a part can tell whether it applies.
    let needs_cyclic = [Method::Graeffe, Method::Fourier, Method::Periods, Method::Conjugates];
    let method = if needs_cyclic.contains(&method) { Method::Auto } else { method };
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

/// The time that [`determinant_with`](crate::determinant_with) is expected to take by this `method`, for a circulant of size `n`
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
    let flat = Flat::new(ring, FLAT_PRODUCTS);
    let model = Model::new(flat.ring(), split_size(ring, n).0, m, Shape::CYCLIC, method);
    let route = model.route(u64::MAX)?;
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
    let flat = Flat::new(ring, FLAT_PRODUCTS);
    Ok(Model::new(flat.ring(), n, m, shape, method).memory_needs()?.plus(held))
}

/// Fails as [`determinant_with`](crate::determinant_with) would for want of memory, on a symmetric circulant of size `n`
/// with entries of degree `m`. It saves building the entries of a job that cannot fit.
pub fn check_memory(ring: &PolyRing, n: usize, m: usize, options: &Options) -> Result<()> {
    options.control.require_memory(symmetric_memory(ring, n, m, options.method)?.least)
}

/// The resultant over a field.
pub(crate) fn resultant(h: &Poly, entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = ring_of(entries)?;
    ring.check(h)?;
    if h.is_zero() {
        return Ok(ring.zero());
    } else if !h.is_monic() {
        let degree_in_z = entries.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0);
        let scale = h.leading_coefficient().pow(degree_in_z);
        return resultant(&h.monic()?, entries, options)?.scaled(&scale);
    }
    let degree = h.len() - 1;
    let len = entry_len(entries);
    if let Some(twist) = twist_of(h) {
        let entries = fold(ring, entries.iter().cloned(), degree, twist.as_ref())?;
        return binomial_resultant(ring, &entries, twist.as_ref(), options);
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
        let model =
            Model::new(ring, reduced.len(), degree_of(&reduced), Shape::General, options.method);
        let finish = model.route(control.available_memory())?.finish;
        factors.push(finish_modulo(&part, &reduced, &finish, control)?.pow(multiplicity as u64)?);
    }
    ring.product_with(&factors, control)
}

pub(crate) fn ring_of(entries: &[Poly]) -> Result<&PolyRing> {
    let ring = entries.first().ok_or(Refusal::NoEntries)?.ring();
    entries.iter().try_for_each(|entry| ring.check(entry))?;
    ring.base().check_field().map(|()| ring)
}

/// For a monic `h = z^n - c` with a unit `c`: that `c`, unless it is one.
fn twist_of(h: &Poly) -> Option<Option<Element>> {
    let c = -h.coefficient(0);
    (h.weight() == 2 && !c.is_zero()).then(|| (!c.is_one()).then_some(c))
}

fn degree_of(entries: &[Poly]) -> usize {
    entry_len(entries).saturating_sub(1)
}

/// Where the work is modulo `z^n - c`.
fn shape_of(entries: &[Poly], twist: Option<&Element>, n: usize) -> Shape {
    match twist {
        Some(c) => Shape::Binomial(Twist::of(c, n)),
        None if symmetric::is_symmetric(entries) => Shape::Symmetric,
        None => Shape::CYCLIC,
    }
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
fn frobenius_power(poly: Poly, power: usize) -> Result<Poly> {
    if power == 1 {
        return Ok(poly);
    } else if poly.base().absolute_degree() == 1 {
        return Ok(poly.inflated(power));
    }
    Ok(poly.map_coefficients(poly.ring(), |c| Ok(c.pow(power)))?.inflated(power))
}

/// The resultant of `n` entries with a squarefree `z^n - c`.
fn follow(
    route: Route,
    mut entries: Cow<[Poly]>,
    twist: Option<&Element>,
    control: &Control,
) -> Result<Poly> {
    let ring = &entries[0].ring().clone();
    for &k in &route.graeffe_steps {
        entries = graeffe::step(&entries, k, twist, control)?.into();
    }
    if entry_len(&entries) == 0 || route.finish == Finish::Entry {
        return Ok(entries.into_owned().swap_remove(0));
    }
    let integer = match route.finish {
        Finish::GraeffeByValues(integer) => integer,
        Finish::Constants | Finish::General(_) => {
            let c = twist.map_or_else(|| Ok(ring.one()), |c| ring.constant(c))?;
            return finish_modulo(
                &(ring.monomial(entries.len()) - c),
                &entries,
                &route.finish,
                control,
            );
        }
        _ => 1,
    };
    if let Some(c) = twist.filter(|&c| *c != ring.base().integer(integer)) {
        entries = rescaled(&entries, c, integer)?.into();
    }
    match route.finish {
        Finish::Fourier(degree) => fourier::determinant(&entries, degree, control),
        Finish::Periods(plans) => periods::determinant(&entries, &plans, control),
        Finish::Conjugates => conjugates::determinant(&entries, control),
        Finish::Halved(general) => symmetric::determinant(&entries, control, |h, half| {
            finish_modulo(h, half, &Finish::General(general), control)
        }),
        _ => graeffe::resultant_by_values(entries, integer, control),
    }
}

/// The resultant with a squarefree `h`, for as many entries as its degree, by a route that takes any.
fn finish_modulo(h: &Poly, entries: &[Poly], finish: &Finish, control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    match *finish {
        _ if entry_len(entries) == 0 => Ok(ring.zero()),
        Finish::General(General::Interpolation) => {
            interpolation::resultant_with_monic(h, entries, control)
        }
        Finish::General(General::Triangular(projection)) => {
            leverrier::resultant(h, entries, projection, control)
        }
        Finish::Constants => {
            ring.constant(&h.resultant_with(&swap_variables(ring, entries, 1)?[0], control)?)
        }
        _ => Ok(entries[0].clone()),
    }
}
