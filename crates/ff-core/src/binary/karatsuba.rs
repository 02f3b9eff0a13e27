//! Karatsuba's product in `F_2[x]`, on whole vectors.
//!
//! The factors are copied to aligned vectors and padded to one length, so the recursion meets no
//! ragged end, and it stops at the products of `unrolled`. A much longer factor is cut into pieces of
//! the length of the shorter. `n` vectors of `W` words take about `(3W / 2) n^1.585` carry-less
//! products, and `6n` vectors of memory. The halves are joined with five sums in place of six, as in
//! Bernstein, *Batch binary Edwards*.

use super::schoolbook;
use super::unrolled::{self, short_product};
use crate::Isa;
use crate::simd::clmul::{Clmul, Lanes, with_lanes};

/// A factor that is longer than the other by at most one part in this many is not cut.
const PADDED_SHARE: usize = 4;

/// The product of nonempty packed polynomials. `out` has as many words as both.
///
/// A factor of fewer than `cutoff` words goes to the schoolbook product.
#[inline(never)]
pub fn karatsuba(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64], cutoff: usize) {
    product(Clmul::of(isa), out, a, b, cutoff);
}

#[inline(always)]
pub(super) fn product(clmul: Clmul, out: &mut [u64], a: &[u64], b: &[u64], cutoff: usize) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < cutoff {
        return schoolbook::product(clmul, out, short, long);
    }
    with_lanes!(clmul, |lanes| by_length(lanes, out, short, long));
}

#[inline(always)]
fn by_length<L: Lanes>(lanes: L, out: &mut [u64], short: &[u64], long: &[u64]) {
    if long.len() <= L::WORDS + 1 {
        short_product::<L, 1>(lanes, out, short, long);
    } else if long.len() <= 2 * L::WORDS + 1 {
        short_product::<L, 2>(lanes, out, short, long);
    } else if long.len() <= 3 * L::WORDS + 1 {
        short_product::<L, 3>(lanes, out, short, long);
    } else if long.len() <= 4 * L::WORDS + 1 {
        short_product::<L, 4>(lanes, out, short, long);
    } else if short.len() <= L::WORDS {
        // The pieces would be too short to pay for their copies.
        schoolbook::by_windows(lanes, out, short, long);
    } else {
        by_pieces(lanes, out, short, long);
    }
}

#[inline(never)]
fn by_pieces<L: Lanes>(lanes: L, out: &mut [u64], short: &[u64], long: &[u64]) {
    let most = padded::<L>(short).min(long.len().div_ceil(L::WORDS));
    // Each level of the recursion takes twice its half, rounded up.
    let recursion = 2 * (most + most.ilog2() as usize);
    lanes.run(
        #[inline(always)]
        move || {
            lanes.with_zeros(
                4 * most + recursion,
                #[inline(always)]
                move |spare| sum_pieces(lanes, out, short, long, spare),
            );
        },
    );
}

/// The most vectors to which a factor is padded.
fn padded<L: Lanes>(words: &[u64]) -> usize {
    let vectors = words.len().div_ceil(L::WORDS);
    vectors + vectors / PADDED_SHARE
}

/// Cuts pieces off whichever factor is longer, as Euclid cuts squares off a rectangle.
#[inline(always)]
fn sum_pieces<'a, L: Lanes>(
    lanes: L,
    mut out: &mut [u64],
    mut short: &'a [u64],
    mut long: &'a [u64],
    spare: &mut [L::Vector],
) {
    // The words at the start of `out` that earlier pieces reached.
    let mut written = 0;
    while !short.is_empty() {
        let is_last = long.len() <= padded::<L>(short) * L::WORDS;
        let n = if is_last { long.len() } else { short.len() }.div_ceil(L::WORDS);
        let (piece, rest) = long.split_at(long.len().min(n * L::WORDS));
        let (x, spare) = spare.split_at_mut(n);
        let (y, spare) = spare.split_at_mut(n);
        let (product, spare) = spare.split_at_mut(2 * n);
        for i in 0..n {
            x[i] = lanes.load_at(piece, i);
            y[i] = lanes.load_at(short, i);
        }
        balanced(lanes, product, x, y, spare);
        let end = piece.len() + short.len();
        for (i, &vector) in product.iter().enumerate() {
            let sum = lanes.xor(vector, lanes.load_at(&out[..written], i));
            lanes.store_at(&mut out[..end], i, sum);
        }
        written = written.max(end) - piece.len();
        out = &mut out[piece.len()..];
        (short, long) = if rest.len() < short.len() { (rest, short) } else { (short, rest) };
    }
}

