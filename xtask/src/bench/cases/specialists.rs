//! Hot loops against the libraries that specialise in them.

use anyhow::ensure;

use super::Case;
use crate::bench::entrant::Entrant;
use crate::bench::harness::{Harness, fastest_per_column};
use crate::bench::input::{Field, Input, KOALA_BEAR, P60, P255, P381, Sampler, Words};
use crate::bench::programs::Program;
use crate::bench::results::Role;
use crate::bench::setup;

const fn prime(name: &'static str, label: &'static str, p: &'static [u64]) -> Field {
    Field { name, label, p, base_modulus: &[] }
}

const ML_DSA: Field = prime("ml-dsa", "p = 8380417", &[8_380_417]);
const FALCON: Field = prime("falcon", "p = 12289", &[12289]);
const FFT50: Field = prime("fft50", "50 bits", &[1_125_899_904_679_937]);
const FFT60: Field = prime("fft60", "60 bits", &[1_152_921_504_606_584_833]);
const GOLDILOCKS: Field = prime("goldilocks", "Goldilocks", &[0xffff_ffff_0000_0001]);
const SLICE_LEN: usize = 1024;

/// Whether both sides of a row are held to AVX2. Such rows need a processor that has more.
#[derive(Clone, Copy)]
struct Held(bool);

impl Held {
    fn both() -> impl Iterator<Item = Self> + Clone {
        [Self(false), Self(true)].into_iter().filter(|held| !held.0 || setup::has_ifma())
    }

    fn pick<T>(self, free: T, held: T) -> T {
        if self.0 { held } else { free }
    }
}

pub fn negacyclic() -> Vec<Case> {
    let operations = [
        ("negacyclic-mul", "`Modulus::mul`", 1.0),
        ("negacyclic-transform", "`Negacyclic`", 1.0),
        ("negacyclic-natural", "`Ntt`", 0.6),
    ];
    let sizes =
        [(ML_DSA, 256), (FALCON, 1024), (FFT50, 1 << 14), (FFT60, 1 << 14), (GOLDILOCKS, 1 << 14)];
    let mut cases = Vec::new();
    for (held, (operation, call, target)) in
        Held::both().flat_map(|held| operations.map(|x| (held, x)))
    {
        for (field, n) in sizes {
            let name = format!(
                "{}{}/{}/{n}",
                operation.replace('-', "/"),
                held.pick("", "-avx2"),
                field.name
            );
            let work = format!("{call}, {}, n = {n}{}", field.label, held.pick("", ", AVX2"));
            let case = Case::new(name, work, move |harness| {
                let mut sampler = Sampler::new(field, n);
                let input =
                    Input { field, operands: [0; 2].map(|_| sampler.polynomial(n - 1)).into() };
                let peer = held.pick(Program::RustPeers, Program::Avx2RustPeers);
                harness.compare(&[
                    Entrant::ours(operation, &input).variant(held.pick("default", "avx2")),
                    Entrant::new(peer, operation, &input).column("tfhe-ntt", Role::Baseline),
                ])
            });
            cases.push(case.target(target));
        }
    }
    cases
}

/// The bytes travel as residues. The first operand is the modulus that Python's driver expects there.
fn byte_matrices([rows, inner, cols]: [usize; 3]) -> Input {
    let mut sampler = Sampler::new(P60, cols);
    let mut bytes =
        |len| -> Words { sampler.elements(len).into_iter().map(|x| x & 0xff).collect() };
    let sides = [rows, inner, cols].map(|side| side as u64).into();
    Input {
        field: P60,
        operands: vec![Words::new(), sides, bytes(rows * inner), bytes(inner * cols)],
    }
}

pub fn bytes() -> Vec<Case> {
    let mut cases = Vec::new();
    for (sides, matrix_target) in [([4, 10, 65536], 0.05), ([32, 223, 4096], 0.5), ([256; 3], 1.0)]
    {
        let mut push =
            |name: &str, call: &str, program, [ours, theirs]: [&'static str; 2], target| {
                let [shape, shown] =
                    ["x", " × "].map(|sign| sides.map(|side| side.to_string()).join(sign));
                let case = Case::new(
                    format!("bytes/{name}/{shape}"),
                    format!("{shown}, {call}"),
                    move |harness| {
                        let input = byte_matrices(sides);
                        harness.compare(&[
                            Entrant::new(program, "encode", &input).variant(ours),
                            Entrant::new(Program::IsaL, "encode", &input).variant(theirs),
                        ])
                    },
                );
                cases.push(case.target(target));
            };
        push("slices", "`Symbols`", Program::Library, ["default"; 2], 1.0);
        push("python", "`@` in Python", Program::Python, ["default"; 2], 1.0);
        push("matrix", "`Matrix`", Program::Library, ["matrix", "shuffles"], matrix_target);
        if setup::has_ifma() {
            push("slices-avx2", "`Symbols`, AVX2", Program::Library, ["avx2"; 2], 1.0);
            push(
                "matrix-avx2",
                "`Matrix`, AVX2",
                Program::Library,
                ["matrix,avx2", "shuffles"],
                matrix_target,
            );
        }
    }
    cases
}

