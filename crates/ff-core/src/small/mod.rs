//! Tables for small fields.

pub(crate) mod bytes;
pub(crate) mod coded;
pub(crate) mod logarithms;
pub(crate) mod symbols;
