//! Products of elements that a group fixes, modulo `z^d - 1` and the sum of all powers of `z`.
//!
//! Such an element has one coefficient for each orbit, of which that of `z^0` is made zero. So the subring
//! has a rank `r` that can be far below `d`, and the cheapest [`Way`] to a product depends on both.

use std::sync::OnceLock;

use ff_core::{Control, Error, Result, SplitMix64};
use poly::{Matrix, Poly, PolyRing, map_all};

use super::orbits::{Orbits, times};
use crate::bivariate::{cyclic_product, entry_len};

/// The elements that are tried as a generator.
const GENERATOR_TRIALS: usize = 3;
/// The nanoseconds that the matrices of a generator take in any case.
const GENERATOR_NANOS: f64 = 1e4;

/// A sum of coefficients, each with its exponent and whether it is subtracted.
pub(super) type Form = Vec<(usize, bool)>;

/// Takes two factors `x` and `y` and an exponent `h` to what is wanted of `x(z) y(z^h)`.
type Finish<'a> = &'a dyn Fn(&[Poly], &[Poly], usize) -> Result<Vec<Poly>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    /// Each wanted coefficient is a sum of `r` products in `T`.
    Orbits,
    /// One Kronecker substitution, with `d` powers of `z`.
    Substitution,
    /// One with `r` powers of an element that generates the subring, between changes of basis.
    Generator,
}

impl Way {
    /// The cheapest, with its nanoseconds, for so many `outputs` of `len` coefficients in `T`.
    pub(super) fn cheapest(
        ring: &PolyRing,
        [d, rank]: [usize; 2],
        outputs: usize,
        len: usize,
    ) -> (Self, f64) {
        let by_orbits =
            (Self::Orbits, (rank * outputs) as f64 * ring.product_nanos(len.div_ceil(2)));
        let by_substitution = (Self::Substitution, ring.product_nanos(d * len));
        let cheaper = |a: (Self, f64), b: (Self, f64)| if a.1 < b.1 { a } else { b };
        let plain = cheaper(by_orbits, by_substitution);
        // A smaller field may have too few elements to tell the roots apart.
        if plain.1 < GENERATOR_NANOS || 2 * rank >= d || *ring.base().order() < rank.into() {
            return plain;
        }
        let terms = rank as f64 * ((rank + 2 * outputs) as f64 * len as f64 + (rank * rank) as f64);
        let tables = GENERATOR_NANOS + 2.0 * rank as f64 * ring.product_nanos(d);
        let nanos = tables + ring.product_nanos(rank * len) + terms * ring.multiply_add_nanos();
        cheaper((Self::Generator, nanos), plain)
    }
}

/// The powers of an element that generates a subring of rank `r`.
struct Generator {
    /// The first `2r - 1`, as polynomials in `z`.
    powers: Vec<Poly>,
    /// From the coefficients on the orbits to those on the first `r` powers.
    to_powers: Matrix,
}

/// The matrix with the values of one of the `forms` in each row, and a column for each of the `polys`.
fn values(ring: &PolyRing, forms: &[Form], polys: &[Poly]) -> Result<Matrix> {
    let value = |form: &Form, poly: &Poly| {
        let term = |&(e, is_negative): &(usize, bool)| {
            if is_negative { -poly.coefficient(e) } else { poly.coefficient(e) }
        };
        form.iter().map(term).fold(ring.base().zero(), |sum, term| sum + term)
    };
    let row = |form| polys.iter().map(|poly| value(form, poly)).collect::<Vec<_>>();
    Matrix::from_elements(ring, &forms.iter().map(row).collect::<Vec<_>>())
}

/// The forms that give the coefficients on all `orbits` but the first.
fn coordinates(orbits: &Orbits) -> Vec<Form> {
    orbits.leaders[1..].iter().map(|&e| vec![(e, false), (0, true)]).collect()
}

fn accumulate(sum: &mut Poly, term: &Poly, is_negative: bool) {
    if is_negative { *sum -= term } else { *sum += term }
}

pub(super) struct Subring<'a> {
    ring: &'a PolyRing,
    orbits: &'a Orbits,
    /// The orders of the group, and of the group of all units.
    orders: [usize; 2],
    control: &'a Control,
    generator: OnceLock<Result<Generator>>,
}

impl<'a> Subring<'a> {
    pub(super) fn new(
        ring: &'a PolyRing,
        orbits: &'a Orbits,
        orders: [usize; 2],
        control: &'a Control,
    ) -> Self {
        Self { ring, orbits, orders, control, generator: OnceLock::new() }
    }

    fn rank(&self) -> usize {
        self.orbits.leaders.len() - 1
    }

