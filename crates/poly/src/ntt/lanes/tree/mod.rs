//! The lanes of the [remainder tree](crate::ntt::tree), for every odd prime of one word.
//!
//! A [`Shape`] moves data, and a [`Butterfly`] computes on it. Each kind of butterfly has two ranges of
//! its own, one for the way down the tree and one for the way up.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(in crate::ntt) mod floats;
pub(in crate::ntt) mod lazy;
pub(in crate::ntt) mod montgomery;
#[cfg(target_arch = "x86_64")]
mod x86;

use bytemuck::Pod;
use ff_core::raw::WordModulus;

use super::halves::HalfLanes;
use super::portable::Portable;
use super::{Encoding, Zip};
use montgomery::WordLanes;

/// `u32` or `u64`.
pub(in crate::ntt) trait Word: Pod + Ord + Into<u64> + Send + Sync {
    fn truncated(word: u64) -> Self;
}

impl Word for u32 {
    #[inline(always)]
    fn truncated(word: u64) -> Self {
        word as Self
    }
}

impl Word for u64 {
    #[inline(always)]
    fn truncated(word: u64) -> Self {
        word
    }
}

/// The vectors of one instruction set. The methods that [`Lanes`](super::Lanes) has too mean the same.
///
/// # Safety
///
/// A vector is [`LANES`](Self::LANES) words with no padding, and any bits are one.
pub(in crate::ntt) unsafe trait Shape: Copy + Send + Sync + 'static {
    type Word: Word;
    type Vector: Copy;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<Self::Word>();
    /// The pairs of vectors that go through the last levels side by side, at most eight.
    const PAIRS: usize = 4;
    /// Whether a later zip keeps within each side of a vector, as on AVX2.
    const HAS_SIDES: bool = size_of::<Self::Vector>() == 32;

    fn run<R>(self, work: impl FnOnce() -> R) -> R;
    fn repeat(self, source: &[Self::Word], count: usize) -> Self::Vector;
    fn zip(self, pair: [Self::Vector; 2], which: Zip) -> [Self::Vector; 2];
    fn unzip(self, pair: [Self::Vector; 2], which: Zip) -> [Self::Vector; 2];

    #[inline(always)]
    fn load(self, source: &[Self::Word]) -> Self::Vector {
        // SAFETY: the slice has the words of a vector.
        unsafe { source[..Self::LANES].as_ptr().cast::<Self::Vector>().read_unaligned() }
    }

    #[inline(always)]
    fn store(self, target: &mut [Self::Word], x: Self::Vector) {
        // SAFETY: the slice has the words of a vector.
        unsafe { target[..Self::LANES].as_mut_ptr().cast::<Self::Vector>().write_unaligned(x) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.repeat(&[Self::Word::truncated(word)], 1)
    }

    /// The lanes of two vectors in turn.
    #[inline(always)]
    fn interleave(self, pair: [Self::Vector; 2]) -> [Self::Vector; 2] {
        let pair = self.zip(pair, Zip::Later);
        if Self::HAS_SIDES { self.zip(pair, Zip::First) } else { pair }
    }

    /// The even and the odd lanes of two vectors.
    #[inline(always)]
    fn deinterleave(self, pair: [Self::Vector; 2]) -> [Self::Vector; 2] {
        self.unzip(if Self::HAS_SIDES { self.unzip(pair, Zip::First) } else { pair }, Zip::Later)
    }
}

pub(in crate::ntt) type Vector<B> = <<B as Butterfly>::Shape as Shape>::Vector;
/// A factor with its quotient, or two residues.
pub(in crate::ntt) type Pair<B> = [Vector<B>; 2];

