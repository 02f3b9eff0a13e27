//! Determinants and resultants over `Z/m`, for a composite `m`.
//!
//! They are polynomials in the coefficients, so any lift to the integers has the same answer modulo `m`.
//! But that answer has about `n log m` bits. So modulo `z^n - 1` or `z^n + 1`, each small prime `k` of `n`
//! is first taken off by a Graeffe step over `Z/m`, which needs no division: the product of the
//! `A(y^j z)`, for `y` a root of `1 + y + ... + y^(k-1)`, is a polynomial in `z^k`.

use ff_core::{BigInt, Control, Error, Result};
use poly::{Poly, PolyRing};

use super::Wrap;
use super::images::{Problem, Rows};
use crate::{Method, Options};

/// The primes that take a Graeffe step, which costs about `k^3` products.
const SMALL_PRIMES: [usize; 4] = [2, 3, 5, 7];

/// Whether the first of the `entries` is over `Z/m`, and that is no field.
pub(crate) fn apply_to(entries: &[Poly]) -> bool {
    entries
        .first()
        .map(Poly::base)
        .is_some_and(|base| base.presentation().is_none() && base.check_field().is_err())
}

fn lifted(ring: &PolyRing, entries: &[Poly]) -> Result<Vec<Vec<BigInt>>> {
    let lift = |entry: &Poly| {
        ring.check(entry)?;
        entry.coefficients().iter().map(|c| c.centred()).collect()
    };
    entries.iter().map(lift).collect()
}

fn rows(lifts: &[Vec<BigInt>]) -> Rows<'_> {
    lifts.iter().map(Vec::as_slice).collect()
}

/// From `n` entries modulo `z^n - c` to `n / k` modulo `w^(n/k) - c`.
fn graeffe_step(entries: &[Poly], k: usize, wrap: Wrap, control: &Control) -> Result<Vec<Poly>> {
    let (ring, n) = (entries[0].ring(), entries.len());
    let base = ring.base();
    let (wide, root) = match k {
        2 => (ring.clone(), -base.one()),
        _ => {
            let cyclotomic = base.quotient(&vec![base.one(); k], "y")?;
            (PolyRing::new(&cyclotomic), cyclotomic.generator())
        }
    };
    // With z = T^stride, the product is one of polynomials in T.
    let stride = k * entries.iter().filter_map(Poly::degree).max().unwrap_or(0) + 1;
    let period = stride.saturating_mul(n);
    wide.check_len(period.saturating_mul(2))?;
    control.require_memory(wide.product_memory(period))?;
    let layout = wide.base().layout();
    let conjugate = |j: usize| -> Result<Poly> {
        let mut words = layout.zeros(period);
        for (i, entry) in entries.iter().enumerate() {
            let term = wide.embed(entry)?.scaled(&root.pow(i * j % k))?;
            layout.place(&mut words, i * stride, term.words(), 0..term.len());
        }
        Ok(wide.from_words(words))
    };
    let mut norm = conjugate(0)?;
    for j in 1..k {
        control.step("Graeffe step", j, k)?;
        let product = norm * conjugate(j)?;
        let (low, high) = (product.truncated(period), product.slice(period..product.len()));
        norm = if wrap == Wrap::Cyclic { low + high } else { low - high };
    }
    let entry = |i: usize| {
        let constant = |c: poly::Element| Ok(c.coordinates().swap_remove(0));
        norm.slice(i * stride..(i + 1) * stride).map_coefficients(ring, constant)
    };
    (0..n).step_by(k).map(entry).collect()
}

fn wrapped(n: usize, wrap: Wrap, entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = entries[0].ring();
    let mut folded = vec![ring.zero(); n];
    for (i, entry) in entries.iter().enumerate() {
        let is_negated = wrap == Wrap::Negacyclic && i / n % 2 == 1;
        folded[i % n] =
            if is_negated { folded[i % n].try_sub(entry) } else { folded[i % n].try_add(entry) }?;
    }
    for k in SMALL_PRIMES {
        while options.method == Method::Auto && folded.len().is_multiple_of(k) {
            folded = graeffe_step(&folded, k, wrap, &options.control)?;
        }
    }
    if let [only] = &folded[..] {
        return Ok(only.clone());
    }
    let c = if wrap == Wrap::Cyclic { ring.one() } else { -ring.one() };
    if let Some(value) = by_euclid(&(ring.monomial(folded.len()) - c), &folded, options)? {
        return Ok(value);
    }
    Problem::Wrapped(folded.len(), wrap, rows(&lifted(ring, &folded)?)).over_residues(ring, options)
}

/// The resultant for constant entries, unless a zero divisor stops its remainder sequence.
fn by_euclid(h: &Poly, entries: &[Poly], options: &Options) -> Result<Option<Poly>> {
    if options.method != Method::Auto || h.len() < 2 || entries.iter().any(|entry| entry.len() > 1)
    {
        return Ok(None);
    }
    let ring = entries[0].ring();
    let constants: Vec<_> = entries.iter().map(|entry| entry.coefficient(0)).collect();
    options.control.require_memory(ring.working_memory(h.len().max(entries.len())))?;
    match h.resultant_with(&ring.from_elements(&constants)?, &options.control) {
        Err(Error::NotInvertible) => Ok(None),
        value => ring.constant(&value?).map(Some),
    }
}

/// Each of these is for entries that this module [applies to](apply_to).
pub(crate) fn determinant(entries: &[Poly], options: &Options) -> Result<Poly> {
    wrapped(entries.len(), Wrap::Cyclic, entries, options)
}

pub(crate) fn resultant(h: &Poly, entries: &[Poly], options: &Options) -> Result<Poly> {
    let ring = entries[0].ring();
    let lift = lifted(ring, std::slice::from_ref(h))?.swap_remove(0);
    if let Some(wrap) = Wrap::of(&lift) {
        return wrapped(h.len() - 1, wrap, entries, options);
    }
    match by_euclid(h, entries, options)? {
        Some(value) => Ok(value),
        None => {
            Problem::Resultant(&lift, rows(&lifted(ring, entries)?)).over_residues(ring, options)
        }
    }
}

pub(crate) fn bivariate_resultant(h: &[Poly], a: &[Poly], options: &Options) -> Result<Poly> {
    let ring = a[0].ring();
    let [h, a] = [lifted(ring, h)?, lifted(ring, a)?];
    Problem::Bivariate(super::rows(&h)?, rows(&a)).over_residues(ring, options)
}

pub(crate) fn discriminant(a: &[Poly], options: &Options) -> Result<Poly> {
    let ring = a[0].ring();
    Problem::Discriminant(rows(&lifted(ring, a)?)).over_residues(ring, options)
}
