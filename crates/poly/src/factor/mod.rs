//! Factors and roots of polynomials over finite fields.

mod absolute;
mod binomial;
mod characters;
mod distinct_degree;
mod equal_degree;
pub(crate) mod factorisation;
mod graeffe;
mod intervals;
mod irreducible;
mod quadratic;
mod roots;
mod short;
mod sieve;
pub(crate) mod squarefree;
mod subfield;
