//! A matrix that is laid out to multiply single vectors.
//!
//! Over `F_2` the rows go in fours, and all sixteen sums of each four are kept, as in the method of
//! the Four Russians. A product is then one sum from each table, picked by four bits of the vector:
//! 41 wide XORs for `n = 163`. A row is cut into strips of a cache line and one shorter strip, so that a
//! sum is one aligned read. A lone word after whole strips, as for `n = 571`, would double the lines that are
//! read, so its 64 bits are dot products instead. Over other fields, and where the tables would outgrow the caches,
//! each coordinate is one dot product with a column.

use std::array::from_fn;

use ff_core::Ring;
use ff_core::internal::vectorised;
use poly::Matrix;

const WINDOW_BITS: usize = 4;
const SUMS: usize = 1 << WINDOW_BITS;
/// The windows that are read side by side, and the bits that they cover.
const GROUP: usize = 4;
const GROUP_BITS: usize = GROUP * WINDOW_BITS;
const GROUPS_IN_A_WORD: usize = WORD_BITS / GROUP_BITS;
/// Above this degree the tables take over 8 MiB, and the columns, a quarter of that, are as fast.
const MAX_WINDOWED_DEGREE: usize = 4096;
const LINE_WORDS: usize = 8;
const WORD_BITS: usize = u64::BITS as usize;

pub(super) struct Table {
    base: Ring,
    /// The words of a vector.
    width: usize,
    /// The groups of windows, if `words` holds sums: by strip, then by window, then by its bits.
    /// Otherwise it holds the columns.
    groups: Option<usize>,
    words: Vec<u64>,
    /// The padding that aligns the rest of `words`.
    start: usize,
}

/// The groups of windows, if vectors of `n` elements have them.
fn groups(base: &Ring, n: usize) -> Option<usize> {
    (base.is_gf2() && n <= MAX_WINDOWED_DEGREE).then(|| n.div_ceil(GROUP_BITS))
}

/// The first word and the padded length of each strip.
fn strips(width: usize) -> impl Iterator<Item = (usize, usize)> {
    let padded = move |first: usize| (width - first).min(LINE_WORDS).next_power_of_two();
    (0..width).step_by(LINE_WORDS).map(move |first| (first, padded(first)))
}

/// Word `k` of each of the 64 columns from `first` on, for one `k` after the other.
fn write_columns(target: &mut [u64], matrix: &Matrix, width: usize, first: usize) {
    for (i, row) in matrix.words().chunks_exact(width).enumerate() {
        for (j, column) in target[i / WORD_BITS * WORD_BITS..][..WORD_BITS].iter_mut().enumerate() {
            *column |= (row[first] >> j & 1) << (i % WORD_BITS);
        }
    }
}

/// Halves the words that count, and the bits of each whose parity counts, and packs those in pairs.
#[inline(always)]
fn fold_parities<const HALF: usize>(words: &mut [u64; WORD_BITS]) {
    let low_halves = u64::MAX / ((1 << HALF) + 1);
    for j in 0..HALF {
        let [a, b] = [words[j], words[j + HALF]];
        words[j] = (a ^ a >> HALF) & low_halves | (b ^ b << HALF) & !low_halves;
    }
}

impl Table {
    /// The bytes of the table of an `n` by `n` matrix.
    pub(super) fn memory(base: &Ring, n: usize) -> u64 {
        let width = base.layout().words(n);
        let words = match groups(base, n) {
            Some(groups) => {
                strips(width).map(|(_, len)| (len * groups * GROUP * SUMS) as u64).sum()
            }
            None => (width as u64).saturating_mul(n as u64),
        };
        words.saturating_mul(size_of::<u64>() as u64)
    }

    /// For a square matrix.
    pub(super) fn new(matrix: &Matrix, base: &Ring) -> Self {
        let n = matrix.row_count();
        let width = base.layout().words(n);
        let base = base.clone();
        let Some(groups) = groups(&base, n) else {
            let words = base.layout().transposed(matrix.words(), n, n);
            return Self { base, width, groups: None, words, start: 0 };
        };
        let mut words = vec![0; Self::memory(&base, n) as usize / size_of::<u64>() + LINE_WORDS];
        let start = words.as_ptr().align_offset(LINE_WORDS * size_of::<u64>()).min(LINE_WORDS);
        for (first, len) in strips(width) {
            if len == 1 && first > 0 {
                write_columns(
                    &mut words[start + first * groups * GROUP * SUMS..],
                    matrix,
                    width,
                    first,
                );
                continue;
            }
            let tables =
                words[start + first * groups * GROUP * SUMS..].chunks_exact_mut(SUMS * len);
            for (window, sums) in tables.take(groups * GROUP).enumerate() {
                for bits in 1..SUMS {
                    let others = bits & (bits - 1);
                    sums.copy_within(others * len..(others + 1) * len, bits * len);
                    let row = window * WINDOW_BITS + bits.trailing_zeros() as usize;
                    if let Some(row) = matrix.words().chunks_exact(width).nth(row) {
                        let sum = &mut sums[bits * len..][..len];
                        sum.iter_mut().zip(&row[first..]).for_each(|(x, y)| *x ^= y);
                    }
                }
            }
        }
        Self { base, width, groups: Some(groups), words, start }
    }

    /// `out = vector * matrix`. The vector may lack words that are zero.
    #[inline]
    pub(super) fn apply(&self, out: &mut [u64], vector: &[u64]) {
        self.apply_each([out], [vector]);
    }

