//! Kernels on polynomials and rows over any ring, from which extensions are made.

pub(crate) mod coefficients;
pub(crate) mod division;
pub(crate) mod elimination;
pub(crate) mod euclid;
pub(crate) mod karatsuba;
pub(crate) mod lazy;
pub(crate) mod norm;
pub(crate) mod packed_euclid;
pub(crate) mod residues;
pub(crate) mod resultant;
pub(crate) mod rows;
pub(crate) mod shifted;
pub(crate) mod sparse;
pub(crate) mod sums;
pub(crate) mod units;
