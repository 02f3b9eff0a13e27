//! The Fourier transform of any length, on the columns of a strip.
//!
//! It splits `z^n - 1` by the prime factors of `n`, in ascending order. At each moment the rows lie in
//! blocks of some height `h`, and a block holds a residue modulo `z^h - r^h`, for its root `r`. The
//! butterflies take the factors two. A stage of odd radix `k` then cuts each block into `k` parts, and
//! makes `k` blocks of them, whose roots are `r` times the powers of an `h`-th root of unity. For `n = 18`:
//!
//! ```text
//! the coefficients   | 0  1  2  3  4  5  6  7  8  9  10 11 12 13 14 15 16 17 |
//! butterflies        | mod z^9 - 1              | mod z^9 + 1                |
//!   cut into parts   | A      | B      | C      |
//! radix 3            | mod z^3 - c, for each c with c^3 = 1 ...                 each is A + cB + c^2 C
//! radix 3            | one value in each row ...
//! ```
//!
//! So a stage multiplies the parts of each block by a Vandermonde matrix, with one row for each `c`. The
//! inverse runs the stages backwards with the transposed matrices of the `1 / c`, which leaves a factor `n`.

use std::iter::successors;

use ff_core::integers::prime_divisors;
use ff_core::{Error, Result};

use super::primes::TransformPrime;
use super::strip::{Strip, column_values};
use crate::ntt::passes::Direction;

/// The most entries in the matrices of a stage. They take 1 GiB.
const MAX_ENTRIES: u64 = 1 << 26;

pub(super) struct Stage {
    radix: usize,
    /// A square matrix for each block in turn, row by row.
    matrices: Vec<[u64; 2]>,
}

impl Stage {
    /// The `constants` are the `c` of each new block, or for the inverse its `1 / c`.
    fn new(prime: &TransformPrime, radix: usize, constants: &[u64], direction: Direction) -> Self {
        let mut matrices = vec![[0; 2]; constants.len() * radix];
        for (matrix, constants) in matrices.chunks_mut(radix * radix).zip(constants.chunks(radix)) {
            for (block, &c) in constants.iter().enumerate() {
                let mut power = 1;
                for part in 0..radix {
                    let (row, column) = match direction {
                        Direction::Forward => (block, part),
                        Direction::Inverse => (part, block),
                    };
                    matrix[row * radix + column] = prime.table.constants.twiddle(power);
                    power = prime.modulus().product(power, c);
                }
            }
        }
        Self { radix, matrices }
    }

    /// Takes the residues of `strip` to their images. Its words serve as the second buffer.
    fn apply(&self, strip: &mut Strip<'_>) {
        let TransformPrime { passes, table, .. } = strip.prime;
        let radix = self.radix;
        let part_words = strip.residues.len() / (self.matrices.len() / radix);
        let block_words = radix * part_words;
        let blocks =
            strip.residues.chunks_exact(block_words).zip(strip.words.chunks_exact_mut(block_words));
        for ((parts, images), matrix) in blocks.zip(self.matrices.chunks_exact(radix * radix)) {
            for (image, row) in images.chunks_exact_mut(part_words).zip(matrix.chunks_exact(radix))
            {
                passes.mix_rows(table, image, parts, row);
            }
        }
        std::mem::swap(&mut strip.words, &mut strip.residues);
    }
}

fn odd_part(n: usize) -> usize {
    n >> n.trailing_zeros()
}

/// The root of each of the `blocks` that the butterflies leave, which have an `odd` height.
fn first_roots(prime: &TransformPrime, blocks: usize, odd: usize) -> Vec<u64> {
    if blocks == 1 {
        return vec![1];
    }
    // The modulus is z^odd - c, where c is a value of the variable and c^blocks = 1.
    let exponent = (1..blocks).find(|e| e * odd % blocks == 1).unwrap_or(1) as u64;
    let constants = column_values(prime, &[0, 1], blocks, blocks);
    constants.into_iter().map(|c| prime.modulus().power(c, exponent)).collect()
}

/// The stages for the odd factors of `n`, in the order in which they run.
pub(super) fn stages(prime: &TransformPrime, n: usize, direction: Direction) -> Result<Vec<Stage>> {
    let modulus = prime.modulus();
    let mut height = odd_part(n);
    let mut stages = Vec::new();
    let Some(&largest) = prime_divisors(height).last() else { return Ok(stages) };
    let entries = n as u64 * largest as u64;
    Error::check_limit("the length of a transform times its largest factor", entries, MAX_ENTRIES)?;

    let mut roots = first_roots(prime, n / height, height);
    while let Some(&radix) = prime_divisors(height).first() {
        let turn = modulus.power(prime.root(), (prime.order / height) as u64);
        let turns = |root| successors(Some(root), |&x| Some(modulus.product(x, turn))).take(radix);
        roots = roots.into_iter().flat_map(turns).collect();
        height /= radix;
        let exponent = match direction {
            Direction::Forward => height,
            Direction::Inverse => n - height,
        };
        let constants: Vec<_> = roots.iter().map(|&r| modulus.power(r, exponent as u64)).collect();
        stages.push(Stage::new(prime, radix, &constants, direction));
    }
    if let Direction::Inverse = direction {
        stages.reverse();
    }
    Ok(stages)
}

/// Takes the words of `strip` to the residues of their transform.
pub(super) fn transform(strip: &mut Strip<'_>, direction: Direction, stages: &[Stage]) {
    let TransformPrime { passes, table, .. } = strip.prime;
    let odd_block = odd_part(strip.words.len() / strip.width) * strip.width;
    passes.load_words(table, &mut strip.residues, &strip.words, strip.word_size);
    if let Direction::Forward = direction {
        passes.columns(table, direction, &mut strip.residues, 0, odd_block);
    }
    stages.iter().for_each(|stage| stage.apply(strip));
    if let Direction::Inverse = direction {
        passes.columns(table, direction, &mut strip.residues, 0, odd_block);
    }
}
