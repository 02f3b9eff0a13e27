//! The routes to a determinant. Each counts its own work.

pub(crate) mod conjugates;
pub(crate) mod fourier;
pub(crate) mod graeffe;
pub(crate) mod interpolation;
pub(crate) mod leverrier;
pub(crate) mod periods;
pub(crate) mod symmetric;