    fn find_generator(&self) -> Result<Generator> {
        let Self { ring, orbits, .. } = *self;
        let mut source = SplitMix64::new(0);
        for _ in 0..GENERATOR_TRIALS {
            let weights = ring.sample(orbits.leaders.len(), &mut source);
            let element: Vec<_> =
                orbits.of.iter().map(|&orbit| weights.coefficient(orbit)).collect();
            let element = ring.from_elements(&element)?;
            let next = |power: &Poly| Some((power * &element).folded(orbits.of.len()));
            let powers: Vec<_> =
                std::iter::successors(Some(ring.one()), next).take(2 * self.rank() - 1).collect();
            if let Ok(to_powers) =
                values(ring, &coordinates(orbits), &powers[..self.rank()])?.inverse(self.control)
            {
                return Ok(Generator { powers, to_powers });
            }
        }
        Err(Error::NotInvertible)
    }

    /// The values of some `forms` on `a(z) b(z^g)`.
    pub(super) fn product(
        &self,
        a: &[Poly],
        b: &[Poly],
        g: usize,
        forms: &[Form],
    ) -> Result<Vec<Poly>> {
        self.control.check()?;
        let of = &self.orbits.of;
        let d = of.len();
        let mut conjugate = vec![&b[0]; d];
        (0..d).for_each(|e| conjugate[times(e, g, d)] = &b[of[e]]);
        let len = (entry_len(a) + entry_len(b)).max(2) - 1;
        let (way, _) = Way::cheapest(self.ring, [d, self.rank()], forms.len(), len);
        if way == Way::Orbits {
            return map_all(forms, self.rank() * forms.len() * len, |form| {
                self.by_orbits(a, &conjugate, form)
            });
        }
        if way == Way::Generator
            && let Ok(generator) = self.generator.get_or_init(|| self.find_generator())
        {
            let b: Vec<_> = self.orbits.leaders.iter().map(|&e| conjugate[e].clone()).collect();
            return self.by_generator(generator, [a, &b], forms);
        }
        let product =
            cyclic_product(&of.iter().map(|&i| &a[i]).collect::<Vec<_>>(), &conjugate, None);
        let value = |form: &Form| {
            let mut sum = self.ring.zero();
            form.iter()
                .for_each(|&(e, is_negative)| accumulate(&mut sum, &product[e], is_negative));
            sum
        };
        Ok(forms.iter().map(value).collect())
    }

    /// `b` has a coefficient for each exponent.
    fn by_orbits(&self, a: &[Poly], b: &[&Poly], form: &Form) -> Result<Poly> {
        let d = b.len();
        let mut partners = vec![self.ring.zero(); self.rank()];
        for (e, &orbit) in self.orbits.of.iter().enumerate().skip(1) {
            for &(target, is_negative) in form {
                accumulate(&mut partners[orbit - 1], b[(target + d - e) % d], is_negative);
            }
        }
        let mut terms = a[1..].iter().zip(partners);
        terms.try_fold(self.ring.zero(), |sum, (x, y)| self.control.check().map(|()| x * y + sum))
    }

    fn by_generator(
        &self,
        generator: &Generator,
        factors: [&[Poly]; 2],
        forms: &[Form],
    ) -> Result<Vec<Poly>> {
        let apply = |map: &Matrix, rows: &[Poly]| {
            let rows = Matrix::from_rows(self.ring, rows, entry_len(rows).max(1))?;
            Ok::<Vec<_>, Error>(map.mul_with(&rows, self.control)?.rows().collect())
        };
        // With so many more zeros, nothing wraps around.
        let on_powers = |factor: &[Poly]| {
            let mut rows = apply(&generator.to_powers, &factor[1..])?;
            rows.resize(generator.powers.len(), self.ring.zero());
            Ok::<_, Error>(rows)
        };
        let product = cyclic_product(&on_powers(factors[0])?, &on_powers(factors[1])?, None);
        apply(&values(self.ring, forms, &generator.powers)?, &product)
    }

    /// The product `a(z) b(z^g)`, if it is fixed by a group with these `orbits`.
    pub(super) fn element(
        &self,
        a: &[Poly],
        b: &[Poly],
        g: usize,
        orbits: &Orbits,
    ) -> Result<Vec<Poly>> {
        let forms = coordinates(orbits);
        Ok([self.ring.zero()].into_iter().chain(self.product(a, b, g, &forms)?).collect())
    }

    /// Gives `finish` the last two factors of the product of the `a(z^(g^i))` for `i < count`. That is at
    /// least two.
    pub(super) fn orbit_product(
        &self,
        a: &[Poly],
        [g, count]: [usize; 2],
        finish: Finish,
    ) -> Result<Vec<Poly>> {
        let own = |x: &[Poly], y: &[Poly], h| self.element(x, y, h, self.orbits);
        let half = if count < 4 { a } else { &self.orbit_product(a, [g, count / 2], &own)? };
        self.control.step("products of conjugates", count / 2 * self.orders[0], self.orders[1])?;
        let first = if count % 2 == 1 { &own(a, half, g)? } else { half };
        let leap = (0..count.div_ceil(2)).fold(1, |x, _| times(x, g, self.orbits.of.len()));
        finish(first, half, leap)
    }
}
