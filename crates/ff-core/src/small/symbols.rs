//! Slices of a small binary field, as the bytes or 16-bit words that the caller already has.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::binary::panels;
use crate::ring::indices::WordIndex;
use crate::simd::bytes::{ByteKernels, ByteMaps, MAX_DEGREE, Unit};
use crate::{Error, Field, Refusal, Result};

/// The integers that hold a symbol: `u8` and `u16`.
pub trait Symbol: Unit {}

impl Symbol for u8 {}
impl Symbol for u16 {}

/// Linear algebra in place on slices of *symbols*: the [indices](crate::Element::index) of the elements of
/// a binary field of up to 8 or 16 bits, under any modulus or tower. This is the inner loop of an
/// erasure code. It runs on GFNI, or on the shuffles of AVX2 or NEON, on the calling thread.
///
/// ```
/// use ff_core::{Field, Symbols};
///
/// let f2 = Field::prime(2)?;
/// let aes = f2.extension(&[1, 1, 0, 1, 1, 0, 0, 0, 1].map(|c| f2.integer(c)), "x")?;
/// let bytes = Symbols::<u8>::new(&aes)?;
/// let mut parity = [[0; 2]; 1];
/// bytes.mul_rows(&mut parity, &[0x83, 1], &[[0x57, 1], [0, 3]])?;
/// assert_eq!(parity, [[0xc1, 0x80]]);
/// bytes.add_scaled(&mut parity[0], &[0x57, 1], 0x83)?;
/// assert_eq!(parity, [[0, 3]]);
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// Each method fails, and then changes nothing, if the lengths do not match or a symbol names no element.
#[derive(Clone)]
pub struct Symbols<T> {
    field: Field,
    maps: Arc<ByteMaps>,
    symbol: PhantomData<T>,
}

impl Field {
    /// The products by each constant, if the field is binary and has up to 16 bits.
    pub(crate) fn byte_maps(&self) -> Option<&Arc<ByteMaps>> {
        let degree = self.absolute_degree();
        if degree > MAX_DEGREE || self.characteristic().bit(0) {
            return None;
        }
        self.attached().or_else(|| {
            let index = WordIndex::new(self)?;
            let product = |a: u16, b: u16| {
                let [mut x, mut y] = [self.zero(), self.zero()];
                index.write(x.words_mut(), a.into());
                index.write(y.words_mut(), b.into());
                index.read((x * y).words()) as u16
            };
            Some(self.attach(Arc::new(ByteMaps::new(
                ByteKernels::of(self.isa()),
                degree,
                &product,
            ))))
        })
    }
}

impl<T: Symbol> Symbols<T> {
    /// Fails unless the characteristic is 2 and a `T` holds every index.
    pub fn new(field: &Field) -> Result<Self> {
        let fits = field.absolute_degree() <= 8 * size_of::<T>();
        match field.byte_maps() {
            Some(maps) if fits => {
                Ok(Self { field: field.clone(), maps: maps.clone(), symbol: PhantomData })
            }
            _ if field.characteristic().bit(0) => {
                Err(Error::InvalidArgument("symbols need a field of characteristic 2"))
            }
            _ => Err(Refusal::NotResidues.into()),
        }
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field {
        &self.field
    }

    fn check(&self, symbols: &[T]) -> Result<()> {
        let is_full = self.field.absolute_degree() == 8 * size_of::<T>();
        if is_full { Ok(()) } else { self.field.check_indices(symbols) }
    }

    /// `target *= factor`.
    pub fn scale(&self, target: &mut [T], factor: T) -> Result<()> {
        [target, &[factor][..]].into_iter().try_for_each(|symbols| self.check(symbols))?;
        self.maps.scale(target, factor.bits());
        Ok(())
    }

    /// `target += terms * factor`.
    pub fn add_scaled(&self, target: &mut [T], terms: &[T], factor: T) -> Result<()> {
        Error::check_size("symbols", target.len(), terms.len())?;
        [target, terms, &[factor]].into_iter().try_for_each(|symbols| self.check(symbols))?;
        self.maps.add_scaled(target, terms, factor.bits());
        Ok(())
    }

    /// `out = matrix * rows`: each row of `out` becomes the sum of the `rows`, each times its entry in
    /// that row of the matrix. The matrix is given row by row, and all other rows have one length.
    pub fn mul_rows(
        &self,
        out: &mut [impl AsMut<[T]>],
        matrix: &[T],
        rows: &[impl AsRef<[T]>],
    ) -> Result<()> {
        let mut out: Vec<_> = out.iter_mut().map(AsMut::as_mut).collect();
        let rows: Vec<_> = rows.iter().map(AsRef::as_ref).collect();
        Error::check_size("entries", out.len().saturating_mul(rows.len()), matrix.len())?;
        let mut lengths = rows.iter().map(|row| row.len()).chain(out.iter().map(|row| row.len()));
        let len = lengths.next().unwrap_or(0);
        lengths.try_for_each(|found| Error::check_size("symbols in a row", len, found))?;
        rows.iter().chain([&matrix]).try_for_each(|symbols| self.check(symbols))?;
        panels::mat_mul(&self.maps, self.field.isa(), &mut out, matrix, &rows);
        Ok(())
    }
}

impl<T> std::fmt::Debug for Symbols<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Symbols").field(&self.field).finish()
    }
}
