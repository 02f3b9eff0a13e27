//! Elements as their indices, where those fit a word.

use crate::{BigUint, Element, Refusal, Result, Ring};

/// Converts between the words and the index of an element, for a ring of at most 2^64 elements.
pub(crate) enum WordIndex {
    /// The element is one word, which is its index.
    Plain,
    /// The indices of the coordinates, of `width` words each, are the digits in base `radix`.
    Digits { base: Box<Self>, width: usize, radix: u64 },
}

impl WordIndex {
    /// Nothing, if the ring is too large.
    pub(crate) fn new(ring: &Ring) -> Option<Self> {
        u64::try_from(ring.order() - 1u8).ok()?;
        match ring.presentation() {
            Some(over) if over.degree() == 1 => Self::new(over.base()),
            Some(over) if !over.base().is_gf2() => Some(Self::Digits {
                base: Box::new(Self::new(over.base())?),
                width: over.base().layout().width(),
                radix: over.base().order().try_into().ok()?,
            }),
            _ => Some(Self::Plain),
        }
    }

    #[inline]
    pub(crate) fn read(&self, words: &[u64]) -> u64 {
        match self {
            Self::Plain => words[0],
            Self::Digits { base, width, radix } => {
                words.rchunks_exact(*width).fold(0, |sum, x| sum * radix + base.read(x))
            }
        }
    }

    /// `index` is below the order.
    #[inline]
    pub(crate) fn write(&self, out: &mut [u64], mut index: u64) {
        match self {
            Self::Plain => out[0] = index,
            Self::Digits { base, width, radix } => {
                for coordinate in out.chunks_exact_mut(*width) {
                    base.write(coordinate, index % radix);
                    index /= radix;
                }
            }
        }
    }
}

impl Ring {
    /// Fails unless every index names an element.
    pub(crate) fn check_indices<T: Copy + Ord + Into<u64>>(&self, indices: &[T]) -> Result<()> {
        let largest: u64 = indices.iter().copied().max().map_or(0, Into::into);
        match u64::try_from(self.order()) {
            Ok(order) if largest >= order => self.element(largest).map(drop),
            _ => Ok(()),
        }
    }

    /// The conversion to indices, if a `T` holds every one.
    pub(crate) fn index_in<T: TryFrom<u64>>(&self) -> Result<WordIndex> {
        let fits = u64::try_from(self.order() - 1u8).is_ok_and(|last| T::try_from(last).is_ok());
        if fits && let Some(index) = WordIndex::new(self) {
            return Ok(index);
        }
        Err(Refusal::NotResidues.into())
    }

    /// The vector, in this ring's layout, of the elements with these [indices](Element::index), which
    /// may be `u8`, `u16`, `u32` or `u64`. Fails if one names no element.
    ///
    /// ```
    /// let field = ff_core::Field::prime(2)?;
    /// let vector = field.pack_indices(&[1u8, 0, 1])?;
    /// assert_eq!(vector, [0b101]);
    /// assert_eq!(field.unpack_indices::<u32>(&vector, 3)?, [1, 0, 1]);
    /// assert!(field.pack_indices(&[2u8]).is_err());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn pack_indices<T: Copy + Ord + Into<u64>>(&self, indices: &[T]) -> Result<Vec<u64>> {
        let layout = self.layout();
        let words = layout.checked_words(indices.len())?;
        self.check_indices(indices)?;
        if layout.is_packed() {
            let word = |bits: &[T]| bits.iter().rev().fold(0, |sum, &x| sum << 1 | x.into());
            return Ok(indices.chunks(layout.capacity(1)).map(word).collect());
        }
        if layout.width() == 1 {
            return Ok(indices.iter().map(|&x| x.into()).collect());
        }
        let mut vector = vec![0; words];
        let pairs = vector.chunks_exact_mut(layout.width()).zip(indices);
        match WordIndex::new(self) {
            Some(index) => pairs.for_each(|(out, &i)| index.write(out, i.into())),
            None => pairs.for_each(|(out, &i)| self.write_index(out, &BigUint::from(i.into()))),
        }
        Ok(vector)
    }

    /// The indices of the first `len` elements of a vector in this ring's layout. Fails with
    /// [`Refusal::NotResidues`] unless a `T` holds every index of the ring.
    pub fn unpack_indices<T: TryFrom<u64> + Default>(
        &self,
        vector: &[u64],
        len: usize,
    ) -> Result<Vec<T>> {
        let layout = self.layout();
        let index = self.index_in::<T>()?;
        let narrow = |i: u64| T::try_from(i).unwrap_or_default();
        Ok(if layout.width() == 1 && !layout.is_packed() {
            vector[..len].iter().map(|&i| narrow(i)).collect()
        } else {
            (0..len).map(|i| narrow(index.read(layout.get(vector, i)))).collect()
        })
    }
}

impl Element {
    /// The [index](Self::index) as a primitive integer. Fails with [`Refusal::NotResidues`] unless a `T`
    /// holds every index of the ring.
    ///
    /// ```
    /// let a = ff_core::Field::prime(257)?.integer(-2);
    /// assert_eq!(a.index_as::<u16>()?, 255);
    /// assert!(a.index_as::<u8>().is_err());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn index_as<T: TryFrom<u64>>(&self) -> Result<T> {
        let index = self.ring().index_in::<T>()?.read(self.words());
        T::try_from(index).or(Err(Refusal::NotResidues.into()))
    }
}
