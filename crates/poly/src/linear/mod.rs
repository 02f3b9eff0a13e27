//! Dense matrices, and linear algebra on them.

mod characteristic;
pub(crate) mod echelon;
mod elimination;
mod krylov;
pub(crate) mod matrix;
mod operators;
pub(crate) mod plu;
mod rings;
mod short;
mod values;
