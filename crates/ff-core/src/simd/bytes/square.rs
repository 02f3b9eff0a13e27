//! A square matrix over `F_2` times single vectors, by GFNI.
//!
//! The matrix is cut into blocks of 8 × 8 bits. One instruction applies the eight blocks that lead from one
//! byte of the vector to one word of the product. It does so to each byte of a lane, so a second vector
//! rides along for nothing. The blocks take a quarter of the memory of tables of sums of four rows.

use super::ByteKernels;
use crate::Isa;

/// The most words of a vector. Beyond them, tables of sums are faster, since they read fewer lines.
const MAX_WORDS: usize = 5;

/// The blocks from one byte to one word.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
struct Blocks([u64; 8]);

/// A square matrix over `F_2` of up to 320 rows, in the form in which GFNI multiplies vectors by it.
///
/// ```
/// use ff_core::{Isa, raw::AffineMatrix};
///
/// if let Some(matrix) = AffineMatrix::new(Isa::detect(), &[0b011, 0b110, 0b100], 3) {
///     let mut product = [0];
///     matrix.apply([&mut product], [&[0b011]]);
///     assert_eq!(product, [0b101]);
/// }
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub struct AffineMatrix {
    words: usize,
    /// By the byte of the vector, and then the word of the product.
    blocks: Vec<Blocks>,
}

impl AffineMatrix {
    /// The matrix of `n` packed `rows`. Nothing, if it is too large, or `isa` is not AVX-512 with GFNI.
    pub fn new(isa: Isa, rows: &[u64], n: usize) -> Option<Self> {
        let words = n.div_ceil(u64::BITS as usize);
        if !ByteKernels::of(isa).is_wide_affine() || !(1..=MAX_WORDS).contains(&words) {
            return None;
        }
        let blocks = |i: usize| {
            let row = |bit| rows.get((i / words * 8 + bit) * words + i % words).map_or(0, |&x| x);
            let rows: [u64; 8] = std::array::from_fn(row);
            Blocks(std::array::from_fn(|byte| {
                super::matrix_of(rows.map(|x| x.to_le_bytes()[byte]))
            }))
        };
        Some(Self { words, blocks: (0..n.div_ceil(8) * words).map(blocks).collect() })
    }

    /// `outs[i] = vectors[i] * matrix`, for one or two vectors. A vector may lack words that are zero.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub fn apply<const COUNT: usize>(&self, outs: [&mut [u64]; COUNT], vectors: [&[u64]; COUNT]) {
        const { assert!(COUNT == 1 || COUNT == 2) };
        // SAFETY: `new` saw the features.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            match self.words {
                1 => apply::<1, COUNT>(&self.blocks, outs, vectors),
                2 => apply::<2, COUNT>(&self.blocks, outs, vectors),
                3 => apply::<3, COUNT>(&self.blocks, outs, vectors),
                4 => apply::<4, COUNT>(&self.blocks, outs, vectors),
                _ => apply::<MAX_WORDS, COUNT>(&self.blocks, outs, vectors),
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,gfni,avx512f,avx512bw,avx512vl")]
fn apply<const WORDS: usize, const COUNT: usize>(
    blocks: &[Blocks],
    outs: [&mut [u64]; COUNT],
    vectors: [&[u64]; COUNT],
) {
    use std::arch::x86_64::*;

    // Two sums for each word, so that neither waits for the other.
    let mut sums = [[_mm512_setzero_si512(); WORDS]; 2];
    for (k, by_byte) in blocks.as_chunks::<WORDS>().0.chunks(8).enumerate() {
        let [first, second] = [0, COUNT - 1].map(|v| vectors[v].get(k).map_or(0, |&x| x as i64));
        let both = _mm512_unpacklo_epi8(_mm512_set1_epi64(first), _mm512_set1_epi64(second));
        for j in 0..8 {
            let Some(by_word) = by_byte.get(j) else { break };
            let pair = _mm512_shuffle_epi8(both, _mm512_set1_epi16(0x0100 + 0x0202 * j as i16));
            for (sum, Blocks(blocks)) in sums[j % 2].iter_mut().zip(by_word) {
                // SAFETY: the blocks are a vector of bytes.
                let blocks = unsafe { _mm512_loadu_si512(blocks.as_ptr().cast()) };
                *sum = _mm512_xor_si512(*sum, _mm512_gf2p8affine_epi64_epi8::<0>(pair, blocks));
            }
        }
    }
    for (v, out) in outs.into_iter().enumerate() {
        for (w, word) in out[..WORDS].iter_mut().enumerate() {
            let sum = _mm512_xor_si512(sums[0][w], sums[1][w]);
            let sum = if v == 0 { sum } else { _mm512_srli_epi64::<8>(sum) };
            *word = _mm_cvtsi128_si64(_mm512_cvtepi64_epi8(sum)) as u64;
        }
    }
}
