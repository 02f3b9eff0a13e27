//! The ways to find a normal element.

pub(crate) mod circulant;
pub(crate) mod descent;
pub(crate) mod find;
pub(crate) mod gaussian;
pub(crate) mod gram;
pub(crate) mod self_dual;
