//! How a vector of ring elements lies in a slice of words.

use std::ops::{DerefMut, Range};

use smallvec::SmallVec;

use crate::{Error, Result};

/// The most words in a vector. Sums and small multiples of lengths below it cannot wrap.
const MAX_VECTOR_WORDS: u64 = if usize::BITS > 32 { 1 << 32 } else { 1 << 27 };

/// The layout of vectors over a ring: a fixed number of words for each element, or one bit for
/// each element of `F_2`.
///
/// Zero is all zero words, equal elements have equal words, and an element is a vector of length
/// one. In a packed vector, element `i` is bit `i % 64` of word `i / 64`, and spare bits are zero.
/// A matrix is its rows one after the other, each starting on a word.
///
/// ```
/// let layout = ff_core::Field::prime(2)?.layout();
/// let mut vector = layout.zeros(100);
/// layout.set(&mut vector, 65, &[1]);
/// assert_eq!(vector, [0, 2]);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    width: usize,
    packed: bool,
}

impl Layout {
    pub(crate) const PACKED: Self = Self { width: 1, packed: true };

    pub(crate) const fn plain(width: usize) -> Self {
        Self { width, packed: false }
    }

    /// The words of one element on its own.
    #[inline]
    pub fn width(self) -> usize {
        self.width
    }

    /// Whether vectors hold 64 elements in a word.
    #[inline]
    pub fn is_packed(self) -> bool {
        self.packed
    }

    /// The words of a vector of `len` elements, or `usize::MAX` if they are more.
    #[inline]
    pub fn words(self, len: usize) -> usize {
        if self.packed { len.div_ceil(64) } else { len.saturating_mul(self.width) }
    }

    /// The elements that fit this many `words`, or `usize::MAX` if they are more.
    #[inline]
    pub fn capacity(self, words: usize) -> usize {
        if self.packed { words.saturating_mul(64) } else { words / self.width }
    }

    /// The words of a vector of `len` elements, or [`Error::Limit`] if they are above 2^32.
    #[inline]
    pub fn checked_words(self, len: usize) -> Result<usize> {
        // A length that saturated is above the limit in every layout.
        let words = if len > isize::MAX as usize { usize::MAX } else { self.words(len) };
        Error::check_limit("the number of words of a vector", words as u64, MAX_VECTOR_WORDS)?;
        Ok(words)
    }

