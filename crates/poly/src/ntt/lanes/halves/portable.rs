//! The two halves of one word: the twin of the vector kinds.

use bytemuck::cast;

use super::{HalfLanes, Zip};
use crate::ntt::lanes::portable::Portable;

/// The low half, then the high half.
type V = [u32; 2];

#[inline(always)]
fn halves(word: u64) -> V {
    [word as u32, (word >> 32) as u32]
}

#[inline(always)]
fn word(x: V) -> u64 {
    u64::from(x[1]) << 32 | u64::from(x[0])
}

impl HalfLanes for Portable {
    const WORDS: usize = 1;
    type Vector = V;

    #[inline(always)]
    fn run_halves<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load_words(self, source: &[u64]) -> V {
        cast(source[0])
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64], x: V) {
        target[0] = cast(x);
    }

    #[inline(always)]
    fn splat_word(self, word: u64) -> V {
        halves(word)
    }

    #[inline(always)]
    fn repeat_halves(self, source: &[u32], count: usize) -> V {
        [source[0], source[count - 1]]
    }

    #[inline(always)]
    fn narrow(self, source: &[u64]) -> V {
        [source[0] as u32, source[1] as u32]
    }

    #[inline(always)]
    fn widen(self, target: &mut [u64], x: V) {
        target[..2].copy_from_slice(&x.map(u64::from));
    }

    #[inline(always)]
    fn zip_halves(self, x: V, y: V, _: Zip) -> [V; 2] {
        [[x[0], y[0]], [x[1], y[1]]]
    }

    #[inline(always)]
    fn unzip_halves(self, x: V, y: V, which: Zip) -> [V; 2] {
        self.zip_halves(x, y, which)
    }

    #[inline(always)]
    fn wrapping_add(self, x: V, y: V) -> V {
        [x[0].wrapping_add(y[0]), x[1].wrapping_add(y[1])]
    }

    #[inline(always)]
    fn wrapping_sub(self, x: V, y: V) -> V {
        [x[0].wrapping_sub(y[0]), x[1].wrapping_sub(y[1])]
    }

    #[inline(always)]
    fn wrapping_mul(self, x: V, y: V) -> V {
        [x[0].wrapping_mul(y[0]), x[1].wrapping_mul(y[1])]
    }

    #[inline(always)]
    fn min(self, x: V, y: V) -> V {
        [x[0].min(y[0]), x[1].min(y[1])]
    }

    #[inline(always)]
    fn wide_mul(self, x: V, y: V) -> V {
        halves(u64::from(x[0]) * u64::from(y[0]))
    }

    #[inline(always)]
    fn wide_add(self, x: V, y: V) -> V {
        halves(word(x) + word(y))
    }

    #[inline(always)]
    fn odd(self, x: V) -> V {
        [x[1]; 2]
    }

    #[inline(always)]
    fn highs(self, even: V, odd: V) -> V {
        [even[1], odd[1]]
    }
}
