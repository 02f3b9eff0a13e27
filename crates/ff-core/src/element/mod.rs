//! What every kind of element can do: one trait, with the algorithms behind it.

mod bytes;
mod conjugates;
mod iterators;
pub(crate) mod logarithm;
mod order;
mod random;
pub(crate) mod slices;
mod square_root;

use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

pub use bytes::Endian;
use num_bigint::{BigInt, Sign};

use crate::power::windowed_power;
use crate::raw::Presentation;
use crate::ring::operators::operator_failed;
use crate::{BigUint, Control, Element, Exponent, Result, Ring};

/// The four operators and their assigning forms, with an `Rhs` on the right.
pub trait Operators<Rhs>:
    Sized
    + Add<Rhs, Output = Self>
    + Sub<Rhs, Output = Self>
    + Mul<Rhs, Output = Self>
    + Div<Rhs, Output = Self>
    + AddAssign<Rhs>
    + SubAssign<Rhs>
    + MulAssign<Rhs>
    + DivAssign<Rhs>
{
}

impl<T, Rhs> Operators<Rhs> for T where
    T: Add<Rhs, Output = T>
        + Sub<Rhs, Output = T>
        + Mul<Rhs, Output = T>
        + Div<Rhs, Output = T>
        + AddAssign<Rhs>
        + SubAssign<Rhs>
        + MulAssign<Rhs>
        + DivAssign<Rhs>
{
}

