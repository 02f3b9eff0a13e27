//! The polynomial type, and the operations on it that take linear time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Neg, Range};

use ff_core::raw::polynomial::{add_at, scale_by_counts, write_polynomial};
use ff_core::raw::{Layout, Structure, temporary};
use ff_core::{Element, Error, Result, Ring};

use crate::PolyRing;

/// A dense polynomial: one flat vector of coefficients with no leading zero.
///
/// The operators panic if the operands have different coefficient rings, and `/` and `%` also if the
/// divisor does not lead with a unit. Where that depends on input, use [`try_add`](Self::try_add) and
/// its siblings, or [`div_rem`](Self::div_rem). `%` takes a reference on its left.
///
/// A polynomial holds at most 2^32 words. A method that is asked for a longer one returns
/// [`Error::Limit`] if it returns a `Result`, and otherwise panics, as a `Vec` does.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(5)?);
/// let f = ring.from_integers([1, 0, 2]);
/// assert_eq!((&f * ring.x()).to_string(), "2*x^3 + x");
/// assert_eq!(f.evaluate(&ring.base().integer(3))?, ring.base().integer(4));
/// assert_eq!((&f / ring.x(), &f % ring.x()), (ring.from_integers([0, 2]), ring.one()));
/// assert!(f.try_shifted(usize::MAX).is_err());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Poly {
    len: usize,
    words: Vec<u64>,
    ring: PolyRing,
}

impl Poly {
    #[inline]
    pub(crate) fn new(ring: PolyRing, words: Vec<u64>) -> Self {
        let mut poly = Self { ring, words, len: 0 };
        poly.normalise();
        poly
    }

    /// For words that end with the nonzero coefficient `len - 1`.
    #[inline]
    pub(crate) fn with_len(ring: PolyRing, words: Vec<u64>, len: usize) -> Self {
        debug_assert_eq!(ring.base().layout().significant_len(&words), len);
        Self { ring, words, len }
    }

    #[inline]
    fn normalise(&mut self) {
        let layout = self.layout();
        self.len = layout.significant_len(&self.words);
        let words = layout.words(self.len);
        if words <= self.words.len() {
            self.words.truncate(words)
        } else {
            self.words.resize(words, 0)
        }
    }

    /// Lets `change` work on a vector of at least `len` coefficients.
    pub(crate) fn edit(&mut self, len: usize, change: impl FnOnce(&Ring, &mut [u64])) {
        if len > self.len {
            self.words.resize(self.layout().bounded_words(len), 0);
        }
        change(self.ring.base(), &mut self.words);
        self.normalise();
    }

    #[inline]
    pub(crate) fn layout(&self) -> Layout {
        self.base().layout()
    }

    /// The ring of the polynomial.
    #[inline]
    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// The ring of the coefficients.
    #[inline]
    pub fn base(&self) -> &Ring {
        self.ring.base()
    }

