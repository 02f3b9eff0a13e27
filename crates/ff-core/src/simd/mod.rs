//! The kernels that need intrinsics. Each has a portable twin, which tests compare it with.
#![allow(unsafe_code)]

pub(crate) mod bytes;
pub(crate) mod clmul;
pub(crate) mod limb_lanes;
pub(crate) mod matrix;
pub(crate) mod rows;
pub(crate) mod short_binary;
