//! Residues modulo an odd integer of several words.

mod integer;
mod inverse;
pub(crate) mod modulus;
mod montgomery;
pub(crate) mod program;
mod vectors;

pub(crate) use integer::from_limbs;
