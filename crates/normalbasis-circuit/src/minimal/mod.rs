//! Combinational circuits with few gates or little depth.
//!
//! No one construction is best for every field and basis. So each that applies is built, and the best
//! is kept. A bus lists coordinate 0 first.

pub(crate) mod goal;

pub(crate) mod polynomial;
pub(crate) mod power;

pub(crate) mod tower;

mod optimal;

mod product;

pub(crate) mod inverse;

mod flat;

pub(crate) mod walk;