    /// The number of coefficients up to the leading one: zero for the zero polynomial.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The degree, unless the polynomial is zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.len.checked_sub(1)
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.len == 0
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.len == 1 && self.is_monic()
    }

    /// Whether the leading coefficient is one.
    #[inline]
    pub fn is_monic(&self) -> bool {
        self.len > 0 && self.ring.is_one(self.layout().get(&self.words, self.len - 1))
    }

    /// The coefficient of `x^i`.
    #[inline]
    pub fn coefficient(&self, i: usize) -> Element {
        if i < self.len {
            self.base().element_from_words(self.layout().get(&self.words, i))
        } else {
            self.base().zero()
        }
    }

    /// The leading coefficient: zero for the zero polynomial.
    pub fn leading_coefficient(&self) -> Element {
        self.coefficient(self.len.saturating_sub(1))
    }

    /// The coefficients, from the constant term up to the leading one.
    pub fn coefficients(&self) -> Vec<Element> {
        self.base().unpack(&self.words, self.len)
    }

    /// The [indices](Element::index) of the [coefficients](Self::coefficients). Fails unless a `T` holds
    /// every index of their ring.
    pub fn to_index_vec<T: TryFrom<u64> + Default>(&self) -> Result<Vec<T>> {
        self.base().unpack_indices(&self.words, self.len)
    }

    /// The vector of coefficients, in the [layout](Ring::layout) of their ring.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The vector of the first `len` coefficients, padded with zeros.
    pub fn padded_words(&self, len: usize) -> Vec<u64> {
        let mut words = self.layout().zeros(len);
        self.layout().place(&mut words, 0, &self.words, 0..len.min(self.len));
        words
    }

    /// The vector of coefficients, padded to a `len` that is no less than their number.
    pub(crate) fn into_words(mut self, len: usize) -> Vec<u64> {
        self.words.resize(self.layout().words(len), 0);
        self.words
    }

    /// The polynomial whose coefficients are those in `range`, moved down to start at `x^0`.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let end = range.end.min(self.len);
        self.ring.from_words(self.layout().extract(&self.words, range.start.min(end)..end))
    }

    /// The remainder by `x^len`.
    pub fn truncated(&self, len: usize) -> Self {
        self.slice(0..len)
    }

    pub(crate) fn into_truncated(mut self, len: usize) -> Self {
        if len < self.len {
            self.words.truncate(self.layout().words(len));
            self.edit_in_place(|base, words| base.layout().clear_from(words, len));
        }
        self
    }

    /// Lets `change` work on the coefficients.
    pub(crate) fn edit_in_place(&mut self, change: impl FnOnce(&Ring, &mut [u64])) {
        change(self.ring.base(), &mut self.words);
        self.normalise();
    }

    /// The order of the integers whose digits are the [indices](Element::index) of the coefficients.
    pub fn cmp_indices(&self, other: &Self) -> Ordering {
        let is_plain = matches!(
            self.base().prime_ring().arithmetic().structure(),
            Structure::Binary(_) | Structure::Word(_)
        );
        if is_plain && self.base() == other.base() {
            return self
                .len
                .cmp(&other.len)
                .then_with(|| self.words.iter().rev().cmp(other.words.iter().rev()));
        }
        let digit = |i| match [self.coefficient(i), other.coefficient(i)] {
            [a, b] if a.ring() == b.ring() => a.cmp(&b),
            [a, b] => a.index().cmp(&b.index()),
        };
        let first_difference = || (0..self.len).rev().map(digit).find(|order| order.is_ne());
        self.len.cmp(&other.len).then_with(|| first_difference().unwrap_or(Ordering::Equal))
    }

    /// The number of nonzero coefficients.
    pub fn weight(&self) -> usize {
        self.layout().weight(&self.words)
    }

    /// The product with `x^count`. See [`try_shifted`](Self::try_shifted) for a `count` from input.
    pub fn shifted(&self, count: usize) -> Self {
        let mut shifted = self.ring.zero();
        shifted.add_shifted(self, count);
        shifted
    }

    /// [`shifted`](Self::shifted), or [`Error::Limit`] if the result is too long.
    pub fn try_shifted(&self, count: usize) -> Result<Self> {
        if !self.is_zero() {
            self.layout().checked_words(count.saturating_add(self.len))?;
        }
        Ok(self.shifted(count))
    }

    /// Adds `x^count * other`, which has the same ring.
    pub(crate) fn add_shifted(&mut self, other: &Self, count: usize) {
        if !other.is_zero() {
            self.edit(count.saturating_add(other.len), |base, words| {
                add_at(base, words, count, &other.words, 0..other.len)
            });
        }
    }

    /// The first `len` coefficients in reverse order: `x^(len - 1) f(1 / x)` if `f` has no more.
    pub fn reversed(&self, len: usize) -> Self {
        let words = if len <= self.len { &self.words } else { &self.padded_words(len) };
        self.ring.from_words(self.layout().reversed(words, len))
    }

    /// The remainder by `x^period - 1`. A period of zero changes nothing.
    pub fn folded(&self, period: usize) -> Self {
        self.clone().into_folded(period)
    }

    pub(crate) fn into_folded(mut self, period: usize) -> Self {
        let layout = self.layout();
        while period > 0 && self.len > period {
            // Halving keeps the blocks long, however short the period.
            let half = self.len.div_ceil(period).div_ceil(2) * period;
            if layout.is_packed() {
                let high = self.slice(half..self.len);
                self = self.into_truncated(half);
                self.add_shifted(&high, 0);
            } else {
                let (low, high) = self.words.split_at_mut(layout.words(half));
                self.ring.base().arithmetic().add(low, high);
                self.words.truncate(layout.words(half));
                self.normalise();
            }
        }
        self
    }

    fn inflated_len(&self, factor: usize) -> usize {
        self.degree().map_or(0, |degree| degree.saturating_mul(factor).saturating_add(1))
    }

    /// [`inflated`](Self::inflated), or [`Error::Limit`] if the result is too long.
    pub fn try_inflated(&self, factor: usize) -> Result<Self> {
        self.layout().checked_words(self.inflated_len(factor)).map(|_| self.inflated(factor))
    }

    /// `f(x^factor)`.
    pub fn inflated(&self, factor: usize) -> Self {
        if factor == 0 {
            return self.folded(1);
        }
        let layout = self.layout();
        let mut words = layout.zeros(self.inflated_len(factor));
        (0..self.len).for_each(|i| layout.set(&mut words, i * factor, layout.get(&self.words, i)));
        self.ring.from_words(words)
    }

    /// The polynomial of every `step`-th coefficient, starting with that of `x^first`.
    pub fn decimated(&self, first: usize, step: usize) -> Self {
        let layout = self.layout();
        let positions = (first..self.len).step_by(step.max(1));
        let mut words = layout.zeros(positions.len());
        positions
            .enumerate()
            .for_each(|(i, j)| layout.set(&mut words, i, layout.get(&self.words, j)));
        self.ring.from_words(words)
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Self {
        let mut derivative = self.slice(1..self.len);
        derivative.edit_in_place(scale_by_counts);
        derivative
    }

    /// The product with an element of the coefficient ring.
    pub fn scaled(&self, factor: &Element) -> Result<Self> {
        self.base().check_same(factor.ring())?;
        Ok(self.clone().into_scaled(factor.words()))
    }

    pub(crate) fn into_scaled(mut self, factor: &[u64]) -> Self {
        self.edit_in_place(|base, words| base.arithmetic().scale(words, factor));
        self
    }

    /// The quotient by the leading coefficient. Zero stays zero.
    pub fn monic(&self) -> Result<Self> {
        self.clone().into_monic()
    }

    pub(crate) fn into_monic(self) -> Result<Self> {
        if self.is_zero() || self.is_monic() {
            return Ok(self);
        }
        let inverse = self.leading_coefficient().inverse()?;
        Ok(self.into_scaled(inverse.words()))
    }

    /// The sum of the products of coefficients of equal degree. A linear form on polynomials is
    /// held as the polynomial of its values on `1, x, x^2, ...`, and this applies it.
    #[inline]
    pub fn dot(&self, other: &Self) -> Result<Element> {
        self.ring.check(other)?;
        Ok(self.element_by(|sum| self.base().arithmetic().dot(sum, &self.words, &other.words)))
    }

    /// The coefficient that `kernel` writes.
    #[inline(always)]
    fn element_by(&self, kernel: impl FnOnce(&mut [u64])) -> Element {
        let layout = self.layout();
        if layout.width() == 1 {
            let mut word = [0];
            kernel(&mut word);
            return self.base().element_from_words(&[if layout.is_packed() {
                word[0] & 1
            } else {
                word[0]
            }]);
        }
        let mut words = temporary(layout.width());
        kernel(&mut words);
        self.base().element_from_words(&words)
    }

    /// The value at an element of the coefficient ring, or of an extension of it.
    #[inline]
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        if point.ring() != self.base() {
            return self.evaluate_above(point);
        }
        Ok(self
            .element_by(|value| self.base().arithmetic().horner(value, &self.words, point.words())))
    }

    #[cold]
    fn evaluate_above(&self, point: &Element) -> Result<Element> {
        PolyRing::new(point.ring()).embed(self)?.evaluate(point)
    }

    /// The polynomial over `ring` whose coefficients are the images of these.
    pub fn map_coefficients(
        &self,
        ring: &PolyRing,
        mut image: impl FnMut(Element) -> Result<Element>,
    ) -> Result<Self> {
        let layout = ring.base().layout();
        let mut words = layout.zeros(self.len);
        for i in 0..self.len {
            let coefficient = image(self.coefficient(i))?;
            ring.base().check_same(coefficient.ring())?;
            layout.set(&mut words, i, coefficient.words());
        }
        Ok(ring.from_words(words))
    }

    /// The leading coefficient's inverse, by which a division needs to multiply.
    pub(crate) fn leading_inverse(&self) -> Result<Element> {
        if self.is_zero() {
            Err(Error::NotInvertible)
        } else {
            self.leading_coefficient().inverse()
        }
    }

    pub(crate) fn add_in_place(&mut self, other: &Self) -> Result<()> {
        self.ring.check(other)?;
        self.edit(other.len, |base, words| base.arithmetic().add(words, &other.words));
        Ok(())
    }

    pub(crate) fn sub_in_place(&mut self, other: &Self) -> Result<()> {
        self.ring.check(other)?;
        self.edit(other.len, |base, words| base.arithmetic().sub(words, &other.words));
        Ok(())
    }
}

impl Neg for Poly {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.ring.base().arithmetic().negate(&mut self.words);
        self
    }
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.base(), &self.words, self.ring.variable())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
