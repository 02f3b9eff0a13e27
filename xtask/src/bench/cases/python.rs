//! The Python package against galois and python-flint. The operands are described in its driver.

use super::Case;
use crate::bench::entrant::{DEFAULT_VARIANT, Entrant};
use crate::bench::input::{Input, P2, P60, Sampler, Words};
use crate::bench::programs::Program;

const WORD_BITS: usize = u64::BITS as usize;
/// Primitive moduli. That of degree 8 is the Conway polynomial, which galois takes by default.
const GF8: &[usize] = &[8, 4, 3, 2, 0];
const GF32: &[usize] = &[32, 22, 2, 1, 0];
const GF163: &[usize] = &[163, 7, 6, 3, 0];
const MATRIX_SIDE: usize = 500;

fn packed(bits: &[u64]) -> impl Iterator<Item = u64> {
    bits.chunks(WORD_BITS).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit))
}

/// The modulus with these `exponents`, and lists of elements of these lengths.
fn binary(exponents: &[usize], lengths: &[usize]) -> Input {
    let degree = exponents[0];
    let mut sampler = Sampler::new(P2, degree);
    let modulus: Words = (0..=degree).map(|i| exponents.contains(&i).into()).collect();
    let mut operands = vec![packed(&modulus).collect()];
    for &len in lengths {
        let mut list = Words::new();
        (0..len).for_each(|_| list.extend(packed(&sampler.elements(degree))));
        operands.push(list);
    }
    Input { field: P2, operands }
}

fn residues() -> Input {
    let mut sampler = Sampler::new(P60, 1);
    Input { field: P60, operands: vec![Words::new(), sampler.elements(1), sampler.elements(1)] }
}

/// A row against the fastest of some `variants` of one peer.
fn against(
    peer: Program,
    variants: &'static [&'static str],
    name: &'static str,
    work: &str,
    input: fn() -> Input,
) -> Case {
    Case::new(format!("python/{name}"), work, move |harness| {
        let input = input();
        let operation = name.split('/').next().unwrap_or(name);
        let ours = Entrant::new(Program::Python, operation, &input);
        let theirs =
            variants.iter().map(|variant| Entrant::new(peer, operation, &input).variant(variant));
        let timed = |entrant| Entrant { whole_process: operation == "start", ..entrant };
        harness.compare(&[ours].into_iter().chain(theirs).map(timed).collect::<Vec<_>>())
    })
}

pub fn against_peers() -> Vec<Case> {
    const DEFAULT: &[&str] = &[DEFAULT_VARIANT];
    const COMPILED: &[&str] = &["jit-lookup", "jit-calculate"];
    const WITH_AND_WITHOUT_COMPILING: &[&str] = &[DEFAULT_VARIANT, "python-calculate"];
    let galois =
        |variants, name, work, input| against(Program::Galois, variants, name, work, input);
    let flint =
        |variants, name, work, input| against(Program::PythonFlint, variants, name, work, input);
    vec![
        galois(
            WITH_AND_WITHOUT_COMPILING,
            "start/gf8",
            "Start, import and one product in GF(2^8)",
            || binary(GF8, &[1; 2]),
        )
        .target(30.0),
        flint(DEFAULT, "chain/gf163", "1000 single products, GF(2^163)", || binary(GF163, &[1; 2]))
            .target(10.0),
        flint(DEFAULT, "chain/p60", "1000 single products, p = 2^60-93", residues).target(3.0),
        flint(
            &["nmod"],
            "chain/p60-nmod",
            "1000 single products, p = 2^60-93, against `nmod`",
            residues,
        ),
        galois(COMPILED, "products/gf8", "Arrays of 10^6, GF(2^8)", || {
            binary(GF8, &[1_000_000; 2])
        })
        .target(2.0),
        galois(DEFAULT, "products/gf32", "Arrays of 10^6, GF(2^32)", || {
            binary(GF32, &[1_000_000; 2])
        })
        .target(5.0),
        galois(DEFAULT, "products/gf163", "Arrays of 10^4, GF(2^163)", || {
            binary(GF163, &[10_000; 2])
        })
        .target(100.0),
        galois(COMPILED, "echelon/gf8", "Echelon form, 500 × 500 over GF(2^8)", || {
            binary(GF8, &[MATRIX_SIDE * MATRIX_SIDE])
        })
        .target(10.0),
    ]
}