    /// As [`checked_words`](Self::checked_words), for a caller that has no way to fail.
    ///
    /// # Panics
    ///
    /// Where that fails.
    #[inline]
    #[track_caller]
    pub fn bounded_words(self, len: usize) -> usize {
        self.checked_words(len).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The zero vector of `len` elements.
    ///
    /// # Panics
    ///
    /// If [`checked_words`](Self::checked_words) fails.
    #[inline]
    pub fn zeros(self, len: usize) -> Vec<u64> {
        let words = self.bounded_words(len);
        if words <= CACHED_WORDS { fresh_zeros(words) } else { vec![0; words] }
    }

    /// Element `i` of `vector`.
    #[inline]
    pub fn get(self, vector: &[u64], i: usize) -> &[u64] {
        if self.packed {
            if vector[i / 64] >> (i % 64) & 1 == 1 { &[1] } else { &[0] }
        } else {
            &vector[self.words(i)..][..self.width]
        }
    }

    /// Overwrites element `i` of `vector`.
    #[inline]
    pub fn set(self, vector: &mut [u64], i: usize, value: &[u64]) {
        if self.packed {
            vector[i / 64] = vector[i / 64] & !(1 << (i % 64)) | value[0] << (i % 64);
        } else if self.width == 1 {
            vector[i] = value[0];
        } else {
            vector[self.words(i)..][..self.width].copy_from_slice(value);
        }
    }

    /// One more than the position of the last nonzero element.
    #[inline]
    pub fn significant_len(self, vector: &[u64]) -> usize {
        match vector.iter().rposition(|&word| word != 0) {
            None => 0,
            Some(i) if self.packed => 64 * i + 64 - vector[i].leading_zeros() as usize,
            Some(i) if self.width == 1 => i + 1,
            Some(i) => i / self.width + 1,
        }
    }

    /// The number of nonzero elements.
    pub fn weight(self, vector: &[u64]) -> usize {
        if self.packed {
            vector.iter().map(|word| word.count_ones() as usize).sum()
        } else if self.width == 1 {
            vector.iter().filter(|&&word| word != 0).count()
        } else {
            vector.chunks_exact(self.width).filter(|element| !is_zero(element)).count()
        }
    }

    /// Copies consecutive runs of `len` elements, each starting on a word, to positions `stride` apart
    /// in `target`, which is zero there.
    #[inline]
    pub fn spread(self, target: &mut [u64], stride: usize, runs: &[u64], len: usize) {
        /// A call to copy so few words would cost more than they do.
        const FEW_WORDS: usize = 4;
        let words = self.words(len);
        if self.packed || words > FEW_WORDS {
            for (i, run) in runs.chunks_exact(words).enumerate() {
                self.place(target, i * stride, run, 0..len);
            }
            return;
        }
        for i in 0..words {
            let slots = target[i..].iter_mut().step_by(self.words(stride));
            slots.zip(runs.chunks_exact(words)).for_each(|(slot, run)| *slot = run[i]);
        }
    }

    /// Zeroes the elements from position `len` on.
    #[inline]
    pub fn clear_from(self, vector: &mut [u64], len: usize) {
        if let Some(rest) = vector.get_mut(self.words(len)..) {
            rest.fill(0);
            if self.packed && !len.is_multiple_of(64) {
                vector[len / 64] &= (1 << (len % 64)) - 1;
            }
        }
    }

    /// Copies the elements `range` of `source` to position `at` of `target`, which is zero there.
    #[inline]
    pub fn place(self, target: &mut [u64], at: usize, source: &[u64], range: Range<usize>) {
        if range.is_empty() {
        } else if self.packed {
            xor_bits(target, at, source, range);
        } else {
            let words = &source[self.words(range.start)..self.words(range.end)];
            target[self.words(at)..][..words.len()].copy_from_slice(words);
        }
    }

    /// The elements `range` of `source`.
    pub fn extract(self, source: &[u64], range: Range<usize>) -> Vec<u64> {
        if !self.packed {
            return source[self.words(range.start)..self.words(range.end)].to_vec();
        }
        let mut part = self.zeros(range.len());
        self.place(&mut part, 0, source, range);
        part
    }

    /// The first `len` elements of `vector`, last first.
    pub fn reversed(self, vector: &[u64], len: usize) -> Vec<u64> {
        let mut words = vector[..self.words(len)].to_vec();
        words.reverse();
        if self.packed {
            words.iter_mut().for_each(|word| *word = word.reverse_bits());
            return self.extract(&words, 64 * words.len() - len..64 * words.len());
        }
        if self.width > 1 {
            words.chunks_exact_mut(self.width).for_each(<[u64]>::reverse);
        }
        words
    }

    /// The transpose of a matrix.
    pub fn transposed(self, matrix: &[u64], rows: usize, cols: usize) -> Vec<u64> {
        const TILE: usize = 16;
        let stride = self.words(cols);
        let new_stride = self.words(rows);
        assert!(
            matrix.len() >= rows.saturating_mul(stride),
            "the matrix is shorter than its shape"
        );
        let mut result = vec![0; cols * new_stride];
        if self.packed {
            for (i, j) in (0..new_stride).flat_map(|i| (0..stride).map(move |j| (i, j))) {
                let word = |k: usize| matrix.get((64 * i + k) * stride + j).copied().unwrap_or(0);
                let block = transposed_bits(std::array::from_fn(word));
                for (row, word) in (64 * j..cols).zip(block) {
                    result[row * new_stride + i] = word;
                }
            }
            return result;
        }
        if self.width == 1 && rows.min(cols) < TILE && !result.is_empty() {
            // One strided copy for each of the few lines.
            if cols <= rows {
                for j in 0..cols {
                    let column = matrix.chunks_exact(cols).map(|row| row[j]);
                    result[j * rows..][..rows].iter_mut().zip(column).for_each(|(x, y)| *x = y);
                }
            } else {
                for i in 0..rows {
                    let row = &matrix[i * cols..][..cols];
                    result.chunks_exact_mut(rows).zip(row).for_each(|(new_row, &y)| new_row[i] = y);
                }
            }
            return result;
        }
        for first in (0..rows).step_by(TILE) {
            for (j, new_row) in result.chunks_exact_mut(new_stride).enumerate() {
                for i in first..rows.min(first + TILE) {
                    self.set(new_row, i, self.get(&matrix[i * stride..], j));
                }
            }
        }
        result
    }
}

/// Transposes 64 by 64 bits by swapping ever smaller off-diagonal blocks.
fn transposed_bits(mut block: [u64; 64]) -> [u64; 64] {
    for size in [32, 16, 8, 4, 2, 1] {
        let mask = u64::MAX / ((1 << size) + 1);
        for i in (0..64).filter(|i| i & size == 0) {
            let difference = (block[i] >> size ^ block[i + size]) & mask;
            block[i] ^= difference << size;
            block[i + size] ^= difference;
        }
    }
    block
}

/// The `count` bits from `start` on, for `1 <= count <= 64`.
#[inline(always)]
pub(crate) fn read_bits(source: &[u64], start: usize, count: usize) -> u64 {
    let i = start / 64;
    let shift = start % 64;
    let high = if shift + count > 64 { source[i + 1] << (64 - shift) } else { 0 };
    (source[i] >> shift | high) & (u64::MAX >> (64 - count))
}

/// Adds the bits `range` of `source` to those of `target` from `at` on.
#[inline(always)]
pub(crate) fn xor_bits(target: &mut [u64], at: usize, source: &[u64], range: Range<usize>) {
    let head = (at.wrapping_neg() % 64).min(range.len());
    if head > 0 {
        target[at / 64] ^= read_bits(source, range.start, head) << (at % 64);
    }
    let first = at.div_ceil(64);
    let start = range.start + head;
    let whole = (range.end - start) / 64;
    let tail = (range.end - start) % 64;
    if whole > 0 {
        let body = &mut target[first..][..whole];
        let words = &source[start / 64..];
        let shift = start % 64;
        if shift == 0 {
            body.iter_mut().zip(words).for_each(|(x, word)| *x ^= word);
        } else {
            for ((x, low), high) in body.iter_mut().zip(words).zip(&words[1..]) {
                *x ^= low >> shift | high << (64 - shift);
            }
        }
    }
    if tail > 0 {
        target[first + whole] ^= read_bits(source, range.end - tail, tail);
    }
}

/// The shape of a product of a `rows` by `inner` matrix with an `inner` by `cols` matrix.
///
/// ```
/// let mut out = [0];
/// let size = ff_core::raw::Dimensions { rows: 1, inner: 2, cols: 1 };
/// ff_core::Field::prime(7)?.arithmetic().mat_mul(&mut out, &[1, 2], &[3, 4], size);
/// assert_eq!(out, [4]);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimensions {
    /// The rows of the left factor.
    pub rows: usize,
    /// The columns of the left factor, and the rows of the right.
    pub inner: usize,
    /// The columns of the right factor.
    pub cols: usize,
}

