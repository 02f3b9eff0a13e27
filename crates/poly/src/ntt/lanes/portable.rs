//! One lane of plain integers: the twin of the vector kinds.

use super::{Encoding, Lanes, Splats, Zip};

#[derive(Clone, Copy)]
pub(in crate::ntt) struct Portable;

const LOW_52: u64 = (1 << 52) - 1;

#[inline(always)]
fn high_52(x: u64, y: u64) -> u64 {
    ((u128::from(x) * u128::from(y << 12)) >> 64) as u64
}

impl Lanes for Portable {
    const LANES: usize = 1;
    const MAX_TERMS: usize = 2048;
    const ENCODING: Encoding = Encoding::Integer;
    type Vector = u64;
    type Sum = u128;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> u64 {
        source[0]
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: u64) {
        target[0] = x;
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], _: usize) -> u64 {
        source[0]
    }

    #[inline(always)]
    fn zip(self, x: u64, y: u64, _: Zip) -> [u64; 2] {
        [x, y]
    }

    #[inline(always)]
    fn unzip(self, x: u64, y: u64, _: Zip) -> [u64; 2] {
        [x, y]
    }

    #[inline(always)]
    fn encode(self, words: u64) -> u64 {
        words
    }

    #[inline(always)]
    fn split(self, words: u64) -> [u64; 2] {
        [words << 16 >> 16, words >> 48]
    }

    #[inline(always)]
    fn decode(self, x: u64, k: &Splats<u64>) -> u64 {
        x.min(x.wrapping_sub(k.p))
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        x + y
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64, offset: u64) -> u64 {
        x + offset - y
    }

    #[inline(always)]
    fn mul(self, x: u64, w: [u64; 2], k: &Splats<u64>) -> u64 {
        debug_assert!(x <= LOW_52, "the IFMA twin would drop bits");
        x.wrapping_mul(w[0]).wrapping_sub(high_52(x, w[1]).wrapping_mul(k.p))
    }

    #[inline(always)]
    fn reduce(self, x: u64, k: &Splats<u64>) -> u64 {
        self.mul(x, [1, k.one_quotient], k)
    }

    #[inline(always)]
    fn empty_sum(self) -> u128 {
        0
    }

    #[inline(always)]
    fn mul_add(self, sum: u128, x: u64, y: u64, _: &Splats<u64>) -> u128 {
        sum + u128::from(x) * u128::from(y)
    }

    #[inline(always)]
    fn finish(self, sum: u128, k: &Splats<u64>) -> u64 {
        let multiple = (sum as u64).wrapping_mul(k.inverse) & LOW_52;
        let high = (sum >> 52) as u64 + k.p - high_52(multiple, k.p);
        self.reduce(self.reduce(high & LOW_52, k) + self.mul(high >> 52, k.radix, k), k)
    }

    #[inline(always)]
    fn product(self, x: u64, y: u64, k: &Splats<u64>) -> u64 {
        let multiple = x.wrapping_mul(y).wrapping_mul(k.inverse) & LOW_52;
        self.reduce(high_52(x, y) + k.p - high_52(multiple, k.p), k)
    }
}
