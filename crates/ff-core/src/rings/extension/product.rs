//! Products of the coefficient vectors of an extension, by the method that suits its base.
//!
//! In a tower a product of coefficients costs far more than a sum, so Karatsuba's trade pays from two
//! coefficients on. Over `Z/m` half the cost of a product is its reduction, so there it is better to
//! sum plain products and to reduce once.

use super::constant::Constant;
use crate::Ring;
use crate::cutoffs::{KARATSUBA_LIMBS_DEGREE, KARATSUBA_TOWER_DEGREE, KARATSUBA_WORD_DEGREE};
use crate::layout::scratch;
use crate::polynomial::karatsuba::karatsuba;
use crate::raw::Structure;

/// The product of nonempty polynomials over `base`. `out` has as many words as both.
pub(super) fn multiply(base: &Ring, out: &mut [u64], a: &[u64], b: &[u64]) {
    let step = base.layout().width();
    let cutoff = match base.arithmetic().structure() {
        Structure::Extension(_)
            if a.len() == b.len() && a.len() < KARATSUBA_TOWER_DEGREE * step =>
        {
            return by_pairs(base, out, a, b);
        }
        Structure::Extension(_) => KARATSUBA_TOWER_DEGREE,
        Structure::Big(_) => KARATSUBA_LIMBS_DEGREE,
        _ => KARATSUBA_WORD_DEGREE,
    };
    karatsuba(base.arithmetic(), out, a, b, cutoff);
}

/// Karatsuba's trade on each pair of `k` coefficients, which makes `k(k + 1) / 2` products:
/// `a_i b_j + a_j b_i = (a_i + a_j)(b_i + b_j) - a_i b_i - a_j b_j`.
fn by_pairs(base: &Ring, out: &mut [u64], a: &[u64], b: &[u64]) {
    let products = base.arithmetic();
    let sums = base.prime_ring().arithmetic();
    let step = base.layout().width();
    let k = a.len() / step;
    let at = |i: usize| i * step..(i + 1) * step;
    let is_square = std::ptr::eq(a, b);
    let mut words = scratch((k + 3) * step);
    let (diagonal, words) = words.split_at_mut(k * step);
    let (cross, words) = words.split_at_mut(step);
    let (left, right) = words.split_at_mut(step);
    out.fill(0);
    for i in 0..k {
        products.mul(&mut diagonal[at(i)], &a[at(i)], &b[at(i)]);
        out[at(2 * i)].copy_from_slice(&diagonal[at(i)]);
    }
    for (i, j) in (0..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
        left.copy_from_slice(&a[at(i)]);
        sums.add(left, &a[at(j)]);
        if !is_square {
            right.copy_from_slice(&b[at(i)]);
            sums.add(right, &b[at(j)]);
        }
        products.mul(cross, left, if is_square { left } else { right });
        sums.sub(cross, &diagonal[at(i)]);
        sums.sub(cross, &diagonal[at(j)]);
        sums.add(&mut out[at(i + j)], cross);
    }
}

/// The product modulo `y^k - c` over limbs, as `k` dot products: coefficient `j` pairs `b`, reversed,
/// with the window from `j` on of `c a_1, ..., c a_(k-1), a_0, ..., a_(k-1)`.
#[inline]
pub(super) fn modulo_binomial(base: &Ring, c: &Constant, out: &mut [u64], a: &[u64], b: &[u64]) {
    let width = out.len();
    let step = base.layout().width();
    let mut words = scratch(3 * width - step);
    let (reversed, extended) = words.split_at_mut(width);
    let (wrapped, plain) = extended.split_at_mut(width - step);
    plain.copy_from_slice(a);
    for (x, y) in wrapped.chunks_exact_mut(step).zip(a[step..].chunks_exact(step)) {
        c.add_product(base, x, y);
    }
    for (x, y) in reversed.chunks_exact_mut(step).zip(b.rchunks_exact(step)) {
        x.copy_from_slice(y);
    }
    for (j, x) in out.chunks_exact_mut(step).enumerate() {
        base.arithmetic().dot(x, &extended[j * step..], reversed);
    }
}
