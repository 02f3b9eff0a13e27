//! Paar's heuristic: add the two values that occur together in the most outputs, and repeat.
//!
//! Counting all pairs anew for each gate would take hours for a dense matrix of size 571. But the
//! count of a pair never rises, so a heap holds, for each value, a bound on its best count. Only the
//! value on top is counted again, by a walk through the outputs that contain it, and its best pair is
//! taken if no other bound is higher. The choices are thus those of the plain heuristic. The memory
//! is linear in the ones of the matrix.
//!
//! The least depth of an output depends only on the sum of `2^depth` over its terms. A pair of one depth
//! leaves that sum as it is, so sharing only such pairs costs no depth.
//!
//! Paar, *Optimized Arithmetic for Reed-Solomon Encoders*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ff_core::Control;

use super::program::Program;
use crate::Result;

/// A pair that occurs less often saves no gate.
const USEFUL_COUNT: usize = 2;

/// The pairs that may be shared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pairs {
    Any,
    OfOneDepth,
}

struct Pair {
    count: usize,
    partner: usize,
}

struct State {
    program: Program,
    pairs: Pairs,
    /// For each value, the outputs that contain it, ascending.
    users: Vec<Vec<usize>>,
    depths: Vec<u32>,
    /// For each value, a counter that is zero between calls.
    counts: Vec<u32>,
}

impl State {
    fn new(depths: Vec<u32>, outputs: Vec<Vec<usize>>, pairs: Pairs) -> Self {
        let inputs = depths.len();
        let mut users = vec![Vec::new(); inputs];
        for (output, terms) in outputs.iter().enumerate() {
            terms.iter().for_each(|&input| users[input].push(output));
        }
        let program = Program { shared: Vec::new(), outputs };
        Self { program, pairs, users, depths, counts: vec![0; inputs] }
    }

    /// The most frequent useful pair with `value`. Among equals, the shallowest partner wins.
    fn best_pair(&mut self, value: usize) -> Option<Pair> {
        let mut frequent = Vec::new();
        let neighbours = || self.users[value].iter().map(|&output| &self.program.outputs[output]);
        for terms in neighbours() {
            for &other in terms {
                self.counts[other] += 1;
                if self.counts[other] as usize == USEFUL_COUNT && other != value {
                    frequent.push(other);
                }
            }
        }
        if self.pairs == Pairs::OfOneDepth {
            frequent.retain(|&other| self.depths[other] == self.depths[value]);
        }
        let rank = |&other: &usize| (Reverse(self.counts[other]), self.depths[other], other);
        let best = frequent.into_iter().min_by_key(rank);
        let pair = best.map(|partner| Pair { count: self.counts[partner] as usize, partner });
        neighbours().for_each(|terms| terms.iter().for_each(|&other| self.counts[other] = 0));
        pair
    }

    /// Puts a new value in the place of `a + b` wherever both occur, and returns it.
    fn share(&mut self, a: usize, b: usize) -> usize {
        let sum = self.users.len();
        let (common, rest): (Vec<_>, Vec<_>) =
            self.users[a].iter().partition(|output| self.users[b].binary_search(output).is_ok());
        self.users[a] = rest;
        self.users[b].retain(|output| common.binary_search(output).is_err());
        for &output in &common {
            let terms = &mut self.program.outputs[output];
            terms.retain(|&term| term != a && term != b);
            terms.push(sum);
        }
        self.users.push(common);
        self.depths.push(self.depths[a].max(self.depths[b]) + 1);
        self.counts.push(0);
        self.program.shared.push([a, b]);
        sum
    }
}

/// A program for `outputs`, each a list of distinct inputs, which arrive at these `depths`.
pub(super) fn program(
    depths: Vec<u32>,
    outputs: Vec<Vec<usize>>,
    pairs: Pairs,
    control: &Control,
) -> Result<Program> {
    let ones = outputs.iter().map(Vec::len).sum();
    let inputs = depths.len();
    let mut state = State::new(depths, outputs, pairs);
    let entry = |state: &State, value: usize, count: usize| {
        (count.min(state.users[value].len()), Reverse(state.depths[value]), Reverse(value))
    };
    let mut bounds: BinaryHeap<_> = (0..inputs).map(|i| entry(&state, i, usize::MAX)).collect();
    let mut absorbed = 0;
    while let Some((_, _, Reverse(value))) = bounds.pop() {
        control.check()?;
        let Some(Pair { count, partner }) = state.best_pair(value) else { continue };
        if bounds.peek().is_none_or(|&(bound, ..)| bound <= count) {
            control.step("shared sums", absorbed, ones)?;
            absorbed += count;
            let sum = state.share(value, partner);
            bounds.push(entry(&state, sum, count));
        }
        bounds.push(entry(&state, value, count));
    }
    Ok(state.program)
}

#[cfg(test)]
mod tests {
    use ff_core::SplitMix64;

    use super::*;

    fn count(outputs: &[Vec<usize>], pair: [usize; 2]) -> usize {
        outputs.iter().filter(|terms| pair.iter().all(|value| terms.contains(value))).count()
    }

    fn highest_count(outputs: &[Vec<usize>], values: usize) -> usize {
        let pairs = (0..values).flat_map(|a| (0..a).map(move |b| [a, b]));
        pairs.map(|pair| count(outputs, pair)).max().unwrap()
    }

    #[test]
    fn each_gate_is_a_most_frequent_pair_and_none_is_left() {
        let mut source = SplitMix64::new(1);
        for inputs in 2..20 {
            let mut row = || (0..inputs).filter(|_| source.next_u64() & 1 == 1).collect();
            let mut outputs: Vec<Vec<usize>> = (0..18).map(|_| row()).collect();
            let found =
                program(vec![0; inputs], outputs.clone(), Pairs::Any, &Control::new()).unwrap();
            for (sum, &pair) in (inputs..).zip(&found.shared) {
                assert_eq!(count(&outputs, pair), highest_count(&outputs, sum));
                for terms in &mut outputs {
                    if pair.iter().all(|value| terms.contains(value)) {
                        terms.retain(|term| !pair.contains(term));
                        terms.push(sum);
                    }
                }
            }
            assert_eq!(outputs, found.outputs);
            assert!(highest_count(&outputs, inputs + found.shared.len()) < USEFUL_COUNT);
        }
    }
}
