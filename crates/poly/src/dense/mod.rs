//! The polynomial ring and its elements, with the operations that take linear time.

pub(crate) mod flat;
mod index;
pub(crate) mod polynomial;
pub(crate) mod ring;
