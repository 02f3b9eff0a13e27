//! Arithmetic on vectors under the default [`Control`].

use std::ops::{Add, Mul, Neg, Sub};

use super::Vector;
use crate::raw::operator_failed;
use crate::{BigInt, Control, Element, Result};

macro_rules! operator {
    ($Op:ident $op:ident $checked:ident) => {
        impl Vector {
            #[doc = concat!("[`", stringify!($op), "`](Self::", stringify!($op), ") under the default control.")]
            pub fn $checked(&self, other: &Self) -> Result<Self> {
                Self::$op(self, other, &Control::new())
            }
        }

        // For references alone: by value, the operator would take the place of the method of its name.
        impl $Op for &Vector {
            type Output = Vector;

            fn $op(self, other: Self) -> Vector {
                self.$checked(other).unwrap_or_else(|error| operator_failed(error))
            }
        }
    };
}

operator!(Add add try_add);
operator!(Sub sub try_sub);
operator!(Mul mul try_mul);

impl Neg for &Vector {
    type Output = Vector;

    fn neg(self) -> Vector {
        self.negated(&Control::new()).unwrap_or_else(|error| operator_failed(error))
    }
}

impl Vector {
    /// [`scaled`](Self::scaled) under the default control.
    pub fn try_scale(&self, factor: &Element) -> Result<Self> {
        self.scaled(factor, &Control::new())
    }

    /// [`powers`](Self::powers) under the default control. The exponent -1 gives the inverses.
    pub fn try_pow(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        self.powers(exponent, &Control::new())
    }
}
