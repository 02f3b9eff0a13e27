//! The route through the conjugates `A(z^g, T)`, which takes only sums and products.
//!
//! The determinant is the product, over the divisors `d` of `n`, of the norm of `A` modulo the `d`-th
//! cyclotomic polynomial. That norm is the product of the conjugates for all units `g` modulo `d`. It is
//! built up through a chain of subgroups of prime index, each by doubling, and modulo `z^d - 1`.
//!
//! What a subgroup fixes has one coefficient for each of its *orbits* on the exponents. Subtracting a
//! multiple of the sum of all powers makes that of `z^0` zero. With few orbits, a product is a few sums of
//! products in `T`. Otherwise it is one Kronecker substitution. The cost is about `M(n^2 m)` for a prime
//! `n`, with no set-up, no division and no lift, which suits small sizes and packed coefficients.

use ff_core::integers::prime_divisors;
use ff_core::{Control, Result};
use poly::{Poly, PolyRing, map_all};

use crate::bivariate::{cyclic_product, entry_len, fold};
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

/// The two ways to a product of `len` coefficients in `T` modulo `z^d - 1`: by so many `pairs` of orbits,
/// and by substitution.
fn product_nanos(ring: &PolyRing, d: usize, len: usize, pairs: usize) -> [f64; 2] {
    [pairs as f64 * ring.product_nanos(len.div_ceil(2)), ring.product_nanos(d * len)]
}

pub(crate) fn work(ring: &PolyRing, n: usize, m: usize) -> Work {
    let [mut products, mut entries] = [0.0; 2];
    let mut most_bytes = 0;
    for d in divisors(n) {
        let mut size = 1;
        let mut count = |factors: usize, pairs: usize| {
            let len = factors * m + 1;
            let [by_orbits, by_substitution] = product_nanos(ring, d, len, pairs);
            products += by_orbits.min(by_substitution);
            entries += (d + if by_orbits < by_substitution { pairs } else { d }) as f64;
            let longest = if by_orbits < by_substitution { len } else { 2 * d * len };
            most_bytes =
                most_bytes.max(working_bytes(ring, longest) + COPIES * bytes(ring, longest));
        };
        let indices = indices(d);
        for (i, &k) in indices.iter().enumerate() {
            let orbits = (d - 1).div_ceil(size);
            let outputs = if i + 1 == indices.len() { 1 } else { orbits.div_ceil(k) };
            count(k * size, orbits * outputs);
            for whole in (0..k.ilog2()).map(|shift| k >> shift) {
                let (half, is_odd) = (whole / 2, whole % 2 == 1);
                let factors = [(half > 1).then_some(half), is_odd.then_some(half + 1)];
                factors.into_iter().flatten().for_each(|j| count(j * size, orbits * orbits));
            }
            size *= k;
        }
        products += ring.product_nanos(d * m / 2 + 1);
        entries += n as f64;
    }
    Work {
        amounts: vec![(Term::ConjugateProducts, products), (Term::ConjugateEntries, entries)],
        bytes: most_bytes + working_bytes(ring, n * m + 1),
    }
}

/// The orbits of a group of units on the exponents modulo `d`. Orbit 0 is that of the exponent 0.
struct Orbits {
    /// The orbit of each exponent.
    of: Vec<usize>,
    /// An exponent of each orbit.
    leaders: Vec<usize>,
}

fn times(a: usize, b: usize, d: usize) -> usize {
    (a as u64 * b as u64 % d as u64) as usize
}

impl Orbits {
    /// Those of the group with one more generator `g`, whose `k`-th power it has.
    fn joined(&self, g: usize, k: usize) -> Self {
        let d = self.of.len();
        let mut merged = vec![usize::MAX; self.leaders.len()];
        let mut leaders = Vec::new();
        for (orbit, &leader) in self.leaders.iter().enumerate() {
            if merged[orbit] == usize::MAX {
                let images = std::iter::successors(Some(leader), |&e| Some(times(e, g, d)));
                images.take(k).for_each(|e| merged[self.of[e]] = leaders.len());
                leaders.push(leader);
            }
        }
        Self { of: self.of.iter().map(|&orbit| merged[orbit]).collect(), leaders }
    }

