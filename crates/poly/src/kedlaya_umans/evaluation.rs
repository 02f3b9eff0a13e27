//! Multivariate multipoint evaluation and its transpose.

use std::fmt;

use ff_core::{Control, Element, Error, KeptControl, Result};

use super::cost::choose;
use super::problem::{Problem, volume};
use super::substitution::Substitution;
use super::tower::{Tower, from_array, poly_to_array, to_array};
use super::{Direction, Parameters};
use crate::{Poly, PolyRing};

/// The map from a polynomial in several variables to its values at fixed points.
///
/// With degrees below `b_0, b_1, ...`, the polynomial is held as a [`Poly`] whose coefficient
/// `k_0 + b_0 k_1 + b_0 b_1 k_2 + ...` is that of `x_0^k_0 x_1^k_1 x_2^k_2 ...`.
///
/// ```
/// use poly::ff_core::Control;
/// use poly::kedlaya_umans::{Evaluation, Parameters};
/// use poly::{Field, PolyRing};
///
/// let field = Field::prime(101)?;
/// let ring = PolyRing::new(&field);
/// let points = [vec![field.integer(2), field.integer(5)]];
/// let evaluation = Evaluation::new(&ring, &[2, 2], &points, Parameters::new(), &Control::new())?;
/// // 1 + 2x + 3y + 4xy
/// assert_eq!(evaluation.evaluate(&ring.from_integers([1, 2, 3, 4]))?, [field.integer(60)]);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Evaluation {
    ring: PolyRing,
    substitution: Substitution,
}

impl Evaluation {
    /// Prepares at least one point, for polynomials of degree below `lengths[i]` in variable `i`.
    ///
    /// If `parameters` sets a number of variables, it must be that of `lengths`. Work that would
    /// pass the budget of `control` is refused here, with [`Error::MemoryBudget`].
    pub fn new(
        ring: &PolyRing,
        lengths: &[usize],
        points: &[Vec<Element>],
        parameters: Parameters,
        control: &Control,
    ) -> Result<Self> {
        let base = ring.base();
        let variables = lengths.len();
        Error::check_size("variables", parameters.variables.unwrap_or(variables), variables)?;
        parameters.with_variables(variables).variable_choices(0)?;
        if lengths.contains(&0) || points.is_empty() {
            return Err(Error::InvalidArgument("an evaluation needs a point and a coefficient"));
        }
        points.iter().try_for_each(|x| Error::check_size("coordinates", variables, x.len()))?;

        let tower = Tower::new(base, &[])?;
        let first: Vec<_> = tower.degrees().iter().map(|degree| degree - 1).collect();
        let problem = Problem::new(&tower, lengths.to_vec(), points.len(), &first);
        let (problem, rounds) = choose([problem].into_iter(), parameters, control)?;
        let coordinate = |i: usize| {
            let column: Vec<_> = points.iter().map(|point| point[i].clone()).collect();
            Ok(to_array(base, base.pack(&column)?, points.len()))
        };
        let coordinates = (0..variables).map(coordinate).collect::<Result<_>>()?;
        let control = KeptControl::new(control);
        let substitution = Substitution { tower, problem, coordinates, rounds, control };
        Ok(Self { ring: ring.clone(), substitution })
    }

    /// The value of `poly` at each point.
    pub fn evaluate(&self, poly: &Poly) -> Result<Vec<Element>> {
        let base = self.ring.base();
        let problem = &self.substitution.problem;
        let terms = volume(&problem.lengths);
        self.ring.check(poly)?;
        Error::check_size("coefficients", terms, poly.len().max(terms))?;
        let values = self.substitution.apply(poly_to_array(poly, terms), Direction::Forward)?;
        Ok(base.unpack(&from_array(base, &values), problem.points))
    }

    /// The transpose: for each monomial, the sum of its values times the weights of the points.
    pub fn power_sums(&self, weights: &[Element]) -> Result<Poly> {
        let base = self.ring.base();
        Error::check_size("weights", self.substitution.problem.points, weights.len())?;
        let weights = to_array(base, base.pack(weights)?, weights.len());
        let sums = self.substitution.apply(weights, Direction::Transposed)?;
        Ok(self.ring.from_words(from_array(base, &sums)))
    }
}

impl fmt::Debug for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluation").finish_non_exhaustive()
    }
}
