//! What several commands have in common, each part with its flags.

pub mod batches;
pub mod chain;
pub mod choice;
pub mod frame;
pub mod galois;
pub mod job;
pub mod mapping;
pub mod notes;
pub mod polynomial;
pub mod setting;
