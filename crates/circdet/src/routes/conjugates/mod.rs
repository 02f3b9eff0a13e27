//! The route through the conjugates `A(z^g, T)`, which takes only sums and products.
//!
//! The determinant is the product, over the divisors `d` of `n`, of the norm of `A` modulo the `d`-th
//! cyclotomic polynomial. That norm is the product of the conjugates for all units `g` modulo `d`. It is
//! built up through a chain of subgroups of prime index, each by doubling, and modulo `z^d - 1`.
//!
//! The cost is up to `M(n^2 m)`, for a prime `n` that is twice a prime plus one, and far less where the
//! indices are small. There is no set-up, no division and no lift, which suits small sizes and packed
//! coefficients.

mod formulas;
mod orbits;
mod rows;
mod subring;

use ff_core::integers::prime_divisors;
use ff_core::{Control, Result};
use poly::{Poly, PolyRing};

pub(crate) use self::formulas::MAX_FORMULA;
use self::orbits::Orbits;
use self::rows::Rows;
use self::subring::{Form, Subring, Wanted, Way};
use crate::factors::prime_factors;
use crate::work::{Term, Work, bytes, working_bytes};

/// The entries that are held beside a product, in copies of it.
const COPIES: u64 = 3;
/// What a product costs beside its arithmetic, in entries; and the packed rows that cost as much as one.
const PRODUCT_ENTRIES: usize = 4;
const PACKED_ENTRIES: usize = 3;

fn divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |&d| n.is_multiple_of(d))
}

/// The index of each subgroup of the units modulo `d`. Large ones come first, while the entries are short.
fn indices(d: usize) -> Vec<usize> {
    let mut indices =
        prime_factors(prime_divisors(d).into_iter().fold(d, |count, k| count / k * (k - 1)));
    indices.reverse();
    indices
}

pub(crate) fn work(ring: &PolyRing, n: usize, m: usize) -> Work {
    let [mut products, mut entries] = [0.0; 2];
    let mut longest = n * m + 1;
    for d in divisors(n) {
        let mut size = 1;
        let mut count = |factors: usize, rank: usize, outputs: usize| {
            let len = factors * m + 1;
            let (way, nanos) = Way::cheapest(ring, [d, rank], outputs, len);
            products += nanos;
            let rows = if way == Way::Substitution { 0 } else { d + rank * outputs };
            entries += (PRODUCT_ENTRIES + d / PACKED_ENTRIES + rows) as f64;
            // There may be no generator.
            longest = longest.max(if way == Way::Orbits { len } else { 2 * d * len });
        };
        let indices = indices(d);
        for (i, &k) in indices.iter().enumerate() {
            let orbits = (d - 1).div_ceil(size);
            let outputs = if i + 1 == indices.len() { 1 } else { orbits.div_ceil(k) };
            count(k * size, orbits, outputs);
            for whole in (0..k.ilog2()).map(|shift| k >> shift) {
                let (half, is_odd) = (whole / 2, whole % 2 == 1);
                let factors = [(half > 1).then_some(half), is_odd.then_some(half + 1)];
                factors.into_iter().flatten().for_each(|j| count(j * size, orbits, orbits));
            }
            size *= k;
        }
        products += ring.product_nanos(d * m / 2 + 1);
        entries += (n / PACKED_ENTRIES) as f64;
    }
    Work {
        amounts: vec![(Term::ConjugateProducts, products), (Term::ConjugateEntries, entries)],
        bytes: working_bytes(ring, longest) + COPIES * bytes(ring, longest),
    }
}

/// The value at the primitive roots of unity, for an element that has only one. The product of the
/// `1 - z^(d/k)` over the primes `k` of `d` vanishes at all other roots, and has the constant term one.
fn value_form(d: usize) -> Form {
    let mut form = vec![(0, false)];
    for k in prime_divisors(d) {
        form.extend(
            form.clone().into_iter().map(|(e, is_negative)| ((e + d / k) % d, !is_negative)),
        );
    }
    form
}

/// The remainder by `z^d - 1`.
fn folded(entries: &Rows, d: usize) -> Rows {
    Rows { packed: entries.packed.folded(d * entries.len), len: entries.len }
}

/// The norm modulo the `d`-th cyclotomic polynomial, for `d > 2`.
fn norm(mut element: Rows, d: usize, control: &Control) -> Result<Poly> {
    let ring = &element.packed.ring().clone();
    let indices = indices(d);
    let form = value_form(d);
    let mut orbits = Orbits { of: (0..d).collect(), leaders: (0..d).collect() };
    let mut orders = [1, indices.iter().product()];
    for k in indices {
        let g = orbits.generator(k);
        let subring = Subring::new(ring, &orbits, orders, control);
        orders[0] *= k;
        if orders[0] == orders[1] {
            element = subring.orbit_product(&element, [g, k], Wanted::Value(&form))?;
        } else {
            let next = orbits.joined(g, k);
            element = subring.orbit_product(&element, [g, k], Wanted::Element(&next))?;
            orbits = next;
        }
    }
    Ok(element.packed)
}

pub(crate) fn determinant(entries: &[Poly], control: &Control) -> Result<Poly> {
    control.check()?;
    if let Some(determinant) = formulas::determinant(entries) {
        return Ok(determinant);
    }
    let n = entries.len();
    let rows = Rows::new(entries[0].ring(), entries);
    // A formula serves all divisors of the largest one that has a formula.
    let small = (1..=MAX_FORMULA).rfind(|&d| n.is_multiple_of(d)).unwrap_or(1);
    let part = folded(&rows, small);
    let part = formulas::determinant(&(0..small).map(|i| part.row(i)).collect::<Vec<_>>());
    let mut product = part.expect("the size has a formula");
    for d in divisors(n).filter(|&d| !small.is_multiple_of(d)) {
        let element = folded(&rows, d);
        product *=
            if d == 2 { element.row(0) - element.row(1) } else { norm(element, d, control)? };
    }
    Ok(product)
}