pub(crate) fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

impl Dimensions {
    /// Panics unless matrices of this shape, with one word for each entry, fit these slices. The
    /// kernels that skip bounds checks rely on it, so no product here may wrap.
    pub(crate) fn assert_fits(self, out: &[u64], a: &[u64], b: &[u64]) {
        let fits = |words: &[u64], rows: usize, cols: usize| {
            rows.checked_mul(cols).is_some_and(|len| len <= words.len())
        };
        assert!(
            fits(a, self.rows, self.inner)
                && fits(b, self.inner, self.cols)
                && fits(out, self.rows, self.cols),
            "the matrices are shorter than their shape"
        );
    }
}

/// Evaluates `$body` with `$n` bound to `$width`, as a constant if that is small.
macro_rules! with_width {
    ($width:expr, |$n:ident| $body:expr) => {
        with_width!($width, $n, $body, 2 3 4 5 6 8)
    };
    ($width:expr, $n:ident, $body:expr, $($small:literal)*) => {
        match $width {
            $($small => {
                let $n: usize = $small;
                $body
            })*
            $n => $body,
        }
    };
}
pub(crate) use with_width;

/// Room for a few elements, on the stack unless they are large.
pub(crate) type Scratch = SmallVec<[u64; SCRATCH_WORDS]>;
const SCRATCH_WORDS: usize = 32;

/// This many zero words.
#[inline(always)]
pub(crate) fn scratch(words: usize) -> Scratch {
    if words <= SCRATCH_WORDS {
        // A few wide stores clear all of it faster than a call clears a part.
        Scratch::from_buf_and_len([0; SCRATCH_WORDS], words)
    } else {
        Scratch::from_vec(fresh_zeros(words))
    }
}

/// This many zero words, on the stack unless they are many: room for the temporaries of a kernel.
#[inline(always)]
pub fn temporary(words: usize) -> impl DerefMut<Target = [u64]> {
    scratch(words)
}

/// The most words in an allocation that the fast cache of a thread serves.
const CACHED_WORDS: usize = 128;

/// A few zero words on the heap. `vec![0; words]` would call `calloc`, which in the GNU C library
/// passes by the fast cache of each thread, and the compiler turns any plain equivalent into that call.
#[inline]
pub(crate) fn fresh_zeros(words: usize) -> Vec<u64> {
    let mut vector = Vec::with_capacity(words);
    vector.resize(words, std::hint::black_box(0));
    vector
}
