//! Roots in the coefficient field.
//!
//! The gcd with `x^q - x` is the product of the linear factors, which are then split apart. This
//! takes about `log q` squarings modulo the polynomial, and as many for each level of splitting.

use ff_core::{Control, Element, Result};

use super::equal_degree::Splitter;
use crate::{Modulus, Poly};

impl Poly {
    /// The distinct roots of a polynomial, by ascending index.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let field = Field::prime(13)?;
    /// let roots = PolyRing::new(&field).parse("x^2 + 1")?.roots()?;
    /// assert_eq!(roots, [field.integer(5), field.integer(8)]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is zero, or its coefficients are not a field.
    pub fn roots(&self) -> Result<Vec<Element>> {
        self.roots_with(&Control::new())
    }

    /// [`roots`](Self::roots) under `control`.
    pub fn roots_with(&self, control: &Control) -> Result<Vec<Element>> {
        let monic = self.monic_over_field()?;
        if monic.len() == 1 {
            return Ok(Vec::new());
        }
        let x = self.ring().x();
        let modulus = Modulus::new(&monic)?;
        control.require_memory(modulus.working_memory())?;
        let power = modulus.pow_with(&x, self.base().order(), control)?;
        drop(modulus);
        let linear = (power - x).gcd_with(&monic, control)?;
        let factors = Splitter::new(1, None, control).factors(linear)?;
        let mut roots: Vec<_> = factors.iter().map(|factor| -factor.coefficient(0)).collect();
        roots.sort_by_cached_key(Element::index);
        Ok(roots)
    }
}
