//! Sums with a vector that is moved along, which over `F_2` need not start on a word.

use crate::Ring;
use crate::isa::vectorised;
use crate::layout::xor_bits;

/// Adds the first `len` elements of `vector` to those of `target` from position `at` on.
pub fn add_at(ring: &Ring, target: &mut [u64], at: usize, vector: &[u64], len: usize) {
    let layout = ring.layout();
    if layout.is_packed() {
        vectorised(
            ring.isa(),
            #[inline(always)]
            || xor_bits(target, at, vector, 0..len),
        );
    } else {
        ring.arithmetic().add(&mut target[layout.words(at)..], &vector[..layout.words(len)]);
    }
}
