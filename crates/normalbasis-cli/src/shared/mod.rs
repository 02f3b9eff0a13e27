//! What several commands have in common, each part with its flags.

pub mod setting;
