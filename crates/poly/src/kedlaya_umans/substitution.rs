//! Evaluation at points over a tower, reduced to evaluation over prime fields.
//!
//! Each generator takes as many values as the unreduced result has coefficients in it. Each choice
//! for the generators of `R` gives one polynomial over the prime field, and each choice for those
//! of `A` gives it one point. Interpolation and a reduction then give the result.
//!
//! The transpose is taken over `R`. It reverses the steps that concern the generators of `A`. Those
//! of `R`, like the small primes, only serve to multiply in `R`, and are treated as before.

use ff_core::{Control, KeptControl, Result, Ring};

use super::Direction;
use super::array::{AxisMap, apply_all};
use super::multimodular::through_primes;
use super::problem::{Problem, volume};
use super::progression::Progression;
use super::rounds::Batch;
use super::tower::Tower;

/// A problem with its points, ready for any input.
pub(super) struct Substitution {
    pub(super) tower: Tower,
    pub(super) problem: Problem,
    /// For each variable, the array of that coordinate of all points.
    pub(super) coordinates: Vec<Vec<u64>>,
    pub(super) rounds: usize,
    pub(super) control: KeptControl,
}

impl Substitution {
    /// Maps the array of all coefficients to that of all values, or the array of a linear form for
    /// each point to that of their sums on each monomial.
    pub(super) fn apply(&self, input: Vec<u64>, direction: Direction) -> Result<Vec<u64>> {
        self.control.run(|control| self.apply_under(input, direction, control))
    }

    fn apply_under(
        &self,
        input: Vec<u64>,
        direction: Direction,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let Self { tower, problem, rounds, .. } = self;
        let bottom = &tower.bottom;
        let layout = tower.bottom.layout();
        let (scalar_extents, algebra_extents) = problem.split_extents();
        let (input, output_extents) = match direction {
            Direction::Forward => (input, &problem.extents[..]),
            Direction::Transposed => (tower.extend_forms(input, algebra_extents)?, scalar_extents),
        };

        // The axes of R move to the slow end, where they number the evaluations of the batch.
        let rank = volume(&problem.degrees[..problem.scalar_levels]);
        let moved =
            |array: &Vec<u64>| layout.transposed(array, array.len() / layout.words(rank), rank);
        let operands = self.coordinates.iter().chain([&input]).map(moved).collect();
        drop(input);

        let batch = Batch { lengths: &problem.lengths, points: problem.scalar_points(), direction };
        let output = match problem.lift() {
            None => self.over_field(bottom, operands, direction, |operands| {
                batch.by_rounds(bottom, operands, *rounds, control)
            })?,
            Some(primes) => {
                through_primes(bottom, &operands, primes, control, |field, operands, control| {
                    self.over_field(&field.ring, operands, direction, |operands| {
                        batch.over_small_field(field, operands, rounds - 1, control)
                    })
                })?
            }
        };
        let count = volume(scalar_extents);
        let output = layout.transposed(&output, count, output.len() / layout.words(count));
        tower.reduce(output, output_extents)
    }

    /// The unreduced result over a prime field with enough points. `solve` takes a [`Batch`].
    fn over_field(
        &self,
        field: &Ring,
        mut operands: Vec<Vec<u64>>,
        direction: Direction,
        solve: impl FnOnce(&[Vec<u64>]) -> Result<Vec<u64>>,
    ) -> Result<Vec<u64>> {
        let problem = &self.problem;
        let progression = Progression::new(field, problem.longest_extent());
        let sizes = problem.degrees.iter().zip(&problem.extents);
        let evaluations = sizes.map(|(&degree, &extent)| progression.evaluation(degree, extent));
        let evaluations: Vec<AxisMap> = evaluations.collect::<Result<_>>()?;
        let interpolations = problem.extents.iter().map(|&n| progression.interpolation(n));
        let interpolations: Vec<AxisMap> = interpolations.collect::<Result<_>>()?;
        let (evaluate_scalars, evaluate_algebra) = evaluations.split_at(problem.scalar_levels);
        let (interpolate_scalars, interpolate_algebra) =
            interpolations.split_at(problem.scalar_levels);

        let points = problem.scalar_points();
        let (inputs, outputs) = direction.orient(volume(&problem.lengths), points);
        // Interpolation is its own transpose: it comes after the batch, or else before it.
        let (before, after) = direction.orient(&[][..], interpolate_algebra);
        let (input, coordinates) = operands.split_last_mut().expect("there is an input");
        *input = apply_all(evaluate_scalars, apply_all(before, std::mem::take(input), 1), inputs);
        for array in coordinates {
            let values = apply_all(evaluate_algebra, std::mem::take(array), 1);
            *array = apply_all(evaluate_scalars, values, points);
        }
        let output = solve(&operands)?;
        drop(operands);
        Ok(apply_all(interpolate_scalars, apply_all(after, output, 1), outputs))
    }
}
