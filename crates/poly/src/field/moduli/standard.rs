//! The kinds of modulus that a degree alone determines.

use ff_core::integers::factor_power_minus_one;
use ff_core::{Control, Error, Result};

use super::{conway, sparse};
use crate::{Extension, PolyRing};

/// A rule that picks one irreducible polynomial of each degree. No release will change its answers.
///
/// ```
/// # use poly::{Field, ModulusKind, PolyRing};
/// let ring = PolyRing::new(&Field::prime(2)?);
/// let field = ring.standard_extension(8, ModulusKind::Conway)?;
/// assert_eq!(field.modulus().poly(), &ring.parse("x^8 + x^4 + x^3 + x^2 + 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModulusKind {
    /// Few terms. Over `F_2` it is the smallest trinomial, or else the smallest pentanomial. Over
    /// other fields it is the first irreducible of:
    ///
    /// 1. `x^n + b`, for the `b` with indices up to 256 and then pseudo-random ones;
    /// 2. `x^n + a x^k + b`, for the first four nonzero `a` and `b`, ordered by the larger of their
    ///    two positions, then by `k`, `a` and `b`;
    /// 3. `4n` pseudo-random polynomials with three terms, as many with four, and so on;
    /// 4. all monic polynomials, by ascending index.
    #[default]
    Sparse,
    /// The first in the same order for which `x` generates the units. The four `b` are the first
    /// for which `(-1)^n b` is primitive in `F_q`.
    Primitive,
    /// The Conway polynomial, over a prime field: the least primitive polynomial, in Parker's order,
    /// whose roots have those of the smaller Conway polynomials as their norms.
    Conway,
}

impl PolyRing {
    /// The extension of this `degree` by the modulus of this `kind`.
    ///
    /// ```
    /// # use poly::{Field, ModulusKind, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let b233 = ring.standard_extension(233, ModulusKind::Sparse)?;
    /// assert_eq!(b233.modulus().poly(), &ring.parse("x^233 + x^74 + 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the degree is zero, or the coefficients are not a field, or for a Conway polynomial not a
    /// prime field. [`Error::BeyondReach`] if the search would take too long, or needs factors of
    /// `q^n - 1` that cannot be found. That depends on `q` and `n` alone.
    pub fn standard_extension(&self, degree: usize, kind: ModulusKind) -> Result<Extension> {
        self.standard_extension_with(degree, kind, &Control::new())
    }

    /// [`standard_extension`](Self::standard_extension) under `control`.
    pub fn standard_extension_with(
        &self,
        degree: usize,
        kind: ModulusKind,
        control: &Control,
    ) -> Result<Extension> {
        let field = self.base();
        field.check_field()?;
        if degree == 0 {
            return Err(Error::ConstantModulus);
        }
        self.check_len(degree.saturating_add(1))?;
        control.require_memory(self.working_memory(degree))?;
        match kind {
            ModulusKind::Sparse => sparse::search(self, degree, None, control),
            ModulusKind::Primitive => {
                let absolute = degree.saturating_mul(field.absolute_degree());
                let group = factor_power_minus_one(field.characteristic(), absolute, control)?;
                sparse::search(self, degree, Some(&group), control)
            }
            ModulusKind::Conway => conway::search(self, degree, control),
        }
    }
}
