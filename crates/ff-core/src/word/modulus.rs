//! Single residues modulo a word.
//!
//! A residue is held as itself. A product is reduced with a kept reciprocal of the modulus, in two more
//! products and no division: Möller and Granlund, *Improved division by invariant integers* (2011).

use super::montgomery::OddModulus;
use crate::cutoffs::{BINARY_INVERSE, IFMA_ROW_TERMS, VECTOR_TERMS};
use crate::{Error, Isa, IsaLevel, Result};

/// Marks a branch as one to predict, where the compiler would compute both sides.
#[cold]
#[inline]
fn rarely() {}

/// A modulus `2 <= m < 2^64` with its reciprocal. Operands and results lie in `[0, m)`.
///
/// ```
/// let modulus = ff_core::raw::WordModulus::new(7, ff_core::Isa::detect())?;
/// assert_eq!(modulus.product(3, 5), 1);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus {
    m: u64,
    /// The leading zeros of `m`.
    shift: u32,
    /// `floor((2^128 - 1) / (m << shift)) - 2^64`.
    reciprocal: u64,
    /// 1, 2^52 and 2^104 reduced, each with its Shoup quotient: the weights of the sums of IFMA.
    pub(crate) weights: [(u64, u64); 3],
    /// 2^63 reduced.
    half_wrap: u64,
    odd: Option<OddModulus>,
    isa: Isa,
}

