//! The rings that are not fields: `Z/m`, Galois rings, and the integers.
//!
//! Their values are made from Python's own integers, texts and lists alone, and never from those of a field.

pub mod basis;
pub mod element;
mod input;
pub mod integers;
pub mod poly;
pub mod ring;
