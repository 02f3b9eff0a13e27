//! The arithmetic of each kind of value. It knows nothing of text.

pub(super) mod arithmetic;
pub(super) mod integers;
pub(super) mod polynomials;
pub(super) mod rows;
