//! `Copy` elements of a Galois ring over `Z/2^K`, for `K <= 64`.
//!
//! A value is its `D` coefficients, in words that wrap around. Bits from `K` up are dropped only when they
//! would be seen.

use std::array::from_fn;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops;

use ff_core::raw::operator_failed;
use ff_core::{Element, Error, Refusal, Result};

use super::GaloisRing;
use super::words::Folding;

/// A [`GaloisRing`] of degree `D` over `Z/2^K`, with `K <= 64`, prepared for `Copy` elements. They borrow it.
///
/// ```
/// use padic::{GaloisRing, WrappingRing};
///
/// let ring = WrappingRing::<4>::new(&GaloisRing::parse("2^64", "y^4 + y + 1")?)?;
/// let y = ring.from_coefficients([0, 1, 0, 0]);
/// assert_eq!((y * y * y * y).coefficients(), [u64::MAX, u64::MAX, 0, 0]);
/// assert_eq!(y.inverse()? * y, ring.one());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WrappingRing<const D: usize> {
    modulus: Folding<D>,
    ring: GaloisRing,
}

/// A `Copy` element of a [`WrappingRing`].
///
/// The operators panic if the operands have different rings. Where that depends on input, compare their
/// [rings](Self::ring) first.
#[derive(Clone, Copy)]
#[must_use]
pub struct WrappingElement<'r, const D: usize> {
    words: [u64; D],
    ring: &'r WrappingRing<D>,
}

impl<const D: usize> WrappingRing<D> {
    /// Prepares `ring`. Fails with [`Refusal::WrongKind`] unless it has degree `D`, and its characteristic
    /// divides 2^64.
    pub fn new(ring: &GaloisRing) -> Result<Self> {
        Ok(Self {
            modulus: Folding::new(ring.modulus()).ok_or(Refusal::WrongKind)?,
            ring: ring.clone(),
        })
    }

    /// The Galois ring.
    pub fn ring(&self) -> &GaloisRing {
        &self.ring
    }

    /// The element with these coefficients modulo `2^K`, from the constant term up.
    #[inline]
    pub fn from_coefficients(&self, coefficients: [u64; D]) -> WrappingElement<'_, D> {
        WrappingElement { words: coefficients, ring: self }
    }

    /// The image of an integer.
    #[inline]
    pub fn integer(&self, n: u64) -> WrappingElement<'_, D> {
        self.from_coefficients(from_fn(|i| if i == 0 { n } else { 0 }))
    }

    /// Zero.
    #[inline]
    pub fn zero(&self) -> WrappingElement<'_, D> {
        self.integer(0)
    }

    /// One.
    #[inline]
    pub fn one(&self) -> WrappingElement<'_, D> {
        self.integer(1)
    }

    /// The `Copy` element with the value of `a`. Fails if that is from another ring.
    pub fn element(&self, a: &Element) -> Result<WrappingElement<'_, D>> {
        let coefficients = self.ring.to_poly(a)?.to_index_vec()?;
        Ok(self.from_coefficients(from_fn(|i| coefficients.get(i).copied().unwrap_or(0))))
    }

    /// Panics unless the two are one ring.
    #[inline(always)]
    fn require(&self, other: &Self) {
        #[cold]
        #[inline(never)]
        fn compare(a: &GaloisRing, b: &GaloisRing) {
            if a != b {
                operator_failed(Error::RingMismatch)
            }
        }
        if !std::ptr::eq(self, other) {
            compare(&self.ring, &other.ring);
        }
    }
}

impl<'r, const D: usize> WrappingElement<'r, D> {
    /// The ring.
    pub fn ring(self) -> &'r GaloisRing {
        &self.ring.ring
    }

    /// The least residues of the coefficients, from the constant term up.
    #[inline]
    pub fn coefficients(self) -> [u64; D] {
        self.words.map(|word| word & self.ring.modulus.mask)
    }

    /// The product with an integer.
    #[inline]
    pub fn scaled(self, factor: u64) -> Self {
        Self { words: self.words.map(|word| word.wrapping_mul(factor)), ..self }
    }

    /// The power, with `0^0 = 1`.
    pub fn pow(self, exponent: u64) -> Self {
        let Ok(power) = ff_core::raw::power(&self, &[exponent], 1, |x, y| {
            Ok::<_, std::convert::Infallible>(*x * *y)
        });
        power.unwrap_or_else(|| self.ring.one())
    }

    /// The inverse, or [`Error::NotInvertible`] if all coefficients are even.
    pub fn inverse(self) -> Result<Self> {
        if self.words.iter().all(|word| word % 2 == 0) {
            return Err(Error::NotInvertible);
        }
        // Modulo 2, the inverse is the power by 2^D - 2 = 2 + 4 + ... + 2^(D - 1).
        let one = self.ring.one();
        let first = (1..D).fold(one, |power, _| (power * self).pow(2));
        let (precision, control) = (self.ring().precision(), ff_core::Control::new());
        ff_core::raw::lift_inverse(
            &self,
            first,
            precision,
            |x, y| Ok(*x * *y),
            |x| one + one - x,
            &control,
        )
    }
}

impl<const D: usize> From<WrappingElement<'_, D>> for Element {
    fn from(a: WrappingElement<'_, D>) -> Self {
        let words = a.ring().prime_ring().pack_indices(&a.coefficients());
        a.ring().element_from_words(&words.expect("the coefficients are reduced"))
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident |$ring:pat_param, $a:ident, $b:ident| $value:expr) => {
        impl<const D: usize> ops::$Op for WrappingElement<'_, D> {
            type Output = Self;

            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                self.ring.require(other.ring);
                let ($ring, $a, $b) = (self.ring, self.words, other.words);
                Self { words: $value, ring: self.ring }
            }
        }

        impl<const D: usize> ops::$Assign for WrappingElement<'_, D> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = ops::$Op::$op(*self, other);
            }
        }
    };
}

operator!(Add add AddAssign add_assign |_, a, b| from_fn(|i| a[i].wrapping_add(b[i])));
operator!(Sub sub SubAssign sub_assign |_, a, b| from_fn(|i| a[i].wrapping_sub(b[i])));
operator!(Mul mul MulAssign mul_assign |ring, a, b| ring.modulus.product(a, b));

impl<const D: usize> ops::Neg for WrappingElement<'_, D> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { words: self.words.map(u64::wrapping_neg), ..self }
    }
}

impl<const D: usize> PartialEq for WrappingElement<'_, D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients() && self.ring() == other.ring()
    }
}

impl<const D: usize> Eq for WrappingElement<'_, D> {}

impl<const D: usize> Hash for WrappingElement<'_, D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
    }
}

impl<const D: usize> fmt::Display for WrappingElement<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Element::from(*self), f)
    }
}

impl<const D: usize> fmt::Debug for WrappingElement<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
