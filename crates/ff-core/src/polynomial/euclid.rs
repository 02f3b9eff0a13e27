//! Euclid's algorithm in place, in quadratic time. It inverts in small extensions, and is the base
//! case of the half-gcd.
//!
//! Two rows take turns as dividend and divisor. Each holds a remainder, and as many of its
//! cofactors as the caller wants, as vectors of words. Over `F_2` a division by single bits would
//! waste most of each word, so there the method is Lehmer's: see `binary/lehmer.rs`.

use super::shifted::add_at;
use crate::binary::lehmer;
use crate::raw::{Layout, Presentation};
use crate::simd::clmul::{Clmul, Lanes, WIDEST, with_lanes};
use crate::{Error, Result, Ring};

/// Spare bits in a packed row: Lehmer's step adds up to a word, and works on whole vectors.
const LEHMER_PADDING: usize = 64 * (WIDEST + 1);

/// Which cofactors of `remainder = u * a + v * b` to keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cofactors {
    /// Neither.
    None,
    /// `v` alone.
    Second,
    /// `u`, then `v`.
    Both,
}

/// A remainder with its cofactors.
pub struct Row {
    /// Where cofactors are kept, only the coefficients that later quotients depend on are right.
    pub remainder: Vec<u64>,
    len: usize,
    /// Those that were asked for.
    pub cofactors: Vec<Vec<u64>>,
}

/// One run of the algorithm.
pub struct Euclid<'a> {
    base: &'a Ring,
    /// The next dividend.
    older: Row,
    /// The next divisor.
    newer: Row,
    /// The length of `a`.
    first_len: usize,
    /// The run ends at a divisor shorter than this.
    shortest: usize,
}

impl<'a> Euclid<'a> {
    /// Prepares to divide `a` by `b`, then `b` by the remainder and so on, for as long as the
    /// divisor has degree at least `deg a - drop`. Needs `deg a >= deg b`.
    pub fn new(base: &'a Ring, a: &[u64], b: &[u64], drop: usize, kept: Cofactors) -> Self {
        let layout = base.layout();
        let first_len = layout.significant_len(a);
        let padding = if layout.is_packed() { LEHMER_PADDING } else { 0 };
        let row = |words: &[u64], identity_row: [bool; 2]| {
            let len = layout.significant_len(words);
            let mut remainder = layout.zeros(first_len + padding);
            layout.place(&mut remainder, 0, words, 0..len);
            let wanted = match kept {
                Cofactors::None => &[],
                Cofactors::Second => &identity_row[1..],
                Cofactors::Both => &identity_row[..],
            };
            let cofactor = |&is_one: &bool| {
                let mut cofactor = layout.zeros(drop + 1 + padding);
                if is_one {
                    layout.set(&mut cofactor, 0, base.one_words());
                }
                cofactor
            };
            Row { remainder, len, cofactors: wanted.iter().map(cofactor).collect() }
        };
        let shortest = first_len.saturating_sub(drop).max(1);
        Self {
            base,
            older: row(a, [true, false]),
            newer: row(b, [false, true]),
            first_len,
            shortest,
        }
    }

    /// The last two rows. Before each division, `each` gets the degree of the quotient and the
    /// leading coefficient of the divisor, and may stop the run. Over `F_2` it is not called.
    pub fn run(mut self, mut each: impl FnMut(usize, &[u64]) -> Result<()>) -> Result<[Row; 2]> {
        if self.base.layout().is_packed() {
            self.run_packed();
            return Ok([self.older, self.newer]);
        }
        let layout = self.base.layout();
        let mut minus_inverse = layout.zeros(1);
        let mut factor = layout.zeros(1);
        while self.newer.len >= self.shortest {
            let lead = layout.get(&self.newer.remainder, self.newer.len - 1);
            each(self.older.len - self.newer.len, lead)?;
            if !self.base.arithmetic().invert(&mut minus_inverse, lead) {
                return Err(Error::NotInvertible);
            }
            self.base.arithmetic().negate(&mut minus_inverse);
            self.divide(&minus_inverse, &mut factor);
        }
        Ok([self.older, self.newer])
    }

    /// The remaining quotients depend only on the coefficients from here up. A run without cofactors
    /// is after the remainders, and keeps all.
    #[inline(always)]
    fn floor(&self) -> usize {
        if self.older.cofactors.is_empty() {
            0
        } else {
            (2 * self.shortest).saturating_sub(self.older.len + 1)
        }
    }

