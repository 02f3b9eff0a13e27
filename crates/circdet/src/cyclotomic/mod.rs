//! Polynomials in `T` over the rings of roots of unity, for prime fields of one word.
//!
//! Modulo transform primes that are `1 mod n`, such a ring is a product of copies of the prime field,
//! so a product in it is one product in `T` for each root, with no padding in `z`.
//!
//! An element is a `grid` with one row for each vector of a basis. `splitting` takes it to its values in
//! `z` and back, `rows` multiplies those, and `remainders` puts the primes together. On these rest the
//! `norm` to a subring, and the `projection` that gives its power sums.

mod grid;
pub(crate) mod norm;
pub(crate) mod projection;
mod remainders;
mod rows;
pub(crate) mod splitting;
