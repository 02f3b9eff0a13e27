//! Galois rings, Hensel lifting, polynomials over `Z/m`, and resultants over the integers.

use anyhow::Result;
use num_bigint::BigUint;

use super::{Case, POLYNOMIALS, on_both_instruction_sets};
use crate::bench::entrant::Entrant;
use crate::bench::harness::Harness;
use crate::bench::input::{Field, Input, P2, P3, Words, mix};
use crate::bench::programs::Program;
use crate::bench::results::Role;

/// The elements in one run of a row on a Galois ring.
const ELEMENTS: usize = 8;

const P61: Field = Field { name: "p61", label: "p = 2^61-1", p: &[(1 << 61) - 1], ..P2 };
/// It is a multiple of 61.
const COMPOSITE: Field = Field {
    p: &[
        0x910a_2dec_8902_5cc1,
        0xbeeb_8da1_658e_ec67,
        0xf893_a2ee_fb32_555e,
        0x71c1_8690_ee42_c90b,
        0x71bb_54d8_d101_b5b9,
        0xc34d_0bff_9015_0280,
        0xe099_ec6c_d736_3ca5,
        0x85e7_bb0f_1227_8575,
    ],
    ..P2
};

/// The integers modulo `p^K`, with a source of their words.
#[derive(Clone, Copy)]
struct Residues {
    field: Field,
    precision: u32,
    state: u64,
}

impl Residues {
    fn new(field: Field, precision: u32) -> Self {
        Self { field, precision, state: u64::from(precision) << 32 }
    }

    fn width(self) -> usize {
        let p = self.field.p.iter().rev().fold(BigUint::ZERO, |high, &low| (high << 64) + low);
        p.pow(self.precision).iter_u64_digits().len()
    }

    fn elements(&mut self, count: usize) -> Words {
        let start = self.state;
        self.state += (count * self.width()) as u64;
        (start..self.state).map(mix).collect()
    }

    fn monic(&mut self, degree: usize) -> Words {
        [self.elements(degree), vec![1], vec![0; self.width() - 1]].concat()
    }

    fn input(self, operands: impl IntoIterator<Item = Words>) -> Input {
        let precision = vec![self.precision.into()];
        Input { field: self.field, operands: std::iter::once(precision).chain(operands).collect() }
    }

    /// The standard modulus of this degree, and some elements.
    fn galois_input(mut self, harness: &Harness, degree: usize) -> Result<Input> {
        let like = self.monic(degree);
        let modulus = harness.ask(Entrant::ours("ring-modulus", &self.input([like])))?;
        let mut elements = self.elements(ELEMENTS * degree);
        // In characteristic 2 the second is then a unit, as a chain needs.
        elements[degree * self.width()] |= 1;
        Ok(self.input([modulus, elements]))
    }
}

fn in_galois_ring(operation: &'static str, field: Field, precision: u32, degree: usize) -> Case {
    let (what, p) = (operation.trim_start_matches("ring-"), field.p[0]);
    let work = format!("{what}, {ELEMENTS} times, GR({p}^{precision}, {degree})");
    Case::new(format!("rings/{what}/{p}^{precision}/{degree}"), work, move |harness| {
        let input = Residues::new(field, precision).galois_input(harness, degree)?;
        let mut entrants = on_both_instruction_sets(Entrant::ours(operation, &input));
        entrants.push(Entrant::new(Program::FlintRings, operation, &input));
        harness.compare(&entrants)
    })
    .targets(2.0, 2.0)
}

fn copy_products() -> Case {
    Case::new("rings/copy/2^64/4", "1000 dependent `Copy` products, GR(2^64, 4)", |harness| {
        let input = Residues::new(P2, 64).galois_input(harness, 4)?;
        let ours = Entrant::ours("ring-chain", &input);
        harness.compare(&[ours, ours.variant("plain").column("plain loop", Role::Baseline)])
    })
    .target(0.7)
}

