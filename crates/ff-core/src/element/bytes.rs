//! Elements as strings of bytes of one length.
//!
//! An element of `Z/m` or of a tower over `F_2` is its index. An element of any other tower is its
//! coordinates over `Z/m`, each in the bytes of `m - 1`. These are the encodings that standards use.

use std::ops::Range;

use crate::layout::{read_bits, xor_bits};
use crate::limbs::from_limbs;
use crate::raw::Structure;
use crate::{BigUint, Element, Error, Refusal, Result, Ring};

const BYTE_BITS: usize = u8::BITS as usize;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Endian {
    /// With the least significant byte of the lowest coordinate.
    Little,
    /// With the most significant byte of the highest coordinate.
    Big,
}

impl Endian {
    /// Where the byte of this `rank`, counted from the least significant, lies in a string of `len`.
    fn position(self, rank: usize, len: usize) -> usize {
        if self == Self::Big { len - 1 - rank } else { rank }
    }
}

/// An element as a row of equal *units*, each an integer in words of its own. A unit is a residue
/// modulo `m`, or in a tower over `F_2` an element of the lowest level.
struct Units<'a> {
    ring: &'a Ring,
    count: usize,
    /// The bits from one unit to the next in the string.
    stride: usize,
}

impl<'a> Units<'a> {
    fn new(ring: &'a Ring) -> Self {
        let prime = ring.prime_ring();
        let (unit, stride) = if prime.is_gf2() {
            let lowest = ring.levels().last().map_or(prime, |(level, _)| level);
            (lowest, lowest.absolute_degree())
        } else {
            let m = ring.characteristic();
            let bits = m.bits() - u64::from(m.count_ones() == 1);
            (prime, (bits as usize).next_multiple_of(BYTE_BITS))
        };
        Self { ring: unit, count: ring.absolute_degree() / unit.absolute_degree(), stride }
    }

    fn byte_len(&self) -> usize {
        (self.count * self.stride).div_ceil(BYTE_BITS)
    }

    /// The parts of unit `i` that lie within one byte each: the rank of that byte, the part's shift in
    /// it, and the bits of the unit.
    fn parts(&self, i: usize) -> impl Iterator<Item = (usize, usize, Range<usize>)> {
        let start = i * self.stride;
        let end = start + self.stride;
        (start / BYTE_BITS..end.div_ceil(BYTE_BITS)).map(move |rank| {
            let [low, high] = [start.max(rank * BYTE_BITS), end.min((rank + 1) * BYTE_BITS)];
            (rank, low % BYTE_BITS, low - start..high - start)
        })
    }
}

pub(super) fn write(a: &Element, out: &mut [u8], order: Endian) -> Result<()> {
    let units = Units::new(a.ring());
    let len = units.byte_len();
    Error::check_size("bytes", len, out.len())?;
    out.fill(0);
    let mut decoded;
    for (i, mut unit) in a.words().chunks_exact(units.ring.layout().width()).enumerate() {
        if let Structure::Big(modulus) = units.ring.arithmetic().structure() {
            decoded = modulus.decode_words(unit);
            unit = &decoded;
        }
        for (rank, shift, bits) in units.parts(i) {
            out[order.position(rank, len)] |=
                (read_bits(unit, bits.start, bits.len()) as u8) << shift;
        }
    }
    Ok(())
}

/// Each byte with its bits in reverse.
pub(super) fn reflected(ring: &Ring, bytes: &[u8]) -> Result<Vec<u8>> {
    if !ring.prime_ring().is_gf2() {
        return Err(Refusal::NotBinary.into());
    }
    Ok(bytes.iter().map(|byte| byte.reverse_bits()).collect())
}

impl Ring {
    /// The number of bytes of each element.
    pub fn byte_len(&self) -> usize {
        Units::new(self).byte_len()
    }

    /// The element with these bytes. Nothing is allocated but what a wide element itself needs.
    ///
    /// # Errors
    ///
    /// If they are not [`byte_len`](Self::byte_len) many, or an integer in them is not reduced. So an
    /// element has one encoding alone.
    pub fn element_from_bytes(&self, bytes: &[u8], order: Endian) -> Result<Element> {
        let units = Units::new(self);
        let len = units.byte_len();
        Error::check_size("bytes", len, bytes.len())?;
        let spare_bits = len * BYTE_BITS - units.count * units.stride;
        if (bytes[order.position(len - 1, len)].leading_zeros() as usize) < spare_bits {
            return self.element(match order {
                Endian::Little => BigUint::from_bytes_le(bytes),
                Endian::Big => BigUint::from_bytes_be(bytes),
            });
        }
        let mut element = self.zero();
        for (i, unit) in
            element.words_mut().chunks_exact_mut(units.ring.layout().width()).enumerate()
        {
            for (rank, shift, bits) in units.parts(i) {
                let byte = [u64::from(bytes[order.position(rank, len)])];
                xor_bits(unit, bits.start, &byte, shift..shift + bits.len());
            }
            let is_reduced = match units.ring.arithmetic().structure() {
                Structure::Word(modulus) => unit[0] < modulus.value(),
                Structure::Big(modulus) => modulus.encode_in_place(unit),
                _ => true,
            };
            if !is_reduced {
                return units.ring.element(from_limbs(unit));
            }
        }
        Ok(element)
    }

    /// The element with these bytes in the reflected order of GCM: the highest bit of the first byte is
    /// the constant term. It fails as [`element_from_bytes`](Self::element_from_bytes) does, and outside
    /// a tower over `F_2`.
    ///
    /// ```
    /// let f2 = ff_core::Field::prime(2)?;
    /// let f4 = f2.extension(&[f2.one(), f2.one(), f2.one()], "w")?;
    /// assert_eq!(f4.element_from_reflected_bytes(&[0x80])?, f4.one());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn element_from_reflected_bytes(&self, bytes: &[u8]) -> Result<Element> {
        self.element_from_bytes(&reflected(self, bytes)?, Endian::Little)
    }
}
