//! Graeffe steps on a polynomial with integer coefficients, modulo `z^n - c`.
//!
//! If `n` is even and `f = e(z^2) + z o(z^2)`, the resultant with `z^n - c` is that of `e(w)^2 - w o(w)^2` with
//! `w^(n/2) - c`. A step halves the coefficients and doubles their bits, so each costs the same. The
//! coefficients stay in signed digits so short that a square is exact modulo one transform prime, and
//! no long integer is formed until the end.

use ff_core::{BigInt, BigUint, Control, Error, Result, Ring};
use poly::PolyRing;

use super::Wrap;
use super::images::Rows;

/// A prime above 2^47 that has long transforms.
const PRIME: i64 = 15 << 44 | 1;
/// A sum of products of digits stays within 2^this in magnitude.
const SUM_BITS: u32 = 46;
const LEAST_DIGIT_BITS: u32 = 8;

/// Integers side by side, each as digits in `[-2^(bits - 1), 2^(bits - 1))` from the lowest up.
struct Digits {
    digits: Vec<i64>,
    bits: u32,
    stride: usize,
    /// The digits of an integer from here on are zero.
    width: usize,
}

impl Digits {
    /// From digits of any size. Each integer must have room for its carries.
    fn balanced(mut digits: Vec<i64>, bits: u32, stride: usize) -> Self {
        let mut width = 1;
        for integer in digits.chunks_exact_mut(stride) {
            let mut carry = 0;
            for digit in &mut *integer {
                let sum = *digit + carry;
                carry = (sum + (1 << (bits - 1))) >> bits;
                *digit = sum - (carry << bits);
            }
            width += integer[width..].iter().rposition(|&digit| digit != 0).map_or(0, |i| i + 1);
        }
        Self { digits, bits, stride, width }
    }

    /// `len` integers: the constants in `entries`, which have at most `longest` bits, and then zeros.
    fn new(entries: &Rows, len: usize, longest: u64, bits: u32) -> Self {
        let stride = (longest + 2).div_ceil(bits.into()) as usize;
        let mut digits = vec![0; len * stride];
        for (integer, entry) in digits.chunks_exact_mut(stride).zip(entries) {
            let Some(c) = entry.first() else { continue };
            let sign = if *c < BigInt::ZERO { -1 } else { 1 };
            let mut words = c.iter_u32_digits();
            let (mut buffer, mut held) = (0u64, 0);
            for digit in integer {
                if held < bits {
                    buffer |= u64::from(words.next().unwrap_or(0)) << held;
                    held += u32::BITS;
                }
                *digit = sign * (buffer % (1 << bits)) as i64;
                (buffer, held) = (buffer >> bits, held - bits);
            }
        }
        Self::balanced(digits, bits, stride)
    }

    fn integer(&self, digits: &[i64]) -> BigInt {
        let sign = digits.iter().rfind(|&&digit| digit != 0).map_or(0, |top| top.signum());
        let mut words = Vec::new();
        let (mut buffer, mut held) = (0i64, 0);
        for digit in digits {
            buffer += (sign * digit) << held;
            held += self.bits;
            if held >= u32::BITS {
                words.push(buffer as u32);
                (buffer, held) = (buffer >> u32::BITS, held - u32::BITS);
            }
        }
        words.push(buffer as u32);
        BigInt::from(BigUint::new(words)) * sign
    }

    fn step(&self, ring: &PolyRing, wrap: Wrap) -> Self {
        let half = self.digits.len() / self.stride / 2;
        let spacing = 2 * self.width - 1;
        let stride = spacing + (SUM_BITS + 2).div_ceil(self.bits) as usize - 1;
        let mut sums = vec![0; half * stride];
        for parity in 0..2 {
            let mut words = vec![0; half * spacing];
            // The integers are too short for loops of their own, so these run over one digit of each.
            for j in 0..self.width {
                for i in 0..half {
                    let digit = self.digits[(2 * i + parity) * self.stride + j];
                    words[i * spacing + j] = (digit + (digit >> 63 & PRIME)) as u64;
                }
            }
            let square = ring.from_words(words).square();
            let (low, high) = square.words().split_at(square.len().min((half - parity) * spacing));
            let signs = [parity == 1, (parity == 1) != (wrap == Wrap::Negacyclic)];
            for (words, first, is_negated) in [(low, parity, signs[0]), (high, 0, signs[1])] {
                let sign = if is_negated { -1 } else { 1 };
                let (mut at, mut left) = (first * stride, spacing);
                for &word in words {
                    sums[at] += sign * (word as i64 - ((PRIME / 2 - word as i64) >> 63 & PRIME));
                    (at, left) = if left == 1 {
                        (at + 1 + stride - spacing, spacing)
                    } else {
                        (at + 1, left - 1)
                    };
                }
            }
        }
        Self::balanced(sums, self.bits, stride)
    }
}

/// The coefficients after a step for each factor 2 of `n`, for at most `n` constant `entries`.
pub(super) fn odd_part(
    entries: &Rows,
    n: usize,
    wrap: Wrap,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let longest = entries.iter().copied().flatten().map(BigInt::bits).max().unwrap_or(0);
    // A step at most squares the sum of the magnitudes, which bounds the digits at every step.
    let width = (longest + u64::from(n.ilog2()) + 1) / u64::from(LEAST_DIGIT_BITS) + 2;
    let most = width.saturating_mul(n as u64);
    Error::check_limit(
        "the number of digits",
        most,
        1 << (SUM_BITS + 2 - 2 * LEAST_DIGIT_BITS - 2),
    )?;
    let bits = (SUM_BITS + 2 - most.next_power_of_two().ilog2()) / 2;
    let ring = PolyRing::new(&Ring::integers_mod(PRIME)?);
    control.require_memory(ring.product_memory(most as usize))?;
    let mut f = Digits::new(entries, n, longest, bits);
    let steps = n.trailing_zeros() as usize;
    for step in 0..steps {
        control.step("Graeffe steps", step, steps)?;
        f = f.step(&ring, wrap);
    }
    Ok(f.digits.chunks_exact(f.stride).map(|digits| f.integer(&digits[..f.width])).collect())
}
