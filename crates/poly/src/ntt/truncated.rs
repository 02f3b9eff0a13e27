//! Van der Hoeven's truncated transform modulo one prime, depth first and on all threads.
//!
//! A block of length `2h` holds a residue modulo `x^(2h) - w^2`. One level of butterflies splits it
//! into its residues modulo `x^h - w` and `x^h + w`, in its two halves, and at the bottom each word
//! is a value. Block `j` of any length has the children `2j` and `2j + 1`, so one table of roots
//! serves all lengths. A product of length `points` needs only that many values, so blocks past
//! them are skipped. The inverse then lacks their values, but knows that the coefficients from
//! `points` on are zero, and walks down the boundary trading one kind of knowledge for the other.
//! So the cost, `(points / 2) log(size)` butterflies, has no step at powers of two.
//!
//! A long product waits on memory, not on arithmetic. So two levels are taken in each pass, and a
//! block that fits the cache goes through both forward transforms, the pointwise product and the
//! inverse before the next is touched. All work is in place, in one buffer for each operand.
//!
//! See Joris van der Hoeven, *The truncated Fourier transform and applications* (2004).

use super::butterflies::quarters;
use super::passes::{Direction, GRANULE, Level, Passes, Wanted};
use super::prime::Table;
use super::source::Source;
use crate::parallel::{for_each, join, worthwhile};
use crate::tuning::cutoffs::{CACHED_TRANSFORM, FUSED_LOAD, PARALLEL_PIECE};

/// Changes the values from a position on, given those of the second operand if there is one.
pub(super) type Pointwise<'a> = &'a (dyn Fn(usize, &mut [u64], Option<&[u64]>) + Sync);

/// What follows the evaluation of the operands.
#[derive(Clone, Copy)]
pub(super) enum Then<'a> {
    KeepValues,
    Interpolate,
    /// Applies a pointwise step, and interpolates its result.
    Combine(Pointwise<'a>),
}

impl Then<'_> {
    fn interpolates(self) -> bool {
        !matches!(self, Self::KeepValues)
    }
}

/// The work on a block.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    /// None, one or two.
    pub operands: &'a [&'a Source<'a>],
    pub then: Then<'a>,
}

/// What a block holds before its transform.
#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Coefficients,
    Values,
}

/// Block `index` of its length, for the first operand and the result, and for the second operand.
pub(super) struct Block<'a> {
    pub data: &'a mut [u64],
    pub other: Option<&'a mut [u64]>,
    pub index: usize,
}

impl<'a> Block<'a> {
    fn single(data: &'a mut [u64], index: usize) -> Self {
        Self { data, other: None, index }
    }

    fn buffers(&mut self) -> impl Iterator<Item = &mut [u64]> {
        [&mut *self.data].into_iter().chain(self.other.as_deref_mut())
    }

    /// The `count` blocks that this one splits into.
    fn children(&mut self, count: usize) -> impl Iterator<Item = Block<'_>> {
        let len = self.data.len() / count;
        let mut others = self.other.as_deref_mut().map(|other| other.chunks_exact_mut(len));
        let parts = self.data.chunks_exact_mut(len).zip(count * self.index..);
        parts.map(move |(data, index)| Block {
            data,
            other: others.as_mut().and_then(Iterator::next),
            index,
        })
    }
}

/// The transforms modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Transformer<'a> {
    pub passes: &'a dyn Passes,
    pub table: &'a Table,
    /// If set, the levels end at rows of this many words, which transforms each column of a matrix.
    pub row: Option<usize>,
}

