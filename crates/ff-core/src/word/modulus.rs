//! Single residues modulo a word.
//!
//! A residue is held as itself. A product is reduced with a kept reciprocal of the modulus, in two more
//! products and no division: Möller and Granlund, *Improved division by invariant integers* (2011).

use std::convert::Infallible;

use crate::power::power;
use crate::{Error, Isa, Result};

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
        let plain = Self { m, shift, reciprocal, weights: [(0, 0); 3], isa };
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
        let product = |&x: &u64, &y: &u64| Ok::<_, Infallible>(self.product(x, y));
        let Ok(power) = power(&a, &[exponent], 1, product);
        power.unwrap_or(1)
    }

    /// `1 / a`, if `a` is a unit.
    pub fn inverse(&self, a: u64) -> Option<u64> {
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
}

/// `1 / odd` modulo 2^64. Each of Newton's steps doubles the bits that are right.
pub fn inverse_modulo_word(odd: u64) -> u64 {
    (0..u64::BITS.ilog2()).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}
