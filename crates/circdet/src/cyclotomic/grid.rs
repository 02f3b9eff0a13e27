//! Rows of words in one buffer, which is kept: fresh pages would cost as much as the arithmetic.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::map_all;
use poly::multimodular::Buffer;

/// The words of a cache line.
const LINE_WORDS: usize = 8;
/// The words of the lists in which a row of a grid stands at one time.
const LISTING_WORDS: u64 = 4;

/// Rows of one length, each from the start of a cache line.
pub(super) struct Grid {
    pub words: Buffer,
    height: usize,
    pub stride: usize,
}

impl Grid {
    /// The words from one row of `len` words to the next. An odd number of cache lines keeps a
    /// column out of a single cache set.
    fn stride(len: usize) -> usize {
        (len.div_ceil(LINE_WORDS) | 1) * LINE_WORDS
    }

    /// Rows of `len` zeros.
    pub(super) fn new(height: usize, len: usize) -> Self {
        let stride = Self::stride(len);
        Self { words: Buffer::zeroed(height * stride), height, stride }
    }

    /// Takes another shape with arbitrary words, in the same buffer if that is large enough.
    pub(super) fn reshape(&mut self, height: usize, len: usize) {
        self.height = height;
        self.stride = Self::stride(len);
        if self.words.len() < height * self.stride {
            // The old buffer goes first, so that the two are never held together.
            self.words = Buffer::zeroed(0);
            self.words = Buffer::zeroed(height * self.stride);
        }
    }

    /// These `columns` of each row.
    pub(super) fn rows(&self, columns: Range<usize>) -> Vec<&[u64]> {
        let rows = self.words.chunks_exact(self.stride).take(self.height);
        rows.map(|row| &row[columns.clone()]).collect()
    }

    /// As [`rows`](Self::rows), for writing.
    pub(super) fn rows_mut(&mut self, columns: Range<usize>) -> Vec<&mut [u64]> {
        let rows = self.words.chunks_exact_mut(self.stride).take(self.height);
        rows.map(|row| &mut row[columns.clone()]).collect()
    }
}

/// The words of a grid, with the lists of its rows.
pub(super) fn grid_words(height: usize, len: usize) -> u64 {
    height as u64 * (Grid::stride(len) as u64 + LISTING_WORDS)
}

/// Does `work` on `items` of this many `words` in all, on all threads and until it is cancelled.
pub(super) fn each<T: Send>(
    items: impl IntoIterator<Item = T>,
    words: usize,
    control: &Control,
    work: impl Fn(T) -> Result<()> + Sync,
) -> Result<()> {
    map_all(items, words, |item| control.check().and_then(|()| work(item))).map(drop)
}
