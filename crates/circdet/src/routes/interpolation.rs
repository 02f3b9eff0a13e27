//! The resultant by evaluation and interpolation.

use ff_core::{BigUint, Control, Result};
use poly::{PointTree, Poly, PolyRing, map_all};

use crate::bivariate::{entry_len, extended, restricted};

/// The degree of the smallest extension of the coefficient field with `count` elements.
pub(crate) fn point_degree(ring: &PolyRing, count: usize) -> usize {
    (1..usize::BITS)
        .find(|&k| ring.base().order().pow(k) >= BigUint::from(count))
        .unwrap_or(usize::BITS) as usize
}

/// `Res_z(h, A)` for a monic `h` and a nonzero `A`.
pub(crate) fn resultant(h: &Poly, entries: &[Poly], control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let len = entry_len(entries);
    let count = (h.len() - 1) * (len - 1) + 1;
    let over = extended(ring, point_degree(ring, count))?;
    let points = (0..count).map(|i| over.base().element(i)).collect::<Result<Vec<_>>>()?;
    let h = over.embed(h)?;
    let entries = entries.iter().map(|a| over.embed(a)).collect::<Result<Vec<_>>>()?;
    let mut values = Vec::with_capacity(count);
    for batch in points.chunks(len.next_power_of_two().max(64)) {
        control.step("resultants at points", values.len(), count)?;
        let words = batch.len() * entries.len();
        let rows = map_all(&entries, words, |a| a.evaluate_many(batch))?;
        values.extend(map_all(&(0..batch.len()).collect::<Vec<_>>(), words, |&j| {
            h.resultant(
                &over.from_elements(&rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>())?,
            )
        })?);
    }
    Ok(restricted(ring, PointTree::new(&over, &points)?.interpolate(&values)?))
}
