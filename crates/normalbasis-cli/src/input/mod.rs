//! From flags, files and JSON to the values of the library.

pub mod files;
pub mod json;
pub mod problem;
