//! The norm from `R[y]/(f)` to `R`: the determinant of the product with an element.
//!
//! Up to degree three it is expanded by cofactors. Those are the coordinates of `N(a) / a`, so an
//! inverse in a tower of such steps costs a single inverse at the bottom. Above, the norm is the
//! resultant with `f`, which the leading coefficients of Euclid's remainders multiply to. If a zero
//! divisor stops those, the determinant comes from an elimination.

use super::euclid::with_modulus;
use super::resultant::Resultant;
use super::rows::Cofactors;
use super::units::product_matrix;
use crate::matrices::determinant;
use crate::raw::Presentation;
use crate::{Control, Element, Result};

/// The largest degree that [`adjugate`] takes.
pub(crate) const ADJUGATE_DEGREE: usize = 3;

/// `N(a)`, and the coordinates of the element whose product with `a` it is.
pub(crate) fn adjugate(over: &Presentation, a: &[u64]) -> (Element, Vec<Element>) {
    let base = over.base();
    let k = over.degree();
    let modulus = base.unpack(over.modulus(), k);
    let times_y = |row: &Vec<Element>| {
        let coefficient = |i: usize| {
            let shifted = i.checked_sub(1).map_or_else(|| base.zero(), |below| row[below].clone());
            if modulus[i].is_zero() { shifted } else { shifted - &row[k - 1] * &modulus[i] }
        };
        (0..k).map(coefficient).collect()
    };
    let mut rows = vec![base.unpack(a, k)];
    (1..k).for_each(|i| rows.push(times_y(&rows[i - 1])));
    let cofactor = |i: usize| {
        let [next, last] = [1, 2].map(|step| &rows[(i + step) % k]);
        match k {
            1 => base.one(),
            2 if i == 0 => next[1].clone(),
            2 => -&next[1],
            _ => &next[1] * &last[2] - &next[2] * &last[1],
        }
    };
    let cofactors: Vec<_> = (0..k).map(cofactor).collect();
    let terms = rows.iter().zip(&cofactors).map(|(row, cofactor)| &row[0] * cofactor);
    (terms.fold(base.zero(), |sum, term| sum + term), cofactors)
}

/// `N(a)`.
pub(crate) fn norm(over: &Presentation, a: &[u64]) -> Result<Element> {
    let base = over.base();
    if over.degree() <= ADJUGATE_DEGREE {
        return Ok(adjugate(over, a).0);
    }
    by_remainders(over, a).or_else(|_| {
        let matrix = product_matrix(over, a);
        determinant(base, &matrix.chunks_exact(a.len()).collect::<Vec<_>>(), &Control::new())
    })
}

fn by_remainders(over: &Presentation, a: &[u64]) -> Result<Element> {
    let base = over.base();
    let mut resultant = Resultant::new(base, over.degree());
    let gcd = with_modulus(over, a, Cofactors::None, Some(&mut resultant))?;
    if base.layout().significant_len(&gcd.remainder) == 1 {
        resultant.value(base)
    } else {
        Ok(base.zero())
    }
}
