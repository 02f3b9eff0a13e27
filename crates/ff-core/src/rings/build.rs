//! The constructors, which validate a modulus and choose the arithmetic for it.

use std::sync::Arc;

use num_bigint::BigInt;

use super::binary::BinaryExtension;
use super::extension::SmallExtension;
use super::gf2::Gf2;
use crate::integers::primes::{check_prime, prime_divisors};
use crate::raw::{BigModulus, FieldArithmetic, Presentation, WordModulus};
use crate::ring::handle::natural;
use crate::{Element, Error, Field, Isa, Refusal, Result, Ring};

impl Ring {
    /// `Z/m` for `m >= 2`. From 2^64 up, `m` must be odd. Any other `m` is an error.
    pub fn integers_mod(m: impl Into<BigInt>) -> Result<Self> {
        Self::integers_mod_with_isa(m, Isa::detect())
    }

    /// `Z/m` on the kernels of `isa`, which everything built on the ring inherits.
    pub fn integers_mod_with_isa(m: impl Into<BigInt>, isa: Isa) -> Result<Self> {
        let m = natural(m, Refusal::NegativeModulus)?;
        Ok(match u64::try_from(&m) {
            Ok(2) => Self::built_in(Gf2(isa)),
            Ok(word) => Self::built_in(WordModulus::new(word, isa)?),
            Err(_) => Self::built_in(BigModulus::new(&m, isa)?),
        })
    }

    /// `self[variable]/(modulus)`, with the arithmetic of [`Field::extension`].
    ///
    /// `modulus` lists the coefficients of a monic polynomial from the constant term up.
    pub fn quotient(&self, modulus: &[Element], variable: &str) -> Result<Self> {
        let presentation = Presentation::new(self, self.pack(modulus)?, variable)?;
        Ok(if self.layout().is_packed() {
            Self::built_in(BinaryExtension::new(presentation))
        } else {
            Self::built_in(SmallExtension::new(presentation))
        })
    }
}

impl Field {
    /// The field with this arithmetic, once it has verified itself.
    pub fn new(arithmetic: Arc<dyn FieldArithmetic>) -> Result<Self> {
        arithmetic.verify()?;
        Ok(Self::verified(Ring::new(arithmetic)))
    }

    /// The field of `p` elements. Primality is proven below 2^64 and tested by Baillie-PSW above.
    ///
    /// # Errors
    ///
    /// If `p` is not prime, or has more than [`MAX_MODULUS_BITS`](crate::MAX_MODULUS_BITS).
    pub fn prime(p: impl Into<BigInt>) -> Result<Self> {
        Self::prime_with_isa(p, Isa::detect())
    }

    /// The field of `p` elements on the kernels of `isa`.
    pub fn prime_with_isa(p: impl Into<BigInt>, isa: Isa) -> Result<Self> {
        let p = natural(p, Refusal::NegativePrime)?;
        crate::limbs::modulus::check_size(&p)?;
        check_prime(&p)?;
        Ok(Self::verified(Ring::integers_mod_with_isa(p, isa)?))
    }

    /// `self[variable]/(modulus)`. A product takes Karatsuba's `O(k^1.585)` operations for degree `k`.
    /// From a few hundred on, the transforms of `poly::Extension` are faster still.
    ///
    /// `modulus` lists the coefficients of a monic irreducible polynomial from the constant term
    /// up. Irreducibility is checked by Rabin's test.
    ///
    /// ```
    /// let f2 = ff_core::Field::prime(2)?;
    /// let f4 = f2.extension(&[f2.one(), f2.one(), f2.one()], "w")?;
    /// assert!(f4.generator().pow(3u8).is_one());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the modulus is a constant, not monic, reducible or over another field.
    pub fn extension(&self, modulus: &[Element], variable: &str) -> Result<Self> {
        let ring = self.quotient(modulus, variable)?;
        let degree = ring.absolute_degree() / self.absolute_degree();
        let maximal_subfields: Vec<_> = prime_divisors(degree).iter().map(|r| degree / r).collect();
        let generator = ring.generator();
        let mut conjugate = generator.clone();
        for i in 1..=degree {
            conjugate = conjugate.raised_to_characteristic(self.absolute_degree());
            if maximal_subfields.contains(&i) && (&conjugate - &generator).inverse().is_err() {
                return Err(Error::Reducible);
            }
        }
        if conjugate == generator { Ok(Self::verified(ring)) } else { Err(Error::Reducible) }
    }
}
