//! The roots of `x^n - c`, and the factors of `x^n - 1` and `x^n + 1`.
//!
//! The units of `F_q` are a cyclic group, so one power tells whether `x^n - c` has roots, and then they
//! are those of a binomial whose degree divides `q - 1`.
//!
//! `x^n - 1` is the product of the cyclotomic polynomials of the orders `d` that divide `n`. The factors
//! of each have one degree, the order of `q` modulo `d`, so no search for degrees is needed. And modulo
//! `x^d - 1` the `q`-th power only permutes the coefficients, so a trace costs no product.

use ff_core::integers::{multiplicative_orbit, prime_divisors};
use ff_core::{BigUint, Element, FieldElement, Result, Ring, SplitMix64};
use num_integer::Integer;

use crate::{Poly, PolyRing};

impl Poly {
    /// `c`, if this monic polynomial is `x^n - c` with `n >= 1` and `c` not zero.
    pub(super) fn binomial_constant(&self) -> Option<Element> {
        let is_term = |i: usize| self.layout().get(self.words(), i).iter().any(|&word| word != 0);
        let is_binomial = self.len() > 1 && is_term(0) && !(1..self.len() - 1).any(is_term);
        is_binomial.then(|| -self.coefficient(0))
    }
}

/// The degree `d`, a divisor of `q - 1`, and the constant of the binomial that has the roots of `x^n - c`.
/// It has `d` of them. `None` if there are no roots.
pub(super) fn split_part(n: usize, c: &Element) -> Option<(usize, Element)> {
    let units = c.ring().order() - 1u8;
    let d = units.gcd(&n.into());
    let cofactor = units / &d;
    // The order of c divides the cofactor, to which n / d is prime.
    let exponent = (BigUint::from(n) / &d).modinv(&cofactor).unwrap_or_default();
    c.pow(cofactor).is_one().then(|| (usize::try_from(d).unwrap_or(n), c.pow(exponent)))
}

/// The powers of an element of this `order`, which divides `q - 1`.
pub(super) fn roots_of_unity(field: &Ring, order: usize) -> Result<Vec<Element>> {
    if order <= 2 {
        return Ok([field.one(), -field.one()].into_iter().take(order).collect());
    } else if field.presentation().is_some()
        && (field.characteristic() - 1u8).is_multiple_of(&order.into())
    {
        return roots_of_unity(field.prime_ring(), order)?
            .iter()
            .map(|root| field.embed(root))
            .collect();
    }
    let cofactor = (field.order() - 1u8) / order;
    let primes = prime_divisors(order);
    let mut source = SplitMix64::new(0);
    let root = loop {
        let root = field.sample(&mut source).pow(&cofactor);
        if !root.is_zero() && primes.iter().all(|prime| !root.pow(order / prime).is_one()) {
            break root;
        }
    };
    Ok(std::iter::successors(Some(field.one()), |power| Some(power * &root)).take(order).collect())
}

/// The cyclotomic polynomial of an order that is prime to `q`.
pub(super) struct Cyclotomic {
    pub poly: Poly,
    /// That of each irreducible factor.
    pub degree: usize,
    order: usize,
}

impl Cyclotomic {
    /// Those that multiply to a squarefree `x^n - c`, if `c` is 1 or -1.
    pub(super) fn factors_of(poly: &Poly) -> Option<Result<Vec<Self>>> {
        let c = poly.binomial_constant()?;
        let n = poly.len() - 1;
        let period = if c.is_one() { n } else { 2 * n };
        let is_order =
            |d: &usize| period.is_multiple_of(*d) && (c.is_one() || !n.is_multiple_of(*d));
        c.square()
            .is_one()
            .then(|| (1..=period).filter(is_order).map(|d| Self::new(poly.ring(), d)).collect())
    }

    fn new(ring: &PolyRing, order: usize) -> Result<Self> {
        Ok(Self {
            poly: ring.cyclotomic(order)?,
            degree: multiplicative_orbit(1 % order, ring.base().order(), order).count(),
            order,
        })
    }

    /// A new polynomial whose coefficients are equal along each orbit. It is its own `q`-th power.
    pub(super) fn trace(&self, source: &mut SplitMix64) -> Poly {
        let field = self.poly.base();
        let mut words = field.layout().zeros(self.order);
        let mut is_set = vec![false; self.order];
        for start in 0..self.order {
            if !is_set[start] {
                let value = field.sample(source);
                for i in multiplicative_orbit(start, field.order(), self.order) {
                    is_set[i] = true;
                    field.layout().set(&mut words, i, value.words());
                }
            }
        }
        self.poly.ring().from_words(words)
    }
}
