//! The `p`-adic logarithm and exponential.
//!
//! For `x = p^v z`, the term `x^k / k` of the logarithm's series is `z^k` times a power of `p` and a unit, so
//! it needs no digits beyond the precision. There are about `K / v` terms. A power by `p^s` raises `v` by `s`,
//! at the cost of `s` more digits, which leaves `O(sqrt(K))` products. The exponential is the limit of Newton's
//! step `y -> y (1 + x - log y)`.

use ff_core::limits::MAX_RESIDUE_BITS;
use ff_core::{Element, Refusal, Result};

use super::GaloisRing;
use super::newton::Convergence;

/// The terms up to which the series is summed as it is.
const PLAIN_TERMS: u32 = 128;

impl GaloisRing {
    /// The logarithm of an element that is one modulo `p`. It takes products to sums.
    ///
    /// ```
    /// let ring = padic::GaloisRing::parse("5^20", "y^2 + 2")?;
    /// let a = ring.parse_element("1 + 5y")?;
    /// assert_eq!(ring.log(&a.pow(3))?, ring.log(&a)? * ring.integer(3));
    /// assert_eq!(ring.exp(&ring.log(&a)?)?, a);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Refusal::LogarithmDiverges`] for any other element. For a unit, divide by its
    /// [Teichmüller lift](Self::teichmuller) first.
    pub fn log(&self, a: &Element) -> Result<Element> {
        let valuation = self.valuation(&a.try_sub(&self.one())?)?;
        if valuation == 0 {
            return Err(Refusal::LogarithmDiverges.into());
        }
        let (p, precision) = (self.prime(), self.precision());
        let room = (MAX_RESIDUE_BITS - (self.characteristic() - 1u8).bits()) / p.bits();
        let extra = (u64::from(precision) / p.bits()).isqrt().min(room) as u32;
        if precision / valuation <= PLAIN_TERMS || extra == 0 {
            return self.log_series(a);
        }
        let wide = self.with_precision(precision + extra)?;
        let scale = p.pow(extra);
        let raised = wide.power(&wide.carried(a), &scale.to_u64_digits())?;
        Ok(self.quotient_by(&wide.log_series(&raised)?, &scale))
    }

    fn log_series(&self, a: &Element) -> Result<Element> {
        let base = self.prime_ring();
        let minus_x = self.one() - a;
        let valuation = self.valuation(&minus_x)?;
        let minus_z = self.quotient_by(&minus_x, &self.prime().pow(valuation));
        let word = u64::try_from(self.prime()).unwrap_or(u64::MAX);
        let p = base.integer(self.prime().clone());
        let matters =
            |k: &u64| k * u64::from(valuation) - u64::from(k.ilog(word)) < self.precision().into();
        let mut power = self.one();
        let mut sum = self.zero();
        for k in (1..).take_while(matters) {
            self.check_control()?;
            let (mut unit, mut exponent) = (k, k * u64::from(valuation));
            while unit.is_multiple_of(word) {
                (unit, exponent) = (unit / word, exponent - 1);
            }
            power *= &minus_z;
            sum -= self.from_poly(
                &self.to_poly(&power)?.scaled(&(p.pow(exponent) / base.integer(unit)))?,
            )?;
        }
        Ok(sum)
    }

    /// The exponential of a multiple of `p`, or of 4 if `p = 2`. It is the inverse of [`log`](Self::log)
    /// there. Any other element is [`Refusal::ExponentialDiverges`].
    pub fn exp(&self, a: &Element) -> Result<Element> {
        let known = self.valuation(a)?;
        if !a.is_zero() && known <= self.is_dyadic().into() {
            return Err(Refusal::ExponentialDiverges.into());
        }
        let step = |ring: &Self, x: &Element, y: Element| Ok((ring.one() + x - ring.log(&y)?) * y);
        self.newton(
            [a, &self.one()],
            Convergence { known, gain: -i64::from(self.is_dyadic()) },
            &step,
        )
    }
}
