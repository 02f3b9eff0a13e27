//! Euclid's algorithm in place: the base case of the half-gcd.

use ff_core::internal::{add_at, vectorised};
use ff_core::{Element, Error, Result, Ring};

use crate::Poly;

/// The cofactors `[[u0, v0], [u1, v1]]` that take `(a, b)` to `(u0 a + v0 b, u1 a + v1 b)`.
pub(crate) type Cofactors = [[Poly; 2]; 2];

/// For each division: the degree of the quotient and the leading coefficient of the divisor.
pub(crate) type Log<'a> = Option<&'a mut Vec<(usize, Element)>>;

/// A remainder with its two cofactors.
struct Row {
    remainder: Vec<u64>,
    len: usize,
    cofactors: [Vec<u64>; 2],
}

/// Divides `a` by `b`, then `b` by the remainder and so on, for as long as the divisor has degree
/// at least `deg a - drop`. Needs `deg a >= deg b`. Returns the cofactors.
pub(crate) fn cofactors(a: &Poly, b: &Poly, drop: usize, log: Log<'_>) -> Result<Cofactors> {
    let rows = run(a, b, drop, true, log)?;
    Ok(rows.map(|row| row.cofactors.map(|words| a.ring().from_words(words))))
}

/// The last nonzero remainder, for `deg a >= deg b`.
pub(crate) fn last_remainder(a: &Poly, b: &Poly, log: Log<'_>) -> Result<Poly> {
    let [row, _] = run(a, b, a.len(), false, log)?;
    Ok(a.ring().from_words(row.remainder))
}

fn run(a: &Poly, b: &Poly, drop: usize, track: bool, log: Log<'_>) -> Result<[Row; 2]> {
    let base = a.base();
    let layout = a.layout();
    // Packed rows get spare words for their products.
    let padding = if layout.is_packed() { 128 } else { 0 };
    let row = |poly: &Poly, unit: usize| {
        let mut cofactors =
            [0, 1].map(|_| layout.zeros(if track { drop + 1 + padding } else { 0 }));
        if track {
            layout.set(&mut cofactors[unit], 0, base.one().words());
        }
        Row { remainder: poly.padded_words(a.len() + padding), len: poly.len(), cofactors }
    };
    let mut rows = [row(a, 0), row(b, 1)];
    let shortest = a.len().saturating_sub(drop).max(1);
    if layout.is_packed() {
        run_packed(base, &mut rows, shortest, track);
    } else {
        run_plain(base, &mut rows, shortest, track, log)?;
    }
    Ok(rows)
}

fn run_plain(
    base: &Ring,
    rows: &mut [Row; 2],
    shortest: usize,
    track: bool,
    mut log: Log<'_>,
) -> Result<()> {
    let arithmetic = base.arithmetic();
    let layout = base.layout();
    let start = rows[0].len;
    let mut inverse = layout.zeros(1);
    let mut factor = layout.zeros(1);
    let [older, newer] = rows;
    while newer.len >= shortest {
        let lead = layout.get(&newer.remainder, newer.len - 1);
        if !arithmetic.invert(&mut inverse, lead) {
            return Err(Error::NotInvertible);
        }
        arithmetic.negate(&mut inverse);
        if let Some(log) = &mut log {
            log.push((older.len - newer.len, base.element_from_words(lead)));
        }
        // The remaining quotients depend only on the coefficients from here up.
        let floor = if track { (2 * shortest).saturating_sub(older.len + 1) } else { 0 };
        let cofactor_words = layout.words(start - older.len + 1);
        for shift in (0..=older.len - newer.len).rev() {
            arithmetic.mul(
                &mut factor,
                layout.get(&older.remainder, shift + newer.len - 1),
                &inverse,
            );
            let from = floor.saturating_sub(shift);
            let divisor = &newer.remainder[layout.words(from)..layout.words(newer.len)];
            arithmetic.add_scaled(
                &mut older.remainder[layout.words(from + shift)..],
                divisor,
                &factor,
            );
            if track {
                for (target, source) in older.cofactors.iter_mut().zip(&newer.cofactors) {
                    arithmetic.add_scaled(
                        &mut target[layout.words(shift)..],
                        &source[..cofactor_words],
                        &factor,
                    );
                }
            }
        }
        older.len = layout.significant_len(&older.remainder[..layout.words(newer.len - 1)]);
        std::mem::swap(older, newer);
    }
    Ok(())
}

