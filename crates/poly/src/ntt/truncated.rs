//! Van der Hoeven's truncated transform modulo one prime, depth first and on all threads.

use super::butterflies::quarters;
use super::passes::{GRANULE, Level, Passes};
use super::prime::Table;
use super::source::Source;
use crate::parallel::{for_each, join, worthwhile};
use crate::tuning::cutoffs::{CACHED_TRANSFORM, FUSED_LOAD, PARALLEL_PIECE};

/// Changes the values from a position on, given those of the second operand.
pub(super) type Pointwise<'a> = &'a (dyn Fn(usize, &mut [u64], &[u64]) + Sync);

/// The work on a block: up to two operands are evaluated, and if there is a pointwise step, its
/// result is interpolated.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub operands: [Option<&'a Source<'a>>; 2],
    pub pointwise: Option<Pointwise<'a>>,
}

/// A job on coefficients that are already in place.
#[derive(Clone, Copy)]
struct Stages<'a> {
    forward: bool,
    pointwise: Option<Pointwise<'a>>,
}

impl Stages<'_> {
    const FORWARD: Self = Self { forward: true, pointwise: None };
    const INVERSE: Self = Self { forward: false, pointwise: Some(&|_, _, _| {}) };
}

/// The transforms modulo one prime. Each works on `data`, block `j` of its length.
#[derive(Clone, Copy)]
pub(super) struct Transformer<'a> {
    pub passes: &'a dyn Passes,
    pub table: &'a Table,
}

