//! Dense matrices.

pub(crate) mod matrix;
