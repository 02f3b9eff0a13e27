//! Coordinates as the codes of a table of logarithms.

use ff_core::raw::Logarithms;

pub(crate) type Code = u32;
pub(crate) const ZERO: Code = Logarithms::ZERO;
pub(crate) const ONE: Code = Logarithms::ONE;
