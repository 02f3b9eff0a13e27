//! Montgomery's arithmetic on single residues of `n` words.
//!
//! With `R = 2^(64n)`, the residue `a` is held as `aR mod m`. A product then has one `R` too many,
//! and dividing by it is cheap: each of `n` rounds adds the multiple of `m` that clears the lowest
//! word. A product and its reduction cost `n^2` word products each, so a sum of products is reduced
//! once. Source: Montgomery, *Modular multiplication without trial division* (1985).
//!
//! Everything here is inlined. Where the caller's `n` is a constant, the loops unroll and the
//! operands stay in registers. For that, a short sum takes its products and its reduction in turns, a
//! word at a time, so that only `n + 2` words are alive: see Longa, *Efficient algorithms for large prime
//! characteristic fields and their application to bilinear pairings* (2023).

use super::integer::{self, add_with_carry, assign_if, sub_with_borrow};
use crate::simd::rows::{Rows, select};

/// Below this leading word of `m`, one product in 16 at most needs `m` taken off.
const SELDOM_UNREDUCED: u64 = 1 << 62;

/// The spare words that a method needs: an unreduced sum, and a residue.
pub(super) const fn spare_words(n: usize) -> usize {
    3 * n + 2
}

/// `x += y` modulo `m`.
#[inline(always)]
pub(super) fn add(x: &mut [u64], y: &[u64], m: &[u64], spare: &mut [u64]) {
    let overflow = integer::add(x, y);
    subtract_once(x, overflow.into(), m, spare);
}

/// `x -= y` modulo `m`.
#[inline(always)]
pub(super) fn sub(x: &mut [u64], y: &[u64], m: &[u64], spare: &mut [u64]) {
    let borrow = integer::sub(x, y);
    let raised = &mut spare[..m.len()];
    raised.copy_from_slice(x);
    integer::add(raised, m);
    assign_if(x, raised, borrow);
}

/// Takes `m` from `x + top * R` unless that is below `m`. Returns the new `top`.
#[inline(always)]
fn subtract_once(x: &mut [u64], top: u64, m: &[u64], spare: &mut [u64]) -> u64 {
    let lowered = &mut spare[..m.len()];
    lowered.copy_from_slice(x);

    let (lowered_top, is_below) = sub_with_borrow(top, 0, integer::sub(lowered, m));
    assign_if(x, lowered, !is_below);
    select(is_below, top, lowered_top)
}

/// Whether `terms + 1` times a modulus with this `leading` word is below `R`.
#[inline(always)]
pub(super) fn has_room(leading: u64, terms: usize) -> bool {
    leading < u64::MAX / (terms as u64 + 1)
}

/// `words` and `top` without their lowest word.
#[inline(always)]
fn dropped<const N: usize>(words: [u64; N], top: u64) -> [u64; N] {
    std::array::from_fn(|j| if j + 1 < N { words[j + 1] } else { top })
}

/// A modulus with the kernel for its rows.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<'a, R> {
    pub(super) m: &'a [u64],
    /// `-1 / m mod 2^64`.
    pub(super) minus_inverse: u64,
    pub(super) rows: R,
}

