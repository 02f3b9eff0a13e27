//! Linear maps on the columns of a matrix, modulo a prime with the roots of unity of a given order.
//!
//! A row holds the coefficients in `T` of one power of `z`, so these are transforms in `z`. They run
//! on a strip of a few columns at a time, which stays in cache. Each lane of a vector then has a
//! column of its own and all share their twiddles, so every length and every radix fills the lanes.
//!
//! A cyclic convolution of length `d` is a truncated transform of `2d - 1` rows, there and back.
//! A Fourier transform of length `n` splits `z^n - 1` by the prime factors of `n` in ascending order,
//! at a cost of `k` products for each entry and each odd factor `k`.

use std::sync::Arc;

use ff_core::internal::prime_divisors;
use ff_core::raw::WordModulus;
use ff_core::{Error, Isa, Result};

use super::passes::{Direction, GRANULE, LEAST_ROW, Passes, WordSize, passes};
use super::pool::Buffer;
use super::prime::{PRIME_BITS, Prime, Table};
use super::source::Source;
use super::truncated::{Block, Job, Then, Transformer};
use crate::parallel::{for_each, worth_forking};
use crate::tuning::cutoffs::{CACHED_TRANSFORM, FUSED_LOAD};

/// The words of a strip, where the height of the matrix leaves a choice.
const STRIP_WORDS: usize = 4 * CACHED_TRANSFORM;
/// The widest strip. Whatever takes two levels in one pass must have four rows.
const WIDEST_ROW: usize = FUSED_LOAD / 4;
/// The groups of strips for each thread.
const SHARES: usize = 4;
/// The candidates that are set aside for each prime. About one in 17 is a prime.
const CANDIDATES: f64 = 256.0;
/// Above this, a word of 48 bits is a residue as it stands.
const LEAST_PRIME: u64 = 1 << (PRIME_BITS - 1);

/// A transform prime with a root of unity of a given order. It is not a public interface.
pub struct ColumnPrime {
    passes: Box<dyn Passes>,
    table: Arc<Table>,
    order: usize,
    root: u64,
}

/// A map from the columns of a matrix of words to their images modulo a [`ColumnPrime`]. It is not
/// a public interface.
pub struct ColumnMap<'a> {
    prime: &'a ColumnPrime,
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

impl ColumnPrime {
    /// The largest order for which [`with_roots`](Self::with_roots) has enough candidates.
    pub const MAX_ORDER: usize = 1 << 15;

    /// The largest primes with the roots of unity of this `order`, as many as make up `bits`. As
    /// far as there are such primes, they also transform products of `longest` coefficients.
    pub fn with_roots(isa: Isa, order: usize, longest: usize, bits: f64) -> Result<Vec<Self>> {
        let odd = (order >> order.trailing_zeros()) as u64;
        let count = (bits / f64::from(PRIME_BITS)).ceil();
        let room = (LEAST_PRIME as f64 / (CANDIDATES * count * odd as f64)).log2() as u32;
        let log_rows = (2 * order).max(GRANULE).next_power_of_two().ilog2();
        let step = odd << (longest as u64).next_power_of_two().ilog2().min(room).max(log_rows);
        let mut candidates = (LEAST_PRIME.div_ceil(step)..(1 << PRIME_BITS) / step)
            .rev()
            .filter_map(|i| Prime::new(i * step + 1));
        let mut primes = Vec::new();
        let mut covered = 0.0;
        while covered < bits {
            let prime = candidates.next().ok_or(Error::Limit {
                what: "the order of a root of unity",
                limit: Self::MAX_ORDER as u64,
            })?;
            let passes = passes(isa);
            let table = prime.table(passes.encoding(), log_rows);
            let modulus = table.constants.modulus;
            covered += (modulus.value() as f64).log2();
            primes.push(Self { passes, table, order, root: root_of_unity(&modulus, order) });
        }
        Ok(primes)
    }

    /// The prime.
    pub fn modulus(&self) -> &WordModulus {
        &self.table.constants.modulus
    }

    /// The primitive root of unity.
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The inverse of a residue that is not zero.
    pub fn inverse(&self, x: u64) -> u64 {
        self.modulus().power(x, self.modulus().value() - 2)
    }

