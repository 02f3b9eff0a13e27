//! Circuits as bit-sliced C and Rust.

pub(crate) mod identifier;
