//! Division and what follows from it: series, gcds, resultants and remainder trees.

mod congruences;
mod cyclotomic;
pub(crate) mod division;
pub(crate) mod gcd;
pub(crate) mod obstacle;
mod operators;
pub(crate) mod series;
pub(crate) mod tree;