fn lift(field: Field, precision: u32, degree: usize) -> Case {
    let work = format!("lifting to p^{precision}, {}, degree {degree}", field.label);
    Case::new(format!("rings/lift/{}/{degree}", field.name), work, move |harness| {
        let mut residues = Residues::new(field, precision);
        let mut polys = Vec::new();
        while polys.len() < POLYNOMIALS {
            let f = residues.monic(degree);
            if harness.ask(Entrant::ours("ring-factors", &residues.input([f.clone()])))?[0] > 1 {
                polys.push(f);
            }
        }
        let input = residues.input(polys);
        let mut entrants = on_both_instruction_sets(Entrant::ours("ring-lift", &input));
        let peers = [Program::FlintRings, Program::PariRings];
        entrants.extend(peers.map(|peer| Entrant::new(peer, "ring-lift", &input)));
        harness.compare(&entrants)
    })
    .targets(1.5, 1.5)
}

fn negacyclic(n: usize) -> Case {
    Case::new(
        format!("rings/negacyclic/2^64/{n}"),
        format!("product modulo x^{n} + 1 and 2^64"),
        move |harness| {
            let mut residues = Residues::new(P2, 64);
            let operands = [residues.elements(n), residues.elements(n)];
            let input = residues.input(operands);
            let mut entrants = on_both_instruction_sets(Entrant::ours("ring-negacyclic", &input));
            let peer = Entrant::new(Program::RustPeers, "ring-negacyclic", &input)
                .column("tfhe-ntt", Role::Baseline);
            entrants.extend([peer, peer.variant("ifma")]);
            harness.compare(&entrants)
        },
    )
    .target(0.8)
}

fn evaluation(n: usize) -> Case {
    let work = format!("degree {n} at {n} points, modulo a composite of 512 bits");
    Case::new(format!("rings/evaluate/n512/{n}"), work, move |harness| {
        let mut residues = Residues::new(COMPOSITE, 1);
        let operands = [residues.elements(n), residues.elements(n)];
        let input = residues.input(operands);
        let mut entrants = on_both_instruction_sets(Entrant::ours("ring-evaluate", &input));
        let peer = Entrant::new(Program::FlintRings, "ring-evaluate", &input);
        entrants.extend([peer, peer.variant("mpn_mod")]);
        harness.compare(&entrants)
    })
    .targets(2.0, 2.0)
    .slow_if(true)
}

/// With `x^n + 1` if `n` is a power of two, and otherwise with `x^n - 1`.
fn resultant(n: usize, target: f64) -> Case {
    let (sign, constant) = if n.is_power_of_two() { ('+', 1) } else { ('-', u64::MAX) };
    Case::new(
        format!("rings/resultant/z/{n}"),
        format!("Res(x^{n} {sign} 1, f) over Z"),
        move |harness| {
            let mut residues = Residues::new(P2, 1);
            let f = residues.elements(n).iter().map(|word| (word % 9).wrapping_sub(4)).collect();
            let input = residues.input([[vec![constant], vec![0; n - 1], vec![1]].concat(), f]);
            let mut entrants = vec![Entrant::ours("ring-resultant", &input)];
            let peer = |program| Entrant::new(program, "ring-resultant", &input);
            if n.is_power_of_two() {
                entrants.extend(
                    [Program::FlintRings, Program::PariRings]
                        .map(|program| peer(program).variant("graeffe")),
                );
            } else {
                entrants.push(peer(Program::FlintRings));
            }
            harness.compare(&entrants)
        },
    )
    .target(target)
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    for operation in ["ring-product", "ring-frobenius", "ring-teichmuller"] {
        let rings = [(P2, 64, 4), (P2, 128, 8), (P3, 100, 50)];
        cases.extend(
            rings.map(|(field, precision, n)| in_galois_ring(operation, field, precision, n)),
        );
    }
    cases.push(copy_products());
    cases.extend(
        [(P2, 1000), (P3, 631), (P61, 17)].map(|(field, precision)| lift(field, precision, 200)),
    );
    cases.extend([
        negacyclic(1 << 14),
        evaluation(1 << 14),
        resultant(1024, 1.0),
        resultant(1019, 10.0),
    ]);
    cases
}
