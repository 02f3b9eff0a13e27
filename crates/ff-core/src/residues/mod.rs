//! Kernels on vectors of residues modulo an integer.

pub(crate) mod big;
pub(crate) mod word_vectors;
