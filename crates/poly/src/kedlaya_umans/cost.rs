//! The time and the memory of a choice of parameters, estimated before any table is made.

use ff_core::{Control, Result};

use super::Parameters;
use super::multimodular::Primes;
use super::problem::{Problem, volume};
use super::rounds::{log2, round_primes};
use crate::tuning::cutoffs::{
    AXIS_NANOS, DENSE_AXIS, GRID_ENTRY_NANOS, GRID_TERM_NANOS, PRIME_NANOS, RESIDUE_NANOS,
};

/// Words for each point of an axis: its tables, and the buffers of its products.
const AXIS_WORDS: f64 = 48.0;

#[derive(Clone, Copy, Debug)]
struct Cost {
    nanos: f64,
    /// The peak, in whichever direction needs more.
    words: f64,
}

/// The fastest problem and number of rounds within the budget. If there is none, the error has
/// the least budget that would do.
pub(super) fn choose(
    problems: impl Iterator<Item = Problem>,
    parameters: Parameters,
    control: &Control,
) -> Result<(Problem, usize)> {
    let rounds = parameters.round_choices()?;
    let candidates = problems.flat_map(|problem| {
        rounds.clone().map(move |rounds| {
            let cost = problem.cost(rounds);
            ((8.0 * cost.words) as u64, cost.nanos, problem.clone(), rounds)
        })
    });
    // No budget admits more than can be addressed.
    let budget = control.available_memory().min(isize::MAX as u64);
    let (bytes, _, problem, rounds) = candidates
        .min_by(|a, b| a.0.max(budget).cmp(&b.0.max(budget)).then(a.1.total_cmp(&b.1)))
        .expect("there is a choice");
    control.require_memory(bytes)?;
    Control::new().with_memory_budget(budget).require_memory(bytes)?;
    Ok((problem, rounds))
}

impl Problem {
    fn cost(&self, rounds: usize) -> Cost {
        let width = self.bottom.layout().width() as f64;
        let (axis_width, inner) = match self.lift() {
            None => (width, self.rounds_cost(log2(self.bottom.characteristic()), width, rounds)),
            Some(primes) => (1.0, self.small_field_cost(primes, rounds - 1)),
        };
        let axes = self.extents.iter().map(|&extent| extent as f64).sum::<f64>();
        let over_field = Cost {
            nanos: AXIS_NANOS * axis_width * axis_width * self.operand_len() + inner.nanos,
            words: axis_width * (self.operand_len() + 2.0 * self.array_len() + AXIS_WORDS * axes)
                + inner.words,
        };
        // The extension of a form and the reduction of a value hold a few copies of one array.
        let words = over_field.words + 3.0 * width * self.array_len();
        let nanos = self.lift().map_or(1.0, Primes::count) * over_field.nanos;
        Cost { nanos, words }
    }

    /// The polynomials in the batch.
    fn batch_len(&self) -> f64 {
        volume(self.split_extents().0) as f64
    }

    /// The elements in the longer of the input and the output of the batch.
    fn array_len(&self) -> f64 {
        self.batch_len() * self.scalar_points().max(volume(&self.lengths)) as f64
    }

    /// The elements in all operands of the batch.
    fn operand_len(&self) -> f64 {
        let coordinates = self.lengths.len() as f64 * self.scalar_points() as f64;
        self.batch_len() * coordinates + self.array_len()
    }

    /// The batch in a positive number of rounds, for residues of this many bits and words.
    fn rounds_cost(&self, bits: f64, width: f64, rounds: usize) -> Cost {
        let primes = round_primes(&self.lengths, self.scalar_points() as f64, bits);
        let inner = self.small_field_cost(primes, rounds - 1);
        let each = PRIME_NANOS + RESIDUE_NANOS * width * self.operand_len() + inner.nanos;
        let copies = if width > 1.0 { 1.0 + width } else { 1.0 };
        Cost {
            nanos: primes.count() * each,
            words: copies * self.operand_len()
                + (2.0 * width + 1.0) * self.array_len()
                + inner.words,
        }
    }

    /// The batch modulo one of `primes`: the mean time, and the most memory.
    fn small_field_cost(&self, primes: Primes, rounds: usize) -> Cost {
        let low = primes.above;
        let high = primes.largest();
        if rounds > 0 {
            let cost = |p: f64| self.rounds_cost(p.log2(), 1.0, rounds);
            return Cost { nanos: cost(low.midpoint(high)).nanos, words: cost(high).words };
        }
        let table = |p: f64| self.lengths.iter().map(|&len| p.max(len as f64)).product::<f64>();
        let mean_table = (table(low) + 4.0 * table(low.midpoint(high)) + table(high)) / 6.0;
        let longest = self.lengths.iter().copied().max().unwrap_or(1);
        let row = longest.min(DENSE_AXIS) as f64;
        let axes = self.lengths.len() as f64 * high.max(longest as f64) * (2.0 * row + AXIS_WORDS);
        let entry = GRID_ENTRY_NANOS + GRID_TERM_NANOS * row;
        Cost {
            nanos: self.batch_len() * mean_table * entry + RESIDUE_NANOS * self.array_len(),
            words: 2.0 * table(high) + axes + self.array_len(),
        }
    }
}
