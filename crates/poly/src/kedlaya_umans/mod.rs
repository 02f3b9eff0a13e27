//! Multivariate multipoint evaluation, modular composition and power projection by the algorithm
//! of Kedlaya and Umans.
//!
//! An [`Evaluation`] lifts its problem to the integers, reduces it modulo many small primes,
//! tabulates the polynomial on the whole grid over each, and recombines the values that it needs.
//! A [`Composition`] turns a polynomial in one variable into one in several, and so comes down to
//! such an evaluation. Both work over every ring, and both have a transpose.
//!
//! The cost is nearly linear in theory, but its constant is enormous. For speed, use
//! [`Composer`](crate::Composer).
//!
//! ```
//! use poly::ff_core::Control;
//! use poly::kedlaya_umans::{Composition, Parameters};
//! use poly::{Field, Modulus, PolyRing};
//!
//! let ring = PolyRing::new(&Field::prime(7)?);
//! let moduli = [Modulus::new(&ring.from_integers([1, 1, 0, 1]))?];
//! let (a, g) = (ring.from_integers([1, 2, 3, 4, 5, 6]), ring.from_integers([2, 0, 1]));
//!
//! let parameters = Parameters::new().with_variables(3).with_rounds(2);
//! let composition = Composition::new(&moduli, &g, a.len(), parameters, &Control::new())?;
//! assert_eq!(composition.compose(&a)?, moduli[0].compose(&a, &g)?);
//! # Ok::<(), poly::Error>(())
//! ```

mod array;
mod composition;
mod cost;
mod evaluation;
mod grid;
mod multimodular;
mod problem;
mod progression;
mod rounds;
mod substitution;
#[cfg(test)]
mod tests;
mod tower;

use std::ops::RangeInclusive;

pub use composition::Composition;
pub use evaluation::Evaluation;
use ff_core::{Error, Result};

/// More variables than this cannot all have a positive degree.
const MAX_VARIABLES: usize = 64;
/// The primes shrink like an iterated logarithm, so they have settled long before this round.
const MAX_ROUNDS: usize = 8;

/// The free choices of the algorithm. No choice changes an answer.
///
/// What is left open is set to the least estimated time within the memory budget, with at least
/// two variables.
///
/// ```
/// # use poly::{Control, Field, Modulus, PolyRing};
/// use poly::kedlaya_umans::{Composition, Parameters};
///
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let moduli = [Modulus::new(&ring.parse("x^3 - 2")?)?];
/// let parameters = Parameters::default().with_variables(2);
/// assert_eq!(Composition::new(&moduli, &ring.x(), 4, parameters, &Control::new())?.variables(), 2);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parameters {
    variables: Option<usize>,
    rounds: Option<usize>,
}

impl Parameters {
    /// Leaves every choice open.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of variables, from 1 to 64. More variables mean fewer points and smaller
    /// primes, but grids of more dimensions.
    pub fn with_variables(self, variables: usize) -> Self {
        Self { variables: Some(variables), ..self }
    }

    /// Sets how often, from 1 to 8 times, the problem is lifted and reduced modulo smaller primes.
    /// More rounds mean smaller grids, but more of them.
    pub fn with_rounds(self, rounds: usize) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// The numbers of variables to consider for a polynomial of `len` coefficients.
    fn variable_choices(self, len: usize) -> Result<RangeInclusive<usize>> {
        let open = 2..=len.max(4).ilog2() as usize;
        choices(self.variables, open, "the number of variables", MAX_VARIABLES)
    }

    fn round_choices(self) -> Result<RangeInclusive<usize>> {
        choices(self.rounds, 1..=3, "the number of rounds", MAX_ROUNDS)
    }
}

fn choices(
    fixed: Option<usize>,
    open: RangeInclusive<usize>,
    what: &'static str,
    limit: usize,
) -> Result<RangeInclusive<usize>> {
    match fixed {
        None => Ok(open),
        Some(0) => Err(Error::InvalidArgument("there must be at least one variable and one round")),
        Some(count) if count > limit => Err(Error::Limit { what, limit: limit as u64 }),
        Some(count) => Ok(count..=count),
    }
}

/// Which of a linear map and its transpose to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    /// From coefficients to values.
    Forward,
    /// From a weight for each value to the weighted sum of the values of each monomial.
    Transposed,
}

impl Direction {
    /// The input and the output, of the two sides of the forward map.
    fn orient<T>(self, coefficients: T, values: T) -> (T, T) {
        match self {
            Self::Forward => (coefficients, values),
            Self::Transposed => (values, coefficients),
        }
    }
}
