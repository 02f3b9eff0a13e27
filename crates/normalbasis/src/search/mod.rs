//! The ways to find a normal element.

mod auto;
mod circulant;
mod descent;
pub(crate) mod find;
pub(crate) mod found;
pub(crate) mod gaussian;
pub(crate) mod gram;
pub(crate) mod lowest;
pub(crate) mod options;
mod primitive;
mod self_dual;
