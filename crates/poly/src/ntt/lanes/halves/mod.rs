//! Two residues to a word, for a prime below 2^31.
//!
//! A vector then has twice the lanes, and a transform moves half the memory. A lane has room for only
//! one sum, so values are below `2p` within a forward transform, and least residues elsewhere. A product with a
//! twiddle is Shoup's, and a pointwise product is Montgomery's with the radix 2^32. The processors
//! multiply only the even lanes to their full width, so both kinds of product take the even and the odd lanes in turn.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;

use bytemuck::cast_slice;

use super::{Encoding, Fusion, Lanes, Splats, Zip};

/// The instructions on lanes of 32 bits, of a type that proves them present.
pub(in crate::ntt) trait HalfLanes: Copy + Send + Sync + 'static {
    const WORDS: usize;
    type Vector: Copy;

    fn run_halves<R>(self, work: impl FnOnce() -> R) -> R;
    fn load_words(self, source: &[u64]) -> Self::Vector;
    fn store_words(self, target: &mut [u64], x: Self::Vector);
    fn splat_word(self, word: u64) -> Self::Vector;
    /// As [`Lanes::repeat`], for halves.
    fn repeat_halves(self, source: &[u32], count: usize) -> Self::Vector;
    /// One lane from each of the first words.
    fn narrow(self, source: &[u64]) -> Self::Vector;
    /// One word from each lane.
    fn widen(self, target: &mut [u64], x: Self::Vector);
    fn zip_halves(self, x: Self::Vector, y: Self::Vector, which: Zip) -> [Self::Vector; 2];
    fn unzip_halves(self, x: Self::Vector, y: Self::Vector, which: Zip) -> [Self::Vector; 2];

    fn wrapping_add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn wrapping_sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn wrapping_mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn min(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// The products of the low halves, as words.
    fn wide_mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn wide_add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Words whose low halves are the high halves of `x`.
    fn odd(self, x: Self::Vector) -> Self::Vector;
    /// The high halves of `even` in the even lanes, and those of `odd` in the odd lanes.
    fn highs(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;

    /// The products of the even and of the odd lanes, as words.
    #[inline(always)]
    fn wide_products(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2] {
        [self.wide_mul(x, y), self.wide_mul(self.odd(x), self.odd(y))]
    }

    /// The product with a twiddle, below `2p`.
    #[inline(always)]
    fn shoup_product(self, x: Self::Vector, w: [Self::Vector; 2], p: Self::Vector) -> Self::Vector {
        let [even, odd] = self.wide_products(x, w[1]);
        self.wrapping_sub(self.wrapping_mul(x, w[0]), self.wrapping_mul(self.highs(even, odd), p))
    }

    /// Words below `2^32 p` over 2^32, above `-p` and below `p`.
    #[inline(always)]
    fn montgomery_quotients(
        self,
        [even, odd]: [Self::Vector; 2],
        p: Self::Vector,
        inverse: Self::Vector,
    ) -> Self::Vector {
        // The multiples of p that agree with the low halves.
        let even_multiple = self.wide_mul(self.wide_mul(even, inverse), p);
        let odd_multiple = self.wide_mul(self.wide_mul(odd, inverse), p);
        self.highs(self.wrapping_sub(even, even_multiple), self.wrapping_sub(odd, odd_multiple))
    }
}

#[derive(Clone, Copy)]
pub(in crate::ntt) struct Halves<H> {
    pub halves: H,
    pub p: u32,
}

impl<H: HalfLanes> Halves<H> {
    #[inline(always)]
    fn prime(self) -> H::Vector {
        self.halves.repeat_halves(&[self.p], 1)
    }

    /// The least residue of `x < 2p`.
    #[inline(always)]
    fn lowered(self, x: H::Vector, p: H::Vector) -> H::Vector {
        self.halves.min(x, self.halves.wrapping_sub(x, p))
    }

    /// The least residue of `-p <= x < p`.
    #[inline(always)]
    fn raised(self, x: H::Vector, p: H::Vector) -> H::Vector {
        self.halves.min(x, self.halves.wrapping_add(x, p))
    }
}

impl<H: HalfLanes> Lanes for Halves<H> {
    const LANES: usize = H::WORDS;
    const MAX_TERMS: usize = 2048;
    const ENCODING: Encoding = Encoding::Halves;
    const FUSION: Fusion = if H::WORDS > 1 { Fusion::None } else { Fusion::Full };
    type Vector = H::Vector;
    /// Words below `2^32 p`, for the even and for the odd lanes.
    type Sum = [H::Vector; 2];

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.halves.run_halves(work)
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> H::Vector {
        self.halves.load_words(source)
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: H::Vector) {
        self.halves.store_words(target, x);
    }

    #[inline(always)]
    fn load_coefficients(self, source: &[u64]) -> H::Vector {
        self.halves.narrow(source)
    }

    #[inline(always)]
    fn store_coefficients(self, target: &mut [u64], x: H::Vector) {
        self.halves.widen(target, x);
    }

    #[inline(always)]
    fn splat(self, bits: u64) -> H::Vector {
        self.halves.splat_word(bits)
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> H::Vector {
        self.repeat_from(source, 0, count)
    }

    #[inline(always)]
    fn repeat_from(self, plane: &[u64], first: usize, count: usize) -> H::Vector {
        self.halves.repeat_halves(&cast_slice(plane)[first..], count)
    }

    #[inline(always)]
    fn zip(self, x: H::Vector, y: H::Vector, which: Zip) -> [H::Vector; 2] {
        self.halves.zip_halves(x, y, which)
    }

    #[inline(always)]
    fn unzip(self, x: H::Vector, y: H::Vector, which: Zip) -> [H::Vector; 2] {
        self.halves.unzip_halves(x, y, which)
    }

    #[inline(always)]
    fn encode(self, residues: H::Vector) -> H::Vector {
        residues
    }

    #[inline(always)]
    fn split(self, residues: H::Vector) -> [H::Vector; 2] {
        [residues, self.splat(0)]
    }

    #[inline(always)]
    fn decode(self, x: H::Vector, _: &Splats<H::Vector>) -> H::Vector {
        x
    }

    #[inline(always)]
    fn add(self, x: H::Vector, y: H::Vector) -> H::Vector {
        self.lowered(self.halves.wrapping_add(x, y), self.prime())
    }

    #[inline(always)]
    fn sub(self, x: H::Vector, y: H::Vector, _: H::Vector) -> H::Vector {
        self.raised(self.halves.wrapping_sub(x, y), self.prime())
    }

    #[inline(always)]
    fn mul(self, x: H::Vector, w: [H::Vector; 2], _: &Splats<H::Vector>) -> H::Vector {
        self.lowered(self.halves.shoup_product(x, w, self.prime()), self.prime())
    }

    #[inline(always)]
    fn reduce(self, x: H::Vector, _: &Splats<H::Vector>) -> H::Vector {
        x
    }

    /// The reduction of `x` does not wait for the product, as those of the results would.
    #[inline(always)]
    fn sum_and_difference(
        self,
        x: H::Vector,
        t: H::Vector,
        _: &Splats<H::Vector>,
    ) -> [H::Vector; 2] {
        let h = self.halves;
        let x = self.lowered(x, self.prime());
        [h.wrapping_add(x, t), h.wrapping_sub(h.wrapping_add(x, self.prime()), t)]
    }

    #[inline(always)]
    fn sub_before_mul(self, x: H::Vector, y: H::Vector, _: H::Vector) -> H::Vector {
        self.halves.wrapping_sub(self.halves.wrapping_add(x, self.prime()), y)
    }

    #[inline(always)]
    fn settle(self, x: H::Vector, _: &Splats<H::Vector>) -> H::Vector {
        self.lowered(x, self.prime())
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn mul_add(
        self,
        sum: Self::Sum,
        x: H::Vector,
        y: H::Vector,
        _: &Splats<H::Vector>,
    ) -> Self::Sum {
        let [even, odd] = self.halves.wide_products(x, y);
        let high_p = self.halves.highs(self.splat(0), self.prime());
        [
            self.lowered(self.halves.wide_add(sum[0], even), high_p),
            self.lowered(self.halves.wide_add(sum[1], odd), high_p),
        ]
    }

    #[inline(always)]
    fn finish(self, sum: Self::Sum, k: &Splats<H::Vector>) -> H::Vector {
        self.raised(self.halves.montgomery_quotients(sum, self.prime(), k.inverse), self.prime())
    }

    #[inline(always)]
    fn product(self, x: H::Vector, y: H::Vector, k: &Splats<H::Vector>) -> H::Vector {
        self.finish(self.halves.wide_products(x, y), k)
    }
}
