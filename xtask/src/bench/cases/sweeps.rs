//! Fine sweeps of the determinant, each over sizes of one kind.
//!
//! A sweep is one row, with a column for each size. The sizes take turns, so that a drift in the speed
//! of the core does not look like a step.

use std::time::Duration;

use super::{Case, determinants};
use crate::bench::entrant::{DEFAULT_VARIANT, Entrant};
use crate::bench::harness::Effort;
use crate::bench::input::P60;
use crate::bench::results::{Role, Timing};
use crate::bench::setup;

/// The most by which neighbouring sizes may differ, beyond the growth of their sweep.
const LARGEST_STEP: f64 = 1.25;
/// Every size takes every turn.
const EFFORT: Effort =
    Effort { turns: 6, turn_length: Duration::from_millis(50), budget: Duration::MAX };

/// Four or more degrees to each doubling, with those on both sides of the powers of two.
const DEGREES: &[usize] = &[
    112, 127, 128, 136, 152, 176, 208, 240, 255, 256, 272, 304, 352, 416, 480, 511, 512, 544, 608,
    704, 832, 960, 1023, 1024, 1088,
];
/// The primes n with (n - 1)/2 prime.
const SAFE_PRIMES: &[usize] = &[107, 167, 179, 227, 263, 347, 359, 383, 467, 479, 503, 563, 587];
/// The powers of two, times 1, 3 or 9.
const SMOOTH: &[usize] = &[128, 144, 192, 256, 288, 384, 512, 576, 768, 1024, 1152, 1536, 2048];

#[derive(Clone, Copy)]
struct Sweep {
    name: &'static str,
    work: &'static str,
    /// Without it, n = m.
    fixed_n: Option<usize>,
    degrees: &'static [usize],
}

const SWEEPS: [Sweep; 5] = [
    Sweep {
        name: "prime",
        work: "n = m, twice a prime plus 1",
        fixed_n: None,
        degrees: SAFE_PRIMES,
    },
    Sweep { name: "smooth", work: "n = m, smooth", fixed_n: None, degrees: SMOOTH },
    Sweep { name: "n167", work: "n = 167 = 2·83 + 1", fixed_n: Some(167), degrees: DEGREES },
    Sweep { name: "n271", work: "n = 271 = 2·3³·5 + 1", fixed_n: Some(271), degrees: DEGREES },
    Sweep { name: "n256", work: "n = 256", fixed_n: Some(256), degrees: DEGREES },
];

fn case(sweep: Sweep, variant: &'static str, remark: &str) -> Case {
    let name = format!("steps/{variant}/{}", sweep.name);
    let case = Case::new(name, format!("{}{remark}", sweep.work), move |harness| {
        let entries = |&m: &usize| determinants::entries(P60, sweep.fixed_n.unwrap_or(m), m);
        let inputs: Vec<_> = sweep.degrees.iter().map(entries).collect();
        let entrant = |input| Entrant::ours("circdet", input).variant(variant);
        let finishers =
            harness.race_with(&inputs.iter().map(entrant).collect::<Vec<_>>(), &EFFORT)?;
        let mut timings = Vec::new();
        for (finisher, m) in finishers.into_iter().zip(sweep.degrees) {
            determinants::confirm(harness, &finisher)?;
            timings.push(Timing { column: m.to_string(), role: Role::Note, ..finisher.timing });
        }
        Ok(timings)
    });
    Case { step_target: Some(LARGEST_STEP), ..case }.slow_if(true)
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::from(SWEEPS.map(|sweep| case(sweep, DEFAULT_VARIANT, "")));
    if setup::has_ifma() {
        cases.extend(SWEEPS.map(|sweep| case(sweep, "avx2", ", AVX2")));
    }
    cases
}
