//! The classes. Each value holds its field, and a field makes values of every class.

pub mod array;
pub mod basis;
pub mod circuit;
pub mod circulant;
mod coordinates;
pub mod element;
pub mod embedding;
pub mod field;
mod field_arguments;
mod field_values;
mod galois;
mod gate;
mod grid;
mod grid_input;
mod moduli;
pub mod normal_basis;
pub mod poly;
mod ports;
pub mod rings;
pub mod stored;
mod subfields;
mod transform;
mod units;
pub mod words;