    /// A unit outside the group whose `k`-th power is in it.
    fn generator(&self, k: usize) -> usize {
        let d = self.of.len();
        let is_member = |g: usize| self.of[g] == self.of[1];
        let is_fit = |&g: &usize| !is_member(g) && is_member((1..k).fold(g, |x, _| times(x, g, d)));
        (2..d).find(is_fit).expect("the prime divides the index of the group")
    }
}

/// A sum of coefficients, each with its exponent and whether it is subtracted.
type Form = Vec<(usize, bool)>;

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

/// Elements that a group fixes, each as its coefficient on each orbit.
struct Subring<'a> {
    ring: &'a PolyRing,
    orbits: &'a Orbits,
    control: &'a Control,
}

impl Subring<'_> {
    /// The values of some `forms` on `a(z) b(z^g)`.
    fn product(&self, a: &[Poly], b: &[Poly], g: usize, forms: &[Form]) -> Result<Vec<Poly>> {
        self.control.check()?;
        let Orbits { of, leaders } = self.orbits;
        let d = of.len();
        let mut conjugate = vec![&b[0]; d];
        (0..d).for_each(|e| conjugate[times(e, g, d)] = &b[of[e]]);
        let accumulate = |sum: &mut Poly, term: &Poly, is_negative| {
            if is_negative { *sum -= term } else { *sum += term }
        };

        let len = (entry_len(a) + entry_len(b)).max(2) - 1;
        let pairs = (leaders.len() - 1) * forms.len();
        let [by_orbits, by_substitution] = product_nanos(self.ring, d, len, pairs);
        if by_substitution <= by_orbits {
            let product =
                cyclic_product(&of.iter().map(|&i| &a[i]).collect::<Vec<_>>(), &conjugate, None);
            let value = |form: &Form| {
                let mut sum = self.ring.zero();
                form.iter()
                    .for_each(|&(e, is_negative)| accumulate(&mut sum, &product[e], is_negative));
                sum
            };
            return Ok(forms.iter().map(value).collect());
        }
        map_all(forms, pairs * len, |form| {
            let mut partners = vec![self.ring.zero(); leaders.len()];
            for (e, &orbit) in of.iter().enumerate().skip(1) {
                for &(target, is_negative) in form {
                    accumulate(&mut partners[orbit], conjugate[(target + d - e) % d], is_negative);
                }
            }
            let mut terms = a.iter().zip(partners).skip(1);
            terms.try_fold(self.ring.zero(), |sum, (x, y)| {
                self.control.check().map(|()| sum + x * y)
            })
        })
    }

    /// The product `a(z) b(z^g)`, if it is fixed by a group with these `orbits`.
    fn element(&self, a: &[Poly], b: &[Poly], g: usize, orbits: &Orbits) -> Result<Vec<Poly>> {
        let forms: Vec<_> =
            orbits.leaders[1..].iter().map(|&e| vec![(e, false), (0, true)]).collect();
        Ok([self.ring.zero()].into_iter().chain(self.product(a, b, g, &forms)?).collect())
    }

    /// Gives `finish` two factors `x` and `y`, and an `h` for which `x(z) y(z^h)` is the product of the
    /// `a(z^(g^i))` for `i < count`. That is at least two.
    fn orbit_product(
        &self,
        a: &[Poly],
        [g, count]: [usize; 2],
        finish: &dyn Fn(&[Poly], &[Poly], usize) -> Result<Vec<Poly>>,
    ) -> Result<Vec<Poly>> {
        let own = |x: &[Poly], y: &[Poly], h| self.element(x, y, h, self.orbits);
        let half = if count < 4 { a } else { &self.orbit_product(a, [g, count / 2], &own)? };
        let first = if count % 2 == 1 { &own(a, half, g)? } else { half };
        let leap = (0..count.div_ceil(2)).fold(1, |x, _| times(x, g, self.orbits.of.len()));
        finish(first, half, leap)
    }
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
    for (done, &k) in indices.iter().enumerate() {
        control.step("products of conjugates", done, indices.len() + 1)?;
        let g = orbits.generator(k);
        let next = orbits.joined(g, k);
        let subring = Subring { ring, orbits: &orbits, control };
        entries =
            subring.orbit_product(&entries, [g, k], &|x, y, h| subring.element(x, y, h, &next))?;
        orbits = next;
    }
    let subring = Subring { ring, orbits: &orbits, control };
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
