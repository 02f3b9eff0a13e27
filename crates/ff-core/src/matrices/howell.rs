//! Elimination with pivots that need not be units: determinants and linear systems over any ring.
//!
//! Each column is cleared by a pivot that divides its entries. For a linear system that is
//! not enough, since a multiple of the pivot's row may vanish in that column and still count in the next.
//! So the row comes back, times the annihilator of its pivot: Howell, *Spans in the module (Z_m)^s*. Both
//! take `O(n^3)` operations over `Z/m` and over Galois rings. Where a column has no such pivot, a
//! determinant comes from Berkowitz's algorithm, and a system is written out over `Z/m`.

use std::sync::Arc;

use num_bigint::BigUint;

use super::berkowitz::berkowitz;
use super::pivot::{Column, Pivot, entry, find};
use crate::raw::WordModulus;
use crate::ring::digits::{digits, from_integers};
use crate::{Control, Element, Error, Result, Ring};

/// Clears column `j` of `rows`, or fails if the `pivot`, which leads `source` there, does not divide one.
fn clear(
    ring: &Ring,
    rows: &mut [Vec<u64>],
    j: usize,
    source: &[u64],
    pivot: &Pivot,
) -> Result<()> {
    let start = j * ring.layout().width();
    for row in rows {
        let lead = entry(ring, row, j);
        if !lead.is_zero() {
            let factor = -pivot.quotient(&lead).ok_or(Error::Inconsistent)?;
            ring.arithmetic().add_scaled(&mut row[start..], &source[start..], factor.words());
        }
    }
    Ok(())
}

/// The determinant of the square matrix with these `rows`, over any ring but `F_2`.
pub fn determinant(ring: &Ring, rows: &[&[u64]], control: &Control) -> Result<Element> {
    let n = rows.len();
    control.require_memory(rows.iter().map(|row| 2 * size_of_val(*row) as u64).sum())?;
    let mut rest: Vec<_> = rows.iter().map(|row| row.to_vec()).collect();
    let mut product = ring.one();
    for j in 0..n {
        control.step("elimination", j, n)?;
        match find(ring, &mut rest, j) {
            Column::Zero => return Ok(ring.zero()),
            Column::Led(i, pivot) => {
                let source = rest.remove(i);
                clear(ring, &mut rest, j, &source, &pivot)?;
                let lead = entry(ring, &source, j);
                product *= if i % 2 == 0 { lead } else { -lead };
            }
            Column::Tangled => {
                let minor: Vec<_> = rest.iter().map(|row| &row[ring.layout().words(j)..]).collect();
                let constant = berkowitz(ring, &minor, control)?.swap_remove(0);
                return Ok(product * if minor.len() % 2 == 0 { constant } else { -constant });
            }
        }
    }
    Ok(product)
}

/// For each of the `targets`, the coefficients of some combination of the `rows` that gives it. All have
/// `cols` entries, from any ring but `F_2`.
///
/// # Errors
///
/// [`Error::Inconsistent`] if a target is no combination, or as `control` says.
pub fn combinations(
    ring: &Ring,
    rows: &[&[u64]],
    targets: &[&[u64]],
    cols: usize,
    control: &Control,
) -> Result<Vec<Vec<u64>>> {
    let layout = ring.layout();
    let stride = layout.checked_words(cols + rows.len())?;
    control
        .require_memory((8 * stride as u64).saturating_mul((rows.len() + targets.len()) as u64))?;
    // To the right of each row stands the combination that was added to it.
    let extended = |row: &&[u64]| [row, &layout.zeros(rows.len())[..]].concat();
    let [mut sources, mut rests] =
        [rows, targets].map(|rows| rows.iter().map(extended).collect::<Vec<_>>());
    for (i, source) in sources.iter_mut().enumerate() {
        layout.set(source, cols + i, (-ring.one()).words());
    }
    for j in 0..cols {
        control.step("elimination", j, cols)?;
        match find(ring, &mut sources, j) {
            Column::Zero if rests.iter().all(|rest| entry(ring, rest, j).is_zero()) => {}
            Column::Zero => return Err(Error::Inconsistent),
            Column::Led(i, pivot) => {
                let mut source = sources.swap_remove(i);
                clear(ring, &mut sources, j, &source, &pivot)?;
                clear(ring, &mut rests, j, &source, &pivot)?;
                if pivot.content != BigUint::ONE {
                    let annihilator = ring.integer(ring.characteristic() / pivot.content);
                    ring.arithmetic().scale(&mut source, annihilator.words());
                    sources.push(source);
                }
            }
            Column::Tangled => return over_integers(ring, rows, targets, cols, control),
        }
    }
    Ok(rests.iter().map(|rest| rest[layout.words(cols)..].to_vec()).collect())
}

/// [`combinations`] for a tower, whose unknowns become their coordinates over `Z/m`.
fn over_integers(
    ring: &Ring,
    rows: &[&[u64]],
    targets: &[&[u64]],
    cols: usize,
    control: &Control,
) -> Result<Vec<Vec<u64>>> {
    let rank = ring.absolute_degree();
    let bottom = match ring.prime_ring() {
        packed if packed.is_gf2() => Ring::new(Arc::new(WordModulus::new(2, ring.isa())?)),
        bottom => bottom.clone(),
    };
    let row_bytes = 8 * bottom.layout().checked_words(cols.saturating_mul(rank))? as u64;
    let bytes = row_bytes.saturating_mul((rows.len().saturating_mul(rank) + targets.len()) as u64);
    control.require_memory(bytes)?;
    let flat = |row: &[u64]| from_integers(&bottom, &digits(ring, row, cols), cols * rank);
    let multiple = |row: &[u64], k: usize| {
        let unit: Vec<_> = (0..rank).map(|i| BigUint::from(u8::from(i == k))).collect();
        let mut multiple = row.to_vec();
        ring.arithmetic().scale(&mut multiple, &from_integers(ring, &unit, 1));
        flat(&multiple)
    };
    let flat_rows: Vec<_> =
        rows.iter().flat_map(|row| (0..rank).map(|k| multiple(row, k))).collect();
    let flat_targets: Vec<_> = targets.iter().map(|target| flat(target)).collect();
    let [left, right] =
        [&flat_rows, &flat_targets].map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let solutions = combinations(&bottom, &left, &right, cols * rank, &control.holding(bytes))?;
    let restored = |x: &Vec<u64>| from_integers(ring, &digits(&bottom, x, left.len()), rows.len());
    Ok(solutions.iter().map(restored).collect())
}
