//! Maps of bytes by the table look-ups of NEON.

use std::arch::aarch64::*;

use super::{ByteLanes, Images, Task, encode_halves};

#[target_feature(enable = "neon")]
pub(super) fn by_shuffles<T: Task>(task: T) -> T::Output {
    task.run(Neon(()))
}

#[derive(Clone, Copy)]
struct Neon(());

impl ByteLanes for Neon {
    const BYTES: usize = 16;
    const TILE: usize = 4;
    const MAP_WORDS: usize = 4;
    type Vector = uint8x16_t;
    type Operand = [uint8x16_t; 2];
    type Map = [uint8x16_t; 2];

    fn encode(images: Images, words: &mut [u64]) {
        encode_halves(images, words);
    }

    #[inline(always)]
    fn map(self, words: &[u64]) -> Self::Map {
        let bytes = super::as_bytes(&words[..Self::MAP_WORDS]);
        [self.load(bytes), self.load(&bytes[Self::BYTES..])]
    }

    #[inline(always)]
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn operand(self, x: uint8x16_t) -> Self::Operand {
        // SAFETY: the value proves the features.
        unsafe { [vandq_u8(x, vdupq_n_u8(0xf)), vshrq_n_u8::<4>(x)] }
    }

    #[inline(always)]
    fn apply(self, map: Self::Map, x: Self::Operand) -> uint8x16_t {
        // SAFETY: the value proves the features.
        unsafe { veorq_u8(vqtbl1q_u8(map[0], x[0]), vqtbl1q_u8(map[1], x[1])) }
    }

    #[inline(always)]
    fn zero(self) -> uint8x16_t {
        // SAFETY: the value proves the features.
        unsafe { vdupq_n_u8(0) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the value proves the features.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn split_pairs(self, x: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: the value proves the features.
        unsafe { [vtrn1q_u8(x, self.zero()), vtrn2q_u8(x, self.zero())] }
    }

    #[inline(always)]
    fn raise(self, x: uint8x16_t) -> uint8x16_t {
        // SAFETY: the value proves the features.
        unsafe { vtrn1q_u8(self.zero(), x) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { vld1q_u8(bytes[..Self::BYTES].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], x: uint8x16_t) {
        // SAFETY: the value proves the features, and the slice holds a vector.
        unsafe { vst1q_u8(bytes[..Self::BYTES].as_mut_ptr(), x) }
    }
}
