//! Residues modulo an integer from 2^64 up.

pub(crate) mod dyadic;
mod even;
mod integer;
mod inverse;
pub(crate) mod modulus;
mod montgomery;
pub(crate) mod program;
mod remainders;
mod vectors;

pub(crate) use integer::from_limbs;
