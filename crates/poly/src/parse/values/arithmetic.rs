//! What the operators of an expression do. Each pays for its work before it starts.

use ff_core::{BigInt, Result};

use crate::parse::limits::Budget;

pub(crate) trait Arithmetic {
    type Value;

    fn negate(&self, a: Self::Value) -> Self::Value;
    fn add(&self, a: Self::Value, b: Self::Value, budget: &mut Budget) -> Result<Self::Value>;
    fn mul(&self, a: Self::Value, b: Self::Value, budget: &mut Budget) -> Result<Self::Value>;
    fn divide(&self, a: Self::Value, b: Self::Value, budget: &mut Budget) -> Result<Self::Value>;
    fn pow(&self, a: Self::Value, exponent: BigInt, budget: &mut Budget) -> Result<Self::Value>;
}
