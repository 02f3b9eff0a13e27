//! Linear maps on the columns of a matrix, modulo a prime with the roots of unity of a given order.
//!
//! A row holds the coefficients in `T` of one power of `z`, so these are transforms in `z`. They run
//! on a strip of a few columns at a time, which stays in cache. Each lane of a vector then has a
//! column of its own and all share their twiddles, so every length and every radix fills the lanes.
//!
//! A cyclic convolution of length `d` is a truncated transform of `2d - 1` rows, there and back.
//! A Fourier transform of length `n` splits `z^n - 1` by the prime factors of `n` in ascending order,
//! at a cost of `k` products for each entry and each odd factor `k`.

use ff_core::internal::prime_divisors;
use ff_core::{Control, Result};

use super::grid::each;
use super::prime::{SplitPrime, word_size};
use crate::ntt::passes::{Direction, GRANULE, LEAST_ROW, WordSize};
use crate::ntt::pool::Buffer;
use crate::ntt::source::Source;
use crate::ntt::truncated::{Block, Job, Then, Transformer};
use crate::parallel::worth_forking;
use crate::tuning::cutoffs::{CACHED_TRANSFORM, FUSED_LOAD};

/// The words of a strip, where the height of the matrix leaves a choice.
const STRIP_WORDS: usize = 4 * CACHED_TRANSFORM;
/// The widest strip. Whatever takes two levels in one pass must have four rows.
const WIDEST_ROW: usize = FUSED_LOAD / 4;
/// The groups of strips for each thread.
const SHARES: usize = 4;
/// The fewest strips, where they can be narrower. The last is mostly empty.
const LEAST_STRIPS: usize = 16;

/// A map from the columns of a matrix of words to their images modulo a [`SplitPrime`].
pub struct ColumnMap<'a> {
    prime: &'a SplitPrime,
    height: usize,
    kind: Kind,
    /// The last step is `x -> (x + offset) * factor`.
    offset: u64,
    factor: u64,
}

enum Kind {
    /// The values of the kernel, in a transform of `size` rows.
    Convolution { values: Vec<[u64; 2]>, size: usize },
    /// The stages for the odd factors, in the order in which they run.
    Fourier(Direction, Vec<Stage>),
}

/// A square matrix for each block of rows, which acts on its `radix` parts.
struct Stage {
    radix: usize,
    matrices: Vec<[u64; 2]>,
}

