//! Euclid's algorithm in place, in quadratic time. It inverts in small extensions, and is the base
//! case of the half-gcd.
//!
//! Two rows take turns as dividend and divisor. Each holds a remainder, and as many of its
//! cofactors as the caller wants, as vectors of words. Over `F_2` a division by single bits would
//! waste most of each word, so there the method is Lehmer's: the next quotients depend only on the
//! leading word of each remainder. They are found in registers, and applied to the rows at once.

use std::hint::select_unpredictable;

use super::shifted::add_at;
use crate::isa::vectorised;
use crate::raw::Presentation;
use crate::{Error, Result, Ring};

/// Both cofactors of a row share one word in Lehmer's step.
const HALF_WORD: usize = 32;
/// The most by which the degree drops in that step, so that a cofactor fits its half.
const LEHMER_DROP: usize = HALF_WORD - 1;
/// Spare elements in a row, which over `F_2` are two words for the products of that step.
const LEHMER_PADDING: usize = 128;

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

    /// One long division, given minus the inverse of the divisor's leading coefficient.
    fn divide(&mut self, minus_inverse: &[u64], factor: &mut [u64]) {
        let Self { base, older, newer, first_len, shortest } = self;
        let arithmetic = base.arithmetic();
        let layout = base.layout();
        // The remaining quotients depend only on the coefficients from here up.
        let floor = if older.cofactors.is_empty() {
            0
        } else {
            (2 * *shortest).saturating_sub(older.len + 1)
        };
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
        let longest =
            self.older.cofactors.iter().map(Vec::len).fold(self.older.remainder.len(), usize::max);
        let mut products = [0; 4].map(|_| vec![0; longest + 1]);
        while self.newer.len >= self.shortest {
            if self.older.len - self.newer.len > LEHMER_DROP {
                self.divide_packed();
            } else {
                self.lehmer_step(&mut products);
            }
        }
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

    /// All divisions that the leading words determine. `products` is working space.
    fn lehmer_step(&mut self, products: &mut [Vec<u64>; 4]) {
        let Self { base, older, newer, first_len, shortest } = self;
        let layout = base.layout();
        let skipped = older.len.saturating_sub(u64::BITS as usize);
        let leading_word = |row: &Row| {
            let words = &row.remainder[skipped / 64..];
            ((u128::from(words[1]) << 64 | u128::from(words[0])) >> (skipped % 64)) as u64
        };
        let floor = 1 << ((*shortest).max(older.len.saturating_sub(LEHMER_DROP)) - 1 - skipped);
        let [a, b] = [leading_word(older), leading_word(newer)];
        let matrix = vectorised(
            base.isa(),
            #[inline(always)]
            || word_cofactors(a, b, floor),
        );
        let mut apply = |x: &mut [u64], y: &mut [u64], words: usize| {
            let sources = [&x[..words], &y[..words]].into_iter().cycle();
            for ((product, entry), source) in products.iter_mut().zip(matrix).zip(sources) {
                base.arithmetic().convolve(&mut product[..=words], &[entry], source);
            }
            for (target, pair) in [x, y].into_iter().zip(products.chunks_exact(2)) {
                let sums = pair[0][..=words].iter().zip(&pair[1]).map(|(u, v)| u ^ v);
                target.iter_mut().zip(sums).for_each(|(word, sum)| *word = sum);
            }
        };
        let words = layout.words(older.len);
        let cofactor_words = layout.words(*first_len - older.len + 1);
        apply(&mut older.remainder, &mut newer.remainder, words);
        for (x, y) in older.cofactors.iter_mut().zip(&mut newer.cofactors) {
            apply(x, y, cofactor_words);
        }
        for row in [older, newer] {
            row.len = layout.significant_len(&row.remainder[..words]);
        }
    }
}

/// Euclid's algorithm on words, while the divisor is at least `floor`. Returns the matrix of the
/// cofactors, row by row.
#[inline(always)]
fn word_cofactors(mut a: u64, mut b: u64, floor: u64) -> [u64; 4] {
    let mut a_row = 1u64;
    let mut b_row = 1 << HALF_WORD;
    while b >= floor {
        let shift = b.leading_zeros() - a.leading_zeros();
        let rest = a ^ b << shift;
        let rest_row = a_row ^ b_row << shift;
        let swap = rest.leading_zeros() > b.leading_zeros();
        (a, b) = (select_unpredictable(swap, b, rest), select_unpredictable(swap, rest, b));
        (a_row, b_row) = (
            select_unpredictable(swap, b_row, rest_row),
            select_unpredictable(swap, rest_row, b_row),
        );
    }
    let low_half = (1 << HALF_WORD) - 1;
    [a_row & low_half, a_row >> HALF_WORD, b_row & low_half, b_row >> HALF_WORD]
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
