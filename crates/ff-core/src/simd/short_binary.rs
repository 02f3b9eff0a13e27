//! Products in `F_2[y]/(f)` for up to nine words, unrolled. The portable twin is the general
//! arithmetic of `rings/binary.rs`.
//!
//! For `N` words, the modulus is shifted up to `F = y^(64N) + tail`, so that every split falls between
//! words. Barrett's quotient of a product `high * y^(64N) + low` is then exactly
//! `high + floor(high * reciprocal / y^(64N))`, and the remainder is the low half of
//! `low + quotient * tail`. A standard modulus has its terms at the bottom, so `tail` and `reciprocal`
//! have `T` = 1 or 2 words, and the reduction takes about `NT` word products. A dense one takes `N^2`.

use std::ops::Range;

use super::clmul::{Lanes, OnePair};
use crate::Isa;

const MAX_WORDS: usize = 9;

type Product = unsafe fn(&ShortModulus, &mut [u64], &[u64], &[u64]);
type Reduction = unsafe fn(&ShortModulus, &mut [u64], &[u64]);

/// A modulus with the kernels for its shape.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShortModulus {
    lanes: OnePair,
    /// `64N` less the degree.
    shift: u32,
    tail: [u64; MAX_WORDS],
    /// The low `N` words of `floor(y^(128N) / F)`.
    reciprocal: [u64; MAX_WORDS],
    product: Product,
    reduction: Reduction,
}

impl ShortModulus {
    /// The most words of an element.
    pub(crate) const MAX_WORDS: usize = MAX_WORDS;

    /// From the `N` low words of `F` and of its reciprocal, if `isa` has a kernel for them.
    pub(crate) fn new(isa: Isa, shift: u32, tail: &[u64], reciprocal: &[u64]) -> Option<Self> {
        let lanes = OnePair::new(isa)?;
        let is_used = |&i: &usize| tail[i] | reciprocal[i] != 0;
        let used = (0..tail.len()).rfind(is_used).map_or(1, |i| i + 1);
        let (product, reduction) = choose(tail.len(), used)?;
        let padded = |words: &[u64]| std::array::from_fn(|i| words.get(i).copied().unwrap_or(0));
        Some(Self {
            lanes,
            shift,
            tail: padded(tail),
            reciprocal: padded(reciprocal),
            product,
            reduction,
        })
    }

    /// The shift, and the first words of the tail and of the reciprocal.
    pub(crate) fn constants<const N: usize>(&self) -> (u32, [[u64; N]; 2]) {
        (self.shift, [self.tail, self.reciprocal].map(|words| std::array::from_fn(|i| words[i])))
    }

    /// `out = a * b`.
    #[inline]
    pub(crate) fn product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        // SAFETY: `self.lanes` proves the instructions of the kernel. It checks its own bounds.
        unsafe { (self.product)(self, out, a, b) }
    }

    /// `out` is the residue of `wide`, which has `2N` words and the degree of a product.
    pub(crate) fn reduce(&self, out: &mut [u64], wide: &[u64]) {
        // SAFETY: as for the product.
        unsafe { (self.reduction)(self, out, wide) }
    }
}

/// The kernels for this many `words`, of which the constants have `used`.
fn choose(words: usize, used: usize) -> Option<(Product, Reduction)> {
    fn pair<const N: usize, const T: usize>() -> Option<(Product, Reduction)> {
        Some((product::<N, T>, reduction::<N, T>))
    }
    macro_rules! by_shape {
        ($($n:literal)*) => {
            match (words, used) {
                $(
                    ($n, 1) => pair::<$n, 1>(),
                    ($n, 2) => pair::<$n, 2>(),
                    ($n, _) => pair::<$n, $n>(),
                )*
                _ => None,
            }
        };
    }
    by_shape!(2 3 4 5 6 7 8 9)
}

/// The product of `a` and `b`, of which only the words in `wanted` are right.
#[inline(always)]
fn multiply(lanes: OnePair, a: &[u64], b: &[u64], wanted: Range<usize>) -> [u64; 2 * MAX_WORDS] {
    let mut words = [0; 2 * MAX_WORDS];
    // The sum of the word products of one weight, with the high half of the sum before.
    let mut column = lanes.zero();
    macro_rules! columns {
        ($($k:literal)*) => {$(
            if $k + 1 >= wanted.start && wanted.end > $k {
                for i in ($k + 1usize).saturating_sub(b.len())..a.len().min($k + 1) {
                    let term = lanes.low_products(lanes.splat(a[i]), lanes.splat(b[$k - i]));
                    column = lanes.xor(column, term);
                }
                lanes.store_part(&mut words[$k..=$k], column);
                column = lanes.straddle(column, lanes.zero());
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    lanes.store_part(&mut words[2 * MAX_WORDS - 1..], column);
    words
}

#[inline(always)]
fn reduce<const N: usize, const T: usize>(f: &ShortModulus, out: &mut [u64], wide: &[u64]) {
    let pair = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
    let shift = f.shift % u64::BITS;
    let raised =
        |i: usize| (pair(wide[i], if i > 0 { wide[i - 1] } else { 0 }) << shift >> 64) as u64;
    let mut quotient: [u64; N] = std::array::from_fn(|i| raised(N + i));
    let excess = multiply(f.lanes, &quotient[N - T..], &f.reciprocal[..T], T..2 * T);
    (0..T).for_each(|i| quotient[i] ^= excess[T + i]);
    let multiple = multiply(f.lanes, &quotient, &f.tail[..T], 0..N);
    let rest = |i: usize| if i < N { raised(i) ^ multiple[i] } else { 0 };
    for (i, word) in out[..N].iter_mut().enumerate() {
        *word = (pair(rest(i + 1), rest(i)) >> shift) as u64;
    }
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "pclmulqdq,avx2,bmi2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon,aes"))]
fn reduction<const N: usize, const T: usize>(f: &ShortModulus, out: &mut [u64], wide: &[u64]) {
    reduce::<N, T>(f, out, &wide[..2 * N]);
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "pclmulqdq,avx2,bmi2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon,aes"))]
fn product<const N: usize, const T: usize>(
    f: &ShortModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    let (a, b) = (&a[..N], &b[..N]);
    let mut wide = [0; 2 * MAX_WORDS];
    if std::ptr::eq(a, b) {
        for i in 0..N {
            let square = multiply(f.lanes, &a[i..=i], &a[i..=i], 0..2);
            wide[2 * i..][..2].copy_from_slice(&square[..2]);
        }
    } else {
        wide = multiply(f.lanes, a, b, 0..2 * N);
    }
    reduce::<N, T>(f, out, &wide);
}