impl SplitPrime {
    fn column_transformer(&self, width: usize) -> Transformer<'_> {
        Transformer { row: Some(width), ..self.transformer() }
    }

    /// The first `points` values of a polynomial in a transform of `size` rows, as integers.
    fn values(&self, coefficients: &[u64], size: usize, points: usize) -> Vec<u64> {
        let words: Vec<_> = coefficients.iter().flat_map(|&c| [c; LEAST_ROW]).collect();
        let source = Source::Words { words: &words, size: WordSize::Narrow };
        let mut strip = Buffer::zeroed(size * LEAST_ROW);
        self.column_transformer(LEAST_ROW).run(
            Job { operands: &[&source], then: Then::KeepValues },
            Block { data: &mut strip, other: None, index: 0 },
            points * LEAST_ROW,
        );
        let mut row = [0; LEAST_ROW];
        let decode = |values| {
            self.passes.store_scaled(&self.table, &mut row, values, self.table.constants.one);
            row[0]
        };
        strip.chunks_exact(LEAST_ROW).take(points).map(decode).collect()
    }

    /// The product with `kernel` modulo `z^d - 1`, where its length `d` is at most the order.
    pub fn convolution(&self, kernel: &[u64]) -> ColumnMap<'_> {
        let height = kernel.len();
        let points = ColumnMap::convolution_points(height);
        let size = points.next_power_of_two();
        let values = self.values(kernel, size, points);
        let values = values.into_iter().map(|x| self.table.constants.twiddle(x)).collect();
        let kind = Kind::Convolution { values, size };
        ColumnMap { prime: self, height, kind, offset: 0, factor: self.inverse(size as u64) }
    }

    /// Evaluation at the `n`-th roots of unity, where `n` divides the order.
    ///
    /// For the largest prime factor `k` of `n`, each `k` roots in a row have the same `k`-th power,
    /// and those powers come in the order of the transform of length `n / k`.
    pub fn evaluation(&self, n: usize) -> ColumnMap<'_> {
        let kind = Kind::Fourier(Direction::Forward, self.stages(n, Direction::Forward));
        ColumnMap { prime: self, height: n, kind, offset: 0, factor: 1 }
    }

    /// The inverse of [`evaluation`](Self::evaluation).
    pub fn interpolation(&self, n: usize) -> ColumnMap<'_> {
        let mut stages = self.stages(n, Direction::Inverse);
        stages.reverse();
        let kind = Kind::Fourier(Direction::Inverse, stages);
        ColumnMap { prime: self, height: n, kind, offset: 0, factor: self.inverse(n as u64) }
    }

    /// A root of the modulus of each block, once `z^n - 1` is split by all factors of two.
    fn block_roots(&self, blocks: usize, odd: usize) -> Vec<u64> {
        if blocks == 1 {
            return vec![1];
        }
        // The modulus is z^odd - c, where c is a value of the variable and c^blocks = 1.
        let exponent = (1..blocks).find(|e| e * odd % blocks == 1).unwrap_or(1) as u64;
        let constants = self.values(&[0, 1], blocks, blocks);
        constants.into_iter().map(|c| self.modulus().power(c, exponent)).collect()
    }

    fn stages(&self, n: usize, direction: Direction) -> Vec<Stage> {
        let modulus = self.modulus();
        let mut height = n >> n.trailing_zeros();
        if height == 1 {
            return Vec::new();
        }
        let mut roots = self.block_roots(n / height, height);
        let mut stages = Vec::new();
        while let Some(&radix) = prime_divisors(height).first() {
            let turn = modulus.power(self.root(), (self.order / height) as u64);
            let turns = |x| std::iter::successors(Some(x), |&x| Some(modulus.product(x, turn)));
            roots = roots.into_iter().flat_map(|x| turns(x).take(radix)).collect();
            height /= radix;
            // Part t of a block becomes its residue modulo z^height - c, the sum of c^s times part s.
            let mut matrices = vec![[0; 2]; roots.len() * radix];
            for (matrix, roots) in matrices.chunks_mut(radix * radix).zip(roots.chunks(radix)) {
                for (t, &root) in roots.iter().enumerate() {
                    let (exponent, [row_stride, column_stride]) = match direction {
                        Direction::Forward => (height, [radix, 1]),
                        Direction::Inverse => (n - height, [1, radix]),
                    };
                    let c = modulus.power(root, exponent as u64);
                    let mut power = 1;
                    for s in 0..radix {
                        matrix[t * row_stride + s * column_stride] =
                            self.table.constants.twiddle(power);
                        power = modulus.product(power, c);
                    }
                }
            }
            stages.push(Stage { radix, matrices });
        }
        stages
    }
}

/// The buffers in which one thread works on its strips.
struct Strip {
    width: usize,
    word_size: WordSize,
    words: Buffer,
    residues: Buffer,
}

impl Strip {
    /// Takes the columns of `rows` from `start` on.
    fn gather<'r>(&mut self, rows: impl Iterator<Item = &'r [u64]>, start: usize) {
        for (slot, row) in self.words.chunks_exact_mut(self.width).zip(rows) {
            let row = row.get(start..).unwrap_or_default();
            let (filled, rest) = slot.split_at_mut(row.len().min(self.width));
            filled.copy_from_slice(&row[..filled.len()]);
            if !rest.is_empty() {
                rest.fill(0);
            }
        }
    }

    fn scatter(&self, rows: &mut [&mut [u64]], start: usize) {
        for (slot, row) in self.words.chunks_exact(self.width).zip(rows) {
            let len = self.width.min(row.len() - start);
            row[start..][..len].copy_from_slice(&slot[..len]);
        }
    }
}

