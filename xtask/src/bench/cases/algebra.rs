//! Factoring, maps between fields and matrices.

use anyhow::{Result, ensure};

use super::Case;
use crate::bench::entrant::Entrant;
use crate::bench::harness::{Harness, fastest_per_column};
use crate::bench::input::{Field, Input, P2, P3, P30, P60, P255, Sampler, Words};
use crate::bench::programs::Program;
use crate::bench::workloads;

/// The time to factor depends on the degrees of the factors, so a row factors several polynomials.
pub const POLYNOMIALS: usize = 3;
/// The bits of a row over F_2 that one word of the input carries.
const BITS_IN_A_WORD: usize = u32::BITS as usize;

fn factor(field: Field, degree: usize, peers: &'static [Program]) -> Case {
    let work = format!("{}, degree {degree}", field.label);
    Case::new(format!("factor/{}/{degree}", field.name), work, move |harness| {
        let mut sampler = Sampler::new(field, degree);
        let input =
            Input { field, operands: (0..POLYNOMIALS).map(|_| sampler.monic(degree)).collect() };
        let mut entrants = super::on_both_instruction_sets(Entrant::ours("factor", &input));
        entrants.extend(peers.iter().map(|&peer| Entrant::new(peer, "factor", &input)));
        harness.compare(&entrants)
    })
    .slow_if(degree * field.width() > 1500)
}

pub fn factoring() -> Vec<Case> {
    const BOTH: &[Program] = &[Program::Flint, Program::Ntl];
    let series = [
        (P60, &[1000, 1100, 3000][..], BOTH, [2.5, 1.5]),
        (P3, &[4200, 5000], BOTH, [1.5, 1.2]),
        (P2, &[17000, 20000], &[Program::Ntl], [1.2, 1.2]),
        (P255, &[500, 550], &[Program::Flint], [2.0, 2.0]),
    ];
    let cases = series.into_iter().flat_map(|(field, degrees, peers, [ifma, avx2])| {
        degrees.iter().map(move |&degree| factor(field, degree, peers).targets(ifma, avx2))
    });
    cases.collect()
}

/// Two dense moduli: the minimal polynomials of random elements of one field.
fn dense_moduli(harness: &Harness, field: Field, n: usize) -> Result<Vec<Words>> {
    let mut sampler = Sampler::new(field, n);
    let modulus = if field == P2 {
        // Not every degree has a trinomial.
        let like = Input { field, operands: vec![sampler.monic(n)] };
        harness.ask(Entrant::ours("irreducible", &like))?
    } else {
        workloads::generated_modulus(harness, field, n)?
    };
    let mut minimal_polynomial = || {
        let input = Input { field, operands: vec![modulus.clone(), sampler.elements(n)] };
        harness.ask(Entrant::ours("minimal-polynomial", &input))
    };
    Ok(vec![minimal_polynomial()?, minimal_polynomial()?])
}

fn map(field: Field, n: usize) -> Case {
    Case::new(
        format!("map/{}/{n}", field.name),
        format!("{}, n = {n}", field.label),
        move |harness| {
            let moduli = dense_moduli(harness, field, n)?;
            let input = Input { field, operands: moduli.clone() };
            let entrants = [Program::CommandLine, Program::Pari]
                .map(|program| Entrant::new(program, "map", &input));
            let finishers = harness.race(&entrants)?;
            // The two sides may find different roots.
            for finisher in &finishers {
                let operands = vec![moduli[0].clone(), finisher.answer.clone(), moduli[1].clone()];
                let value = harness.ask(Entrant::ours("compose", &Input { field, operands }))?;
                ensure!(value.is_empty(), "the image of {} is no root", finisher.timing.column);
            }
            Ok(fastest_per_column(finishers))
        },
    )
    .slow_if(n > 500)
}

pub fn maps() -> Vec<Case> {
    let targeted = [(P2, 401), (P2, 409), (P2, 419), (P60, 97), (P60, 101), (P60, 103)];
    let reported = [(P2, 128), (P60, 128), (P2, 1009), (P60, 1000)];
    let targeted = targeted.map(|(field, n)| map(field, n).target(3.0));
    targeted.into_iter().chain(reported.map(|(field, n)| map(field, n))).collect()
}

fn word_inverse(n: usize) -> Case {
    let work = format!("inverse, {}, n = {n}", P60.label);
    Case::new(format!("linear/inverse/p60/{n}"), work, move |harness| {
        let mut sampler = Sampler::new(P60, n);
        let input = Input { field: P60, operands: (0..n).map(|_| sampler.elements(n)).collect() };
        let mut entrants = super::on_both_instruction_sets(Entrant::ours("matrix-inverse", &input));
        entrants.push(Entrant::new(Program::Flint, "matrix-inverse", &input));
        harness.compare(&entrants)
    })
}

/// One word for each entry would make a file of 512 MiB, so bits travel inside larger residues.
fn binary_inverse(n: usize) -> Case {
    Case::new(
        format!("linear/inverse/p2/{n}"),
        format!("inverse, p = 2, n = {n}"),
        move |harness| {
            let mut sampler = Sampler::new(P60, n);
            let mut row = || -> Words {
                sampler
                    .elements(n / BITS_IN_A_WORD)
                    .into_iter()
                    .map(|word| (word as u32).into())
                    .collect()
            };
            let input = loop {
                let input = Input { field: P60, operands: (0..n).map(|_| row()).collect() };
                if harness.ask(Entrant::ours("matrix-rank", &input).variant("bits"))? == [n as u64]
                {
                    break input;
                }
            };
            let peer = Entrant::new(Program::M4ri, "matrix-inverse", &input);
            harness.compare(&[
                Entrant::ours("matrix-inverse", &input).variant("bits"),
                peer,
                peer.variant("pluq"),
            ])
        },
    )
    .slow_if(true)
}

pub fn inverses() -> Vec<Case> {
    let words = [1000, 1100].map(|n| word_inverse(n).targets(1.5, 1.0));
    words.into_iter().chain([8192, 9024].map(|n| binary_inverse(n).target(1.0))).collect()
}

fn matrix_polynomial(operation: &'static str, what: &str, field: Field, n: usize) -> Case {
    let name = format!("linear/{}/{}/{n}", operation.trim_start_matches("matrix-"), field.name);
    Case::new(name, format!("{what} polynomial, {}, n = {n}", field.label), move |harness| {
        let mut sampler = Sampler::new(field, n);
        let input = Input { field, operands: (0..n).map(|_| sampler.elements(n)).collect() };
        let mut entrants = super::on_both_instruction_sets(Entrant::ours(operation, &input));
        entrants.push(Entrant::new(Program::Flint, operation, &input));
        harness.compare(&entrants)
    })
    .slow_if(n * field.width() > 600)
}

pub fn matrix_polynomials() -> Vec<Case> {
    let characteristic =
        |(field, n)| matrix_polynomial("matrix-charpoly", "characteristic", field, n);
    let targeted =
        [(P60, 400), (P60, 500), (P60, 620), (P30, 500), (P3, 500), (P2, 500), (P255, 500)];
    let targeted = targeted.map(|row| characteristic(row).targets(2.0, 2.0));
    let minimal = [P60, P2].map(|field| matrix_polynomial("matrix-minpoly", "minimal", field, 500));
    targeted.into_iter().chain([(P60, 20), (P60, 100)].map(characteristic)).chain(minimal).collect()
}
