//! Polynomial arithmetic.

use super::Case;
use crate::bench::entrant::{DEFAULT_VARIANT, Entrant};
use crate::bench::input::{
    BABY_BEAR, Field, GF256, Input, KOALA_BEAR, P2, P3, P30, P31_SQUARED, P60, P255, Sampler,
};
use crate::bench::programs::Program;
use crate::bench::results::Role;

/// Random polynomials are coprime, and an answer of 1 would check little.
const COMMON_FACTOR_DEGREE: usize = 8;

/// Primes that have their own transforms.
const TRANSFORM_PRIMES: [Field; 3] = [P30, BABY_BEAR, KOALA_BEAR];

#[derive(Clone, Copy, PartialEq)]
enum Kernel {
    Product,
    ModularProduct,
    Division,
    Gcd,
    Evaluation,
    Composition,
}

impl Kernel {
    fn operation_and_label(self) -> (&'static str, &'static str) {
        match self {
            Self::Product => ("mul", "product"),
            Self::ModularProduct => ("mulmod", "product mod a fixed modulus"),
            Self::Division => ("divrem", "division"),
            Self::Gcd => ("gcd", "gcd"),
            Self::Evaluation => ("evaluate", "multipoint evaluation"),
            Self::Composition => ("compose", "composition"),
        }
    }

    fn input(self, field: Field, degree: usize) -> Input {
        let mut sampler = Sampler::new(field, degree);
        let operands = match self {
            Self::Product => vec![sampler.polynomial(degree), sampler.polynomial(degree)],
            Self::Division => vec![sampler.polynomial(2 * degree), sampler.polynomial(degree)],
            Self::Evaluation => vec![sampler.polynomial(degree), sampler.elements(degree)],
            Self::ModularProduct | Self::Composition => vec![
                sampler.polynomial(degree - 1),
                sampler.polynomial(degree - 1),
                sampler.monic(degree),
            ],
            Self::Gcd => {
                let factor = sampler.monic(COMMON_FACTOR_DEGREE);
                let cofactors = [0; 2].map(|_| sampler.polynomial(degree - COMMON_FACTOR_DEGREE));
                cofactors.iter().map(|cofactor| product(field, cofactor, &factor)).collect()
            }
        };
        Input { field, operands }
    }

    fn peer_variants(self, field: Field) -> Vec<(Program, &'static str)> {
        let special = [
            (self == Self::ModularProduct, Program::Flint, "kept-transforms"),
            (field == GF256, Program::Flint, "zech"),
            (TRANSFORM_PRIMES.contains(&field), Program::Ntl, "fft-prime"),
        ];
        let mut variants = vec![(Program::Flint, DEFAULT_VARIANT), (Program::Ntl, DEFAULT_VARIANT)];
        variants.extend(special.iter().filter(|entry| entry.0).map(|entry| (entry.1, entry.2)));
        variants
    }
}

fn product(field: Field, left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut product = vec![0; left.len() + right.len() - 1];
    for (i, &a) in left.iter().enumerate() {
        for (sum, &b) in product[i..].iter_mut().zip(right) {
            *sum = field.mul_add(a, b, *sum);
        }
    }
    product
}

#[derive(Clone, Copy)]
enum Size {
    Length(usize),
    Degree(usize),
}

fn case(kernel: Kernel, field: Field, size: Size) -> Case {
    let (operation, label) = kernel.operation_and_label();
    let (measure, size, degree) = match size {
        Size::Length(length) => ("length", length, length - 1),
        Size::Degree(degree) => ("degree", degree, degree),
    };
    let shown =
        if size.is_power_of_two() { format!("2^{}", size.ilog2()) } else { size.to_string() };
    let name = format!("kernels/{operation}/{}/{size}", field.name);
    let work = format!("{label}, {}, {measure} {shown}", field.label);
    Case::new(name, work, move |harness| {
        let input = kernel.input(field, degree);
        let mut entrants = super::on_both_instruction_sets(Entrant::ours(operation, &input));
        for (peer, variant) in kernel.peer_variants(field) {
            entrants.push(Entrant::new(peer, operation, &input).variant(variant));
        }
        harness.compare(&entrants)
    })
    .slow_if(size >= 1 << 16)
}

pub fn against_peers() -> Vec<Case> {
    use Kernel::{Composition, Division, Evaluation, Gcd, ModularProduct, Product};

    let mut cases = Vec::new();
    for field in [P60].into_iter().chain(TRANSFORM_PRIMES) {
        let [ifma, avx2] = if field == P60 { [2.0, 1.5] } else { [2.5, 2.5] };
        for length in
            [1 << 10, 1 << 13, 1 << 16, 1 << 20].into_iter().flat_map(|n| [n, n * 11 / 10])
        {
            let has_31_bits = field.p[0].ilog2() == 30;
            let avx2 = if has_31_bits && length >= 1 << 13 { 2.2 } else { avx2 };
            cases.push(case(Product, field, Size::Length(length)).targets(ifma, avx2));
        }
    }
    for kernel in [ModularProduct, Division, Gcd, Evaluation, Composition] {
        for field in [P60, P30] {
            for degree in [1 << 10, 1 << 13] {
                cases.push(case(kernel, field, Size::Degree(degree)).targets(1.5, 1.0));
            }
        }
    }
    for field in [P3, P255, GF256, P31_SQUARED] {
        for length in [1 << 10, 1 << 16] {
            cases.push(case(Product, field, Size::Length(length)).target(1.0));
        }
    }

    for kernel in [Product, Gcd] {
        for degree in [571, 1 << 14, 1 << 20].into_iter().flat_map(|n| [n, n * 11 / 10]) {
            cases.push(case(kernel, P2, Size::Degree(degree)).targets(1.5, 1.1));
        }
    }
    for degree in [6400, 20000, 45000] {
        cases.push(case(ModularProduct, P2, Size::Degree(degree)).targets(1.5, 1.1));
    }
    cases
}

pub fn transforms() -> Vec<Case> {
    const ALGORITHMS: [&str; 5] = ["recursive", "dit", "dit-parallel", "bowers", "small-batch"];
    let case = |log_len: u32| {
        let len = 1 << log_len;
        let work = format!("{}, length 2^{log_len}", BABY_BEAR.label);
        Case::new(format!("transform/{}/{len}", BABY_BEAR.name), work, move |harness| {
            let operands = vec![Sampler::new(BABY_BEAR, len).polynomial(len - 1)];
            let input = Input { field: BABY_BEAR, operands };
            let mut entrants = super::on_both_instruction_sets(Entrant::ours("transform", &input));
            let peer = Entrant::new(Program::NativeRustPeers, "transform", &input);
            let peer = peer.column("Plonky3, native build", Role::Baseline);
            entrants.extend(ALGORITHMS.map(|algorithm| peer.variant(algorithm)));
            harness.compare(&entrants)
        })
    };
    [10, 13, 16, 20].map(case).into()
}

pub fn on_two_threads() -> Case {
    Case::new("threads/mul/1048576", format!("product, {}, length 2^20", P60.label), |harness| {
        let input = Kernel::Product.input(P60, (1 << 20) - 1);
        harness.compare(&super::two_threads_against_one(Entrant::ours("mul", &input)))
    })
    .target(1.6)
}
