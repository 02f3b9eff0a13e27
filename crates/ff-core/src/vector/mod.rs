//! Many elements of one field in one buffer.
//!
//! In a field of at most 256 elements each is a byte, its index, and arithmetic is by the tables of the
//! field. In any other the buffer has the field's [`Layout`](crate::raw::Layout), and arithmetic is by
//! its kernels.

mod arithmetic;
mod exponents;
mod indices;
mod operators;
mod product;

use std::borrow::Borrow;
use std::fmt;

use crate::small::bytes::ByteTables;
use crate::{Element, Error, Field, Result};

/// A sequence of elements of a [`Field`], with arithmetic on all of them at once.
///
/// ```
/// use ff_core::{Field, Vector};
///
/// let field = Field::prime(7)?;
/// let units = Vector::from_index_slice(&field, &[1u8, 2, 3, 4, 5, 6])?;
/// let squares = &units * &units;
/// assert_eq!(squares.to_index_vec::<u8>()?, [1, 4, 2, 2, 4, 1]);
/// assert_eq!(&(&squares - &units) + &units, units.try_pow(2)?);
/// assert_eq!(-&units, units.try_scale(&field.integer(-1))?);
/// assert_eq!(squares.get(2), Some(field.integer(2)));
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// The methods on two vectors fail if the fields or the lengths differ, and the operators, which
/// take references, then panic. The methods that take a [`Control`](crate::Control) also fail as it says.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Vector {
    field: Field,
    storage: Storage,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Storage {
    Bytes(Vec<u8>),
    /// Never packed, since `F_2` takes bytes.
    Words(Vec<u64>),
}

impl Vector {
    /// The bytes that each element of `field` takes in a vector.
    pub fn element_size(field: &Field) -> usize {
        if field.byte_tables().is_some() { 1 } else { field.layout().width() * size_of::<u64>() }
    }

    /// The zero vector. Fails if it would have more than 2^32 words in the field's layout.
    pub fn zeros(field: &Field, len: usize) -> Result<Self> {
        let words = field.layout().checked_words(len)?;
        let storage = match field.byte_tables() {
            Some(_) => Storage::Bytes(vec![0; len]),
            None => Storage::Words(vec![0; words]),
        };
        Ok(Self { field: field.clone(), storage })
    }

    /// The vector of these elements. Fails if one is from another field.
    pub fn from_elements(
        field: &Field,
        elements: impl IntoIterator<Item: Borrow<Element>>,
    ) -> Result<Self> {
        let mut vector = Self::zeros(field, 0)?;
        elements.into_iter().try_for_each(|element| vector.push(element.borrow()))?;
        Ok(vector)
    }

    /// `count` copies of this vector, one after the other. Fails as [`zeros`](Self::zeros) does.
    pub fn repeated(&self, count: usize) -> Result<Self> {
        self.field.layout().checked_words(self.len().saturating_mul(count))?;
        Ok(self.with_storage(match &self.storage {
            Storage::Bytes(bytes) => Storage::Bytes(bytes.repeat(count)),
            Storage::Words(words) => Storage::Words(words.repeat(count)),
        }))
    }

    /// The elements of the `parts`, one after the other. Fails if one is from another field, or as
    /// [`zeros`](Self::zeros) does.
    pub fn concat(field: &Field, parts: &[impl Borrow<Self>]) -> Result<Self> {
        let len = parts.iter().map(|part| part.borrow().len()).sum();
        let words = field.layout().checked_words(len)?;
        let mut storage = match field.byte_tables() {
            Some(_) => Storage::Bytes(Vec::with_capacity(len)),
            None => Storage::Words(Vec::with_capacity(words)),
        };
        for part in parts.iter().map(Borrow::borrow) {
            field.check_same(&part.field)?;
            match (&mut storage, &part.storage) {
                (Storage::Bytes(all), Storage::Bytes(bytes)) => all.extend_from_slice(bytes),
                (Storage::Words(all), Storage::Words(words)) => all.extend_from_slice(words),
                _ => return Err(Error::RingMismatch),
            }
        }
        Ok(Self { field: field.clone(), storage })
    }

    /// Appends an element. Fails if it is from another field.
    pub fn push(&mut self, element: &Element) -> Result<()> {
        self.field.check_same(element.ring())?;
        match &mut self.storage {
            Storage::Bytes(bytes) => {
                bytes.push(tables(&self.field).index.read(element.words()) as u8)
            }
            Storage::Words(words) => words.extend_from_slice(element.words()),
        }
        Ok(())
    }

