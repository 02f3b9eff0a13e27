//! Slices of products in `F_2[y]/(f)` for two words, with one element in each pair of a vector.
//!
//! The modulus is raised to the degree 128, as for a [single product](crate::simd::short_binary), which is
//! the twin. Karatsuba's product takes three carry-less ones. If the tail of the modulus is one word, two
//! more fold the high half down, and otherwise Barrett's method takes six.

use crate::simd::clmul::{Clmul, Lanes, with_lanes};

/// The constants of a modulus `F = y^128 + tail`.
#[derive(Clone, Copy)]
pub(crate) struct PairModulus {
    /// 128 less the degree.
    pub(crate) shift: u32,
    pub(crate) tail: [u64; 2],
    /// The low words of `floor(y^256 / F)`.
    pub(crate) reciprocal: [u64; 2],
}

/// Each pair times `y^64`, cut to a pair.
#[inline(always)]
fn up<L: Lanes>(l: L, x: L::Vector) -> L::Vector {
    l.straddle(l.zero(), x)
}

/// Each pair over `y^64`.
#[inline(always)]
fn down<L: Lanes>(l: L, x: L::Vector) -> L::Vector {
    l.straddle(x, l.zero())
}

/// The middle part of the product with the constant `[low, high]`.
#[inline(always)]
fn crossed<L: Lanes>(l: L, x: L::Vector, [low, high]: [u64; 2]) -> L::Vector {
    l.xor(l.low_products(x, l.splat(high)), l.high_products(x, l.splat(low)))
}

impl PairModulus {
    #[inline(always)]
    fn product<L: Lanes>(self, l: L, mut a: L::Vector, b: L::Vector) -> L::Vector {
        let Self { shift, tail, reciprocal } = self;
        if shift > 0 {
            a = l.xor(l.shift_left(a, shift), l.shift_right(up(l, a), u64::BITS - shift));
        }
        let [low, high] = [l.low_products(a, b), l.high_products(a, b)];
        let mut middle = l.xor(l.low_products(l.pair_sums(a), l.pair_sums(b)), l.xor(low, high));
        let quotient;
        if tail[1] == 0 {
            middle = l.xor(middle, l.high_products(high, l.splat(tail[0])));
            quotient = l.xor(high, down(l, middle));
        } else {
            let high = l.xor(high, down(l, middle));
            let excess = l.high_products(high, l.splat(reciprocal[1]));
            quotient = l.xor(l.xor(high, excess), down(l, crossed(l, high, reciprocal)));
            middle = l.xor(middle, crossed(l, quotient, tail));
        }
        let rest = l.xor(l.xor(low, up(l, middle)), l.low_products(quotient, l.splat(tail[0])));
        if shift == 0 {
            return rest;
        }
        l.xor(l.shift_right(rest, shift), l.shift_left(down(l, rest), u64::BITS - shift))
    }

    /// `target[i] *= factors[i]`, for slices of one length.
    pub(crate) fn mul_each(self, clmul: Clmul, target: &mut [u64], factors: &[u64]) {
        #[inline(always)]
        fn each<L: Lanes>(l: L, f: PairModulus, target: &mut [u64], factors: &[u64]) {
            let (whole, rest) = target.split_at_mut(target.len() / L::WORDS * L::WORDS);
            for (x, y) in whole.chunks_exact_mut(L::WORDS).zip(factors.chunks_exact(L::WORDS)) {
                l.store(x, f.product(l, l.load(x), l.load(y)));
            }
            if !rest.is_empty() {
                l.store(rest, f.product(l, l.load(rest), l.load(&factors[whole.len()..])));
            }
        }
        with_lanes!(clmul, |lanes| each(lanes, self, target, factors));
    }

    /// `target *= factor`.
    pub(crate) fn scale(self, clmul: Clmul, target: &mut [u64], factor: &[u64]) {
        const RUN: usize = 32;
        let factors = [[factor[0], factor[1]]; RUN];
        for run in target.chunks_mut(2 * RUN) {
            self.mul_each(clmul, run, &factors.as_flattened()[..run.len()]);
        }
    }
}
