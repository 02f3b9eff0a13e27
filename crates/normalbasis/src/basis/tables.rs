//! A matrix that is laid out to multiply single vectors.
//!
//! Over `F_2` the rows go in fours, and all sixteen sums of each four are kept, as in the method of
//! the Four Russians. A product is then one sum from each table, picked by four bits of the vector:
//! 41 wide XORs for `n = 163`. A row is cut into strips of a cache line and one shorter strip, so that a
//! sum is one aligned read. A lone word after whole strips, as for `n = 571`, would double the lines that are
//! read, so its 64 bits are dot products instead. Over other fields, and where the tables would outgrow the caches,
//! each coordinate is one dot product with a column. With AVX-512 and GFNI, up to 320 bits take an
//! [`AffineMatrix`].

use std::array::from_fn;
use std::ops::Range;
use std::slice::ChunksExact;

use ff_core::Ring;
use ff_core::raw::{AffineMatrix, vectorised};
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
    form: Form,
}

enum Form {
    /// Each column is a vector of `width` words.
    Columns {
        width: usize,
        words: Vec<u64>,
    },
    /// Each strip gives some consecutive words of the product.
    Strips(Vec<Strip>),
    Affine(AffineMatrix),
}

enum Strip {
    /// For each window of four rows, their sixteen sums. A sum is `len` words, padded to a power of two.
    Sums { first: usize, len: usize, sums: Aligned },
    /// For each word of the vector, the 64 bits of each of 64 columns that meet it.
    LoneWord { first: usize, columns: Aligned },
}

/// Zero words that start on a cache line.
struct Aligned {
    buffer: Vec<u64>,
    range: Range<usize>,
}

impl Aligned {
    fn new(len: usize) -> Self {
        let buffer = vec![0; len + LINE_WORDS];
        let start = buffer.as_ptr().align_offset(LINE_WORDS * size_of::<u64>()).min(LINE_WORDS);
        Self { buffer, range: start..start + len }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        &self.buffer[self.range.clone()]
    }

    fn words_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.range.clone()]
    }
}

fn has_strips(base: &Ring, n: usize) -> bool {
    base.is_gf2() && n <= MAX_WINDOWED_DEGREE
}

/// The first word and the length of each strip.
fn strips(width: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..width).step_by(LINE_WORDS).map(move |first| (first, (width - first).min(LINE_WORDS)))
}

/// The words of the sums of a strip of `len` words, for `n` rows.
fn sum_words(n: usize, len: usize) -> usize {
    n.div_ceil(GROUP_BITS) * GROUP * SUMS * len.next_power_of_two()
}

impl Strip {
    fn sums(rows: &[&[u64]], first: usize, len: usize) -> Self {
        let padded = len.next_power_of_two();
        let mut all = Aligned::new(sum_words(rows.len(), len));
        for (sums, window) in
            all.words_mut().chunks_exact_mut(SUMS * padded).zip(rows.chunks(WINDOW_BITS))
        {
            for bits in 1..SUMS {
                let others = bits & (bits - 1);
                sums.copy_within(others * padded..(others + 1) * padded, bits * padded);
                if let Some(row) = window.get(bits.trailing_zeros() as usize) {
                    let sum = &mut sums[bits * padded..][..len];
                    sum.iter_mut().zip(&row[first..]).for_each(|(x, y)| *x ^= y);
                }
            }
        }
        Self::Sums { first, len, sums: all }
    }

    fn lone_word(rows: &[&[u64]], first: usize) -> Self {
        let mut all = Aligned::new(rows.len().next_multiple_of(WORD_BITS));
        for (columns, rows) in
            all.words_mut().chunks_exact_mut(WORD_BITS).zip(rows.chunks(WORD_BITS))
        {
            for (j, column) in columns.iter_mut().enumerate() {
                *column = rows.iter().rev().fold(0, |bits, row| bits << 1 | row[first] >> j & 1);
            }
        }
        Self::LoneWord { first, columns: all }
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
        let words = if has_strips(base, n) {
            strips(width).map(|(_, len)| sum_words(n, len) as u64).sum()
        } else {
            (width as u64).saturating_mul(n as u64)
        };
        words.saturating_mul(size_of::<u64>() as u64)
    }

    /// For a square matrix.
    pub(super) fn new(matrix: &Matrix, base: &Ring) -> Self {
        let n = matrix.row_count();
        let width = base.layout().words(n);
        let affine = base.is_gf2().then(|| AffineMatrix::new(base.isa(), matrix.words(), n));
        let form = if let Some(Some(affine)) = affine {
            Form::Affine(affine)
        } else if has_strips(base, n) {
            let rows: Vec<_> = matrix.words().chunks_exact(width).collect();
            let strip = |(first, len)| match (first, len) {
                (LINE_WORDS.., 1) => Strip::lone_word(&rows, first),
                _ => Strip::sums(&rows, first, len),
            };
            Form::Strips(strips(width).map(strip).collect())
        } else {
            Form::Columns { width, words: base.layout().transposed(matrix.words(), n, n) }
        };
        Self { base: base.clone(), form }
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
        let strips = match &self.form {
            Form::Affine(matrix) => return matrix.apply(outs, vectors),
            Form::Strips(strips) => strips,
            Form::Columns { width, words } => {
                let products = outs.into_iter().zip(vectors);
                return products
                    .for_each(|(out, x)| self.by_columns(out, x, words.chunks_exact(*width)));
            }
        };
        for strip in strips {
            match strip {
                Strip::LoneWord { first, columns } => {
                    for (out, x) in outs.iter_mut().zip(vectors) {
                        out[*first] = self.lone_word(x, columns.words());
                    }
                }
                Strip::Sums { first, len, sums } => {
                    let parts = outs.each_mut().map(|out| &mut out[*first..]);
                    let sums = sums.words();
                    match len {
                        1 => self.by_windows::<1, 1, COUNT>(parts, vectors, sums),
                        2 => self.by_windows::<2, 2, COUNT>(parts, vectors, sums),
                        3 => self.by_windows::<3, 4, COUNT>(parts, vectors, sums),
                        4 => self.by_windows::<4, 4, COUNT>(parts, vectors, sums),
                        5 => self.by_windows::<5, 8, COUNT>(parts, vectors, sums),
                        6 => self.by_windows::<6, 8, COUNT>(parts, vectors, sums),
                        7 => self.by_windows::<7, 8, COUNT>(parts, vectors, sums),
                        _ => self.by_windows::<8, 8, COUNT>(parts, vectors, sums),
                    }
                }
            }
        }
    }

    /// One strip of `LEN` words, padded to `STRIP`.
    fn by_windows<const LEN: usize, const STRIP: usize, const COUNT: usize>(
        &self,
        outs: [&mut [u64]; COUNT],
        vectors: [&[u64]; COUNT],
        sums: &[u64],
    ) {
        let (sums, _) = sums.as_chunks::<STRIP>();
        let (tables, _) = sums.as_chunks::<SUMS>();
        let (by_group, _) = tables.as_chunks::<GROUP>();
        vectorised(
            self.base.isa(),
            #[inline(always)]
            || {
                let mut totals = [[0; STRIP]; COUNT];
                for (k, by_group) in by_group.chunks(GROUPS_IN_A_WORD).enumerate() {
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

    /// The dot products with the `columns` of a [`Strip::LoneWord`].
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

    fn by_columns(&self, out: &mut [u64], vector: &[u64], columns: ChunksExact<'_, u64>) {
        let layout = self.base.layout();
        let arithmetic = self.base.arithmetic();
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
