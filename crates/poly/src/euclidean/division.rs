//! Division with remainder.
//!
//! Read backwards, a quotient is a product of power series, so Barrett's method takes the inverse of
//! the reversed divisor once, and then each block of the quotient costs two products. The second of
//! them is known to cancel at the top, so it may wrap around in a transform of half the length. Short
//! quotients and short divisors use long division.

use std::ops::Range;

use ff_core::raw::Layout;
use ff_core::raw::polynomial::divide;
use ff_core::{Error, Result};

use crate::Poly;
use crate::product::plan::{Operand, Plan, Shape};
use crate::tuning::cutoffs::{OVERHANG, SHORT_DIVISOR_QUOTIENTS};

/// A divisor this many times as long as the quotient pays for an inverse of the full length.
const SHARING_DIVISOR: usize = 4;
/// The block up to which a short divisor does not shorten it.
const LEAST_BLOCK: usize = 64;

/// A divisor `f` of degree `n >= 1`, prepared to give `block` coefficients of a quotient at a time.
pub(crate) struct Barrett {
    degree: usize,
    block: usize,
    /// The high half of a product with `floor(x^(n + block - 1) / f)` is a block of the quotient.
    pub quotient: Plan,
    reciprocal: Operand,
    /// A remainder is known to be short, so its product may wrap around.
    pub remainder: Plan,
    pub minus_divisor: Operand,
}

impl Barrett {
    /// `terms` is the most products that a sum in the remainder's plan will have.
    pub(crate) fn new(divisor: &Poly, block: usize, terms: usize) -> Result<Self> {
        let ring = divisor.ring();
        let degree = divisor.len() - 1;
        let head = divisor.slice(divisor.len().saturating_sub(block)..divisor.len());
        let reciprocal = head.reversed(head.len()).inverse_series(block)?.reversed(block);
        let quotient = Plan::new(ring, Shape::product(block, block).window(block - 1..2 * block));
        let remainder =
            Plan::new(ring, Shape::product(block, degree + 1).terms(terms).remainder(degree));
        Ok(Self {
            degree,
            block,
            reciprocal: quotient.prepare(&reciprocal),
            minus_divisor: remainder.prepare(&-divisor),
            quotient,
            remainder,
        })
    }

    /// Divides at most `n + block` coefficients.
    fn step(&self, dividend: &Poly) -> (Poly, Poly) {
        let top = dividend.slice(self.degree..dividend.len());
        let quotient = self.quotient.multiply_prepared(&top, &self.reciprocal);
        let mut remainder = self.remainder.multiply_prepared(&quotient, &self.minus_divisor);
        self.remainder.add_reduced(&mut remainder, dividend);
        (quotient, remainder)
    }

    /// The remainder. `each` gets every block of the quotient with its position, from the top down.
    fn divide(&self, dividend: &Poly, mut each: impl FnMut(Poly, usize)) -> Poly {
        let blocks = dividend.len().saturating_sub(self.degree).div_ceil(self.block);
        if blocks == 1 {
            let (digits, remainder) = self.step(dividend);
            each(digits, 0);
            return remainder;
        }
        let mut remainder = dividend.slice(blocks * self.block..dividend.len());
        for start in (0..blocks).rev().map(|i| i * self.block) {
            let mut window = dividend.slice(start..start + self.block);
            window.add_shifted(&remainder, self.block);
            let digits;
            (digits, remainder) = self.step(&window);
            each(digits, start);
        }
        remainder
    }

    pub(crate) fn rem(&self, dividend: &Poly) -> Poly {
        self.divide(dividend, |_, _| {})
    }

    pub(crate) fn div_rem(&self, dividend: &Poly) -> (Poly, Poly) {
        let mut quotient = dividend.ring().zero();
        let remainder = self.divide(dividend, |digits, start| {
            if start == 0 && quotient.is_zero() {
                quotient = digits
            } else {
                quotient.add_shifted(&digits, start)
            }
        });
        (quotient, remainder)
    }
}

/// A dividend after long division in place: its remainder, and above that its quotient.
struct Divided {
    layout: Layout,
    words: Vec<u64>,
    quotient: Range<usize>,
}

