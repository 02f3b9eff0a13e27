//! Determinants over other fields and for other `H`, resultants, and triangular sets.

use anyhow::ensure;

use super::determinants::{confirm, confirmed, entries, with_first_operand};
use super::{Case, on_both_instruction_sets};
use crate::bench::entrant::Entrant;
use crate::bench::harness::fastest_per_column;
use crate::bench::input::{Field, GF256, Input, P31_SQUARED, P60, P255, Sampler};
use crate::bench::programs::Program;
use crate::bench::results::Role;

const P7: Field = Field::prime("p7", "p = 101", &[101]);
const P31: Field = Field::prime("p31", "p = 2^31-1", &[(1 << 31) - 1]);
const P65: Field = Field::prime("p65", "p = 2^64+13", &[13, 1]);
/// With this seed, the element that is inverted is a unit.
const TOWER_SEED: usize = 4;
/// Beyond this, NTL's resultant at one point takes minutes, and the two routes check each other.
const MAX_CONFIRMED_N: usize = 10_000;
const REFERENCE: &str = "ours, p = 2^60-93, z^n - 1";

/// A determinant that may take `factor` times as long as one modulo a word.
fn over_field(field: Field, [n, m]: [usize; 2], factor: f64) -> Case {
    let work = format!("{}, n = {n}, m = {m}", field.label);
    Case::new(format!("fields/{}/{n}", field.name), work, move |harness| {
        let [own, word] = [field, P60].map(|field| entries(field, n, m));
        let ours = Entrant::ours("circdet", &own);
        let finishers = harness
            .race(&[ours, Entrant::ours("circdet", &word).column(REFERENCE, Role::Baseline)])?;
        ensure!(
            harness.ask(ours.variant("triangular"))? == finishers[0].answer,
            "the routes disagree"
        );
        confirm(harness, &finishers[1])?;
        Ok(fastest_per_column(finishers))
    })
    .target(1.0 / factor)
    .slow_if(true)
}

fn with_binomial(n: usize, constant: u64) -> Case {
    let work = format!("{}, z^{n} + {constant}, m = {n}", P60.label);
    Case::new(format!("fields/plus-{constant}/{n}"), work, move |harness| {
        let cyclic = entries(P60, n, n);
        let h = (0..=n).map(|i| if i == 0 { constant } else { u64::from(i == n) }).collect();
        let input = with_first_operand(h, &cyclic);
        let ours = Entrant::ours("resultant-in-z", &input);
        let finishers = harness
            .race(&[ours, Entrant::ours("circdet", &cyclic).column(REFERENCE, Role::Baseline)])?;
        ensure!(
            harness.ask(ours.variant("triangular"))? == finishers[0].answer,
            "the routes disagree"
        );
        Ok(fastest_per_column(finishers))
    })
    .target(1.0 / 1.5)
    .slow_if(true)
}

pub fn over_fields() -> Vec<Case> {
    let mut cases = Vec::new();
    for n in [255, 257, 271, 263] {
        cases.extend([
            Case { memory_target_bytes: Some(150 << 20), ..over_field(GF256, [n, 128], 5.0) },
            over_field(P31_SQUARED, [n, 128], 3.0),
            over_field(P65, [n, 32], 4.0),
            over_field(P255, [n, 128], 8.0),
        ]);
    }
    cases.extend([(512, 1), (512, 3), (576, 5), (503, 3)].map(|(n, c)| with_binomial(n, c)));
    cases
}

/// Sizes that are large, or have only large factors, beside the general route.
pub fn large_sizes() -> Vec<Case> {
    let case = |(n, m)| {
        let work = format!("{}, n = {n}, m = {m}", P60.label);
        let case = Case::new(format!("sizes/p60/{n}"), work, move |harness| {
            let entries = entries(P60, n, m);
            let ours = Entrant::ours("circdet", &entries);
            let general = ours.variant("triangular").column("triangular", Role::Baseline);
            let entrants = [ours, general];
            if n <= MAX_CONFIRMED_N {
                confirmed(harness, harness.race(&entrants)?)
            } else {
                harness.compare(&entrants)
            }
        });
        Case { memory_target_bytes: Some(500 << 20), ..case }.slow_if(true)
    };
    [(100_003, 1), (4757, 16), (4489, 16)].map(case).into()
}

pub fn resultants() -> Vec<Case> {
    let case = |field: Field| {
        let work = format!("{}, degrees (100, 100), `--memory 16M`", field.label);
        let case = Case::new(format!("resultant/{}/100", field.name), work, move |harness| {
            let input = entries(field, 202, 100);
            let mut entrants =
                on_both_instruction_sets(Entrant::ours("bivariate-resultant", &input));
            entrants[0] = entrants[0].variant("16M");
            entrants.push(Entrant::new(Program::Flint, "bivariate-resultant", &input));
            harness.compare(&entrants)
        });
        Case { memory_target_bytes: Some(20 << 20), ..case }.targets(2.0, 2.0)
    };
    [P31, P60].map(case).into()
}

/// `h`, and random coefficients for `P` and for an element.
fn tower(field: Field, h: Vec<u64>, e: usize) -> Input {
    let mut sampler = Sampler::new(field, TOWER_SEED);
    let rest: Vec<_> = (0..2 * e).map(|_| sampler.polynomial(h.len() - 2)).collect();
    Input { field, operands: [vec![h], rest].concat() }
}

fn characteristic_polynomial([d, e]: [usize; 2]) -> Case {
    let work = format!("characteristic polynomial, {}, d = {d}, e = {e}", P60.label);
    Case::new(format!("triangular/polynomial/{d}x{e}"), work, move |harness| {
        let input = tower(P60, Sampler::new(P60, 0).monic(d), e);
        let mut entrants = on_both_instruction_sets(Entrant::ours("tower-polynomial", &input));
        let peer = Entrant::new(Program::Ntl, "tower-polynomial", &input);
        entrants.extend([peer, peer.variant("traces")]);
        harness.compare(&entrants)
    })
    .targets(3.0, 3.0)
    .slow_if(true)
}

fn inverse_with_zero_divisors() -> Case {
    let work = format!("inverse, {}, d = e = 32, H with 32 roots", P7.label);
    Case::new("triangular/inverse/32x32", work, |harness| {
        let times_root = |h: Vec<u64>, root: u64| {
            let shifted = std::iter::once(0).chain(h.clone());
            shifted.zip(h.into_iter().chain([0])).map(|(x, y)| P7.mul_add(y, root, x)).collect()
        };
        let like = Input { field: P7, operands: vec![Sampler::new(P7, 0).monic(32)] };
        let moduli =
            [(1..=32).fold(vec![1], times_root), harness.ask(Entrant::ours("irreducible", &like))?];
        let [split, field] = moduli.map(|h| tower(P7, h, 32));
        let finishers = harness.race(&[
            Entrant::ours("tower-inverse", &split),
            Entrant::ours("tower-inverse", &field).column("ours, H irreducible", Role::Baseline),
        ])?;
        ensure!(finishers.iter().all(|finisher| finisher.answer == [1]), "an inverse is wrong");
        Ok(fastest_per_column(finishers))
    })
    .target(0.1)
}

pub fn triangular_sets() -> Vec<Case> {
    let polynomials = [[64, 64], [8, 512], [512, 8]].map(characteristic_polynomial);
    polynomials.into_iter().chain([inverse_with_zero_divisors()]).collect()
}
