//! A vector as the indices of its elements: little-endian integers of one size, side by side.

use super::{Storage, Vector};
use crate::ring::indices::WordIndex;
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
        match size {
            1 => Self::from_index_slice(field, bytes),
            2 => Self::from_index_slice(field, &widened::<2>(bytes)),
            4 => Self::from_index_slice(field, &widened::<4>(bytes)),
            WORD_BYTES => Self::from_index_slice(field, &widened::<WORD_BYTES>(bytes)),
            _ => {
                let mut vector = Self::zeros(field, 0)?;
                for integer in bytes.chunks_exact(size) {
                    vector.push(&field.element(BigUint::from_bytes_le(integer))?)?;
                }
                Ok(vector)
            }
        }
    }

    /// The vector of the elements with these [indices](crate::Element::index), which may be `u8`,
    /// `u16`, `u32` or `u64`. Fails if one names no element.
    pub fn from_index_slice<T: Copy + Ord + Into<u64>>(
        field: &Field,
        indices: &[T],
    ) -> Result<Self> {
        let storage = if field.byte_tables().is_some() {
            field.check_indices(indices)?;
            Storage::Bytes(indices.iter().map(|&i| i.into() as u8).collect())
        } else {
            Storage::Words(field.pack_indices(indices)?)
        };
        Ok(Self { field: field.clone(), storage })
    }

    /// The indices of the elements. Fails unless a `T` holds every index of the field.
    pub fn to_index_vec<T: TryFrom<u64> + Default>(&self) -> Result<Vec<T>> {
        match &self.storage {
            Storage::Words(words) => self.field.unpack_indices(words, self.len()),
            Storage::Bytes(bytes) => {
                self.field.index_in::<T>()?;
                Ok(bytes.iter().map(|&i| T::try_from(i.into()).unwrap_or_default()).collect())
            }
        }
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
