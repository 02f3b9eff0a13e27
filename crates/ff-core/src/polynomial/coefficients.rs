//! The arithmetic that a quadratic algorithm needs, as a trait that it is compiled for.
//!
//! At small sizes a dynamic call costs more than the product behind it. So Euclid's algorithm, long
//! division and elimination are written once on [`Coefficients`], and choose their kind once. Rings of
//! a few words have kinds of their own, with plain integers as scalars. [`Dynamic`] serves all others.

use crate::Ring;
use crate::binary::word::WordBarrett;
use crate::cutoffs::{INVERSE_FREE_TERMS, VECTOR_TERMS};
use crate::layout::scratch;
use crate::raw::{RingArithmetic, Structure};
use crate::ring::element::{Words, copied_words, zero_words};

/// One element on its own.
pub(crate) trait Scalar: Clone {
    fn read(words: &[u64]) -> Self;
    fn words(&self) -> &[u64];

    #[inline(always)]
    fn is_zero(&self) -> bool {
        crate::layout::is_zero(self.words())
    }
}

impl Scalar for u64 {
    #[inline(always)]
    fn read(words: &[u64]) -> Self {
        words[0]
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }
}

impl<const N: usize> Scalar for [u64; N] {
    #[inline(always)]
    fn read(words: &[u64]) -> Self {
        words.as_chunks().0[0]
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        self
    }
}

impl Scalar for Words {
    fn read(words: &[u64]) -> Self {
        copied_words(words)
    }

    fn words(&self) -> &[u64] {
        self
    }
}

/// A ring whose vectors are not packed. Where two slices differ in length, the shorter sets it.
pub(crate) trait Coefficients {
    type Scalar: Scalar;
    /// Whether a dot product is faster than as many terms of a row operation.
    const IS_LAZY: bool = true;

