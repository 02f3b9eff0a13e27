//! Determinants of circulant matrices of polynomials.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::Case;
use crate::bench::entrant::Entrant;
use crate::bench::harness::{Finisher, Harness, ensure_agreement, fastest_per_column};
use crate::bench::input::{Field, Input, P2, P3, P30, P60, Sampler};
use crate::bench::programs::Program;
use crate::bench::results::{Role, Timing};

/// How many of FLINT's equally expensive resultants are timed.
pub const SAMPLED_POINTS: u64 = 1000;
/// FLINT evaluates at the powers of this number's square.
const PROGRESSION_ROOT: u64 = 3;
const ROUTES: [&str; 4] = ["triangular", "graeffe", "fourier", "interpolation"];
/// A route that takes longer is left out of its row.
pub const ROUTE_LIMIT: Duration = Duration::from_secs(3);

/// The first row of a matrix: n random entries of degree m.
pub fn entries(field: Field, n: usize, m: usize) -> Input {
    let mut sampler = Sampler::new(field, n);
    Input { field, operands: (0..n).map(|_| sampler.polynomial(m)).collect() }
}

fn with_first_operand(first: Vec<u64>, entries: &Input) -> Input {
    let operands = std::iter::once(first).chain(entries.operands.iter().cloned()).collect();
    Input { field: entries.field, operands }
}

/// The input of FLINT's baseline.
pub fn sampled(entries: &Input) -> Input {
    with_first_operand(vec![PROGRESSION_ROOT, SAMPLED_POINTS], entries)
}

/// Holds our determinant against the values that FLINT's baseline computed.
pub fn ensure_values(harness: &Harness, determinant: &[u64], flint: &Finisher) -> Result<()> {
    let field = flint.entrant.input.field;
    let next = |&point: &u64| Some(field.mul_add(point, PROGRESSION_ROOT.pow(2), 0));
    let points = std::iter::successors(Some(1), next).take(SAMPLED_POINTS as usize).collect();
    let input = Input { field, operands: vec![determinant.to_vec(), points] };
    let values = harness.ask(Entrant::new(Program::Flint, "evaluate", &input))?;
    ensure!(values == flint.answer, "our determinant does not take the values of FLINT's");
    Ok(())
}

/// Has NTL check a determinant at a random point.
fn confirm(harness: &Harness, finisher: &Finisher) -> Result<()> {
    if harness.has_peers() {
        let claim = with_first_operand(finisher.answer.clone(), finisher.entrant.input);
        let verdict = harness.ask(Entrant::new(Program::Ntl, "confirm-circdet", &claim))?;
        ensure!(verdict == [1], "NTL refutes the determinant of {}", finisher.timing.column);
    }
    Ok(())
}

/// The timings of entrants that computed one determinant, once it is confirmed.
pub fn confirmed(harness: &Harness, finishers: Vec<Finisher>) -> Result<Vec<Timing>> {
    ensure_agreement(&finishers)?;
    finishers.iter().take(1).try_for_each(|finisher| confirm(harness, finisher))?;
    Ok(fastest_per_column(finishers))
}

fn against_flint(n: usize) -> Case {
    Case::new(format!("circdet/p60/{n}"), format!("{}, n = m = {n}", P60.label), move |harness| {
        let entries = entries(P60, n, n);
        let sampled = sampled(&entries);
        let finishers = harness.race(&[
            Entrant::ours("circdet", &entries),
            Entrant::new(Program::Flint, "circdet", &sampled),
        ])?;
        if let [ours, flint] = &finishers[..] {
            ensure_values(harness, &ours.answer, flint)?;
        }
        Ok(fastest_per_column(finishers))
    })
}

fn binary_against_word_prime(n: usize) -> Case {
    Case::new(format!("circdet/p2/{n}"), format!("{}, n = m = {n}", P2.label), move |harness| {
        let binary = entries(P2, n, n);
        let word = entries(P60, n, n);
        let finishers = harness.race(&[
            Entrant::ours("circdet", &binary),
            Entrant::ours("circdet", &word).column("ours, p = 2^60-93", Role::Baseline),
        ])?;
        finishers.iter().try_for_each(|finisher| confirm(harness, finisher))?;
        Ok(fastest_per_column(finishers))
    })
}

pub fn against_baselines() -> Vec<Case> {
    vec![
        against_flint(503).target(25.0).slow_if(true),
        Case { memory_target_bytes: Some(2 << 30), ..against_flint(1019) }
            .target(40.0)
            .slow_if(true),
        against_flint(512).target(300.0),
        binary_against_word_prime(503).target(1.0).slow_if(true),
    ]
}

pub fn on_two_threads() -> Case {
    Case::new(
        "threads/determinant/503",
        format!("circdet, {}, n = m = 503", P60.label),
        |harness| {
            let entries = entries(P60, 503, 503);
            let entrants = super::two_threads_against_one(Entrant::ours("circdet", &entries));
            confirmed(harness, harness.race(&entrants)?)
        },
    )
    .target(1.7)
    .slow_if(true)
}

/// `auto` against each route that applies to the shape. It may be 20% slower than the best.
fn against_routes(field: Field, n: usize, m: usize) -> Case {
    let name = format!("routes/{}/{n}x{m}", field.name);
    Case::new(name, format!("{}, n = {n}, m = {m}", field.label), move |harness| {
        let entries = entries(field, n, m);
        let auto = Entrant::ours("circdet", &entries).column("auto", Role::Subject);
        let mut entrants = vec![auto];
        for route in ROUTES {
            let single = auto.variant(route).column(route, Role::Baseline);
            if harness.is_within_reach(single, ROUTE_LIMIT)? {
                entrants.push(single);
            }
        }
        confirmed(harness, harness.race(&entrants)?)
    })
    .target(1.0 / 1.2)
    .slow_if(n * m > 5000)
}

pub fn routes() -> Vec<Case> {
    let shapes = [
        (P60, 5, 4),
        (P60, 7, 1000),
        (P60, 23, 23),
        (P60, 107, 107),
        (P60, 1019, 2),
        (P60, 128, 128),
        (P60, 210, 50),
        (P60, 214, 50),
        (P30, 119, 119),
        (P3, 162, 50),
        (P3, 7, 500),
        (P2, 63, 20),
        (P2, 107, 107),
        (P2, 127, 127),
    ];
    shapes.map(|(field, n, m)| against_routes(field, n, m)).into()
}