fn limb_slices(name: &str, call: &str, [ours, held]: [&'static str; 2]) -> Case {
    Case::new(format!("slices/p381/{name}"), format!("{}, {call}", P381.label), move |harness| {
        let mut sampler = Sampler::new(P381, SLICE_LEN);
        let operands = [0; 2].map(|_| sampler.polynomial(SLICE_LEN - 1)).into();
        let input = Input { field: P381, operands };
        let mut entrants =
            super::with_held_variant(Entrant::ours("slice-products", &input).variant(ours), held);
        entrants.push(Entrant::new(Program::RustPeers, "slice-products", &input));
        harness.compare(&entrants)
    })
    .targets(2.0, 1.0)
}

/// The elements travel as the low halves of residues. The peer's build is for the whole processor.
fn binary_slices(work: &str, [ours, held]: [&'static str; 2]) -> Case {
    Case::new(format!("slices/gf128/{ours}"), work, move |harness| {
        let mut sampler = Sampler::new(P255, SLICE_LEN);
        let mut elements = || {
            let mut words = sampler.elements(SLICE_LEN);
            words.chunks_mut(P255.width()).for_each(|residue| residue[2..].fill(0));
            words
        };
        let input = Input { field: P255, operands: vec![elements(), elements()] };
        let entrant =
            |program| Entrant::new(program, "binary-slice-products", &input).variant(ours);
        let mut entrants = super::with_held_variant(entrant(Program::Library), held);
        entrants.push(entrant(Program::NativeRustPeers));
        harness.compare(&entrants)
    })
    .targets(0.8, 0.8)
}

pub fn slices() -> Vec<Case> {
    vec![
        limb_slices("copy", "`mul_slice`", ["copy", "copy,avx2"]),
        limb_slices("vector", "`Vector`", ["vector", "vector,avx2"]),
        binary_slices("GF(2^128), `Vector`", ["flat", "flat,avx2"]),
        binary_slices("GF(2^128) as a tower, `Vector`", ["tower", "tower,avx2"]),
    ]
}

/// A polynomial with random roots, and those in ascending order.
fn split(harness: &Harness, field: Field, degree: usize) -> anyhow::Result<(Input, Words)> {
    let mut roots = Sampler::new(field, degree).elements(2 * degree);
    let mut seen = std::collections::BTreeSet::from([0]);
    roots.retain(|&root| seen.insert(root));
    roots.truncate(degree);
    let input = Input { field, operands: vec![roots.clone()] };
    let polynomial = harness.ask(Entrant::ours("vanishing", &input))?;
    roots.sort_unstable();
    Ok((Input { field, operands: vec![polynomial] }, roots))
}

fn against_flint(
    harness: &Harness,
    input: &Input,
) -> anyhow::Result<Vec<crate::bench::results::Timing>> {
    let mut entrants = super::on_both_instruction_sets(Entrant::ours("roots", input));
    entrants.push(Entrant::new(Program::Flint, "roots", input));
    harness.compare(&entrants)
}

pub fn roots() -> Vec<Case> {
    const LONGEST: usize = 1_000_000;
    let mut cases = Vec::new();
    for (field, long_target) in [(KOALA_BEAR, 10.0), (GOLDILOCKS, 3.0), (P60, 2.0)] {
        for (degree, target) in [(100, 1.0), (20000, long_target)] {
            let name = format!("roots/split/{}/{degree}", field.name);
            let case =
                Case::new(name, format!("{}, degree {degree}", field.label), move |harness| {
                    against_flint(harness, &split(harness, field, degree)?.0)
                });
            cases.push(case.targets(target, target).slow_if(degree > 1000));
        }
    }
    for field in [KOALA_BEAR, GOLDILOCKS] {
        let case = |shape: &str, what: &str| {
            (
                format!("roots/{shape}/{}/{LONGEST}", field.name),
                format!("{}, degree 10^6{what}", field.label),
            )
        };
        let (name, work) = case("split", "");
        let all = Case::new(name, work, move |harness| {
            let (input, roots) = split(harness, field, LONGEST)?;
            let finishers = harness.race(&[Entrant::ours("roots", &input)])?;
            ensure!(finishers[0].answer == roots, "these are not the roots");
            Ok(fastest_per_column(finishers))
        });
        let (name, work) = case("few", ", random");
        let few = Case::new(name, work, move |harness| {
            // One is a root, so that the answers have something to compare.
            let mut polynomial = Sampler::new(field, LONGEST).monic(LONGEST);
            polynomial[0] = 0;
            polynomial[0] =
                field.p[0] - polynomial.iter().fold(0, |sum, &c| field.mul_add(1, c, sum));
            against_flint(harness, &Input { field, operands: vec![polynomial] })
        });
        cases.extend(
            [all, few].map(|case| Case { may_be_out_of_reach: true, ..case.slow_if(true) }),
        );
    }
    cases
}
