//! The operators `/` and `%` of [`Poly`].

use std::borrow::Borrow;
use std::ops::{Div, DivAssign, Rem, RemAssign};

use ff_core::raw::operator_failed;

use crate::Poly;

impl<T: Borrow<Poly>> Div<T> for &Poly {
    type Output = Poly;

    /// The quotient of [`Poly::div_rem`]. Panics where that fails.
    fn div(self, divisor: T) -> Poly {
        let (quotient, _) =
            self.div_rem(divisor.borrow()).unwrap_or_else(|error| operator_failed(error));
        quotient
    }
}

impl<T: Borrow<Self>> Div<T> for Poly {
    type Output = Self;

    fn div(self, divisor: T) -> Self {
        &self / divisor
    }
}

impl<T: Borrow<Self>> DivAssign<T> for Poly {
    fn div_assign(&mut self, divisor: T) {
        *self = &*self / divisor;
    }
}

/// The left operand is always a reference. By value, the operator's method would take the place of
/// [`Poly::rem`] wherever `std::ops::Rem` is in scope.
impl<T: Borrow<Poly>> Rem<T> for &Poly {
    type Output = Poly;

    /// The remainder of [`Poly::div_rem`]. Panics where that fails.
    fn rem(self, divisor: T) -> Poly {
        Poly::rem(self, divisor.borrow()).unwrap_or_else(|error| operator_failed(error))
    }
}

impl<T: Borrow<Self>> RemAssign<T> for Poly {
    fn rem_assign(&mut self, divisor: T) {
        *self = &*self % divisor;
    }
}
