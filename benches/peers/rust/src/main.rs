//! The side of the peers in Rust in `cargo xtask bench`, by the protocol of `benches/README.md`.

mod arkworks;
mod binary;
mod blst;
mod negacyclic;
mod plonky3;
mod wrapping;

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, bail};

/// The dependent operations in one run of a chain.
const CHAIN: usize = 1000;

fn read_lists(path: &str) -> Result<Vec<Vec<u64>>> {
    let bytes = std::fs::read(path).with_context(|| path.to_owned())?;
    let mut words = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes);
    let mut lists = Vec::new();
    while let Some(len) = words.next() {
        lists.push(words.by_ref().take(len as usize).collect());
    }
    Ok(lists)
}

/// Times the batches that standard input asks for, and returns the last result.
fn serve<T>(mut work: impl FnMut() -> T) -> Result<T> {
    for line in std::io::stdin().lines() {
        let repeats: u64 = line?.trim().parse()?;
        let start = Instant::now();
        (0..repeats).for_each(|_| _ = black_box(&work()));
        println!("{:e}", start.elapsed().as_secs_f64());
    }
    Ok(work())
}

fn chain<T: Copy>(a: T, b: T, step: impl Fn(T, T) -> T) -> Result<T> {
    serve(|| {
        let [a, b] = black_box([a, b]);
        (0..CHAIN).fold(a, |a, _| step(a, b))
    })
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments == ["version"] {
        println!("arkworks 0.6.0; Plonky3 0.8.0; blst 0.3.17; tfhe-ntt 0.7.1");
        return Ok(());
    }
    let [operation, variant, input, answer] = &arguments[..] else {
        bail!("usage: rust-peers OPERATION VARIANT INPUT ANSWER");
    };
    let lists = read_lists(input)?;
    let words = match (operation.as_str(), &lists[..]) {
        ("ring-negacyclic", [_, _, _, a, b]) => wrapping::product(variant, a, b)?,
        ("transform", [_, _, values]) => plonky3::transform(variant, values)?,
        ("products", [_, _, a, b, _modulus]) => plonky3::products(a, b)?,
        ("products", [_, _, a, b]) if variant == "blst" => blst::products(a, b)?,
        ("slice-products", [_, _, a, b]) => blst::slice_products(a, b)?,
        ("binary-slice-products", [_, _, a, b]) => binary::slice_products(variant, a, b)?,
        (_, [p, _, a, b]) if operation.starts_with("negacyclic-") => {
            negacyclic::answer(operation, p[0], a, b)?
        }
        (_, [p, _, a, b]) => arkworks::answer(operation, p, a, b)?,
        _ => bail!("no {operation} on this input"),
    };
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    std::fs::write(answer, bytes).with_context(|| answer.clone())
}