impl Transformer<'_> {
    fn radix2(self, level: Level, x: &mut [u64], y: &mut [u64], j: usize) {
        let parallel = worthwhile(x.len());
        let pieces = x.chunks_mut(PARALLEL_PIECE).zip(y.chunks_mut(PARALLEL_PIECE));
        for_each(parallel, pieces, |(x, y)| self.passes.radix2(self.table, level, x, y, j));
    }

    fn radix4(self, forward: bool, data: &mut [u64], j: usize) {
        let parallel = worthwhile(data.len());
        let [a, b, c, d] = quarters(data).map(|quarter| quarter.chunks_mut(PARALLEL_PIECE));
        for_each(parallel, a.zip(b).zip(c.zip(d)), |((a, b), (c, d))| {
            self.passes.radix4(self.table, forward, [a, b, c, d], j);
        });
    }

    /// Loads `source` into a block and splits that into quarters: `all`, or at least the first.
    fn load_and_split(self, source: &Source<'_>, data: &mut [u64], j: usize, all: bool) {
        let &Source::Words { words, wide } = source else {
            let len = source.load(self, data);
            data[len..].fill(0);
            return self.radix4(true, data, j);
        };
        let parallel = worthwhile(data.len());
        let quarter = data.len() / 4;
        let [a, b, c, d] = quarters(data).map(|quarter| quarter.chunks_mut(PARALLEL_PIECE));
        let pieces = a.zip(b).zip(c.zip(d)).zip((0..).step_by(PARALLEL_PIECE));
        for_each(parallel, pieces, |(((a, b), (c, d)), start)| {
            let words = [0, 1, 2, 3].map(|i| words.get(i * quarter + start..).unwrap_or_default());
            let [b, c, d] = if all { [b, c, d] } else { Default::default() };
            self.passes.load_radix4(self.table, [a, b, c, d], words, wide, j);
        });
    }

    /// Takes a whole block through the stages, each part of it while that is in cache. `other` is
    /// empty, or the block of the second operand.
    fn whole(self, stages: Stages<'_>, data: &mut [u64], other: &mut [u64], j: usize) {
        let cached = data.len() <= CACHED_TRANSFORM;
        for block in
            [&mut *other, &mut *data].into_iter().filter(|x| stages.forward && !x.is_empty())
        {
            if cached {
                self.passes.block(self.table, true, block, j)
            } else {
                self.radix4(true, block, j)
            }
        }
        if !cached {
            self.quarters(stages, data, other, j);
        } else if let Some(pointwise) = stages.pointwise {
            pointwise(j * data.len(), data, other);
            self.passes.block(self.table, false, data, j);
        }
    }

    /// The rest of [`whole`](Self::whole), once the blocks are split.
    fn quarters(self, stages: Stages<'_>, data: &mut [u64], other: &mut [u64], j: usize) {
        let parallel = worthwhile(data.len());
        let parts = quarters(data).into_iter().zip(quarters(other)).zip(4 * j..);
        for_each(parallel, parts, |((data, other), j)| self.whole(stages, data, other, j));
        if stages.pointwise.is_some() {
            self.radix4(false, data, j);
        }
    }

    /// Does `job` on the first `points` values. The pointwise step sees them from position
    /// `j * data.len()` on.
    pub(super) fn run(
        self,
        job: Job<'_>,
        data: &mut [u64],
        other: &mut [u64],
        j: usize,
        points: usize,
    ) {
        let size = data.len();
        let half = data.len() / 2;
        if points == size && size >= FUSED_LOAD {
            for (source, block) in job.operands.into_iter().flatten().zip([&mut *data, &mut *other])
            {
                self.load_and_split(source, block, j, true);
            }
            let stages = Stages { forward: job.operands[0].is_some(), pointwise: job.pointwise };
            return self.quarters(stages, data, other, j);
        }
        if points <= half
            || half < FUSED_LOAD
            || job.operands.iter().flatten().any(|source| source.len() > half)
        {
            self.evaluate(job, data, other, j, points);
            return job.pointwise.iter().for_each(|_| self.inverse(data, j, points));
        }
        let (x, y) = data.split_at_mut(half);
        let (other_x, other_y) = other.split_at_mut(other.len() / 2);
        join(
            worthwhile(size),
            || self.run(job, x, other_x, 2 * j, half),
            || self.evaluate(job, y, other_y, 2 * j + 1, points - half),
        );
        if job.pointwise.is_some() {
            self.join_halves(x, y, j, points - half);
        }
    }

    /// All of `job` but the interpolation, one stage after the other.
    fn evaluate(self, job: Job<'_>, data: &mut [u64], other: &mut [u64], j: usize, points: usize) {
        for (source, block) in job.operands.into_iter().flatten().zip([&mut *data, &mut *other]) {
            let quarter = block.len() / 4;
            if points <= quarter && source.len() > quarter && matches!(source, Source::Words { .. })
            {
                self.load_and_split(source, block, j, false);
                self.forward(&mut block[..quarter], 4 * j, quarter, points);
            } else {
                let len = source.load(self, block);
                self.forward(block, j, len, points);
            }
        }
        let Some(pointwise) = job.pointwise else { return };
        let size = data.len();
        let starts = (0..).step_by(PARALLEL_PIECE);
        for_each(
            worthwhile(size),
            data.chunks_mut(PARALLEL_PIECE).zip(starts),
            |(piece, start)| {
                let (values, rest) =
                    piece.split_at_mut(points.saturating_sub(start).min(piece.len()));
                if !values.is_empty() {
                    pointwise(j * size + start, values, other.get(start..).unwrap_or_default());
                }
                rest.fill(0);
            },
        );
    }

    /// The first `points` values of the polynomial whose coefficients are `data[..len]`.
    fn forward(self, data: &mut [u64], j: usize, len: usize, points: usize) {
        let size = data.len();
        let half = data.len() / 2;
        if size == GRANULE || (points == size && len > half) {
            data[len..].fill(0);
            return self.whole(Stages::FORWARD, data, &mut [], j);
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
            return self.whole(Stages::INVERSE, data, &mut [], j);
        }
        if points == 0 {
            return;
        }
        let (x, y) = data.split_at_mut(data.len() / 2);
        if let Some(extra) = points.checked_sub(x.len()) {
            self.whole(Stages::INVERSE, x, &mut [], 2 * j);
            self.join_halves(x, y, j, extra);
        } else {
            self.radix2(Level::Descend, &mut x[points..], &mut y[points..], j);
            self.inverse(x, 2 * j, points);
            self.radix2(Level::Ascend, &mut x[..points], &mut y[..points], j);
        }
    }
}
