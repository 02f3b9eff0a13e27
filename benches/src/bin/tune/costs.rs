//! Measures the unit costs from which `poly` estimates running times.

use anyhow::Result;
use benches::{P30, P60, p255};
use ff_core::{BigInt, Field, Isa, SplitMix64};
use poly::{Matrix, PolyRing, ProductAlgorithm};

use crate::search::seconds;

fn ring(p: impl Into<BigInt>, isa: Isa) -> Result<PolyRing> {
    Ok(PolyRing::new(&Field::prime_with_isa(p, isa)?))
}

fn product_nanos(ring: &PolyRing, len: usize, algorithm: ProductAlgorithm) -> Result<f64> {
    let mut source = SplitMix64::new(1);
    let a = ring.sample(len, &mut source);
    let b = ring.sample(len, &mut source);
    Ok(1e9 * seconds(|| a.mul_with(&b, algorithm))?)
}

/// In a product of the shape that a composition has.
fn multiply_add_nanos(ring: &PolyRing) -> Result<f64> {
    let mut source = SplitMix64::new(1);
    let mut matrix = |rows, cols| {
        Matrix::from_rows(
            ring,
            &(0..rows).map(|_| ring.sample(cols, &mut source)).collect::<Vec<_>>(),
            cols,
        )
    };
    let a = matrix(12, 128)?;
    let b = matrix(128, 512)?;
    Ok(1e9 * seconds(|| a.mul(&b))? / f64::from(12 * 128 * 512))
}

fn print(name: &str, measure: impl Fn(Isa) -> Result<f64>) -> Result<()> {
    let values = Isa::available().into_iter().map(measure).collect::<Result<Vec<_>>>()?;
    println!("{name:<36} {values:.3?}");
    Ok(())
}

pub fn run() -> Result<()> {
    use ProductAlgorithm::{Additive, Karatsuba, Ntt, Schoolbook};
    println!("For crates/poly/src/tuning/costs.rs, on each instruction set:");
    print("transform", |isa| {
        Ok(product_nanos(&ring(P60, isa)?, 4096, Ntt)? / (3.0 * 8192.0 * 13.0))
    })?;
    print("narrow_multiply_add", |isa| multiply_add_nanos(&ring(P30, isa)?))?;
    print("wide_multiply_add", |isa| multiply_add_nanos(&ring(P60, isa)?))?;
    print("carryless", |isa| {
        Ok(product_nanos(&ring(2u8, isa)?, 64 << 8, Karatsuba)? / 3f64.powi(8))
    })?;
    print("additive", |isa| {
        Ok(product_nanos(&ring(2u8, isa)?, 3 << 18, Additive)? / (786_432.0 * 19.6))
    })?;
    print("LIMB_NANOS", |isa| Ok(multiply_add_nanos(&ring(p255(), isa)?)? / 20.0))?;
    print("CALL_NANOS", |isa| product_nanos(&ring(P60, isa)?, 4, Schoolbook))
}
