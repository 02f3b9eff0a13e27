//! The half-gcd, and with it gcds and resultants in quasi-linear time.
//!
//! The quotients that lower the degree by `k` depend only on the top `2k + 1` coefficients. So half
//! of them come from a recursive call on short polynomials, as a 2 by 2 matrix of cofactors, and
//! one product with that matrix leads to the input for the other half. This costs `O(M(n) log n)`.
//! The recursion is that of Knuth and Schönhage, as Moenck carried it over to polynomials.

use std::borrow::Cow;

use ff_core::raw::polynomial::{Cofactors as Kept, Resultant, Row, Task, euclid};
use ff_core::{Control, Element, Result};

use crate::Poly;
use crate::product::plan::{Plan, Shape};

/// The cofactors `[[u0, v0], [u1, v1]]` that take `(a, b)` to `(u0 a + v0 b, u1 a + v1 b)`. Unless a
/// resultant is recorded, each row may be off by a unit.
type Cofactors = [[Poly; 2]; 2];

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

/// One remainder sequence, with what is recorded along it.
struct Sequence<'a> {
    resultant: Option<Resultant>,
    control: &'a Control,
    /// How far the degree has dropped, roughly, and how far it can.
    done: usize,
    total: usize,
}

impl<'a> Sequence<'a> {
    fn new(a: &Poly, control: &'a Control) -> Self {
        Self { resultant: None, control, done: 0, total: a.len() }
    }

    /// The quadratic base case.
    #[inline]
    fn euclid(&mut self, a: &Poly, b: &Poly, drop: usize, kept: Kept) -> Result<[Row; 2]> {
        self.control.step("gcd", self.done.min(self.total), self.total)?;
        self.done += drop + 1;
        let task = Task { a: a.words(), b: b.words(), drop, kept };
        euclid(a.base(), task, self.resultant.as_mut(), self.control)
    }

    /// The quotient and the remainder of one fast division.
    fn divide(&mut self, a: &Poly, b: &Poly) -> Result<(Poly, Poly)> {
        self.control.check()?;
        if let Some(resultant) = &mut self.resultant {
            resultant.record(a.len() - b.len(), &b.leading_coefficient());
        }
        a.div_rem(b)
    }

    /// The cofactors of all divisions whose divisor has degree at least `deg a - drop`, for
    /// `deg a >= deg b`. They depend only on the top `2 * drop + 1` coefficients.
    fn half_gcd(&mut self, a: &Poly, b: &Poly, drop: usize) -> Result<Cofactors> {
        let skip = a.len().saturating_sub(2 * drop + 1);
        let [a, b] = [a, b].map(|poly| poly.slice(skip..poly.len()));
        if drop < a.ring().cutoffs().half_gcd.max(1) {
            return Ok(self.euclid(&a, &b, drop, Kept::Both)?.map(|mut row| {
                [0, 1].map(|i| a.ring().from_words(std::mem::take(&mut row.cofactors[i])))
            }));
        }
        let shortest = a.len().saturating_sub(drop).max(1);
        let mut first = self.half_gcd(&a, &b, drop / 2)?;
        self.control.check()?;
        let (c, d) = advance(&first, &a, &b);
        if d.len() < shortest {
            return Ok(first);
        }
        let (quotient, e) = self.divide(&c, &d)?;
        let [older, newer] = &mut first;
        older.iter_mut().zip(&*newer).for_each(|(x, y)| *x -= &quotient * y);
        first.swap(0, 1);
        if e.len() < shortest {
            return Ok(first);
        }
        let second = self.half_gcd(&d, &e, d.len() - shortest)?;
        self.control.check()?;
        Ok(chain(&second, &first))
    }

    /// The last nonzero remainder of `a` and `b`, up to a unit, for `deg a >= deg b`.
    fn last_remainder(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let cutoffs = a.ring().cutoffs();
        let (mut a, mut b) = (Cow::Borrowed(a), Cow::Borrowed(b));
        while !b.is_zero() {
            let is_short = a.len() < cutoffs.half_gcd.saturating_mul(2);
            // A long first quotient is left to the fast division.
            if is_short && a.len() - b.len() < cutoffs.newton {
                let [last, _] = self.euclid(&a, &b, a.len(), Kept::None)?;
                return Ok(a.ring().from_words(last.remainder));
            }
            // Cofactors of degree below a power of two fill their transforms.
            let drop = (1 << (a.len() / 2).max(1).ilog2()) - 1;
            if !is_short && a.len() - b.len() <= drop {
                let (c, d) = advance(&self.half_gcd(&a, &b, drop)?, &a, &b);
                (a, b) = (Cow::Owned(c), Cow::Owned(d));
            }
            if !b.is_zero() {
                let (_, remainder) = self.divide(&a, &b)?;
                (a, b) = (b, Cow::Owned(remainder));
            }
        }
        Ok(a.into_owned())
    }
}

/// The two remainders, each up to a unit, after all divisions whose divisor has degree at least
/// `deg a - drop`, for `deg a >= deg b`.
pub(super) fn skip_ahead(
    a: &Poly,
    b: &Poly,
    drop: usize,
    control: &Control,
) -> Result<(Poly, Poly)> {
    Ok(advance(&Sequence::new(a, control).half_gcd(a, b, drop)?, a, b))
}

