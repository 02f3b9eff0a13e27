//! The rings that this crate provides.

pub(crate) mod binary;
pub(crate) mod extension;
pub(crate) mod gf2;