impl WordModulus {
    /// Prepares `m`, with vector kernels from `isa`.
    pub fn new(m: u64, isa: Isa) -> Result<Self> {
        if m < 2 {
            return Err(Error::UnsupportedModulus(m.into()));
        }
        let shift = m.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(m << shift)) as u64;
        let plain = Self {
            m,
            shift,
            reciprocal,
            weights: [(0, 0); 3],
            half_wrap: (1 << 63) % m,
            odd: OddModulus::new(m),
            isa,
        };
        let base = plain.reduce(1 << 52);
        let weights = [1, base, plain.product(base, base)].map(|w| (w, plain.shoup_quotient(w)));
        Ok(Self { weights, ..plain })
    }

    /// The modulus.
    #[inline]
    pub fn value(&self) -> u64 {
        self.m
    }

    #[inline]
    pub(crate) fn isa(&self) -> Isa {
        self.isa
    }

    /// Whether two products of residues fit 63 bits.
    #[inline(always)]
    pub(crate) fn is_narrow(&self) -> bool {
        self.m < 1 << 31
    }

    #[inline(always)]
    pub(crate) fn has_ifma(&self) -> bool {
        self.isa.level() == IsaLevel::Avx512
    }

    /// Whether a residue fits a multiplier of IFMA, with two bits to spare.
    #[inline(always)]
    pub(crate) fn has_ifma_rows(&self) -> bool {
        self.has_ifma() && self.m < 1 << 50
    }

    /// Whether rows are multiplied on vectors.
    #[inline(always)]
    pub(crate) fn has_vectors(&self) -> bool {
        self.m < if self.has_ifma() { 1 << 62 } else { 1 << 32 }
    }

    /// The shortest row that repays the kernels.
    #[inline(always)]
    pub(crate) fn least_row(&self) -> usize {
        if self.has_ifma_rows() { IFMA_ROW_TERMS } else { VECTOR_TERMS }
    }

    /// The residue of a word, by Barrett's method, for `m < 2^63`.
    #[inline(always)]
    pub(crate) fn reduce_word(&self, x: u64) -> u64 {
        let (_, quotient) = x.carrying_mul(self.weights[0].1, 0);
        let rest = x - quotient * self.m; // in [0, 2m)
        rest.min(rest.wrapping_sub(self.m))
    }

    /// The residue of an `x < 2^95`, for a [narrow](Self::is_narrow) modulus.
    #[inline(always)]
    pub(crate) fn reduce_narrow(&self, x: u128) -> u64 {
        self.reduce_word((x as u64 & u64::MAX >> 1) + (x >> 63) as u64 * self.half_wrap)
    }

    /// The residue of `carries * 2^128 + sum`, with fewer carries than `m`.
    #[inline(always)]
    pub(crate) fn reduce_sum(&self, sum: u128, carries: u64) -> u64 {
        let mut high = (sum >> 64) as u64;
        // Near 2^64 the test of the sum would be a toss of a coin.
        if self.m >= 1 << 62 || carries != 0 || high >= self.m {
            high = self.div_rem(u128::from(carries) << 64 | u128::from(high)).1;
        }
        self.div_rem(u128::from(high) << 64 | u128::from(sum as u64)).1
    }

    /// Möller and Granlund's division, for `x < m * 2^64`.
    #[inline(always)]
    fn div_rem(&self, x: u128) -> (u64, u64) {
        self.scaled_div_rem(x << (self.shift % 64))
    }

    /// The same, given `x << shift`.
    #[inline(always)]
    fn scaled_div_rem(&self, x: u128) -> (u64, u64) {
        let divisor = self.m << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(over.into());
        rest = std::hint::select_unpredictable(over, rest.wrapping_add(divisor), rest);
        if rest >= divisor {
            rarely();
            (quotient, rest) = (quotient + 1, rest - divisor);
        }
        (quotient, rest >> self.shift)
    }

    /// The residue of any `x`.
    #[inline]
    pub fn reduce(&self, x: u128) -> u64 {
        if ((x >> 64) as u64) < self.m {
            return self.div_rem(x).1;
        }
        let high = self.div_rem(x >> 64).1;
        self.div_rem(u128::from(high) << 64 | u128::from(x as u64)).1
    }

    /// `a + b`.
    #[inline(always)]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        self.difference(a, self.m - b)
    }

    /// `a - b`. Here `b` may also be `m`.
    #[inline(always)]
    pub fn difference(&self, a: u64, b: u64) -> u64 {
        let wrapped = a.wrapping_sub(b);
        std::hint::select_unpredictable(a < b, wrapped.wrapping_add(self.m), wrapped)
    }

    /// `a * b`.
    #[inline(always)]
    pub fn product(&self, a: u64, b: u64) -> u64 {
        // Scaling one operand is cheaper than scaling the product.
        self.scaled_div_rem(u128::from(a) * u128::from(b << (self.shift % 64))).1
    }

    /// The dot product of three terms, as a function of its second factors, for `m < 2^62`.
    #[inline(always)]
    pub(crate) fn three_products(&self, factors: [u64; 3]) -> impl Fn([u64; 3]) -> u64 + use<> {
        let modulus = *self;
        let scaled = factors.map(|factor| u128::from(factor << (modulus.shift % 64)));
        move |[x, y, z]| {
            let sum =
                scaled[0] * u128::from(x) + scaled[1] * u128::from(y) + scaled[2] * u128::from(z);
            modulus.scaled_div_rem(sum).1
        }
    }

    /// `a^exponent`.
    pub fn power(&self, a: u64, exponent: u64) -> u64 {
        match self.odd {
            _ if self.is_narrow() => upwards([1, a], exponent, |x, y| self.reduce_word(x * y)),
            // Only the squares are in Montgomery's form, which a product with one of them removes.
            Some(odd) => {
                upwards([1, odd.product(a, odd.r_squared)], exponent, |x, y| odd.product(x, y))
            }
            None => upwards([1, a], exponent, |x, y| self.product(x, y)),
        }
    }

    /// `1 / a`, if `a` is a unit.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        if let Some(odd) = self.odd
            && self.m >= BINARY_INVERSE
        {
            return odd.inverse(a);
        }
        // The cofactors alternate in sign, so their magnitudes suffice. They stay at most m.
        let mut r0 = self.m;
        let mut r1 = a;
        let mut t0 = 0u64;
        let mut t1 = 1u64;
        let mut negative = false;
        while r1 > 1 {
            (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
        }
        (r1 == 1).then(|| if negative { self.m - t1 } else { t1 })
    }

    /// `floor(c * 2^64 / m)`, with which Shoup's method multiplies by `c`.
    #[inline(always)]
    pub fn shoup_quotient(&self, c: u64) -> u64 {
        self.div_rem(u128::from(c) << 64).0
    }

    /// The shift that brings `m` to 52 bits, and `2^52` over that, less one, to 52 places.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn ifma_reciprocal(&self) -> (u32, u64) {
        (self.shift - 12, self.reciprocal >> 12)
    }

    /// `c * 2^52 / m`, rounded down by at most 1.001.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn ifma_quotient(&self, c: u64) -> u64 {
        let scaled = c << (self.shift % 64);
        (scaled.carrying_mul(self.reciprocal, 0).1 + scaled) >> 12
    }
}

/// `start * base^exponent`, from the lowest bit up. The squares then wait for nothing but each other,
/// and no bit is a branch, which for single words counts more than the number of products.
#[inline(always)]
fn upwards(
    [mut start, mut base]: [u64; 2],
    mut exponent: u64,
    product: impl Fn(u64, u64) -> u64,
) -> u64 {
    while exponent > 0 {
        start = std::hint::select_unpredictable(exponent & 1 == 1, product(start, base), start);
        base = product(base, base);
        exponent >>= 1;
    }
    start
}

/// `1 / odd` modulo 2^64. Each of Newton's steps doubles the bits that are right.
pub fn inverse_modulo_word(odd: u64) -> u64 {
    (0..u64::BITS.ilog2()).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}