    fn one(&self) -> Self::Scalar;
    fn times(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn minus(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn negative(&self, a: &Self::Scalar) -> Self::Scalar;
    fn reciprocal(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    fn scale_row(&self, target: &mut [u64], factor: &Self::Scalar);
    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &Self::Scalar);
    fn dot_rows(&self, a: &[u64], b: &[u64]) -> Self::Scalar;
    /// The product of two nonempty polynomials. `out` has as many words as both.
    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    /// Whether an inverse costs less than one more product for each of `len` elements.
    fn prefers_inverse(&self, len: usize) -> bool;

    /// Whether [`combine_rows`](Self::combine_rows) is so fast that Euclid's steps never want an inverse.
    #[inline(always)]
    fn combines_on_vectors(&self) -> bool {
        false
    }

    /// Whether an element is one word, and a short [`convolve`](Self::convolve) runs on vectors.
    #[inline(always)]
    fn convolves_on_vectors(&self) -> bool {
        false
    }

    /// The degree up to which the kind has [`multiply_modulo`](Self::multiply_modulo).
    #[inline(always)]
    fn fused_degree(&self) -> usize {
        0
    }

    /// The product of the first two `operands` modulo the polynomial for which `x^n` is the third. `out`
    /// has `n` elements, `spare` no fewer, and the operands no more.
    fn multiply_modulo(&self, _out: &mut [u64], _operands: [&[u64]; 3], _spare: &mut [u64]) {
        unreachable!("the kind has no fused degree");
    }

    /// Clears `column` in each of the `rows`, of `stride` words, by adding a multiple of the `pivot`. That
    /// starts at the column, with minus one.
    #[inline]
    fn eliminate(&self, rows: &mut [u64], [stride, column]: [usize; 2], pivot: &[u64]) {
        eliminate_by_rows(self, rows, [stride, column], pivot);
    }

    /// The words of an element.
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    /// `target = u * target + v * first + w * second`, for slices of one length.
    #[inline]
    fn combine_rows(
        &self,
        target: &mut [u64],
        [first, second]: [&[u64]; 2],
        [u, v, w]: &[Self::Scalar; 3],
    ) {
        self.scale_row(target, u);
        self.add_row(target, first, v);
        self.add_row(target, second, w);
    }

    /// Subtracts from `target` as much of the product of two polynomials as it holds.
    #[inline]
    fn subtract_product(&self, target: &mut [u64], a: &[u64], b: &[u64]) {
        subtract_by_rows(self, target, a, b);
    }

    #[inline(always)]
    fn at(&self, vector: &[u64], i: usize) -> Self::Scalar {
        Self::Scalar::read(&vector[i * self.width()..][..self.width()])
    }

    #[inline(always)]
    fn put(&self, vector: &mut [u64], i: usize, value: &Self::Scalar) {
        vector[i * self.width()..][..self.width()].copy_from_slice(value.words());
    }

    /// One more than the position of the last nonzero element.
    #[inline(always)]
    fn significant_len(&self, vector: &[u64]) -> usize {
        vector.iter().rposition(|&word| word != 0).map_or(0, |i| i / self.width() + 1)
    }
}

#[inline]
pub(super) fn eliminate_by_rows<K: Coefficients + ?Sized>(
    kind: &K,
    rows: &mut [u64],
    [stride, column]: [usize; 2],
    pivot: &[u64],
) {
    for row in rows.chunks_exact_mut(stride) {
        let factor = kind.at(row, column);
        if !factor.is_zero() {
            let (entry, rest) = row[column * kind.width()..].split_at_mut(kind.width());
            kind.add_row(rest, &pivot[kind.width()..], &factor);
            entry.iter_mut().for_each(|word| *word = 0);
        }
    }
}

/// [`Coefficients::subtract_product`], with one row operation for each term of `a`.
#[inline]
pub(super) fn subtract_by_rows<K: Coefficients + ?Sized>(
    kind: &K,
    target: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    for i in 0..a.len().min(target.len()) / kind.width() {
        kind.add_row(&mut target[i * kind.width()..], b, &kind.negative(&kind.at(a, i)));
    }
}

/// The same, with one dot product for each term of the result.
fn subtract_by_dots(
    ring: &dyn RingArithmetic,
    width: usize,
    target: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    let b = &b[..b.len().min(target.len())];
    let mut words = scratch(b.len() + width);
    let (reversed, sum) = words.split_at_mut(b.len());
    reversed
        .chunks_exact_mut(width)
        .zip(b.rchunks_exact(width))
        .for_each(|(x, y)| x.copy_from_slice(y));
    for (k, x) in target.chunks_exact_mut(width).enumerate() {
        let end = (k + 1) * width;
        ring.dot(
            sum,
            &a[end.saturating_sub(b.len()).min(a.len())..],
            &reversed[b.len().saturating_sub(end)..],
        );
        ring.sub(x, sum);
    }
}

impl Coefficients for WordBarrett {
    type Scalar = u64;

    fn one(&self) -> u64 {
        1
    }

    fn times(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn minus(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn negative(&self, a: &u64) -> u64 {
        *a
    }

    fn reciprocal(&self, a: &u64) -> Option<u64> {
        self.inverse(*a)
    }

    fn scale_row(&self, target: &mut [u64], factor: &u64) {
        self.scale(target, *factor);
    }

    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &u64) {
        self.add_scaled(target, row, *factor);
    }

    /// Three products that share a reduction cost less than two that do not.
    fn prefers_inverse(&self, _: usize) -> bool {
        false
    }

    fn dot_rows(&self, a: &[u64], b: &[u64]) -> u64 {
        self.dot(a, b)
    }

    fn convolves_on_vectors(&self) -> bool {
        true
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        WordBarrett::convolve(self, out, a, b);
    }

    fn combine_rows(
        &self,
        target: &mut [u64],
        [first, second]: [&[u64]; 2],
        &[u, v, w]: &[u64; 3],
    ) {
        self.combine(target, u, [(first, v), (second, w)]);
    }

    fn subtract_product(&self, target: &mut [u64], a: &[u64], b: &[u64]) {
        let mut product = scratch(target.len());
        self.convolve(&mut product, a, b);
        target.iter_mut().zip(&product).for_each(|(x, y)| *x ^= y);
    }
}

/// Any ring, through its dynamic calls.
pub(crate) struct Dynamic<'a> {
    ring: &'a Ring,
    /// Whether a reduction is half of a product, and rows have no faster kernel.
    has_limbs: bool,
}

impl<'a> Dynamic<'a> {
    pub(crate) fn new(ring: &'a Ring) -> Self {
        Self { ring, has_limbs: matches!(ring.arithmetic().structure(), Structure::Big(_)) }
    }

    fn fresh(&self, write: impl FnOnce(&dyn RingArithmetic, &mut [u64])) -> Words {
        let mut value = zero_words(self.width());
        write(self.ring.arithmetic(), &mut value);
        value
    }
}

impl Coefficients for Dynamic<'_> {
    type Scalar = Words;

    #[inline]
    fn width(&self) -> usize {
        self.ring.layout().width()
    }

    fn one(&self) -> Words {
        Words::read(self.ring.one_words())
    }

    fn times(&self, a: &Words, b: &Words) -> Words {
        self.fresh(|ring, out| ring.mul(out, a, b))
    }

    fn minus(&self, a: &Words, b: &Words) -> Words {
        let mut difference = Words::read(a);
        self.ring.arithmetic().sub(&mut difference, b);
        difference
    }

    fn negative(&self, a: &Words) -> Words {
        self.fresh(|ring, out| ring.sub(out, a))
    }

    fn reciprocal(&self, a: &Words) -> Option<Words> {
        let mut inverse = Words::read(a);
        (a[..] == *self.ring.one_words() || self.ring.arithmetic().invert(&mut inverse, a))
            .then_some(inverse)
    }

    fn scale_row(&self, target: &mut [u64], factor: &Words) {
        self.ring.arithmetic().scale(target, factor);
    }

    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &Words) {
        if !factor.is_zero() {
            self.ring.arithmetic().add_scaled(target, row, factor);
        }
    }

