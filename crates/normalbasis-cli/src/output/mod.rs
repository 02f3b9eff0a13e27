//! From the values of the library to text, JSON and the syntax of other tools.

pub mod answer;
pub mod export;
pub mod hex;
mod punctuation;
pub mod value;
