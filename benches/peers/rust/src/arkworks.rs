//! Chains of products and inverses in arkworks, whose moduli are fixed at compile time.

use anyhow::{Context, Result, bail};
use ark_bls12_381::{Fq, Fq2, Fq12};
use ark_ff::fields::{Fp64, MontBackend, MontConfig};
use ark_ff::{Field, PrimeField};

use crate::chain;

#[derive(MontConfig)]
#[modulus = "1152921504606846883"]
#[generator = "2"]
struct P60;

pub fn answer(operation: &str, p: &[u64], a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    match (p.len(), a.len() / p.len()) {
        (1, 1) => run::<Fp64<MontBackend<P60, 1>>>(operation, a, b),
        (6, 1) => run::<Fq>(operation, a, b),
        (6, 2) => run::<Fq2>(operation, a, b),
        (6, 12) => run::<Fq12>(operation, a, b),
        _ => bail!("arkworks has no such field"),
    }
}

fn read<F: Field>(words: &[u64]) -> Result<F> {
    let residue = |limbs: &[u64]| {
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        F::BasePrimeField::from_le_bytes_mod_order(&bytes)
    };
    let residues = words.chunks(words.len() / F::extension_degree() as usize).map(residue);
    F::from_base_prime_field_elems(residues).context("the element has another length")
}

fn run<F: Field>(operation: &str, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let last: F = match operation {
        "products" => chain(read(a)?, read(b)?, |a, b| a * b)?,
        "stored-products" => chain(read(a)?, read(b)?, |a: F, b| std::hint::black_box(a * b))?,
        "inverses" => chain(read(a)?, read(b)?, |a: F, b| a.inverse().unwrap_or(a) + b)?,
        _ => bail!("unknown operation {operation}"),
    };
    Ok(last
        .to_base_prime_field_elements()
        .flat_map(|x| x.into_bigint().as_ref().to_vec())
        .collect())
}