/// `out = x * y`, for factors of one length. Where the caller knows it, one arm remains.
#[inline(always)]
fn balanced<L: Lanes>(
    lanes: L,
    out: &mut [L::Vector],
    x: &[L::Vector],
    y: &[L::Vector],
    spare: &mut [L::Vector],
) {
    match x.len() {
        1 => leaf::<L, 1>(lanes, out, x, y),
        2 => leaf::<L, 2>(lanes, out, x, y),
        3 => leaf::<L, 3>(lanes, out, x, y),
        4 => leaf::<L, 4>(lanes, out, x, y),
        5 => twig::<L, 5>(lanes, out, x, y, spare),
        6 => twig::<L, 6>(lanes, out, x, y, spare),
        7 => twig::<L, 7>(lanes, out, x, y, spare),
        8 => twig::<L, 8>(lanes, out, x, y, spare),
        _ => branch(lanes, out, x, y, spare),
    }
}

#[inline(always)]
fn first<const N: usize, T>(items: &[T]) -> &[T; N] {
    items.first_chunk().expect("the factors have N vectors")
}

#[inline]
fn leaf<L: Lanes, const N: usize>(
    lanes: L,
    out: &mut [L::Vector],
    x: &[L::Vector],
    y: &[L::Vector],
) {
    let (x, y) = (first::<N, _>(x), first(y));
    let out: &mut [[_; N]; 2] = out.as_chunks_mut().0.first_chunk_mut().expect("a product fits");
    lanes.run(
        #[inline(always)]
        move || out.as_flattened_mut().copy_from_slice(&unrolled::product(lanes, x, y)[..2 * N]),
    );
}

/// The level above the leaves has many calls, and a known length unrolls its loops.
fn twig<L: Lanes, const N: usize>(
    lanes: L,
    out: &mut [L::Vector],
    x: &[L::Vector],
    y: &[L::Vector],
    spare: &mut [L::Vector],
) {
    let (x, y) = (first::<N, _>(x), first::<N, _>(y));
    lanes.run(
        #[inline(always)]
        move || split(lanes, out, x, y, spare),
    );
}

#[inline(never)]
fn branch<L: Lanes>(
    lanes: L,
    out: &mut [L::Vector],
    x: &[L::Vector],
    y: &[L::Vector],
    spare: &mut [L::Vector],
) {
    lanes.run(
        #[inline(always)]
        move || split(lanes, out, x, y, spare),
    );
}

/// One level of the recursion.
#[inline(always)]
fn split<L: Lanes>(
    lanes: L,
    out: &mut [L::Vector],
    x: &[L::Vector],
    y: &[L::Vector],
    spare: &mut [L::Vector],
) {
    let half = x.len().div_ceil(2);
    let (middle, spare) = spare.split_at_mut(2 * half);
    let (low, high) = out[..2 * x.len()].split_at_mut(2 * half);
    let (x_low, x_high) = x.split_at(half);
    let (y_low, y_high) = y[..x.len()].split_at(half);
    let (x_sums, y_sums) = low.split_at_mut(half);
    x_sums[half - 1] = x_low[half - 1];
    y_sums[half - 1] = y_low[half - 1];
    for i in 0..x_high.len() {
        x_sums[i] = lanes.xor(x_low[i], x_high[i]);
        y_sums[i] = lanes.xor(y_low[i], y_high[i]);
    }
    balanced(lanes, middle, x_sums, y_sums, spare);
    balanced(lanes, low, x_low, y_low, spare);
    balanced(lanes, high, x_high, y_high, spare);
    let (first, second) = low.split_at_mut(half);
    let (third, fourth) = high.split_at_mut(half);
    for i in 0..half {
        let shared = lanes.xor(second[i], third[i]);
        let top = if i < fourth.len() { fourth[i] } else { lanes.zero() };
        second[i] = lanes.xor(shared, lanes.xor(first[i], middle[i]));
        third[i] = lanes.xor(shared, lanes.xor(top, middle[half + i]));
    }
}
