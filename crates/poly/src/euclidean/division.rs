//! Division with remainder.
//!
//! Read backwards, a quotient is a product of power series, so Barrett's method takes the inverse of
//! the reversed divisor once, and then each block of the quotient costs two products. The second of
//! them is known to cancel at the top, so it may wrap around in a transform of half the length. Short
//! quotients and short divisors use long division.

use ff_core::internal::{add_at, add_scaled_at};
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
    pub overhang: Option<Overhang>,
}

/// The coefficients by which remainders pass a power of two `N`, where those are few. A remainder is
/// then found modulo `x^N - 1`, and short products give as many of its lowest coefficients.
pub(crate) struct Overhang {
    pub len: usize,
    pub plan: Plan,
    pub minus_divisor: Operand,
}

impl Overhang {
    pub(crate) fn prepare(&self, factor: &Poly) -> Operand {
        self.plan.prepare(&factor.truncated(self.len))
    }

    /// The polynomial with this residue modulo `x^period - 1`, and these `low` coefficients.
    pub(crate) fn unwrapped(&self, mut residue: Poly, low: &Poly, period: usize) -> Poly {
        let top = residue.truncated(self.len) - low;
        residue -= &top;
        residue.add_shifted(&top, period);
        residue
    }
}

impl Barrett {
    /// `terms` is the most products that a sum in the remainder's plan will have.
    pub(crate) fn new(divisor: &Poly, block: usize, terms: usize) -> Result<Self> {
        let ring = divisor.ring();
        let degree = divisor.len() - 1;
        let head = divisor.slice(divisor.len().saturating_sub(block)..divisor.len());
        let reciprocal = head.reversed(head.len()).inverse_series(block)?.reversed(block);
        let quotient = Plan::new(ring, Shape::product(block, block).window(block - 1..2 * block));
        let wrapped =
            |len| Plan::new(ring, Shape::product(block, degree + 1).terms(terms).wrapped(len));
        let period = 1 << degree.max(1).ilog2();
        let len = degree.saturating_sub(period);
        let shorter = (1..=Plan::longest_overhang(ring, period))
            .contains(&len)
            .then(|| wrapped(period))
            .filter(|plan| plan.period() == Some(period));
        let overhang = shorter.is_some().then(|| {
            let plan = Plan::new(ring, Shape::product(len, len).terms(terms).window(0..len));
            Overhang { len, minus_divisor: plan.prepare(&-divisor.truncated(len)), plan }
        });
        let remainder = shorter.unwrap_or_else(|| wrapped(degree));
        Ok(Self {
            degree,
            block,
            reciprocal: quotient.prepare(&reciprocal),
            minus_divisor: remainder.prepare(&-divisor),
            quotient,
            remainder,
            overhang,
        })
    }

    /// Divides at most `n + block` coefficients.
    fn step(&self, dividend: &Poly) -> (Poly, Poly) {
        let top = dividend.slice(self.degree..dividend.len());
        let quotient = self.quotient.multiply_prepared(&top, &self.reciprocal);
        let mut remainder = self.remainder.multiply_prepared(&quotient, &self.minus_divisor);
        let period = self.remainder.period().unwrap_or(self.degree + self.block);
        let len = self.degree.min(period);
        remainder.edit(len, |base, words| {
            for start in (0..dividend.len()).step_by(period) {
                add_at(base, words, 0, dividend.words(), start..dividend.len().min(start + len));
            }
        });
        if let Some(overhang @ Overhang { len, plan, minus_divisor }) = &self.overhang {
            let low = plan.multiply_prepared(&quotient.truncated(*len), minus_divisor);
            remainder = overhang.unwrapped(remainder, &(low + dividend.truncated(*len)), period);
        }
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
        let cutoff = self.ring().cutoffs().newton;
        let quotient_len = (self.len() + 1).saturating_sub(divisor.len());
        let short_divisor =
            divisor.len() < cutoff && quotient_len < cutoff.saturating_mul(SHORT_DIVISOR_QUOTIENTS);
        if quotient_len < cutoff || short_divisor {
            self.div_rem_schoolbook(divisor)
        } else {
            self.div_rem_newton(divisor)
        }
    }

    /// The remainder. The leading coefficient of `divisor` must be a unit.
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        self.div_rem(divisor).map(|(_, remainder)| remainder)
    }

    /// The quotient of a division that must leave no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }

    /// [`div_rem`](Self::div_rem) by long division.
    pub fn div_rem_schoolbook(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.ring().check(divisor)?;
        self.divide_top(divisor, 0)
    }

    /// Long division that stops at the term `x^last` of the quotient.
    fn divide_top(&self, divisor: &Self, last: usize) -> Result<(Self, Self)> {
        let minus_inverse = -divisor.leading_inverse()?;
        let base = self.base();
        let layout = self.layout();
        let degree = divisor.len() - 1;
        let arithmetic = base.arithmetic();
        let len = self.len().saturating_sub(degree);
        let mut rest = self.words().to_vec();
        let mut quotient = layout.zeros(len);
        let mut factor = layout.zeros(1);
        for i in (last..len).rev() {
            arithmetic.mul(&mut factor, layout.get(&rest, i + degree), minus_inverse.words());
            layout.set(&mut quotient, i, &factor);
            add_scaled_at(base, &mut rest, i, divisor.words(), divisor.len(), &factor);
        }
        Ok((-self.ring().from_words(quotient), self.ring().from_words(rest)))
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
        let (top, rest) = self.divide_top(divisor, len - len % block)?;
        let (quotient, remainder) = barrett.div_rem(&rest);
        Ok((top + quotient, remainder))
    }
}
