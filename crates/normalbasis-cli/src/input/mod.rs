//! From flags, files and JSON to the values of the library.

mod advice;
pub mod bit_matrix;
pub mod entries;
pub mod files;
pub mod integers;
pub mod json;
pub mod modulus;
pub mod names;
pub mod problem;
pub mod source;
