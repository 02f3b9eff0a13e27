//! Irreducible and primitive polynomials with few terms, in the order that `ModulusKind` states.
//!
//! About one candidate in `n` is irreducible, but whole families can fail: no binomial is irreducible
//! unless each prime of `n` divides `q - 1`, and in characteristic 2 no trinomial is if 8 divides `n`.
//! So each family gets a number of tries that does not grow with `q`, and the last is exhaustive.

use ff_core::integers::{Factors, prime_divisors};
use ff_core::{BigUint, Control, Error, Result, SplitMix64};

use super::trinomials::Sieve;
use crate::{Extension, Poly, PolyRing};

/// The values that a coefficient of an ordered trinomial takes.
const SMALL_COEFFICIENTS: usize = 4;
/// The pseudo-random candidates with one number of terms, for each unit of the degree.
const SAMPLES_PER_DEGREE: usize = 4;
/// The largest searches, which take minutes: the degree over `F_2`, and elsewhere the [`work`].
const LARGEST_BINARY_DEGREE: usize = 1 << 15;
const LARGEST_WORK: u128 = 1 << 33;
/// The bits of `q` that count as one word of work, and the products in a test for each `sqrt(n)`.
const BITS_IN_A_WORD: u64 = 20;
const TEST_PRODUCTS: usize = 4;
/// Swan's theorem: a trinomial whose degree this divides has an even number of factors.
const SWAN_DEGREE: usize = 8;

/// About the words that the products of `n` tests for irreducibility pass over.
fn work(q: &BigUint, n: usize) -> u128 {
    let products = (TEST_PRODUCTS * n.isqrt()) as u128 + u128::from(q.bits());
    (n as u128).pow(2).saturating_mul(products * u128::from(q.bits() / BITS_IN_A_WORD + 1))
}

/// Whether some `x^n + b` is irreducible over the field of `q` elements, by Serret's criterion.
pub(super) fn has_irreducible_binomials(q: &BigUint, n: usize) -> bool {
    let four = n.is_multiple_of(4).then_some(4);
    prime_divisors(n).into_iter().chain(four).all(|divisor| q % divisor == BigUint::ONE)
}

struct Search<'a> {
    ring: &'a PolyRing,
    degree: usize,
    /// The group that `x` must generate, if any.
    group: Option<&'a Factors>,
    control: &'a Control,
}

