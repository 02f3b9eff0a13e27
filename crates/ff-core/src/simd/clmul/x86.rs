//! Carry-less products on x86-64: PCLMULQDQ on one pair of words, and VPCLMULQDQ on two or four.
//!
//! The instruction takes the same time at each width. Zen 3 and Alder Lake have VPCLMULQDQ without
//! AVX-512, so the AVX2 level looks for it. The ends of a slice are read under a mask.

use std::arch::x86_64::*;

use super::Lanes;
use super::portable::pair_at;
use crate::{Isa, IsaLevel};

/// Calls what needs the instructions of `self`, and touches no memory.
macro_rules! proven {
    ($body:expr) => {
        // SAFETY: each of the types below exists only if the CPU has the instructions of its `run`.
        unsafe { $body }
    };
}

/// The proof of AVX2, BMI2, LZCNT and PCLMULQDQ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow(());

/// The proof of those and VPCLMULQDQ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double(Narrow);

/// The proof of those and AVX-512 F, VL and BW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quadruple(Narrow);

impl Narrow {
    #[inline]
    pub(crate) fn new(isa: Isa) -> Option<Self> {
        matches!(isa.level(), IsaLevel::Avx2 | IsaLevel::Avx512).then_some(Self(()))
    }
}

impl Double {
    #[inline]
    pub(super) fn new(isa: Isa) -> Option<Self> {
        if is_x86_feature_detected!("vpclmulqdq") { Narrow::new(isa).map(Self) } else { None }
    }
}

impl Quadruple {
    #[inline]
    pub(super) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Avx512).then_some(Self(Narrow(())))
    }
}

