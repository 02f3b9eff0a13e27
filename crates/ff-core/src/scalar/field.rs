//! The field that scalars borrow.

use std::borrow::Borrow;
use std::fmt;

use rand_core::Rng;

use super::{Kind, Scalar};
use crate::{BigInt, Element, Endian, Field, Refusal, Result};

/// A [`Field`] that is prepared for `Copy` elements of the kind `K`. They borrow it.
///
/// ```
/// use ff_core::scalar::{Limbs, ScalarField, Word};
///
/// let f7 = ff_core::Field::prime(7)?;
/// let field = ScalarField::<Word>::new(&f7)?;
/// assert_eq!(field.product((1..7).map(|i| field.integer(i)))?, -field.one());
/// assert!(ScalarField::<Limbs<4>>::new(&f7).is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
pub struct ScalarField<K: Kind> {
    pub(super) kind: K,
    field: Field,
    one: K::Value,
}

impl<K: Kind> ScalarField<K> {
    /// Prepares `field`. Fails with [`Refusal::WrongKind`] if it is not of the kind `K`.
    pub fn new(field: &Field) -> Result<Self> {
        let kind = K::new(field).ok_or(Refusal::WrongKind)?;
        Ok(Self { one: kind.load(field.one_words()), kind, field: field.clone() })
    }

    /// The field.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The scalar with the value of an element. Fails if that has another field.
    pub fn scalar(&self, element: &Element) -> Result<Scalar<'_, K>> {
        self.field.check_same(element.ring()).map(|()| self.load(element))
    }

    fn load(&self, element: &Element) -> Scalar<'_, K> {
        Scalar { value: self.kind.load(element.words()), field: self }
    }

    /// Zero.
    #[inline]
    pub fn zero(&self) -> Scalar<'_, K> {
        Scalar { value: K::ZERO, field: self }
    }

    /// One.
    #[inline]
    pub fn one(&self) -> Scalar<'_, K> {
        Scalar { value: self.one, field: self }
    }

    /// The image of an integer.
    pub fn integer(&self, n: impl Into<BigInt>) -> Scalar<'_, K> {
        self.load(&self.field.integer(n))
    }

    /// As [`Ring::element`](crate::Ring::element).
    pub fn element(&self, index: impl Into<BigInt>) -> Result<Scalar<'_, K>> {
        Ok(self.load(&self.field.element(index)?))
    }

    /// As [`Ring::element_from_bytes`](crate::Ring::element_from_bytes).
    pub fn element_from_bytes(&self, bytes: &[u8], order: Endian) -> Result<Scalar<'_, K>> {
        Ok(self.load(&self.field.element_from_bytes(bytes, order)?))
    }

    /// As [`Ring::random`](crate::Ring::random).
    pub fn random(&self, generator: &mut (impl Rng + ?Sized)) -> Scalar<'_, K> {
        self.load(&self.field.random(generator))
    }

    /// The sum, which is zero if there are no terms. Fails if one has another field.
    pub fn sum<'f>(
        &'f self,
        terms: impl IntoIterator<Item: Borrow<Scalar<'f, K>>>,
    ) -> Result<Scalar<'f, K>> {
        terms.into_iter().try_fold(self.zero(), |sum, term| sum.try_add(term.borrow()))
    }

    /// The product, which is one if there are no factors. Fails if one has another field.
    pub fn product<'f>(
        &'f self,
        factors: impl IntoIterator<Item: Borrow<Scalar<'f, K>>>,
    ) -> Result<Scalar<'f, K>> {
        factors.into_iter().try_fold(self.one(), |product, factor| product.try_mul(factor.borrow()))
    }

    /// Whether the two are one field.
    #[inline(always)]
    pub(super) fn is_same(&self, other: &Self) -> bool {
        #[cold]
        #[inline(never)]
        fn are_equal(a: &Field, b: &Field) -> bool {
            a == b
        }
        std::ptr::eq(self, other) || are_equal(&self.field, &other.field)
    }
}

impl<K: Kind> fmt::Debug for ScalarField<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.field, f)
    }
}
