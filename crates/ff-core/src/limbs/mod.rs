//! Residues modulo an odd integer of several words.

pub(crate) mod modulus;
