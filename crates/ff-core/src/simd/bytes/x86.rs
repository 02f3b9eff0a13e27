//! Maps of bytes by GFNI, on 32 or 64 bytes, and by the shuffles of AVX2.

use std::arch::x86_64::*;

use super::{ByteLanes, Images, Task, encode_halves, matrix_of};

#[target_feature(enable = "avx2")]
pub(super) fn by_shuffles<T: Task>(task: T) -> T::Output {
    task.run(Avx2::<false>(()))
}

#[target_feature(enable = "avx2,gfni")]
pub(super) fn by_affine<T: Task>(task: T) -> T::Output {
    task.run(Avx2::<true>(()))
}

#[target_feature(enable = "avx2,bmi2,gfni,avx512f,avx512bw,avx512vl")]
pub(super) fn by_wide_affine<T: Task>(task: T) -> T::Output {
    task.run(Avx512(()))
}

/// Maps and operands are pairs, for the halves of a byte. With GFNI only the first of each counts.
#[derive(Clone, Copy)]
struct Avx2<const GFNI: bool>(());

impl<const GFNI: bool> ByteLanes for Avx2<GFNI> {
    const BYTES: usize = 32;
    const TILE: usize = 2;
    const MAP_WORDS: usize = if GFNI { 1 } else { 4 };
    type Vector = __m256i;
    type Operand = [__m256i; 2];
    type Map = [__m256i; 2];

    fn encode(images: Images, words: &mut [u64]) {
        if GFNI { words[0] = matrix_of(images) } else { encode_halves(images, words) }
    }

    #[inline(always)]
    fn map(self, words: &[u64]) -> Self::Map {
        // SAFETY: the value proves the features, and four words hold both halves.
        unsafe {
            if GFNI {
                return [_mm256_set1_epi64x(words[0] as i64); 2];
            }
            let halves = words[..4].as_ptr().cast::<__m128i>();
            [
                _mm256_broadcastsi128_si256(halves.read_unaligned()),
                _mm256_broadcastsi128_si256(halves.add(1).read_unaligned()),
            ]
        }
    }

    #[inline(always)]
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn operand(self, x: __m256i) -> Self::Operand {
        if GFNI {
            return [x; 2];
        }
        // SAFETY: the value proves the features.
        unsafe {
            let half = _mm256_set1_epi8(0xf);
            [_mm256_and_si256(x, half), _mm256_and_si256(_mm256_srli_epi16::<4>(x), half)]
        }
    }

    #[inline(always)]
    fn apply(self, map: Self::Map, x: Self::Operand) -> __m256i {
        // SAFETY: the value proves the features.
        unsafe {
            if GFNI {
                return _mm256_gf2p8affine_epi64_epi8::<0>(x[0], map[0]);
            }
            self.xor(_mm256_shuffle_epi8(map[0], x[0]), _mm256_shuffle_epi8(map[1], x[1]))
        }
    }

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: the value proves the features.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the value proves the features.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn split_pairs(self, x: __m256i) -> [__m256i; 2] {
        // SAFETY: the value proves the features.
        unsafe { [_mm256_and_si256(x, _mm256_set1_epi16(0xff)), _mm256_srli_epi16::<8>(x)] }
    }

    #[inline(always)]
    fn raise(self, x: __m256i) -> __m256i {
        // SAFETY: the value proves the features.
        unsafe { _mm256_slli_epi16::<8>(x) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { _mm256_loadu_si256(bytes[..Self::BYTES].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], x: __m256i) {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { _mm256_storeu_si256(bytes[..Self::BYTES].as_mut_ptr().cast(), x) }
    }
}

#[derive(Clone, Copy)]
struct Avx512(());

/// The mask of the first `len` bytes, at most all.
#[inline(always)]
fn first_bytes(len: usize) -> u64 {
    !u64::MAX.unbounded_shl(len.min(Avx512::BYTES) as u32)
}

impl ByteLanes for Avx512 {
    const BYTES: usize = 64;
    const TILE: usize = 4;
    const MAP_WORDS: usize = 1;
    type Vector = __m512i;
    type Operand = __m512i;
    type Map = __m512i;

    fn encode(images: Images, words: &mut [u64]) {
        words[0] = matrix_of(images);
    }

    #[inline(always)]
    fn map(self, words: &[u64]) -> Self::Map {
        // SAFETY: the value proves the features.
        unsafe { _mm512_set1_epi64(words[0] as i64) }
    }

    #[inline(always)]
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map {
        self.xor(a, b)
    }

    #[inline(always)]
    fn operand(self, x: __m512i) -> __m512i {
        x
    }

    #[inline(always)]
    fn apply(self, map: __m512i, x: __m512i) -> __m512i {
        // SAFETY: the value proves the features.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(x, map) }
    }

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: the value proves the features.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the value proves the features.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn split_pairs(self, x: __m512i) -> [__m512i; 2] {
        // SAFETY: the value proves the features.
        unsafe { [_mm512_and_si512(x, _mm512_set1_epi16(0xff)), _mm512_srli_epi16::<8>(x)] }
    }

    #[inline(always)]
    fn raise(self, x: __m512i) -> __m512i {
        // SAFETY: the value proves the features.
        unsafe { _mm512_slli_epi16::<8>(x) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { _mm512_loadu_si512(bytes[..Self::BYTES].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], x: __m512i) {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { _mm512_storeu_si512(bytes[..Self::BYTES].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn load_part(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the value proves the features, and the mask keeps within the slice.
        unsafe { _mm512_maskz_loadu_epi8(first_bytes(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_part(self, bytes: &mut [u8], x: __m512i) {
        // SAFETY: the value proves the features, and the mask keeps within the slice.
        unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), first_bytes(bytes.len()), x) }
    }
}
