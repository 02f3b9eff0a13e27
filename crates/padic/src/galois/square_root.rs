//! Square roots in a Galois ring.
//!
//! A square is an even power of `p` times the square of a unit `x`. For an odd `p`, a unit `u` is a square
//! if its residue is. For `p = 2` it must be one modulo 8: with `s` a root modulo 2, `u / s^2` must be
//! `1 + 4c`, and `x = s (1 + 2t)` for a root `t` of `t^2 + t = c`. From there the step
//! `r -> r + r (1 - u r^2) / 2` converges to `1 / x`.

use ff_core::{BigUint, Element, Error, FieldElement, Result};
use poly::FieldExt;

use super::GaloisRing;
use super::newton::Convergence;

impl GaloisRing {
    /// The square root with the least [index](Element::index), or [`Error::NotASquare`].
    ///
    /// ```
    /// let ring = padic::GaloisRing::try_from(&poly::Ring::integers_mod(1 << 10)?)?;
    /// assert_eq!(ring.sqrt(&ring.integer(-7))?, ring.integer(181));
    /// assert!(ring.sqrt(&ring.integer(5)).is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn sqrt(&self, a: &Element) -> Result<Element> {
        let valuation = self.valuation(a)?;
        if a.is_zero() {
            return Ok(a.clone());
        } else if valuation % 2 == 1 {
            return Err(Error::NotASquare);
        }
        let p = self.prime();
        let digits = self.precision() - valuation;
        let root = self.unit_root(&self.quotient_by(a, &p.pow(valuation)), digits)?;
        // The roots of the unit are these two, with any digits from here on.
        let fixed = p.pow((digits - u32::from(self.is_dyadic())).max(1));
        let cut = |x: Element| &x - self.quotient_by(&x, &fixed) * self.integer(fixed.clone());
        Ok(cut(-&root).min(cut(root)) * self.integer(p.pow(valuation / 2)))
    }

    /// A root of a unit, to this many `digits`.
    fn unit_root(&self, unit: &Element, digits: u32) -> Result<Element> {
        let mut root = self.lift(&self.residue(unit)?.sqrt()?)?;
        let mut convergence = Convergence { known: 1, gain: 0 };
        if self.is_dyadic() {
            let excess = unit.try_div(&root.square())? - self.one();
            if self.valuation(&excess)? < digits.min(2) {
                return Err(Error::NotASquare);
            } else if digits <= 2 {
                return Ok(root);
            }
            let field = self.residue_field();
            let c = self.residue(&self.quotient_by(&excess, &4u8.into()))?;
            let quadratic = field.polynomials().from_elements(&[c, field.one(), field.one()])?;
            let t = self.lift(quadratic.roots()?.first().ok_or(Error::NotASquare)?)?;
            root *= self.one() + &t + &t;
            convergence = Convergence { known: 3, gain: -2 };
        }
        let step = |ring: &Self, unit: &Element, r: Element| {
            let defect = ring.one() - unit * r.square();
            let half = match ring.is_dyadic() {
                true => ring.quotient_by(&defect, ring.prime()),
                false => defect * ring.integer((ring.characteristic() >> 1u8) + BigUint::ONE),
            };
            Ok(half * &r + r)
        };
        Ok(self.newton([unit, &root.inverse()?], convergence, &step)? * unit)
    }
}
