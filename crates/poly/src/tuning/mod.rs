//! The measured sizes and unit costs by which algorithms are chosen.

pub(crate) mod costs;
pub(crate) mod cutoffs;
