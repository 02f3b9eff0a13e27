//! Extension fields of any degree, and the moduli that define them.

pub(crate) mod extension;
mod moduli;
