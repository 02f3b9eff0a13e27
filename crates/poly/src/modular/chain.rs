//! The order in which the images `x^(q^k)` are found.
//!
//! With a table for the power `s` of the Frobenius map, the image for `k = d s + r` takes `d`
//! compositions from that for `r`. So one stage reduces all wanted exponents modulo `s`, and leaves `s`
//! and the remainders to earlier stages. Doubling takes `s = k / 2`. But a table costs as much as
//! several compositions, so a larger radix `k / s` is cheaper, above all one that divides the exponents.
//! Each radix is chosen for the cost of its stage, and of a fixed radix from there on.

use std::collections::{BTreeMap, BTreeSet};

/// The largest radix that is tried, and the one by which the earlier stages are estimated.
const MAX_RADIX: usize = 12;
const USUAL_RADIX: usize = 4;
/// Nanoseconds up to which a chain does not repay the search for its radices.
const SEARCH_NANOS: f64 = 5e5;

type Exponents = BTreeSet<usize>;

/// The work with one power of the map.
pub(super) struct Stage {
    pub step: usize,
    /// By their remainder.
    pub paths: BTreeMap<usize, Path>,
}

/// From one exponent, by whole steps, to others in ascending order.
pub(super) struct Path {
    pub start: usize,
    pub stops: Vec<usize>,
}

impl Stage {
    /// The number of applications.
    pub(super) fn uses(&self) -> usize {
        let length =
            |Path { start, stops }: &Path| stops.last().map_or(0, |end| (end - start) / self.step);
        self.paths.values().map(length).fold(0, usize::saturating_add)
    }
}

/// `nanos` is the cost of so many uses of a power. The exponent 1 is `known`.
pub(super) struct Planner<'a> {
    pub known: &'a Exponents,
    pub nanos: &'a dyn Fn(usize, usize) -> f64,
}

impl Planner<'_> {
    /// The stage with this step, and the exponents that it leaves.
    fn stage(&self, wanted: &Exponents, step: usize) -> (Stage, Exponents) {
        let mut paths = BTreeMap::new();
        let mut left: Exponents = wanted.range(..step).copied().chain([step]).collect();
        for &k in wanted.range(step + 1..) {
            let path = paths.entry(k % step).or_insert_with(|| {
                let first = (k - 1) % step + 1;
                let known = self.known.range(first..k).rfind(|&&known| (k - known) % step == 0);
                Path { start: known.copied().unwrap_or(first), stops: Vec::new() }
            });
            path.stops.push(k);
        }
        left.extend(paths.values().map(|path| path.start));
        left.retain(|k| !self.known.contains(k));
        (Stage { step, paths }, left)
    }

    /// The cost with this step, and then the usual radix for as long as it pays.
    fn estimate(&self, wanted: &Exponents, step: usize) -> f64 {
        let (stage, left) = self.stage(wanted, step);
        let earlier = left.last().map_or(0.0, |&top| self.best(&left, [top / USUAL_RADIX]).1);
        (self.nanos)(step, stage.uses()) + earlier
    }

    /// The best of these steps and the step 1, with its estimate.
    fn best(&self, wanted: &Exponents, steps: impl IntoIterator<Item = usize>) -> (usize, f64) {
        let estimated = |step| (step, self.estimate(wanted, step));
        let others = steps.into_iter().filter(|&step| step > 1).map(estimated);
        others.fold(estimated(1), |best, other| if other.1 < best.1 { other } else { best })
    }

    /// The stages that reach `exponents`, in their order.
    pub(super) fn stages(&self, exponents: &[usize]) -> Vec<Stage> {
        let mut wanted: Exponents = exponents.iter().copied().collect();
        wanted.retain(|k| !self.known.contains(k));
        let mut stages = Vec::new();
        while let Some(&top) = wanted.last() {
            let (mut step, nanos) = self.best(&wanted, [top / USUAL_RADIX]);
            if nanos > SEARCH_NANOS {
                let known = self.known.range(top / MAX_RADIX..top).rev().take(MAX_RADIX).copied();
                step = self.best(&wanted, (2..=MAX_RADIX).map(|radix| top / radix).chain(known)).0;
            }
            let (stage, left) = self.stage(&wanted, step);
            stages.push(stage);
            wanted = left;
        }
        stages.reverse();
        stages
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stage_starts_from_what_is_known() {
        let cheap_tables = |_, uses: usize| 1.0 + uses as f64;
        let dear_tables = |step: usize, uses: usize| {
            (1e4 * step as f64 * uses as f64).min(1e6 * (8.0 + uses as f64))
        };
        for nanos in [&cheap_tables as &dyn Fn(usize, usize) -> f64, &dear_tables] {
            for top in (0..200).chain([997, 1000, 2310, 1 << 20, usize::MAX]) {
                let exponents = [top, top / 2, top / 3, top / 5, top / 7];
                let mut known = Exponents::from([0, 1, 7, 100]);
                let stages = Planner { known: &known, nanos }.stages(&exponents);
                assert!(stages.iter().map(Stage::uses).sum::<usize>() < 1000, "{top}");
                for Stage { step, paths } in stages {
                    assert!(known.contains(&step));
                    for Path { start, stops } in paths.into_values() {
                        assert!(known.contains(&start));
                        assert!(stops.iter().all(|k| (k - start) % step == 0));
                        known.extend(stops);
                    }
                }
                assert!(exponents.iter().all(|k| known.contains(k)), "{top}");
            }
        }
    }
}
