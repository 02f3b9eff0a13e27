//! The route by evaluation and interpolation.
//!
//! The resultant has degree at most `nm` in `T`, so its values at `nm + 1` points determine it, and
//! each value is one resultant in `z`. If the field has too few elements, the points come from an
//! extension. This costs `O(n^2 m log^2 n)`, and needs the least memory of all routes.

use ff_core::{BigUint, Control, Element, Result};
use poly::{PointTree, Poly, PolyRing, map_all};

use crate::bivariate::{entry_len, extended, restricted};
use crate::work::{Term, Work, bytes, tree, working_bytes};

/// The coefficients in a leaf of a tree, and the fewest points in a batch.
const LEAF: usize = 64;
/// The copies of the points that are held as elements, beside the levels of their tree.
const POINT_COPIES: u64 = 4;

/// The work for degrees `n` and `m`.
pub(crate) fn work(ring: &PolyRing, n: usize, m: usize) -> Work {
    let count = n * m + 1;
    let degree = point_degree(ring, count);
    let spread = 2 * degree - 1;
    let divisions = count as f64 * n as f64;
    let evaluations = n as f64 * n as f64 * tree(ring, m / LEAF + 2, m * spread);
    let amounts = vec![
        (Term::InterpolationResultants, count as f64 * tree(ring, n / LEAF + 2, n * spread)),
        (Term::InterpolationTrees, tree(ring, count / LEAF + 2, count * spread) + evaluations),
        (Term::InterpolationDivisions, divisions),
        (
            Term::InterpolationExtendedDivisions,
            if degree > 1 { divisions * spread as f64 } else { 0.0 },
        ),
    ];
    let point = bytes(ring, degree);
    let element = size_of::<Element>() as u64 + point;
    let points = count as u64 * (POINT_COPIES * element + u64::from(count.ilog2()) * point);
    let batch = (n * (m + 1).next_power_of_two().max(LEAF)) as u64 * element;
    Work { amounts, bytes: points + batch + working_bytes(ring, 2 * count * spread) }
}

/// The degree of the smallest extension of the coefficient field with `count` elements.
fn point_degree(ring: &PolyRing, count: usize) -> usize {
    (1..usize::BITS)
        .find(|&k| ring.base().order().pow(k) >= BigUint::from(count))
        .unwrap_or(usize::BITS) as usize
}

/// `Res_z(h, A)` for a monic `h` and a nonzero `A`.
pub(crate) fn resultant(h: &Poly, entries: &[Poly], control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let len = entry_len(entries);
    let count = (h.len() - 1) * (len - 1) + 1;
    let over = extended(ring, point_degree(ring, count), control)?;
    let points = (0..count).map(|i| over.base().element(i)).collect::<Result<Vec<_>>>()?;
    let h = over.embed(h)?;
    let entries = entries.iter().map(|a| over.embed(a)).collect::<Result<Vec<_>>>()?;
    let mut values = Vec::with_capacity(count);
    for batch in points.chunks(len.next_power_of_two().max(LEAF)) {
        control.step("resultants at points", values.len(), count)?;
        let words = batch.len() * entries.len();
        let rows = map_all(&entries, words, |a| a.evaluate_many_with(batch, control))?;
        values.extend(map_all(&(0..batch.len()).collect::<Vec<_>>(), words, |&j| {
            control.check()?;
            h.resultant(
                &over.from_elements(&rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>())?,
            )
        })?);
    }
    control.step("interpolation", 0, 1)?;
    Ok(restricted(ring, PointTree::with_control(&over, &points, control)?.interpolate(&values)?))
}
