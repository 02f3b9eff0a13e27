//! Trinomials `x^n + a x^k + b` that are reducible without a test, for odd `q`.
//!
//! Some degrees have no irreducible trinomial, and a search would test thousands in vain. Three facts
//! spare most of those tests.
//!
//! By Stickelberger's theorem, the discriminant of an irreducible polynomial is a square exactly if
//! `n` is odd. Swan gives that of a trinomial (*Factorization of polynomials over finite fields*):
//! with `d = gcd(n, k)`, `N = n/d` and `K = k/d`, it is
//!
//! ```text
//! (-1)^(n(n-1)/2) b^(k-1) (n^N b^(N-K) - (-1)^N (n-k)^(N-K) k^K a^N)^d.
//! ```
//!
//! If `f` is reducible, so are `f(cx)` and `x^n f(c/x)`, which are trinomials again. And so is
//! `f(x^e)`, so where `d > 1` a trinomial of lower degree is tried first.

use std::collections::HashSet;

use ff_core::{Control, Element, Result};

use crate::{Frobenius, Modulus, Poly};

/// The `c` for which the relatives of a reducible trinomial are kept. A search meets no others twice.
const SCALES: usize = 6;

/// The terms `a x^k + b` below `x^n`.
#[derive(PartialEq, Eq, Hash)]
struct Tail {
    k: usize,
    a: Element,
    b: Element,
}

impl Tail {
    fn of(tail: &Poly) -> Option<Self> {
        let (k, b) = (tail.degree()?, tail.coefficient(0));
        let is_trinomial = tail.weight() == 2 && !b.is_zero();
        (is_trinomial && tail.base().order().bit(0)).then(|| Self {
            k,
            a: tail.leading_coefficient(),
            b,
        })
    }

    /// The divisors of both exponents, ascending.
    fn common_divisors(&self, n: usize) -> impl Iterator<Item = usize> {
        (1..=self.k).filter(move |&e| self.k.is_multiple_of(e) && n.is_multiple_of(e))
    }

    /// The tail of `g`, where the trinomial is `g(x^e)`.
    fn deflated(&self, e: usize) -> Self {
        Self { k: self.k / e, a: self.a.clone(), b: self.b.clone() }
    }

    /// Whether the discriminant allows the trinomial of degree `n` to be irreducible.
    fn passes_stickelberger(&self, n: usize) -> bool {
        let field = self.a.ring();
        let character = self.discriminant(n).pow((field.order() - 1u8) >> 1);
        character == field.integer(if n.is_multiple_of(2) { -1 } else { 1 })
    }

    fn discriminant(&self, n: usize) -> Element {
        let Self { k, a, b } = self;
        let power = |base: usize, exponent: usize| a.ring().integer(base).pow(exponent);
        let sign = |exponent: usize| a.ring().integer(-1).pow(exponent);
        let d = self.common_divisors(n).last().unwrap_or(1);
        let (big_n, big_k) = (n / d, k / d);
        let outer = power(n, big_n) * b.pow(big_n - big_k);
        let inner = sign(big_n) * power(n - k, big_n - big_k) * power(*k, big_k) * a.pow(big_n);
        // n(n - 1)/2 has the parity of the floor of n/2.
        sign(n / 2) * b.pow(k - 1) * (outer - inner).pow(d)
    }
}

/// What is known of the trinomials of one degree.
pub(super) struct Sieve {
    degree: usize,
    reducible: HashSet<Tail>,
}

impl Sieve {
    pub(super) fn new(degree: usize) -> Self {
        Self { degree, reducible: HashSet::new() }
    }

    /// Whether `x^n + tail` is surely reducible.
    pub(super) fn excludes(&mut self, poly: &Poly, control: &Control) -> Result<bool> {
        let Some(tail) = Tail::of(poly) else { return Ok(false) };
        if self.reducible.contains(&tail) {
            return Ok(true);
        }
        let (ring, n) = (poly.ring(), self.degree);
        let mut d = 1;
        for e in tail.common_divisors(n) {
            if !tail.deflated(e).passes_stickelberger(n / e) {
                return Ok(true);
            }
            d = e;
        }
        if d == 1 {
            return Ok(false);
        }
        let lower = ring.constant(&tail.a)?.shifted(tail.k / d) + ring.constant(&tail.b)?;
        let lower = Modulus::new(&(ring.monomial(n / d) + lower))?;
        let is_reducible = !Frobenius::new(&lower)?.is_irreducible(control)?;
        if is_reducible {
            self.learn(poly);
        }
        Ok(is_reducible)
    }

    /// Takes note that `x^n + tail` is reducible.
    pub(super) fn learn(&mut self, tail: &Poly) {
        let Some(Tail { k, a, b }) = Tail::of(tail) else { return };
        let n = self.degree;
        for c in (1..=SCALES).map_while(|index| a.ring().element(index).ok()) {
            // The coefficients of c^n f(x/c), and of its reciprocal.
            let (a, b) = (&a * c.pow(n - k), &b * c.pow(n));
            let inverse = b.inverse().expect("b and c are not zero");
            self.reducible.insert(Tail { k: n - k, a: &a * &inverse, b: inverse });
            self.reducible.insert(Tail { k, a, b });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{PolyRing, parse};

    #[test]
    fn only_reducible_trinomials_are_excluded() {
        for (p, moduli) in [("3", &[][..]), ("5", &[]), ("7", &[]), ("3", &["i^2 + 1"])] {
            let ring = PolyRing::new(&parse::field(p, moduli).unwrap());
            let q = u8::try_from(ring.base().order()).unwrap();
            let (mut reducible, mut excluded) = (0, 0);
            for n in 2..=12 {
                let mut sieve = Sieve::new(n);
                let pairs = (1..q).flat_map(|a| (1..q).map(move |b| [a, b]));
                for (k, [a, b]) in pairs.flat_map(|pair| (1..n).map(move |k| (k, pair))) {
                    let constant = |index| ring.from_indices([index]).unwrap();
                    let tail = constant(a).shifted(k) + constant(b);
                    let excludes = sieve.excludes(&tail, &Control::new()).unwrap();
                    if (ring.monomial(n) + &tail).is_irreducible().unwrap() {
                        assert!(!excludes, "x^{n} + {tail}");
                        continue;
                    }
                    reducible += 1;
                    excluded += usize::from(excludes);
                    sieve.learn(&tail);
                }
            }
            assert!(4 * excluded > 3 * reducible, "{excluded} of {reducible}");
        }
    }
}