/// The arithmetic modulo one prime.
pub(in crate::ntt) trait Butterfly: Copy + Send + Sync + 'static {
    type Shape: Shape;
    /// A [`product`](Self::product) divides by two to this power.
    const RADIX_BITS: u32;

    fn shape(self) -> Self::Shape;
    /// The two words that multiply by the residue `w`.
    fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2];

    /// From least residues to the upward range, and back.
    #[inline(always)]
    fn lift(self, x: Vector<Self>) -> Vector<Self> {
        x
    }
    fn lower(self, x: Vector<Self>) -> Vector<Self>;

    /// From least residues to the downward range, and back.
    #[inline(always)]
    fn enter(self, x: Vector<Self>) -> Vector<Self> {
        self.lift(x)
    }
    fn leave(self, x: Vector<Self>) -> Vector<Self>;

    /// `x + wy` and `x - wy`, on the way down. Here `y` may also be in the upward range.
    fn spread(self, pair: Pair<Self>, w: Pair<Self>) -> Pair<Self>;
    /// The same, for results of `spread`.
    #[inline(always)]
    fn spread_again(self, pair: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        self.spread(pair, w)
    }

    /// `x + y`, `x - y` as a factor of `mul`, and `xw`, on the way up.
    fn add(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self>;
    fn sub_before_mul(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self>;
    fn mul(self, x: Vector<Self>, w: Pair<Self>) -> Vector<Self>;
    /// The product of lifted least residues over the radix, in the upward range.
    fn product(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self>;

    /// `x + y` and `(x - y) w`.
    #[inline(always)]
    fn gather(self, [x, y]: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        [self.add(x, y), self.mul(self.sub_before_mul(x, y), w)]
    }
}

/// Lanes of 32 bits.
#[derive(Clone, Copy)]
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]
pub(in crate::ntt) struct Narrow<H>(pub H);

// SAFETY: the vectors of `HalfLanes` are registers, or arrays, of 32-bit integers.
unsafe impl<H: HalfLanes> Shape for Narrow<H> {
    type Word = u32;
    type Vector = H::Vector;
    const PAIRS: usize = if H::WORDS == super::VECTOR { 8 } else { 4 };

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.run_halves(work)
    }

    #[inline(always)]
    fn repeat(self, source: &[u32], count: usize) -> H::Vector {
        self.0.repeat_halves(source, count)
    }

    #[inline(always)]
    fn zip(self, [x, y]: [H::Vector; 2], which: Zip) -> [H::Vector; 2] {
        self.0.zip_halves(x, y, which)
    }

    #[inline(always)]
    fn unzip(self, [x, y]: [H::Vector; 2], which: Zip) -> [H::Vector; 2] {
        self.0.unzip_halves(x, y, which)
    }
}

/// The lanes of 64 bits that the products use.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Wide<L>(pub L);

// SAFETY: the vectors of `Lanes` are registers of 64-bit integers or doubles, or single words.
unsafe impl<L: super::Lanes> Shape for Wide<L> {
    type Word = u64;
    type Vector = L::Vector;
    const PAIRS: usize = if L::LANES == 1 { 1 } else { 4 };

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        const { assert!(!matches!(L::ENCODING, Encoding::Halves)) };
        self.0.run(work)
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> L::Vector {
        self.0.repeat(source, count)
    }

    #[inline(always)]
    fn zip(self, [x, y]: [L::Vector; 2], which: Zip) -> [L::Vector; 2] {
        self.0.zip(x, y, which)
    }

    #[inline(always)]
    fn unzip(self, [x, y]: [L::Vector; 2], which: Zip) -> [L::Vector; 2] {
        self.0.unzip(x, y, which)
    }
}

impl WordLanes for Wide<Portable> {
    const HAS_LOW_PRODUCT: bool = true;

    #[inline(always)]
    fn wrapping_add(self, x: u64, y: u64) -> u64 {
        x.wrapping_add(y)
    }

    #[inline(always)]
    fn wrapping_sub(self, x: u64, y: u64) -> u64 {
        x.wrapping_sub(y)
    }

    #[inline(always)]
    fn add_if_less(self, x: u64, term: u64, [a, b]: [u64; 2]) -> u64 {
        std::hint::select_unpredictable(a < b, x.wrapping_add(term), x)
    }

    #[inline(always)]
    fn below(self, x: u64, m: u64) -> u64 {
        x.min(x.wrapping_sub(m))
    }

    #[inline(always)]
    fn halves(self, x: u64) -> [u64; 2] {
        [x << 32 >> 32, x >> 32]
    }

    #[inline(always)]
    fn raised(self, x: u64) -> u64 {
        x << 32
    }

    #[inline(always)]
    fn half_product(self, x: u64, y: u64) -> u64 {
        self.halves(x)[0] * self.halves(y)[0]
    }

    #[inline(always)]
    fn low_product(self, x: u64, y: u64) -> u64 {
        x.wrapping_mul(y)
    }

    #[inline(always)]
    fn whole_product(self, x: u64, y: u64) -> [u64; 2] {
        let product = u128::from(x) * u128::from(y);
        [product as u64, (product >> u64::BITS) as u64]
    }
}
