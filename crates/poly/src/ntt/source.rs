//! The coefficients of an operand, on their way to residues modulo each prime.

use super::context::{Context, Recovery};
use super::lanes::VECTOR;
use super::passes::{Level, Passes, WordSize};
use super::pool::Buffer;
use super::prime::{PRIME_BITS, Table};
use crate::parallel::{for_each, worthwhile};
use crate::tuning::cutoffs::PARALLEL_PIECE;

/// Coefficients that are converted together, few enough to stay in the first cache.
pub(super) const CONVERSION_BLOCK: usize = 256;

pub(super) enum Source<'a> {
    /// One word for each coefficient.
    Words { words: &'a [u64], size: WordSize },
    /// The real and the imaginary parts.
    Pairs([&'a [u64]; 2]),
    /// For each block of coefficients, the planes of its `limbs` 48-bit limbs.
    Limbs { planes: Buffer, limbs: usize },
}

impl<'a> Source<'a> {
    /// For a transform of `size` residues.
    pub(super) fn new(context: &Context, size: usize, coefficients: &'a [u64]) -> Self {
        let width = context.ring.layout().width();
        // A power of two may have a bit more than the words of its residues.
        let bits = context.ring.characteristic().bits().min(64 * width as u64);
        if let (Recovery::Paired(_), Some((low, high))) =
            (&context.recovery, coefficients.split_at_checked(size))
        {
            return Self::Pairs([low, high]);
        } else if width == 1 {
            let size =
                if bits > u64::from(PRIME_BITS) + 1 { WordSize::Wide } else { WordSize::Narrow };
            return Self::Words { words: coefficients, size };
        }
        let limbs = bits.div_ceil(PRIME_BITS.into()) as usize;
        let mut planes =
            context.pool.take((coefficients.len() / width).next_multiple_of(VECTOR) * limbs);
        let blocks = planes
            .chunks_mut(CONVERSION_BLOCK * limbs)
            .zip(coefficients.chunks(CONVERSION_BLOCK * width));
        for_each(worthwhile(coefficients.len()), blocks, |(planes, block)| {
            for (limb, plane) in planes.chunks_exact_mut(planes.len() / limbs).rev().enumerate() {
                let word = limb * PRIME_BITS as usize / 64;
                let shift = limb as u32 * PRIME_BITS % 64;
                plane[block.len() / width..].fill(0);
                for (x, element) in plane.iter_mut().zip(block.chunks_exact(width)) {
                    let high = element.get(word + 1).copied().unwrap_or(0);
                    let pair = u128::from(high) << 64 | u128::from(element[word]);
                    *x = (pair >> shift) as u64 & ((1 << PRIME_BITS) - 1);
                }
            }
        });
        Self::Limbs { planes, limbs }
    }

    /// The words that the residues take, padded to whole vectors.
    pub(super) fn len(&self, passes: &dyn Passes) -> usize {
        match self {
            Self::Words { words, .. } | Self::Pairs([words, _]) => words
                .len()
                .div_ceil(passes.encoding().residues_in_a_word())
                .next_multiple_of(VECTOR),
            Self::Limbs { planes, limbs } => planes.len() / limbs,
        }
    }

    /// Puts the residues at the start of `block`, and returns their [length](Self::len).
    pub(super) fn load(&self, passes: &dyn Passes, table: &Table, block: &mut [u64]) -> usize {
        let len = self.len(passes);
        let out = &mut block[..len];
        let parallel = worthwhile(len);
        let piece = PARALLEL_PIECE * passes.encoding().residues_in_a_word();
        let mut load_words = |words: &[u64], size| {
            let pieces = out.chunks_mut(PARALLEL_PIECE).zip(words.chunks(piece));
            for_each(parallel, pieces, |(out, words)| passes.load_words(table, out, words, size));
        };
        match self {
            Self::Words { words, size } => load_words(words, *size),
            Self::Pairs([low, high]) => {
                load_words(low, WordSize::Narrow);
                let mut residues = [0; CONVERSION_BLOCK];
                for (out, high) in
                    out.chunks_mut(CONVERSION_BLOCK).zip(high.chunks(CONVERSION_BLOCK))
                {
                    let len = high.len().next_multiple_of(VECTOR);
                    passes.load_words(table, &mut residues[..len], high, WordSize::Narrow);
                    passes.radix2(
                        table,
                        Level::ForwardLeft,
                        &mut out[..len],
                        &mut residues[..len],
                        1,
                    );
                }
            }
            Self::Limbs { planes, limbs } => {
                let blocks =
                    out.chunks_mut(CONVERSION_BLOCK).zip(planes.chunks(CONVERSION_BLOCK * limbs));
                for_each(parallel, blocks, |(out, planes)| passes.load_limbs(table, out, planes));
            }
        }
        len
    }
}
