//! Kernels on polynomials over any ring, from which extensions are made.

pub(crate) mod euclid;
pub(crate) mod karatsuba;
pub(crate) mod norm;
pub(crate) mod shifted;
pub(crate) mod sparse;
pub(crate) mod units;
