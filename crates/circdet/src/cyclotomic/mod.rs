//! Polynomials in `T` over the rings of roots of unity, for any coefficient field.
//!
//! Modulo transform primes that are `1 mod n`, such a ring is a product of copies of the prime field,
//! so a product in it is one product in `T` for each root, with no padding in `z`.
//!
//! An element is a `grid` with one row for each vector of a `basis`. Its coefficients have residues on
//! several `planes`, where `maps` take it to its values in `z` and back. `splitting` joins the two, and
//! `rows` multiplies the values. On these rest the `norm` to a subring, and the `projection` that gives
//! its power sums.

pub(crate) mod basis;
mod grid;
mod maps;
pub(crate) mod norm;
mod planes;
pub(crate) mod projection;
mod rows;
mod splitting;