// SAFETY: the vector is 2 words of plain data.
unsafe impl Lanes for Narrow {
    const WORDS: usize = 2;
    type Vector = __m128i;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi2,lzcnt,pclmulqdq")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        proven!(compiled(work))
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        let product = self.low_products(self.load(&[a, 0]), self.load(&[b, 0]));
        // SAFETY: both types are 16 bytes, and any bits are valid in either.
        unsafe { std::mem::transmute(product) }
    }

    #[inline(always)]
    fn window(self, source: &[u64], start: isize) -> __m128i {
        let [low, high] = pair_at(source, start);
        proven!(_mm_set_epi64x(high as i64, low as i64))
    }

    #[inline(always)]
    fn store_part(self, target: &mut [u64], x: __m128i) {
        if let [word] = target {
            *word = proven!(_mm_cvtsi128_si64(x)) as u64;
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m128i {
        proven!(_mm_set1_epi64x(word as i64))
    }

    #[inline(always)]
    fn xor(self, x: __m128i, y: __m128i) -> __m128i {
        proven!(_mm_xor_si128(x, y))
    }

    #[inline(always)]
    fn shift_left(self, x: __m128i, bits: u32) -> __m128i {
        proven!(_mm_sll_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn shift_right(self, x: __m128i, bits: u32) -> __m128i {
        proven!(_mm_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn low_products(self, x: __m128i, y: __m128i) -> __m128i {
        proven!(_mm_clmulepi64_si128::<0x00>(x, y))
    }

    #[inline(always)]
    fn high_products(self, x: __m128i, y: __m128i) -> __m128i {
        proven!(_mm_clmulepi64_si128::<0x11>(x, y))
    }

    #[inline(always)]
    fn transpose(self, x: __m128i, y: __m128i) -> [__m128i; 2] {
        proven!([_mm_unpacklo_epi64(x, y), _mm_unpackhi_epi64(x, y)])
    }

    #[inline(always)]
    fn straddle(self, x: __m128i, y: __m128i) -> __m128i {
        proven!(_mm_alignr_epi8::<8>(y, x))
    }

    #[inline(always)]
    fn repeat_pair(self, x: __m128i, _: usize) -> __m128i {
        x
    }

    #[inline(always)]
    fn raise_by_pairs(self, below: __m128i, x: __m128i, count: usize) -> __m128i {
        if count == 0 { x } else { below }
    }
}

// SAFETY: the vector is 4 words of plain data.
unsafe impl Lanes for Double {
    const WORDS: usize = 4;
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi2,lzcnt,pclmulqdq,vpclmulqdq")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        proven!(compiled(work))
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        self.0.product(a, b)
    }

    #[inline(always)]
    fn window(self, source: &[u64], start: isize) -> __m256i {
        let places =
            proven!(_mm256_add_epi64(self.splat(start as u64), _mm256_setr_epi64x(0, 1, 2, 3)));
        let before_end = proven!(_mm256_cmpgt_epi64(self.splat(source.len() as u64), places));
        // Only the sign of each word counts, and a place before the start is negative.
        let mask = proven!(_mm256_andnot_si256(places, before_end));
        // SAFETY: `self` proves the instruction, and the mask keeps the access inside `source`.
        unsafe { _mm256_maskload_epi64(source.as_ptr().wrapping_offset(start).cast(), mask) }
    }

    /// A masked store would be slow on Zen 3.
    #[inline(always)]
    fn store_part(self, target: &mut [u64], x: __m256i) {
        self.0.store(target, proven!(_mm256_castsi256_si128(x)));
        if let Some(rest) = target.get_mut(Narrow::WORDS..) {
            self.0.store_part(rest, proven!(_mm256_extracti128_si256::<1>(x)));
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        proven!(_mm256_set1_epi64x(word as i64))
    }

    #[inline(always)]
    fn xor(self, x: __m256i, y: __m256i) -> __m256i {
        proven!(_mm256_xor_si256(x, y))
    }

    #[inline(always)]
    fn shift_left(self, x: __m256i, bits: u32) -> __m256i {
        proven!(_mm256_sll_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn shift_right(self, x: __m256i, bits: u32) -> __m256i {
        proven!(_mm256_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn low_products(self, x: __m256i, y: __m256i) -> __m256i {
        proven!(_mm256_clmulepi64_epi128::<0x00>(x, y))
    }

    #[inline(always)]
    fn high_products(self, x: __m256i, y: __m256i) -> __m256i {
        proven!(_mm256_clmulepi64_epi128::<0x11>(x, y))
    }

    #[inline(always)]
    fn transpose(self, x: __m256i, y: __m256i) -> [__m256i; 2] {
        proven!([_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y)])
    }

    #[inline(always)]
    fn straddle(self, x: __m256i, y: __m256i) -> __m256i {
        proven!(_mm256_alignr_epi8::<8>(y, x))
    }

    #[inline(always)]
    fn repeat_pair(self, x: __m256i, index: usize) -> __m256i {
        match index {
            0 => proven!(_mm256_permute2x128_si256::<0x00>(x, x)),
            _ => proven!(_mm256_permute2x128_si256::<0x11>(x, x)),
        }
    }

    #[inline(always)]
    fn raise_by_pairs(self, below: __m256i, x: __m256i, count: usize) -> __m256i {
        match count {
            0 => x,
            1 => proven!(_mm256_permute2x128_si256::<0x21>(below, x)),
            _ => below,
        }
    }

    #[inline(always)]
    fn interleave_halves(self, x: __m256i) -> __m256i {
        proven!(_mm256_permute4x64_epi64::<0b11_01_10_00>(x))
    }
}

/// The mask of those words of a vector that come before `end`.
#[inline(always)]
fn words_before(end: isize) -> __mmask8 {
    ((1u32 << end.clamp(0, Quadruple::WORDS as isize)) - 1) as __mmask8
}

// SAFETY: the vector is 8 words of plain data.
unsafe impl Lanes for Quadruple {
    const WORDS: usize = 8;
    type Vector = __m512i;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi2,lzcnt,pclmulqdq,vpclmulqdq,avx512f,avx512vl,avx512bw")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        proven!(compiled(work))
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        self.0.product(a, b)
    }

    #[inline(always)]
    fn window(self, source: &[u64], start: isize) -> __m512i {
        let mask = words_before((source.len() as isize).saturating_sub(start))
            & !words_before(start.saturating_neg());
        // SAFETY: `self` proves the instruction, and the mask keeps the access inside `source`.
        unsafe { _mm512_maskz_loadu_epi64(mask, source.as_ptr().wrapping_offset(start).cast()) }
    }

    #[inline(always)]
    fn store_part(self, target: &mut [u64], x: __m512i) {
        let mask = words_before(target.len() as isize);
        // SAFETY: `self` proves the instruction, and the mask keeps the access inside `target`.
        unsafe { _mm512_mask_storeu_epi64(target.as_mut_ptr().cast(), mask, x) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        proven!(_mm512_set1_epi64(word as i64))
    }

    #[inline(always)]
    fn xor(self, x: __m512i, y: __m512i) -> __m512i {
        proven!(_mm512_xor_si512(x, y))
    }

    #[inline(always)]
    fn shift_left(self, x: __m512i, bits: u32) -> __m512i {
        proven!(_mm512_sll_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn shift_right(self, x: __m512i, bits: u32) -> __m512i {
        proven!(_mm512_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)))
    }

    #[inline(always)]
    fn low_products(self, x: __m512i, y: __m512i) -> __m512i {
        proven!(_mm512_clmulepi64_epi128::<0x00>(x, y))
    }

    #[inline(always)]
    fn high_products(self, x: __m512i, y: __m512i) -> __m512i {
        proven!(_mm512_clmulepi64_epi128::<0x11>(x, y))
    }

    #[inline(always)]
    fn transpose(self, x: __m512i, y: __m512i) -> [__m512i; 2] {
        proven!([_mm512_unpacklo_epi64(x, y), _mm512_unpackhi_epi64(x, y)])
    }

    #[inline(always)]
    fn straddle(self, x: __m512i, y: __m512i) -> __m512i {
        proven!(_mm512_alignr_epi8::<8>(y, x))
    }

    #[inline(always)]
    fn repeat_pair(self, x: __m512i, index: usize) -> __m512i {
        let first_pair = proven!(_mm512_setr_epi64(0, 1, 0, 1, 0, 1, 0, 1));
        proven!(_mm512_permutexvar_epi64(self.xor(first_pair, self.splat(2 * index as u64)), x))
    }

    #[inline(always)]
    fn raise_by_pairs(self, below: __m512i, x: __m512i, count: usize) -> __m512i {
        match count {
            0 => x,
            1 => proven!(_mm512_alignr_epi64::<6>(x, below)),
            2 => proven!(_mm512_alignr_epi64::<4>(x, below)),
            3 => proven!(_mm512_alignr_epi64::<2>(x, below)),
            _ => below,
        }
    }

    #[inline(always)]
    fn raise_by_word(self, below: __m512i, x: __m512i) -> __m512i {
        proven!(_mm512_alignr_epi64::<7>(x, below))
    }

    #[inline(always)]
    fn interleave_halves(self, x: __m512i) -> __m512i {
        proven!(_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), x))
    }
}
