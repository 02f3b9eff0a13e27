//! Matrix products over `F_2` by the method of the Four Russians.
//!
//! All sums of `w` consecutive rows of the right factor are tabulated, one addition each, and then
//! `w` bits of a left row cost one look-up. The tables cover 64 rows and a strip of 512 columns, so
//! that an entry is one cache line. The strip of the product is gathered in a buffer of its own,
//! since rows that lie a power of two apart would share few sets of the cache. The source is
//! Albrecht, Bard and Hart, *Efficient multiplication of dense matrices over GF(2)*. The twin is the
//! sum of rows in `binary::packed`.

use crate::isa::{Isa, vectorised};
use crate::raw::Dimensions;

const WORD_BITS: usize = u64::BITS as usize;
const STRIP_WORDS: usize = 8;
/// Rows of the product whose strip shares the second cache with the tables.
const BAND_ROWS: usize = 4096;
/// The left rows from which tables of four bits pay, and from which those of eight do.
pub(crate) const LEAST_ROWS: usize = 8;
const WIDE_WINDOW_ROWS: usize = 224;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Strip([u64; STRIP_WORDS]);

impl Strip {
    #[inline(always)]
    fn plus(mut self, other: &Self) -> Self {
        for (x, y) in self.0.iter_mut().zip(&other.0) {
            *x ^= y;
        }
        self
    }

    /// The first words of `row`, or all of them and then zeros.
    #[inline(always)]
    fn load(row: &[u64]) -> Self {
        Self(match row.first_chunk() {
            Some(words) => *words,
            None => std::array::from_fn(|i| row.get(i).copied().unwrap_or(0)),
        })
    }
}

/// `out = a * b`, for matrices with no zero dimension.
pub(crate) fn mat_mul(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
    let a_stride = size.inner.div_ceil(WORD_BITS);
    let stride = size.cols.div_ceil(WORD_BITS);
    let b = &b[..size.inner * stride];
    let bands = out[..size.rows * stride].chunks_mut(BAND_ROWS * stride);
    for (out, a) in bands.zip(a.chunks(BAND_ROWS * a_stride)) {
        let size = Dimensions { rows: out.len() / stride, ..size };
        vectorised(
            isa,
            #[inline(always)]
            || {
                if size.rows < WIDE_WINDOW_ROWS {
                    multiply::<16, 16>(out, a, b, size)
                } else {
                    multiply::<256, 8>(out, a, b, size)
                }
            },
        );
    }
}

/// With `TABLES` tables of `ENTRIES` sums for each word of a left row.
#[inline(always)]
fn multiply<const ENTRIES: usize, const TABLES: usize>(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    size: Dimensions,
) {
    let window = WORD_BITS / TABLES;
    let a_stride = size.inner.div_ceil(WORD_BITS);
    let stride = size.cols.div_ceil(WORD_BITS);
    let selectors: Vec<u64> =
        (0..a_stride).flat_map(|k| (0..size.rows).map(move |i| a[i * a_stride + k])).collect();
    let mut tables = vec![[Strip::default(); ENTRIES]; TABLES];
    let tables = &mut tables[..TABLES];
    let mut sums = vec![Strip::default(); size.rows];
    for first in (0..stride).step_by(STRIP_WORDS) {
        for (block, selectors) in b.chunks(WORD_BITS * stride).zip(selectors.chunks(size.rows)) {
            // A last, short block leaves stale entries, which the spare zero bits never select.
            for (k, row) in block.chunks_exact(stride).enumerate() {
                let row = Strip::load(&row[first..]);
                let (known, new) = tables[k / window].split_at_mut(1 << (k % window));
                for (entry, lower) in new.iter_mut().zip(known) {
                    *entry = row.plus(lower);
                }
            }
            for (sum, &selector) in sums.iter_mut().zip(selectors) {
                let mut total = *sum;
                for (t, table) in tables.iter().enumerate() {
                    total = total.plus(&table[(selector >> (t * window)) as usize % ENTRIES]);
                }
                *sum = total;
            }
        }
        let width = STRIP_WORDS.min(stride - first);
        for (row, sum) in out.chunks_exact_mut(stride).zip(&mut sums) {
            row[first..][..width].copy_from_slice(&std::mem::take(sum).0[..width]);
        }
    }
}
