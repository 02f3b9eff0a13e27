//! Extension fields of any degree, the moduli that define them, and maps between them.

pub(crate) mod basis;
pub(crate) mod coordinates;
pub(crate) mod embedding;
pub(crate) mod extension;
pub(crate) mod moduli;
mod order;
mod period;
mod radicals;
