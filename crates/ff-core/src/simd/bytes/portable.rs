//! Eight bytes in a word. Each of their bits, times its image, is one integer product with no carry.

use super::{ByteLanes, Images};

const LOWEST_BITS: u64 = u64::MAX / 0xff;
const LOW_BYTES: u64 = u64::MAX / 0x101;

#[derive(Clone, Copy)]
pub(super) struct Words;

impl ByteLanes for Words {
    const BYTES: usize = 8;
    const TILE: usize = 1;
    const MAP_WORDS: usize = 1;
    type Vector = u64;
    type Operand = u64;
    type Map = u64;

    fn encode(images: Images, words: &mut [u64]) {
        words[0] = u64::from_le_bytes(images);
    }

    #[inline(always)]
    fn map(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn add_maps(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn operand(self, x: u64) -> u64 {
        x
    }

    #[inline]
    fn apply(self, map: u64, x: u64) -> u64 {
        (0..8).fold(0, |sum, bit| sum ^ ((x >> bit & LOWEST_BITS) * (map >> (8 * bit) & 0xff)))
    }

    #[inline(always)]
    fn zero(self) -> u64 {
        0
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn split_pairs(self, x: u64) -> [u64; 2] {
        [x & LOW_BYTES, x >> 8 & LOW_BYTES]
    }

    #[inline(always)]
    fn raise(self, x: u64) -> u64 {
        (x & LOW_BYTES) << 8
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u64 {
        u64::from_ne_bytes(*bytes.first_chunk().expect("a whole vector"))
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], x: u64) {
        bytes[..Self::BYTES].copy_from_slice(&x.to_ne_bytes());
    }
}
