//! The complete factorisation, in three stages: squarefree, distinct-degree and equal-degree.

use ff_core::{Control, Element, Result};

use super::binomial::Cyclotomic;
use super::distinct_degree::by_giant_steps;
use super::equal_degree::{Splitter, Traces};
use super::short::ShortFrobenius;
use crate::tuning::cutoffs::{SHORT_BINARY_FACTORING, SHORT_FACTORING, SHORT_TERNARY_FACTORING};
use crate::{Frobenius, Modulus, Poly};

/// A polynomial as a unit times powers of monic irreducibles. See [`Poly::factor`].
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(5)?);
/// let factorisation = ring.parse("3x^3 + 3x^2")?.factor()?;
/// assert_eq!(factorisation.unit, ring.base().integer(3));
/// assert_eq!(factorisation.factors, [(ring.x(), 2), (ring.parse("x + 1")?, 1)]);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factorisation {
    /// The leading coefficient.
    pub unit: Element,
    /// The irreducibles with their multiplicities, ascending by [`Poly::cmp_indices`].
    pub factors: Vec<(Poly, usize)>,
}

impl Poly {
    /// The factorisation into monic irreducibles.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let factors = ring.parse("x^5 + x^4 + 1")?.factor()?.factors;
    /// assert_eq!(factors, [(ring.parse("x^2 + x + 1")?, 1), (ring.parse("x^3 + x + 1")?, 1)]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is zero, or its coefficients are not a field.
    pub fn factor(&self) -> Result<Factorisation> {
        self.factor_with(&Control::new())
    }

    /// [`factor`](Self::factor) under `control`.
    pub fn factor_with(&self, control: &Control) -> Result<Factorisation> {
        control.require_memory(self.ring().working_memory(self.len()))?;
        self.base().check_field()?;
        let mut factors = match self.flat_with(self) {
            Some(flat) => {
                let factors = flat.image(self).all_factors(control)?;
                factors
                    .iter()
                    .map(|(factor, multiplicity)| (flat.restore(factor), *multiplicity))
                    .collect()
            }
            None => self.all_factors(control)?,
        };
        factors.sort_by(|(a, _), (b, _)| a.cmp_indices(b));
        Ok(Factorisation { unit: self.leading_coefficient(), factors })
    }

    /// The monic irreducible factors with their multiplicities, in no order.
    pub(super) fn all_factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        let mut factors = Vec::new();
        if self.len() == 3 {
            let monic = self.monic()?;
            if let Some(roots) = monic.plain_roots()? {
                let multiplicity = if roots.len() == 1 { 2 } else { 1 };
                let linear = self.ring().linear_factors(roots);
                let parts = if linear.is_empty() { vec![monic] } else { linear };
                return Ok(parts.into_iter().map(|part| (part, multiplicity)).collect());
            }
        }
        if let Some(lower) = self.over_prime_field() {
            for (part, multiplicity) in lower.all_factors(control)? {
                factors.extend(
                    self.ring()
                        .factors_of(&part, control)?
                        .into_iter()
                        .map(|factor| (factor, multiplicity)),
                );
            }
            return Ok(factors);
        }
        for (part, multiplicity) in self.squarefree_decomposition_with(control)? {
            factors.extend(
                part.squarefree_factors(control)?.into_iter().map(|factor| (factor, multiplicity)),
            );
        }
        Ok(factors)
    }

    /// The irreducible factors of a monic squarefree polynomial.
    fn squarefree_factors(self, control: &Control) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        let mut split = |products: Vec<(Self, usize)>, traces: Traces| {
            products.into_iter().try_for_each(|(product, degree)| {
                Splitter::new(degree, traces, control)
                    .factors(product)
                    .map(|found| factors.extend(found))
            })
        };
        let degree = self.len() - 1;
        let longest_short = match u8::try_from(self.base().order()) {
            Ok(2) => SHORT_BINARY_FACTORING,
            Ok(3) => SHORT_TERNARY_FACTORING,
            _ => SHORT_FACTORING,
        };
        if degree == 1 {
            return Ok(vec![self]);
        } else if degree == 2
            && let Some(roots) = self.plain_roots()?
        {
            return Ok(if roots.is_empty() {
                vec![self]
            } else {
                self.ring().linear_factors(roots)
            });
        } else if let Some(parts) = Cyclotomic::factors_of(&self) {
            // The parts of degree one have a binomial for their product, whose roots are plain.
            let (linear, parts): (Vec<_>, Vec<_>) =
                parts?.into_iter().partition(|part| part.degree == 1);
            for part in &parts {
                split(vec![(part.poly.clone(), part.degree)], Traces::Cyclotomic(part))?;
            }
            if !linear.is_empty() {
                factors.extend(self.ring().linear_factors(self.roots_with(control)?));
            }
        } else if degree <= longest_short {
            let frobenius = ShortFrobenius::new(&self, control)?;
            split(frobenius.distinct_degrees()?, Traces::Short(&frobenius))?;
        } else {
            let frobenius = Frobenius::new(&Modulus::new(&self)?)?;
            split(by_giant_steps(&frobenius, control)?, Traces::Frobenius(&frobenius))?;
        }
        Ok(factors)
    }
}
