//! Single elements, and products in normal coordinates.

use super::Case;
use crate::bench::entrant::Entrant;
use crate::bench::harness::Harness;
use crate::bench::input::{BABY_BEAR, Field, Input, P2, P60, P381, Sampler, Words};
use crate::bench::programs::Program;
use crate::bench::results::Role;
use crate::bench::workloads;

const BINARY_MODULI: [&[usize]; 3] = [&[163, 7, 6, 3, 0], &[233, 74, 0], &[571, 10, 5, 2, 0]];
const NORMAL_WORD_DEGREE: usize = 64;

#[derive(Clone)]
struct Subject {
    name: String,
    label: String,
    prime: Field,
    degree: usize,
    /// Nothing for a level of the pairing tower.
    modulus: Option<Words>,
}

impl Subject {
    fn tower(prime: Field, degree: usize) -> Self {
        let (name, label) = match degree {
            1 => (prime.name.to_owned(), prime.label.to_owned()),
            _ => (format!("{}-{degree}", prime.name), format!("{}, degree {degree}", prime.label)),
        };
        Self { name, label, prime, degree, modulus: None }
    }

    fn binary(exponents: &[usize]) -> Self {
        let degree = exponents[0];
        let modulus = Some((0..=degree).map(|i| exponents.contains(&i).into()).collect());
        Self {
            name: format!("gf{degree}"),
            label: format!("GF(2^{degree})"),
            prime: P2,
            degree,
            modulus,
        }
    }

    fn input(&self) -> Input {
        let mut sampler = Sampler::new(self.prime, self.degree);
        let elements = [0; 2].map(|_| sampler.polynomial(self.degree - 1));
        Input {
            field: self.prime,
            operands: elements.into_iter().chain(self.modulus.clone()).collect(),
        }
    }
}

fn against(peer: Program, operation: &'static str, subject: Subject) -> Case {
    let name = format!("elements/{operation}/{}", subject.name);
    Case::new(name, format!("{operation}, {}", subject.label), move |harness| {
        let input = subject.input();
        let ours = Entrant::ours(operation, &input);
        let mut entrants = vec![
            ours.variant("copy").column("`Copy`", Role::Subject),
            ours.variant("element").column("`Element`", Role::Element),
            Entrant::new(peer, operation, &input).column("peer", Role::Baseline),
        ];
        if peer != Program::OpenSsl {
            let native = Entrant::new(Program::NativeRustPeers, operation, &input);
            entrants.push(native.column("peer, native build", Role::Note));
        }
        harness.compare(&entrants)
    })
}

fn against_blst(degree: usize) -> Case {
    let subject = Subject::tower(P381, degree);
    let work = format!("products, {}, against blst", subject.label);
    Case::new(format!("elements/blst/{}", subject.name), work, move |harness| {
        let input = subject.input();
        harness.compare(&[
            Entrant::ours("products", &input).variant("copy").column("`Copy`", Role::Subject),
            Entrant::new(Program::RustPeers, "products", &input).variant("blst"),
        ])
    })
    .target(0.9)
}

fn stored(prime: Field) -> Case {
    let work = format!("stored products, {}", prime.label);
    Case::new(format!("elements/stored/{}", prime.name), work, move |harness| {
        let input = Subject::tower(prime, 1).input();
        harness.compare(&[
            Entrant::ours("stored-products", &input)
                .variant("element")
                .column("`Element`", Role::Subject),
            Entrant::new(Program::RustPeers, "stored-products", &input),
        ])
    })
}

pub fn against_peers() -> Vec<Case> {
    let arkworks = |operation, prime, degree| {
        against(Program::RustPeers, operation, Subject::tower(prime, degree))
    };
    let mut cases = vec![arkworks("products", P60, 1).target(1.0).element_target(0.33)];
    cases.extend(
        [1, 2, 12].map(|degree| arkworks("products", P381, degree).target(1.1).element_target(0.8)),
    );
    cases.push(arkworks("inverses", P381, 1).target(2.0).element_target(2.0));
    cases.extend([1, 2, 12].map(against_blst));
    cases.extend([stored(P60).target(0.33), stored(P381).target(0.8)]);
    let quartic = Subject {
        modulus: Some(vec![BABY_BEAR.p[0] - 11, 0, 0, 0, 1]),
        ..Subject::tower(BABY_BEAR, 4)
    };
    cases.push(against(Program::RustPeers, "products", quartic).target(0.7));
    let binary = |exponents| against(Program::OpenSsl, "products", Subject::binary(exponents));
    cases.extend(BINARY_MODULI.map(|exponents| binary(exponents).target(2.5).element_target(2.0)));
    cases
}

pub fn in_normal_bases() -> Vec<Case> {
    let gaussian = |exponents| {
        let subject = Subject::binary(exponents);
        let work = format!("{}, Gaussian basis", subject.label);
        Case::new(format!("normal/{}", subject.name), work, move |harness| {
            let input = subject.input();
            let peer = Entrant::new(Program::OpenSsl, "products", &input);
            let ours = Entrant::ours("products", &input).variant("gaussian");
            let mut entrants = super::with_held_variant(ours, "gaussian,avx2");
            // OpenSSL's time differs much from one process to the next.
            entrants.extend([peer; 3]);
            harness.compare(&entrants)
        })
        .targets(0.7, 0.4)
    };
    let word = |harness: &Harness| {
        let modulus = Some(workloads::generated_modulus(harness, P60, NORMAL_WORD_DEGREE)?);
        let input = Subject { modulus, ..Subject::tower(P60, NORMAL_WORD_DEGREE) }.input();
        let ours = Entrant::ours("products", &input);
        let power = |variant| ours.variant(variant).column("ours, power basis", Role::Baseline);
        harness.compare(&[ours.variant("normal"), power("modulus"), power("element")])
    };
    let work = format!("{}, n = {NORMAL_WORD_DEGREE}", P60.label);
    let mut cases: Vec<_> = BINARY_MODULI.map(gaussian).into();
    cases.push(Case::new("normal/p60", work, word).target(0.3));
    cases
}

pub fn on_two_threads() -> Vec<Case> {
    let case = |(variant, kind, subject): (&'static str, &str, Subject)| {
        let work = format!("2·10^6 products of {kind}, {}", subject.label);
        Case::new(format!("threads/{variant}/{}", subject.name), work, move |harness| {
            let input = subject.input();
            let entrant = Entrant::ours("shared-products", &input).variant(variant);
            harness.compare(&super::two_threads_against_one(entrant))
        })
        .target(1.7)
    };
    [
        ("element", "`Element`s", Subject::tower(P60, 1)),
        ("copy", "`Copy` elements", Subject::tower(P60, 1)),
        ("copy", "`Copy` elements", Subject::tower(P381, 2)),
        ("copy", "`Copy` elements", Subject::binary(BINARY_MODULI[0])),
    ]
    .map(case)
    .into()
}