/// An element that knows its field: an [`Element`], or a `Copy` [`Scalar`](crate::scalar::Scalar).
/// Code that is written for this trait runs on all of them.
///
/// ```
/// use ff_core::scalar::{ScalarField, Word};
/// use ff_core::{Field, FieldElement, Result};
///
/// /// The roots of `x^2 + 2bx + c`.
/// fn roots<T: FieldElement>(b: &T, c: &T) -> Result<[T; 2]> {
///     let root = (b.square() - c).sqrt()?;
///     Ok([root.clone() - b, -root - b])
/// }
///
/// let field = Field::prime(101)?;
/// let [x, _] = roots(&field.integer(1), &field.integer(-15))?;
/// let words = ScalarField::<Word>::new(&field)?;
/// let [y, _] = roots(&words.integer(1), &words.integer(-15))?;
/// assert_eq!(y.to_element(), x);
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// Elements are ordered by their [index](Element::index). The operators panic if the operands have
/// different fields, and `/` also on division by zero. The methods return an error instead, and those
/// that need a field return [`Error::NotAField`](crate::Error::NotAField) for any other ring.
pub trait FieldElement:
    Clone
    + Ord
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + Neg<Output = Self>
    + Operators<Self>
    + for<'a> Operators<&'a Self>
{
    /// The field.
    fn ring(&self) -> &Ring;

    /// The same value as an [`Element`].
    fn to_element(&self) -> Element;

    /// The `value` as an element of the kind of `self`. Fails if it has another field.
    fn like(&self, value: &Element) -> Result<Self>;

    /// The product, or [`Error::RingMismatch`](crate::Error::RingMismatch).
    fn try_mul(&self, other: &Self) -> Result<Self>;

    /// Whether this is zero.
    fn is_zero(&self) -> bool;

    /// Whether this is one.
    fn is_one(&self) -> bool {
        *self == self.one_like()
    }

    /// The zero of the same field.
    fn zero_like(&self) -> Self {
        self.clone() - self
    }

    /// The one of the same field.
    fn one_like(&self) -> Self {
        self.like(&self.ring().one()).unwrap_or_else(|error| operator_failed(error))
    }

    /// The inverse, or [`Error::NotInvertible`](crate::Error::NotInvertible).
    fn inverse(&self) -> Result<Self> {
        self.like(&self.to_element().inverse()?)
    }

    /// The square.
    #[inline]
    fn square(&self) -> Self {
        self.try_mul(self).unwrap_or_else(|error| operator_failed(error))
    }

    /// The power, with `0^0 = 1`. Fails if the exponent is negative and the element is no unit.
    fn try_pow<Kind>(&self, exponent: impl Exponent<Kind>) -> Result<Self> {
        signed_power(self, &exponent.into_integer())
    }

    /// The power.
    ///
    /// # Panics
    ///
    /// Where [`try_pow`](Self::try_pow) fails.
    fn pow<Kind>(&self, exponent: impl Exponent<Kind>) -> Self {
        self.try_pow(exponent).unwrap_or_else(|error| operator_failed(error))
    }

    /// The smaller of the square roots, or [`Error::NotASquare`](crate::Error::NotASquare).
    fn sqrt(&self) -> Result<Self> {
        square_root::square_root(self)
    }

    /// 1 for a nonzero square, -1 for an element that is no square, and 0 for zero.
    fn quadratic_character(&self) -> Result<i8> {
        square_root::character(&self.to_element())
    }

    /// The power by `p^steps`, where `p` is the characteristic, at any height of a tower.
    ///
    /// ```
    /// use ff_core::{Field, FieldElement};
    ///
    /// let f2 = Field::prime(2)?;
    /// let f4 = f2.extension(&[f2.one(), f2.one(), f2.one()], "w")?;
    /// let y = f4.extension(&[f4.generator(), f4.one(), f4.one()], "y")?.generator();
    /// assert_eq!(y.absolute_frobenius(1)?, y.pow(2));
    /// assert_eq!(y.relative_frobenius(1)?, y.pow(4));
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    fn absolute_frobenius(&self, steps: usize) -> Result<Self> {
        self.frobenius(steps)
    }

    /// The power by `q^steps`, where `q` is the order of the field one level down. These are the
    /// conjugates that [`trace`](Self::trace) adds, and that a normal basis is made of.
    fn relative_frobenius(&self, steps: usize) -> Result<Self> {
        let ring = self.ring();
        let degree = ring.presentation().map_or(1, Presentation::degree);
        self.frobenius(steps % degree * (ring.absolute_degree() / degree))
    }

    /// Another name for [`absolute_frobenius`](Self::absolute_frobenius), the power by `p^steps`. For the
    /// power by `q^steps`, see [`relative_frobenius`](Self::relative_frobenius).
    fn frobenius(&self, steps: usize) -> Result<Self> {
        let ring = self.ring();
        ring.check_field()?;
        self.like(&self.to_element().raised_to_characteristic(steps % ring.absolute_degree()))
    }

    /// The trace to the field one level down. In a prime field it is the element itself.
    fn trace(&self) -> Element {
        conjugates::trace(&self.to_element())
    }

    /// The norm to the field one level down. In a prime field it is the element itself.
    fn norm(&self) -> Result<Element> {
        conjugates::norm(&self.to_element())
    }

    /// The trace to `level`, which is this field or one lower in its tower. Fails for any other.
    ///
    /// ```
    /// use ff_core::{Field, FieldElement};
    ///
    /// let f2 = Field::prime(2)?;
    /// let f4 = f2.extension(&[f2.one(), f2.one(), f2.one()], "w")?;
    /// let y = f4.extension(&[f4.generator(), f4.one(), f4.one()], "y")?.generator();
    /// assert_eq!((y.trace_to(&f2)?, y.norm_to(&f4)?), (f2.zero(), f4.generator()));
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    fn trace_to(&self, level: &Ring) -> Result<Element> {
        conjugates::descend(self.to_element(), level, |a| Ok(conjugates::trace(a)))
    }

    /// The norm to `level`, which is this field or one lower in its tower. Fails for any other.
    fn norm_to(&self, level: &Ring) -> Result<Element> {
        conjugates::descend(self.to_element(), level, conjugates::norm)
    }

    /// The least `k > 0` for which the `k`-th power is one.
    ///
    /// ```
    /// use ff_core::{Field, FieldElement};
    ///
    /// let two = Field::prime(31)?.integer(2);
    /// assert_eq!(two.multiplicative_order()?, 5u8.into());
    /// assert!(!two.is_primitive()?);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`](crate::Error::NotInvertible) for zero, and
    /// [`Error::BeyondReach`](crate::Error::BeyondReach) if the number of units
    /// [cannot be factored](crate::integers::factor_power_minus_one) and the order has a prime factor
    /// above 2^22. The field keeps the factors.
    fn multiplicative_order(&self) -> Result<BigUint> {
        self.multiplicative_order_with(&Control::new())
    }

    /// [`multiplicative_order`](Self::multiplicative_order) under `control`.
    fn multiplicative_order_with(&self, control: &Control) -> Result<BigUint> {
        Ok(order::order(&self.to_element(), control)?.value().clone())
    }

    /// Whether this generates the units. It fails as the [order](Self::multiplicative_order) does,
    /// except that zero is not primitive.
    fn is_primitive(&self) -> Result<bool> {
        self.is_primitive_with(&Control::new())
    }

    /// [`is_primitive`](Self::is_primitive) under `control`.
    fn is_primitive_with(&self, control: &Control) -> Result<bool> {
        order::is_primitive(&self.to_element(), control)
    }

    /// The discrete logarithm: the least `k >= 0` for which the `k`-th power of `base` is this element.
    ///
    /// ```
    /// use ff_core::{Field, FieldElement};
    ///
    /// let field = Field::prime(998_244_353)?;
    /// let three = field.integer(3);
    /// assert_eq!(three.pow(123_456_789).logarithm(&three)?, 123_456_789u32.into());
    /// assert!(three.logarithm(&field.integer(9)).is_err());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// It takes about `sqrt(r)` products, for the largest prime factor `r` of the order of `base`.
    ///
    /// # Errors
    ///
    /// [`Refusal::NoLogarithm`](crate::Refusal::NoLogarithm) if there is none. Before any search,
    /// [`Error::BeyondReach`](crate::Error::BeyondReach) if the [order](Self::multiplicative_order) is, or
    /// if the search would take more than about a minute, as it does from `r = 2^64` on.
    #[doc(alias = "discrete_log", alias = "log")]
    fn logarithm(&self, base: &Self) -> Result<BigUint> {
        self.logarithm_with(base, &Control::new())
    }

    /// [`logarithm`](Self::logarithm) under `control`.
    fn logarithm_with(&self, base: &Self, control: &Control) -> Result<BigUint> {
        logarithm::logarithm(&self.to_element(), &base.to_element(), control)
    }

    /// The [`byte_len`](Ring::byte_len) bytes that [`Ring::element_from_bytes`] reads back.
    fn to_bytes(&self, order: Endian) -> Vec<u8> {
        let mut bytes = vec![0; self.ring().byte_len()];
        self.write_bytes(&mut bytes, order).expect("the length is that of the ring");
        bytes
    }

    /// [`to_bytes`](Self::to_bytes) into a buffer, which must have that length. An [`Element`] allocates nothing
    /// for it, nor does any other kind of up to six words.
    fn write_bytes(&self, out: &mut [u8], order: Endian) -> Result<()> {
        bytes::write(&self.to_element(), out, order)
    }

    /// The bytes in the reflected order of GCM, which start with the constant term as the highest bit.
    /// [`Ring::element_from_reflected_bytes`] reads them back. Fails outside a tower over `F_2`.
    fn to_reflected_bytes(&self) -> Result<Vec<u8>> {
        bytes::reflected(self.ring(), &self.to_bytes(Endian::Little))
    }

    /// Whether the operators accept `self` with each of `others`. The methods on slices ask this first.
    fn mixes_with(&self, others: &[Self]) -> bool {
        others.iter().all(|other| other.ring() == self.ring())
    }

    /// `target[i] *= factors[i]`.
    ///
    /// ```
    /// use ff_core::scalar::{Scalar, ScalarField, Word};
    /// use ff_core::{Field, FieldElement};
    ///
    /// let field = ScalarField::<Word>::new(&Field::prime(998_244_353)?)?;
    /// let counts: Vec<_> = (1..=100).map(|i| field.integer(i)).collect();
    /// let mut inverses = counts.clone();
    /// Scalar::invert_slice(&mut inverses)?;
    /// assert_eq!(Scalar::dot(&counts, &inverses)?, field.integer(100));
    /// Scalar::mul_slice(&mut inverses, &counts)?;
    /// assert_eq!(inverses, [field.one(); 100]);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// Each method on slices fails, having changed nothing, if the lengths or the fields differ.
    fn mul_slice(target: &mut [Self], factors: &[Self]) -> Result<()> {
        slices::check_pair(target, factors)?;
        target.iter_mut().zip(factors).for_each(|(x, y)| *x *= y);
        Ok(())
    }

    /// `target[i] *= factor`.
    fn scale_slice(target: &mut [Self], factor: &Self) -> Result<()> {
        slices::check_field(factor, target)?;
        target.iter_mut().for_each(|x| *x *= factor);
        Ok(())
    }

    /// `target[i] += terms[i] * factor`.
    fn add_scaled_slice(target: &mut [Self], terms: &[Self], factor: &Self) -> Result<()> {
        slices::check_pair(target, terms)?;
        slices::check_field(factor, &terms[..terms.len().min(1)])?;
        target.iter_mut().zip(terms).try_for_each(|(x, y)| y.try_mul(factor).map(|term| *x += term))
    }

    /// The sum of `a[i] * b[i]`, reduced once for many terms. Fails also if the slices are empty, since
    /// they then name no field.
    fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        slices::dot(a, b)
    }

    /// Inverts every element, with one inverse and three products for each. Fails, having changed
    /// nothing, if one of them is zero.
    fn invert_slice(target: &mut [Self]) -> Result<()> {
        slices::invert(target)
    }
}

