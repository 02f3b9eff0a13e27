//! A matrix that is laid out to multiply single vectors.
//!
//! Over `F_2` the rows go in fours, and all sixteen sums of each four are kept, as in the method of
//! the Four Russians. A product is then one sum from each table, picked by four bits of the vector:
//! 41 wide XORs for `n = 163`. A row is cut into strips whose sum stays in registers. Over other fields,
//! and where the tables would outgrow the caches, each coordinate is one dot product with a column.

use ff_core::Ring;
use ff_core::internal::vectorised;
use poly::Matrix;

const WINDOW_BITS: usize = 4;
const SUMS: usize = 1 << WINDOW_BITS;
const WINDOWS_IN_A_WORD: usize = u64::BITS as usize / WINDOW_BITS;
/// The widths of a strip that have a kernel. The last is for rows that need several strips.
const STRIP_WORDS: [usize; 6] = [2, 4, 6, 8, 10, 16];
/// Above this degree the tables take over 8 MiB, and the columns, a quarter of that, are as fast.
const MAX_WINDOWED_DEGREE: usize = 4096;
/// No sum of up to this many words straddles more cache lines than it must.
const LINE_WORDS: usize = 8;

pub(super) struct Table {
    base: Ring,
    /// The words of a vector.
    width: usize,
    /// The words of a strip, if `words` holds sums: by strip, then by window, then by its bits.
    /// Otherwise it holds the columns.
    strip: Option<usize>,
    words: Vec<u64>,
    /// The padding that aligns the rest of `words`.
    start: usize,
}

/// The words of a strip, if vectors of `n` elements have windows.
fn strip_words(base: &Ring, n: usize) -> Option<usize> {
    let width = base.layout().words(n);
    let fitting =
        STRIP_WORDS.into_iter().find(|&strip| strip >= width).or(STRIP_WORDS.last().copied());
    fitting.filter(|_| base.is_gf2() && n <= MAX_WINDOWED_DEGREE)
}

impl Table {
    /// The bytes of the table of an `n` by `n` matrix.
    pub(super) fn memory(base: &Ring, n: usize) -> u64 {
        let width = base.layout().words(n) as u64;
        let words = match strip_words(base, n) {
            Some(strip) => {
                width.next_multiple_of(strip as u64) * width * (WINDOWS_IN_A_WORD * SUMS) as u64
            }
            None => width.saturating_mul(n as u64),
        };
        words.saturating_mul(size_of::<u64>() as u64)
    }

    /// For a square matrix.
    pub(super) fn new(matrix: &Matrix, base: &Ring) -> Self {
        let n = matrix.row_count();
        let width = base.layout().words(n);
        let base = base.clone();
        let Some(strip) = strip_words(&base, n) else {
            let words = base.layout().transposed(matrix.words(), n, n);
            return Self { base, width, strip: None, words, start: 0 };
        };
        let mut words = vec![0; Self::memory(&base, n) as usize / size_of::<u64>() + LINE_WORDS];
        let start = words.as_ptr().align_offset(LINE_WORDS * size_of::<u64>()).min(LINE_WORDS);
        let windows = width * WINDOWS_IN_A_WORD;
        let tables =
            words[start..].chunks_exact_mut(SUMS * strip).take(windows * width.div_ceil(strip));
        for (i, sums) in tables.enumerate() {
            for bits in 1..SUMS {
                let row = i % windows * WINDOW_BITS + bits.trailing_zeros() as usize;
                sums.copy_within(
                    (bits & (bits - 1)) * strip..((bits & (bits - 1)) + 1) * strip,
                    bits * strip,
                );
                if let Some(row) = matrix.words().chunks_exact(width).nth(row) {
                    let sum = &mut sums[bits * strip..][..strip];
                    sum.iter_mut().zip(&row[i / windows * strip..]).for_each(|(x, y)| *x ^= y);
                }
            }
        }
        Self { base, width, strip: Some(strip), words, start }
    }

    /// `out = vector * matrix`. The vector may lack words that are zero.
    #[inline]
    pub(super) fn apply(&self, out: &mut [u64], vector: &[u64]) {
        match self.strip {
            Some(2) => self.by_windows::<2>(out, vector),
            Some(4) => self.by_windows::<4>(out, vector),
            Some(6) => self.by_windows::<6>(out, vector),
            Some(8) => self.by_windows::<8>(out, vector),
            Some(10) => self.by_windows::<10>(out, vector),
            Some(_) => self.by_windows::<16>(out, vector),
            None => self.by_columns(out, vector),
        }
    }

    fn by_windows<const STRIP: usize>(&self, out: &mut [u64], vector: &[u64]) {
        let (sums, _) = self.words[self.start..].as_chunks::<STRIP>();
        let (tables, _) = sums.as_chunks::<SUMS>();
        let (by_word, _) = tables.as_chunks::<WINDOWS_IN_A_WORD>();
        vectorised(
            self.base.isa(),
            #[inline(always)]
            || {
                for (i, part) in out.chunks_mut(STRIP).enumerate() {
                    let mut total = [0; STRIP];
                    for (tables, &word) in by_word[i * self.width..].iter().zip(vector) {
                        for (window, table) in tables.iter().enumerate() {
                            let sum = &table[(word >> (WINDOW_BITS * window)) as usize % SUMS];
                            total = std::array::from_fn(|j| total[j] ^ sum[j]);
                        }
                    }
                    part.copy_from_slice(&std::hint::black_box(total)[..part.len()]);
                }
            },
        );
    }

    fn by_columns(&self, out: &mut [u64], vector: &[u64]) {
        let layout = self.base.layout();
        let mut coordinate = layout.zeros(1);
        out.fill(0);
        for (j, column) in self.words.chunks_exact(self.width).enumerate() {
            self.base.arithmetic().dot(&mut coordinate, column, vector);
            layout.set(out, j, &coordinate);
        }
    }
}
