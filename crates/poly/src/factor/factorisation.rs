//! The complete factorisation, in three stages: squarefree, distinct-degree and equal-degree.

use ff_core::{Control, Element, Result};

use super::distinct_degree::by_giant_steps;
use super::equal_degree::Splitter;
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
#[derive(Clone, Debug, PartialEq, Eq)]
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
        let mut factors = Vec::new();
        for (squarefree, multiplicity) in self.squarefree_decomposition_with(control)? {
            let frobenius = Frobenius::new(&Modulus::new(&squarefree)?)?;
            for (product, degree) in by_giant_steps(&frobenius, control)? {
                let irreducibles =
                    Splitter::new(degree, Some(&frobenius), control).factors(product)?;
                factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.sort_by(|(a, _), (b, _)| a.cmp_indices(b));
        Ok(Factorisation { unit: self.leading_coefficient(), factors })
    }
}
