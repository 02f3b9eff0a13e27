//! Eight lanes of 32 bits.

use std::arch::x86_64::*;

use bytemuck::{cast_slice, pod_read_unaligned};

use super::{HalfLanes, Zip};
use crate::ntt::lanes::avx2::{Avx2, avx2};
use crate::ntt::lanes::doubles::DoubleLanes;

type V = __m256i;

/// The shuffle that copies each odd lane to the even lane below it.
const ODD_TWICE: i32 = 0b11_11_01_01;
const ODD_LANES: i32 = 0b1010_1010;
/// The shuffles that take the even, or the odd, lanes of two vectors.
const EVENS: i32 = 0b10_00_10_00;
const ODDS: i32 = 0b11_01_11_01;
/// The permutation that exchanges the two middle words.
const SWAP_MIDDLE: i32 = 0b11_01_10_00;

/// On each side, two lanes of `x` and then two of `y`.
#[inline(always)]
fn select<const LANES: i32>(_: Avx2, x: V, y: V) -> V {
    let mixed = avx2!(_mm256_shuffle_ps::<LANES>(_mm256_castsi256_ps(x), _mm256_castsi256_ps(y)));
    avx2!(_mm256_castps_si256(mixed))
}

#[inline(always)]
fn low_and_high(lanes: Avx2, low: V, high: V) -> V {
    avx2!(_mm256_castpd_si256(
        lanes.low_and_high(_mm256_castsi256_pd(low), _mm256_castsi256_pd(high))
    ))
}

#[inline(always)]
fn splat_one(_: Avx2, source: &[u32]) -> V {
    avx2!(_mm256_set1_epi32(source[0] as i32))
}

#[inline(always)]
fn splat_two(lanes: Avx2, source: &[u32]) -> V {
    lanes.splat_word(pod_read_unaligned(cast_slice(&source[..2])))
}

impl HalfLanes for Avx2 {
    const WORDS: usize = 4;
    type Vector = V;

    #[inline(always)]
    fn run_halves<R>(self, work: impl FnOnce() -> R) -> R {
        self.run(work)
    }

    #[inline(always)]
    fn load_words(self, source: &[u64]) -> V {
        avx2!(_mm256_castpd_si256(self.load(source)))
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64], x: V) {
        self.store(target, avx2!(_mm256_castsi256_pd(x)));
    }

    #[inline(always)]
    fn splat_word(self, word: u64) -> V {
        avx2!(_mm256_set1_epi64x(word as i64))
    }

    #[inline(always)]
    fn repeat_halves(self, source: &[u32], count: usize) -> V {
        match count {
            1 => splat_one(self, source),
            2 => low_and_high(self, splat_one(self, source), splat_one(self, &source[1..])),
            4 => low_and_high(self, splat_two(self, source), splat_two(self, &source[2..])),
            // SAFETY: the slice has eight halves, and `self` proves the instruction.
            _ => unsafe { _mm256_loadu_si256(source[..8].as_ptr().cast()) },
        }
    }

    #[inline(always)]
    fn narrow(self, source: &[u64]) -> V {
        let mixed = select::<EVENS>(self, self.load_words(source), self.load_words(&source[4..]));
        avx2!(_mm256_permute4x64_epi64::<SWAP_MIDDLE>(mixed))
    }

    #[inline(always)]
    fn widen(self, target: &mut [u64], x: V) {
        let [low, high] = avx2!([_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x)]);
        self.store_words(target, avx2!(_mm256_cvtepu32_epi64(low)));
        self.store_words(&mut target[4..], avx2!(_mm256_cvtepu32_epi64(high)));
    }

    /// Only the first moves lanes between the two sides of a vector, which is slow.
    #[inline(always)]
    fn zip_halves(self, x: V, y: V, which: Zip) -> [V; 2] {
        avx2!(match which {
            Zip::First =>
                [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)],
            Zip::Later => [_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)],
        })
    }

    #[inline(always)]
    fn unzip_halves(self, x: V, y: V, which: Zip) -> [V; 2] {
        match which {
            Zip::First => self.zip_halves(x, y, which),
            Zip::Later => [select::<EVENS>(self, x, y), select::<ODDS>(self, x, y)],
        }
    }

    #[inline(always)]
    fn wrapping_add(self, x: V, y: V) -> V {
        avx2!(_mm256_add_epi32(x, y))
    }

    #[inline(always)]
    fn wrapping_sub(self, x: V, y: V) -> V {
        avx2!(_mm256_sub_epi32(x, y))
    }

    #[inline(always)]
    fn wrapping_mul(self, x: V, y: V) -> V {
        avx2!(_mm256_mullo_epi32(x, y))
    }

    #[inline(always)]
    fn min(self, x: V, y: V) -> V {
        avx2!(_mm256_min_epu32(x, y))
    }

    #[inline(always)]
    fn wide_mul(self, x: V, y: V) -> V {
        avx2!(_mm256_mul_epu32(x, y))
    }

    #[inline(always)]
    fn wide_add(self, x: V, y: V) -> V {
        avx2!(_mm256_add_epi64(x, y))
    }

    #[inline(always)]
    fn odd(self, x: V) -> V {
        avx2!(_mm256_shuffle_epi32::<ODD_TWICE>(x))
    }

    #[inline(always)]
    fn highs(self, even: V, odd: V) -> V {
        avx2!(_mm256_blend_epi32::<ODD_LANES>(self.odd(even), odd))
    }
}
