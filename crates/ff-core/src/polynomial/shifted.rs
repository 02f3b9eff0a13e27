//! Operations on vectors of coefficients that differ for packed ones, where a position need not
//! start a word. The crates above use these and do not ask how a vector is laid out.

use std::ops::Range;

use super::coefficients::{Coefficients, with_structure};
use crate::Ring;
use crate::isa::vectorised;
use crate::layout::xor_bits;

/// Adds the elements `range` of `vector` to those of `target` from position `at` on.
pub fn add_at(ring: &Ring, target: &mut [u64], at: usize, vector: &[u64], range: Range<usize>) {
    let layout = ring.layout();
    if layout.is_packed() {
        vectorised(
            ring.isa(),
            #[inline(always)]
            || xor_bits(target, at, vector, range),
        );
    } else {
        let terms = &vector[layout.words(range.start)..layout.words(range.end)];
        ring.arithmetic().add(&mut target[layout.words(at)..], terms);
    }
}

/// Adds `factor` times the first `len` elements of `vector` to those of `target` from `at` on.
#[inline]
pub fn add_scaled_at(
    ring: &Ring,
    target: &mut [u64],
    at: usize,
    vector: &[u64],
    len: usize,
    factor: &[u64],
) {
    let layout = ring.layout();
    if !layout.is_packed() {
        ring.arithmetic().add_scaled(
            &mut target[layout.words(at)..],
            &vector[..layout.words(len)],
            factor,
        );
    } else if factor[0] == 1 {
        add_at(ring, target, at, vector, 0..len);
    }
}

/// Multiplies element `i` by the integer `i + 1`, as a derivative does.
pub fn scale_by_counts(ring: &Ring, vector: &mut [u64]) {
    const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
    if ring.layout().is_packed() {
        return vector.iter_mut().for_each(|word| *word &= EVEN_BITS);
    }
    with_structure!(ring, |kind| {
        let minus_one = kind.negative(&kind.one());
        let mut count = kind.one();
        for i in 0..vector.len() / kind.width() {
            kind.put(vector, i, &kind.times(&kind.at(vector, i), &count));
            count = kind.minus(&count, &minus_one);
        }
    });
}
