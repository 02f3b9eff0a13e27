//! Inverses in an extension of any ring.
//!
//! Euclid's algorithm settles the matter over a field. Over other rings a remainder may lead with
//! a zero divisor although the element is a unit. Then `a * x = 1` is solved as a linear system over
//! `Z/m`, where Euclid's algorithm on the integers of each column finds a pivot. For rank `D` over
//! `Z/m` that takes `O(D^3)` operations, so `poly` lifts from the prime `p` when `m` is its power.

use num_bigint::BigUint;

use super::euclid;
use crate::raw::{RingArithmetic, Structure};
use crate::ring::digits::{self, from_integers};
use crate::{Element, Ring};

/// `out = 1 / a`, if `a` is a unit of the extension `ring`.
pub(crate) fn invert(ring: &dyn RingArithmetic, out: &mut [u64], a: &[u64]) -> bool {
    let Structure::Extension(over) = ring.structure() else { return ring.invert(out, a) };
    euclid::invert(over, out, a).unwrap_or_else(|| {
        let base = over.base();
        let degree = over.degree();
        let rank = degree * base.absolute_degree();
        let equation = |i: usize| {
            let mut digits = vec![BigUint::ZERO; rank];
            digits[i] = BigUint::ONE;
            let mut image = out.to_vec();
            ring.mul(&mut image, a, &from_integers(base, &digits, degree));
            pack(base.prime_ring(), digits::digits(base, &image, degree).into_iter().chain(digits))
        };
        let equations = (0..rank).map(equation).collect();
        let Some(digits) = solve(base.prime_ring(), equations) else { return false };
        out.copy_from_slice(&from_integers(base, &digits, degree));
        true
    })
}

fn pack(ring: &Ring, digits: impl Iterator<Item = BigUint>) -> Vec<u64> {
    let elements: Vec<_> = digits.map(|digit| ring.integer(digit)).collect();
    ring.pack(&elements).expect("the elements are from the ring")
}

/// Each row over `Z/m` is the coordinates of `a * u`, then those of `u`. Returns the coordinates of
/// the combination `u` with `a * u = 1`.
fn solve(ring: &Ring, mut rows: Vec<Vec<u64>>) -> Option<Vec<BigUint>> {
    let rank = rows.len();
    let entry = |row: &[u64], j: usize| ring.element_from_words(ring.layout().get(row, j));
    let subtract = |row: &mut [u64], other: &[u64], factor: Element| {
        ring.arithmetic().add_scaled(row, other, (-factor).words());
    };
    // This stays the row of a * u - 1 and u.
    let mut defect = ring.layout().zeros(2 * rank);
    ring.layout().set(&mut defect, 0, (-ring.one()).words());
    for j in 0..rank {
        let mut pivot = rows.pop()?;
        let mut inverse = entry(&pivot, j).inverse();
        for row in &mut rows {
            while inverse.is_err() && !entry(row, j).is_zero() {
                let quotient = entry(&pivot, j).index() / entry(row, j).index();
                subtract(&mut pivot, row, ring.integer(quotient));
                std::mem::swap(&mut pivot, row);
                inverse = entry(&pivot, j).inverse();
            }
        }
        let inverse = inverse.ok()?;
        for row in rows.iter_mut().chain([&mut defect]) {
            let factor = entry(row, j) * &inverse;
            subtract(row, &pivot, factor);
        }
    }
    Some((rank..2 * rank).map(|j| entry(&defect, j).index()).collect())
}
