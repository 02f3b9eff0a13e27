//! A Reed-Solomon erasure code over `GF(2^8)`: any 10 of 14 shards give the data back.
//!
//! The generator is the identity above a Cauchy matrix, so the first ten shards are the data itself, and
//! any ten rows are independent. The small matrices are a [`Matrix`], and the shards stay plain bytes.

use poly::Result;
use poly::ff_core::Symbols;
use poly::prelude::*;

const DATA: usize = 10;
const PARITY: usize = 4;
const SHARD_BYTES: usize = 1000;

/// The rows of the generator for these `shards`.
fn generator(field: &Field, shards: impl IntoIterator<Item = usize>) -> Result<Matrix> {
    let entry = |i: usize, j: usize| match i {
        ..DATA => Ok(field.integer(u8::from(i == j))),
        _ => (field.element(i)? - field.element(j)?).inverse(),
    };
    let row = |i| (0..DATA).map(|j| entry(i, j)).collect::<Result<Vec<_>>>();
    let rows = shards.into_iter().map(row).collect::<Result<Vec<_>>>()?;
    Matrix::from_elements(&field.polynomials(), &rows)
}

/// Fills in the `lost` shards from the first ten others. Encoding is the case where the parity is lost.
fn restore(bytes: &Symbols<u8>, shards: &mut [Vec<u8>], lost: &[usize]) -> Result<()> {
    let field = bytes.field();
    let kept = (0..shards.len()).filter(|i| !lost.contains(i)).take(DATA);
    let decoder = generator(field, kept.clone())?.try_inverse()?;
    let matrix = (generator(field, lost.iter().copied())? * decoder).to_index_vec()?;
    let mut restored = vec![vec![0; SHARD_BYTES]; lost.len()];
    bytes.mul_rows(&mut restored, &matrix, &Vec::from_iter(kept.map(|i| &shards[i])))?;
    lost.iter().zip(restored).for_each(|(&i, shard)| shards[i] = shard);
    Ok(())
}

fn main() -> Result<()> {
    let bytes = Symbols::new(&Field::parse("2", "x^8 + x^4 + x^3 + x^2 + 1")?)?;
    let text = (0..).flat_map(|line| format!("This is line {line}.\n").into_bytes());
    let data: Vec<u8> = text.take(DATA * SHARD_BYTES).collect();
    let mut shards: Vec<_> = data.chunks(SHARD_BYTES).map(<[u8]>::to_vec).collect();
    shards.resize(DATA + PARITY, Vec::new());
    restore(&bytes, &mut shards, &Vec::from_iter(DATA..DATA + PARITY))?;

    for lost in [&[3][..], &[0, 1, 2, 3], &[2, 7, 9, 11], &[5, 10, 13]] {
        let mut damaged = shards.clone();
        lost.iter().for_each(|&i| damaged[i].clear());
        restore(&bytes, &mut damaged, lost)?;
        assert!(damaged == shards && damaged[..DATA].concat() == data);
        println!("recovered the shards {lost:?}");
    }
    Ok(())
}

#[test]
fn lost_shards_come_back() -> Result<()> {
    main()
}
