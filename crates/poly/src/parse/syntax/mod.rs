//! The shapes of expressions, lists and wrappers, for any language.

pub(super) mod grammar;
pub(super) mod lists;
pub(super) mod wrappers;
