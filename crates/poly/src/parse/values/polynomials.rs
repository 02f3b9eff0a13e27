//! Arithmetic on polynomials, or on their residues, in the shape that text has.
//!
//! Most text is a long sum of terms `c*x^k`. A [`Term`] keeps the power of x apart and a sum grows
//! in place, so such text is read in linear time. So are the coefficients that `Display` writes
//! over a tower: a scalar factor and a low power of a generator take no general product.

use ff_core::{BigInt, BigUint, Error, Result};

use super::arithmetic::Arithmetic;
use crate::parse::limits::{
    Budget, DIVISION_PRODUCTS, INVERSION_PRODUCTS, REDUCTION_PRODUCTS, check_degree,
};
use crate::{Modulus, Poly, PolyRing};

/// A square and a product for each bit of an exponent.
const PRODUCTS_PER_BIT: u64 = 2;
/// The squares on the way to a power add up to twice the last one.
const POWER_PRODUCTS: u64 = 2;

pub(crate) const NO_POLYNOMIAL: Error = Error::InvalidArgument(
    "this is no polynomial: only a constant can divide, unless the division is exact",
);

/// `x^shift * poly`.
#[derive(Clone)]
pub(crate) struct Term {
    shift: usize,
    poly: Poly,
}

impl From<Poly> for Term {
    fn from(poly: Poly) -> Self {
        Self { shift: 0, poly }
    }
}

impl Term {
    /// The degree, which is 0 for zero.
    pub(crate) fn degree(&self) -> usize {
        self.poly.degree().map_or(0, |degree| degree + self.shift)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    /// A clone that is paid for.
    pub(crate) fn copy(&self, budget: &mut Budget) -> Result<Self> {
        budget.allocate(self.poly.base(), self.poly.len())?;
        Ok(Self { shift: self.shift, poly: self.poly.clone() })
    }

    pub(crate) fn expand(self, budget: &mut Budget) -> Result<Poly> {
        if self.shift == 0 {
            return Ok(self.poly);
        }
        budget.allocate(self.poly.base(), self.degree())?;
        Ok(self.poly.shifted(self.shift))
    }
}

#[derive(Clone)]
pub(crate) struct Polynomials {
    pub(crate) ring: PolyRing,
    /// Present if the values are residues.
    pub(crate) modulus: Option<Modulus>,
    /// The generator of each level of the coefficient ring, from the top down, as a constant.
    pub(crate) generators: Vec<Poly>,
}

impl Polynomials {
    pub(crate) fn new(ring: &PolyRing) -> Self {
        // An element of a lower level becomes one of the top when padded with zeros.
        let levels = ring.base().levels();
        let generators =
            levels.map(|(level, _)| ring.from_words(level.generator().words().to_vec())).collect();
        Self { ring: ring.clone(), modulus: None, generators }
    }

    pub(crate) fn x(&self) -> Term {
        Term { shift: 1, poly: self.ring.one() }
    }

    /// Keeps the degree of a residue below that of the modulus.
    fn reduced(&self, term: Term, budget: &mut Budget) -> Result<Term> {
        match &self.modulus {
            Some(modulus) if term.degree() >= modulus.degree() => {
                budget.multiply(self.ring.base(), term.degree(), REDUCTION_PRODUCTS)?;
                Ok(modulus.residue(term.expand(budget)?).into())
            }
            _ => Ok(term),
        }
    }

    fn inverse(&self, a: Term, budget: &mut Budget) -> Result<Term> {
        let base = self.ring.base();
        if a.degree() == 0 {
            budget.multiply(base, 1, INVERSION_PRODUCTS)?;
            return Ok(self.ring.constant(&a.poly.coefficient(0).inverse()?)?.into());
        }
        let modulus = self.modulus.as_ref().ok_or(NO_POLYNOMIAL)?;
        budget.multiply(base, modulus.degree(), INVERSION_PRODUCTS)?;
        Ok(modulus.inverse(&a.expand(budget)?)?.into())
    }

    fn constant_power(&self, a: &Poly, exponent: BigUint, budget: &mut Budget) -> Result<Poly> {
        if a.is_one() {
            return Ok(a.clone());
        }
        let base = self.ring.base();
        let level = base.levels().zip(&self.generators).find(|(_, generator)| *generator == a);
        if let Some(((_, over), _)) = level
            && let Ok(i) = usize::try_from(&exponent)
            && i < over.degree()
        {
            let mut words = base.layout().zeros(1);
            over.base().layout().set(&mut words, i, over.base().one().words());
            return Ok(self.ring.from_words(words));
        }
        budget.multiply(base, 1, PRODUCTS_PER_BIT * exponent.bits())?;
        self.ring.constant(&a.coefficient(0).pow(exponent))
    }

