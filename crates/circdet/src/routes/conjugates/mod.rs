//! The route through the conjugates `A(z^g, T)`, which takes only sums and products.
//!
//! The determinant is the product, over the divisors `d` of `n`, of the norm of `A` modulo the `d`-th
//! cyclotomic polynomial. That norm is the product of the conjugates for all units `g` modulo `d`. It is
//! built up through a chain of subgroups of prime index, each by doubling, and modulo `z^d - 1`.
//!
//! The cost is up to `M(n^2 m)`, for a prime `n` that is twice a prime plus one, and far less where the
//! indices are small. There is no set-up, no division and no lift, which suits small sizes and packed
//! coefficients.

mod orbits;
mod subring;

use ff_core::integers::prime_divisors;
use ff_core::{Control, Result};
use poly::{Poly, PolyRing};

use self::orbits::Orbits;
use self::subring::{Form, Subring, Way};
use crate::bivariate::fold;
use crate::cyclotomic::basis::prime_factors;
use crate::work::{Term, Work, bytes, working_bytes};

/// The entries that are held beside a product, in copies of it.
const COPIES: u64 = 3;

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
            entries += (d + if way == Way::Substitution { d } else { rank * outputs }) as f64;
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
        entries += n as f64;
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

/// The norm modulo the cyclotomic polynomial of this many `entries`.
fn norm(mut entries: Vec<Poly>, control: &Control) -> Result<Poly> {
    let d = entries.len();
    let ring = &entries[0].ring().clone();
    let first = std::mem::replace(&mut entries[0], ring.zero());
    entries[1..].iter_mut().for_each(|entry| *entry -= &first);
    let indices = indices(d);
    let Some((&last, indices)) = indices.split_last() else {
        return Ok(entries.get(1).map_or(first, |entry| -entry));
    };
    let mut orbits = Orbits { of: (0..d).collect(), leaders: (0..d).collect() };
    let mut orders = [1, indices.iter().product::<usize>() * last];
    for &k in indices {
        let g = orbits.generator(k);
        let next = orbits.joined(g, k);
        let subring = Subring::new(ring, &orbits, orders, control);
        entries =
            subring.orbit_product(&entries, [g, k], &|x, y, h| subring.element(x, y, h, &next))?;
        orbits = next;
        orders[0] *= k;
    }
    let subring = Subring::new(ring, &orbits, orders, control);
    let value = |x: &[Poly], y: &[Poly], h| subring.product(x, y, h, &[value_form(d)]);
    Ok(subring.orbit_product(&entries, [orbits.generator(last), last], &value)?.swap_remove(0))
}

pub(crate) fn determinant(entries: &[Poly], control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let mut norms = divisors(entries.len())
        .map(|d| norm(fold(ring, entries.iter().cloned(), d, None)?, control));
    let first = norms.next().expect("one is a divisor");
    norms.fold(first, |product, norm| Ok(product? * norm?))
}
