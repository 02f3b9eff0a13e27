//! The traits of `std::iter` and `num_traits`.
//!
//! An empty iterator names no field, so `sum` and `product` give an `Option`. `Zero` and `One` do not
//! fit for the same reason.

use std::borrow::Borrow;

use crate::{Element, Result, Ring};

/// Derives `Sum`, `Product`, `Inv` and `Pow` for a [`FieldElement`](crate::FieldElement). `Pow` is for
/// references alone: by value it would take the place of the method `pow`, and move its operand.
///
/// The generic parameters of the type come first, in brackets: `element_traits!([T: Kind,] Type<T>)`.
#[macro_export]
macro_rules! element_traits {
    ([$($generics:tt)*] $type:ty) => {
        $crate::element_traits!([$($generics)*] $type, Sum sum +);
        $crate::element_traits!([$($generics)*] $type, Product product *);

        impl<$($generics)*> $crate::num_traits::Inv for $type {
            type Output = Self;

            /// Panics on zero, as `/` does.
            fn inv(self) -> Self {
                $crate::FieldElement::pow(&self, -1)
            }
        }

        impl<$($generics)* E: Into<$crate::BigInt>> $crate::num_traits::Pow<E> for &$type {
            type Output = $type;

            fn pow(self, exponent: E) -> $type {
                $crate::FieldElement::pow(self, exponent.into())
            }
        }
    };
    ([$($generics:tt)*] $type:ty, $Trait:ident $method:ident $op:tt) => {
        impl<$($generics)*> std::iter::$Trait<$type> for Option<$type> {
            fn $method<I: Iterator<Item = $type>>(items: I) -> Self {
                items.reduce(|total, item| total $op item)
            }
        }

        impl<'a, $($generics)*> std::iter::$Trait<&'a $type> for Option<$type> {
            fn $method<I: Iterator<Item = &'a $type>>(mut items: I) -> Self {
                let first = Clone::clone(items.next()?);
                Some(items.fold(first, |total, item| total $op item))
            }
        }
    };
}

element_traits!([] Element);

impl Ring {
    /// The sum, which is zero if there are no terms. Fails if one has another ring.
    ///
    /// ```
    /// use ff_core::{Element, Field};
    ///
    /// let field = Field::prime(7)?;
    /// let units: Vec<_> = (1..7).map(|i| field.integer(i)).collect();
    /// assert_eq!(field.sum(&units)?, field.zero());
    /// assert_eq!(units.iter().product::<Option<Element>>(), Some(field.integer(-1)));
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn sum(&self, terms: impl IntoIterator<Item: Borrow<Element>>) -> Result<Element> {
        terms.into_iter().try_fold(self.zero(), |sum, term| {
            self.check_same(term.borrow().ring()).map(|()| sum + term)
        })
    }

    /// The product, which is one if there are no factors. Fails if one has another ring.
    pub fn product(&self, factors: impl IntoIterator<Item: Borrow<Element>>) -> Result<Element> {
        factors.into_iter().try_fold(self.one(), |product, factor| product.try_mul(factor.borrow()))
    }
}
