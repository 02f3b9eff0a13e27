//! A symmetric circulant of odd size `2d + 1`. Its determinant is `A(1, T)` times the square of a
//! resultant of degree `d` in `w = z + 1/z`.

use ff_core::Result;
use poly::{Matrix, Poly, map_all};

use crate::bivariate::entry_len;
use crate::cutoffs::CLENSHAW_WORDS;

pub(crate) fn is_symmetric(entries: &[Poly]) -> bool {
    entries[1..].iter().eq(entries[1..].iter().rev())
}

/// The coefficients in `w` of `a_0` plus the sum of `a_i (z^i + z^-i)`, by Clenshaw's recurrence.
fn clenshaw(entries: &[Poly], len: usize) -> Vec<Poly> {
    let ring = entries[0].ring();
    let count = entries.len();
    let arithmetic = ring.base().arithmetic();
    let stride = ring.base().layout().words(len);
    let mut newer = vec![0; count * stride];
    let mut older = vec![0; count * stride];
    for (i, entry) in entries.iter().enumerate().rev() {
        let used = &mut older[..(count - i) * stride];
        if i == 0 {
            let copy = used.to_vec();
            arithmetic.add(used, &copy);
        }
        arithmetic.negate(used);
        arithmetic.add(&mut used[stride..], &newer);
        arithmetic.add(used, entry.words());
        std::mem::swap(&mut newer, &mut older);
    }
    Matrix::from_words(ring, count, len, newer).rows().collect()
}

/// `H(w)` and the entries of `A(w, T)` modulo it, for `d >= 1`.
pub(crate) fn halve(entries: &[Poly]) -> Result<(Poly, Vec<Poly>)> {
    let ring = entries[0].ring();
    let d = entries.len() / 2;
    let len = entry_len(entries);
    let h: Vec<_> =
        clenshaw(&vec![ring.one(); d + 1], 1).iter().map(|c| c.coefficient(0)).collect();
    // The sum of all powers of z is a multiple of H, and cancels the last entry.
    let reduced: Vec<_> = entries[..d].iter().map(|entry| entry - &entries[d]).collect();
    let band = (CLENSHAW_WORDS * 64 / (d * ring.base().layout().words(64)))
        .max(1)
        .next_multiple_of(64)
        .min(len);
    let starts: Vec<_> = (0..len).step_by(band).collect();
    let bands = map_all(&starts, d * len, |&start| {
        Ok(clenshaw(
            &reduced.iter().map(|entry| entry.slice(start..start + band)).collect::<Vec<_>>(),
            band,
        ))
    })?;
    let layout = ring.base().layout();
    let join = |i: usize| {
        let mut words = layout.zeros(len);
        for (band, &start) in bands.iter().zip(&starts) {
            layout.place(&mut words, start, band[i].words(), 0..band[i].len());
        }
        ring.from_words(words)
    };
    Ok((ring.from_elements(&h)?, (0..d).map(join).collect()))
}
