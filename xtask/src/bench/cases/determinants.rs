//! Determinants of circulant matrices of polynomials.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::{Case, on_both_instruction_sets};
use crate::bench::entrant::{DEFAULT_VARIANT, Entrant};
use crate::bench::harness::{Effort, Finisher, Harness, ensure_agreement, fastest_per_column};
use crate::bench::input::{Field, Input, P2, P3, P30, P60, Sampler};
use crate::bench::programs::Program;
use crate::bench::results::{Role, Timing};
use crate::bench::setup;

/// How many of a peer's equally expensive resultants are timed.
pub const SAMPLED_POINTS: u64 = 1000;
/// The peers evaluate at the powers of this number's square.
const PROGRESSION_ROOT: u64 = 3;
/// Each route, and the variant that holds it to the AVX2 kernels.
const ROUTES: [(&str, &str); 6] = [
    ("triangular", "triangular,avx2"),
    ("graeffe", "graeffe,avx2"),
    ("fourier", "fourier,avx2"),
    ("periods", "periods,avx2"),
    ("conjugates", "conjugates,avx2"),
    ("interpolation", "interpolation,avx2"),
];
/// A route that takes longer is left out of its row.
pub const ROUTE_LIMIT: Duration = Duration::from_millis(500);
const ROUTE_EFFORT: Effort =
    Effort { turns: 20, turn_length: Duration::from_millis(5), budget: Duration::from_millis(600) };

/// The first row of a matrix: n random entries of degree m.
pub fn entries(field: Field, n: usize, m: usize) -> Input {
    let mut sampler = Sampler::new(field, n);
    Input { field, operands: (0..n).map(|_| sampler.polynomial(m)).collect() }
}

pub fn with_first_operand(first: Vec<u64>, entries: &Input) -> Input {
    let operands = std::iter::once(first).chain(entries.operands.iter().cloned()).collect();
    Input { field: entries.field, operands }
}

/// The input of the peers' baseline.
pub fn sampled(entries: &Input) -> Input {
    with_first_operand(vec![PROGRESSION_ROOT, SAMPLED_POINTS], entries)
}

/// Holds our determinant against the values that a peer's baseline computed.
pub fn ensure_values(harness: &Harness, determinant: &[u64], peer: &Finisher) -> Result<()> {
    let field = peer.entrant.input.field;
    let next = |&point: &u64| Some(field.mul_add(point, PROGRESSION_ROOT.pow(2), 0));
    let points = std::iter::successors(Some(1), next).take(SAMPLED_POINTS as usize).collect();
    let input = Input { field, operands: vec![determinant.to_vec(), points] };
    let values = harness.ask(Entrant::new(Program::Flint, "evaluate", &input))?;
    ensure!(
        values == peer.answer,
        "our determinant does not take the values of {}",
        peer.timing.column
    );
    Ok(())
}

/// Has NTL check a determinant at a random point.
pub fn confirm(harness: &Harness, finisher: &Finisher) -> Result<()> {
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

fn against_peers(n: usize, ours: Program) -> Case {
    let whole = if ours == Program::CommandLine { ", whole process" } else { "" };
    let work = format!("{}, n = m = {n}{whole}", P60.label);
    Case::new(format!("circdet/p60/{n}"), work, move |harness| {
        let entries = entries(P60, n, n);
        let sampled = sampled(&entries);
        let mut entrants = on_both_instruction_sets(Entrant::new(ours, "circdet", &entries));
        let count = entrants.len();
        entrants.extend(
            [Program::Flint, Program::Ntl].map(|peer| Entrant::new(peer, "circdet", &sampled)),
        );
        let finishers = harness.race(&entrants)?;
        let (ours, peers) = finishers.split_at(count);
        ensure_agreement(ours)?;
        peers.iter().try_for_each(|peer| ensure_values(harness, &ours[0].answer, peer))?;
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
    let safe_prime = |n| against_peers(n, Program::Library).targets(55.0, 45.0).slow_if(true);
    let after_smooth = |n| against_peers(n, Program::Library).targets(80.0, 80.0).slow_if(true);
    let smooth = |n| against_peers(n, Program::CommandLine).targets(300.0, 300.0);
    vec![
        safe_prime(503),
        safe_prime(563),
        Case { memory_target_bytes: Some(2 << 30), ..safe_prime(1019) },
        after_smooth(541),
        after_smooth(571),
        smooth(512),
        smooth(576).slow_if(true),
        binary_against_word_prime(503).target(1.0).slow_if(true),
    ]
}

/// Against a program on FLINT that takes the same kind of route as we do.
pub fn against_our_methods() -> Vec<Case> {
    let case = |n| {
        let work = format!("{}, n = m = {n}", P60.label);
        Case::new(format!("same-method/p60/{n}"), work, move |harness| {
            let entries = entries(P60, n, n);
            let mut entrants = on_both_instruction_sets(Entrant::ours("circdet", &entries));
            entrants.push(Entrant::new(Program::Flint, "circdet", &entries).variant("our-method"));
            harness.compare(&entrants)
        })
        .slow_if(true)
    };
    [503, 563, 541, 571, 512, 576].map(case).into()
}

/// A budget may cost a factor of three in time, and the peak may pass it by a fifth.
fn within_budget(n: usize, mebibytes: u64, variant: &'static str) -> Case {
    let work = format!("{}, n = m = {n}, `--memory {variant}`", P60.label);
    let case = Case::new(format!("budget/{variant}/{n}"), work, move |harness| {
        let entries = entries(P60, n, n);
        let ours = Entrant::ours("circdet", &entries);
        let entrants = [
            ours.variant(variant).column("with the budget", Role::Subject),
            ours.column("without", Role::Baseline),
        ];
        confirmed(harness, harness.race(&entrants)?)
    });
    Case { memory_target_bytes: Some((mebibytes << 20) * 6 / 5), ..case }
        .target(1.0 / 3.0)
        .slow_if(true)
}

pub fn within_budgets() -> Vec<Case> {
    vec![
        within_budget(503, 300, "300M"),
        within_budget(509, 200, "200M"),
        within_budget(563, 150, "150M"),
        within_budget(503, 100, "100M"),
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

#[derive(Clone, Copy)]
enum Kernels {
    Fastest,
    Avx2,
}

/// `auto` against each route that applies to the shape. It may be 20% slower than the best.
fn against_routes((field, n, m): (Field, usize, usize), kernels: Kernels) -> Case {
    let (auto_variant, remark) = match kernels {
        Kernels::Fastest => (DEFAULT_VARIANT, ""),
        Kernels::Avx2 => ("avx2", ", AVX2"),
    };
    let name = format!("routes/{auto_variant}/{}/{n}x{m}", field.name);
    Case::new(name, format!("{}, n = {n}, m = {m}{remark}", field.label), move |harness| {
        let entries = entries(field, n, m);
        let ours = Entrant::ours("circdet", &entries);
        let mut entrants = vec![ours.variant(auto_variant).column("auto", Role::Subject)];
        for (route, held) in ROUTES {
            let variant = if let Kernels::Avx2 = kernels { held } else { route };
            let single = ours.variant(variant).column(route, Role::Baseline);
            if harness.is_within_reach(single, ROUTE_LIMIT)? {
                entrants.push(single);
            }
        }
        confirmed(harness, harness.race_with(&entrants, &ROUTE_EFFORT)?)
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
        (P60, 109, 109),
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
    let mut cases = Vec::from(shapes.map(|shape| against_routes(shape, Kernels::Fastest)));
    if setup::has_ifma() {
        cases.extend(shapes.map(|shape| against_routes(shape, Kernels::Avx2)));
    }
    cases
}
