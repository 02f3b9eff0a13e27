//! Vectors of residues modulo a transform prime `p < 2^48`, one kind for each instruction set.
//!
//! Residues are reduced lazily. The ranges stated here and in `passes` are those of the integer
//! kinds, whose values must stay below `16p`. The kinds in `doubles` are signed, and their values
//! are at most half as large. The kinds in `halves` serve primes below 2^31, and have ranges of their own.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) mod doubles;
pub(super) mod halves;
#[cfg(target_arch = "x86_64")]
pub(super) mod ifma;
#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
pub(super) mod portable;
pub(super) mod tree;

use super::prime::{Constants, Encoding};

/// The words of the widest vector.
pub(super) const VECTOR: usize = 8;
/// The residues of the widest vector, in any encoding.
pub(super) const MOST_RESIDUES: usize = 2 * VECTOR;

/// The constants of a prime, in every lane.
pub(super) struct Splats<V> {
    pub p: V,
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub minus_p: V,
    /// `2p`, `4p` and `8p`.
    pub offsets: [V; 3],
    pub inverse: V,
    pub one_quotient: V,
    pub radix: [V; 2],
}

/// The levels that one loop takes, on a block that is in cache. Fusing levels saves loads and stores, but
/// each product waits for the level before, and waiting products fill the processor's queue while its
/// units idle. Each kind of lanes has the choice that was fastest on Zen 5.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fusion {
    /// Two levels, or all those within a pair of vectors.
    Full,
    /// Two levels, but one within a pair of vectors.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    Outer,
    None,
}

/// Which interleaving of a pair of vectors is meant, on the way down.
#[derive(Clone, Copy)]
pub(super) enum Zip {
    First,
    Later,
}

pub(super) trait Lanes: Copy + Send + Sync + 'static {
    /// The words of a vector.
    const LANES: usize;
    /// The most products that a `Sum` holds.
    const MAX_TERMS: usize;
    const ENCODING: Encoding;
    const FUSION: Fusion = Fusion::Full;
    const RESIDUES: usize = Self::LANES * Self::ENCODING.residues_in_a_word();
    type Vector: Copy;
    type Sum: Copy;

    /// Runs `work` compiled for these instructions, and for no others: each pass is long.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;
    fn load(self, source: &[u64]) -> Self::Vector;
    fn store(self, target: &mut [u64], x: Self::Vector);
    /// The first `count` words of `source` in the lanes where `zip` has put that many blocks, for a
    /// power of two `count <= LANES`.
    fn repeat(self, source: &[u64], count: usize) -> Self::Vector;
    /// From blocks that lie in the same lanes of `x` and of `y`, their first and their second halves.
    /// Blocks of two residues come out in their order.
    fn zip(self, x: Self::Vector, y: Self::Vector, which: Zip) -> [Self::Vector; 2];
    fn unzip(self, x: Self::Vector, y: Self::Vector, which: Zip) -> [Self::Vector; 2];

    /// The residue of integers below 2^52.
    fn encode(self, words: Self::Vector) -> Self::Vector;
    /// The low 48 bits and the high 16 bits of integers.
    fn split(self, words: Self::Vector) -> [Self::Vector; 2];
    /// The integer in `[0, p)` for a result of `mul`.
    fn decode(self, x: Self::Vector, k: &Splats<Self::Vector>) -> Self::Vector;

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `x - y`, where `offset` is a multiple of `p` that is at least `y`.
    fn sub(self, x: Self::Vector, y: Self::Vector, offset: Self::Vector) -> Self::Vector;
    /// The product with a twiddle, below `2p`.
    fn mul(self, x: Self::Vector, w: [Self::Vector; 2], k: &Splats<Self::Vector>) -> Self::Vector;
    /// The same residue, below `2p`.
    fn reduce(self, x: Self::Vector, k: &Splats<Self::Vector>) -> Self::Vector;

    /// `x + t` and `x - t` for a result `t` of `mul`: each is at most `2p` above the bound of `x`.
    #[inline(always)]
    fn sum_and_difference(
        self,
        x: Self::Vector,
        t: Self::Vector,
        k: &Splats<Self::Vector>,
    ) -> [Self::Vector; 2] {
        [self.add(x, t), self.sub(x, t, k.offsets[0])]
    }

    /// As `sub`, where only `mul` sees the result.
    #[inline(always)]
    fn sub_before_mul(
        self,
        x: Self::Vector,
        y: Self::Vector,
        offset: Self::Vector,
    ) -> Self::Vector {
        self.sub(x, y, offset)
    }

    /// Readies an output of the forward transform, below `14p`, to be a factor.
    #[inline(always)]
    fn settle(self, x: Self::Vector, _: &Splats<Self::Vector>) -> Self::Vector {
        x
    }

    fn empty_sum(self) -> Self::Sum;
    fn mul_add(
        self,
        sum: Self::Sum,
        x: Self::Vector,
        y: Self::Vector,
        k: &Splats<Self::Vector>,
    ) -> Self::Sum;
    /// The sum over the radix of the encoding, below `2p`.
    fn finish(self, sum: Self::Sum, k: &Splats<Self::Vector>) -> Self::Vector;

    /// As a sum of one product.
    #[inline(always)]
    fn product(self, x: Self::Vector, y: Self::Vector, k: &Splats<Self::Vector>) -> Self::Vector {
        self.finish(self.mul_add(self.empty_sum(), x, y, k), k)
    }

    /// One vector from as many words as it has [residues](Self::RESIDUES).
    #[inline(always)]
    fn load_coefficients(self, source: &[u64]) -> Self::Vector {
        self.load(source)
    }

    #[inline(always)]
    fn store_coefficients(self, target: &mut [u64], x: Self::Vector) {
        self.store(target, x);
    }

    /// As `repeat`, from residue `first` of a plane of twiddles on.
    #[inline(always)]
    fn repeat_from(self, plane: &[u64], first: usize, count: usize) -> Self::Vector {
        self.repeat(&plane[first..], count)
    }

    /// Twiddle `j` of a table, in every lane.
    #[inline(always)]
    fn twiddle(self, planes: [&[u64]; 2], j: usize) -> [Self::Vector; 2] {
        [self.repeat_from(planes[0], j, 1), self.repeat_from(planes[1], j, 1)]
    }

    #[inline(always)]
    fn splat(self, bits: u64) -> Self::Vector {
        self.repeat(&[bits], 1)
    }

    #[inline(always)]
    fn splat_twiddle(self, w: [u64; 2]) -> [Self::Vector; 2] {
        [self.splat(w[0]), self.splat(w[1])]
    }

    #[inline(always)]
    fn splats(self, constants: &Constants) -> Splats<Self::Vector> {
        let p = constants.p;
        Splats {
            p: self.splat(p),
            minus_p: self.splat(p.wrapping_neg()),
            offsets: [self.splat(p << 1), self.splat(p << 2), self.splat(p << 3)],
            inverse: self.splat(constants.inverse),
            one_quotient: self.splat(constants.one[1]),
            radix: self.splat_twiddle(constants.radix),
        }
    }
}
