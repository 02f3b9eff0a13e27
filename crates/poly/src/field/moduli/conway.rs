//! Conway polynomials, from their definition.
//!
//! Write `f` as the sum of `(-1)^(n-i) a_i x^i`, and order by the digits `a_(n-1), ..., a_0`. Then
//! `C_n` is the least primitive `f` whose root has a root of `C_d` as its norm, for each divisor `d`
//! of `n`. Once those roots are fixed, only `Phi_n(p)` elements have them as norms. For a smooth `n`
//! these are few, and all are tried, as Heath and Loehr do in *New algorithms for generating Conway
//! polynomials over finite fields*. For a prime `n` they are many, and the polynomials are tried in
//! order. The shorter search has up to about `p^(n/2)` steps.

use std::collections::BTreeMap;

use ff_core::integers::{self, Factors, cyclotomic_value, prime_divisors};
use ff_core::{BigUint, Control, Error, Refusal, Result};

use super::sparse;
use crate::{Extension, Poly, PolyRing};

/// The most candidates in a search, times the words of an element. It takes up to a minute.
const LARGEST_WORK: u64 = 1 << 21;
/// The elements that one polynomial counts as, since it needs a test for irreducibility.
const POLYNOMIAL_COST: u8 = 4;
/// A search in order is given up after this many times the largest work.
const PATIENCE: usize = 16;
/// The candidates between two reports.
const REPORT_STEP: usize = 1 << 10;

#[derive(Clone, Copy)]
enum Route {
    /// The polynomials in order, until one is compatible.
    Polynomials,
    /// All this many compatible elements.
    Elements(usize),
}

fn too_many(degree: usize, count: &BigUint) -> Error {
    let log = count.bits() - 1;
    let reason = format!(
        "the Conway polynomial of degree {degree} needs a search of about 2^{log} candidates"
    );
    Error::BeyondReach { reason }
}

impl Route {
    fn new(p: &BigUint, n: usize) -> Result<Self> {
        let words = p.bits().saturating_mul(n as u64).div_ceil(u64::BITS.into());
        let affordable = BigUint::from(LARGEST_WORK / words);
        let elements = cyclotomic_value(p, n);
        // For a power of r, each compatible polynomial has r of the elements as roots.
        let roots = if let [prime] = prime_divisors(n)[..] { prime } else { 1 };
        let polynomials = p.pow(n as u32 - 1) * roots * POLYNOMIAL_COST / &elements;
        match usize::try_from(&elements) {
            Ok(count) if n > 1 && elements <= polynomials && elements <= affordable => {
                Ok(Self::Elements(count))
            }
            _ if polynomials <= affordable => Ok(Self::Polynomials),
            _ => Err(too_many(n, &polynomials.min(elements))),
        }
    }
}

/// `f` with the signs of Parker's order, or back.
fn alternated(f: &Poly) -> Poly {
    let flip =
        |(i, c): (usize, ff_core::Element)| if (f.len() - i).is_multiple_of(2) { -c } else { c };
    f.ring().collect(f.coefficients().into_iter().enumerate().map(flip))
}

/// The search for one degree, once those of its proper divisors are known.
struct Search<'a> {
    ring: &'a PolyRing,
    degree: usize,
    group: Factors,
    known: &'a BTreeMap<usize, Poly>,
    control: &'a Control,
}

