//! A vector as the indices of its elements: little-endian integers of one size, side by side.

use super::{Storage, Vector};
use crate::ring::small::WordIndex;
use crate::{BigUint, Error, Field, Result};

const WORD_BYTES: usize = size_of::<u64>();

fn widened<const SIZE: usize>(bytes: &[u8]) -> Vec<u64> {
    let word = |integer: &[u8; SIZE]| {
        let mut word = [0; WORD_BYTES];
        word[..SIZE].copy_from_slice(integer);
        u64::from_le_bytes(word)
    };
    bytes.as_chunks().0.iter().map(word).collect()
}

fn narrowed<const SIZE: usize>(indices: impl Iterator<Item = u64>) -> Vec<u8> {
    let integer = |index: u64| -> [u8; SIZE] { std::array::from_fn(|i| index.to_le_bytes()[i]) };
    indices.map(integer).collect::<Vec<_>>().into_flattened()
}

impl Vector {
    /// The bytes of each index that [`to_index_bytes`](Self::to_index_bytes) writes: the first of 1, 2,
    /// 4, 8, 16, 24, … that holds them all.
    pub fn index_size(field: &Field) -> usize {
        let size = (field.order() - 1u8).bits().div_ceil(u8::BITS.into()) as usize;
        size.next_power_of_two().min(size.next_multiple_of(WORD_BYTES))
    }

    /// The vector whose [indices](crate::Element::index) are the little-endian integers of `size` bytes
    /// in `bytes`. Fails if the last is cut short, or if one names no element.
    pub fn from_index_bytes(field: &Field, bytes: &[u8], size: usize) -> Result<Self> {
        if size == 0 || !bytes.len().is_multiple_of(size) {
            return Err(Error::InvalidArgument("the bytes are no whole number of indices"));
        }
        let check = |largest: Option<u64>| field.element(largest.unwrap_or(0));
        let with_storage = |storage| Self { field: field.clone(), storage };
        let has_bytes = field.byte_tables().is_some();
        if has_bytes && size == 1 {
            check(bytes.iter().copied().max().map(u64::from))?;
            return Ok(with_storage(Storage::Bytes(bytes.to_vec())));
        }
        let (index, indices) = match (WordIndex::new(field), size) {
            (Some(index), 1) => (index, widened::<1>(bytes)),
            (Some(index), 2) => (index, widened::<2>(bytes)),
            (Some(index), 4) => (index, widened::<4>(bytes)),
            (Some(index), WORD_BYTES) => (index, widened::<WORD_BYTES>(bytes)),
            _ => {
                let mut vector = Self::zeros(field, 0)?;
                for integer in bytes.chunks_exact(size) {
                    vector.push(&field.element(BigUint::from_bytes_le(integer))?)?;
                }
                return Ok(vector);
            }
        };
        check(indices.iter().copied().max())?;
        Ok(with_storage(match index {
            _ if has_bytes => Storage::Bytes(indices.iter().map(|&i| i as u8).collect()),
            WordIndex::Plain => Storage::Words(indices),
            WordIndex::Digits { .. } => {
                let layout = field.layout();
                let mut words = vec![0; layout.checked_words(indices.len())?];
                words
                    .chunks_exact_mut(layout.width())
                    .zip(indices)
                    .for_each(|(x, i)| index.write(x, i));
                Storage::Words(words)
            }
        }))
    }

    /// The indices of the elements, as little-endian integers of [`index_size`](Self::index_size) bytes.
    pub fn to_index_bytes(&self) -> Vec<u8> {
        let words = match &self.storage {
            Storage::Bytes(bytes) => return bytes.clone(),
            Storage::Words(words) => words,
        };
        let size = Self::index_size(&self.field);
        if let Some(index) = WordIndex::new(&self.field) {
            let indices = words.chunks_exact(self.field.layout().width()).map(|x| index.read(x));
            return match size {
                2 => narrowed::<2>(indices),
                4 => narrowed::<4>(indices),
                _ => narrowed::<WORD_BYTES>(indices),
            };
        }
        let mut bytes = vec![0; self.len() * size];
        for (integer, element) in bytes.chunks_exact_mut(size).zip(self.iter()) {
            let index = element.index();
            let digits = integer.chunks_exact_mut(WORD_BYTES).zip(index.iter_u64_digits());
            digits.for_each(|(word, digit)| word.copy_from_slice(&digit.to_le_bytes()));
        }
        bytes
    }
}
