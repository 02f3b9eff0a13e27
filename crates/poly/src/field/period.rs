//! The period of a polynomial, which is that of its linear feedback shift register.
//!
//! The order of `x` modulo an irreducible is that of a root in its field. Modulo a product it is the lcm
//! of those, times the least power of `p` that no multiplicity exceeds: Lidl and Niederreiter, *Finite
//! Fields*, chapter 3.

use ff_core::{BigUint, Control, Error, Refusal, Result};
use num_integer::Integer;

use crate::{Extension, Factorisation, Modulus, Poly};

impl Poly {
    /// The least `k > 0` for which this polynomial divides `x^k - 1`.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let crc16 = Field::prime(2)?.polynomials().from_index(0x18005)?;
    /// assert_eq!(crc16.period()?, 32767u16.into());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the coefficients are not a field, and [`Refusal::NoPeriod`] if the constant term is zero. Else
    /// as the [order](crate::FieldElement::multiplicative_order) of a root does.
    #[doc(alias = "order")]
    pub fn period(&self) -> Result<BigUint> {
        self.period_with(&Control::new())
    }

    /// [`period`](Self::period) under `control`.
    pub fn period_with(&self, control: &Control) -> Result<BigUint> {
        if self.coefficient(0).is_zero() {
            return Err(Refusal::NoPeriod.into());
        }
        self.factor_with(control)?.period_with(control)
    }

    /// Whether this is irreducible, and its roots generate the units of their field. Its
    /// [period](Self::period) is then the longest that its degree allows, `q^n - 1`.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(2)?.polynomials();
    /// assert!(ring.parse("x^137 + x^21 + 1")?.is_primitive()?);
    /// assert!(!ring.from_index(0x11b)?.is_primitive()?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the coefficients are not a field, and [`Error::BeyondReach`] if `q^n - 1`
    /// [cannot be factored](ff_core::integers::factor_power_minus_one).
    pub fn is_primitive(&self) -> Result<bool> {
        self.is_primitive_with(&Control::new())
    }

    /// [`is_primitive`](Self::is_primitive) under `control`.
    pub fn is_primitive_with(&self, control: &Control) -> Result<bool> {
        self.base().check_field()?;
        match Extension::with_control(self, control) {
            Err(Error::Reducible | Error::ConstantModulus) => Ok(false),
            field => field?.is_primitive(&self.ring().x(), control),
        }
    }
}

impl Factorisation {
    /// The [period](Poly::period) of the polynomial, for those who have factored it already.
    pub fn period_with(&self, control: &Control) -> Result<BigUint> {
        if self.factors.iter().any(|(factor, _)| factor.coefficient(0).is_zero()) {
            return Err(Refusal::NoPeriod.into());
        }
        let mut period = BigUint::ONE;
        // The factors of the highest degree mostly leave nothing for the others to add.
        for (factor, _) in self.factors.iter().rev() {
            let x = factor.ring().x();
            if !Modulus::new(factor)?.pow_with(&x, &period, control)?.is_one() {
                period =
                    period.lcm(&Extension::verified(factor)?.multiplicative_order(&x, control)?);
            }
        }
        let multiplicity = self.factors.iter().map(|&(_, count)| count).max().unwrap_or(1);
        let mut power = BigUint::ONE;
        while power < multiplicity.into() {
            power *= self.unit.ring().characteristic();
        }
        Ok(period * power)
    }
}
