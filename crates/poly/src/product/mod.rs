//! Products of polynomials, on which all faster algorithms above rest.

mod composition;
pub(crate) mod cost;
pub(crate) mod kronecker;
mod many;
pub(crate) mod multiply;
mod negacyclic;
mod operators;
mod packed;
pub(crate) mod plan;
pub(crate) mod prepared;
mod primes;