    /// One long division, given minus the inverse of the divisor's leading coefficient.
    fn divide(&mut self, minus_inverse: &[u64], factor: &mut [u64]) {
        let floor = self.floor();
        let Self { base, older, newer, first_len, .. } = self;
        let arithmetic = base.arithmetic();
        let layout = base.layout();

        let cofactor_words = layout.words(*first_len - older.len + 1);
        for shift in (0..=older.len - newer.len).rev() {
            arithmetic.mul(
                factor,
                layout.get(&older.remainder, shift + newer.len - 1),
                minus_inverse,
            );
            let from = floor.saturating_sub(shift);
            let divisor = &newer.remainder[layout.words(from)..layout.words(newer.len)];
            arithmetic.add_scaled(
                &mut older.remainder[layout.words(from + shift)..],
                divisor,
                factor,
            );
            for (target, source) in older.cofactors.iter_mut().zip(&newer.cofactors) {
                arithmetic.add_scaled(
                    &mut target[layout.words(shift)..],
                    &source[..cofactor_words],
                    factor,
                );
            }
        }
        older.len = layout.significant_len(&older.remainder[..layout.words(newer.len - 1)]);
        std::mem::swap(older, newer);
    }

    fn run_packed(&mut self) {
        with_lanes!(Clmul::of(self.base.isa()), |lanes| {
            while self.newer.len >= self.shortest {
                if self.older.len - self.newer.len > lehmer::ROUND_DROP as usize {
                    self.divide_packed();
                } else {
                    self.lehmer_step(lanes);
                }
            }
        });
    }

    /// One division whose quotient is too long for Lehmer's step.
    fn divide_packed(&mut self) {
        let Self { base, older, newer, first_len, .. } = self;
        let layout = base.layout();
        let cofactor_len = *first_len - older.len + 1;
        while let Some(shift) = older.len.checked_sub(newer.len) {
            add_at(base, &mut older.remainder, shift, &newer.remainder, 0..newer.len);
            for (target, source) in older.cofactors.iter_mut().zip(&newer.cofactors) {
                add_at(base, target, shift, source, 0..cofactor_len);
            }
            older.len = layout.significant_len(&older.remainder[..layout.words(older.len)]);
        }
        std::mem::swap(older, newer);
    }

    /// The divisions that the two leading words determine.
    #[inline(always)]
    fn lehmer_step<L: Lanes>(&mut self, lanes: L) {
        let floor = self.floor();
        let Self { older, newer, first_len, shortest, .. } = self;
        let a = leading_bits(&older.remainder, older.len);
        let b = leading_bits(&newer.remainder, older.len);
        let matrix = lehmer::cofactors(lanes, a, b, older.len - *shortest);
        // Each pass takes the same vectors as the one before, whose stores it can then forward.
        let whole_vectors = |len: usize| len.div_ceil(64).next_multiple_of(L::WORDS);
        let words = floor / 64 / L::WORDS * L::WORDS..whole_vectors(older.len);
        lehmer::apply(
            lanes,
            matrix,
            &mut older.remainder[words.clone()],
            &mut newer.remainder[words],
        );
        let words = whole_vectors(*first_len - older.len + 64);
        for (x, y) in older.cofactors.iter_mut().zip(&mut newer.cofactors) {
            lehmer::apply(lanes, matrix, &mut x[..words], &mut y[..words]);
        }
        let words = older.len.div_ceil(64);
        older.len = Layout::PACKED.significant_len(&older.remainder[..words]);
        newer.len = Layout::PACKED.significant_len(&newer.remainder[..words]);
    }
}

/// The 128 coefficients below position `len >= 1`, with zeros after the constant term.
#[inline(always)]
fn leading_bits(words: &[u64], len: usize) -> u128 {
    let top = (len - 1) / 64;
    let word = |depth: usize| u128::from(top.checked_sub(depth).map_or(0, |i| words[i]));
    let spare = len.wrapping_neg() % 64;
    (word(0) << 64 | word(1)) << spare | word(2) << spare >> 64
}

/// `out = 1 / a` in an extension. Returns whether `a` is a unit, or nothing if a zero divisor of the
/// base stopped the algorithm before it could tell.
pub(crate) fn invert(over: &Presentation, out: &mut [u64], a: &[u64]) -> Option<bool> {
    let base = over.base();
    let euclid = Euclid::new(base, over.modulus(), a, over.degree(), Cofactors::Second);
    let [gcd, _] = euclid.run(|_, _| Ok(())).ok()?;
    let mut scale = base.layout().zeros(1);
    if gcd.len != 1 || !base.arithmetic().invert(&mut scale, base.layout().get(&gcd.remainder, 0)) {
        return Some(false);
    }
    out.copy_from_slice(&gcd.cofactors[0][..out.len()]);
    base.arithmetic().scale(out, &scale);
    Some(true)
}
