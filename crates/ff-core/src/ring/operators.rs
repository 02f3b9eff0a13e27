//! The operators of the types that know their ring.

use crate::Error;

/// Ends an operator, which has no way to return an error.
#[cold]
#[inline(never)]
pub fn operator_failed(error: Error) -> ! {
    match error {
        Error::RingMismatch => panic!("an operator needs operands of one ring"),
        error => panic!("{error}"),
    }
}

/// Derives the ring operators of a type from its `add_in_place`, `sub_in_place`, `mul_in_place`
/// and `try_mul`, and from `Neg` by value.
#[doc(hidden)]
#[macro_export]
macro_rules! ring_operators {
    ($type:ty) => {
        impl $type {
            /// The sum, or an error if the rings differ.
            #[inline(always)]
            pub fn try_add(&self, other: &Self) -> $crate::Result<Self> {
                let mut sum = self.clone();
                sum.add_in_place(other).map(|()| sum)
            }

            /// The difference, or an error if the rings differ.
            #[inline(always)]
            pub fn try_sub(&self, other: &Self) -> $crate::Result<Self> {
                let mut difference = self.clone();
                difference.sub_in_place(other).map(|()| difference)
            }
        }

        impl std::ops::Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                -self.clone()
            }
        }

        $crate::ring_operators!($type, Add add AddAssign add_assign add_in_place try_add);
        $crate::ring_operators!($type, Sub sub SubAssign sub_assign sub_in_place try_sub);
        $crate::ring_operators!($type, Mul mul MulAssign mul_assign mul_in_place try_mul);
    };
    ($type:ty, $Op:ident $op:ident $Assign:ident $assign:ident $in_place:ident $checked:ident) => {
        impl<T: std::borrow::Borrow<$type>> std::ops::$Assign<T> for $type {
            #[inline(always)]
            fn $assign(&mut self, other: T) {
                self.$in_place(other.borrow()).unwrap_or_else(|error| $crate::internal::operator_failed(error));
            }
        }

        impl<T: std::borrow::Borrow<$type>> std::ops::$Op<T> for $type {
            type Output = $type;

            #[inline(always)]
            fn $op(mut self, other: T) -> $type {
                std::ops::$Assign::$assign(&mut self, other);
                self
            }
        }

        impl<T: std::borrow::Borrow<$type>> std::ops::$Op<T> for &$type {
            type Output = $type;

            #[inline(always)]
            fn $op(self, other: T) -> $type {
                self.$checked(other.borrow()).unwrap_or_else(|error| $crate::internal::operator_failed(error))
            }
        }
    };
}
