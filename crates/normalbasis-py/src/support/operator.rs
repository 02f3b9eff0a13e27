//! The binary operators, so that each class writes their handling once.

use pyo3::prelude::*;

use super::error::Result;

/// What an operator gives: any object, since it may be `NotImplemented`.
pub type Outcome<'py> = Result<Bound<'py, PyAny>>;

pub fn not_implemented(py: Python) -> Outcome {
    Ok(py.NotImplemented().into_bound(py))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

/// Where `self` stands: on the right in `__radd__` and its like.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// The operands from left to right.
    #[inline]
    pub fn arrange<T>(self, own: T, other: T) -> [T; 2] {
        match self {
            Self::Left => [own, other],
            Self::Right => [other, own],
        }
    }
}
