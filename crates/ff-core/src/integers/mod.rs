//! Plain integers: primes, residues modulo a word, and the pseudo-random sequence.

pub(crate) mod primes;
pub(crate) mod sequence;
pub(crate) mod word;