impl Search<'_> {
    /// Whether `sign * b` is an `r`-th power in `F_q` for none of `primes`, which divide `q - 1`.
    fn is_no_power(&self, b: &Poly, sign: i8, mut primes: impl Iterator<Item = BigUint>) -> bool {
        let field = self.ring.base();
        let signed = b.coefficient(0) * field.integer(sign);
        !b.is_zero() && primes.all(|prime| !signed.pow((field.order() - 1u8) / prime).is_one())
    }

    fn divides_units(&self, divisor: &BigUint) -> bool {
        (self.ring.base().order() - 1u8) % divisor == BigUint::ZERO
    }

    /// The norm of a primitive root is primitive.
    fn suits_as_constant(&self, b: &Poly) -> bool {
        let primes = self.group.into_iter().flat_map(Factors::iter).map(|(prime, _)| prime);
        let sign = if self.degree.is_multiple_of(2) { 1 } else { -1 };
        self.is_no_power(b, sign, primes.filter(|prime| self.divides_units(prime)).cloned())
    }

    fn constants(&self) -> impl Iterator<Item = Poly> {
        self.ring.candidates(1u8.into(), 1).filter(|b| self.suits_as_constant(b))
    }

    /// The constant of the first binomial that serves. By Serret's criterion it needs no other test.
    fn binomial(&self) -> Option<Poly> {
        let n = self.degree;
        let primes = || prime_divisors(n).into_iter().map(BigUint::from);
        let exists = (n == 1 || self.group.is_none())
            && has_irreducible_binomials(self.ring.base().order(), n);
        if exists { self.constants().find(|b| self.is_no_power(b, -1, primes())) } else { None }
    }

    /// The first `x^n + tail` that serves.
    fn first(&self, tails: impl Iterator<Item = Poly>) -> Result<Option<Extension>> {
        let x = self.ring.x();
        let mut sieve = Sieve::new(self.degree);
        for (tried, tail) in tails.enumerate() {
            self.control.step("candidate moduli", tried % self.degree, self.degree)?;
            if sieve.excludes(&tail, self.control)? {
                continue;
            }
            let candidate = self.ring.monomial(self.degree) + &tail;
            let field = match Extension::with_control(&candidate, self.control) {
                Err(Error::Reducible) => {
                    sieve.learn(&tail);
                    continue;
                }
                field => field?,
            };
            match self.group {
                Some(group) if !field.generates(&x, group, self.control)? => {}
                _ => return Ok(Some(field)),
            }
        }
        Ok(None)
    }

    /// The ordered trinomials, which over `F_2` are all of them.
    fn trinomials(&self) -> impl Iterator<Item = Poly> {
        let ring = self.ring;
        let n = self.degree;
        let field = ring.base();
        let count = usize::try_from(field.order() - 1u8)
            .map_or(SMALL_COEFFICIENTS, |units| units.min(SMALL_COEFFICIENTS));
        let mut constants = Vec::new();
        for b in self.constants().take(count) {
            if !constants.contains(&b) {
                constants.push(b);
            }
        }
        let swan = !field.order().bit(0) && n.is_multiple_of(SWAN_DEGREE);
        // A polynomial over the prime field splits in an extension whose degree meets its own.
        let splits = self.group.is_none()
            && *field.characteristic() > count.into()
            && prime_divisors(n).iter().any(|&prime| field.absolute_degree().is_multiple_of(prime));
        // Over F_2 the reciprocal of a trinomial serves as well as it does.
        let last = if field.is_gf2() { n / 2 } else { n - 1 };
        let heights = 0..if swan || splits { 0 } else { count };
        heights.flat_map(move |height| {
            let pairs = (0..=height).flat_map(|i| (0..=height).map(move |j| [i, j]));
            let pairs = pairs.filter(|&[i, j]| i.max(j) == height && j < constants.len());
            let terms: Vec<_> = pairs
                .map(|[i, j]| (ring.numbered(&(i + 1).into()), constants[j].clone()))
                .collect();
            (1..=last)
                .flat_map(move |k| terms.iter().map(|(a, b)| a.shifted(k) + b).collect::<Vec<_>>())
        })
    }

    fn binary_pentanomials(&self) -> impl Iterator<Item = Poly> {
        let exponents = (3..self.degree).flat_map(|high| {
            (2..high).flat_map(move |middle| (1..middle).map(move |low| [high, middle, low]))
        });
        let ring = self.ring;
        exponents.map(|terms| terms.iter().fold(ring.one(), |sum, &k| sum + ring.monomial(k)))
    }

    fn sampled(&self) -> impl Iterator<Item = Poly> {
        let ring = self.ring;
        let n = self.degree;
        let mut source = SplitMix64::new(0);
        let weights =
            (2..=n).flat_map(move |weight| std::iter::repeat_n(weight, SAMPLES_PER_DEGREE * n));
        weights.map(move |weight| {
            let mut tail = ring.zero();
            while !self.suits_as_constant(&tail) {
                tail = ring.sample(1, &mut source);
            }
            while tail.weight() < weight {
                let exponent = 1 + (source.next_u64() % (n as u64 - 1)) as usize;
                tail += ring.sample(1, &mut source).shifted(exponent);
            }
            tail
        })
    }

    fn all(&self) -> impl Iterator<Item = Poly> {
        let indices = std::iter::successors(Some(BigUint::ZERO), |index| Some(index + 1u8));
        indices.map(|index| self.ring.numbered(&index))
    }
}

/// The first irreducible polynomial, or the first whose root generates `group`.
pub(super) fn search(
    ring: &PolyRing,
    degree: usize,
    group: Option<&Factors>,
    control: &Control,
) -> Result<Extension> {
    let search = Search { ring, degree, group, control };
    if let Some(constant) = search.binomial() {
        return Extension::verified(&(ring.monomial(degree) + constant));
    }
    let binary = ring.base().is_gf2();
    let is_beyond_reach = if binary {
        degree > LARGEST_BINARY_DEGREE
    } else {
        work(ring.base().order(), degree) > LARGEST_WORK
    };
    if is_beyond_reach {
        let reason = format!("a search would test about {degree} polynomials of degree {degree}");
        return Err(Error::BeyondReach { reason });
    }
    let pentanomials = binary.then(|| search.binary_pentanomials()).into_iter().flatten();
    let tails = search.trinomials().chain(pentanomials).chain(search.sampled()).chain(search.all());
    Ok(search.first(tails)?.expect("the last candidates have no end"))
}
