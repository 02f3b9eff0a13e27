//! Elementwise arithmetic, in blocks that stay in the first cache.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Storage, Vector, tables};
use crate::power::windowed_power;
use crate::raw::RingArithmetic;
use crate::small::bytes::{BYTE_ORDER, ByteTables};
use crate::{Control, Element, Error, FieldElement, Result};

const BLOCK_BYTES: usize = 1 << 14;
/// The bytes from which a linear map on vectors beats a table.
const MAPPED_BYTES: usize = 32;
/// The blocks between two reports.
const BLOCKS_IN_A_STEP: usize = 16;

/// A copy of `units`, in which `change` has had each block. It also gets the position of the block.
#[inline]
fn in_blocks<T: Copy>(
    units: &[T],
    width: usize,
    control: &Control,
    mut change: impl FnMut(&mut [T], usize) -> Result<()>,
) -> Result<Vec<T>> {
    control.require_memory(size_of_val(units) as u64)?;
    if (1..=BLOCK_BYTES).contains(&size_of_val(units)) {
        control.step("elements", 0, units.len() / width)?;
        let mut changed = units.to_vec();
        return change(&mut changed, 0).map(|()| changed);
    }
    let block_len = (BLOCK_BYTES / size_of::<T>()).next_multiple_of(width);
    let mut changed = Vec::with_capacity(units.len());
    for (i, block) in units.chunks(block_len).enumerate() {
        let start = changed.len();
        match i % BLOCKS_IN_A_STEP {
            0 => control.step("elements", start / width, units.len() / width)?,
            _ => control.check()?,
        }
        changed.extend_from_slice(block);
        change(&mut changed[start..], start)?;
    }
    Ok(changed)
}

impl Vector {
    #[inline]
    fn combine(
        &self,
        other: &Self,
        control: &Control,
        on_bytes: impl Fn(&ByteTables, &mut [u8], &[u8]),
        on_words: impl Fn(&dyn RingArithmetic, &mut [u64], &[u64]),
    ) -> Result<Self> {
        let field = &self.field;
        field.check_same(&other.field)?;
        Error::check_size("elements", self.len(), other.len())?;
        Ok(self.with_storage(match (&self.storage, &other.storage) {
            (Storage::Bytes(a), Storage::Bytes(b)) => {
                Storage::Bytes(in_blocks(a, 1, control, |block, start| {
                    on_bytes(tables(field), block, &b[start..][..block.len()]);
                    Ok(())
                })?)
            }
            (Storage::Words(a), Storage::Words(b)) => {
                Storage::Words(in_blocks(a, field.layout().width(), control, |block, start| {
                    on_words(field.arithmetic(), block, &b[start..][..block.len()]);
                    Ok(())
                })?)
            }
            _ => return Err(Error::RingMismatch),
        }))
    }

    fn map(
        &self,
        control: &Control,
        on_bytes: impl Fn(&ByteTables, &mut [u8]) -> Result<()>,
        on_words: impl Fn(&mut [u64]) -> Result<()>,
    ) -> Result<Self> {
        let width = self.field.layout().width();
        Ok(self.with_storage(match &self.storage {
            Storage::Bytes(bytes) => {
                let tables = tables(&self.field);
                Storage::Bytes(in_blocks(bytes, 1, control, |block, _| on_bytes(tables, block))?)
            }
            Storage::Words(words) => {
                Storage::Words(in_blocks(words, width, control, |block, _| on_words(block))?)
            }
        }))
    }

