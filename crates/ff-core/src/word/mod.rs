//! Residues modulo an integer of one word.

pub(crate) mod modulus;
pub(crate) mod montgomery;
pub(crate) mod vectors;
