//! Arithmetic on polynomials in z whose coefficients are polynomials in T.
//!
//! A value maps each exponent of z to its nonzero coefficient, so a long sum of terms is read in
//! almost linear time. Products are schoolbook: text that people multiply out is small, and the
//! budget stops the rest.

use std::collections::BTreeMap;

use ff_core::{BigInt, Error, Result};

use super::arithmetic::Arithmetic;
use super::polynomials::{NO_POLYNOMIAL, Polynomials, Term};
use crate::parse::limits::{Budget, check_degree};

pub(crate) type Row = BTreeMap<usize, Term>;

pub(crate) struct Rows {
    pub(crate) coefficients: Polynomials,
}

/// `coefficient * z^exponent`.
pub(crate) fn monomial(coefficient: Term, exponent: usize) -> Row {
    if coefficient.is_zero() { Row::new() } else { Row::from([(exponent, coefficient)]) }
}

impl Rows {
    fn add_term(
        &self,
        sum: &mut Row,
        exponent: usize,
        term: Term,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.hold(1)?;
        let term = match sum.remove(&exponent) {
            Some(old) => self.coefficients.add(old, term, budget)?,
            None => term,
        };
        if !term.is_zero() {
            sum.insert(exponent, term);
        }
        Ok(())
    }

    fn add_product(&self, sum: &mut Row, a: &Row, b: &Row, budget: &mut Budget) -> Result<()> {
        for (i, left) in a {
            for (j, right) in b {
                let exponent = check_degree((i + j) as u64)?;
                let term =
                    self.coefficients.mul(left.copy(budget)?, right.copy(budget)?, budget)?;
                self.add_term(sum, exponent, term, budget)?;
            }
        }
        Ok(())
    }

    fn product(&self, a: &Row, b: &Row, budget: &mut Budget) -> Result<Row> {
        let mut product = Row::new();
        self.add_product(&mut product, a, b, budget).map(|()| product)
    }
}

impl Arithmetic for Rows {
    type Value = Row;

    fn negate(&self, a: Row) -> Row {
        a.into_iter().map(|(exponent, term)| (exponent, self.coefficients.negate(term))).collect()
    }

    fn add(&self, mut a: Row, b: Row, budget: &mut Budget) -> Result<Row> {
        for (exponent, term) in b {
            self.add_term(&mut a, exponent, term, budget)?;
        }
        Ok(a)
    }

    fn mul(&self, a: Row, b: Row, budget: &mut Budget) -> Result<Row> {
        self.product(&a, &b, budget)
    }

    /// Long division in z. If the quotient is exact, so is each one of leading coefficients.
    fn divide(&self, mut a: Row, mut b: Row, budget: &mut Budget) -> Result<Row> {
        let (degree, leading) = b.pop_last().ok_or(Error::NotInvertible)?;
        let tail = self.negate(b);
        let mut quotient = Row::new();
        while let Some((top, term)) = a.pop_last() {
            let exponent = top.checked_sub(degree).ok_or(NO_POLYNOMIAL)?;
            let term = self.coefficients.divide(term, leading.copy(budget)?, budget)?;
            let step = monomial(term, exponent);
            self.add_product(&mut a, &step, &tail, budget)?;
            quotient = self.add(quotient, step, budget)?;
        }
        Ok(quotient)
    }

    fn pow(&self, mut a: Row, exponent: BigInt, budget: &mut Budget) -> Result<Row> {
        let degree = a.last_key_value().map_or(0, |(&degree, _)| degree);
        if degree > 0 && exponent < BigInt::ZERO {
            return Err(NO_POLYNOMIAL);
        }
        let small = u64::try_from(&exponent).unwrap_or(u64::MAX);
        let degree = check_degree(small.saturating_mul(degree as u64))?;
        let ring = &self.coefficients.ring;
        if a.len() <= 1 {
            let term = a.pop_last().map_or_else(|| ring.zero().into(), |(_, term)| term);
            return Ok(monomial(self.coefficients.pow(term, exponent, budget)?, degree));
        }
        let product = |x: &_, y: &_| self.product(x, y, budget);
        let power = ff_core::raw::power(&a, &[small], 1, product)?;
        Ok(power.unwrap_or_else(|| monomial(ring.one().into(), 0)))
    }
}
