//! Kernels on packed polynomials over `F_2`.

pub(crate) mod additive;
pub(crate) mod lanes;
pub(crate) mod packed;