    /// The sums.
    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, control, ByteTables::add, |ring, x, y| ring.add(x, y))
    }

    /// The differences.
    pub fn sub(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, control, ByteTables::sub, |ring, x, y| ring.sub(x, y))
    }

    /// The products.
    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, control, ByteTables::mul, |ring, x, y| ring.mul_each(x, y))
    }

    /// The product of each element with `factor`. Fails if that is from another field.
    pub fn scaled(&self, factor: &Element, control: &Control) -> Result<Self> {
        self.field.check_same(factor.ring())?;
        let on_bytes = |tables: &ByteTables, block: &mut [u8]| {
            let factor = tables.index.read(factor.words()) as u8;
            match self.field.byte_maps() {
                Some(maps) if factor > 1 && block.len() >= MAPPED_BYTES => {
                    maps.scale(block, factor.into())
                }
                _ => tables.scale(block, factor),
            }
            Ok(())
        };
        self.map(control, on_bytes, |block| {
            self.field.arithmetic().scale(block, factor.words());
            Ok(())
        })
    }

    /// The negatives.
    pub fn negated(&self, control: &Control) -> Result<Self> {
        let on_bytes = |tables: &ByteTables, block: &mut [u8]| {
            substitute(block, &tables.negatives);
            Ok(())
        };
        self.map(control, on_bytes, |block| {
            self.field.arithmetic().negate(block);
            Ok(())
        })
    }

    /// The inverses, at about three products each. Fails if an element is zero.
    pub fn inverses(&self, control: &Control) -> Result<Self> {
        let on_bytes = |tables: &ByteTables, block: &mut [u8]| {
            substitute(block, &tables.inverses);
            if block.contains(&0) { Err(Error::NotInvertible) } else { Ok(()) }
        };
        self.map(control, on_bytes, |block| {
            let mut elements = self.field.unpack(block, self.field.layout().capacity(block.len()));
            Element::invert_slice(&mut elements)?;
            block.copy_from_slice(&self.field.pack(&elements)?);
            Ok(())
        })
    }

    /// The powers, with `0^0 = 1`. Fails if the exponent is negative and an element is zero.
    pub fn powers(&self, exponent: impl Into<BigInt>, control: &Control) -> Result<Self> {
        let (sign, magnitude) = exponent.into().into_parts();
        let exponent = match sign {
            Sign::Minus => return self.inverses(control)?.powers(magnitude, control),
            Sign::NoSign => magnitude,
            // It stays positive, so that zero stays zero.
            Sign::Plus => (magnitude - 1u8) % (self.field.order() - 1u8) + 1u8,
        };
        let one = self.field.one();
        let on_bytes = |tables: &ByteTables, block: &mut [u8]| {
            raise(block, &exponent, &[1], control, |a, b| tables.mul(a, b))
        };
        self.map(control, on_bytes, |block| {
            raise(block, &exponent, one.words(), control, |a, b| {
                self.field.arithmetic().mul_each(a, b)
            })
        })
    }

    /// The sum of the rows of `cols` entries. Fails if the last row would be short.
    pub fn sum_of_rows(&self, cols: usize) -> Result<Self> {
        let rows = 0..self.row_count(cols)?;
        let mut sum = Self::zeros(&self.field, cols)?;
        match (&mut sum.storage, &self.storage) {
            (Storage::Bytes(sum), Storage::Bytes(bytes)) => {
                let tables = tables(&self.field);
                rows.for_each(|i| tables.add(sum, &bytes[i * cols..][..cols]));
            }
            (Storage::Words(sum), Storage::Words(words)) => {
                let stride = sum.len();
                rows.for_each(|i| self.field.arithmetic().add(sum, &words[i * stride..][..stride]));
            }
            _ => return Err(Error::RingMismatch),
        }
        Ok(sum)
    }
}

/// Raises all elements of a block to one power.
fn raise<T: Copy>(
    block: &mut [T],
    exponent: &BigUint,
    one: &[T],
    control: &Control,
    mul_each: impl Fn(&mut [T], &[T]),
) -> Result<()> {
    let powers = windowed_power(&block.to_vec(), exponent, |a, b| {
        let mut product = a.clone();
        mul_each(&mut product, b);
        control.check().map(|()| product)
    })?;
    block.copy_from_slice(&powers.unwrap_or_else(|| one.repeat(block.len() / one.len())));
    Ok(())
}

fn substitute(bytes: &mut [u8], images: &[u8; BYTE_ORDER]) {
    bytes.iter_mut().for_each(|x| *x = images[usize::from(*x)]);
}
