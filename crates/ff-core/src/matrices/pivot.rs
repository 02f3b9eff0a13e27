//! A pivot that divides all the entries of its column.
//!
//! A unit will do. Otherwise let `d` be the gcd of `m` and all coordinates over `Z/m` in the column. In a
//! Galois ring, an entry of least valuation is `d` times a unit. In `Z/m`, steps of Euclid's algorithm on
//! the rows bring about an entry that generates the ideal of `d`. Other rings may have no such pivot.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::layout::is_zero;
use crate::ring::digits::{digits, transfer};
use crate::{Element, Ring};

pub(super) enum Column {
    Zero,
    /// The pivot is in the row with this index.
    Led(usize, Pivot),
    /// No entry was found that divides the others.
    Tangled,
}

/// An element that generates the same ideal as the divisor `content` of `m`.
pub(super) struct Pivot {
    pub content: BigUint,
    /// Its product with the pivot is `content`.
    cofactor: Element,
}

pub(super) fn entry(ring: &Ring, row: &[u64], j: usize) -> Element {
    ring.element_from_words(ring.layout().get(row, j))
}

/// The gcd of `m` and the coordinates of `a`.
fn content(a: &Element) -> BigUint {
    let coordinates = digits(a.ring(), a.words(), 1);
    coordinates.iter().fold(a.ring().characteristic().clone(), |gcd, x| (x % &gcd).gcd(&gcd))
}

fn divided(a: &Element, divisor: &BigUint) -> Element {
    a.ring().element_from_words(&transfer(a.ring(), a.ring(), a.words(), 1, divisor))
}

impl Pivot {
    /// For an element with this `content`, if it generates that ideal.
    fn new(a: &Element, content: BigUint) -> Option<Self> {
        let ring = a.ring();
        let rest = divided(a, &content);
        let cofactor = match rest.inverse() {
            Ok(inverse) => inverse,
            Err(_) if ring.presentation().is_some() => return None,
            Err(_) => ring.integer(rest.index().modinv(&(ring.characteristic() / &content))?),
        };
        Some(Self { content, cofactor })
    }

    /// Some quotient of `a` by the pivot, if there is one.
    pub(super) fn quotient(&self, a: &Element) -> Option<Element> {
        if self.content == BigUint::ONE {
            return Some(a * &self.cofactor);
        }
        let rest = divided(a, &self.content);
        (&rest * a.ring().integer(self.content.clone()) == *a).then(|| rest * &self.cofactor)
    }
}

/// Over `Z/m`, replaces two rows by combinations of determinant one, whose entries in column `j` are
/// their gcd and zero.
fn merge(ring: &Ring, rows: [&mut Vec<u64>; 2], j: usize) {
    let [a, b] = rows.each_ref().map(|row| BigInt::from(entry(ring, row, j).index()));
    let bezout = a.extended_gcd(&b);
    let combinations = [[bezout.x, bezout.y], [-b / &bezout.gcd, a / &bezout.gcd]].map(|factors| {
        let mut sum = vec![0; rows[0].len()];
        for (row, factor) in rows.iter().zip(factors) {
            ring.arithmetic().add_scaled(&mut sum, row, ring.integer(factor).words());
        }
        sum
    });
    rows.into_iter().zip(combinations).for_each(|(row, combination)| *row = combination);
}

/// Looks for a pivot in column `j`. The rows may change by operations of determinant one.
pub(super) fn find(ring: &Ring, rows: &mut [Vec<u64>], j: usize) -> Column {
    let nonzero: Vec<_> =
        (0..rows.len()).filter(|&i| !is_zero(ring.layout().get(&rows[i], j))).collect();
    for &i in &nonzero {
        if let Ok(cofactor) = entry(ring, &rows[i], j).inverse() {
            return Column::Led(i, Pivot { content: BigUint::ONE, cofactor });
        }
    }
    let contents: Vec<_> =
        nonzero.iter().map(|&i| (content(&entry(ring, &rows[i], j)), i)).collect();
    let Some((mut least, best)) = contents.iter().min().cloned() else { return Column::Zero };
    for (other, i) in &contents {
        if !other.is_multiple_of(&least) {
            if ring.presentation().is_some() {
                return Column::Tangled;
            }
            merge(ring, rows.get_disjoint_mut([best, *i]).expect("the contents differ"), j);
            least = least.gcd(other);
        }
    }
    Pivot::new(&entry(ring, &rows[best], j), least)
        .map_or(Column::Tangled, |pivot| Column::Led(best, pivot))
}
