//! Polynomial kernels on slices that serve every ring.

use crate::cutoffs::{SPARSE_BLOCK_WORDS, SPARSE_ROUNDS, SPARSE_TERMS};
use crate::internal::vectorised;
use crate::layout::xor_bits;
use crate::raw::RingArithmetic;
use crate::ring::arithmetic::is_zero;
use crate::{Element, Isa, Ring};

/// Adds the first `len` elements of `vector` to those of `target` from position `at` on.
pub fn add_at(ring: &Ring, target: &mut [u64], at: usize, vector: &[u64], len: usize) {
    let layout = ring.layout();
    if layout.is_packed() {
        vectorised(
            ring.isa(),
            #[inline(always)]
            || xor_bits(target, at, vector, 0..len),
        );
    } else {
        ring.arithmetic().add(&mut target[layout.words(at)..], &vector[..layout.words(len)]);
    }
}

/// Squares a packed polynomial over `F_2`. `out` has twice its words.
pub fn square_packed(isa: Isa, out: &mut [u64], a: &[u64]) {
    crate::simd::clmul::square(isa, out, a);
}

/// Karatsuba's product of two nonempty polynomials. `out` has as many words as both.
///
/// Operands of fewer than `cutoff` elements (words, if packed) go to the schoolbook product.
pub fn karatsuba(ring: &dyn RingArithmetic, out: &mut [u64], a: &[u64], b: &[u64], cutoff: usize) {
    let width = ring.layout().width();
    let cutoff = cutoff.max(2).saturating_mul(width);
    let shorter = a.len().min(b.len());
    if shorter < cutoff {
        return ring.convolve(out, a, b);
    }
    // A level takes twice its longer operand, rounded up, and no operand passes 2 * shorter.
    let mut spare = vec![0; 10 * shorter + 8 * width * (shorter.ilog2() as usize + 2)];
    Karatsuba { ring, width, cutoff }.multiply(out, a, b, &mut spare);
}

struct Karatsuba<'a> {
    ring: &'a dyn RingArithmetic,
    width: usize,
    cutoff: usize,
}

impl Karatsuba<'_> {
    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if b.len() < self.cutoff {
            return self.ring.convolve(out, a, b);
        }
        let half = (a.len() / self.width).div_ceil(2) * self.width;
        if b.len() <= half {
            let (product, spare) = spare.split_at_mut(2 * b.len());
            out.fill(0);
            for (i, piece) in a.chunks(b.len()).enumerate() {
                let product = &mut product[..piece.len() + b.len()];
                self.multiply(product, piece, b, spare);
                self.ring.add(&mut out[i * b.len()..], product);
            }
            return;
        }
        let (middle, spare) = spare.split_at_mut(2 * half);
        let (low, high) = out.split_at_mut(2 * half);
        for (sum, operand) in low.chunks_exact_mut(half).zip([a, b]) {
            sum.copy_from_slice(&operand[..half]);
            self.ring.add(sum, &operand[half..]);
        }
        self.multiply(middle, &low[..half], &low[half..], spare);
        self.multiply(low, &a[..half], &b[..half], spare);
        self.multiply(high, &a[half..], &b[half..], spare);
        self.ring.sub(middle, low);
        self.ring.sub(middle, high);
        self.ring.add(&mut out[half..], middle);
    }
}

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
