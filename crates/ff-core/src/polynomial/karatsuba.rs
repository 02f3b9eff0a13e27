//! Karatsuba's product, over any ring.
//!
//! `(a0 + a1 x)(b0 + b1 x)` takes three half-size products, since the middle term is
//! `(a0 + a1)(b0 + b1)` less the other two. That gives `O(n^1.585)`. A much longer operand is cut into
//! pieces of the length of the shorter. One spare buffer of a few times that length serves all levels.

use crate::raw::{RingArithmetic, Structure};

/// Karatsuba's product of two nonempty polynomials. `out` has as many words as both.
///
/// Operands of fewer than `cutoff` elements (words, if packed) go to the schoolbook product.
pub fn karatsuba(ring: &dyn RingArithmetic, out: &mut [u64], a: &[u64], b: &[u64], cutoff: usize) {
    if let Structure::Binary(isa) = ring.structure() {
        return crate::binary::karatsuba::karatsuba(isa, out, a, b, cutoff);
    }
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
