//! One language for each kind of text, which joins syntax, meaning and arithmetic.

pub(super) mod bivariate;
pub(super) mod series;
pub(super) mod univariate;
pub(super) mod vectors;
