//! The characteristic and the minimal polynomial of any element.
//!
//! The first comes from the traces of the powers, as for `T`. For the second, the values of a form on the
//! powers obey a recurrence that divides it, and that for most forms is all of it. If `μ` is what is known
//! so far, the rest is the minimal polynomial on the multiples of `μ(a)`. So forms are drawn from a fixed
//! sequence until `μ(a)` is zero, which proves the answer.

use ff_core::{Control, Field, Result, SplitMix64};
use padic::Lift;
use poly::Poly;

use crate::{Powers, Projection, TriangularSet};

impl TriangularSet {
    /// The characteristic polynomial of the product with `a`, over the field `R`.
    ///
    /// ```
    /// # use poly::{Field, Modulus, PolyRing};
    /// # use triangular::TriangularSet;
    /// # let ring = PolyRing::new(&Field::prime(7)?);
    /// // z^2 = -1 and T^2 = z
    /// let set = TriangularSet::new(&Modulus::new(&ring.parse("z^2 + 1")?)?, &[-ring.x(), ring.zero(), ring.one()])?;
    /// let z = set.element(&[ring.x()])?;
    /// assert_eq!(set.characteristic_polynomial_of(&z)?, ring.parse("(x^2 + 1)^2")?);
    /// assert_eq!(set.minimal_polynomial(&z)?, ring.parse("x^2 + 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn characteristic_polynomial_of(&self, a: &Poly) -> Result<Poly> {
        self.characteristic_polynomial_of_with(a, Projection::default(), &Control::new())
    }

    /// [`characteristic_polynomial_of`](Self::characteristic_polynomial_of) by a chosen `projection`,
    /// under `control`.
    pub fn characteristic_polynomial_of_with(
        &self,
        a: &Poly,
        projection: Projection,
        control: &Control,
    ) -> Result<Poly> {
        let a = self.p().reduce(a)?;
        if a == self.p().ring().x() {
            return self.characteristic_polynomial(projection, control);
        }
        let ring = self.h().ring();
        let degree = self.dimension();
        let lift = Lift::for_degree(&Field::try_from(ring.base())?, degree)?;
        let lifted = self.lifted(&lift)?;
        let a = lifted.element(&self.lifted_coefficients(&lift, &a)?)?;
        let powers = Powers::new(&lifted, &a, degree + 1, projection, control)?;
        let sums = powers.project(&lifted.traces()?, degree + 1)?;
        drop(powers);
        ring.embed(&lift.from_power_sums_with(&sums, degree, control)?)
    }

    /// The monic polynomial of least degree over the field `R` that vanishes at `a`.
    pub fn minimal_polynomial(&self, a: &Poly) -> Result<Poly> {
        self.minimal_polynomial_with(a, Projection::default(), &Control::new())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) by a chosen `projection`, under `control`.
    pub fn minimal_polynomial_with(
        &self,
        a: &Poly,
        projection: Projection,
        control: &Control,
    ) -> Result<Poly> {
        self.powers_and_minimal_polynomial(a, projection, control).map(|(_, minimal)| minimal)
    }

    pub(crate) fn powers_and_minimal_polynomial(
        &self,
        a: &Poly,
        projection: Projection,
        control: &Control,
    ) -> Result<(Powers, Poly)> {
        let [ring, over] = [self.h().ring(), self.p().ring()];
        ring.base().check_field()?;
        let n = self.dimension();
        let powers =
            Powers::new(self, a, 2 * n, projection, &control.holding(ring.working_memory(2 * n)))?;
        let mut source = SplitMix64::new(0);
        let mut known = ring.one();
        let mut rest = over.one();
        while !rest.is_zero() {
            let form = self.transposed_mul(&over.sample(self.p().degree(), &mut source), &rest)?;
            let count = 2 * (n + 1 - known.len());
            known *= powers.project(&form, count)?.shortest_recurrence(count, control)?;
            rest = if known.len() > n { over.zero() } else { powers.compose(&known)? };
        }
        Ok((powers, known))
    }
}
