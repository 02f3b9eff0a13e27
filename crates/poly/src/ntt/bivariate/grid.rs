//! Rows of words in one buffer.

use std::ops::Range;

use ff_core::{Control, Result};

use crate::ntt::lanes::VECTOR;
use crate::ntt::pool::Buffer;
use crate::parallel::{for_each, worth_forking};

/// Rows of one length, each from the start of a cache line.
pub struct Grid {
    pub(super) words: Buffer,
    pub(super) height: usize,
    pub(super) stride: usize,
}

impl Grid {
    /// The words from one row of `len` words to the next. An odd number of cache lines keeps a
    /// column out of a single cache set.
    pub fn stride(len: usize) -> usize {
        (len.div_ceil(VECTOR) | 1) * VECTOR
    }

    /// Rows of `len` zeros.
    pub fn new(height: usize, len: usize) -> Self {
        let stride = Self::stride(len);
        Self { words: Buffer::zeroed(height * stride), height, stride }
    }

    /// Takes another shape with arbitrary words, in the same buffer if that is large enough.
    pub fn reshape(&mut self, height: usize, len: usize) {
        self.height = height;
        self.stride = Self::stride(len);
        if self.words.len() < height * self.stride {
            // The old buffer goes first, so that the two are never held together.
            self.words = Buffer::zeroed(0);
            self.words = Buffer::zeroed(height * self.stride);
        }
    }

    /// These `columns` of each row.
    pub fn rows(&self, columns: Range<usize>) -> Vec<&[u64]> {
        let rows = self.words.chunks_exact(self.stride).take(self.height);
        rows.map(|row| &row[columns.clone()]).collect()
    }

    /// As [`rows`](Self::rows), for writing.
    pub fn rows_mut(&mut self, columns: Range<usize>) -> Vec<&mut [u64]> {
        let rows = self.words.chunks_exact_mut(self.stride).take(self.height);
        rows.map(|row| &mut row[columns.clone()]).collect()
    }
}

/// Does `work` on `items` of this many `words` in all, on all threads and until it is cancelled.
pub(super) fn each<T: Send>(
    items: impl Iterator<Item = T>,
    words: usize,
    control: &Control,
    work: impl Fn(T) + Sync,
) -> Result<()> {
    for_each(worth_forking(words), items, |item| {
        if control.check().is_ok() {
            work(item);
        }
    });
    control.check()
}
