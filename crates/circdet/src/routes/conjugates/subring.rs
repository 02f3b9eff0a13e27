//! Products of elements that a group fixes, modulo `z^d - 1` and the sum of all powers of `z`.
//!
//! Such an element has one coefficient for each orbit, of which that of `z^0` can be made zero. So the
//! subring has a rank `r` that can be far below `d`, and the cheapest [`Way`] to a product depends on both.

use std::sync::OnceLock;

use ff_core::{Control, Error, Result, SplitMix64};
use poly::{Matrix, Poly, PolyRing, map_all};

use super::orbits::{Orbits, times};
use super::rows::Rows;
use crate::bivariate::{cyclic_product, entry_len};

/// The words up to which a substitution is done sooner than the other ways are weighed.
const SHORT_WORDS: usize = 32;
/// The elements that are tried as a generator.
const GENERATOR_TRIALS: usize = 3;
/// The nanoseconds that the matrices of a generator take in any case.
const GENERATOR_NANOS: f64 = 1e4;
/// Those that a product of two orbits takes beside its arithmetic.
const PAIR_NANOS: f64 = 100.0;

/// A sum of coefficients, each with its exponent and whether it is subtracted.
pub(super) type Form = Vec<(usize, bool)>;

/// What is wanted of a product.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// Its coefficients on the orbits of a group that fixes it.
    Element(&'a Orbits),
    /// One row, with the value of this form.
    Value(&'a Form),
}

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
        let pair = PAIR_NANOS + ring.product_nanos(len.div_ceil(2));
        let by_orbits = (Self::Orbits, (rank * outputs) as f64 * pair);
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

    /// The product `a(z) b(z^g)`.
    fn product(&self, a: &Rows, b: &Rows, g: usize, wanted: Wanted) -> Result<Rows> {
        self.control.check()?;
        let Orbits { of, leaders } = self.orbits;
        let d = of.len();
        // The row of `b` for each exponent of its conjugate.
        let mut conjugate = vec![0; d];
        let images =
            std::iter::successors(Some(0), |&e| Some(if e + g < d { e + g } else { e + g - d }));
        images.zip(of).for_each(|(image, &orbit)| conjugate[image] = orbit);
        let len = a.len + b.len - 1;
        let outputs =
            if let Wanted::Element(orbits) = wanted { orbits.leaders.len() - 1 } else { 1 };
        let is_short = self.ring.base().layout().words(d * len) <= SHORT_WORDS;
        let way = if is_short {
            Way::Substitution
        } else {
            Way::cheapest(self.ring, [d, self.rank()], outputs, len).0
        };
        let generator =
            (way == Way::Generator).then(|| self.generator.get_or_init(|| self.find_generator()));
        if way == Way::Substitution || matches!(generator, Some(Err(_))) {
            let [a, b] = [(a, of), (b, &conjugate)]
                .map(|(x, rows)| x.gathered(rows.iter().copied(), len).packed);
            return Ok(self.taken(&Rows { packed: (a * b).folded(d * len), len }, wanted));
        }

        let [a, b] = [a, b].map(|factor| {
            let first = factor.row(0);
            (0..leaders.len()).map(|i| factor.row(i) - &first).collect::<Vec<_>>()
        });
        let (mut rows, forms) = match wanted {
            Wanted::Element(orbits) => (vec![self.ring.zero()], coordinates(orbits)),
            Wanted::Value(form) => (Vec::new(), vec![form.clone()]),
        };
        rows.extend(if let Some(Ok(generator)) = generator {
            let b: Vec<_> = leaders.iter().map(|&e| b[conjugate[e]].clone()).collect();
            self.by_generator(generator, [&a, &b], &forms)?
        } else {
            let b: Vec<_> = conjugate.iter().map(|&row| &b[row]).collect();
            map_all(&forms, self.rank() * outputs * len, |form| self.by_orbits(&a, &b, form))?
        });
        Ok(Rows::new(self.ring, &rows))
    }

    /// From a `product` with a row for each exponent.
    fn taken(&self, product: &Rows, wanted: Wanted) -> Rows {
        match wanted {
            Wanted::Element(orbits) => {
                product.gathered(orbits.leaders.iter().copied(), product.len)
            }
            Wanted::Value(form) => {
                let mut sum = self.ring.zero();
                form.iter().for_each(|&(e, is_negative)| {
                    accumulate(&mut sum, &product.row(e), is_negative)
                });
                Rows { packed: sum, len: product.len }
            }
        }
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

    /// The product of the `a(z^(g^i))` for `i < count`, which is at least two.
    pub(super) fn orbit_product(
        &self,
        a: &Rows,
        [g, count]: [usize; 2],
        wanted: Wanted,
    ) -> Result<Rows> {
        let own = Wanted::Element(self.orbits);
        let half = if count < 4 { a } else { &self.orbit_product(a, [g, count / 2], own)? };
        self.control.step("products of conjugates", count / 2 * self.orders[0], self.orders[1])?;
        let first = if count % 2 == 1 { &self.product(a, half, g, own)? } else { half };
        let leap = (0..count.div_ceil(2)).fold(1, |x, _| times(x, g, self.orbits.of.len()));
        self.product(first, half, leap, wanted)
    }
}
