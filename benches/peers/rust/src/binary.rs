//! Slices of products in `GF(2^128)` on p3-binary-field, by its packed types, into a new vector.

use anyhow::Result;
use p3_binary_field::{BinaryField128, Ghash128};
use p3_field::{Field, PackedValue};

use crate::serve;

/// The words of a residue of the input, of which an element is the first two.
const RESIDUE_WORDS: usize = 4;

fn run<F: Field>(operands: [&[u64]; 2], element: fn([u8; 16]) -> F) -> Result<Vec<u64>> {
    let read = |x: &[u64]| element((u128::from(x[1]) << 64 | u128::from(x[0])).to_le_bytes());
    let [a, b] = operands.map(|words| Vec::from_iter(words.chunks(RESIDUE_WORDS).map(read)));
    let [a, b] = [F::Packing::pack_slice(&a), F::Packing::pack_slice(&b)];
    let products = serve(|| Vec::from_iter(a.iter().zip(b).map(|(&x, &y)| x * y)))?;
    let bytes = F::Packing::unpack_slice(&products).iter().flat_map(|x| x.into_bytes());
    Ok(Vec::from_iter(bytes).as_chunks().0.iter().copied().map(u64::from_le_bytes).collect())
}

pub fn slice_products(variant: &str, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    match variant {
        "tower" => run([a, b], BinaryField128::from_le_bytes),
        _ => run([a, b], Ghash128::from_le_bytes),
    }
}
