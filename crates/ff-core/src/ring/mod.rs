//! What a ring is: the trait of its arithmetic, the handle on it, and its elements.

pub(crate) mod arithmetic;
pub(crate) mod digits;
pub(crate) mod element;
pub(crate) mod evaluation;
pub(crate) mod field;
pub(crate) mod handle;
pub(crate) mod indices;
pub(crate) mod operators;
mod pinned;
pub(crate) mod text;
