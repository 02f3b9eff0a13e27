//! Rings that are verified to be fields.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::integers::primes::{check_prime, prime_divisors};
use crate::raw::FieldArithmetic;
use crate::{Element, Error, Isa, Result, Ring};

/// A finite field. It has every method of [`Ring`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field(Ring);

impl Field {
    /// The field of `p` elements. Primality is proven below 2^64 and tested by Baillie-PSW above.
    pub fn prime(p: impl Into<BigInt>) -> Result<Self> {
        Self::prime_with_isa(p, Isa::detect())
    }

    /// The field of `p` elements on the kernels of `isa`.
    pub fn prime_with_isa(p: impl Into<BigInt>, isa: Isa) -> Result<Self> {
        let p = super::handle::natural(p, "a negative number is not prime")?;
        crate::residues::big::check_size(&p)?;
        check_prime(&p)?;
        Ok(Self(Ring::integers_mod_with_isa(p, isa)?.into_verified()))
    }

    /// `self[variable]/(modulus)` with quadratic arithmetic, which suits small degrees.
    ///
    /// `modulus` lists the coefficients of a monic irreducible polynomial from the constant term
    /// up. Irreducibility is checked by Rabin's test.
    pub fn extension(&self, modulus: &[Element], variable: &str) -> Result<Self> {
        let ring = self.quotient(modulus, variable)?;
        let degree = ring.absolute_degree() / self.absolute_degree();
        let maximal_subfields: Vec<_> = prime_divisors(degree).iter().map(|r| degree / r).collect();
        let generator = ring.generator();
        let mut conjugate = generator.clone();
        for i in 1..=degree {
            conjugate = conjugate.pow(self.order().clone());
            if maximal_subfields.contains(&i) && (&conjugate - &generator).inverse().is_err() {
                return Err(Error::Reducible);
            }
        }
        if conjugate == generator { Ok(Self(ring.into_verified())) } else { Err(Error::Reducible) }
    }

    /// The field with this arithmetic, once it has verified itself.
    pub fn new(arithmetic: Arc<dyn FieldArithmetic>) -> Result<Self> {
        arithmetic.verify()?;
        Ok(Self(Ring::new(arithmetic).into_verified()))
    }

    /// The field as a ring.
    pub fn ring(&self) -> &Ring {
        &self.0
    }
}

impl Deref for Field {
    type Target = Ring;

    fn deref(&self) -> &Ring {
        &self.0
    }
}

impl AsRef<Ring> for Field {
    fn as_ref(&self) -> &Ring {
        &self.0
    }
}

impl TryFrom<&Ring> for Field {
    type Error = Error;

    /// Recovers the field from a ring that was built as one.
    fn try_from(ring: &Ring) -> Result<Self> {
        if ring.is_field() { Ok(Self(ring.clone())) } else { Err(Error::NotAField) }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
