//! Sums of products modulo a word, for matrices and for short polynomials.

#[cfg(target_arch = "x86_64")]
mod ifma;

#[cfg(target_arch = "x86_64")]
use crate::IsaLevel;
use crate::raw::{Dimensions, WordModulus};

/// The matrix product by IFMA. Returns false, having done nothing, on other instruction sets.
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
    false
}

/// The schoolbook product by IFMA. Returns false, having done nothing, on other instruction sets.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn convolve(m: &WordModulus, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if m.isa().level() == IsaLevel::Avx512 {
        // SAFETY: the level proves the features.
        unsafe { ifma::convolve(m, out, a, b) };
        return true;
    }
    false
}
