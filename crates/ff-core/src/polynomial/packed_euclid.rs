//! Euclid's algorithm over `F_2`, in place.
//!
//! A division by single bits would waste most of each word, so the method is Lehmer's: see
//! `binary/lehmer.rs`.

use super::rows::{Cofactors, Row, Task};
use super::shifted::add_at;
use crate::Ring;
use crate::binary::lehmer;
use crate::raw::Layout;
use crate::simd::clmul::{Clmul, Lanes, WIDEST, with_lanes};

/// Spare bits in a packed row: Lehmer's step adds up to a word, and works on whole vectors.
const LEHMER_PADDING: usize = 64 * (WIDEST + 1);

struct Line {
    remainder: Vec<u64>,
    len: usize,
    cofactors: Vec<Vec<u64>>,
}

struct Euclid<'a> {
    base: &'a Ring,
    /// The next dividend.
    older: Line,
    /// The next divisor.
    newer: Line,
    /// The length of `a`.
    first_len: usize,
    /// The run ends at a divisor shorter than this.
    shortest: usize,
}

/// The last two rows.
pub(crate) fn run(base: &Ring, task: Task) -> [Row; 2] {
    let layout = Layout::PACKED;
    let first_len = layout.significant_len(task.a);
    if first_len <= u64::BITS as usize && task.kept == Cofactors::None && task.drop >= first_len {
        let gcd = word_gcd([task.a, task.b].map(|words| words.first().copied().unwrap_or(0)));
        return [vec![gcd], Vec::new()].map(|remainder| Row { remainder, cofactors: Vec::new() });
    }
    let line = |words: &[u64], side: usize| {
        let len = layout.significant_len(words);
        let mut remainder = layout.zeros(first_len + LEHMER_PADDING);
        remainder[..layout.words(len)].copy_from_slice(&words[..layout.words(len)]);
        let cofactor = |column: usize| {
            let mut cofactor = layout.zeros(task.drop + 1 + LEHMER_PADDING);
            cofactor[0] = (column == side).into();
            cofactor
        };
        Line { remainder, len, cofactors: task.kept.columns().map(cofactor).collect() }
    };
    let shortest = first_len.saturating_sub(task.drop).max(1);
    let mut euclid =
        Euclid { base, older: line(task.a, 0), newer: line(task.b, 1), first_len, shortest };
    euclid.run();
    [euclid.older, euclid.newer]
        .map(|Line { remainder, cofactors, .. }| Row { remainder, cofactors })
}

/// The binary gcd of two single words.
fn word_gcd([a, b]: [u64; 2]) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let [mut u, mut v] = [a, b].map(|x| x >> x.trailing_zeros());
    while u != v {
        (u, v) = (u.min(v), (u ^ v) >> (u ^ v).trailing_zeros());
    }
    u << (a | b).trailing_zeros()
}

impl Euclid<'_> {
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

    fn run(&mut self) {
        with_lanes!(Clmul::of(self.base.isa()), |lanes| {
            while self.newer.len >= self.shortest {
                if self.older.len - self.newer.len > lehmer::ROUND_DROP as usize {
                    self.divide();
                } else {
                    self.lehmer_step(lanes);
                }
            }
        });
    }

    /// One division whose quotient is too long for Lehmer's step.
    fn divide(&mut self) {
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
