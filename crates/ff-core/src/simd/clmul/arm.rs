//! Carry-less products on AArch64: PMULL on one pair of words.
//!
//! PMULL belongs to the cryptographic extension, which Rust calls `aes`. A few processors have NEON
//! without it, and they keep the portable products.

use std::arch::aarch64::*;

use super::Lanes;
use super::portable::pair_at;
use crate::{Isa, IsaLevel};

/// Calls what needs the instructions of `self`, and touches no memory.
macro_rules! proven {
    ($body:expr) => {
        // SAFETY: a `Pmull` exists only if the CPU has the instructions.
        unsafe { $body }
    };
}

/// The proof of NEON and PMULL, with the bytes of a word in little-endian order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pmull(());

impl Pmull {
    #[inline]
    pub(crate) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Neon && std::arch::is_aarch64_feature_detected!("aes"))
            .then_some(Self(()))
    }
}

type V = uint64x2_t;

// SAFETY: the vector is 2 words of plain data.
unsafe impl Lanes for Pmull {
    const WORDS: usize = 2;
    type Vector = V;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "neon,aes")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        proven!(compiled(work))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> V {
        proven!(vdupq_n_u64(word))
    }

    #[inline(always)]
    fn window(self, source: &[u64], start: isize) -> V {
        let pair = pair_at(source, start);
        // SAFETY: `self` proves the instruction, which reads the two words of the pair.
        unsafe { vld1q_u64(pair.as_ptr()) }
    }

    #[inline(always)]
    fn store_part(self, target: &mut [u64], x: V) {
        if let [word] = target {
            *word = proven!(vgetq_lane_u64::<0>(x));
        }
    }

    #[inline(always)]
    fn xor(self, x: V, y: V) -> V {
        proven!(veorq_u64(x, y))
    }

    #[inline(always)]
    fn shift_left(self, x: V, bits: u32) -> V {
        proven!(vshlq_u64(x, vdupq_n_s64(i64::from(bits))))
    }

    #[inline(always)]
    fn shift_right(self, x: V, bits: u32) -> V {
        proven!(vshlq_u64(x, vdupq_n_s64(-i64::from(bits))))
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        proven!(vmull_p64(a, b))
    }

    #[inline(always)]
    fn low_products(self, x: V, y: V) -> V {
        proven!(vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(x), vgetq_lane_u64::<0>(y))))
    }

    #[inline(always)]
    fn high_products(self, x: V, y: V) -> V {
        let product = proven!(vmull_high_p64(vreinterpretq_p64_u64(x), vreinterpretq_p64_u64(y)));
        proven!(vreinterpretq_u64_p128(product))
    }

    #[inline(always)]
    fn transpose(self, x: V, y: V) -> [V; 2] {
        proven!([vzip1q_u64(x, y), vzip2q_u64(x, y)])
    }

    #[inline(always)]
    fn straddle(self, x: V, y: V) -> V {
        proven!(vextq_u64::<1>(x, y))
    }

    #[inline(always)]
    fn repeat_pair(self, x: V, _: usize) -> V {
        x
    }

    #[inline(always)]
    fn raise_by_pairs(self, below: V, x: V, count: usize) -> V {
        if count == 0 { x } else { below }
    }
}