    fn prefers_inverse(&self, len: usize) -> bool {
        // In a tower an inverse takes only a few products.
        let is_tower =
            self.ring.presentation().is_some_and(|over| over.base().presentation().is_some());
        is_tower || len > INVERSE_FREE_TERMS
    }

    fn dot_rows(&self, a: &[u64], b: &[u64]) -> Words {
        self.fresh(|ring, out| ring.dot(out, a, b))
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.ring.arithmetic().convolve(out, a, b);
    }

    fn combine_rows(&self, target: &mut [u64], [first, second]: [&[u64]; 2], factors: &[Words; 3]) {
        let width = self.width();
        if !self.has_limbs {
            self.scale_row(target, &factors[0]);
            self.add_row(target, first, &factors[1]);
            return self.add_row(target, second, &factors[2]);
        }
        let mut words = scratch(6 * width);
        let (left, right) = words.split_at_mut(3 * width);
        (0..3).for_each(|i| self.put(left, i, &factors[i]));
        for ((x, y), z) in target
            .chunks_exact_mut(width)
            .zip(first.chunks_exact(width))
            .zip(second.chunks_exact(width))
        {
            right
                .chunks_exact_mut(width)
                .zip([&*x, y, z])
                .for_each(|(slot, term)| slot.copy_from_slice(term));
            self.ring.arithmetic().dot(x, left, right);
        }
    }

    fn subtract_product(&self, target: &mut [u64], a: &[u64], b: &[u64]) {
        let least_terms = if self.has_limbs { 2 } else { 2 * VECTOR_TERMS };
        if a.len().min(b.len()) >= least_terms * self.width() {
            subtract_by_dots(self.ring.arithmetic(), self.width(), target, a, b);
        } else {
            subtract_by_rows(self, target, a, b);
        }
    }
}

/// Evaluates `$body` with the [`Coefficients`] of a ring that is not packed, as far as its structure
/// tells them.
macro_rules! with_structure {
    ($ring:expr, |$kind:ident| $body:expr) => {
        match $ring.arithmetic().structure() {
            $crate::raw::Structure::Word(modulus) => {
                $crate::polynomial::lazy::with_word!(modulus, |$kind| $body)
            }
            $crate::raw::Structure::Big(modulus) if modulus.has_few_limbs() => {
                $crate::polynomial::lazy::with_few_limbs!(modulus, |$kind| $body, unreachable!())
            }
            _ => {
                let $kind = &$crate::polynomial::coefficients::Dynamic::new($ring);
                $body
            }
        }
    };
}
pub(crate) use with_structure;
