//! Two lanes of doubles on AArch64. They hold exact integers of magnitude below `8p`, and every step
//! rounds as its twin in `avx2` does, so the ranges are the same.

use std::arch::aarch64::*;

use ff_core::{Isa, IsaLevel};

use super::{Encoding, Lanes, Splats, Zip};

/// The proof that the CPU has NEON, with the bytes of a word in little-endian order.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Neon(Isa);

/// Calls intrinsics that touch no memory, in a method of `Neon`.
macro_rules! neon {
    ($body:expr) => {
        // SAFETY: a `Neon` exists only if the CPU has the instructions.
        unsafe { $body }
    };
}
pub(super) use neon;

type V = float64x2_t;

/// Doubles within 2^51 of this are the integers.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The bits of the low part of a split word.
const LIMB_BITS: i32 = 48;

impl Neon {
    pub(in crate::ntt) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Neon).then_some(Self(isa))
    }

    /// `x * y` rounded to an integer, for a product of magnitude below 2^51.
    #[inline(always)]
    fn rounded_product(self, x: V, y: V) -> V {
        let rounder = self.splat(ROUNDER.to_bits());
        neon!(vsubq_f64(vfmaq_f64(rounder, x, y), rounder))
    }

    /// `x * y - quotient * p` exactly, where `high` is `x * y` rounded.
    #[inline(always)]
    fn remainder(self, x: V, y: V, high: V, quotient: V, k: &Splats<V>) -> V {
        neon!(vsubq_f64(vfmsq_f64(high, quotient, k.p), vfmsq_f64(high, x, y)))
    }
}

impl Lanes for Neon {
    const LANES: usize = 2;
    const MAX_TERMS: usize = 8;
    const ENCODING: Encoding = Encoding::Float;
    type Vector = V;
    type Sum = V;

    #[inline(always)]
    fn isa(self) -> Isa {
        self.0
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> V {
        // SAFETY: the slice has two words, and `self` proves the instruction.
        unsafe { vld1q_f64(source[..2].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: V) {
        // SAFETY: the slice has two words, and `self` proves the instruction.
        unsafe { vst1q_f64(target[..2].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> V {
        if count == 1 {
            neon!(vreinterpretq_f64_u64(vdupq_n_u64(source[0])))
        } else {
            self.load(source)
        }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V, _: Zip) -> [V; 2] {
        neon!([vzip1q_f64(x, y), vzip2q_f64(x, y)])
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V, which: Zip) -> [V; 2] {
        self.zip(x, y, which)
    }

    #[inline(always)]
    fn encode(self, words: V) -> V {
        neon!(vcvtq_f64_u64(vreinterpretq_u64_f64(words)))
    }

    #[inline(always)]
    fn split(self, words: V) -> [V; 2] {
        let words = neon!(vreinterpretq_u64_f64(words));
        let low = neon!(vandq_u64(words, vdupq_n_u64((1 << LIMB_BITS) - 1)));
        neon!([vreinterpretq_f64_u64(low), vreinterpretq_f64_u64(vshrq_n_u64::<LIMB_BITS>(words))])
    }

    #[inline(always)]
    fn decode(self, x: V, k: &Splats<V>) -> V {
        let least = neon!(vbslq_f64(vcltzq_f64(x), vaddq_f64(x, k.p), x));
        neon!(vreinterpretq_f64_u64(vcvtq_u64_f64(least)))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        neon!(vaddq_f64(x, y))
    }

    #[inline(always)]
    fn sub(self, x: V, y: V, _: V) -> V {
        neon!(vsubq_f64(x, y))
    }

    #[inline(always)]
    fn mul(self, x: V, w: [V; 2], k: &Splats<V>) -> V {
        self.remainder(x, w[0], neon!(vmulq_f64(x, w[0])), self.rounded_product(x, w[1]), k)
    }

    #[inline(always)]
    fn reduce(self, x: V, k: &Splats<V>) -> V {
        neon!(vfmsq_f64(x, self.rounded_product(x, k.one_quotient), k.p))
    }

    #[inline(always)]
    fn settle(self, x: V, k: &Splats<V>) -> V {
        self.reduce(x, k)
    }

    #[inline(always)]
    fn empty_sum(self) -> V {
        self.splat(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: V, x: V, y: V, k: &Splats<V>) -> V {
        self.add(sum, self.product(x, y, k))
    }

    #[inline(always)]
    fn finish(self, sum: V, k: &Splats<V>) -> V {
        self.reduce(sum, k)
    }

    #[inline(always)]
    fn product(self, x: V, y: V, k: &Splats<V>) -> V {
        let high = neon!(vmulq_f64(x, y));
        self.remainder(x, y, high, self.rounded_product(high, k.one_quotient), k)
    }
}
