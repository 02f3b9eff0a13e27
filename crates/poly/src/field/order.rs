//! Multiplicative orders and primitive elements.
//!
//! The order of `a` divides `q^n - 1`, and lacks a prime `r` of it exactly when `a^((q^n - 1) / r)`
//! is one. So each question takes the factors of `q^n - 1`, and one power for each.

use ff_core::{BigUint, Control, Error, Result, SplitMix64};

use crate::integers::units::UnitGroup;
use crate::{Extension, Modulus, Poly, PolyRing};

/// The candidates that a search takes in order, before it turns to pseudo-random ones. The first
/// elements of a large field may all lie in a subfield.
const ORDERED_CANDIDATES: usize = 256;

impl PolyRing {
    /// The polynomial whose coefficients have the digits of `index` in base `q` as their indices.
    pub(super) fn numbered(&self, index: &BigUint) -> Poly {
        let q = self.base().order();
        let quotients = std::iter::successors(Some(index.clone()), |rest| Some(rest / q));
        let digits = quotients.take_while(|rest| rest.bits() > 0).map(|rest| rest % q);
        self.from_indices(digits).expect("each digit is below the order")
    }

    /// Nonzero polynomials of at most `len` coefficients without end: by ascending index from
    /// `first`, and then pseudo-random.
    pub(super) fn candidates(&self, first: BigUint, len: usize) -> impl Iterator<Item = Poly> {
        let ordered = (0..ORDERED_CANDIDATES).map(move |i| self.numbered(&(&first + i)));
        let mut source = SplitMix64::new(0);
        let sampled = std::iter::repeat_with(move || self.sample(len, &mut source));
        ordered.take_while(move |a| a.len() <= len).chain(sampled).filter(|a| !a.is_zero())
    }
}

impl UnitGroup {
    /// Whether `a` generates the units modulo an irreducible `modulus` that has this group.
    pub(super) fn is_generator(
        &self,
        modulus: &Modulus,
        a: &Poly,
        control: &Control,
    ) -> Result<bool> {
        for prime in self.primes.keys() {
            if modulus.pow_with(a, &(&self.order / prime), control)?.is_one() {
                return Ok(false);
            }
        }
        Ok(!modulus.reduce(a)?.is_zero())
    }
}

impl Extension {
    /// The least `k > 0` with `a^k = 1`.
    ///
    /// ```
    /// let aes = poly::Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
    /// assert_eq!(aes.multiplicative_order(&aes.ring().x(), &poly::Control::new())?, 51u8.into());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] for zero, and [`Error::BeyondReach`] if a few seconds of work do not
    /// factor `q^n - 1`. Below 2^100 they always do. Factors above 2^64 are prime by the Baillie-PSW
    /// test.
    pub fn multiplicative_order(&self, a: &Poly, control: &Control) -> Result<BigUint> {
        let modulus = self.modulus();
        if modulus.reduce(a)?.is_zero() {
            return Err(Error::NotInvertible);
        }
        let group = self.unit_group(control)?;
        let mut order = group.order.clone();
        for (done, (prime, &exponent)) in group.primes.iter().enumerate() {
            control.step("multiplicative order", done, group.primes.len())?;
            order /= prime.pow(exponent);
            let mut power = modulus.pow_with(a, &order, control)?;
            while !power.is_one() {
                power = modulus.pow_with(&power, prime, control)?;
                order *= prime;
            }
        }
        Ok(order)
    }

    /// Whether `a` generates the units. It fails as the [order](Self::multiplicative_order) does,
    /// except that zero is not primitive.
    pub fn is_primitive(&self, a: &Poly, control: &Control) -> Result<bool> {
        Ok(!self.modulus().reduce(a)?.is_zero()
            && self.unit_group(control)?.is_generator(self.modulus(), a, control)?)
    }

    /// The first primitive element among the 256 with indices from that of `x` up (for degree one,
    /// from 1 up), and then among the [samples](PolyRing::sample) of length `n` from one
    /// [`SplitMix64`] with seed zero.
    ///
    /// ```
    /// let aes = poly::Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
    /// assert_eq!(aes.primitive_element(&poly::Control::new())?, aes.parse_element("x + 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BeyondReach`] if `q^n - 1` cannot be factored.
    pub fn primitive_element(&self, control: &Control) -> Result<Poly> {
        let ring = self.ring();
        let first = if self.degree() > 1 { ring.base().order().clone() } else { 1u8.into() };
        for candidate in ring.candidates(first, self.degree()) {
            control.check()?;
            if self.is_primitive(&candidate, control)? {
                return Ok(candidate);
            }
        }
        unreachable!("the candidates have no end")
    }
}
