//! Multipoint evaluation over `Z/r`: rounds of reduction, then look-ups in whole grids.

use ff_core::{BigUint, Control, Result, Ring};

use super::Direction;
use super::grid::Grid;
use super::multimodular::{Primes, SmallField, through_primes};

/// The sizes of a batch of evaluations, each with a polynomial and points of its own.
///
/// The operands of a batch are one vector for each variable, with that coordinate of all points,
/// and then the input: all coefficients, or for the transpose all weights.
#[derive(Clone, Copy)]
pub(super) struct Batch<'a> {
    pub(super) lengths: &'a [usize],
    /// The points of one evaluation.
    pub(super) points: usize,
    pub(super) direction: Direction,
}

/// The binary logarithm of a positive integer, or slightly more.
pub(super) fn log2(n: &BigUint) -> f64 {
    u64::try_from(n).map_or(n.bits() as f64, |word| (word as f64).log2())
}

/// The primes for a round over the integers below `2^residue_bits`, in either direction.
pub(super) fn round_primes(lengths: &[usize], points: f64, residue_bits: f64) -> Primes {
    let terms: f64 = lengths.iter().map(|&len| len as f64).product();
    let degree: f64 = lengths.iter().map(|&len| len as f64 - 1.0).sum();
    Primes { bits: terms.max(points).log2() + (degree + 1.0) * residue_bits, above: 2.0 }
}

impl Batch<'_> {
    /// Solves the batch over `ring` in a positive number of rounds.
    pub(super) fn by_rounds(
        self,
        ring: &Ring,
        operands: &[Vec<u64>],
        rounds: usize,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let primes = round_primes(self.lengths, self.points as f64, log2(ring.characteristic()));
        through_primes(ring, operands, primes, control, |field, operands, control| {
            self.over_small_field(field, &operands, rounds - 1, control)
        })
    }

    /// Solves the batch in any number of rounds.
    pub(super) fn over_small_field(
        self,
        field: &SmallField,
        operands: &[Vec<u64>],
        rounds: usize,
        control: &Control,
    ) -> Result<Vec<u64>> {
        if rounds > 0 {
            return self.by_rounds(&field.ring, operands, rounds, control);
        }
        let coordinates = &operands[..self.lengths.len()];
        let input = &operands[self.lengths.len()];
        let grid = Grid::new(field, self.lengths, self.direction)?;
        let p = field.order();
        let (inputs, outputs) = self.direction.orient(self.lengths.iter().product(), self.points);
        let count = input.len() / inputs;
        let mut output = Vec::with_capacity(count * outputs);
        for (done, input) in input.chunks_exact(inputs).enumerate() {
            control.step("grids", done, count)?;
            let place = |i| coordinates.iter().rev().fold(0, |high, x| high * p + x[i] as usize);
            let places = (done * self.points..(done + 1) * self.points).map(place);
            match self.direction {
                Direction::Forward => {
                    let table = grid.transform(input.to_vec());
                    output.extend(places.map(|place| table[place]));
                }
                Direction::Transposed => {
                    let mut table = vec![0; p.pow(self.lengths.len() as u32)];
                    for (place, &weight) in places.zip(input) {
                        table[place] = field.modulus.sum(table[place], weight);
                    }
                    output.extend(grid.transform(table));
                }
            }
        }
        Ok(output)
    }
}