    /// The words of `a` as an element of `Z/m`, if it is one.
    fn as_scalar<'a>(&self, a: &'a Poly) -> Option<&'a [u64]> {
        let layout = self.ring.base().prime_ring().layout();
        let (low, high) = a.words().split_at_checked(layout.width())?;
        // In characteristic 2, the first word holds more than the constant.
        let is_constant = !layout.is_packed() || low == [1];
        (a.len() == 1 && is_constant && high.iter().all(|&word| word == 0)).then_some(low)
    }
}

impl Arithmetic for Polynomials {
    type Value = Term;

    fn negate(&self, a: Term) -> Term {
        Term { poly: -a.poly, ..a }
    }

    fn add(&self, a: Term, b: Term, budget: &mut Budget) -> Result<Term> {
        let mut sum = a.expand(budget)?;
        budget.allocate(self.ring.base(), (b.degree() + 1).saturating_sub(sum.len()))?;
        budget.spend(b.poly.words().len() as u64)?;
        sum.add_shifted(&b.poly, b.shift);
        Ok(sum.into())
    }

    fn mul(&self, mut a: Term, mut b: Term, budget: &mut Budget) -> Result<Term> {
        if a.poly.is_zero() || b.poly.is_zero() {
            return Ok(self.ring.zero().into());
        }
        check_degree((a.degree() + b.degree()) as u64)?;
        if self.as_scalar(&b.poly).is_some() {
            std::mem::swap(&mut a, &mut b);
        }
        let mut poly = b.poly;
        match self.as_scalar(&a.poly) {
            _ if a.poly.is_one() => budget.spend(poly.words().len() as u64)?,
            Some(scalar) => {
                budget.scale(poly.words().len(), scalar.len())?;
                poly.edit_in_place(|base, words| {
                    base.prime_ring().arithmetic().scale(words, scalar);
                });
            }
            None => {
                budget.multiply(self.ring.base(), a.poly.len() + poly.len() - 1, 1)?;
                poly = a.poly.try_mul(&poly)?;
            }
        }
        self.reduced(Term { shift: a.shift + b.shift, poly }, budget)
    }

    fn divide(&self, a: Term, b: Term, budget: &mut Budget) -> Result<Term> {
        if self.modulus.is_some() || b.degree() == 0 {
            let inverse = self.inverse(b, budget)?;
            return self.mul(a, inverse, budget);
        }
        budget.multiply(self.ring.base(), 1, INVERSION_PRODUCTS)?;
        budget.multiply(self.ring.base(), a.degree(), DIVISION_PRODUCTS)?;
        let (quotient, remainder) = a.expand(budget)?.div_rem(&b.expand(budget)?)?;
        if remainder.is_zero() { Ok(quotient.into()) } else { Err(NO_POLYNOMIAL) }
    }

    fn pow(&self, a: Term, exponent: BigInt, budget: &mut Budget) -> Result<Term> {
        let a = if exponent < BigInt::ZERO { self.inverse(a, budget)? } else { a };
        let (_, exponent) = exponent.into_parts();
        if a.degree() == 0 {
            return Ok(self.constant_power(&a.poly, exponent, budget)?.into());
        }
        let base = self.ring.base();
        let small = u64::try_from(&exponent).unwrap_or(u64::MAX);
        let degree = small.saturating_mul(a.degree() as u64);
        if let Some(modulus) = &self.modulus
            && degree >= modulus.degree() as u64
        {
            budget.multiply(base, modulus.degree(), PRODUCTS_PER_BIT * exponent.bits())?;
            return Ok(modulus.pow(&a.expand(budget)?, exponent)?.into());
        }
        check_degree(degree)?;
        let poly = if a.poly.len() == 1 {
            self.constant_power(&a.poly, exponent, budget)?
        } else {
            budget.multiply(base, (a.poly.len() - 1) * small as usize, POWER_PRODUCTS)?;
            a.poly.pow(small)?
        };
        Ok(Term { shift: a.shift * small as usize, poly })
    }
}