impl Divided {
    #[inline]
    fn remainder(mut self) -> Vec<u64> {
        self.words.truncate(self.layout.words(self.quotient.start));
        if self.layout.is_packed() {
            self.layout.clear_from(&mut self.words, self.quotient.start);
        }
        self.words
    }
}

impl Poly {
    /// The quotient and the remainder.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(7)?);
    /// let (quotient, remainder) = ring.parse("x^2 + 2")?.div_rem(&ring.parse("x - 1")?)?;
    /// assert_eq!([quotient, remainder], [ring.parse("x + 1")?, ring.parse("3")?]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rings differ, or the leading coefficient of `divisor` is not a unit.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if let Some(flat) = self.flat_with(divisor) {
            self.ring().check(divisor)?;
            let (quotient, remainder) = flat.image(self).div_rem(&flat.image(divisor))?;
            return Ok((flat.restore(&quotient), flat.restore(&remainder)));
        }
        if self.takes_long_division(divisor) {
            self.div_rem_schoolbook(divisor)
        } else {
            self.div_rem_newton(divisor)
        }
    }

    fn takes_long_division(&self, divisor: &Self) -> bool {
        let cutoff = self.ring().cutoffs().newton;
        let quotient_len = (self.len() + 1).saturating_sub(divisor.len());
        let short_divisor =
            divisor.len() < cutoff && quotient_len < cutoff.saturating_mul(SHORT_DIVISOR_QUOTIENTS);
        quotient_len < cutoff || short_divisor
    }

    #[inline]
    fn long_division(&self, divisor: &Self) -> Result<Divided> {
        self.ring().check(divisor)?;
        let mut words = self.words().to_vec();
        if self.len() >= divisor.len() && !divisor.is_zero() {
            divide(self.base(), &mut words, divisor.words())?;
        } else if !self.base().is_field() || divisor.is_zero() {
            divisor.leading_inverse().map(drop)?;
        }
        let quotient = self.len().min(divisor.len() - 1)..self.len();
        Ok(Divided { layout: self.layout(), words, quotient })
    }

    /// The remainder. The leading coefficient of `divisor` must be a unit.
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        if self.takes_long_division(divisor) && self.flat_with(divisor).is_none() {
            return Ok(self.ring().from_words(self.long_division(divisor)?.remainder()));
        }
        self.div_rem(divisor).map(|(_, remainder)| remainder)
    }

    /// The quotient of a division that must leave no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }

    /// [`div_rem`](Self::div_rem) by long division.
    pub fn div_rem_schoolbook(&self, divisor: &Self) -> Result<(Self, Self)> {
        let divided = self.long_division(divisor)?;
        let quotient = divided.layout.extract(&divided.words, divided.quotient.clone());
        Ok((self.ring().from_words(quotient), self.ring().from_words(divided.remainder())))
    }

    /// [`div_rem`](Self::div_rem) by Newton's iteration, to about half the length of the quotient,
    /// which then comes in blocks.
    pub fn div_rem_newton(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.ring().check(divisor)?;
        let degree = divisor.len().saturating_sub(1);
        let len = (self.len() + 1).saturating_sub(divisor.len());
        if degree == 0 || len == 0 {
            return Ok(match divisor.leading_inverse()? {
                _ if len == 0 => (self.ring().zero(), self.clone()),
                inverse => (self.scaled(&inverse)?, self.ring().zero()),
            });
        }
        // Longer blocks pay only if many of them, or a long divisor, share the cost of the inverse.
        let bulk = len.saturating_sub(OVERHANG).max(1);
        let wanted = if SHARING_DIVISOR * bulk <= degree {
            bulk
        } else {
            bulk.div_ceil(2).min(degree.max(LEAST_BLOCK))
        };
        let block = wanted.next_power_of_two();
        let barrett = Barrett::new(divisor, block, 1)?;
        if len % block > OVERHANG || len.is_multiple_of(block) || len < block {
            return Ok(barrett.div_rem(self));
        }
        let last = len - len % block;
        let (top, rest) = self.slice(last..self.len()).div_rem_schoolbook(divisor)?;
        let (mut quotient, remainder) =
            barrett.div_rem(&(rest.shifted(last) + self.truncated(last)));
        quotient.add_shifted(&top, last);
        Ok((quotient, remainder))
    }
}
