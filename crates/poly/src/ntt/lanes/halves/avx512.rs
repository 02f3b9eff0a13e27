//! Sixteen lanes of 32 bits.

use std::arch::x86_64::*;

use super::{HalfLanes, Zip};
use crate::ntt::lanes::Lanes;
use crate::ntt::lanes::ifma::{Ifma, avx512};

type V = __m512i;

/// The shuffle that copies each odd lane to the even lane below it.
const ODD_TWICE: i32 = 0b11_11_01_01;
const EVEN_LANES: u16 = 0x5555;

/// Lane `i` is lane `from(i)` of the 32 in `x` and `y`.
#[inline(always)]
fn select(lanes: Ifma, x: V, y: V, from: impl Fn(u64) -> u64) -> V {
    let indices: [u64; 8] =
        std::array::from_fn(|i| from(2 * i as u64) | from(2 * i as u64 + 1) << 32);
    avx512!(_mm512_permutex2var_epi32(x, lanes.load(&indices), y))
}

impl HalfLanes for Ifma {
    const WORDS: usize = 8;
    type Vector = V;

    #[inline(always)]
    fn run_halves<R>(self, work: impl FnOnce() -> R) -> R {
        self.run(work)
    }

    #[inline(always)]
    fn load_words(self, source: &[u64]) -> V {
        self.load(source)
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64], x: V) {
        self.store(target, x);
    }

    #[inline(always)]
    fn splat_word(self, word: u64) -> V {
        avx512!(_mm512_set1_epi64(word as i64))
    }

    #[inline(always)]
    fn repeat_halves(self, source: &[u32], count: usize) -> V {
        // SAFETY: each slice has the halves that are read, and `self` proves the instructions.
        unsafe {
            match count {
                1 => _mm512_set1_epi32(source[0] as i32),
                2 => _mm512_broadcastq_epi64(_mm_loadu_si64(source[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i32x4(_mm_loadu_si128(source[..4].as_ptr().cast())),
                8 => _mm512_broadcast_i64x4(_mm256_loadu_si256(source[..8].as_ptr().cast())),
                _ => _mm512_loadu_si512(source[..16].as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn narrow(self, source: &[u64]) -> V {
        select(self, self.load(source), self.load(&source[8..]), |i| 2 * i)
    }

    #[inline(always)]
    fn widen(self, target: &mut [u64], x: V) {
        let [low, high] = self.zip_halves(x, self.splat_word(0), Zip::First);
        self.store(target, low);
        self.store(&mut target[8..], high);
    }

    #[inline(always)]
    fn zip_halves(self, x: V, y: V, _: Zip) -> [V; 2] {
        [select(self, x, y, |i| i / 2 + i % 2 * 16), select(self, x, y, |i| 8 + i / 2 + i % 2 * 16)]
    }

    #[inline(always)]
    fn unzip_halves(self, x: V, y: V, _: Zip) -> [V; 2] {
        [select(self, x, y, |i| 2 * i), select(self, x, y, |i| 2 * i + 1)]
    }

    #[inline(always)]
    fn wrapping_add(self, x: V, y: V) -> V {
        avx512!(_mm512_add_epi32(x, y))
    }

    #[inline(always)]
    fn wrapping_sub(self, x: V, y: V) -> V {
        avx512!(_mm512_sub_epi32(x, y))
    }

    #[inline(always)]
    fn wrapping_mul(self, x: V, y: V) -> V {
        avx512!(_mm512_mullo_epi32(x, y))
    }

    #[inline(always)]
    fn min(self, x: V, y: V) -> V {
        avx512!(_mm512_min_epu32(x, y))
    }

    #[inline(always)]
    fn wide_mul(self, x: V, y: V) -> V {
        avx512!(_mm512_mul_epu32(x, y))
    }

    #[inline(always)]
    fn wide_add(self, x: V, y: V) -> V {
        avx512!(_mm512_add_epi64(x, y))
    }

    #[inline(always)]
    fn odd(self, x: V) -> V {
        avx512!(_mm512_shuffle_epi32::<ODD_TWICE>(x))
    }

    #[inline(always)]
    fn highs(self, even: V, odd: V) -> V {
        avx512!(_mm512_mask_shuffle_epi32::<ODD_TWICE>(odd, EVEN_LANES, even))
    }
}
