//! Plain integers: primes, divisors, and the pseudo-random sequence.

pub(crate) mod divisors;
pub(crate) mod primes;
pub(crate) mod sequence;
