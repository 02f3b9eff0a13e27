//! A polynomial as one integer, whose digits in base `q` are the indices of its coefficients.

use ff_core::{BigInt, BigUint, Refusal, Result};
use num_integer::Integer;

use crate::{Poly, PolyRing};

/// The coefficients up to which an integer is taken apart, or put together, one digit at a time.
const SINGLE_DIGITS: usize = 16;

impl PolyRing {
    /// The polynomial with this [`index`](Poly::index). Fails if that is negative.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let aes = Field::prime(2)?.polynomials().from_index(0x11b)?;
    /// assert_eq!((aes.to_string().as_str(), aes.index()), ("x^8 + x^4 + x^3 + x + 1", 283u16.into()));
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn from_index(&self, index: impl Into<BigInt>) -> Result<Poly> {
        Ok(self.numbered(&BigUint::try_from(index.into()).or(Err(Refusal::NegativeIndex))?))
    }

    /// [`from_index`](Self::from_index), which cannot fail.
    pub(crate) fn numbered(&self, index: &BigUint) -> Poly {
        if self.base().is_gf2() {
            return self.from_words(index.to_u64_digits());
        }
        let q = self.base().order();
        let half = (index.bits() / q.bits() / 2) as usize;
        if 2 * half > SINGLE_DIGITS {
            let (high, low) = index.div_rem(&q.pow(half as u32));
            return self.numbered(&high).shifted(half) + self.numbered(&low);
        }
        let quotients = std::iter::successors(Some(index.clone()), |rest| Some(rest / q));
        let digits = quotients.take_while(|rest| rest.bits() > 0).map(|rest| rest % q);
        self.from_indices(digits).expect("each digit is below the order")
    }
}

impl Poly {
    /// The sum of `index(c_i) * q^i` over the coefficients `c_i`, in a ring of `q` elements. Over `F_2`
    /// it is the integer whose bits they are. [`PolyRing::from_index`] leads back.
    pub fn index(&self) -> BigUint {
        if self.base().is_gf2() {
            let bytes: Vec<_> = self.words().iter().flat_map(|word| word.to_le_bytes()).collect();
            return BigUint::from_bytes_le(&bytes);
        }
        let q = self.base().order();
        if self.len() <= SINGLE_DIGITS {
            return self.coefficients().iter().rfold(BigUint::ZERO, |sum, c| sum * q + c.index());
        }
        let half = self.len() / 2;
        self.slice(half..self.len()).index() * q.pow(half as u32) + self.truncated(half).index()
    }
}
