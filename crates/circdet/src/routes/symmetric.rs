//! Halving a circulant of odd size `2d + 1`.
//!
//! If it is symmetric, the eigenvalues at `z` and `1/z` agree, so the determinant is `A(1, T)` times the
//! square of a resultant of degree `d` in `w = z + 1/z`. Otherwise `A(z) A(1/z)` is symmetric, and its
//! resultant needs no square.
//!
//! The polynomials `z^i + z^-i` obey Chebyshev's recurrence
//! in `w`, so Clenshaw's method changes the variable with `d^2` sums of entries and no product.

use ff_core::{Control, Result};
use poly::{Matrix, Poly, PolyRing, map_all};

use crate::bivariate::{cyclic_product, entry_len};
use crate::cutoffs::CLENSHAW_WORDS;
use crate::work::{Term, Work, bytes, working_bytes};

/// A band is a multiple of this many coefficients, which over `F_2` is whole words.
const BAND_STEP: usize = 64;

pub(crate) fn is_symmetric(entries: &[Poly]) -> bool {
    entries[1..].iter().eq(entries[1..].iter().rev())
}

/// The work of halving `n` entries of degree `m`, and of the last products.
pub(crate) fn work(ring: &PolyRing, n: usize, m: usize, is_symmetric: bool) -> Work {
    let len = if is_symmetric { m + 1 } else { 2 * m + 1 };
    let sums = (n / 2) as f64 * bytes(ring, n / 2 * len) as f64;
    let products = ring.product_nanos(n * len);
    let amounts = vec![(Term::HalvingSums, sums), (Term::HalvingProducts, products)];
    Work { amounts, bytes: working_bytes(ring, 2 * n * len) }
}

/// The determinant, where `resultant` takes that of the halved size.
pub(crate) fn determinant(
    entries: &[Poly],
    control: &Control,
    resultant: impl FnOnce(&Poly, &[Poly]) -> Result<Poly>,
) -> Result<Poly> {
    let at_one = entries.iter().fold(entries[0].ring().zero(), |sum, entry| sum + entry);
    if at_one.is_zero() {
        return Ok(at_one);
    }
    if is_symmetric(entries) {
        let (h, half) = halve(entries, control)?;
        return Ok(resultant(&h, &half)?.square() * at_one);
    }
    let mirror: Vec<_> = entries[..1].iter().chain(entries[1..].iter().rev()).collect();
    let (h, half) =
        halve(&cyclic_product(&entries.iter().collect::<Vec<_>>(), &mirror, None), control)?;
    Ok(resultant(&h, &half)? * at_one)
}

/// The coefficients in `w` of `a_0` plus the sum of `a_i (z^i + z^-i)`, by Clenshaw's recurrence.
fn clenshaw(entries: &[Poly], len: usize, control: &Control) -> Result<Vec<Poly>> {
    let ring = entries[0].ring();
    let count = entries.len();
    let arithmetic = ring.base().arithmetic();
    let stride = ring.base().layout().words(len);
    let mut newer = vec![0; count * stride];
    let mut older = vec![0; count * stride];
    for (i, entry) in entries.iter().enumerate().rev() {
        control.check()?;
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
    Ok(Matrix::from_words(ring, count, len, newer).rows().collect())
}

/// `H(w)` and the entries of `A(w, T)` modulo it, for `d >= 1`.
fn halve(entries: &[Poly], control: &Control) -> Result<(Poly, Vec<Poly>)> {
    let ring = entries[0].ring();
    let d = entries.len() / 2;
    let len = entry_len(entries).max(1);
    let h: Vec<_> =
        clenshaw(&vec![ring.one(); d + 1], 1, control)?.iter().map(|c| c.coefficient(0)).collect();
    // The sum of all powers of z is a multiple of H, and cancels the last entry.
    let reduced: Vec<_> = entries[..d].iter().map(|entry| entry - &entries[d]).collect();
    let band = ring
        .base()
        .layout()
        .capacity(CLENSHAW_WORDS / d)
        .max(1)
        .next_multiple_of(BAND_STEP)
        .min(len);
    let starts: Vec<_> = (0..len).step_by(band).collect();
    let bands = map_all(&starts, d * len, |&start| {
        control.step("halving", start, len)?;
        clenshaw(
            &reduced.iter().map(|entry| entry.slice(start..start + band)).collect::<Vec<_>>(),
            band,
            control,
        )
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
