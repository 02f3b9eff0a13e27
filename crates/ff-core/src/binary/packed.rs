//! Vectors over `F_2`, with 64 elements to a word.

use crate::isa::{Isa, vectorised};

pub(crate) fn xor(isa: Isa, target: &mut [u64], vector: &[u64]) {
    vectorised(
        isa,
        #[inline(always)]
        || target.iter_mut().zip(vector).for_each(|(x, y)| *x ^= y),
    );
}
