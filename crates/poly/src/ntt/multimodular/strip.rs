//! A few columns of a matrix, copied together so that they stay in cache.
//!
//! Row `i` of a strip is the words from `i * width` on. So a transform that stops at blocks of `width`
//! words transforms each column.

use super::primes::TransformPrime;
use crate::ntt::passes::{LEAST_ROW, WordSize};
use crate::ntt::pool::Buffer;
use crate::ntt::source::Source;
use crate::ntt::truncated::{Block, Job, Then};
use crate::tuning::cutoffs::{CACHED_TRANSFORM, FUSED_LOAD};

/// The words of a strip, where the height of the matrix leaves a choice.
const STRIP_WORDS: usize = 4 * CACHED_TRANSFORM;
/// The widest strip. Whatever takes two levels in one pass must have four rows.
const WIDEST_ROW: usize = FUSED_LOAD / 4;
/// The fewest strips, where they can be narrower. The last is mostly empty.
const LEAST_STRIPS: usize = 16;

pub(super) struct Strip<'a> {
    pub prime: &'a TransformPrime,
    pub width: usize,
    pub word_size: WordSize,
    /// The integers that come in and go out.
    pub words: Buffer,
    /// The residues between, as the lanes hold them.
    pub residues: Buffer,
}

impl<'a> Strip<'a> {
    /// The width for transforms of this `height`, on a matrix of `len` columns.
    pub(super) fn width(height: usize, len: usize) -> usize {
        (STRIP_WORDS / height.next_power_of_two())
            .min((len / LEAST_STRIPS).next_power_of_two())
            .clamp(LEAST_ROW, WIDEST_ROW)
    }

    /// With these `heights` for the words and for the residues.
    pub(super) fn new(
        prime: &'a TransformPrime,
        heights: [usize; 2],
        width: usize,
        word_size: WordSize,
    ) -> Self {
        let [words, residues] = heights.map(|height| prime.pool.take(height * width));
        Self { prime, width, word_size, words, residues }
    }

    /// Takes the columns of `rows` from `start` on.
    pub(super) fn gather<'r>(&mut self, rows: impl Iterator<Item = &'r [u64]>, start: usize) {
        for (slot, row) in self.words.chunks_exact_mut(self.width).zip(rows) {
            let row = row.get(start..).unwrap_or_default();
            let (filled, rest) = slot.split_at_mut(row.len().min(self.width));
            filled.copy_from_slice(&row[..filled.len()]);
            if !rest.is_empty() {
                rest.fill(0);
            }
        }
    }

    pub(super) fn scatter(&self, rows: &mut [&mut [u64]], start: usize) {
        for (slot, row) in self.words.chunks_exact(self.width).zip(rows) {
            let len = self.width.min(row.len() - start);
            row[start..][..len].copy_from_slice(&slot[..len]);
        }
    }

    /// Takes the words to the residues of their products with the polynomial that has these `values`.
    pub(super) fn convolve(&mut self, values: &[[u64; 2]]) {
        let TransformPrime { passes, table, .. } = self.prime;
        let width = self.width;
        let source = Source::Words { words: &self.words, size: self.word_size };
        let pointwise = |start: usize, rows: &mut [u64], _: Option<&[u64]>| {
            passes.scale_rows(table, rows, width, &values[start / width..]);
        };
        self.prime.transformer(Some(width)).run(
            Job { operands: &[&source], then: Then::Combine(&pointwise) },
            Block { data: &mut self.residues, other: None, index: 0 },
            values.len() * width,
        );
    }

    /// Takes `height` rows of residues `x` to the words `(x + offset) * factor`. The rows past those of
    /// the words wrap around, and are added to the first ones.
    pub(super) fn finish(&mut self, height: usize, offset: u64, factor: u64) {
        const ZEROS: &[u64] = &[0; FUSED_LOAD];
        let TransformPrime { passes, table, .. } = self.prime;
        let factor = table.constants.twiddle(factor);
        let (low, high) = self.residues[..height * self.width].split_at(self.words.len());
        let (wrapped, rest) = self.words.split_at_mut(high.len());
        passes.store_sum(table, wrapped, [low, high], offset, factor);
        for (out, x) in rest.chunks_mut(ZEROS.len()).zip(low[high.len()..].chunks(ZEROS.len())) {
            passes.store_sum(table, out, [x, ZEROS], offset, factor);
        }
    }
}

/// The first `points` values of one column in a transform of `size` rows, as integers.
pub(super) fn column_values(
    prime: &TransformPrime,
    column: &[u64],
    size: usize,
    points: usize,
) -> Vec<u64> {
    let words: Vec<_> = column.iter().flat_map(|&c| [c; LEAST_ROW]).collect();
    let source = Source::Words { words: &words, size: WordSize::Narrow };
    let mut strip = Buffer::zeroed(size * LEAST_ROW);
    prime.transformer(Some(LEAST_ROW)).run(
        Job { operands: &[&source], then: Then::KeepValues },
        Block { data: &mut strip, other: None, index: 0 },
        points * LEAST_ROW,
    );
    let mut row = [0; LEAST_ROW];
    let decode = |values| {
        prime.passes.store_scaled(&prime.table, &mut row, values, prime.table.constants.one);
        row[0]
    };
    strip.chunks_exact(LEAST_ROW).take(points).map(decode).collect()
}
