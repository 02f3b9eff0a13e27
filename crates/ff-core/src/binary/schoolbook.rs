//! Squares, and products in quadratic time, in `F_2[x]`.
//!
//! A polynomial is a slice of words, the lowest first. Each vector of a product is a sum over the
//! words of the shorter factor, times the window of the longer one that lands on it. Products of words
//! are two words wide, so those at even and at odd places are summed apart, and meet in one shift.
//! For `W` words to a vector that takes about `2 m n / W` carry-less products, and no memory. A square
//! has no mixed terms, and takes one product for each word.

use crate::Isa;
use crate::simd::clmul::{Clmul, Lanes, with_lanes};

/// The product of nonempty packed polynomials. `out` has as many words as both.
pub(crate) fn product(clmul: Clmul, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    with_lanes!(clmul, |lanes| by_windows(lanes, out, short, long));
}

#[inline(always)]
pub(super) fn by_windows<L: Lanes>(lanes: L, out: &mut [u64], short: &[u64], long: &[u64]) {
    let mut odd_below = lanes.zero();
    let mut start = 0;
    while start < out.len() {
        let mut even = lanes.zero();
        let mut odd = lanes.zero();
        let first = start.saturating_sub(long.len() - 1);
        for (i, &word) in (first..start + L::WORDS).zip(&short[first..]) {
            let factor = lanes.splat(word);
            let window = lanes.window(long, start as isize - i as isize);
            even = lanes.xor(even, lanes.low_products(window, factor));
            odd = lanes.xor(odd, lanes.high_products(window, factor));
        }
        lanes.store(&mut out[start..], lanes.xor(even, lanes.raise_by_word(odd_below, odd)));
        odd_below = odd;
        start += L::WORDS;
    }
}

/// The square of a packed polynomial. `out` has twice its words.
pub fn square(isa: Isa, out: &mut [u64], a: &[u64]) {
    with_lanes!(Clmul::of(isa), |lanes| spread(lanes, out, a));
}

#[inline(always)]
pub(super) fn spread<L: Lanes>(lanes: L, out: &mut [u64], a: &[u64]) {
    for (target, source) in out.chunks_mut(2 * L::WORDS).zip(a.chunks(L::WORDS)) {
        let x = lanes.interleave_halves(lanes.load(source));
        lanes.store(target, lanes.low_products(x, x));
        lanes.store_at(target, 1, lanes.high_products(x, x));
    }
}
