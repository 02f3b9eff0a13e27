//! What names and numbers stand for, and when that cannot be told.

pub(super) mod doubts;
pub(super) mod marks;
pub(super) mod numerals;
pub(super) mod scope;