    /// The entries, row by row, of a matrix in the field's [layout](crate::raw::Layout). The words are
    /// not validated. Fails if their number does not fit the shape.
    pub fn from_rows(field: &Field, words: &[u64], rows: usize, cols: usize) -> Result<Self> {
        let layout = field.layout();
        let stride = layout.words(cols);
        Error::check_size("words", stride.saturating_mul(rows), words.len())?;
        let storage = match field.byte_tables() {
            None => Storage::Words(words.to_vec()),
            Some(_) if layout.is_packed() => {
                let mut bytes = Vec::with_capacity(rows * cols);
                for row in words.chunks_exact(stride.max(1)) {
                    bytes.extend((0..cols).map(|j| layout.get(row, j)[0] as u8));
                }
                Storage::Bytes(bytes)
            }
            Some(_) if layout.width() == 1 => {
                Storage::Bytes(words.iter().map(|&x| x as u8).collect())
            }
            Some(tables) => Storage::Bytes(
                words.chunks_exact(layout.width()).map(|x| tables.index.read(x) as u8).collect(),
            ),
        };
        Ok(Self { field: field.clone(), storage })
    }

    /// The matrix with rows of `cols` of these entries, in the field's [layout](crate::raw::Layout).
    /// Fails if the last row would be short.
    pub fn to_rows(&self, cols: usize) -> Result<Vec<u64>> {
        let layout = self.field.layout();
        let rows = self.row_count(cols)?;
        let bytes = match &self.storage {
            Storage::Words(words) => return Ok(words.clone()),
            Storage::Bytes(bytes) => bytes,
        };
        if layout.is_packed() && rows > 1 {
            let packed: Result<Vec<_>> =
                bytes.chunks(cols).map(|row| self.field.pack_indices(row)).collect();
            return Ok(packed?.concat());
        }
        self.field.pack_indices(bytes)
    }

    /// The number of rows of `cols` entries, if none is short.
    fn row_count(&self, cols: usize) -> Result<usize> {
        let rows = self.len().checked_div(cols).unwrap_or(0);
        Error::check_size("entries", rows * cols, self.len()).map(|()| rows)
    }

    /// The field of the elements.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        match &self.storage {
            Storage::Bytes(bytes) => bytes.len(),
            Storage::Words(words) => words.len() / self.field.layout().width(),
        }
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Element `i`, if there is one.
    pub fn get(&self, i: usize) -> Option<Element> {
        match &self.storage {
            Storage::Bytes(bytes) => {
                let mut element = self.field.zero();
                tables(&self.field).index.write(element.words_mut(), (*bytes.get(i)?).into());
                Some(element)
            }
            Storage::Words(words) => {
                let element = words.chunks_exact(self.field.layout().width()).nth(i)?;
                Some(self.field.element_from_words(element))
            }
        }
    }

    /// The elements, in order.
    pub fn iter(&self) -> impl Iterator<Item = Element> + '_ {
        (0..).map_while(|i| self.get(i))
    }

    /// The elements at these `positions`, which may repeat. Fails if one is past the end.
    pub fn gather(&self, positions: impl IntoIterator<Item = usize>) -> Result<Self> {
        fn pick<T: Copy>(
            units: &[T],
            width: usize,
            positions: impl Iterator<Item = usize>,
        ) -> Result<Vec<T>> {
            let len = units.len() / width;
            let mut picked = Vec::with_capacity(positions.size_hint().0.saturating_mul(width));
            for i in positions {
                match width {
                    _ if i >= len => {
                        return Err(Error::InvalidArgument("a position is past the end"));
                    }
                    1 => picked.push(units[i]),
                    _ => picked.extend_from_slice(&units[i * width..][..width]),
                }
            }
            Ok(picked)
        }
        let layout = self.field.layout();
        let positions = positions.into_iter();
        layout.checked_words(positions.size_hint().0)?;
        Ok(self.with_storage(match &self.storage {
            Storage::Bytes(bytes) => Storage::Bytes(pick(bytes, 1, positions)?),
            Storage::Words(words) => Storage::Words(pick(words, layout.width(), positions)?),
        }))
    }

    fn with_storage(&self, storage: Storage) -> Self {
        Self { field: self.field.clone(), storage }
    }
}

fn tables(field: &Field) -> &ByteTables {
    field.byte_tables().expect("only a field with tables has vectors of bytes")
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