impl<R: Rows> Montgomery<'_, R> {
    /// `wide += a * b`, where `wide` has more than `2n` words.
    #[inline(always)]
    pub(super) fn accumulate(self, wide: &mut [u64], a: &[u64], b: &[u64]) {
        let n = self.m.len();
        let mut overflow = false;
        for i in 0..n {
            let carry = self.rows.add_mul(&mut wide[i..i + n], &a[..n], b[i]);
            (wide[i + n], overflow) = add_with_carry(wide[i + n], carry, overflow);
        }
        wide[2 * n] += u64::from(overflow);
    }

    /// `out = wide / 2^(64 rounds) mod m`, for a `wide` below `terms * m * 2^(64 rounds)` that fills
    /// the start of `spare`.
    #[inline(always)]
    pub(super) fn reduce(self, out: &mut [u64], spare: &mut [u64], rounds: usize, terms: usize) {
        let n = self.m.len();
        let (wide, spare) = spare.split_at_mut(2 * n + 2);
        let mut overflow = false;
        for i in 0..rounds {
            let factor = wide[i].wrapping_mul(self.minus_inverse);
            let carry = self.rows.add_mul(&mut wide[i..i + n], self.m, factor);
            (wide[i + n], overflow) = add_with_carry(wide[i + n], carry, overflow);
        }
        let mut top = wide[rounds + n] + u64::from(overflow);
        let result = &mut wide[rounds..rounds + n];
        for _ in 0..terms {
            top = subtract_once(result, top, self.m, spare);
        }
        out[..n].copy_from_slice(result);
    }

    /// Adds the multiple of `m` that clears the lowest word of `sum` and `top`, and drops that word.
    #[inline(always)]
    fn reduce_word<const N: usize>(self, mut sum: [u64; N], top: u64) -> [u64; N] {
        let factor = sum[0].wrapping_mul(self.minus_inverse);
        let top = self.rows.add_mul_below(&mut sum, top, &self.m.as_chunks().0[0], factor);
        dropped(sum, top)
    }

    /// As [`short_sum`](Self::short_sum), where `m` [has room](has_room) for the terms. The sum then never
    /// has more than `N + 1` words.
    #[inline(always)]
    pub(super) fn roomy_sum<const N: usize, const TERMS: usize>(
        self,
        pairs: [[&[u64; N]; 2]; TERMS],
    ) -> [u64; N] {
        let mut sum = [0; N];
        for i in 0..N {
            let mut top = 0;
            for [a, b] in pairs {
                top = self.rows.add_mul_below(&mut sum, top, a, b[i]);
            }
            sum = self.reduce_word(sum, top);
        }
        let leading = self.m[N - 1];
        if leading >= SELDOM_UNREDUCED / TERMS as u64 || sum[N - 1] >= leading {
            subtract_once(&mut sum, 0, &self.m[..N], &mut [0; N]);
        }
        sum
    }

    /// The low and the high half of a sum of products, for which `m` [has room](has_room).
    #[inline(always)]
    pub(super) fn wide_sum<'p, const N: usize>(
        self,
        terms: usize,
        pair: impl Fn(usize) -> [&'p [u64; N]; 2],
    ) -> [[u64; N]; 2] {
        let [mut low, mut high] = [[0; N]; 2];
        for (i, word) in low.iter_mut().enumerate() {
            let mut top = 0;
            for k in 0..terms {
                let [a, b] = pair(k);
                top = self.rows.add_mul_below(&mut high, top, a, b[i]);
            }
            *word = high[0];
            high = dropped(high, top);
        }
        [low, high]
    }

    /// The least residue of `low / R + high + top R`, if that is below `2^28 m` and `2m < R`.
    #[inline(always)]
    pub(super) fn reduce_wide<const N: usize>(
        self,
        [mut sum, high]: [[u64; N]; 2],
        mut top: u64,
    ) -> [u64; N] {
        let m = &self.m[..N];
        for _ in 0..N {
            sum = self.reduce_word(sum, 0);
        }
        top += u64::from(integer::add(&mut sum, &high));
        // The leading 32 bits of m give the quotient, or one less.
        let zeros = m[N - 1].leading_zeros();
        let leading = |words: [u64; 3]| {
            let lower = (u128::from(words[1]) << u64::BITS | u128::from(words[0])) >> (96 - zeros);
            lower as u64 | words[2].unbounded_shl(32 + zeros)
        };
        let quotient =
            leading([sum[N - 2], sum[N - 1], top]) / (leading([m[N - 2], m[N - 1], 0]) + 1);
        let mut multiple = [0; N];
        self.rows.add_mul(&mut multiple, m, quotient);
        integer::sub(&mut sum, &multiple);
        subtract_once(&mut sum, 0, m, &mut [0; N]);
        sum
    }

    /// The sum of the products of `terms` pairs, which must be below `bound * m * R`.
    #[inline(always)]
    pub(super) fn short_sum<'p, const N: usize>(
        self,
        terms: usize,
        pair: impl Fn(usize) -> [&'p [u64; N]; 2],
        bound: usize,
    ) -> [u64; N] {
        let mut sum = [0; N];
        let mut top = 0;
        for i in 0..N {
            let mut high = u128::from(top);
            for k in 0..terms {
                let [a, b] = pair(k);
                high += u128::from(self.rows.add_mul(&mut sum, a, b[i]));
            }
            let factor = sum[0].wrapping_mul(self.minus_inverse);
            high += u128::from(self.rows.add_mul(&mut sum, &self.m[..N], factor));
            sum = dropped(sum, high as u64);
            top = (high >> u64::BITS) as u64;
        }
        // Where `m` is far below `R`, the sum is nearly always reduced, and a branch is cheaper.
        let leading = self.m[N - 1];
        if leading >= SELDOM_UNREDUCED || top != 0 || sum[N - 1] >= leading {
            for _ in 0..bound {
                top = subtract_once(&mut sum, top, &self.m[..N], &mut [0; N]);
            }
        }
        sum
    }

    /// `out = a * b`. `spare` is zero.
    #[inline(always)]
    pub(super) fn product(self, out: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
        let n = self.m.len();
        for i in 0..n {
            spare[i + n] = self.rows.add_mul(&mut spare[i..i + n], &a[..n], b[i]);
        }
        self.reduce(out, spare, n, 1);
    }
}
