//! The operators of the types that know their ring.
//!
//! Their fast paths are long. They are inlined in a release, and left as calls in a debug build, which then
//! compiles much sooner.

use crate::Error;

/// Panics with the message of `error`, for an operator, which has no way to return one.
#[cold]
#[inline(never)]
pub fn operator_failed(error: Error) -> ! {
    match error {
        Error::RingMismatch => panic!("an operator needs operands of one ring"),
        error => panic!("{error}"),
    }
}

/// Derives `+`, `-` and `*` for a type whose operands may not match, by value and by reference, with
/// their assigning forms and the methods `try_add` and `try_sub`.
///
/// The type has `Clone`, `Neg` by value, `try_mul(&self, &Self) -> Result<Self>`, and `add_in_place`,
/// `sub_in_place` and `mul_in_place`, each `(&mut self, &Self) -> Result<()>`. Where one of these fails,
/// the operator panics. A type with `div_in_place` and `try_div` gets `/` from a second call,
/// `ring_operators!(Type, Div div DivAssign div_assign div_in_place try_div)`.
#[macro_export]
macro_rules! ring_operators {
    ($type:ty) => {
        impl $type {
            /// The sum, or an error if the rings differ.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn try_add(&self, other: &Self) -> $crate::Result<Self> {
                let mut sum = self.clone();
                sum.add_in_place(other).map(|()| sum)
            }

            /// The difference, or an error if the rings differ.
            #[cfg_attr(not(debug_assertions), inline(always))]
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
                self.$in_place(other.borrow()).unwrap_or_else(|error| $crate::raw::operator_failed(error));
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
                self.$checked(other.borrow()).unwrap_or_else(|error| $crate::raw::operator_failed(error))
            }
        }
    };
}