/// [`FieldElement::try_pow`], compiled once for all types of exponent.
fn signed_power<T: FieldElement>(x: &T, exponent: &BigInt) -> Result<T> {
    let base = if exponent.sign() == Sign::Minus { &x.inverse()? } else { x };
    let product = |a: &T, b: &T| {
        Ok::<_, Infallible>(a.try_mul(b).unwrap_or_else(|error| operator_failed(error)))
    };
    let Ok(power) = windowed_power(base, exponent.magnitude(), product);
    Ok(power.unwrap_or_else(|| x.one_like()))
}

impl FieldElement for Element {
    #[inline]
    fn ring(&self) -> &Ring {
        self.ring()
    }

    fn to_element(&self) -> Element {
        self.clone()
    }

    fn like(&self, value: &Element) -> Result<Self> {
        self.ring().check_same(value.ring()).map(|()| value.clone())
    }

    #[inline(always)]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        self.try_mul(other)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }

    fn inverse(&self) -> Result<Self> {
        self.inverse()
    }

    fn try_pow<Kind>(&self, exponent: impl Exponent<Kind>) -> Result<Self> {
        self.signed_power(exponent.into_integer())
    }

    fn sqrt(&self) -> Result<Self> {
        square_root::element_root(self)
    }

    fn write_bytes(&self, out: &mut [u8], order: Endian) -> Result<()> {
        bytes::write(self, out, order)
    }
}
