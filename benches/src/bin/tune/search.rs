//! Timing, and the two searches for a cut-off.

use std::hint::black_box;
use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use benches::clock;

const BATCH_SECONDS: f64 = 300e-6;
const LEAST_BATCHES: usize = 3;
const LEAST_SECONDS: f64 = 12e-3;
/// Transforms cost in steps, so one win of the fast method is not yet a crossover.
const WINS_IN_A_ROW: usize = 5;

pub struct Finding {
    pub value: usize,
    pub evidence: String,
}

impl Finding {
    pub fn unchanged(value: usize) -> Self {
        Self { value, evidence: "does not apply to this ring".to_owned() }
    }
}

/// The time of one run in the best batch.
pub fn seconds<T>(mut work: impl FnMut() -> ff_core::Result<T>) -> Result<f64> {
    let begin = clock::now();
    let mut best = f64::INFINITY;
    let mut repeats = 1;
    let mut batches = 0;
    while batches < LEAST_BATCHES || clock::now() - begin < LEAST_SECONDS {
        let start = clock::now();
        for _ in 0..repeats {
            black_box(work()?);
        }
        best = best.min((clock::now() - start) / f64::from(repeats));
        repeats = (BATCH_SECONDS / best.max(1e-8)).ceil() as u32;
        batches += 1;
    }
    Ok(best)
}

/// The sizes in the range that have at most three significant bits: four to an octave.
fn sizes(range: RangeInclusive<usize>) -> impl Iterator<Item = usize> {
    range.filter(|size| size >> size.trailing_zeros() < 8)
}

/// The size from which the second of two methods is faster. `times` gives both at one size.
pub fn crossover(
    range: RangeInclusive<usize>,
    mut times: impl FnMut(usize) -> Result<[f64; 2]>,
) -> Result<Finding> {
    let mut speedups = Vec::new();
    let mut wins = 0;
    for size in sizes(range) {
        let [simple, fast] = times(size)?;
        speedups.push((size, simple / fast));
        wins = if fast < simple { wins + 1 } else { 0 };
        if wins == WINS_IN_A_ROW {
            break;
        }
    }
    // The cut-off with the least total loss, on a logarithmic scale.
    let gain = |&i: &usize| speedups[i..].iter().map(|(_, speedup)| speedup.ln()).sum::<f64>();
    let first_win = (0..=speedups.len()).max_by(|a, b| gain(a).total_cmp(&gain(b))).unwrap_or(0);
    let around = speedups[first_win.saturating_sub(2)..].iter().take(5);
    let around: Vec<_> = around.map(|(size, speedup)| format!("{speedup:.2} at {size}")).collect();
    Ok(Finding {
        value: speedups.get(first_win).map_or(usize::MAX, |&(size, _)| size),
        evidence: format!("speed-up {}", around.join(", ")),
    })
}

/// The power of two at which a recursive algorithm does best to stop.
pub fn best_value(
    range: RangeInclusive<usize>,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<Finding> {
    let values = range.filter(|value| value.is_power_of_two());
    let times = values.map(|value| Ok((value, time(value)?))).collect::<Result<Vec<_>>>()?;
    let &(value, best) =
        times.iter().min_by(|a, b| a.1.total_cmp(&b.1)).context("no value to try")?;
    let around = times.iter().filter(|(other, _)| (value / 4..=value * 4).contains(other));
    let around: Vec<_> = around.map(|(at, time)| format!("{:.2} at {at}", time / best)).collect();
    Ok(Finding { value, evidence: format!("relative time {}", around.join(", ")) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_isolated_win_is_no_crossover() -> Result<()> {
        let times = |size| Ok([1.0, if size == 16 || size >= 40 { 0.5 } else { 2.0 }]);
        assert_eq!(crossover(2..=1000, times)?.value, 40);
        assert_eq!(crossover(2..=32, times)?.value, usize::MAX);
        Ok(())
    }
}
