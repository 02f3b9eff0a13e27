//! Eight lanes of 32 bits.

use std::arch::x86_64::*;

use ff_core::Isa;

use super::HalfLanes;
use crate::ntt::lanes::Lanes;
use crate::ntt::lanes::avx2::{Avx2, avx2};

type V = __m256i;

/// The shuffle that copies each odd lane to the even lane below it.
const ODD_TWICE: i32 = 0b11_11_01_01;
const ODD_LANES: i32 = 0b1010_1010;
/// The shuffles that take the even, or the odd, lanes of two vectors.
const EVENS: i32 = 0b10_00_10_00;
const ODDS: i32 = 0b11_01_11_01;
/// The permutation that exchanges the two middle words.
const SWAP_MIDDLE: i32 = 0b11_01_10_00;

#[inline(always)]
fn select<const LANES: i32>(_: Avx2, x: V, y: V) -> V {
    let mixed = avx2!(_mm256_shuffle_ps::<LANES>(_mm256_castsi256_ps(x), _mm256_castsi256_ps(y)));
    avx2!(_mm256_permute4x64_epi64::<SWAP_MIDDLE>(_mm256_castps_si256(mixed)))
}

impl HalfLanes for Avx2 {
    const WORDS: usize = 4;
    type Vector = V;

    #[inline(always)]
    fn instruction_set(self) -> Isa {
        self.isa()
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
        // SAFETY: each slice has the halves that are read, and `self` proves the instructions.
        unsafe {
            match count {
                1 => _mm256_set1_epi32(source[0] as i32),
                2 => _mm256_broadcastq_epi64(_mm_loadu_si64(source[..2].as_ptr().cast())),
                4 => _mm256_broadcastsi128_si256(_mm_loadu_si128(source[..4].as_ptr().cast())),
                _ => _mm256_loadu_si256(source[..8].as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn narrow(self, source: &[u64]) -> V {
        select::<EVENS>(self, self.load_words(source), self.load_words(&source[4..]))
    }

    #[inline(always)]
    fn widen(self, target: &mut [u64], x: V) {
        let [low, high] = self.zip_halves(x, self.splat_word(0));
        self.store_words(target, low);
        self.store_words(&mut target[4..], high);
    }

    #[inline(always)]
    fn zip_halves(self, x: V, y: V) -> [V; 2] {
        let [low, high] = avx2!([_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)]);
        avx2!([
            _mm256_permute2x128_si256::<0x20>(low, high),
            _mm256_permute2x128_si256::<0x31>(low, high)
        ])
    }

    #[inline(always)]
    fn unzip_halves(self, x: V, y: V) -> [V; 2] {
        [select::<EVENS>(self, x, y), select::<ODDS>(self, x, y)]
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
