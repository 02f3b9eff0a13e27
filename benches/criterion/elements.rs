//! Single elements of each kind, and normal coordinates. Each time is that of a chain of 1000.

use benches::chains::{chain, p381, pairing_tower, with_exact_kind};
use benches::{P60, dense_irreducible};
use criterion::{BenchmarkId, Criterion};
use ff_core::scalar::{Kind, ScalarField, ScalarTask};
use ff_core::{Field, FieldElement, SplitMix64};
use normalbasis::{Extension, NormalBasis, PolyRing, Result};

const BINARY: [(&str, &str); 3] = [
    ("gf163", "x^163 + x^7 + x^6 + x^3 + 1"),
    ("gf233", "x^233 + x^74 + 1"),
    ("gf571", "x^571 + x^10 + x^5 + x^2 + 1"),
];

struct Timer<'a> {
    criterion: &'a mut Criterion,
    field: &'a str,
}

impl Timer<'_> {
    fn time<T: FieldElement>(self, kind: &str, [a, b]: [T; 2], product: impl Fn(&T, &T) -> T) {
        let mut group = self.criterion.benchmark_group(self.field);
        let inverse = |a: &T, b: &T| a.inverse().unwrap_or_else(|_| a.clone()) + b;
        group.bench_function(BenchmarkId::new("products", kind), |timer| {
            timer.iter(|| chain(&a, &b, &product))
        });
        group.bench_function(BenchmarkId::new("inverses", kind), |timer| {
            timer.iter(|| chain(&a, &b, inverse))
        });
    }
}

impl ScalarTask for Timer<'_> {
    type Output = ();

    fn run<K: Kind>(self, field: &ScalarField<K>) {
        let mut source = SplitMix64::new(1);
        self.time("copy", [(); 2].map(|()| field.random(&mut source)), |a, b| a * b);
    }
}

fn main() -> Result<()> {
    let criterion = &mut Criterion::default().configure_from_args();
    let mut source = SplitMix64::new(1);
    let bls = Field::prime(p381())?;
    let mut fields = vec![
        ("p60", Field::prime(P60)?),
        ("p381-2", pairing_tower(&bls, 2)?),
        ("p381-12", pairing_tower(&bls, 12)?),
        ("p381", bls),
        ("baby-bear-4", Extension::parse("2^31 - 2^27 + 1", "x^4 - 11")?.field().clone()),
    ];
    let words = PolyRing::new(&Field::prime(P60)?);
    let mut extensions = vec![("p60-64", Extension::new(&dense_irreducible(&words, 64)?)?)];
    for (name, modulus) in BINARY {
        extensions.push((name, Extension::parse("2", modulus)?));
        fields.push((name, Extension::parse("2", modulus)?.field().clone()));
    }
    for (name, field) in fields {
        let operands = [(); 2].map(|()| field.random(&mut source));
        Timer { criterion, field: name }.time("element", operands, |a, b| a * b);
        with_exact_kind(&field, Timer { criterion, field: name })?;
    }
    for (name, field) in extensions {
        let basis = NormalBasis::find(&field)?;
        let mut random = || basis.element(&field.field().random(&mut source));
        let operands = [random()?, random()?];
        let [a, b] = operands.each_ref().map(|x| x.coordinates());
        let product = |a: &_, b: &_| basis.mul(a, b).expect("the coordinates are of this basis");
        criterion.bench_function(&format!("{name}/products/coordinates"), |timer| {
            timer.iter(|| chain(&a, &b, product))
        });
        Timer { criterion, field: name }.time("basis-element", operands, |a, b| a * b);
    }
    criterion.final_summary();
    Ok(())
}
