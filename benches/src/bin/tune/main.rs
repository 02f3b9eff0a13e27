//! Measures the fields of `poly::Cutoffs` for each kind of ring and each instruction set.

mod costs;
mod routes;
mod search;
mod weights;

use std::hint::black_box;

use anyhow::{Result, ensure};
use benches::{P30, P60, extension, monic, p255};
use ff_core::{Field, Isa, SplitMix64};
use poly::{Cutoffs, PointTree, Poly, PolyRing, ProductAlgorithm};

use search::{Finding, best_value, crossover, seconds};

struct Kind {
    name: &'static str,
    field: fn(Isa) -> ff_core::Result<Field>,
    /// The degree at which whole algorithms are timed, well above every cut-off.
    degree: usize,
}

const KINDS: [Kind; 9] = [
    Kind { name: "binary", field: |isa| Field::prime_with_isa(2u8, isa), degree: 1 << 16 },
    Kind { name: "small word", field: |isa| Field::prime_with_isa(P30, isa), degree: 1 << 12 },
    Kind { name: "large word", field: |isa| Field::prime_with_isa(P60, isa), degree: 1 << 12 },
    Kind { name: "multi-precision", field: |isa| Field::prime_with_isa(p255(), isa), degree: 512 },
    Kind {
        name: "extension in a word",
        field: |isa| extension(&Field::prime_with_isa(2u8, isa)?, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
        degree: 1024,
    },
    Kind { name: "binary extension", field: binary_extension, degree: 512 },
    Kind {
        name: "extension by logarithms",
        field: |isa| extension(&Field::prime_with_isa(3u8, isa)?, &[1, 2, 0, 0, 0, 1]),
        degree: 1024,
    },
    Kind { name: "wide extension", field: wide_extension, degree: 128 },
    Kind {
        name: "narrow extension",
        field: |isa| extension(&Field::prime_with_isa(P60, isa)?, &[1, 0, 1]),
        degree: 512,
    },
];

fn binary_extension(isa: Isa) -> ff_core::Result<Field> {
    let base = Field::prime_with_isa(2u8, isa)?;
    base.extension(&PolyRing::new(&base).parse("x^128 + x^7 + x^2 + x + 1")?.coefficients(), "y")
}

fn wide_extension(isa: Isa) -> ff_core::Result<Field> {
    let base = Field::prime_with_isa(P60, isa)?;
    base.extension(&benches::dense_irreducible(&PolyRing::new(&base), 24)?.coefficients(), "y")
}

/// Each is measured with the values found before it.
type Step = (&'static str, fn(&mut Cutoffs) -> &mut usize, fn(&PolyRing, usize) -> Result<Finding>);
const STEPS: [Step; 5] = [
    ("karatsuba", |cutoffs| &mut cutoffs.karatsuba, karatsuba),
    ("transform", |cutoffs| &mut cutoffs.transform, transform),
    ("newton", |cutoffs| &mut cutoffs.newton, newton),
    ("half_gcd", |cutoffs| &mut cutoffs.half_gcd, half_gcd),
    ("horner", |cutoffs| &mut cutoffs.horner, horner),
];

fn main() -> Result<()> {
    let filters: Vec<String> = std::env::args().skip(1).collect();
    if filters.first().is_some_and(|first| first == "routes") {
        return routes::run(&filters[1..]);
    } else if filters == ["costs"] {
        return costs::run();
    }
    let chosen = |kind: &&Kind| filters.is_empty() || filters.iter().any(|f| kind.name.contains(f));
    let kinds: Vec<_> = KINDS.iter().filter(chosen).collect();
    ensure!(!kinds.is_empty(), "the kinds of ring are {:?}", KINDS.map(|kind| kind.name));

    let mut summary = Vec::new();
    for kind in kinds {
        let tuned: Result<Vec<_>> =
            Isa::available().into_iter().map(|isa| tune(kind, isa)).collect();
        summary.push(format!("{:<24} [{}]", kind.name, tuned?.join(", ")));
    }
    let isas: Vec<_> = Isa::available().iter().map(Isa::to_string).collect();
    println!("\nFor `Cutoffs::for_ring` in crates/poly/src/tuning/cutoffs.rs:");
    println!("[{}] on each of {}", STEPS.map(|step| step.0).join(", "), isas.join(", "));
    println!("{}", summary.join("\n"));
    Ok(())
}

/// The measured cut-offs as a Rust array.
fn tune(kind: &Kind, isa: Isa) -> Result<String> {
    println!("{}, {isa}", kind.name);
    let mut ring = PolyRing::new(&(kind.field)(isa)?);
    let mut values = Vec::new();
    for (name, field, measure) in STEPS {
        let Finding { value, evidence } = measure(&ring, kind.degree)?;
        let mut cutoffs = ring.cutoffs();
        let current = std::mem::replace(field(&mut cutoffs), value);
        ring = ring.with_cutoffs(cutoffs);
        println!("  {name:<9} {:>10} (now {:>10})  {evidence}", literal(value), literal(current));
        values.push(literal(value));
    }
    Ok(format!("[{}]", values.join(", ")))
}

fn literal(value: usize) -> String {
    if value == usize::MAX { "usize::MAX".to_owned() } else { value.to_string() }
}

fn adjusted(ring: &PolyRing, adjust: impl FnOnce(&mut Cutoffs)) -> PolyRing {
    let mut cutoffs = ring.cutoffs();
    adjust(&mut cutoffs);
    ring.with_cutoffs(cutoffs)
}

fn operands(ring: &PolyRing, degrees: [usize; 2]) -> [Poly; 2] {
    let mut source = SplitMix64::new(1);
    degrees.map(|degree| monic(ring, degree, &mut source))
}

fn is_packed(ring: &PolyRing) -> bool {
    ring.base().layout().is_packed()
}

fn karatsuba(ring: &PolyRing, degree: usize) -> Result<Finding> {
    // Packed coefficients split only at word boundaries.
    let least = if is_packed(ring) { 128 } else { 2 };
    crossover(least..=degree, |len| {
        // With the cut-off at the length, Karatsuba's method splits exactly once.
        let [a, b] = operands(&adjusted(ring, |cutoffs| cutoffs.karatsuba = len), [len - 1; 2]);
        let time = |algorithm| seconds(|| black_box(&a).mul_with(&b, algorithm));
        Ok([time(ProductAlgorithm::Schoolbook)?, time(ProductAlgorithm::Karatsuba)?])
    })
}

fn transform(ring: &PolyRing, degree: usize) -> Result<Finding> {
    // The shortest products over Z/m never take a transform.
    let least = if ring.base().presentation().is_some() { 2 } else { 5 };
    let sizes = if is_packed(ring) { 1 << 10..=16 * degree } else { least..=degree };
    let rings = [usize::MAX, 0].map(|value| adjusted(ring, |cutoffs| cutoffs.transform = value));
    crossover(sizes, |len| {
        let [direct, fast] = rings.each_ref().map(|ring| operands(ring, [len - 1; 2]));
        let time = |[a, b]: [Poly; 2]| seconds(|| a.try_mul(&b));
        Ok([time(direct)?, time(fast)?])
    })
}

fn newton(ring: &PolyRing, degree: usize) -> Result<Finding> {
    crossover(2..=degree, |len| {
        let ring = adjusted(ring, |cutoffs| cutoffs.newton = len);
        let [a, b] = operands(&ring, [2 * len - 2, len - 1]);
        Ok([seconds(|| a.div_rem_schoolbook(&b))?, seconds(|| a.div_rem_newton(&b))?])
    })
}

fn half_gcd(ring: &PolyRing, degree: usize) -> Result<Finding> {
    best_value((degree / 256).max(2)..=degree / 2, |value| {
        let ring = adjusted(ring, |cutoffs| cutoffs.half_gcd = value);
        let [a, b] = operands(&ring, [degree, degree - 1]);
        seconds(|| a.gcd(&b))
    })
}

fn horner(ring: &PolyRing, degree: usize) -> Result<Finding> {
    if is_packed(ring) {
        return Ok(Finding::unchanged(ring.cutoffs().horner));
    }
    best_value(2..=degree / 8, |value| {
        let ring = adjusted(ring, |cutoffs| cutoffs.horner = value);
        let [a, points] = operands(&ring, [degree - 1; 2]);
        let points = points.coefficients();
        seconds(|| PointTree::new(&ring, &points)?.evaluate(&a))
    })
}
