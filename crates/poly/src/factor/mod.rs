//! Factors and roots of polynomials over finite fields.

mod equal_degree;
mod irreducible;
mod roots;
mod sieve;
pub(crate) mod squarefree;
