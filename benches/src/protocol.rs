//! What our two drivers share of the protocol in `benches/README.md`.

use std::fs;
use std::hint::black_box;
use std::io::Read;

use anyhow::{Context, Result, bail};

use crate::clock;

/// The bytes of the next list in an input file.
pub fn read_list(file: &mut impl Read) -> Result<Vec<u8>> {
    let mut length = [0; 8];
    file.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length).saturating_mul(8);
    let mut bytes = Vec::new();
    if file.take(length).read_to_end(&mut bytes)? as u64 != length {
        bail!("the input is cut short");
    }
    Ok(bytes)
}

/// Writes a file of little-endian words.
pub fn write_words(path: &str, words: &[u64]) -> Result<()> {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    fs::write(path, bytes).with_context(|| path.to_owned())
}

/// Times the batches that standard input asks for, up to its end or an empty line, and returns the
/// last result.
pub fn serve<T, E: Into<anyhow::Error>>(mut work: impl FnMut() -> Result<T, E>) -> Result<T> {
    let mut last = None;
    for line in std::io::stdin().lines() {
        let line = line?;
        if line.is_empty() {
            break;
        }
        let repeats: u64 = line.trim().parse().context("expected a number of repeats")?;
        let start = clock::now();
        if repeats > 0 {
            drop(last.take());
            (1..repeats).for_each(|_| _ = black_box(&work()));
            last = Some(work().map_err(E::into)?);
        }
        println!("{:e}", clock::now() - start);
    }
    last.map_or_else(|| work().map_err(E::into), Ok)
}
