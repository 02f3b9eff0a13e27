//! Inverses by division steps: Bernstein and Yang, *Fast constant-time gcd computation and modular
//! inversion* (2019), here with early exits and so in variable time.
//!
//! A step takes `(delta, f, g)`, with `f` odd, to `(1 - delta, g, (g - f) / 2)` if `delta > 0` and
//! `g` is odd, and else to `(1 + delta, f, (g + (g mod 2) f) / 2)`. That keeps the gcd, and `g`
//! reaches zero within three steps for each bit. The next 62 steps depend only on the lowest 62 bits,
//! so they are found in registers, as one matrix, which is then applied to the long numbers. The
//! cofactors `d` and `e`, with `f = d a` and `g = e a` modulo `m`, follow the same matrices.
//!
//! The long numbers are in base 2^62. Every digit is in `[0, 2^62)` but the last, which has the sign.

use smallvec::{SmallVec, smallvec};

use super::modulus::BigModulus;
use crate::layout::{read_bits, scratch, xor_bits};

const STEPS: u32 = 62;
const DIGIT_MASK: i64 = (1 << STEPS) - 1;
/// A cofactor grows by at most `m` in each batch, of which there are fewer than 2^16.
const GROWTH_BITS: usize = 16;
/// `f (2 - f^2)` is the inverse of an odd `f` to this many bits.
const QUICK_INVERSE_BITS: u32 = 6;

type Digits = SmallVec<[i64; 12]>;
/// The rows that give `2^62` times the new `f` and `g`. In each, the magnitudes sum to at most 2^62.
type Transition = [[i64; 2]; 2];

/// The next [`STEPS`] steps, from the lowest digits.
fn transition(delta: &mut i64, mut f: i64, mut g: i64) -> Transition {
    let mut f_row = [1i64, 0];
    let mut g_row = [0i64, 1];
    let mut left = STEPS;
    loop {
        let zeros = (g | 1 << left).trailing_zeros();
        g >>= zeros;
        f_row = f_row.map(|x| x << zeros);
        *delta += i64::from(zeros);
        left -= zeros;
        if left == 0 {
            return [f_row, g_row];
        }
        if *delta > 0 {
            *delta = -*delta;
            (f, g) = (g, f.wrapping_neg());
            (f_row, g_row) = (g_row, f_row.map(|x| -x));
        }
        // The next 1 - delta steps keep f, so one multiple of it clears as many bits of g.
        let bits = ((1 - *delta) as u32).min(left).min(QUICK_INVERSE_BITS);
        let minus_inverse = f.wrapping_mul(f.wrapping_mul(f).wrapping_sub(2));
        let multiple = g.wrapping_mul(minus_inverse) & ((1 << bits) - 1);
        g = g.wrapping_add(multiple.wrapping_mul(f));
        g_row = [g_row[0] + multiple * f_row[0], g_row[1] + multiple * f_row[1]];
    }
}

/// `(x, y) = (matrix (x, y) + extra) / 2^62`, which must be exact. `extra` gives its digits.
#[inline(always)]
fn apply(matrix: Transition, x: &mut [i64], y: &mut [i64], extra: impl Fn(usize) -> [i128; 2]) {
    let mut sums = [0i128; 2];
    for i in 0..x.len() {
        for ((sum, [u, v]), extra) in sums.iter_mut().zip(matrix).zip(extra(i)) {
            *sum += i128::from(u) * i128::from(x[i]) + i128::from(v) * i128::from(y[i]) + extra;
        }
        if i > 0 {
            [x[i - 1], y[i - 1]] = sums.map(|sum| sum as i64 & DIGIT_MASK);
        }
        sums = sums.map(|sum| sum >> STEPS);
    }
    [x[x.len() - 1], y[y.len() - 1]] = sums.map(|sum| sum as i64);
}

/// `x = own * x + other * y`, for factors that are 1, 0 or -1.
fn combine(x: &mut [i64], own: i64, y: &[i64], other: i64) {
    let mut carry = 0;
    for (digit, y) in x.iter_mut().zip(y) {
        let sum = i128::from(own * *digit) + i128::from(other * y) + carry;
        *digit = sum as i64 & DIGIT_MASK;
        carry = sum >> STEPS;
    }
    x[x.len() - 1] |= (carry as i64) << STEPS;
}

fn is_negative(x: &[i64]) -> bool {
    x[x.len() - 1] < 0
}

impl BigModulus {
    /// `out = 1 / a`, if `a` is a unit.
    pub(crate) fn inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        if let Some(even) = &self.even {
            return self.even_inverse(even, out, a);
        }
        let bits = self.value().bits() as usize;
        let step = STEPS as usize;
        let len = (bits + GROWTH_BITS).div_ceil(step);
        let span = |i: usize| bits.saturating_sub(i * step).min(step);
        let digits = |limbs: &[u64]| -> Digits {
            let digit =
                |i| if span(i) > 0 { read_bits(limbs, i * step, span(i)) as i64 } else { 0 };
            (0..len).map(digit).collect()
        };
        let m = &digits(&self.m)[..];
        let mut numbers = [Digits::from_slice(m), digits(a), smallvec![0; len], smallvec![0; len]];
        let [f, g, d, e] = numbers.each_mut().map(|number| &mut number[..len]);
        e[0] = 1;
        let mut delta = 1;
        while g.iter().any(|&digit| digit != 0) {
            let matrix = transition(&mut delta, f[0], g[0]);
            apply(matrix, f, g, |_| [0; 2]);
            // These multiples of m make the cofactors divisible by 2^62.
            let multiples = matrix.map(|[u, v]| {
                let low = u.wrapping_mul(d[0]).wrapping_add(v.wrapping_mul(e[0]));
                low.wrapping_mul(self.minus_inverse as i64) & DIGIT_MASK
            });
            apply(matrix, d, e, |i| multiples.map(|k| i128::from(k) * i128::from(m[i])));
        }
        if is_negative(f) {
            combine(f, -1, m, 0);
            combine(d, -1, m, 0);
        }
        while !is_negative(d) {
            combine(d, 1, m, -1);
        }
        while is_negative(d) {
            combine(d, 1, m, 1);
        }
        let mut inverse = scratch(self.limbs());
        for (i, &digit) in d.iter().enumerate().filter(|&(i, _)| span(i) > 0) {
            xor_bits(&mut inverse, i * step, &[digit as u64], 0..span(i));
        }
        // This is the inverse of aR, and R / a is wanted.
        self.product(out, &inverse, &self.r_cubed);
        f[0] == 1 && f[1..].iter().all(|&digit| digit == 0)
    }
}
