//! The values of a polynomial on all of `F_p^m`, by a transform along each axis.

use ff_core::Result;

use super::Direction;
use super::array::{AxisMap, apply_all, apply_all_from_slowest};
use super::multimodular::SmallField;
use super::progression::Progression;
use crate::tuning::cutoffs::DENSE_AXIS;

/// The transform, or its transpose. The point `(x_0, x_1, ...)` has place `x_0 + p x_1 + ...`.
pub(super) struct Grid {
    axes: Vec<AxisMap>,
    direction: Direction,
}

impl Grid {
    /// For polynomials of degree below `lengths[i]` in variable `i`.
    pub(super) fn new(field: &SmallField, lengths: &[usize], direction: Direction) -> Result<Self> {
        let axis = |&len: &usize| {
            if len <= DENSE_AXIS {
                Ok(by_matrix(field, len, direction))
            } else {
                by_chirp(field, len, direction)
            }
        };
        Ok(Self { axes: lengths.iter().map(axis).collect::<Result<_>>()?, direction })
    }

    pub(super) fn transform(&self, array: Vec<u64>) -> Vec<u64> {
        match self.direction {
            Direction::Forward => apply_all(&self.axes, array, 1),
            Direction::Transposed => apply_all_from_slowest(&self.axes, array),
        }
    }
}

/// The transform of a few coefficients, as a product with the table of powers.
fn by_matrix(field: &SmallField, len: usize, direction: Direction) -> AxisMap {
    let ring = &field.ring;
    let p = field.order();
    let mut powers = vec![1; len * p];
    for i in 1..len {
        for x in 0..p {
            powers[i * p + x] = field.modulus.product(powers[(i - 1) * p + x], x as u64);
        }
    }
    match direction {
        Direction::Forward => AxisMap::from_matrix(ring, len, powers),
        Direction::Transposed => {
            AxisMap::from_matrix(ring, p, ring.layout().transposed(&powers, len, p))
        }
    }
}

/// A Fourier transform of length `p - 1` covers the units, and zero sees only the constant term.
fn by_chirp(field: &SmallField, len: usize, direction: Direction) -> Result<AxisMap> {
    let modulus = field.modulus;
    let p = field.order();
    let progression = Progression::new(&field.ring, p - 1);
    let units: Vec<_> = progression.points().take(p - 1).map(|x| x.words()[0] as usize).collect();
    let (inputs, outputs) = direction.orient(len, p - 1);
    let chirp = progression.chirp(inputs, outputs)?;
    let transform = move |line: &[u64]| match direction {
        Direction::Forward => {
            let mut values = vec![line[0]; p];
            units.iter().zip(chirp(line)).for_each(|(&x, value)| values[x] = value);
            values
        }
        Direction::Transposed => {
            let mut sums = chirp(&units.iter().map(|&x| line[x]).collect::<Vec<_>>());
            sums[0] = modulus.sum(sums[0], line[0]);
            sums
        }
    };
    Ok(AxisMap::from_function(&field.ring, direction.orient(len, p), transform))
}
