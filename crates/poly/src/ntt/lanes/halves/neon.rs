//! Four lanes of 32 bits on AArch64.

use std::arch::aarch64::*;

use super::{HalfLanes, Zip};
use crate::ntt::lanes::doubles::DoubleLanes;
use crate::ntt::lanes::neon::{Neon, neon};

type V = uint32x4_t;

impl HalfLanes for Neon {
    const WORDS: usize = 2;
    type Vector = V;

    #[inline(always)]
    fn run_halves<R>(self, work: impl FnOnce() -> R) -> R {
        self.run(work)
    }

    #[inline(always)]
    fn load_words(self, source: &[u64]) -> V {
        neon!(vreinterpretq_u32_f64(self.load(source)))
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64], x: V) {
        self.store(target, neon!(vreinterpretq_f64_u32(x)));
    }

    #[inline(always)]
    fn splat_word(self, word: u64) -> V {
        neon!(vreinterpretq_u32_u64(vdupq_n_u64(word)))
    }

    #[inline(always)]
    fn repeat_halves(self, source: &[u32], count: usize) -> V {
        match count {
            1 => neon!(vdupq_n_u32(source[0])),
            2 => self.splat_word(bytemuck::cast([source[0], source[1]])),
            // SAFETY: the slice has four halves, and `self` proves the instruction.
            _ => unsafe { vld1q_u32(source[..4].as_ptr()) },
        }
    }

    #[inline(always)]
    fn narrow(self, source: &[u64]) -> V {
        neon!(vuzp1q_u32(self.load_words(source), self.load_words(&source[2..])))
    }

    #[inline(always)]
    fn widen(self, target: &mut [u64], x: V) {
        self.store_words(target, neon!(vreinterpretq_u32_u64(vmovl_u32(vget_low_u32(x)))));
        self.store_words(&mut target[2..], neon!(vreinterpretq_u32_u64(vmovl_high_u32(x))));
    }

    #[inline(always)]
    fn zip_halves(self, x: V, y: V, _: Zip) -> [V; 2] {
        neon!([vzip1q_u32(x, y), vzip2q_u32(x, y)])
    }

    #[inline(always)]
    fn unzip_halves(self, x: V, y: V, _: Zip) -> [V; 2] {
        neon!([vuzp1q_u32(x, y), vuzp2q_u32(x, y)])
    }

    #[inline(always)]
    fn wrapping_add(self, x: V, y: V) -> V {
        neon!(vaddq_u32(x, y))
    }

    #[inline(always)]
    fn wrapping_sub(self, x: V, y: V) -> V {
        neon!(vsubq_u32(x, y))
    }

    #[inline(always)]
    fn wrapping_mul(self, x: V, y: V) -> V {
        neon!(vmulq_u32(x, y))
    }

    #[inline(always)]
    fn min(self, x: V, y: V) -> V {
        neon!(vminq_u32(x, y))
    }

    #[inline(always)]
    fn wide_mul(self, x: V, y: V) -> V {
        let x = neon!(vmovn_u64(vreinterpretq_u64_u32(x)));
        let y = neon!(vmovn_u64(vreinterpretq_u64_u32(y)));
        neon!(vreinterpretq_u32_u64(vmull_u32(x, y)))
    }

    #[inline(always)]
    fn wide_add(self, x: V, y: V) -> V {
        neon!(vreinterpretq_u32_u64(vaddq_u64(vreinterpretq_u64_u32(x), vreinterpretq_u64_u32(y))))
    }

    #[inline(always)]
    fn odd(self, x: V) -> V {
        self.highs(x, x)
    }

    #[inline(always)]
    fn highs(self, even: V, odd: V) -> V {
        neon!(vtrn2q_u32(even, odd))
    }
}