    fn transformer(&self, width: usize) -> Transformer<'_> {
        Transformer { passes: &*self.passes, table: &self.table, row: Some(width) }
    }

    /// The first `points` values of a polynomial in a transform of `size` rows, as integers.
    fn values(&self, coefficients: &[u64], size: usize, points: usize) -> Vec<u64> {
        let words: Vec<_> = coefficients.iter().flat_map(|&c| [c; LEAST_ROW]).collect();
        let source = Source::Words { words: &words, size: WordSize::Narrow };
        let mut strip = Buffer::zeroed(size * LEAST_ROW);
        self.transformer(LEAST_ROW).run(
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
            let turn = modulus.power(self.root, (self.order / height) as u64);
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

fn root_of_unity(modulus: &WordModulus, order: usize) -> u64 {
    let divisors = prime_divisors(order);
    let is_primitive =
        |&root: &u64| divisors.iter().all(|k| modulus.power(root, (order / k) as u64) != 1);
    let cofactor = (modulus.value() - 1) / order as u64;
    (2..modulus.value()).map(|x| modulus.power(x, cofactor)).find(is_primitive).unwrap_or(1)
}

/// The buffers in which one thread works on its strips.
struct Strip {
    width: usize,
    word_size: WordSize,
    words: Buffer,
    residues: Buffer,
}

impl ColumnMap<'_> {
    /// Rows of images are padded to a multiple of this many words.
    pub(super) const PADDING: usize = LEAST_ROW;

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

    /// The rows that the map takes and gives.
    pub(super) fn height(&self) -> usize {
        self.height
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

    /// The image of the matrix with these `rows`, whose words are below `bound`. Short rows end in
    /// zeros.
    pub fn apply(&self, rows: &[&[u64]], bound: u64) -> Vec<Vec<u64>> {
        let len = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let padded = len.next_multiple_of(Self::PADDING);
        let mut images: Vec<_> = (0..self.height).map(|_| vec![0; padded]).collect();
        let word_size = if bound > 1 << PRIME_BITS { WordSize::Wide } else { WordSize::Narrow };
        self.apply_into(images.iter_mut().map(Vec::as_mut_slice).collect(), rows, word_size);
        images
    }

    /// As [`apply`](Self::apply), into padded rows of one length.
    pub(super) fn apply_into(&self, images: Vec<&mut [u64]>, rows: &[&[u64]], word_size: WordSize) {
        let len = images[0].len();
        let size = match self.kind {
            Kind::Convolution { size, .. } => size,
            Kind::Fourier(..) => self.height,
        };
        let width = (STRIP_WORDS / size.next_power_of_two())
            .min(len.next_power_of_two())
            .clamp(LEAST_ROW, WIDEST_ROW);
        let parallel = worth_forking(len * self.height);
        let groups = if parallel { SHARES * rayon::current_num_threads() } else { 1 };
        let share = len.div_ceil(groups).max(1).next_multiple_of(width);
        let mut pieces: Vec<Vec<&mut [u64]>> =
            (0..len).step_by(share).map(|_| Vec::new()).collect();
        for image in images {
            pieces.iter_mut().zip(image.chunks_mut(share)).for_each(|(all, piece)| all.push(piece));
        }
        for_each(parallel, pieces.into_iter().enumerate(), |(group, mut outs)| {
            let words = Buffer::zeroed(self.height * width);
            let mut strip =
                Strip { width, word_size, words, residues: Buffer::zeroed(size * width) };
            for start in (0..outs[0].len()).step_by(width) {
                for (slot, row) in strip.words.chunks_exact_mut(width).zip(rows) {
                    let row = row.get(group * share + start..).unwrap_or_default();
                    let (filled, rest) = slot.split_at_mut(row.len().min(width));
                    filled.copy_from_slice(&row[..filled.len()]);
                    rest.fill(0);
                }
                let height = match &self.kind {
                    Kind::Convolution { values, .. } => self.convolve(&mut strip, values),
                    Kind::Fourier(direction, stages) => self.split(&mut strip, *direction, stages),
                };
                self.store(&mut outs, start, &strip.residues[..height * width], width);
            }
        });
    }

    /// Leaves the products in `strip.residues`, and returns how many rows they have.
    fn convolve(&self, strip: &mut Strip, values: &[[u64; 2]]) -> usize {
        let ColumnPrime { passes, table, .. } = self.prime;
        let width = strip.width;
        let source = Source::Words { words: &strip.words, size: strip.word_size };
        let pointwise = |start: usize, rows: &mut [u64], _: Option<&[u64]>| {
            passes.scale_rows(table, rows, width, &values[start / width..]);
        };
        self.prime.transformer(width).run(
            Job { operands: &[&source], then: Then::Combine(&pointwise) },
            Block { data: &mut strip.residues, other: None, index: 0 },
            values.len() * width,
        );
        values.len().min(2 * self.height - 1)
    }

    /// As [`convolve`](Self::convolve), for a Fourier transform.
    fn split(&self, strip: &mut Strip, direction: Direction, stages: &[Stage]) -> usize {
        let ColumnPrime { passes, table, .. } = self.prime;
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

    /// Writes a strip to `outs` from column `start` on. Rows past the height wrap around.
    fn store(&self, outs: &mut [&mut [u64]], start: usize, strip: &[u64], width: usize) {
        const ZEROS: &[u64] = &[0; WIDEST_ROW];
        let ColumnPrime { passes, table, .. } = self.prime;
        let factor = table.constants.twiddle(self.factor);
        let (low, high) = strip.split_at(self.height * width);
        let wrapped = high.chunks_exact(width).chain(std::iter::repeat(ZEROS));
        for ((out, x), y) in outs.iter_mut().zip(low.chunks_exact(width)).zip(wrapped) {
            passes.store_sum(table, &mut out[start..], [x, y], self.offset, factor);
        }
    }
}
