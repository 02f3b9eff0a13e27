//! Plain integers: primes, and the pseudo-random sequence.

pub(crate) mod primes;
pub(crate) mod sequence;