impl Search<'_> {
    fn units(&self, degree: usize) -> BigUint {
        self.ring.base().order().pow(degree as u32) - 1u8
    }

    fn maximal_subfields(&self) -> Vec<usize> {
        prime_divisors(self.degree).iter().map(|prime| self.degree / prime).collect()
    }

    /// The norm of `a` from the subfield of degree `from` to that of degree `to`.
    fn norm(&self, field: &Extension, a: &Poly, from: usize, to: usize) -> Result<Poly> {
        field.modulus().pow_with(a, &(self.units(from) / self.units(to)), self.control)
    }

    fn accepts(&self, modulus: &Poly) -> Result<bool> {
        let field = match Extension::with_control(modulus, self.control) {
            Err(Error::Reducible) => return Ok(false),
            field => field?,
        };
        let x = self.ring.x();
        for d in self.maximal_subfields() {
            let norm = field.element(&self.norm(&field, &x, self.degree, d)?)?;
            if !self.known[&d].evaluate(&norm)?.is_zero() {
                return Ok(false);
            }
        }
        field.generates(&x, &self.group, self.control)
    }

    fn among_polynomials(&self) -> Result<Poly> {
        let ring = self.ring;
        let limit = PATIENCE * LARGEST_WORK as usize;
        for index in 0..limit {
            self.control.step("Conway candidates", index % REPORT_STEP, REPORT_STEP)?;
            let free = ring.numbered(&index.into());
            // The digit a_0 is the norm to the prime field, and so the root of C_1.
            let tail = match self.known.get(&1) {
                Some(linear) => free.shifted(1) - linear.truncated(1),
                None => free,
            };
            let candidate = alternated(&(ring.monomial(self.degree) + tail));
            if self.accepts(&candidate)? {
                return Ok(candidate);
            }
        }
        Err(too_many(self.degree, &limit.into()))
    }

    /// A root of `C_d` for each maximal subfield, such that any two have the same norm to their
    /// common subfield.
    fn compatible_roots(&self, field: &Extension) -> Result<Vec<(usize, Poly)>> {
        let over = PolyRing::new(field.field());
        let mut chosen = Vec::<(usize, Poly)>::new();
        for d in self.maximal_subfields() {
            'roots: for root in over.embed(&self.known[&d])?.roots_with(self.control)? {
                let root = field.residue(&root)?;
                for (other, earlier) in &chosen {
                    let common = d * other / self.degree;
                    if self.norm(field, &root, d, common)?
                        != self.norm(field, earlier, *other, common)?
                    {
                        continue 'roots;
                    }
                }
                chosen.push((d, root));
                break;
            }
        }
        Ok(chosen)
    }

    /// One element with those norms. Its part of each prime-power order comes from the subfield
    /// whose units have the most of that prime.
    fn compatible_element(&self, field: &Extension) -> Result<Poly> {
        let modulus = field.modulus();
        let roots = self.compatible_roots(field)?;
        let mut element = self.ring.one();
        for (prime, exponent) in self.group.iter() {
            let valuation = |d: usize| {
                (1..=exponent).filter(|&e| self.units(d) % prime.pow(e) == BigUint::ZERO).count()
                    as u32
            };
            let Some((d, root)) = roots.iter().max_by_key(|(d, _)| valuation(*d)) else { continue };
            let shared = valuation(*d);
            if shared == 0 {
                continue;
            }
            let sylow = prime.pow(exponent);
            let inverse =
                (self.group.value() / &sylow).modinv(&sylow).ok_or(Error::NotInvertible)?;
            let mut part = modulus.pow_with(
                root,
                &(self.units(*d) / prime.pow(shared) * inverse),
                self.control,
            )?;
            if shared < exponent {
                let prime = usize::try_from(prime).expect("such a prime divides the degree");
                part = field.radical(&part, prime, exponent - shared, self.control)?;
            }
            element = modulus.mul(&element, &part)?;
        }
        Ok(element)
    }

    fn among_elements(&self, count: usize) -> Result<Poly> {
        let control = self.control;
        let field = sparse::search(self.ring, self.degree, Some(&self.group), control)?;
        let modulus = field.modulus();
        let unit_norms =
            modulus.pow_with(&self.ring.x(), &(self.group.value() / count), control)?;
        let step = modulus.multiplier(&unit_norms)?;
        let mut element = self.compatible_element(&field)?;
        // Any candidate comes before this.
        let mut least = self.ring.monomial(self.degree + 1);
        let mut least_trace = self.ring.base().order().clone();
        for tried in 0..count {
            if tried.is_multiple_of(REPORT_STEP) {
                control.step("Conway candidates", tried, count)?;
            }
            element = step.mul(&element)?;
            // The trace is the leading digit, and far cheaper than the others.
            let trace = field.trace(&element)?.index();
            if trace > least_trace {
                continue;
            }
            let digits = alternated(&field.minimal_polynomial_with(&element, control)?);
            if digits.len() > self.degree
                && digits.cmp_indices(&least).is_lt()
                && field.generates(&element, &self.group, control)?
            {
                least = digits;
                least_trace = trace;
            }
        }
        Ok(alternated(&least))
    }
}

/// The Conway polynomial of the last of `routes`, which has one for each divisor, ascending.
fn by_routes(ring: &PolyRing, routes: &[(usize, Route)], control: &Control) -> Result<Poly> {
    let mut known = BTreeMap::new();
    let mut last = ring.one();
    for &(degree, route) in routes {
        let group = integers::factor_power_minus_one(ring.base().order(), degree, control)?;
        let search = Search { ring, degree, group, known: &known, control };
        last = match route {
            Route::Polynomials => search.among_polynomials()?,
            Route::Elements(count) => search.among_elements(count)?,
        };
        known.insert(degree, last.clone());
    }
    Ok(last)
}

pub(super) fn search(ring: &PolyRing, degree: usize, control: &Control) -> Result<Extension> {
    let p = ring.base().order();
    if ring.base().presentation().is_some() {
        return Err(Refusal::NotPrimeField.into());
    }
    // Every refusal comes before any search, and that of a huge degree before p^n is computed.
    integers::check_power_minus_one(p, degree)?;
    let divisors = (1..=degree).filter(|&d| degree.is_multiple_of(d));
    let routes: Result<Vec<_>> = divisors.map(|d| Ok((d, Route::new(p, d)?))).collect();
    let routes = routes?;
    integers::factor_power_minus_one(p, degree, control)?;
    Extension::verified(&by_routes(ring, &routes, control)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    #[test]
    fn both_routes_find_the_same_polynomial() -> Result<()> {
        let control = Control::new();
        for (p, n) in [(2u8, 12), (2, 9), (2, 10), (3, 6), (3, 8), (5, 4), (7, 6), (17, 4), (19, 3)]
        {
            let ring = PolyRing::new(&Field::prime(p)?);
            let divisors = (1..=n).filter(|d| n % d == 0);
            let in_order: Vec<_> = divisors.clone().map(|d| (d, Route::Polynomials)).collect();
            let count = |d| usize::try_from(cyclotomic_value(&p.into(), d)).unwrap();
            let route = |d| if d == 1 { Route::Polynomials } else { Route::Elements(count(d)) };
            let exhaustive: Vec<_> = divisors.map(|d| (d, route(d))).collect();
            assert_eq!(
                by_routes(&ring, &in_order, &control)?,
                by_routes(&ring, &exhaustive, &control)?
            );
        }
        Ok(())
    }
}
