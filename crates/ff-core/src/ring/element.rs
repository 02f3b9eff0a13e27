//! Elements that know their ring.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use num_bigint::BigUint;
use smallvec::SmallVec;

use crate::layout::is_zero;
use crate::{Error, Result, Ring};

pub(crate) type Words = SmallVec<[u64; 4]>;

/// An element of a [`Ring`].
///
/// The operators `+`, `-` and `*` panic if the operands belong to different rings. Where that
/// depends on input, use [`try_add`](Self::try_add) and its siblings.
#[derive(Clone, PartialEq, Eq)]
pub struct Element {
    words: Words,
    ring: Ring,
}

impl Element {
    #[inline]
    pub(crate) fn new(ring: &Ring, words: Words) -> Self {
        Self { ring: ring.clone(), words }
    }

    /// The ring of the element.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The words that [`RingArithmetic`](crate::raw::RingArithmetic) works on.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        is_zero(&self.words)
    }

    /// Whether this is one.
    pub fn is_one(&self) -> bool {
        self.words() == self.ring.one_words()
    }

    /// The integer that names and orders the element: the least residue in `Z/m`, and the sum of
    /// `index(c_i) * |R|^i` for the sum of `c_i * y^i` in `R[y]/(f)`.
    pub fn index(&self) -> BigUint {
        self.ring.read_index(&self.words)
    }

    /// The `deg f` coefficients of an element of `R[y]/(f)`. In `Z/m`, the element itself.
    pub fn coordinates(&self) -> Vec<Self> {
        match self.ring.presentation() {
            Some(over) => over.base().unpack(&self.words, over.degree()),
            None => vec![self.clone()],
        }
    }

    /// The inverse, or [`Error::NotInvertible`] if the element is no unit.
    pub fn inverse(&self) -> Result<Self> {
        let mut inverse = self.clone();
        let found = self.is_one() || self.ring.arithmetic().invert(&mut inverse.words, &self.words);
        if found { Ok(inverse) } else { Err(Error::NotInvertible) }
    }

    /// The power, with `0^0 = 1`.
    pub fn pow(&self, exponent: impl Into<BigUint>) -> Self {
        let exponent = exponent.into();
        let arithmetic = self.ring.arithmetic();
        if exponent.bits() == 0 {
            return self.ring.one();
        }
        let mut power = self.clone();
        let mut square = self.words.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            arithmetic.mul(&mut square, &power.words, &power.words);
            if exponent.bit(bit) {
                arithmetic.mul(&mut power.words, &square, &self.words);
            } else {
                power.words.copy_from_slice(&square);
            }
        }
        power
    }

    fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        self.ring.arithmetic().add(&mut self.words, &other.words);
        Ok(())
    }

    fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        self.ring.arithmetic().sub(&mut self.words, &other.words);
        Ok(())
    }

    fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        self.ring.arithmetic().scale(&mut self.words, &other.words);
        Ok(())
    }

    /// The product, or [`Error::RingMismatch`].
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let mut product = self.clone();
        self.ring.arithmetic().mul(&mut product.words, &self.words, &other.words);
        Ok(product)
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
            pub fn try_add(&self, other: &Self) -> $crate::Result<Self> {
                let mut sum = self.clone();
                sum.add_in_place(other).map(|()| sum)
            }

            /// The difference, or an error if the rings differ.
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
            fn $assign(&mut self, other: T) {
                self.$in_place(other.borrow()).expect("an operator needs operands of one ring");
            }
        }

        impl<T: std::borrow::Borrow<$type>> std::ops::$Op<T> for $type {
            type Output = $type;

            fn $op(mut self, other: T) -> $type {
                std::ops::$Assign::$assign(&mut self, other);
                self
            }
        }

        impl<T: std::borrow::Borrow<$type>> std::ops::$Op<T> for &$type {
            type Output = $type;

            fn $op(self, other: T) -> $type {
                self.$checked(other.borrow()).expect("an operator needs operands of one ring")
            }
        }
    };
}

ring_operators!(Element);

impl Neg for Element {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.ring.arithmetic().negate(&mut self.words);
        self
    }
}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ring.presentation() {
            Some(over) => {
                crate::internal::write_polynomial(f, over.base(), &self.words, over.variable())
            }
            None => self.index().fmt(f),
        }
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
