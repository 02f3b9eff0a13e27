//! Linear maps over `F_2`, applied to each byte of a row.
//!
//! A product by a constant of a binary field is linear in the bits of the other factor, whatever the
//! modulus or the tower. GFNI applies any 8 × 8 matrix of bits to each byte in one instruction. Without
//! it, the image of a byte is the sum of those of its halves, and each is a shuffle of 16 entries: see
//! Plank, Greenan and Miller, *Screaming fast Galois field arithmetic using Intel SIMD instructions*.
//!
//! An element of up to 16 bits has two bytes, its *planes*, and a constant is then 2 × 2 such maps. The
//! maps are linear in the constant too, so they are the sums of those of its two bytes.

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod arm;
mod kernels;
mod portable;
pub(crate) mod square;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Range;

use crate::Isa;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
use crate::IsaLevel;
use kernels::{Product, Scaling};

/// The bytes of the widest vector.
pub(crate) const VECTOR_BYTES: usize = 64;
/// The bits of the widest element.
pub(crate) const MAX_DEGREE: usize = 16;
const BYTE_VALUES: usize = 1 << u8::BITS;

/// A map of bytes, as the images of their eight bits.
type Images = [u8; 8];

/// The vectors of one instruction set. A value is the proof that the processor has it.
trait ByteLanes: Copy {
    const BYTES: usize;
    /// The vectors of each of four rows that the registers hold, at most four.
    const TILE: usize;
    /// The words of a stored map.
    const MAP_WORDS: usize;
    type Vector: Copy;
    /// A vector that is ready for any map.
    type Operand: Copy;
    type Map: Copy;

    /// The stored form of a map, which is linear in it.
    fn encode(images: Images, words: &mut [u64]);
    fn map(self, words: &[u64]) -> Self::Map;
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map;
    fn operand(self, x: Self::Vector) -> Self::Operand;
    fn apply(self, map: Self::Map, x: Self::Operand) -> Self::Vector;

    fn zero(self) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low and the high byte of each 16-bit lane, in its low byte.
    fn split_pairs(self, x: Self::Vector) -> [Self::Vector; 2];
    /// Each 16-bit lane times 256.
    fn raise(self, x: Self::Vector) -> Self::Vector;
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn store(self, bytes: &mut [u8], x: Self::Vector);

    /// Less than a vector, and then zeros.
    #[inline(always)]
    fn load_part(self, bytes: &[u8]) -> Self::Vector {
        let mut padded = [0; VECTOR_BYTES];
        padded[..bytes.len()].copy_from_slice(bytes);
        self.load(&padded)
    }

    #[inline(always)]
    fn store_part(self, bytes: &mut [u8], x: Self::Vector) {
        let mut padded = [0; VECTOR_BYTES];
        self.store(&mut padded, x);
        bytes.copy_from_slice(&padded[..bytes.len()]);
    }
}

/// The matrix for GFNI, which has the row of the highest bit of the image in its lowest byte.
fn matrix_of(images: Images) -> u64 {
    let row = |bit: usize| images.iter().rfold(0, |row, image| row << 1 | image >> bit & 1);
    u64::from_be_bytes(std::array::from_fn(row))
}

/// The images of all low halves of a byte, and then those of all high halves.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
fn encode_halves(images: Images, words: &mut [u64]) {
    let image = |i: usize| {
        let bits = (0..4).filter(|bit| i >> bit & 1 == 1);
        bits.fold(0, |sum, bit| sum ^ images[i / 16 * 4 + bit])
    };
    for (k, word) in words.iter_mut().enumerate() {
        *word = u64::from_le_bytes(std::array::from_fn(|i| image(8 * k + i)));
    }
}

/// Work that is compiled once for each instruction set.
trait Task {
    type Output;
    fn run<L: ByteLanes>(self, lanes: L) -> Self::Output;
}

/// A choice of kernels, which exists only if the processor can run them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteKernels(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Shuffles,
    #[cfg(target_arch = "x86_64")]
    Affine,
    #[cfg(target_arch = "x86_64")]
    WideAffine,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon,
}

impl ByteKernels {
    pub(crate) fn of(isa: Isa) -> Self {
        Self(match isa.level() {
            #[cfg(target_arch = "x86_64")]
            IsaLevel::Avx2 | IsaLevel::Avx512 if !is_x86_feature_detected!("gfni") => {
                Kind::Shuffles
            }
            #[cfg(target_arch = "x86_64")]
            IsaLevel::Avx2 => Kind::Affine,
            #[cfg(target_arch = "x86_64")]
            IsaLevel::Avx512 => Kind::WideAffine,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            IsaLevel::Neon => Kind::Neon,
            _ => Kind::Portable,
        })
    }

    /// All that this processor can run.
    #[cfg(test)]
    pub(crate) fn available() -> Vec<Self> {
        let all = Isa::available().into_iter().map(Self::of);
        #[cfg(target_arch = "x86_64")]
        let all = all.chain(Self::of(Isa::detect()).has_vectors().then_some(Self(Kind::Shuffles)));
        all.collect()
    }

    pub(crate) fn has_vectors(self) -> bool {
        self.0 != Kind::Portable
    }

