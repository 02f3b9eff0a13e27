//! Dense matrices, and linear algebra on them.

pub(crate) mod echelon;
mod elimination;
pub(crate) mod matrix;
mod operators;
mod short;
