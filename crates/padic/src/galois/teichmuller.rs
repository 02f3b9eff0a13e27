//! The roots of `X^q = X`, where `q` is the order of the residue field. There is one for each residue.
//!
//! Near such a root the derivative of `X^q - X` is about the constant `q - 1`. If `x` is the root times
//! `1 + e`, the step `x - (x^q - x) / (q - 1)` leaves an error of about `q e^2 / 2`. So it doubles the digits
//! that are right, and gains `n` more.

use ff_core::{Element, Error, Result};

use super::GaloisRing;
use super::newton::Convergence;

impl GaloisRing {
    /// The Teichmüller lift: the root of `X^q = X` that is congruent to `a` modulo `p`. The element may be
    /// from this ring or from the residue field.
    pub fn teichmuller(&self, a: &Element) -> Result<Element> {
        let field = self.residue_field();
        let start =
            self.lift(&if a.ring() == field.ring() { a.clone() } else { self.residue(a)? })?;
        if start.is_zero() {
            return Ok(start);
        }
        let q = field.order().to_u64_digits();
        let slope = self.prime_ring().integer(field.order() - 1u8).inverse()?;
        let step =
            |ring: &Self, slope: &Element, x: Element| Ok((&x - ring.power(&x, &q)?) * slope + x);
        let gain = self.degree() as i64 - i64::from(self.is_dyadic());
        self.newton([&self.embed(&slope)?, &start], Convergence { known: 1, gain }, &step)
    }

    /// The `K` residues `d_i` for which `a` is the sum of the `teichmuller(d_i) p^i`. The Frobenius
    /// automorphism raises each to the power `p`.
    ///
    /// ```
    /// let ring = padic::GaloisRing::try_from(&poly::Ring::integers_mod(125)?)?;
    /// let digits = ring.teichmuller_digits(&ring.integer(2))?;
    /// assert_eq!(format!("{digits:?}"), "[2, 4, 3]");
    /// assert_eq!(ring.from_teichmuller_digits(&digits)?, ring.integer(2));
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn teichmuller_digits(&self, a: &Element) -> Result<Vec<Element>> {
        let mut rest = a.clone();
        let next_digit = |_| {
            let digit = self.residue(&rest)?;
            rest = self.quotient_by(&(&rest - self.teichmuller(&digit)?), self.prime());
            Ok(digit)
        };
        (0..self.precision()).map(next_digit).collect()
    }

    /// The element with these [digits](Self::teichmuller_digits), of which there are at most `K`.
    pub fn from_teichmuller_digits(&self, digits: &[Element]) -> Result<Element> {
        let most = self.precision() as usize;
        Error::check_size("digits at most", most, digits.len().max(most))?;
        let p = self.integer(self.prime().clone());
        digits.iter().rev().try_fold(self.zero(), |sum, digit| {
            self.residue_field().check_same(digit.ring())?;
            Ok(sum * &p + self.teichmuller(digit)?)
        })
    }
}