    fn is_wide_affine(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return self.0 == Kind::WideAffine;
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    #[inline]
    fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Kind::Portable => task.run(portable::Words),
            // SAFETY: `of` saw the features.
            #[cfg(target_arch = "x86_64")]
            Kind::Shuffles => unsafe { x86::by_shuffles(task) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Affine => unsafe { x86::by_affine(task) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::WideAffine => unsafe { x86::by_wide_affine(task) },
            // SAFETY: as above.
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Kind::Neon => unsafe { arm::by_shuffles(task) },
        }
    }
}

/// The integers that may hold an element.
///
/// # Safety
///
/// The type has no padding, and any bytes are a value of it.
pub unsafe trait Unit: Copy + Default + Ord + Into<u64> + Send + Sync + 'static {
    /// The integer with these low bits.
    fn from_bits(bits: u16) -> Self;

    /// The low bits.
    #[inline(always)]
    fn bits(self) -> u16 {
        self.into() as u16
    }
}

macro_rules! units {
    ($($integer:ty)*) => {$(
        // SAFETY: it is a primitive integer.
        unsafe impl Unit for $integer {
            #[inline(always)]
            fn from_bits(bits: u16) -> Self {
                bits as Self
            }
        }
    )*};
}
units!(u8 u16 u64);

pub(crate) fn as_bytes<T: Unit>(units: &[T]) -> &[u8] {
    // SAFETY: it is the same memory, and a `Unit` has no padding.
    unsafe { std::slice::from_raw_parts(units.as_ptr().cast(), size_of_val(units)) }
}

pub(crate) fn as_bytes_mut<T: Unit>(units: &mut [T]) -> &mut [u8] {
    // SAFETY: it is the same memory, and any bytes are a `Unit`.
    unsafe { std::slice::from_raw_parts_mut(units.as_mut_ptr().cast(), size_of_val(units)) }
}

/// The maps of all constants of a ring of characteristic 2, with at most 2^16 elements.
#[derive(Debug)]
pub(crate) struct ByteMaps {
    kernels: ByteKernels,
    planes: usize,
    /// By the plane of the constant, its byte there, the plane of the image, and that of the operand.
    words: Vec<u64>,
}

struct Tabulation<'a> {
    degree: usize,
    product: &'a dyn Fn(u16, u16) -> u16,
}

impl Task for Tabulation<'_> {
    type Output = Vec<u64>;

    fn run<L: ByteLanes>(self, _: L) -> Vec<u64> {
        let planes = self.degree.div_ceil(8);
        let entry = planes * planes * L::MAP_WORDS;
        let mut words = vec![0; planes * BYTE_VALUES * entry];
        let mut single = vec![0; entry];
        for i in 0..self.degree {
            let mut images = [0; MAX_DEGREE];
            (0..self.degree).for_each(|j| images[j] = (self.product)(1 << i, 1 << j));
            for (k, map) in single.chunks_exact_mut(L::MAP_WORDS).enumerate() {
                let [to, from] = [k / planes, k % planes];
                L::encode(std::array::from_fn(|j| images[8 * from + j].to_le_bytes()[to]), map);
            }
            // The bytes whose top bit is this one follow those below it.
            let table = &mut words[i / 8 * BYTE_VALUES * entry..];
            let (lower, higher) = table.split_at_mut(entry << (i % 8));
            for ((sum, x), y) in higher.iter_mut().zip(lower).zip(single.iter().cycle()) {
                *sum = *x ^ y;
            }
        }
        words
    }
}

impl ByteMaps {
    /// For elements of `1 <= degree <= 16` bits, with this `product`.
    pub(crate) fn new(
        kernels: ByteKernels,
        degree: usize,
        product: &dyn Fn(u16, u16) -> u16,
    ) -> Self {
        let words = kernels.run(Tabulation { degree, product });
        Self { kernels, planes: degree.div_ceil(8), words }
    }

    pub(crate) fn planes(&self) -> usize {
        self.planes
    }

    /// `target += terms * factor`, as far as both reach.
    #[inline]
    pub(crate) fn add_scaled<T: Unit>(&self, target: &mut [T], terms: &[T], factor: u16) {
        let len = target.len().min(terms.len());
        self.scaling(as_bytes_mut(&mut target[..len]), Some(as_bytes(&terms[..len])), factor);
    }

    /// `target *= factor`.
    #[inline]
    pub(crate) fn scale<T: Unit>(&self, target: &mut [T], factor: u16) {
        self.scaling(as_bytes_mut(target), None, factor);
    }

    /// The spare bytes of a wide unit are zero, and so are their images.
    fn scaling(&self, target: &mut [u8], terms: Option<&[u8]>, factor: u16) {
        let table = &self.words[..];
        match self.planes {
            1 => self.kernels.run(Scaling::<1> { table, target, terms, factor }),
            _ => self.kernels.run(Scaling::<2> { table, target, terms, factor }),
        }
    }

    /// The `columns` of a matrix product, whose number is a multiple of [`VECTOR_BYTES`]. Each row of
    /// `out` and of `right` is given as its planes, and each entry of `left` as its bytes, the low first.
    pub(crate) fn mul_planes(
        &self,
        out: &mut [&mut [u8]],
        left: &[u8],
        right: &[&[u8]],
        columns: Range<usize>,
    ) {
        let table = &self.words[..];
        match self.planes {
            1 => self.kernels.run(Product::<1> { table, out, left, right, columns }),
            _ => self.kernels.run(Product::<2> { table, out, left, right, columns }),
        }
    }
}
