//! Multiplicative orders and primitive elements, for residues.

use ff_core::integers::Factors;
use ff_core::{BigUint, Control, FieldElement, Result, SplitMix64};

use crate::{Extension, Poly, PolyRing};

/// The candidates that a search takes in order, before it turns to pseudo-random ones. The first
/// elements of a large field may all lie in a subfield.
const ORDERED_CANDIDATES: usize = 256;

impl PolyRing {
    /// Nonzero polynomials of at most `len` coefficients without end: by ascending index from
    /// `first`, and then pseudo-random.
    pub(super) fn candidates(&self, first: BigUint, len: usize) -> impl Iterator<Item = Poly> {
        let ordered = (0..ORDERED_CANDIDATES).map(move |i| self.numbered(&(&first + i)));
        let mut source = SplitMix64::new(0);
        let sampled = std::iter::repeat_with(move || self.sample(len, &mut source));
        ordered.take_while(move |a| a.len() <= len).chain(sampled).filter(|a| !a.is_zero())
    }
}

impl Extension {
    /// Whether `a` generates the units, whose number has these factors. A search among moduli shares
    /// them, and makes no field of a candidate.
    pub(super) fn generates(&self, a: &Poly, units: &Factors, control: &Control) -> Result<bool> {
        let modulus = self.modulus();
        Ok(!modulus.reduce(a)?.is_zero()
            && units.is_order(|k| Ok(modulus.pow_with(a, k, control)?.is_one()))?)
    }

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
    /// Those of [`FieldElement::multiplicative_order`].
    pub fn multiplicative_order(&self, a: &Poly, control: &Control) -> Result<BigUint> {
        self.element(a)?.multiplicative_order_with(control)
    }

    /// Whether `a` generates the units. It fails as the [order](Self::multiplicative_order) does,
    /// except that zero is not primitive.
    pub fn is_primitive(&self, a: &Poly, control: &Control) -> Result<bool> {
        self.element(a)?.is_primitive_with(control)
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
    /// [`Error::BeyondReach`](crate::Error::BeyondReach) if `q^n - 1` cannot be factored.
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
