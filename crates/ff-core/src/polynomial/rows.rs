//! What a run of Euclid's algorithm is asked, and what it answers.

use std::ops::Range;

/// Which cofactors of `remainder = u * a + v * b` to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cofactors {
    /// Neither.
    None,
    /// `v` alone.
    Second,
    /// `u`, then `v`.
    Both,
}

impl Cofactors {
    /// Their columns in the matrix of cofactors.
    pub(crate) fn columns(self) -> Range<usize> {
        match self {
            Self::None => 0..0,
            Self::Second => 1..2,
            Self::Both => 0..2,
        }
    }
}

/// To divide `a` by `b`, then `b` by the remainder and so on.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    /// The first dividend.
    pub a: &'a [u64],
    /// The first divisor, whose degree is at most that of `a`.
    pub b: &'a [u64],
    /// The run goes on for as long as the divisor has degree at least `deg a - drop`.
    pub drop: usize,
    /// The cofactors that are wanted.
    pub kept: Cofactors,
}

/// A remainder with its cofactors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// Where cofactors are kept, only the coefficients that later quotients depend on are right.
    pub remainder: Vec<u64>,
    /// Those that were asked for.
    pub cofactors: Vec<Vec<u64>>,
}
