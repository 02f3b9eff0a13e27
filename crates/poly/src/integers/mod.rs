//! The prime factors of `q^n - 1`, the order of the group of units of a field.

mod elliptic;
pub(crate) mod units;
