//! One pair of words in plain Rust: the twin of the vector kinds.
//!
//! A carry-less product comes from 25 integer products. Each takes every fifth bit of both factors,
//! so at most 13 terms meet in one place, and their carries die out before the next wanted bit.

use super::Lanes;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Portable {
    /// As [`OnePair`](super::OnePair), on an architecture that has no carry-less product.
    pub(crate) fn new(_: crate::Isa) -> Option<Self> {
        None
    }
}

type Pair = [u64; 2];

#[inline(never)]
fn product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |x: u64, i: usize| u128::from(x & (FIFTHS << i) as u64);
    (0..5).fold(0, |product, i| {
        let sum = (0..5).fold(0, |sum, j| sum ^ (part(a, j) * part(b, (5 + i - j) % 5)));
        product | sum & (FIFTHS << i)
    })
}

#[inline(always)]
fn halves(x: u128) -> Pair {
    [x as u64, (x >> u64::BITS) as u64]
}

/// [`Lanes::window`] for one pair.
#[inline(always)]
pub(super) fn pair_at(source: &[u64], start: isize) -> Pair {
    // A negative start wraps to one past the end.
    if let Some(&pair) = source.get(start as usize..).and_then(<[u64]>::first_chunk) {
        return pair;
    }
    let word = |i: isize| source.get(i as usize).copied().unwrap_or(0);
    [word(start), word(start + 1)]
}

// SAFETY: the vector is an array of two words.
unsafe impl Lanes for Portable {
    const WORDS: usize = 2;
    type Vector = Pair;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Pair {
        [word; 2]
    }

    #[inline(always)]
    fn window(self, source: &[u64], start: isize) -> Pair {
        pair_at(source, start)
    }

    #[inline(always)]
    fn store_part(self, target: &mut [u64], x: Pair) {
        target.fill(x[0]);
    }

    #[inline(always)]
    fn xor(self, x: Pair, y: Pair) -> Pair {
        [x[0] ^ y[0], x[1] ^ y[1]]
    }

    #[inline(always)]
    fn shift_left(self, x: Pair, bits: u32) -> Pair {
        [x[0] << bits, x[1] << bits]
    }

    #[inline(always)]
    fn shift_right(self, x: Pair, bits: u32) -> Pair {
        [x[0] >> bits, x[1] >> bits]
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        product(a, b)
    }

    #[inline(always)]
    fn low_products(self, x: Pair, y: Pair) -> Pair {
        halves(product(x[0], y[0]))
    }

    #[inline(always)]
    fn high_products(self, x: Pair, y: Pair) -> Pair {
        halves(product(x[1], y[1]))
    }

    #[inline(always)]
    fn transpose(self, x: Pair, y: Pair) -> [Pair; 2] {
        [[x[0], y[0]], [x[1], y[1]]]
    }

    #[inline(always)]
    fn straddle(self, x: Pair, y: Pair) -> Pair {
        [x[1], y[0]]
    }

    #[inline(always)]
    fn repeat_pair(self, x: Pair, _: usize) -> Pair {
        x
    }

    #[inline(always)]
    fn raise_by_pairs(self, below: Pair, x: Pair, count: usize) -> Pair {
        if count == 0 { x } else { below }
    }
}
