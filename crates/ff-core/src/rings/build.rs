//! The constructors, which validate a modulus and choose the arithmetic for it.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::binary::BinaryExtension;
use super::extension::SmallExtension;
use super::gf2::Gf2;
use crate::lazy::lazily;
use crate::limbs::modulus::check_size;
use crate::primes::{as_prime_power, check_prime, is_prime, is_prime_word};
use crate::raw::{BigModulus, FieldArithmetic, Presentation, WordModulus};
use crate::ring::handle::natural;
use crate::{Element, Error, Field, Isa, Refusal, Result, Ring};

impl Ring {
    /// `Z/m`, for any `m` from 2 to `2^65536`. Any other `m` is an error.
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

    /// `Ok` if the ring is a field, however it was built, and otherwise [`Error::NotAField`]. All that
    /// needs a field asks this, so equal rings allow the same.
    ///
    /// For a ring that was not built as a [`Field`], the first call takes the tests of
    /// [`Field::prime`] and [`Field::extension`].
    ///
    /// ```
    /// use ff_core::{Error, Ring};
    ///
    /// assert_eq!(Ring::integers_mod(7)?.check_field(), Ok(()));
    /// assert_eq!(Ring::integers_mod(9)?.check_field(), Err(Error::NotAField));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn check_field(&self) -> Result<()> {
        if self.is_field() || self.proves_field() { Ok(()) } else { Err(Error::NotAField) }
    }

    /// `(p, K)` if the [characteristic](Self::characteristic) is `p^K`, for a prime `p` and `K >= 1`.
    ///
    /// ```
    /// assert_eq!(ff_core::Ring::integers_mod(243)?.prime_power(), Some((&3u8.into(), 5)));
    /// assert_eq!(ff_core::Ring::integers_mod(12)?.prime_power(), None);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn prime_power(&self) -> Option<(&BigUint, u32)> {
        struct Power(Option<(BigUint, u32)>);
        let bottom = self.prime_ring();
        let m = bottom.characteristic();
        let prime = || bottom.check_field().is_ok().then(|| (m.clone(), 1));
        let power = || bottom.attach(Power(as_prime_power(m).or_else(prime)));
        let (p, exponent) = bottom.attached().unwrap_or_else(power).0.as_ref()?;
        Some((p, *exponent))
    }

    fn proves_field(&self) -> bool {
        *lazily(&self.tables().is_field, || match self.presentation() {
            None => check_size(self.characteristic()).is_ok() && is_prime(self.characteristic()),
            Some(over) => over.base().check_field().is_ok() && self.has_irreducible_modulus(),
        })
    }

    /// Rabin's test, for an extension of a field.
    fn has_irreducible_modulus(&self) -> bool {
        if let Some(verdict) = self.arithmetic().is_irreducible() {
            return verdict;
        }
        let degree = self.presentation().map_or(1, Presentation::degree);
        let is_maximal = |i: usize| degree.is_multiple_of(i) && is_prime_word((degree / i) as u64);
        let generator = self.generator();
        let mut conjugate = generator.clone();
        for i in 1..=degree {
            conjugate = conjugate.raised_to_characteristic(self.absolute_degree() / degree);
            // Most reducible moduli have a short factor, which ends the test early.
            let is_telling = is_maximal(i) || i <= degree.ilog2() as usize;
            if is_telling && (&conjugate - &generator).inverse().is_err() {
                return false;
            }
        }
        conjugate == generator
    }
}

impl Field {
    /// The field with this arithmetic, once it has verified itself.
    pub fn new(arithmetic: Arc<dyn FieldArithmetic>) -> Result<Self> {
        arithmetic.verify()?;
        Ok(Self::new_unchecked(Ring::new(arithmetic)))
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
        check_size(&p)?;
        check_prime(&p)?;
        Ok(Self::new_unchecked(Ring::integers_mod_with_isa(p, isa)?))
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
        if ring.has_irreducible_modulus() {
            Ok(Self::new_unchecked(ring))
        } else {
            Err(Error::Reducible)
        }
    }
}
