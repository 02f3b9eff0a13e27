//! Reduction by a modulus with few terms.
//!
//! If `f = x^n - t` and `t` ends `gap` places below `x^n`, the top `gap` coefficients of a vector
//! can be folded down at once: each term of `t` adds one shifted copy of that block. A product of
//! two residues takes `n / gap` rounds, so the cost is linear in `n` and in the number of terms.

use crate::cutoffs::{SPARSE_BLOCK_WORDS, SPARSE_ROUNDS, SPARSE_TERMS};
use crate::isa::vectorised;
use crate::layout::{is_zero, xor_bits};
use crate::{Element, Ring};

/// A monic modulus with few terms, which reduces whole blocks of coefficients at a time.
#[derive(Clone, Debug)]
pub struct SparseModulus {
    ring: Ring,
    degree: usize,
    /// The distance from the leading term to the next.
    gap: usize,
    terms: Vec<(usize, Term)>,
}

/// A coefficient of `x^degree` reduced.
#[derive(Clone, Debug)]
enum Term {
    One,
    MinusOne,
    Other(Element),
}

impl SparseModulus {
    /// Prepares a monic `modulus` of positive degree, if it is sparse enough to gain by it.
    pub fn new(ring: &Ring, modulus: &[u64]) -> Option<Self> {
        let layout = ring.layout();
        let degree = layout.significant_len(modulus) - 1;
        let nonzero = (0..degree).filter(|&i| !is_zero(layout.get(modulus, i)));
        let exponents: Vec<usize> = nonzero.take(SPARSE_TERMS + 1).collect();
        let gap = degree - exponents.last().unwrap_or(&0);
        let long_blocks = gap * SPARSE_ROUNDS >= degree || layout.words(gap) >= SPARSE_BLOCK_WORDS;
        if exponents.len() > SPARSE_TERMS || !long_blocks {
            return None;
        }
        let term = |i| match -ring.element_from_words(layout.get(modulus, i)) {
            c if c.is_one() => (i, Term::One),
            c if (-&c).is_one() => (i, Term::MinusOne),
            c => (i, Term::Other(c)),
        };
        Some(Self {
            ring: ring.clone(),
            degree,
            gap,
            terms: exponents.into_iter().map(term).collect(),
        })
    }

    /// Reduces in place. The elements from the degree on become zero.
    pub fn reduce(&self, vector: &mut [u64]) {
        let ring = &self.ring;
        let layout = self.ring.layout();
        if layout.is_packed() {
            return vectorised(
                ring.isa(),
                #[inline(always)]
                || self.reduce_packed(vector),
            );
        }
        let mut len = layout.significant_len(vector);
        while len > self.degree {
            let start = self.degree.max(len - self.gap);
            let (low, block) = vector[..layout.words(len)].split_at_mut(layout.words(start));
            for (exponent, term) in &self.terms {
                let target = &mut low[layout.words(start - self.degree + exponent)..];
                match term {
                    Term::One => ring.arithmetic().add(target, block),
                    Term::MinusOne => ring.arithmetic().sub(target, block),
                    Term::Other(c) => ring.arithmetic().add_scaled(target, block, c.words()),
                }
            }
            block.fill(0);
            len = start;
        }
    }

    /// The same steps on bits, where the word that a block starts in must be set aside.
    #[inline(always)]
    fn reduce_packed(&self, vector: &mut [u64]) {
        let layout = self.ring.layout();
        let mut len = layout.significant_len(vector);
        while len > self.degree {
            let start = self.degree.max(len - self.gap.min(len));
            let boundary = start.next_multiple_of(64);
            let (low, high) = vector[..len.div_ceil(64)].split_at_mut(boundary / 64);
            let head_len = boundary.min(len) - start;
            let head = [if head_len > 0 { low[start / 64] >> (start % 64) } else { 0 }];
            layout.clear_from(low, start);
            for (exponent, _) in &self.terms {
                let at = start - self.degree + exponent;
                xor_bits(low, at, &head, 0..head_len);
                xor_bits(low, at + head_len, high, 0..len - start - head_len);
            }
            high.fill(0);
            len = start;
        }
    }
}
