//! Rows of words in one buffer, which is kept: fresh pages would cost as much as the arithmetic.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::multimodular::Buffer;
use poly::{Poly, PolyRing, map_all};
use rayon::prelude::*;

/// The words of a cache line.
const LINE_WORDS: usize = 8;
/// The words of the lists in which a row of a grid stands at one time.
const LISTING_WORDS: u64 = 4;

/// The shares of some items for each thread.
const SHARES: usize = 8;

/// The words of a huge page.
const PAGE_WORDS: usize = 1 << 18;

/// `len` zeros, whose pages the threads fault in side by side. In a pass over columns, all of them would
/// wait for each page in turn.
pub(super) fn zeros(len: usize) -> Buffer {
    let mut words = Buffer::zeroed(len);
    if len > PAGE_WORDS && rayon::current_num_threads() > 1 {
        words.par_chunks_mut(PAGE_WORDS).for_each(|page| page[0] = std::hint::black_box(0));
    }
    words
}

/// Rows of one length, each from the start of a cache line.
pub(super) struct Grid {
    pub words: Buffer,
    height: usize,
    /// The words of an entry.
    width: usize,
    pub stride: usize,
}

impl Grid {
    /// The words from one row of `len` words to the next. An odd number of cache lines keeps a
    /// column out of a single cache set.
    fn stride(len: usize) -> usize {
        (len.div_ceil(LINE_WORDS) | 1) * LINE_WORDS
    }

    /// Rows of `len` zero words.
    pub(super) fn new(height: usize, len: usize) -> Self {
        Self::with_width(height, len, 1)
    }

    /// Rows of `len` zeros of this `width`.
    pub(super) fn with_width(height: usize, len: usize, width: usize) -> Self {
        let stride = Self::stride(len * width);
        Self { words: zeros(height * stride), height, width, stride }
    }

    /// The least residues of `rows` over `ring`, padded to `len` coefficients.
    pub(super) fn of(ring: &PolyRing, rows: &[Poly], len: usize) -> Self {
        let mut grid = Self::with_width(rows.len(), len, ring.base().layout().width());
        for (slot, row) in grid.rows_mut(0..len).into_iter().zip(rows) {
            let row = ring.carried(row);
            slot[..row.words().len()].copy_from_slice(row.words());
        }
        grid
    }

    /// Takes another shape with arbitrary words, in the same buffer if that is large enough.
    pub(super) fn reshape(&mut self, height: usize, len: usize) {
        self.height = height;
        self.stride = Self::stride(len * self.width);
        if self.words.len() < height * self.stride {
            // The old buffer goes first, so that the two are never held together.
            self.words = Buffer::zeroed(0);
            self.words = zeros(height * self.stride);
        }
    }

    /// These `columns` of each row.
    pub(super) fn rows(&self, columns: Range<usize>) -> Vec<&[u64]> {
        let columns = columns.start * self.width..columns.end * self.width;
        let rows = self.words.chunks_exact(self.stride).take(self.height);
        rows.map(|row| &row[columns.clone()]).collect()
    }

    /// As [`rows`](Self::rows), for writing.
    pub(super) fn rows_mut(&mut self, columns: Range<usize>) -> Vec<&mut [u64]> {
        let columns = columns.start * self.width..columns.end * self.width;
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
    each_with(items, words, control, |_, item| work(item))
}

/// As [`each`], with a buffer that neighbouring items share.
pub(super) fn each_with<T: Send>(
    items: impl IntoIterator<Item = T>,
    words: usize,
    control: &Control,
    work: impl Fn(&mut Vec<u64>, T) -> Result<()> + Sync,
) -> Result<()> {
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    let share = items.len().div_ceil(SHARES * rayon::current_num_threads()).max(1);
    let do_share = |share: &mut [Option<T>]| {
        let mut buffer = Vec::new();
        let mut items = share.iter_mut().filter_map(Option::take);
        items.try_for_each(|item| control.check().and_then(|()| work(&mut buffer, item)))
    };
    map_all(items.chunks_mut(share), words, do_share).map(drop)
}
