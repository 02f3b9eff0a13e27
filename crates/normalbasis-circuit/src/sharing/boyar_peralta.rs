//! Boyar and Peralta's heuristic, whose gates may cancel terms.
//!
//! The distance of an output is the least number of gates that make it from the known values. Each
//! step adds the sum of two known values: an output if one is at distance 1, and otherwise the sum
//! that leaves the least total distance, and among those the greatest Euclidean norm.
//!
//! A value is the mask of its inputs. A table holds, for each of the `2^k` masks on `k` inputs, the
//! fewest known values that add up to it. One pass updates it for a new value, and a distance is then
//! a look-up, where the authors search. A step takes `2^k` operations, and one for each pair of known
//! values and each output.
//!
//! Boyar and Peralta, *A New Combinational Logic Minimization Technique with Applications to
//! Cryptology*.

use std::cmp::Reverse;

use ff_core::Control;

use super::program::Program;
use crate::Result;

/// The table then has 16 MiB, and a pass stays well below the time in which work must stop.
pub(super) const MAX_INPUTS: usize = 24;

struct Known {
    masks: Vec<usize>,
    depths: Vec<u32>,
    /// For each mask, the fewest known values that add up to it.
    lengths: Vec<u8>,
}

impl Known {
    fn new(inputs: usize) -> Self {
        Self {
            masks: (0..inputs).map(|i| 1 << i).collect(),
            depths: vec![0; inputs],
            lengths: (0..1usize << inputs).map(|mask| mask.count_ones() as u8).collect(),
        }
    }

    fn mask(&self, [a, b]: [usize; 2]) -> usize {
        self.masks[a] ^ self.masks[b]
    }

    fn depth(&self, [a, b]: [usize; 2]) -> u32 {
        self.depths[a].max(self.depths[b]) + 1
    }

    fn add(&mut self, pair: [usize; 2]) {
        let new = self.mask(pair);
        self.depths.push(self.depth(pair));
        self.masks.push(new);
        // A shortest sum has the new value at most once, so the update may be in place.
        for mask in 0..self.lengths.len() {
            self.lengths[mask] = self.lengths[mask].min(self.lengths[mask ^ new] + 1);
        }
    }

    /// The total distance of `targets` once `new` is known, and the square of their norm.
    fn score(&self, targets: &[usize], new: usize) -> (usize, Reverse<usize>) {
        let mut total = 0;
        let mut norm = 0;
        for &target in targets {
            let distance = usize::from(self.lengths[target ^ new].min(self.lengths[target] - 1));
            total += distance;
            norm += distance * distance;
        }
        (total, Reverse(norm))
    }

    /// The next gate on the way to `targets`, none of which is known. Among equals it is the
    /// shallowest.
    fn choose(&self, targets: &[usize], control: &Control) -> Result<Option<[usize; 2]>> {
        let near = targets.iter().copied().find(|&target| self.lengths[target] == 2);
        let mut best = None;
        for b in 0..self.masks.len() {
            control.check()?;
            let ranked = (0..b).map(|a| [a, b]).filter_map(|pair| {
                let mask = self.mask(pair);
                let score = match near {
                    Some(target) => (mask == target).then_some(None)?,
                    None => Some(self.score(targets, mask)),
                };
                Some((score, self.depth(pair), pair))
            });
            best = ranked.chain(best).min();
        }
        Ok(best.map(|(_, _, pair)| pair))
    }
}

/// A program for `outputs`, each a list of distinct inputs.
pub(super) fn program(inputs: usize, outputs: &[Vec<usize>], control: &Control) -> Result<Program> {
    let what = "the number of inputs for Boyar and Peralta's heuristic";
    ff_core::Error::check_limit(what, inputs as u64, MAX_INPUTS as u64)?;
    control.require_memory(1 << inputs)?;
    let masks: Vec<usize> =
        outputs.iter().map(|terms| terms.iter().map(|i| 1 << i).sum()).collect();
    let mut targets = masks.clone();
    targets.sort_unstable();
    targets.dedup();
    let total = targets.len();
    let mut known = Known::new(inputs);
    let mut shared = Vec::new();
    loop {
        targets.retain(|&target| known.lengths[target] > 1);
        control.step("shared sums", total - targets.len(), total)?;
        let next = if targets.is_empty() { None } else { known.choose(&targets, control)? };
        let Some(pair) = next else { break };
        known.add(pair);
        shared.push(pair);
    }
    // Only zero is not among the known values, and it is the empty sum.
    let value = |mask| known.masks.iter().position(|known| known == mask).into_iter().collect();
    Ok(Program { shared, outputs: masks.iter().map(value).collect() })
}
