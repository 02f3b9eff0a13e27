//! Residues modulo an odd integer of several words.

mod integer;
mod inverse;
pub(crate) mod modulus;
mod montgomery;
mod vectors;

pub(crate) use integer::from_limbs;