impl Poly {
    /// The monic characteristic polynomial of a shortest linear recurrence of the sequence of the
    /// first `len` coefficients. Its degree is the linear complexity, and it is the only one if that
    /// is at most `len / 2`.
    ///
    /// This is the problem of Berlekamp and Massey, solved in quasi-linear time by the half-gcd.
    ///
    /// ```
    /// # use poly::{Control, Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(101)?);
    /// let fibonacci = ring.from_integers([0, 1, 1, 2, 3, 5]);
    /// assert_eq!(fibonacci.shortest_recurrence(6, &Control::new())?, ring.parse("x^2 - x - 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the coefficients are not a field.
    #[doc(alias = "berlekamp_massey")]
    pub fn shortest_recurrence(&self, len: usize, control: &Control) -> Result<Self> {
        let ring = self.ring();
        self.base().check_field()?;
        ring.check_len(len.saturating_add(1))?;
        control.require_memory(ring.working_memory(len))?;
        let power = ring.monomial(len);
        let terms = self.reversed(len);
        let cofactors = Sequence::new(&power, control).half_gcd(&power, &terms, len / 2)?;
        let (previous, remainder) = advance(&cofactors, &power, &terms);
        let [[_, older], [_, newer]] = cofactors;
        // A cofactor is a recurrence exactly when it is longer than its remainder.
        if remainder.len() < newer.len() {
            return newer.monic();
        }
        let (quotient, _) = previous.div_rem(&remainder)?;
        (older - quotient * newer).monic()
    }

    /// [`shortest_recurrence`](Self::shortest_recurrence) under the default control.
    pub fn minimal_recurrence(&self, len: usize) -> Result<Self> {
        self.shortest_recurrence(len, &Control::new())
    }

    /// The monic greatest common divisor: zero if both are zero.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(7)?);
    /// assert_eq!(ring.parse("x^6 - 1")?.gcd(&ring.parse("x^4 - 1")?)?, ring.parse("x^2 - 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over a ring with zero divisors, [`NotInvertible`](crate::Error::NotInvertible) if one leads
    /// a remainder. That does not mean that the two have a common factor.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, &Control::new())
    }

    /// [`gcd`](Self::gcd) under `control`.
    pub fn gcd_with(&self, other: &Self, control: &Control) -> Result<Self> {
        self.ring().check(other)?;
        if let Some(flat) = self.flat_with(other) {
            return Ok(flat.restore(&flat.image(self).gcd_with(&flat.image(other), control)?));
        }
        let (a, b) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        if b.len() == 1 && self.base().is_field() {
            return Ok(self.ring().one());
        }
        let last = Sequence::new(a, control).last_remainder(a, b)?;
        if last.len() == 1 && self.base().is_field() {
            Ok(self.ring().one())
        } else {
            last.into_monic()
        }
    }

    /// `(g, u, v)` with the monic gcd `g = u * self + v * other`, and `u` and `v` of least degree.
    ///
    /// Over a ring with zero divisors it can fail as [`gcd`](Self::gcd) does.
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        self.xgcd_with(other, &Control::new())
    }

    /// [`xgcd`](Self::xgcd) under `control`.
    pub fn xgcd_with(&self, other: &Self, control: &Control) -> Result<(Self, Self, Self)> {
        self.ring().check(other)?;
        if let Some(flat) = self.flat_with(other) {
            let (gcd, u, v) = flat.image(self).xgcd_with(&flat.image(other), control)?;
            return Ok((flat.restore(&gcd), flat.restore(&u), flat.restore(&v)));
        }
        if self.len() < other.len() {
            return other.xgcd_with(self, control).map(|(gcd, v, u)| (gcd, u, v));
        }
        let drop = self.len().saturating_sub(1);
        let [[u, v], _] = Sequence::new(self, control).half_gcd(self, other, drop)?;
        let gcd = &u * self + &v * other;
        let inverse = if gcd.is_zero() { self.base().one() } else { gcd.leading_inverse()? };
        Ok((gcd.scaled(&inverse)?, u.scaled(&inverse)?, v.scaled(&inverse)?))
    }

    /// The resultant: `lc(self)^deg(other)` times the product of `other` over the roots of
    /// `self`. It is zero if either is zero.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(101)?);
    /// assert_eq!(ring.parse("x - 2")?.resultant(&ring.parse("x^3")?)?, ring.base().integer(8));
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It comes from the remainder sequence. So over a ring with zero divisors it fails with
    /// [`NotInvertible`](crate::Error::NotInvertible) if one leads a remainder, although the
    /// resultant exists.
    pub fn resultant(&self, other: &Self) -> Result<Element> {
        self.resultant_with(other, &Control::new())
    }

    /// [`resultant`](Self::resultant) under `control`.
    pub fn resultant_with(&self, other: &Self, control: &Control) -> Result<Element> {
        self.ring().check(other)?;
        if let Some(flat) = self.flat_with(other) {
            return Ok(flat
                .restore_element(&flat.image(self).resultant_with(&flat.image(other), control)?));
        }
        let (Some(previous), Some(degree)) = (self.degree(), other.degree()) else {
            return Ok(self.base().zero());
        };
        let signed = |x: Element, m: usize, n: usize| if m & n & 1 == 1 { -x } else { x };
        if previous < degree {
            return Ok(signed(other.resultant_with(self, control)?, previous, degree));
        } else if degree == 0 && self.base().is_field() {
            return Ok(other.coefficient(0).pow(previous));
        }
        let resultant = Some(Resultant::new(self.base(), previous));
        let mut sequence = Sequence { resultant, ..Sequence::new(self, control) };
        match (sequence.last_remainder(self, other)?.len(), sequence.resultant) {
            (1, Some(resultant)) => resultant.value(self.base()),
            _ => Ok(self.base().zero()),
        }
    }
}
