//! Montgomery's product modulo an odd word or half-word.
//!
//! With `R = 2^64` or `2^32`, let `q = x / m mod R`. Then `x` and `qm` have the same low half, so
//! `x / R mod m` is the difference of their high halves, which lies in `(-m, m)` for `x < mR`.

use std::hint::select_unpredictable;

use super::modulus::inverse_modulo_word;

/// An odd modulus, with `R = 2^64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OddModulus {
    m: u64,
    /// `1 / m mod R`.
    inverse: u64,
    pub(crate) r_squared: u64,
}

impl OddModulus {
    pub(crate) fn new(m: u64) -> Option<Self> {
        let r = (1 << 64) % u128::from(m);
        let r_squared = (r * r % u128::from(m)) as u64;
        (m % 2 == 1).then(|| Self { m, inverse: inverse_modulo_word(m), r_squared })
    }

    /// `a * b / R`.
    #[inline(always)]
    pub(crate) fn product(self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.cancel(high, low.wrapping_mul(self.inverse))
    }

    /// The same in one more multiplication, of which `a` waits for one fewer. Single products mostly
    /// wait on each other, and their right factor is the one that is ready early.
    #[inline(always)]
    pub(crate) fn prompt_product(self, a: u64, b: u64) -> u64 {
        let (_, high) = a.carrying_mul(b, 0);
        self.cancel(high, a.wrapping_mul(b.wrapping_mul(self.inverse)))
    }

    /// `1 / a`, if it is a unit, by the binary gcd. The twos that it removes are divided out at the end:
    /// see Kaliski, *The Montgomery inverse and its applications* (1995).
    pub(crate) fn inverse(self, a: u64) -> Option<u64> {
        if a == 0 {
            return None;
        }
        // With u and v odd, m = us + vr. Up to opposite signs, `as` is `v 2^twos` and `ar` is `u 2^twos`.
        let mut twos = a.trailing_zeros();
        let [mut u, mut v, mut r, mut s] = [self.m, a >> twos, 0, 1];
        let mut is_negative = false;
        while u != v {
            let zeros = u.wrapping_sub(v).trailing_zeros();
            let is_swapped = u < v;
            (r, s) = (r + s, select_unpredictable(is_swapped, r, s) << zeros);
            (u, v) = (u.abs_diff(v) >> zeros, u.min(v));
            is_negative ^= is_swapped;
            twos += zeros;
        }
        let mut inverse = if is_negative { self.m - s } else { s };
        while twos > 0 {
            let step = twos.min(u64::BITS);
            inverse = self.product(inverse, 1 << (u64::BITS - step));
            twos -= step;
        }
        (u == 1).then_some(inverse)
    }

    #[inline(always)]
    fn cancel(self, high: u64, quotient: u64) -> u64 {
        let (_, subtrahend) = quotient.carrying_mul(self.m, 0);
        let raised = high.wrapping_add(self.m).wrapping_sub(subtrahend);
        select_unpredictable(high < subtrahend, raised, high.wrapping_sub(subtrahend))
    }
}

/// An odd modulus below 2^31, with `R = 2^32`. Loops over its methods vectorise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NarrowModulus {
    pub(crate) m: u32,
    /// `1 / m mod R`.
    inverse: u32,
    pub(crate) r_squared: u32,
}

impl NarrowModulus {
    pub(crate) fn new(m: u64) -> Option<Self> {
        (m % 2 == 1 && m < 1 << 31).then(|| Self {
            m: m as u32,
            inverse: inverse_modulo_word(m) as u32,
            r_squared: ((u64::MAX % m + 1) % m) as u32,
        })
    }

    /// `a - b`, for `a - b` in `[-m, m)`.
    #[inline(always)]
    pub(crate) fn difference(self, a: u32, b: u32) -> u32 {
        let wrapped = a.wrapping_sub(b);
        wrapped.min(wrapped.wrapping_add(self.m))
    }

    /// `x / R`, for `x < mR`.
    #[inline(always)]
    pub(crate) fn reduce(self, x: u64) -> u32 {
        let multiple = u64::from((x as u32).wrapping_mul(self.inverse)) * u64::from(self.m);
        self.difference((x >> 32) as u32, (multiple >> 32) as u32)
    }

    /// `a * b / R`.
    #[inline(always)]
    pub(crate) fn product(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }
}
