//! What several commands have in common, each part with its flags.

pub mod chain;
pub mod choice;
pub mod job;
pub mod setting;
