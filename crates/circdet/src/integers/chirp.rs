//! The product of the values of a polynomial at the roots of `z^n - c`, modulo a prime that has them.
//!
//! For `r` of order `2n` the roots are the `r^(2k + s)`, with `s = 0` if `c = 1`, and `s = 1` if `c = -1`.
//! Bluestein's `2jk = (j + k)^2 - j^2 - k^2` makes their `n` values one middle product, up to the
//! factors `r^(-k^2)`. Of those only the product is needed.

use ff_core::Result;
use ff_core::integers::root_of_unity;
use ff_core::raw::{RingArithmetic, WordModulus};
use poly::PolyRing;

use super::Wrap;
use super::images::{Rows, residue};

/// `k^2` modulo `order`, for `k = 0, 1, 2, ...` while `2k < 2 * order`.
fn squares(order: usize) -> impl Iterator<Item = usize> {
    let reduced = move |x: usize| x.min(x.wrapping_sub(order));
    (0..order).scan(0, move |square, k| {
        Some(std::mem::replace(square, reduced(*square + reduced(2 * k + 1))))
    })
}

/// For constant `entries`, over the `ring` of `p`. Nothing, if `p` lacks the roots.
pub(super) fn product_of_values(
    ring: &PolyRing,
    p: &WordModulus,
    entries: &Rows,
    n: usize,
    wrap: Wrap,
) -> Option<Result<u64>> {
    let order = 2 * n;
    let root = root_of_unity(p.value(), order as u64)?;
    let mut powers = vec![1];
    while powers.len() <= order {
        let known = powers.len();
        powers.extend_from_within(..known.min(order + 1 - known));
        p.scale(&mut powers[known..], &[p.power(root, known as u64)]);
    }
    let shift = usize::from(wrap == Wrap::Negacyclic);
    let mut folded = vec![0; n];
    for (round, entries) in entries.chunks(n).enumerate() {
        let terms: Vec<_> =
            entries.iter().map(|entry| entry.first().map_or(0, |c| residue(c, p))).collect();
        if round & shift == 0 { p.add(&mut folded, &terms) } else { p.sub(&mut folded, &terms) }
    }
    let weights: Vec<_> = squares(order).take(n).map(|square| powers[order - square]).collect();
    p.mul_each(&mut folded, &weights);
    if wrap == Wrap::Negacyclic {
        p.mul_each(&mut folded, &powers[..n]);
    }
    folded.reverse();
    let chirp =
        ring.from_words(squares(order).take(order - 1).map(|square| powers[square]).collect());
    Some(ring.from_words(folded).mul_window(&chirp, n - 1..order - 1).map(|values| {
        let mut values = values.padded_words(n);
        while values.len() > 1 {
            let half = values.len().div_ceil(2);
            let (low, high) = values.split_at_mut(half);
            p.mul_each(&mut low[..high.len()], high);
            values.truncate(half);
        }
        let exponent = squares(order).take(n).fold(0, |sum, square| sum + square as u128);
        p.product(values[0], powers[order - (exponent % order as u128) as usize])
    }))
}
