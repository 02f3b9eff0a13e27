//! Finding and checking normal elements, and the matrices of a normal basis.

use anyhow::{Context, Result, ensure};

use super::{Case, determinants};
use crate::bench::entrant::Entrant;
use crate::bench::harness::{Finisher, Harness, fastest_per_column};
use crate::bench::input::{Field, Input, P2, P3, P60, P255};
use crate::bench::programs::Program;
use crate::bench::results::Role;
use crate::bench::workloads;

/// The ways to the trace form that can be NTL's fastest; `ntl_normal.hpp` explains them.
fn variants(field: Field) -> &'static [&'static str] {
    match field {
        P2 => &["power"],
        P3 => &["power", "projection-3"],
        _ => &["projection-2", "projection-4", "table-16"],
    }
}

fn ntl<'a>(operation: &'static str, input: &'a Input) -> impl Iterator<Item = Entrant<'a>> {
    let entrant = Entrant::new(Program::Ntl, operation, input);
    variants(input.field).iter().map(move |variant| entrant.variant(variant))
}

fn whole_processes<'a>(operation: &'static str, input: &'a Input) -> Vec<Entrant<'a>> {
    let ours = Entrant::new(Program::CommandLine, operation, input);
    let mut entrants = super::on_both_instruction_sets(ours);
    entrants.extend(ntl(operation, input).map(Entrant::whole_process));
    entrants
}

/// The two sides find different elements, so each is checked by the other side's test.
pub fn cross_check(harness: &Harness, finisher: &Finisher) -> Result<()> {
    let Input { field, operands } = finisher.entrant.input;
    let modulus = operands.first().context("the input has no modulus")?;
    let input = Input { field: *field, operands: vec![modulus.clone(), finisher.answer.clone()] };
    let asks_peer = harness.has_peers() && !finisher.entrant.program.is_peer();
    let peer = if asks_peer { ntl("check", &input).next() } else { None };
    let judge = peer.unwrap_or(Entrant::ours("check", &input));
    ensure!(
        harness.ask(judge)? == [1],
        "the element of {} fails the check of {}",
        finisher.timing.column,
        judge.column
    );
    Ok(())
}

fn workload(harness: &Harness, field: Field, n: usize) -> Result<Input> {
    Ok(Input { field, operands: vec![workloads::modulus(harness, field, n)?] })
}

fn find(field: Field, n: usize) -> Case {
    let name = format!("find/auto/{}/{n}", field.name);
    Case::new(name, format!("`find`, {}, n = {n}", field.label), move |harness| {
        let input = workload(harness, field, n)?;
        let finishers = harness.race(&whole_processes("find", &input))?;
        finishers.iter().try_for_each(|finisher| cross_check(harness, finisher))?;
        Ok(fastest_per_column(finishers))
    })
}

fn check(field: Field, n: usize) -> Case {
    let name = format!("find/check/{}/{n}", field.name);
    Case::new(name, format!("`check`, {}, n = {n}", field.label), move |harness| {
        let mut input = workload(harness, field, n)?;
        input.operands.push(workloads::element(harness, field, n)?);
        harness.compare(&whole_processes("check", &input))
    })
}

/// The whole method against FLINT's time for one determinant of the shape that the method meets.
fn circulant_against_flint(n: usize) -> Case {
    let work = format!("`find --method circulant`, {}, n = {n}", P60.label);
    Case::new(format!("find/circulant/p60/{n}"), work, move |harness| {
        let input = workload(harness, P60, n)?;
        let entries = determinants::entries(P60, n, 2 * n - 2);
        let sampled = determinants::sampled(&entries);
        let finishers = harness.race(&[
            Entrant::new(Program::CommandLine, "find", &input).variant("circulant"),
            Entrant::new(Program::Flint, "circdet", &sampled)
                .column("FLINT, determinant alone", Role::Baseline),
        ])?;
        for finisher in &finishers {
            if finisher.entrant.program.is_peer() {
                let determinant = harness.ask(Entrant::ours("circdet", &entries))?;
                determinants::ensure_values(harness, &determinant, finisher)?;
            } else {
                cross_check(harness, finisher)?;
            }
        }
        Ok(fastest_per_column(finishers))
    })
}

/// Over F_2 the method needs an extension and a descent, which may cost as much as the determinant.
fn circulant_against_its_determinant() -> Case {
    let work = "`find --method circulant`, p = 2, x^571+x^10+x^5+x^2+1";
    Case::new("find/circulant/p2/571", work, |harness| {
        let modulus = (0..=571).map(|i| u64::from([0, 2, 5, 10, 571].contains(&i))).collect();
        let input = Input { field: P2, operands: vec![modulus] };
        let finishers = harness.race(&[
            Entrant::new(Program::CommandLine, "find", &input).variant("circulant"),
            Entrant::ours("gram-determinant", &input)
                .column("ours, determinant alone", Role::Baseline),
        ])?;
        finishers.iter().take(1).try_for_each(|finisher| cross_check(harness, finisher))?;
        Ok(fastest_per_column(finishers))
    })
}

pub fn against_baselines() -> Vec<Case> {
    vec![
        find(P60, 1000).targets(12.0, 8.0),
        find(P60, 1100).targets(12.0, 8.0),
        find(P60, 2000).targets(12.0, 8.0).slow_if(true),
        find(P3, 1000).target(2.0),
        check(P2, 19937).target(2.0),
        find(P255, 200).target(2.0),
        circulant_against_flint(263).target(10.0).slow_if(true),
        circulant_against_its_determinant().target(0.5).slow_if(true),
    ]
}

pub fn conversion_matrices() -> Case {
    Case::new(
        "basis/matrices/p60/1000",
        format!("both matrices, {}, n = 1000", P60.label),
        |harness| {
            let mut input = workload(harness, P60, 1000)?;
            input.operands.push(harness.ask(Entrant::ours("find", &input))?);
            let ours = Entrant::ours("matrices", &input);
            let peer = Entrant::new(Program::Ntl, "matrices", &input);
            harness.compare(&[ours, peer.variant("table-16"), peer.variant("blocks")])
        },
    )
    .target(5.0)
    .slow_if(true)
}
