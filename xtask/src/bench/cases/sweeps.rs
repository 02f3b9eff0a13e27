//! Fine sweeps of the determinant and of `find`, each over sizes of one kind.
//!
//! A sweep is one row, with a column for each size. The sizes take turns, so that a drift in the speed
//! of the core does not look like a step.

use std::time::Duration;

use anyhow::Result;

use super::{Case, determinants, normal_elements};
use crate::bench::entrant::{DEFAULT_VARIANT, Entrant};
use crate::bench::harness::{Effort, Finisher, Harness};
use crate::bench::input::{Input, P60};
use crate::bench::results::{Role, Timing};
use crate::bench::{setup, workloads};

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

/// Multiples of 8, for which moduli are soon found, with those on both sides of the powers of two.
const MODULUS_DEGREES: &[usize] = &[
    224, 248, 256, 264, 288, 320, 384, 448, 504, 512, 520, 576, 640, 768, 896, 1008, 1024, 1040,
    1152, 1280, 1536, 1792, 2016, 2048, 2080, 2304,
];

/// What is done at a size.
#[derive(Clone, Copy)]
enum Work {
    /// A determinant with n = m.
    Square,
    /// A determinant of this order, whose entries have the size as their degree.
    Order(usize),
    Find,
}

#[derive(Clone, Copy)]
struct Sweep {
    name: &'static str,
    label: &'static str,
    work: Work,
    sizes: &'static [usize],
}

const fn sweep(
    name: &'static str,
    label: &'static str,
    work: Work,
    sizes: &'static [usize],
) -> Sweep {
    Sweep { name, label, work, sizes }
}

const SWEEPS: [Sweep; 6] = [
    sweep("prime", "`circdet`, n = m, twice a prime plus 1", Work::Square, SAFE_PRIMES),
    sweep("smooth", "`circdet`, n = m, smooth", Work::Square, SMOOTH),
    sweep("n167", "`circdet`, n = 167 = 2·83 + 1", Work::Order(167), DEGREES),
    sweep("n271", "`circdet`, n = 271 = 2·3³·5 + 1", Work::Order(271), DEGREES),
    sweep("n256", "`circdet`, n = 256", Work::Order(256), DEGREES),
    sweep("find", "`find`", Work::Find, MODULUS_DEGREES),
];

impl Work {
    fn operation(self) -> &'static str {
        if let Self::Find = self { "find" } else { "circdet" }
    }

    fn input(self, harness: &Harness, size: usize) -> Result<Input> {
        Ok(match self {
            Self::Square => determinants::entries(P60, size, size),
            Self::Order(n) => determinants::entries(P60, n, size),
            Self::Find => Input {
                field: P60,
                operands: vec![workloads::generated_modulus(harness, P60, size)?],
            },
        })
    }

    fn confirm(self, harness: &Harness, finisher: &Finisher) -> Result<()> {
        match self {
            Self::Find => normal_elements::cross_check(harness, finisher),
            _ => determinants::confirm(harness, finisher),
        }
    }
}

fn case(Sweep { name, label, work, sizes }: Sweep, variant: &'static str, remark: &str) -> Case {
    let name = format!("steps/{variant}/{name}");
    let case = Case::new(name, format!("{label}{remark}"), move |harness| {
        let inputs = sizes.iter().map(|&size| work.input(harness, size));
        let inputs = inputs.collect::<Result<Vec<_>>>()?;
        let entrant = |input| Entrant::ours(work.operation(), input).variant(variant);
        let finishers =
            harness.race_with(&inputs.iter().map(entrant).collect::<Vec<_>>(), &EFFORT)?;
        let mut timings = Vec::new();
        for (finisher, size) in finishers.into_iter().zip(sizes) {
            work.confirm(harness, &finisher)?;
            timings.push(Timing { column: size.to_string(), role: Role::Note, ..finisher.timing });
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
