//! The values of a polynomial, in any ring whose vectors are not packed.
//!
//! Each step of Horner's rule is a whole product, and waits for the one before. Baby steps and giant steps
//! leave about `sqrt(n)` of those, and make all other terms dot products or one product of matrices.

use crate::cutoffs::{BABY_STEP_TERMS, MATRIX_EVALUATION};
use crate::layout::{Dimensions, scratch};
use crate::raw::RingArithmetic;

/// [`RingArithmetic::horner`] on vectors that are not packed.
pub(crate) fn evaluate<R>(ring: &R, out: &mut [u64], coefficients: &[u64], points: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    let width = ring.layout().width();
    if coefficients.len().min(points.len()) >= MATRIX_EVALUATION * width {
        return evaluate_by_matrix(ring, out, coefficients, points);
    } else if coefficients.len() >= BABY_STEP_TERMS * width {
        return evaluate_by_dots(ring, out, coefficients, points);
    }
    let mut product = scratch(width);
    for (value, point) in out.chunks_exact_mut(width).zip(points.chunks_exact(width)) {
        value.fill(0);
        for coefficient in coefficients.chunks_exact(width).rev() {
            ring.mul(&mut product, value, point);
            value.copy_from_slice(coefficient);
            ring.add(value, &product);
        }
    }
}

/// With the first `k` powers of a point at hand, each block of `k` coefficients is one dot product, which
/// reduces once and waits for no other. Horner's rule by the `k`-th power joins the blocks.
pub(crate) fn evaluate_by_dots<R>(ring: &R, out: &mut [u64], coefficients: &[u64], points: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    let width = ring.layout().width();
    let steps = 2 * (coefficients.len() / width).isqrt();
    let mut words = scratch((steps + 1) * width);
    let (powers, term) = words.split_at_mut(steps * width);
    for (value, point) in out.chunks_exact_mut(width).zip(points.chunks_exact(width)) {
        // Entry i is the power by i + 1, from two earlier ones that are far from it.
        powers[..width].copy_from_slice(point);
        for i in 1..steps {
            let (known, next) = powers.split_at_mut(i * width);
            let [low, high] = [(i - 1) / 2, i / 2].map(|j| &known[j * width..][..width]);
            ring.mul(&mut next[..width], low, high);
        }
        value.fill(0);
        for block in coefficients.chunks(steps * width).rev() {
            ring.mul(term, value, &powers[(steps - 1) * width..]);
            ring.dot(value, &block[width..], powers);
            ring.add(value, &block[..width]);
            ring.add(value, term);
        }
    }
}

/// The same for many points, whose powers are the rows of a matrix.
pub(crate) fn evaluate_by_matrix<R>(ring: &R, out: &mut [u64], coefficients: &[u64], points: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    /// The points whose powers are held at once.
    const BATCH: usize = 256;
    let width = ring.layout().width();
    let steps = (coefficients.len() / width).isqrt() + 1;
    let blocks = (coefficients.len() / width).div_ceil(steps + 1);
    // The first term of a block needs no power, and stays out of the matrix.
    let mut left = vec![0; blocks * steps * width];
    let pieces = coefficients.chunks((steps + 1) * width);
    for (row, piece) in left.chunks_exact_mut(steps * width).zip(pieces.clone()) {
        row[..piece.len() - width].copy_from_slice(&piece[width..]);
    }
    for (values, points) in out.chunks_mut(BATCH * width).zip(points.chunks(BATCH * width)) {
        let len = values.len().min(points.len());
        let (values, points) = (&mut values[..len], &points[..len]);
        let mut powers = points.to_vec();
        for i in 1..=steps {
            powers.extend_from_within((i - 1) * len..);
            ring.mul_each(&mut powers[i * len..], points);
        }
        let (babies, giant) = powers.split_at(steps * len);
        let mut sums = vec![0; blocks * len];
        let size = Dimensions { rows: blocks, inner: steps, cols: len / width };
        ring.mat_mul(&mut sums, &left, babies, size);
        values.fill(0);
        for (sum, piece) in sums.chunks_exact_mut(len).zip(pieces.clone()).rev() {
            ring.mul_each(values, giant);
            ring.add(values, sum);
            sum.chunks_exact_mut(width).for_each(|x| x.copy_from_slice(&piece[..width]));
            ring.add(values, sum);
        }
    }
}
