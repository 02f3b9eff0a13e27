//! Factors and roots of polynomials over finite fields.

mod roots;
pub(crate) mod squarefree;