impl ColumnMap<'_> {
    /// The rows that a convolution of this `height` transforms.
    pub fn convolution_points(height: usize) -> usize {
        let least = GRANULE / LEAST_ROW;
        if height.is_power_of_two() {
            return height.max(least);
        }
        // Coarse steps keep the truncated transform to a few whole blocks.
        let size = (2 * height - 1).next_power_of_two();
        (2 * height - 1).next_multiple_of((size / 16).max(least))
    }

    /// This map, followed by `x -> (x + offset) * factor`.
    pub(super) fn then_affine(self, offset: u64, factor: u64) -> Self {
        let modulus = self.prime.modulus();
        let early = modulus.product(offset, self.prime.inverse(self.factor));
        Self {
            offset: modulus.sum(self.offset, early),
            factor: modulus.product(self.factor, factor),
            ..self
        }
    }

    /// Fills `images` with the image of the matrix with these `rows`, whose words are below
    /// `bound`. Short rows end in zeros.
    pub fn apply(
        &self,
        images: &mut [&mut [u64]],
        rows: &[&[u64]],
        bound: u64,
        control: &Control,
    ) -> Result<()> {
        self.run(images, Some(rows), word_size(bound), control)
    }

    /// Replaces a matrix of residues by its image.
    pub fn apply_in_place(&self, rows: &mut [&mut [u64]], control: &Control) -> Result<()> {
        self.run(rows, None, WordSize::Narrow, control)
    }

    fn run(
        &self,
        images: &mut [&mut [u64]],
        rows: Option<&[&[u64]]>,
        word_size: WordSize,
        control: &Control,
    ) -> Result<()> {
        let len = images[0].len();
        let size = match self.kind {
            Kind::Convolution { size, .. } => size,
            Kind::Fourier(..) => self.height,
        };
        let width = (STRIP_WORDS / size.next_power_of_two())
            .min((len / LEAST_STRIPS).next_power_of_two())
            .clamp(LEAST_ROW, WIDEST_ROW);
        let words = len * self.height;
        let groups = if worth_forking(words) { SHARES * rayon::current_num_threads() } else { 1 };
        let share = len.div_ceil(groups).max(1).next_multiple_of(width);
        let mut pieces: Vec<_> =
            (0..len).step_by(share).map(|_| Vec::with_capacity(self.height)).collect();
        for image in images {
            pieces.iter_mut().zip(image.chunks_mut(share)).for_each(|(all, piece)| all.push(piece));
        }
        each(pieces.into_iter().enumerate(), words, control, |(group, mut outs)| {
            let [words, residues] =
                [self.height, size].map(|rows| self.prime.pool.take(rows * width));
            let mut strip = Strip { width, word_size, words, residues };
            for start in (0..outs[0].len()).step_by(width).take_while(|_| control.check().is_ok()) {
                match rows {
                    Some(rows) => strip.gather(rows.iter().copied(), group * share + start),
                    None => strip.gather(outs.iter().map(|row| &**row), start),
                }
                let height = match &self.kind {
                    Kind::Convolution { values, .. } => self.convolve(&mut strip, values),
                    Kind::Fourier(direction, stages) => self.split(&mut strip, *direction, stages),
                };
                self.finish(&mut strip, height);
                strip.scatter(&mut outs, start);
            }
        })
    }

    /// Leaves the products in `strip.residues`, and returns how many rows they have.
    fn convolve(&self, strip: &mut Strip, values: &[[u64; 2]]) -> usize {
        let SplitPrime { passes, table, .. } = self.prime;
        let width = strip.width;
        let source = Source::Words { words: &strip.words, size: strip.word_size };
        let pointwise = |start: usize, rows: &mut [u64], _: Option<&[u64]>| {
            passes.scale_rows(table, rows, width, &values[start / width..]);
        };
        self.prime.column_transformer(width).run(
            Job { operands: &[&source], then: Then::Combine(&pointwise) },
            Block { data: &mut strip.residues, other: None, index: 0 },
            values.len() * width,
        );
        values.len().min(2 * self.height - 1)
    }

    /// As [`convolve`](Self::convolve), for a Fourier transform.
    fn split(&self, strip: &mut Strip, direction: Direction, stages: &[Stage]) -> usize {
        let SplitPrime { passes, table, .. } = self.prime;
        let Strip { width, word_size, words, residues } = strip;
        let odd_block = (self.height >> self.height.trailing_zeros()) * *width;
        passes.load_words(table, residues, words, *word_size);
        if let Direction::Forward = direction {
            passes.columns(table, direction, residues, 0, odd_block);
        }
        for Stage { radix, matrices } in stages {
            let part = residues.len() / (matrices.len() / radix);
            let parts = words.chunks_exact_mut(part).zip(matrices.chunks_exact(*radix));
            for (i, (out, factors)) in parts.enumerate() {
                passes.mix_rows(table, out, &residues[(i - i % radix) * part..], factors);
            }
            std::mem::swap(words, residues);
        }
        if let Direction::Inverse = direction {
            passes.columns(table, direction, residues, 0, odd_block);
        }
        self.height
    }

    /// Takes `height` rows of residues to the words of the image. Rows past its own wrap around.
    fn finish(&self, strip: &mut Strip, height: usize) {
        let SplitPrime { passes, table, .. } = self.prime;
        let factor = table.constants.twiddle(self.factor);
        let (low, high) = strip.residues[..height * strip.width].split_at(strip.words.len());
        let (wrapped, rest) = strip.words.split_at_mut(high.len());
        passes.store_sum(table, wrapped, [low, high], self.offset, factor);
        const ZEROS: &[u64] = &[0; FUSED_LOAD];
        for (out, x) in rest.chunks_mut(ZEROS.len()).zip(low[high.len()..].chunks(ZEROS.len())) {
            passes.store_sum(table, out, [x, ZEROS], self.offset, factor);
        }
    }
}
