//! Elements that know their ring.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

use crate::layout::{fresh_zeros, is_zero};
use crate::power::Exponent;
use crate::raw::{RingArithmetic, Structure, WordModulus};
use crate::ring::operators::operator_failed;
use crate::{Error, Result, Ring};

/// Enough for the prime fields of pairings, and small enough to move in a few instructions.
const INLINE_WORDS: usize = 6;
pub(crate) type Words = SmallVec<[u64; INLINE_WORDS]>;

#[inline(always)]
pub(crate) fn zero_words(width: usize) -> Words {
    if width <= INLINE_WORDS {
        return Words::from_buf_and_len([0; INLINE_WORDS], width);
    }
    Words::from_vec(fresh_zeros(width))
}

/// A copy that calls nothing for a few words, and reads them one by one, as they were written.
#[inline(always)]
pub(crate) fn copied_words(words: &[u64]) -> Words {
    match *words {
        [word] => Words::from_buf_and_len([word, 0, 0, 0, 0, 0], 1),
        _ if words.len() <= INLINE_WORDS => {
            let inline = std::array::from_fn(|i| words.get(i).copied().unwrap_or(0));
            Words::from_buf_and_len(inline, words.len())
        }
        _ => Words::from_vec(words.to_vec()),
    }
}

/// An element of a [`Ring`].
///
/// Square roots, conjugates, bytes and slices come with the trait
/// [`FieldElement`](crate::FieldElement). For inner loops there are `Copy` elements: see
/// [`scalar`](crate::scalar). Elements are ordered by their [`index`](Self::index).
///
/// ```
/// let field = ff_core::Field::prime(101)?;
/// let x = field.integer(5);
/// assert_eq!(x.pow(3) / &x - field.one(), field.integer(24));
/// assert!(x.try_div(&field.zero()).is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// The operators panic if the operands belong to different rings, and `/` also if the divisor is no
/// unit. Where that depends on input, use [`try_add`](Self::try_add) and its siblings.
#[derive(PartialEq, Eq)]
#[must_use]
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
    #[inline]
    pub fn is_zero(&self) -> bool {
        is_zero(&self.words)
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.ring.is_one(&self.words)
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
    #[inline]
    pub fn inverse(&self) -> Result<Self> {
        if self.is_one() {
            return Ok(self.clone());
        }
        let (inverse, is_unit) = self.written_by(|ring, out| ring.invert(out, &self.words));
        if is_unit { Ok(inverse) } else { Err(Error::NotInvertible) }
    }

    /// The element of this ring that `kernel` writes, and what that returns.
    #[inline(always)]
    pub(crate) fn written_by<R>(
        &self,
        kernel: impl FnOnce(&dyn RingArithmetic, &mut [u64]) -> R,
    ) -> (Self, R) {
        let width = self.words.len();
        if width > INLINE_WORDS {
            let mut words = fresh_zeros(width);
            let returned = kernel(self.ring.arithmetic(), &mut words);
            return (Self::new(&self.ring, Words::from_vec(words)), returned);
        }
        let mut words = [0; INLINE_WORDS];
        let returned = kernel(self.ring.arithmetic(), &mut words[..width]);
        // Words are written one by one, and a wider read of them would wait until they reach the
        // cache. A copy of a length that the compiler does not know is as narrow.
        (Self::new(&self.ring, copied_words(&words[..width])), returned)
    }

    /// The power, with `0^0 = 1`. The exponent is any integer, such as a plain literal.
    ///
    /// # Panics
    ///
    /// If the exponent is negative and the element is no unit, as `/` does.
    pub fn pow<Kind>(&self, exponent: impl Exponent<Kind>) -> Self {
        self.signed_power(exponent.into_integer()).unwrap_or_else(|error| operator_failed(error))
    }

    pub(crate) fn signed_power(&self, exponent: BigInt) -> Result<Self> {
        let base = if exponent.sign() == Sign::Minus { &self.inverse()? } else { self };
        Ok(base.natural_power(exponent.magnitude()))
    }

    pub(crate) fn natural_power(&self, exponent: &BigUint) -> Self {
        let mut digits = exponent.iter_u64_digits();
        let raised =
            |words: &[u64]| self.written_by(|ring, out| ring.raise(out, &self.words, words)).0;
        match (digits.next(), digits.len()) {
            (Some(word), 0) => raised(&[word]),
            (Some(_), _) if !self.is_one() => raised(&exponent.to_u64_digits()),
            _ => self.ring.one(),
        }
    }

    /// The result of a word operation, if the operands are such that it can be inlined.
    #[inline(always)]
    fn on_words(
        &self,
        other: &Self,
        operation: impl FnOnce(&WordModulus, u64, u64) -> u64,
    ) -> Option<Self> {
        let (ring, modulus) = self.ring.common_word_modulus(&other.ring)?;
        let mut words = [0; INLINE_WORDS];
        words[0] = operation(modulus, self.single_word()?, other.single_word()?);
        Some(Self { ring, words: Words::from_buf_and_len(words, 1) })
    }

    #[inline(always)]
    fn single_word(&self) -> Option<u64> {
        if self.words.spilled() { None } else { self.words.first().copied() }
    }

    /// As [`on_words`](Self::on_words), in place, or else by the `kernel` of the ring.
    #[inline(always)]
    fn update(
        &mut self,
        other: &Self,
        operation: impl FnOnce(&WordModulus, u64, u64) -> u64,
        kernel: fn(&dyn RingArithmetic, &mut [u64], &[u64]),
    ) -> Result<()> {
        if let Some((_, modulus)) = self.ring.common_word_modulus(&other.ring) {
            self.words[0] = operation(modulus, self.words[0], other.words[0]);
        } else {
            self.ring.check_same(&other.ring)?;
            kernel(self.ring.arithmetic(), &mut self.words, &other.words);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.update(other, WordModulus::sum, |ring, x, y| ring.add(x, y))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.update(other, WordModulus::difference, |ring, x, y| ring.sub(x, y))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        self.update(other, WordModulus::product, |ring, x, y| match *x {
            [word] => ring.mul(x, &[word], y),
            _ => ring.mul(x, &copied_words(x), y),
        })
    }

    fn div_in_place(&mut self, other: &Self) -> Result<()> {
        self.try_div(other).map(|quotient| *self = quotient)
    }

    /// The product, or [`Error::RingMismatch`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if let Some(product) = self.on_words(other, WordModulus::product) {
            return Ok(product);
        }
        self.ring.check_same(&other.ring)?;
        Ok(self.written_by(|ring, out| ring.mul(out, &self.words, &other.words)).0)
    }

    /// The quotient, or [`Error::RingMismatch`] or [`Error::NotInvertible`].
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        self.try_mul(&other.inverse()?)
    }
}

impl Clone for Element {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        Self { words: copied_words(&self.words), ring: self.ring.clone() }
    }
}

impl Ord for Element {
    /// Elements of different rings are never equal, and have some fixed order.
    fn cmp(&self, other: &Self) -> Ordering {
        if self.ring != other.ring {
            return self.ring.cmp_moduli(&other.ring);
        }
        let Structure::Big(modulus) = self.ring.prime_ring().arithmetic().structure() else {
            return self.words.iter().rev().cmp(other.words.iter().rev());
        };
        let [left, right] = [self, other].map(|x| x.words.rchunks_exact(modulus.limbs()));
        let first_difference = left.zip(right).find(|(x, y)| x != y);
        first_difference.map_or(Ordering::Equal, |(x, y)| {
            modulus.decode_words(x).iter().rev().cmp(modulus.decode_words(y).iter().rev())
        })
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

crate::ring_operators!(Element);
crate::ring_operators!(Element, Div div DivAssign div_assign div_in_place try_div);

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
                super::text::write_polynomial(f, over.base(), &self.words, over.variable())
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
