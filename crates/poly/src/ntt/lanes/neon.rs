//! Two lanes of doubles on AArch64.

use std::arch::aarch64::*;

use ff_core::{Isa, IsaLevel};

use super::doubles::DoubleLanes;
use super::{Fusion, Zip};

/// The proof that the CPU has NEON, with the bytes of a word in little-endian order.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Neon(());

/// Calls intrinsics that touch no memory, in a method of `Neon`.
macro_rules! neon {
    ($body:expr) => {
        // SAFETY: a `Neon` exists only if the CPU has the instructions.
        unsafe { $body }
    };
}
pub(super) use neon;

type V = float64x2_t;

/// The bits of the low part of a split word.
const LIMB_BITS: i32 = 48;

impl Neon {
    pub(in crate::ntt) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Neon).then_some(Self(()))
    }
}

impl DoubleLanes for Neon {
    const LANES: usize = 2;
    const FUSION: Fusion = Fusion::Full;
    type Vector = V;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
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
    fn split(self, words: V) -> [V; 2] {
        let words = neon!(vreinterpretq_u64_f64(words));
        let low = neon!(vandq_u64(words, vdupq_n_u64((1 << LIMB_BITS) - 1)));
        neon!([vreinterpretq_f64_u64(low), vreinterpretq_f64_u64(vshrq_n_u64::<LIMB_BITS>(words))])
    }

    #[inline(always)]
    fn to_doubles(self, words: V) -> V {
        neon!(vcvtq_f64_u64(vreinterpretq_u64_f64(words)))
    }

    #[inline(always)]
    fn to_words(self, x: V) -> V {
        neon!(vreinterpretq_f64_u64(vcvtq_u64_f64(x)))
    }

    #[inline(always)]
    fn add_if_negative(self, x: V, y: V) -> V {
        neon!(vbslq_f64(vcltzq_f64(x), vaddq_f64(x, y), x))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        neon!(vaddq_f64(x, y))
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        neon!(vsubq_f64(x, y))
    }

    #[inline(always)]
    fn mul(self, x: V, y: V) -> V {
        neon!(vmulq_f64(x, y))
    }

    #[inline(always)]
    fn add_product(self, sum: V, x: V, y: V) -> V {
        neon!(vfmaq_f64(sum, x, y))
    }

    #[inline(always)]
    fn sub_product(self, sum: V, x: V, y: V) -> V {
        neon!(vfmsq_f64(sum, x, y))
    }

    #[inline(always)]
    fn product_less(self, x: V, y: V, term: V) -> V {
        neon!(vfmaq_f64(vnegq_f64(term), x, y))
    }
}
