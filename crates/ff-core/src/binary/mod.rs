//! Kernels on packed polynomials over `F_2`.

pub(crate) mod additive;
pub(crate) mod packed;
