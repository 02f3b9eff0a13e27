//! Polynomials in `T` over the rings of roots of unity, for prime fields of one word.
//!
//! Modulo transform primes that are `1 mod n`, such a ring is a product of copies of the prime field,
//! so a product in it is one product in `T` for each root, with no padding in `z`.

mod algebra;
pub(crate) mod norm;
pub(crate) mod projection;
pub(crate) mod schedule;
pub(crate) mod splitting;