impl Transformer<'_> {
    fn block(self, direction: Direction, data: &mut [u64], j: usize) {
        match self.row {
            None => self.passes.block(self.table, direction, data, j),
            Some(width) => self.passes.columns(self.table, direction, data, j, width),
        }
    }

    fn radix2(self, level: Level, x: &mut [u64], y: &mut [u64], j: usize) {
        let parallel = worthwhile(x.len());
        let pieces = x.chunks_mut(PARALLEL_PIECE).zip(y.chunks_mut(PARALLEL_PIECE));
        for_each(parallel, pieces, |(x, y)| self.passes.radix2(self.table, level, x, y, j));
    }

    fn radix4(self, direction: Direction, data: &mut [u64], j: usize) {
        let parallel = worthwhile(data.len());
        let [a, b, c, d] = quarters(data).map(|quarter| quarter.chunks_mut(PARALLEL_PIECE));
        for_each(parallel, a.zip(b).zip(c.zip(d)), |((a, b), (c, d))| {
            self.passes.radix4(self.table, direction, [a, b, c, d], j);
        });
    }

    /// Loads `source` into block `j` and splits that into quarters, at least the `wanted` ones.
    fn load_and_split(self, source: &Source<'_>, data: &mut [u64], j: usize, wanted: Wanted) {
        let &Source::Words { words, size } = source else {
            let len = source.load(self.passes, self.table, data);
            data[len..].fill(0);
            return self.radix4(Direction::Forward, data, j);
        };
        let parallel = worthwhile(data.len());
        let quarter = data.len() / 4;
        let density = self.passes.encoding().residues_in_a_word();
        let [a, b, c, d] = quarters(data).map(|quarter| quarter.chunks_mut(PARALLEL_PIECE));
        let pieces = a.zip(b).zip(c.zip(d)).zip((0..).step_by(PARALLEL_PIECE));
        for_each(parallel, pieces, |(((a, b), (c, d)), start)| {
            let words =
                [0, 1, 2, 3].map(|i| &words[words.len().min((i * quarter + start) * density)..]);
            self.passes.load_radix4(self.table, [a, b, c, d], words, size, wanted, j);
        });
    }

    /// Transforms a whole block, each part of it while that is in cache.
    fn whole(self, mut block: Block<'_>, holds: Holds, then: Then<'_>) {
        let j = block.index;
        let cached = block.data.len() <= CACHED_TRANSFORM;
        if holds == Holds::Coefficients {
            for buffer in block.buffers() {
                if cached {
                    self.block(Direction::Forward, buffer, j);
                } else {
                    self.radix4(Direction::Forward, buffer, j);
                }
            }
        }
        if !cached {
            return self.quarters(block, holds, then);
        }
        if let Then::Combine(pointwise) = then {
            pointwise(j * block.data.len(), block.data, block.other.as_deref());
        }
        if then.interpolates() {
            self.block(Direction::Inverse, block.data, j);
        }
    }

    /// The rest of [`whole`](Self::whole), once the block is split into quarters.
    fn quarters(self, mut block: Block<'_>, holds: Holds, then: Then<'_>) {
        let parallel = worthwhile(block.data.len());
        for_each(parallel, block.children(4), |child| self.whole(child, holds, then));
        if then.interpolates() {
            self.radix4(Direction::Inverse, block.data, block.index);
        }
    }

    /// Does `job` on the first `points` values. The pointwise step sees them from position
    /// `index * len` on.
    pub(super) fn run(self, job: Job<'_>, mut block: Block<'_>, points: usize) {
        let j = block.index;
        let size = block.data.len();
        let half = size / 2;
        if points == size && size >= FUSED_LOAD {
            for (source, buffer) in job.operands.iter().zip(block.buffers()) {
                self.load_and_split(source, buffer, j, Wanted::AllQuarters);
            }
            let holds = if job.operands.is_empty() { Holds::Values } else { Holds::Coefficients };
            return self.quarters(block, holds, job.then);
        }
        if points <= half
            || half < FUSED_LOAD
            || job.operands.iter().any(|source| source.len(self.passes) > half)
        {
            self.evaluate(job, &mut block, points);
            if job.then.interpolates() {
                self.inverse(block.data, j, points);
            }
            return;
        }
        // Short operands are their own residues in both halves, and the left half is whole.
        let mut halves = block.children(2);
        let (Some(left), Some(mut right)) = (halves.next(), halves.next()) else {
            unreachable!("a block has two halves")
        };
        drop(halves);
        join(
            worthwhile(size),
            || self.run(job, left, half),
            || self.evaluate(job, &mut right, points - half),
        );
        if job.then.interpolates() {
            let (x, y) = block.data.split_at_mut(half);
            self.join_halves(x, y, j, points - half);
        }
    }

    /// All of `job` but the interpolation, one stage after the other.
    fn evaluate(self, job: Job<'_>, block: &mut Block<'_>, points: usize) {
        let j = block.index;
        let size = block.data.len();
        let quarter = size / 4;
        for (source, buffer) in job.operands.iter().zip(block.buffers()) {
            if points <= quarter
                && source.len(self.passes) > quarter
                && matches!(source, Source::Words { .. })
            {
                self.load_and_split(source, buffer, j, Wanted::FirstQuarter);
                self.forward(&mut buffer[..quarter], 4 * j, quarter, points);
            } else {
                let len = source.load(self.passes, self.table, buffer);
                self.forward(buffer, j, len, points);
            }
        }
        if !job.then.interpolates() {
            return;
        }
        let other = block.other.as_deref();
        let pieces = block.data.chunks_mut(PARALLEL_PIECE).zip((0..).step_by(PARALLEL_PIECE));
        for_each(worthwhile(size), pieces, |(piece, start)| {
            let (values, high_coefficients) =
                piece.split_at_mut(points.saturating_sub(start).min(piece.len()));
            if let Then::Combine(pointwise) = job.then
                && !values.is_empty()
            {
                pointwise(j * size + start, values, other.map(|other| &other[start..]));
            }
            high_coefficients.fill(0);
        });
    }

    /// The first `points` values of the polynomial whose coefficients are `data[..len]`.
    fn forward(self, data: &mut [u64], j: usize, len: usize, points: usize) {
        let size = data.len();
        let half = data.len() / 2;
        if size == GRANULE || (points == size && len > half) {
            data[len..].fill(0);
            return self.whole(Block::single(data, j), Holds::Coefficients, Then::KeepValues);
        }
        let (x, y) = data.split_at_mut(half);
        let low = len.min(half);
        let high = len.saturating_sub(half);
        if points <= half {
            self.radix2(Level::ForwardLeft, &mut x[..high], &mut y[..high], j);
            return self.forward(x, 2 * j, low, points);
        }
        self.radix2(Level::Forward, &mut x[..high], &mut y[..high], j);
        let copies =
            y[high..low].chunks_mut(PARALLEL_PIECE).zip(x[high..low].chunks(PARALLEL_PIECE));
        for_each(worthwhile(low - high), copies, |(y, x)| y.copy_from_slice(x));
        join(
            worthwhile(size),
            || self.forward(x, 2 * j, low, half),
            || self.forward(y, 2 * j + 1, low, points - half),
        );
    }

    /// Ends [`inverse`](Self::inverse) once the left half is done and `y` has `extra` values.
    fn join_halves(self, x: &mut [u64], y: &mut [u64], j: usize, extra: usize) {
        self.radix2(Level::Complete, &mut x[extra..], &mut y[extra..], j);
        self.inverse(y, 2 * j + 1, extra);
        self.radix2(Level::Inverse, &mut x[..extra], &mut y[..extra], j);
    }

    /// From the first `points` values, and the coefficients from `points` on, recovers the other
    /// coefficients. All coefficients are scaled by the length.
    fn inverse(self, data: &mut [u64], j: usize, points: usize) {
        if points == data.len() {
            return self.whole(Block::single(data, j), Holds::Values, Then::Interpolate);
        }
        if points == 0 {
            return;
        }
        let (x, y) = data.split_at_mut(data.len() / 2);
        if let Some(extra) = points.checked_sub(x.len()) {
            self.whole(Block::single(x, 2 * j), Holds::Values, Then::Interpolate);
            self.join_halves(x, y, j, extra);
        } else {
            self.radix2(Level::Descend, &mut x[points..], &mut y[points..], j);
            self.inverse(x, 2 * j, points);
            self.radix2(Level::Ascend, &mut x[..points], &mut y[..points], j);
        }
    }
}