/// Euclid's algorithm on words, while the divisor is at least `floor`. The cofactors of a row are
/// the two halves of a word, so the degree may drop by at most 31.
#[inline(always)]
fn word_cofactors(mut a: u64, mut b: u64, floor: u64) -> [u64; 2] {
    use std::hint::select_unpredictable as select;
    let mut first = 1;
    let mut second = 1 << 32;
    while b >= floor {
        let shift = b.leading_zeros() - a.leading_zeros();
        let rest = a ^ b << shift;
        let row = first ^ second << shift;
        let done = rest.leading_zeros() > b.leading_zeros();
        (a, b) = (select(done, b, rest), select(done, rest, b));
        (first, second) = (select(done, second, row), select(done, row, second));
    }
    [first, second]
}

/// Lehmer's method: the quotients come from the leading words, and are applied 31 bits at a time.
fn run_packed(base: &Ring, rows: &mut [Row; 2], shortest: usize, track: bool) {
    let arithmetic = base.arithmetic();
    let layout = base.layout();
    let start = rows[0].len;
    let capacity = rows[0].remainder.len().max(rows[0].cofactors[0].len());
    let mut products = [0; 4].map(|_| vec![0; capacity + 1]);
    let [older, newer] = rows;
    while newer.len >= shortest {
        let cofactor_len = start - older.len + 1;
        if older.len - newer.len > 31 {
            while let Some(shift) = older.len.checked_sub(newer.len) {
                add_at(base, &mut older.remainder, shift, &newer.remainder, newer.len);
                for (target, source) in
                    older.cofactors.iter_mut().zip(&newer.cofactors).filter(|_| track)
                {
                    add_at(base, target, shift, source, cofactor_len);
                }
                older.len = layout.significant_len(&older.remainder[..layout.words(older.len)]);
            }
            std::mem::swap(older, newer);
            continue;
        }
        let low = older.len.saturating_sub(64);
        let top = |row: &Row| {
            let pair =
                u128::from(row.remainder[low / 64 + 1]) << 64 | u128::from(row.remainder[low / 64]);
            (pair >> (low % 64)) as u64
        };
        let floor = 1 << (shortest.max(older.len.saturating_sub(31)) - 1 - low);
        let a = top(older);
        let b = top(newer);
        let [first, second] = vectorised(
            base.isa(),
            #[inline(always)]
            || word_cofactors(a, b, floor),
        );
        let mut apply = |x: &mut [u64], y: &mut [u64], words: usize| {
            let factors = [first << 32 >> 32, first >> 32, second << 32 >> 32, second >> 32];
            for (i, product) in products.iter_mut().enumerate() {
                let source = if i % 2 == 0 { &x[..words] } else { &y[..words] };
                arithmetic.convolve(&mut product[..=words], &[factors[i]], source);
            }
            for (target, pair) in [x, y].into_iter().zip(products.chunks_exact(2)) {
                let sums = pair[0][..=words].iter().zip(&pair[1]).map(|(u, v)| u ^ v);
                target.iter_mut().zip(sums).for_each(|(word, sum)| *word = sum);
            }
        };
        let words = layout.words(older.len);
        apply(&mut older.remainder, &mut newer.remainder, words);
        for (x, y) in older.cofactors.iter_mut().zip(&mut newer.cofactors).filter(|_| track) {
            apply(x, y, layout.words(cofactor_len));
        }
        for row in [&mut *older, &mut *newer] {
            row.len = layout.significant_len(&row.remainder[..words]);
        }
    }
}
