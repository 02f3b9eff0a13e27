//! Elements as strings of bytes of one length.
//!
//! An element of `Z/m` or of a tower over `F_2` is its index. An element of any other tower is its
//! coordinates over `Z/m`, each in the bytes of `m - 1`. These are the encodings that standards use.

use crate::ring::digits::{from_integers, integers};
use crate::{BigUint, Element, Error, Result, Ring};

/// The end at which a string of bytes starts. Each is the other, reversed as a whole.
///
/// ```
/// use ff_core::{Endian, Field, FieldElement};
///
/// let field = Field::prime(65_537)?;
/// assert_eq!(field.integer(258).to_bytes(Endian::Big), [0, 1, 2]);
/// assert_eq!(field.element_from_bytes(&[2, 1, 0], Endian::Little)?, field.integer(258));
/// assert!(field.element_from_bytes(&[1, 0, 1], Endian::Little).is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endian {
    /// With the least significant byte of the lowest coordinate.
    Little,
    /// With the most significant byte of the highest coordinate.
    Big,
}

impl Endian {
    /// Exchanges this order with the little-endian one.
    fn arrange(self, mut bytes: Vec<u8>) -> Vec<u8> {
        if self == Self::Big {
            bytes.reverse();
        }
        bytes
    }
}

/// The ring whose elements are written as one integer each.
fn unit(ring: &Ring) -> &Ring {
    if ring.prime_ring().is_gf2() { ring } else { ring.prime_ring() }
}

fn unit_len(ring: &Ring) -> usize {
    (unit(ring).order() - 1u8).bits().div_ceil(u8::BITS.into()) as usize
}

pub(super) fn write(a: &Element, order: Endian) -> Vec<u8> {
    let ring = a.ring();
    let units = if unit(ring) == ring { vec![a.index()] } else { integers(ring, a.words(), 1) };
    let len = unit_len(ring);
    let padded = |x: &BigUint| x.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(len);
    order.arrange(units.iter().flat_map(padded).collect())
}

impl Ring {
    /// The number of bytes of each element.
    pub fn byte_len(&self) -> usize {
        unit_len(self) * (self.absolute_degree() / unit(self).absolute_degree())
    }

    /// The element with these bytes.
    ///
    /// # Errors
    ///
    /// If they are not [`byte_len`](Self::byte_len) many, or an integer in them is not reduced. So an
    /// element has one encoding alone.
    pub fn element_from_bytes(&self, bytes: &[u8], order: Endian) -> Result<Element> {
        Error::check_size("bytes", self.byte_len(), bytes.len())?;
        let bytes = order.arrange(bytes.to_vec());
        if unit(self) == self {
            return self.element(BigUint::from_bytes_le(&bytes));
        }
        let digits: Vec<_> = bytes.chunks(unit_len(self)).map(BigUint::from_bytes_le).collect();
        digits.iter().try_for_each(|digit| unit(self).element(digit.clone()).map(drop))?;
        Ok(self.element_from_words(&from_integers(self, &digits, 1)))
    }
}
