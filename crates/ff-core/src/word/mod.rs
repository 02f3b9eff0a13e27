//! Residues modulo an integer of one word.

pub(crate) mod modulus;
pub(crate) mod vectors;
