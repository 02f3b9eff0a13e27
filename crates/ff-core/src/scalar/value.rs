//! The `Copy` element, and its operators.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops;

use super::{Kind, ScalarField};
use crate::element::slices;
use crate::ring::operators::operator_failed;
use crate::{Element, Error, FieldElement, Result, Ring};

/// A `Copy` element of a [`ScalarField`]. Most of its methods come with the trait [`FieldElement`].
///
/// ```
/// use ff_core::scalar::{ScalarField, Word};
/// use ff_core::{Element, Field, FieldElement};
///
/// let f101 = Field::prime(101)?;
/// let field = ScalarField::<Word>::new(&f101)?;
/// let x = field.scalar(&f101.integer(5))?;
/// assert_eq!(Element::from(x.pow(3) / x - x), f101.integer(20));
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// The operators panic if the operands have different fields, and `/` also on division by zero. Where
/// that depends on input, use [`try_add`](Self::try_add) and its siblings.
#[must_use]
pub struct Scalar<'f, K: Kind> {
    pub(super) value: K::Value,
    pub(super) field: &'f ScalarField<K>,
}

impl<'f, K: Kind> Scalar<'f, K> {
    /// The field.
    #[inline]
    pub fn field(&self) -> &'f ScalarField<K> {
        self.field
    }

    #[inline(always)]
    fn combine(&self, other: &Self, operation: impl FnOnce(&K) -> K::Value) -> Result<Self> {
        if !self.field.is_same(other.field) {
            return Err(Error::RingMismatch);
        }
        Ok(Self { value: operation(&self.field.kind), field: self.field })
    }

    /// The sum, or [`Error::RingMismatch`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combine(
            other,
            #[inline(always)]
            |kind| kind.add(self.value, &other.value),
        )
    }

    /// The difference, or [`Error::RingMismatch`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combine(
            other,
            #[inline(always)]
            |kind| kind.sub(self.value, &other.value),
        )
    }

    /// The product, or [`Error::RingMismatch`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.combine(
            other,
            #[inline(always)]
            |kind| kind.mul(&self.value, &other.value),
        )
    }

    /// The quotient, or [`Error::RingMismatch`] or [`Error::NotInvertible`].
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&self.like(&other.to_element())?.inverse()?)
    }
}

impl<K: Kind> FieldElement for Scalar<'_, K> {
    #[inline]
    fn ring(&self) -> &Ring {
        self.field.field()
    }

    #[inline]
    fn to_element(&self) -> Element {
        let mut element = self.ring().zero();
        self.field.kind.store(&self.value, element.words_mut());
        element
    }

    fn like(&self, value: &Element) -> Result<Self> {
        self.field.scalar(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        self.try_mul(other)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.value == K::ZERO
    }

    #[inline]
    fn zero_like(&self) -> Self {
        self.field.zero()
    }

    #[inline]
    fn one_like(&self) -> Self {
        self.field.one()
    }

    fn mixes_with(&self, others: &[Self]) -> bool {
        // Mostly all borrow the very same field, and a test without an early exit vectorises.
        others.iter().fold(true, |all, other| all & std::ptr::eq(other.field, self.field))
            || others.iter().all(|other| self.field.is_same(other.field))
    }

    fn mul_slice(target: &mut [Self], factors: &[Self]) -> Result<()> {
        slices::check_pair(target, factors)?;
        let Some(model) = factors.first() else { return Ok(()) };
        model.field.kind.mul_entries(target, factors, |x| &x.value, |x| &mut x.value);
        Ok(())
    }

    fn scale_slice(target: &mut [Self], &factor: &Self) -> Result<()> {
        slices::check_field(&factor, target)?;
        let items = target.iter_mut().map(move |x| (x.value, factor.value, x));
        factor.field.kind.products(items, |x, product| x.value = product);
        Ok(())
    }

    fn add_scaled_slice(target: &mut [Self], terms: &[Self], &factor: &Self) -> Result<()> {
        slices::check_pair(target, terms)?;
        slices::check_field(&factor, &terms[..terms.len().min(1)])?;
        let kind = &factor.field.kind;
        let items = target.iter_mut().zip(terms).map(move |(x, y)| (y.value, factor.value, x));
        kind.products(items, |x, product| x.value = kind.add(x.value, &product));
        Ok(())
    }

    fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        let field = slices::check_dot(a, b)?.field;
        Ok(Self { value: field.kind.dot(a.iter().zip(b).map(|(x, y)| (x.value, y.value))), field })
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident) => {
        operator!($Op $op $checked, Scalar<'f, K>, Scalar<'f, K>);
        operator!($Op $op $checked, Scalar<'f, K>, &Scalar<'f, K>);
        operator!($Op $op $checked, &Scalar<'f, K>, Scalar<'f, K>);
        operator!($Op $op $checked, &Scalar<'f, K>, &Scalar<'f, K>);

        impl<'f, K: Kind, T: std::borrow::Borrow<Scalar<'f, K>>> ops::$Assign<T> for Scalar<'f, K> {
            #[inline(always)]
            fn $assign(&mut self, other: T) {
                *self = ops::$Op::$op(&*self, other.borrow());
            }
        }
    };
    ($Op:ident $op:ident $checked:ident, $left:ty, $right:ty) => {
        impl<'f, K: Kind> ops::$Op<$right> for $left {
            type Output = Scalar<'f, K>;

            #[inline(always)]
            fn $op(self, other: $right) -> Scalar<'f, K> {
                match Scalar::$checked(&self, &other) {
                    Ok(result) => result,
                    Err(error) => operator_failed(error),
                }
            }
        }
    };
}

operator!(Add add AddAssign add_assign try_add);
operator!(Sub sub SubAssign sub_assign try_sub);
operator!(Mul mul MulAssign mul_assign try_mul);
operator!(Div div DivAssign div_assign try_div);
crate::element_traits!(['f, K: Kind,] Scalar<'f, K>);

impl<K: Kind> ops::Neg for Scalar<'_, K> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.field.zero() - self
    }
}

impl<K: Kind> Clone for Scalar<'_, K> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kind> Copy for Scalar<'_, K> {}

impl<K: Kind> PartialEq for Scalar<'_, K> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.field.is_same(other.field)
    }
}

impl<K: Kind> Eq for Scalar<'_, K> {}

impl<K: Kind> Ord for Scalar<'_, K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.to_element().cmp(&other.to_element())
    }
}

impl<K: Kind> PartialOrd for Scalar<'_, K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kind> Hash for Scalar<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<K: Kind> From<Scalar<'_, K>> for Element {
    fn from(scalar: Scalar<'_, K>) -> Self {
        scalar.to_element()
    }
}

impl<K: Kind> fmt::Display for Scalar<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_element(), f)
    }
}

impl<K: Kind> fmt::Debug for Scalar<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
