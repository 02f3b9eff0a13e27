//! When `F_2[y]/(f)`, of up to 16 bits, takes its rows of words to the kernels on bytes.

use std::sync::OnceLock;

use crate::Isa;
use crate::binary::panels;
use crate::binary::word::WordBarrett;
use crate::lazy::lazily;
use crate::raw::Dimensions;
use crate::simd::bytes::{ByteKernels, ByteMaps, MAX_DEGREE};

/// The entries of a row from which a map beats carry-less products.
const LEAST_ROW: usize = 16;
/// The multiply-adds for each entry of the three matrices, and in all, that repay the panels.
const LEAST_REUSE: usize = 2;
const LEAST_MULTIPLY_ADDS: usize = 1 << 10;

/// The maps of the constants, which are built when they are first of use.
#[derive(Debug)]
pub(super) struct ByteRows {
    isa: Isa,
    degree: usize,
    maps: OnceLock<ByteMaps>,
}

impl ByteRows {
    /// Nothing, if the degree is too large or there are no vectors.
    pub(super) fn new(isa: Isa, degree: usize) -> Option<Self> {
        let applies = degree <= MAX_DEGREE && ByteKernels::of(isa).has_vectors();
        applies.then(|| Self { isa, degree, maps: OnceLock::new() })
    }

    fn maps(&self, ring: &WordBarrett) -> &ByteMaps {
        let product = |a: u16, b: u16| ring.mul(a.into(), b.into()) as u16;
        lazily(&self.maps, || ByteMaps::new(ByteKernels::of(self.isa), self.degree, &product))
    }

    /// The maps, if they pay for a row of `len` entries.
    #[inline]
    pub(super) fn for_row(&self, ring: &WordBarrett, len: usize) -> Option<&ByteMaps> {
        (len >= LEAST_ROW).then(|| self.maps(ring))
    }

    /// `out = a * b`. Returns false, having done nothing, if the matrices are too small.
    pub(super) fn mat_mul(
        &self,
        ring: &WordBarrett,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        size: Dimensions,
    ) -> bool {
        size.assert_fits(out, a, b);
        let Dimensions { rows, inner, cols } = size;
        let work = (rows * inner).saturating_mul(cols);
        if work < LEAST_MULTIPLY_ADDS.max(LEAST_REUSE * (rows * inner + (rows + inner) * cols)) {
            return false;
        }
        let mut out: Vec<_> = out.chunks_exact_mut(cols).take(rows).collect();
        let right: Vec<_> = b.chunks_exact(cols).take(inner).collect();
        panels::mat_mul(self.maps(ring), self.isa, &mut out, &a[..rows * inner], &right);
        true
    }
}