    /// Several products side by side, so that their reads from the second cache overlap.
    #[inline]
    pub(super) fn apply_each<const COUNT: usize>(
        &self,
        mut outs: [&mut [u64]; COUNT],
        vectors: [&[u64]; COUNT],
    ) {
        let Some(groups) = self.groups else {
            return outs.into_iter().zip(vectors).for_each(|(out, x)| self.by_columns(out, x));
        };
        for (first, _) in strips(self.width) {
            let sums = &self.words[self.start + first * groups * GROUP * SUMS..];
            let parts = outs.each_mut().map(|out| &mut out[first..]);
            match self.width - first {
                1 if first > 0 => {
                    parts
                        .into_iter()
                        .zip(vectors)
                        .for_each(|(out, x)| out[0] = self.lone_word(x, sums));
                }
                1 => self.by_windows::<1, 1, COUNT>(parts, vectors, sums, groups),
                2 => self.by_windows::<2, 2, COUNT>(parts, vectors, sums, groups),
                3 => self.by_windows::<3, 4, COUNT>(parts, vectors, sums, groups),
                4 => self.by_windows::<4, 4, COUNT>(parts, vectors, sums, groups),
                5 => self.by_windows::<5, 8, COUNT>(parts, vectors, sums, groups),
                6 => self.by_windows::<6, 8, COUNT>(parts, vectors, sums, groups),
                7 => self.by_windows::<7, 8, COUNT>(parts, vectors, sums, groups),
                _ => self.by_windows::<8, 8, COUNT>(parts, vectors, sums, groups),
            }
        }
    }

    /// One strip of `LEN` words, padded to `STRIP`.
    fn by_windows<const LEN: usize, const STRIP: usize, const COUNT: usize>(
        &self,
        outs: [&mut [u64]; COUNT],
        vectors: [&[u64]; COUNT],
        sums: &[u64],
        groups: usize,
    ) {
        let (sums, _) = sums.as_chunks::<STRIP>();
        let (tables, _) = sums.as_chunks::<SUMS>();
        let (by_group, _) = tables.as_chunks::<GROUP>();
        vectorised(
            self.base.isa(),
            #[inline(always)]
            || {
                let mut totals = [[0; STRIP]; COUNT];
                for (k, by_group) in by_group[..groups].chunks(GROUPS_IN_A_WORD).enumerate() {
                    let mut words: [u64; COUNT] =
                        from_fn(|v| vectors[v].get(k).copied().unwrap_or(0));
                    for tables in by_group {
                        for (total, word) in totals.iter_mut().zip(&mut words) {
                            let [a, b, c, d] = from_fn(|i| {
                                &tables[i][(*word >> (WINDOW_BITS * i)) as usize % SUMS]
                            });
                            *total = from_fn(|j| total[j] ^ a[j] ^ b[j] ^ c[j] ^ d[j]);
                            *word >>= GROUP_BITS;
                        }
                    }
                }
                // Seeing the padding unused, the compiler would take the words one by one.
                for (out, total) in outs.into_iter().zip(&std::hint::black_box(totals)) {
                    out[..LEN].copy_from_slice(&total[..LEN]);
                }
            },
        );
    }

    /// The dot products with the `columns` that [`write_columns`] laid out.
    fn lone_word(&self, vector: &[u64], columns: &[u64]) -> u64 {
        vectorised(
            self.base.isa(),
            #[inline(always)]
            || {
                let mut sums = [0; WORD_BITS];
                for (words, &x) in columns.as_chunks::<WORD_BITS>().0.iter().zip(vector) {
                    sums.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word & x);
                }
                fold_parities::<32>(&mut sums);
                fold_parities::<16>(&mut sums);
                fold_parities::<8>(&mut sums);
                fold_parities::<4>(&mut sums);
                fold_parities::<2>(&mut sums);
                fold_parities::<1>(&mut sums);
                sums[0]
            },
        )
    }

    fn by_columns(&self, out: &mut [u64], vector: &[u64]) {
        let layout = self.base.layout();
        let arithmetic = self.base.arithmetic();
        let columns = self.words.chunks_exact(self.width);
        if !layout.is_packed() {
            let coordinates = out.chunks_exact_mut(layout.width());
            return coordinates
                .zip(columns)
                .for_each(|(x, column)| arithmetic.dot(x, column, vector));
        }
        let mut bit = [0];
        out.fill(0);
        for (j, column) in columns.enumerate() {
            arithmetic.dot(&mut bit, column, vector);
            layout.set(out, j, &bit);
        }
    }
}

#[cfg(test)]
mod tests {
    use ff_core::{Field, Isa, SplitMix64};
    use poly::PolyRing;

    use super::*;

    #[test]
    fn every_kind_of_strip_gives_the_product() {
        let source = &mut SplitMix64::new(0);
        for isa in Isa::available() {
            let ring = PolyRing::new(&Field::prime_with_isa(2, isa).unwrap());
            for n in (1..=11).map(|words| 64 * words - 5).chain([1, 512, 513, 576, 577, 1025]) {
                let rows: Vec<_> = (0..n).map(|_| ring.sample(n, source)).collect();
                let matrix = Matrix::from_rows(&ring, &rows, n).unwrap();
                let vectors = [ring.sample(n, source), ring.sample(n / 2, source)];
                let mut outs = [(); 2].map(|()| vec![u64::MAX; n.div_ceil(64)]);
                Table::new(&matrix, ring.base()).apply_each(
                    outs.each_mut().map(Vec::as_mut_slice),
                    vectors.each_ref().map(|x| x.words()),
                );
                let expected = vectors.map(|x| matrix.combine_rows(&x).unwrap());
                assert_eq!(outs.map(|words| ring.from_words(words)), expected, "{n}");
            }
        }
    }
}
