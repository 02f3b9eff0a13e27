//! Sums of products modulo a word and over `F_2`, for matrices, rows and short polynomials.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub(crate) mod four_russians;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(target_arch = "x86_64")]
mod ifma_rows;

#[cfg(target_arch = "x86_64")]
use crate::IsaLevel;
#[cfg(target_arch = "x86_64")]
use crate::cutoffs::IFMA_MULTIPLY_ADDS;
use crate::raw::{Dimensions, WordModulus};

/// The multiply-adds, and the columns and terms, from which cutting residues into limbs pays.
#[cfg(target_arch = "x86_64")]
const AVX2_MULTIPLY_ADDS: usize = 512;
#[cfg(target_arch = "x86_64")]
const AVX2_LENGTH: usize = 4;

/// The matrix product on vectors. Returns false, having done nothing, where no kernel suits.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn mat_mul(
    m: &WordModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    size: Dimensions,
) -> bool {
    #[cfg(target_arch = "x86_64")]
    if m.isa().level() == IsaLevel::Avx512 {
        // SAFETY: the level proves the features.
        unsafe { ifma::mat_mul(m, out, a, b, size) };
        return true;
    }
    #[cfg(target_arch = "x86_64")]
    if m.isa().level() == IsaLevel::Avx2
        && size.cols.min(size.inner) >= AVX2_LENGTH
        && (size.rows * size.inner).saturating_mul(size.cols) >= AVX2_MULTIPLY_ADDS
    {
        // SAFETY: the level proves the features.
        unsafe { avx2::mat_mul(m, out, a, b, size) };
        return true;
    }
    false
}

/// The schoolbook product by IFMA. Returns false, having done nothing, on other instruction sets and
/// for a few terms.
#[inline]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn convolve(m: &WordModulus, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if m.has_ifma()
        && a.len().saturating_mul(b.len()) >= IFMA_MULTIPLY_ADDS[usize::from(!m.has_vectors())]
    {
        // SAFETY: the level proves the features.
        unsafe { ifma::convolve(m, out, a, b) };
        return true;
    }
    false
}

/// Sets `target` to itself, times `own` if that is given, plus each of `K <= 2` sources, which are no
/// shorter, times its factor. Returns false, having done nothing, where IFMA cannot.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn combine<const K: usize>(
    m: &WordModulus,
    target: &mut [u64],
    own: Option<u64>,
    terms: [(&[u64], u64); K],
) -> bool {
    #[cfg(target_arch = "x86_64")]
    if m.has_ifma_rows() {
        // SAFETY: the level proves the features.
        unsafe { ifma_rows::combine(m, target, own, terms) };
        return true;
    }
    false
}

/// Adds to each row the `pivot`, which starts at a column, times the row's entry there. `at` is the words
/// of a row, and that column. Returns false, having done nothing, where IFMA cannot.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn eliminate(m: &WordModulus, rows: &mut [u64], at: [usize; 2], pivot: &[u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if m.has_ifma_rows() {
        // SAFETY: the level proves the features.
        unsafe { ifma_rows::eliminate(m, rows, at, pivot) };
        return true;
    }
    false
}
