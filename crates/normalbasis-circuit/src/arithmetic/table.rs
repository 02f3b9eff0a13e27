//! The multiplication table of a normal basis over `F_2`, and the rotation that squares.

use normalbasis::{Matrix, NormalBasis};

use crate::netlist::Signal;
use crate::{Error, Result};

/// Row `d` holds the coordinates of `b_0 b_d`. Those of `b_i b_(i+d)` are `i` places further on.
pub(crate) struct Table<'a> {
    pub matrix: &'a Matrix,
    pub degree: usize,
    pub complexity: usize,
}

impl<'a> Table<'a> {
    pub(crate) fn new(basis: &'a NormalBasis) -> Result<Self> {
        require_binary(basis)?;
        let matrix = basis.multiplication_table()?;
        Ok(Self { matrix, degree: basis.degree(), complexity: basis.complexity()? })
    }
}

pub(crate) fn require_binary(basis: &NormalBasis) -> Result<()> {
    if basis.field().ring().base().is_gf2() { Ok(()) } else { Err(Error::NotBinary) }
}

/// The `2^squarings`-th power, which takes no gate.
pub(crate) fn squared(bus: &[Signal], squarings: usize) -> Vec<Signal> {
    let mut power = bus.to_vec();
    power.rotate_right(squarings % bus.len());
    power
}
