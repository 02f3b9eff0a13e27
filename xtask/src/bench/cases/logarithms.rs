//! Discrete logarithms.

use super::Case;
use crate::bench::entrant::Entrant;
use crate::bench::input::{Field, GF256, Input, P30, P31_SQUARED, Sampler};
use crate::bench::programs::Program;

/// The time of a search is a matter of luck, so a row takes several.
const LOGARITHMS: usize = 16;

/// The coefficients of `x^n + a x^k + 1`, where `LEN` is `n + 1`.
const fn trinomial<const LEN: usize>(a: u64, k: usize) -> [u64; LEN] {
    let mut coefficients = [0; LEN];
    (coefficients[0], coefficients[k], coefficients[LEN - 1]) = (1, a, 1);
    coefficients
}

/// Each field, with the bits of the largest prime factor of its number of units.
#[rustfmt::skip]
const FIELDS: &[(Field, u32)] = &[
    (P30, 5),
    (Field { name: "p13", label: "p = 8147", p: &[8147], base_modulus: &[] }, 12),
    (Field { name: "p21", label: "p = 2097143", p: &[2_097_143], base_modulus: &[] }, 20),
    (Field { name: "p27", label: "p = 134217323", p: &[134_217_323], base_modulus: &[] }, 26),
    (Field { name: "p33", label: "p = 8589934583", p: &[8_589_934_583], base_modulus: &[] }, 32),
    (Field { name: "p41", label: "p = 2199023253587", p: &[2_199_023_253_587], base_modulus: &[] }, 40),
    (Field { name: "p64", label: "p = 9223383031241243803", p: &[9_223_383_031_241_243_803], base_modulus: &[] }, 40),
    (Field { name: "p127", label: "p = 2^127-1", p: &[u64::MAX, u64::MAX >> 1], base_modulus: &[] }, 37),
    (GF256, 5),
    (Field { name: "gf2-31", label: "GF(2^31)", p: &[2], base_modulus: &trinomial::<32>(1, 3) }, 31),
    (Field { name: "gf2-60", label: "GF(2^60)", p: &[2], base_modulus: &trinomial::<61>(1, 1) }, 11),
    (Field { name: "gf2-119", label: "GF(2^119)", p: &[2], base_modulus: &trinomial::<120>(1, 8) }, 38),
    (Field { name: "gf3-23", label: "GF(3^23)", p: &[3], base_modulus: &trinomial::<24>(2, 3) }, 30),
    (Field { name: "gf3-41", label: "GF(3^41)", p: &[3], base_modulus: &trinomial::<42>(2, 1) }, 37),
    (P31_SQUARED, 9),
    (Field { name: "p33-squared", label: "GF(8589934583^2)", p: &[8_589_934_583], base_modulus: &[1, 0, 1] }, 32),
];

fn logarithm(field: Field, bits: u32) -> Case {
    let work = format!("{}, a prime of {bits} bits", field.label);
    Case::new(format!("logarithm/{}", field.name), work, move |harness| {
        let mut sampler = Sampler::new(field, 0);
        let mut units = || (0..LOGARITHMS).flat_map(|_| sampler.polynomial(0)).collect();
        let input = Input { field, operands: vec![units(), units()] };
        let entrants = [Program::Library, Program::PariLibrary];
        harness.compare(&entrants.map(|program| Entrant::new(program, "logarithm", &input)))
    })
    .slow_if(bits > 32)
}

pub fn against_pari() -> Vec<Case> {
    FIELDS.iter().map(|&(field, bits)| logarithm(field, bits).target(1.0)).collect()
}
