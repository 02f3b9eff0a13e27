//! From the values of the library to text, JSON and the syntax of other tools.

pub mod answer;
pub mod export;
pub mod file;
pub mod hex;
pub mod punctuation;
mod signed;
pub mod spool;
pub mod value;
