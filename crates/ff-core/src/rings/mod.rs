//! The rings that this crate provides.

mod big;
mod binary;
mod binary_matrix;
mod build;
mod extension;
mod gf2;
mod word;
