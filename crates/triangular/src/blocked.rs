//! The blocked power projection.
//!
//! Let `b_k` in `S` be the coefficient of `T^(e-1)` in `T^k mod P`, for `k < L + e`: the baby
//! steps. Let `G_j = N * T^(Lj) mod P` be the giant steps, for the numerator `N` of the form. Then
//! the form on `T^(Lj+k)` is the coefficient of `z^(d-1)` in the sum of `G_j[u] * b_(k+u)`.
//!
//! With `L` near `e sqrt(d)`, there are about `sqrt(d)` runs of `e` baby steps and as many giant steps,
//! each one product of size `de`, and all those sums are one product of polynomial matrices. The baby
//! steps are kept, the giant steps are streamed, and the memory budget caps how many of each are held.

use ff_core::{Control, Result};
use poly::{Poly, PolyRing, PreparedMatrix};

use crate::TriangularSet;
use crate::cutoffs::{GIANT_STEP_RATIO, OVERLAPPED_WORDS, PAIRING_ROWS, WORKING_PRODUCTS};
use crate::forms::Dual;
use crate::pairing::{self, Pairing};

/// The bytes that a projection needs in any case, and for each step that it keeps.
pub(crate) struct Memory {
    working: u64,
    step: u64,
}

impl Memory {
    pub(crate) fn new(ring: &PolyRing, d: usize, e: usize) -> Self {
        let rank = d * e;
        let rows = d.min(PAIRING_ROWS * rayon::current_num_threads());
        Self {
            working: WORKING_PRODUCTS * ring.transformed_bytes(4 * rank),
            step: 8 * ring.base().layout().words(rank) as u64
                + ring.transformed_bytes(2 * rank.min(rows * e)),
        }
    }

    /// One block of baby steps with its overhang, and one giant step.
    pub(crate) fn least(&self) -> u64 {
        self.working + 3 * self.step
    }
}

/// Runs `second`, which is serial, in the serial gaps of `first` if they have many `words`.
fn beside<A: Send, B: Send>(
    words: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if words >= OVERLAPPED_WORDS && rayon::current_num_threads() > 1 {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}

/// Gives `pairing` the first `blocks + 1` runs of `e` baby steps, and returns `T^(blocks * e)`.
fn baby_steps(
    set: &TriangularSet,
    blocks: usize,
    pairing: &mut dyn Pairing,
    control: &Control,
) -> Result<Poly> {
    let p = set.p();
    let e = set.p().degree();
    let dual = Dual::new(set)?;
    let mut push = |run: &Poly| dual.forms(run).map(|forms| pairing.push_baby(&forms));
    let start = p.expand(&p.ring().one(), 3 * e)?;
    let mut runs = [start.slice(e..2 * e), start.slice(2 * e..3 * e)];
    push(&start.truncated(e))?;
    push(&runs[0])?;
    if blocks == 1 {
        return p.numerator(&runs[0]);
    }
    if blocks > 2 {
        // The steps obey the recurrence that T^(2e) mod P gives, so a middle product extends them.
        let recurrence = [p.numerator(&runs[1])?.reversed(e)];
        let recurrence = PreparedMatrix::new(&recurrence, 1, 2 * e - 1, e - 1..2 * e - 1)?;
        for block in 3..=blocks {
            control.step("baby steps", block, blocks)?;
            let next =
                || recurrence.left_multiply(&[runs[1].truncated(e - 1).shifted(e) + &runs[0]]);
            let (next, pushed) = beside(runs[1].words().len(), next, || push(&runs[1]));
            pushed?;
            runs.swap(0, 1);
            runs[1] = next?.swap_remove(0);
        }
    }
    push(&runs[1])?;
    p.numerator(&runs[1])
}

/// The first `count` values on the powers of `T`, of the form with this `numerator`.
pub(crate) fn project(
    set: &TriangularSet,
    numerator: impl FnOnce() -> Result<Poly>,
    count: usize,
    control: &Control,
) -> Result<Poly> {
    let ring = set.h().ring();
    let e = set.p().degree();
    let layout = ring.base().layout();
    let memory = Memory::new(ring, set.h().degree(), e);
    let answer = 8 * layout.checked_words(count)? as u64;
    control.require_memory(memory.least().max(answer))?;
    let steps = usize::try_from((control.available_memory() - memory.working) / memory.step)
        .unwrap_or(usize::MAX);

    let runs = count.div_ceil(e).max(1);
    let blocks = ((GIANT_STEP_RATIO * runs as f64).sqrt() as usize).clamp(1, (steps - 1) / 2);
    let giants = runs.div_ceil(blocks);
    let blocks = runs.div_ceil(giants);
    let mut pairing = pairing::new(set, blocks + 1);
    let batch = (steps - blocks - 1).min(giants).min(pairing.batch());

    control.step("baby steps", 0, blocks)?;
    let mut giant = numerator()?;
    control.check()?;
    let stride = baby_steps(set, blocks, &mut *pairing, control)?;
    control.check()?;
    let mut stride = (giants > 1).then(|| set.p().multiplier(&stride)).transpose()?;
    let mut values = layout.zeros(giants * blocks * e);
    let mut known = 0;
    for j in 1..=giants {
        control.step("giant steps", j - 1, giants)?;
        if j == giants {
            // The last pairing may have its memory.
            stride = None;
        }
        let next = || stride.as_ref().map(|stride| stride.mul(&giant)).transpose();
        let (next, ()) = beside(giant.words().len(), next, || pairing.push_giant(&giant));
        giant = next?.unwrap_or(giant);
        if j % batch == 0 || j == giants {
            for run in pairing.pair(control)? {
                layout.place(&mut values, known, run.words(), 0..run.len());
                known += e;
            }
        }
    }
    Ok(ring.from_words(values).truncated(count))
}
