//! All irreducible or all primitive polynomials of one degree, by a test of each monic one in turn.

use ff_core::integers::{Factors, factor_power_minus_one};
use ff_core::{BigUint, Control, Error, Result};

use super::sparse::has_irreducible_binomials;
use crate::{Extension, Poly, PolyRing};

/// The monic irreducible or primitive polynomials of one degree, ascending by their
/// [index](Poly::index).
///
/// ```
/// use poly::prelude::*;
///
/// let ring = Field::prime(2)?.polynomials();
/// assert_eq!(ring.irreducible_polynomials(8)?.count(), 30);
/// assert_eq!(ring.primitive_polynomials(8)?.next(), Some(ring.from_index(0x11d)?));
/// # Ok::<(), poly::Error>(())
/// ```
///
/// The order suits small fields. Over a large one, a family such as `x^n + x + b` may have no member that
/// serves, and yet too many to pass. [`PolyRing::standard_extension`] finds a modulus over any field.
#[derive(Clone, Debug)]
pub struct Moduli {
    ring: PolyRing,
    degree: usize,
    /// The index of the next candidate, without its leading term.
    tail: BigUint,
    /// The group that `x` must generate, if any.
    group: Option<Factors>,
}

impl PolyRing {
    /// The monic irreducible polynomials of this `degree`. Fails if it is zero or too large, or the
    /// coefficients are not a field.
    pub fn irreducible_polynomials(&self, degree: usize) -> Result<Moduli> {
        self.base().check_field()?;
        if degree == 0 {
            return Err(Error::ConstantModulus);
        }
        self.check_len(degree.saturating_add(1))?;
        let q = self.base().order();
        let tail = if has_irreducible_binomials(q, degree) { BigUint::ZERO } else { q.clone() };
        Ok(Moduli { ring: self.clone(), degree, tail, group: None })
    }

    /// The monic [primitive](Poly::is_primitive) polynomials of this `degree`. It fails as
    /// [`irreducible_polynomials`](Self::irreducible_polynomials) does, and if `q^n - 1` cannot be factored.
    pub fn primitive_polynomials(&self, degree: usize) -> Result<Moduli> {
        self.primitive_polynomials_with(degree, &Control::new())
    }

    /// [`primitive_polynomials`](Self::primitive_polynomials), which factors `q^n - 1` under `control`.
    pub fn primitive_polynomials_with(&self, degree: usize, control: &Control) -> Result<Moduli> {
        let all = self.irreducible_polynomials(degree)?;
        let field = self.base();
        let absolute = degree.saturating_mul(field.absolute_degree());
        let group = Some(factor_power_minus_one(field.characteristic(), absolute, control)?);
        // Modulo a binomial, the order of x divides n (q - 1).
        let tail = if degree > 1 { field.order().clone() } else { BigUint::ZERO };
        Ok(Moduli { tail, group, ..all })
    }
}

impl Moduli {
    /// The next polynomial, under `control`. After an error the search goes on where it stopped.
    pub fn next_with(&mut self, control: &Control) -> Result<Option<Poly>> {
        loop {
            control.check()?;
            let tail = self.ring.numbered(&self.tail);
            if tail.len() > self.degree {
                return Ok(None);
            }
            let candidate = self.ring.monomial(self.degree) + tail;
            let serves = match (Extension::with_control(&candidate, control), &self.group) {
                (Err(Error::Reducible), _) => false,
                (field, Some(group)) => field?.generates(&self.ring.x(), group, control)?,
                (field, None) => field.map(|_| true)?,
            };
            self.tail += 1u8;
            if serves {
                return Ok(Some(candidate));
            }
        }
    }
}

impl Iterator for Moduli {
    type Item = Poly;

    fn next(&mut self) -> Option<Poly> {
        let unbounded = Control::new().with_memory_budget(u64::MAX);
        self.next_with(&unbounded).expect("only a control stops a test over a field")
    }
}
