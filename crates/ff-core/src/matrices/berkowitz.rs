//! The characteristic polynomial with no division, over any commutative ring.
//!
//! Let a matrix grow from `M` by a column `C`, a row `R` and a corner `a`. Read from the top down, its
//! characteristic polynomial is that of `M` times the series `1, -a, -RC, -RMC, -RM^2C, ...`. This takes
//! about `n^4 / 4` products: Berkowitz, *On computing the determinant in small parallel time using a small
//! number of processors*.

use crate::{Control, Element, Result, Ring};

/// The coefficients of `det(x - A)`, from the constant term up, for the square matrix with these `rows`.
pub fn berkowitz(ring: &Ring, rows: &[&[u64]], control: &Control) -> Result<Vec<Element>> {
    let layout = ring.layout();
    let dot = |a: &[u64], b: &[u64]| {
        let mut sum = ring.zero();
        ring.arithmetic().dot(sum.words_mut(), a, b);
        sum
    };
    let mut descending = vec![ring.one()];
    for (k, row) in rows.iter().enumerate() {
        control.step("characteristic polynomial", k, rows.len())?;
        let mut series = vec![ring.one(), -ring.element_from_words(layout.get(row, k))];
        let mut column = layout.zeros(k);
        (0..k).for_each(|i| layout.set(&mut column, i, layout.get(rows[i], k)));
        for _ in 0..k {
            control.check()?;
            series.push(-dot(row, &column));
            let mut next = layout.zeros(k);
            (0..k).for_each(|i| layout.set(&mut next, i, dot(rows[i], &column).words()));
            column = next;
        }
        let coefficient = |j: usize| {
            let terms = descending.iter().zip(series[..=j].iter().rev());
            terms.fold(ring.zero(), |sum, (x, y)| sum + x * y)
        };
        descending = (0..series.len()).map(coefficient).collect();
    }
    descending.reverse();
    Ok(descending)
}
