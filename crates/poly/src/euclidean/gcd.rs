//! The half-gcd, and with it gcds and resultants in quasi-linear time.

use ff_core::{Element, Result};

use crate::Poly;
use crate::euclidean::euclid::{self, Cofactors, Log};
use crate::product::plan::{Plan, Shape};

/// The product of 2 by 2 cofactors with columns, in one plan.
fn multiply<const COLUMNS: usize>(
    left: &Cofactors,
    right: [[&Poly; COLUMNS]; 2],
    shape: impl FnOnce(Shape) -> Shape,
) -> [[Poly; COLUMNS]; 2] {
    let left_len = left.as_flattened().iter().map(Poly::len).max().unwrap_or(0);
    let right_len = right.as_flattened().iter().map(|poly| poly.len()).max().unwrap_or(0);
    let plan = Plan::new(left[0][0].ring(), shape(Shape::product(left_len, right_len).terms(2)));
    let [top, bottom] = right.map(|row| row.map(|poly| plan.prepare(poly)));
    left.each_ref().map(|row| {
        let [u, v] = row.each_ref().map(|poly| plan.prepare(poly));
        std::array::from_fn(|j| plan.sum(&[[&u, &top[j]], [&v, &bottom[j]]]))
    })
}

/// The cofactors of `first` followed by `second`.
fn chain(second: &Cofactors, first: &Cofactors) -> Cofactors {
    multiply(second, first.each_ref().map(|row| row.each_ref()), |shape| shape)
}

/// The remainders that `cofactors` lead to. Their high terms cancel, so the products may wrap.
fn advance(cofactors: &Cofactors, a: &Poly, b: &Poly) -> (Poly, Poly) {
    let len = a.len() + 1 - cofactors[1][1].len();
    let [[c], [d]] = multiply(cofactors, [[a], [b]], |shape| shape.wrapped(len));
    (c, d)
}

/// One division of `a` by `b`, which also advances the cofactors. Returns the remainder.
fn divide(a: &Poly, b: &Poly, cofactors: Option<&mut Cofactors>, log: Log<'_>) -> Result<Poly> {
    let (quotient, remainder) = a.div_rem(b)?;
    if let Some(log) = log {
        log.push((a.len() - b.len(), b.leading_coefficient()));
    }
    if let Some(rows) = cofactors {
        let [older, newer] = rows;
        older.iter_mut().zip(&*newer).for_each(|(x, y)| *x -= &quotient * y);
        rows.swap(0, 1);
    }
    Ok(remainder)
}

/// The cofactors of all divisions whose divisor has degree at least `deg a - drop`, for
/// `deg a >= deg b`. They depend only on the top `2 * drop + 1` coefficients.
fn half_gcd(a: &Poly, b: &Poly, drop: usize, mut log: Log<'_>) -> Result<Cofactors> {
    let skip = a.len().saturating_sub(2 * drop + 1);
    let a = a.slice(skip..a.len());
    let b = b.slice(skip..b.len());
    if drop < a.ring().cutoffs().half_gcd.max(1) {
        return euclid::cofactors(&a, &b, drop, log);
    }
    let shortest = a.len().saturating_sub(drop).max(1);
    let mut first = half_gcd(&a, &b, drop / 2, log.as_deref_mut())?;
    let (c, d) = advance(&first, &a, &b);
    if d.len() < shortest {
        return Ok(first);
    }
    let e = divide(&c, &d, Some(&mut first), log.as_deref_mut())?;
    if e.len() < shortest {
        return Ok(first);
    }
    Ok(chain(&half_gcd(&d, &e, d.len() - shortest, log)?, &first))
}

/// The last nonzero remainder of `a` and `b`, for `deg a >= deg b`.
fn last_remainder(a: &Poly, b: &Poly, mut log: Log<'_>) -> Result<Poly> {
    let mut a = a.clone();
    let mut b = b.clone();
    let cutoff = a.ring().cutoffs().half_gcd.saturating_mul(2);
    while !b.is_zero() {
        if a.len() < cutoff {
            return euclid::last_remainder(&a, &b, log);
        }
        // Cofactors of degree below a power of two fill their transforms.
        let drop = (1 << (a.len() / 2).max(1).ilog2()) - 1;
        if a.len() - b.len() <= drop {
            (a, b) = advance(&half_gcd(&a, &b, drop, log.as_deref_mut())?, &a, &b);
        }
        if !b.is_zero() {
            let remainder = divide(&a, &b, None, log.as_deref_mut())?;
            (a, b) = (b, remainder);
        }
    }
    Ok(a)
}

/// The monic characteristic polynomial of the shortest recurrence of a sequence over a field, from
/// its first `2 * order` terms, if the recurrence has at most that order.
pub(crate) fn shortest_recurrence(terms: &Poly, order: usize) -> Result<Poly> {
    let [_, [_, denominator]] =
        half_gcd(&terms.ring().monomial(2 * order), &terms.reversed(2 * order), order, None)?;
    denominator.monic()
}

impl Poly {
    /// The monic greatest common divisor: zero if both are zero.
    ///
    /// Over a ring that is not a field, it fails on meeting a zero divisor.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.ring().check(other)?;
        let (a, b) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        last_remainder(a, b, None)?.monic()
    }

    /// `(g, u, v)` with the monic gcd `g = u * self + v * other`, and `u` and `v` of least degree.
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        self.ring().check(other)?;
        if self.len() < other.len() {
            return other.xgcd(self).map(|(gcd, v, u)| (gcd, u, v));
        }
        let [[u, v], _] = half_gcd(self, other, self.len().saturating_sub(1), None)?;
        let gcd = &u * self + &v * other;
        let inverse = if gcd.is_zero() { self.base().one() } else { gcd.leading_inverse()? };
        Ok((gcd.scaled(&inverse)?, u.scaled(&inverse)?, v.scaled(&inverse)?))
    }

    /// The resultant: `lc(self)^deg(other)` times the product of `other` over the roots of
    /// `self`. It is zero if either is zero.
    pub fn resultant(&self, other: &Self) -> Result<Element> {
        self.ring().check(other)?;
        let (Some(mut previous), Some(degree)) = (self.degree(), other.degree()) else {
            return Ok(self.base().zero());
        };
        let signed = |x: Element, m: usize, n: usize| if m & n & 1 == 1 { -x } else { x };
        if previous < degree {
            return Ok(signed(other.resultant(self)?, previous, degree));
        }
        let mut log = Vec::new();
        if last_remainder(self, other, Some(&mut log))?.len() > 1 {
            return Ok(self.base().zero());
        }
        // Over F_2 the log has gaps, but there every factor below is one.
        let mut resultant = self.base().one();
        for (i, (drop, lead)) in log.iter().enumerate() {
            let current = previous - drop;
            let next = log.get(i + 1).map_or(0, |(drop, _)| current - drop);
            resultant = signed(resultant * lead.pow(previous - next), previous, current);
            previous = current;
        }
        Ok(resultant)
    }
}
