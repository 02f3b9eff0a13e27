//! The rings that this crate provides.

mod big;
mod big_matrix;
pub(crate) mod binary;
mod binary_bytes;
mod binary_matrix;
mod build;
pub(crate) mod extension;
mod gf2;
mod word;
