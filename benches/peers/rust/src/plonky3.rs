//! BabyBear in Plonky3: products in its quartic extension, and transforms.

use anyhow::{Context, Result, bail};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, PrimeCharacteristicRing, PrimeField64};
use p3_monty_31::dft::RecursiveDft;

use crate::{chain, serve};

type Quartic = BinomialExtensionField<BabyBear, 4>;

fn read(words: &[u64]) -> Vec<BabyBear> {
    words.iter().map(|&word| BabyBear::from_u64(word)).collect()
}

fn write(values: &[BabyBear]) -> Vec<u64> {
    values.iter().map(BabyBear::as_canonical_u64).collect()
}

pub fn products(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let element = |words| {
        Quartic::from_basis_coefficients_slice(&read(words)).context("expected four coordinates")
    };
    Ok(write(chain(element(a)?, element(b)?, |a, b| a * b)?.as_basis_coefficients_slice()))
}

/// One vector, copied and transformed, with its values in natural order.
pub fn transform(variant: &str, words: &[u64]) -> Result<Vec<u64>> {
    fn by(dft: impl TwoAdicSubgroupDft<BabyBear>, words: &[u64]) -> Result<Vec<u64>> {
        let coefficients = read(words);
        Ok(write(&serve(|| dft.dft(coefficients.clone()))?))
    }
    match variant {
        "recursive" => by(RecursiveDft::new(words.len()), words),
        "dit" => by(Radix2Dit::default(), words),
        "dit-parallel" => by(Radix2DitParallel::default(), words),
        "bowers" => by(Radix2Bowers, words),
        "small-batch" => by(Radix2DFTSmallBatch::default(), words),
        _ => bail!("unknown transform {variant}"),
    }
}
