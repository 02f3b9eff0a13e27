//! A whole transform modulo one prime, with its values in natural order.
//!
//! The butterflies leave the value at `w^k` at the position whose bits are those of `k` reversed, but
//! for the last few: each two vectors hold the even and the odd positions. So the top bits of `k` choose
//! a place in a short run, and its low bits choose the run. The values are therefore put in order a square
//! tile at a time, which reads and writes whole cache lines.

use std::sync::Arc;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use ff_core::Isa;
use ff_core::raw::{WordModulus, vectorised};

use super::lanes::MOST_RESIDUES;
use super::passes::{GRANULE, Passes, WordSize, half_passes, passes};
use super::pool::{Buffer, Pool};
use super::prime::{Encoding, HALF_BITS, PRIME_BITS, Table};
use super::source::{CONVERSION_BLOCK, Source};
use super::truncated::{Block, Job, Then, Transformer};
use crate::parallel::within_pool;

/// The side of a tile.
const RUN: usize = 2 * MOST_RESIDUES;

pub(super) struct NaturalTransform {
    isa: Isa,
    passes: Box<dyn Passes>,
    table: Table,
    pool: Arc<Pool>,
    /// For each position in a run, where the butterflies leave it.
    places: [usize; RUN],
}

/// The lowest `bits` of `index` in reverse.
fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - bits).unwrap_or(0)
}

impl NaturalTransform {
    /// For a `root` of order `len`, if the prime and the length suit the butterflies.
    pub(super) fn new(modulus: WordModulus, isa: Isa, root: u64, len: usize) -> Option<Self> {
        let p = modulus.value();
        if p >= 1 << PRIME_BITS || len < 2 * GRANULE {
            return None;
        }
        let passes = if p < 1 << HALF_BITS { half_passes(isa, p as u32) } else { passes(isa) };
        let lanes = passes.residues();
        let pair = 2 * lanes;
        Some(Self {
            isa,
            table: Table::new(modulus, passes.encoding(), root, len.ilog2()),
            pool: Arc::default(),
            places: std::array::from_fn(|i| i - i % pair + i % 2 * lanes + i % pair / 2),
            passes,
        })
    }

    pub(super) fn has_halves(&self) -> bool {
        self.passes.encoding() == Encoding::Halves
    }

    fn transformer(&self) -> Transformer<'_> {
        Transformer { passes: &*self.passes, table: &self.table, row: None }
    }

    /// Transforms least residues in place.
    pub(super) fn on_words(&self, residues: &mut [u64]) {
        let words = residues.len() / self.passes.encoding().residues_in_a_word();
        let mut values = self.pool.take(words);
        let source = Source::Words { words: residues, size: WordSize::Narrow };
        let job = Job { operands: &[&source], then: Then::KeepValues };
        let block = Block { data: &mut values, other: None, index: 0 };
        within_pool(words, || self.transformer().run(job, block, words));
        if self.has_halves() {
            return self.arrange::<u32, _>(&values, residues);
        }
        let mut integers = [0; CONVERSION_BLOCK];
        for block in values.chunks_mut(CONVERSION_BLOCK) {
            self.passes.store_scaled(&self.table, &mut integers, block, self.table.constants.one);
            block.copy_from_slice(&integers[..block.len()]);
        }
        self.arrange::<u64, _>(&values, residues);
    }

    /// The same, if the transform [has halves](Self::has_halves).
    pub(super) fn on_halves(&self, residues: &mut [u32]) {
        let mut values = self.pool.take(residues.len() / 2);
        cast_slice_mut(&mut values).copy_from_slice(residues);
        within_pool(values.len(), || self.transformer().in_place(&mut values));
        self.arrange::<u32, _>(&values, residues);
    }

    fn arrange<Held: Pod, Out: From<Held>>(&self, values: &Buffer, out: &mut [Out]) {
        let values: &[Held] = cast_slice(values);
        let bits = out.len().ilog2();
        let Some(middle_bits) = bits.checked_sub(2 * RUN.ilog2()) else {
            for (k, x) in out.iter_mut().enumerate() {
                let position = reversed(k, bits);
                *x = values[position - position % RUN + self.places[position % RUN]].into();
            }
            return;
        };
        let stride = out.len() / RUN;
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                let mut tile = [[Held::zeroed(); RUN]; RUN];
                for middle in 0..1 << middle_bits {
                    let first = reversed(middle, middle_bits) * RUN;
                    for (low, run) in tile.iter_mut().enumerate() {
                        run.copy_from_slice(
                            &values[reversed(low, RUN.ilog2()) * stride + first..][..RUN],
                        );
                    }
                    for high in 0..RUN {
                        let place = self.places[reversed(high, RUN.ilog2())] % RUN;
                        let run = &mut out[high * stride + middle * RUN..][..RUN];
                        for (x, row) in run.iter_mut().zip(&tile) {
                            *x = row[place].into();
                        }
                    }
                }
            },
        );
    }
}
