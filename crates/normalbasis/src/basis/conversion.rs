//! Coordinates in both directions.

use ff_core::BigUint;
use poly::try_lazily;
use poly::{Matrix, OrbitProjector, Poly};

use super::NormalBasis;
use super::memory::EXPECTED_CONVERSIONS;
use crate::{BitOrder, Coordinates, Result};

impl NormalBasis {
    /// The coordinates that are the coefficients of `vector`, of which there are at most `n`.
    pub fn coordinates(&self, vector: &Poly) -> Result<Coordinates> {
        self.field().ring().check(vector)?;
        Coordinates::new(vector.clone(), self.degree())
    }

    /// The coordinates over `F_2` that an integer of `n` bits holds.
    pub fn coordinates_from_bits(&self, bits: &BigUint, order: BitOrder) -> Result<Coordinates> {
        let ring = self.field().ring();
        let n = self.degree();
        order.arrange(&ring.zero(), n)?;
        let vector = self.coordinates(&ring.from_words(bits.to_u64_digits()))?;
        self.coordinates(&order.arrange(vector.as_poly(), n)?)
    }

    /// The vector of coordinates that have the right length and base field.
    pub(super) fn vector<'a>(&self, coordinates: &'a Coordinates) -> Result<&'a Poly> {
        poly::Error::check_size("coordinates", self.degree(), coordinates.degree())?;
        self.field().ring().check(coordinates.as_poly())?;
        Ok(coordinates.as_poly())
    }

    fn orbit(&self) -> Result<&OrbitProjector> {
        let frobenius = self.field().frobenius();
        try_lazily(&self.0.orbit, || {
            Ok(frobenius.projector(
                1,
                self.degree(),
                EXPECTED_CONVERSIONS,
                &self.orbit_control(),
            )?)
        })
    }

    /// The coordinates of the class of `a`.
    ///
    /// This takes about `2 sqrt(n)` modular compositions and builds no matrix, but it uses the
    /// [matrix](Self::to_normal_matrix) if that was asked for before.
    pub fn to_normal(&self, a: &Poly) -> Result<Coordinates> {
        if self.0.to_normal.get().is_some() {
            return Ok(self.to_normal_many(std::slice::from_ref(a))?.swap_remove(0));
        }
        // The traces against the basis are the coordinates in its dual.
        let n = self.degree();
        let form = self.field().modulus().traces(a, self.degree())?;
        let traces = self.orbit()?.project(&form, self.generator(), &self.0.control)?;
        self.coordinates(&(traces * self.gram_inverse()).folded(n))
    }

    /// The element with these coordinates, at the cost of [`to_normal`](Self::to_normal).
    pub fn to_power(&self, coordinates: &Coordinates) -> Result<Poly> {
        if self.0.to_power.get().is_some() {
            return Ok(self.to_power_many(std::slice::from_ref(coordinates))?.swap_remove(0));
        }
        Ok(self.orbit()?.combine(self.vector(coordinates)?, self.generator(), &self.0.control)?)
    }

    pub(super) fn multiply_rows(&self, rows: &[Poly], matrix: &Matrix) -> Result<Vec<Poly>> {
        Ok(Matrix::from_rows(self.field().ring(), rows, self.degree())?
            .mul_with(matrix, &self.0.control)?
            .rows()
            .collect())
    }

    /// The coordinates of many elements, by one product with the [matrix](Self::to_normal_matrix).
    pub fn to_normal_many(&self, elements: &[Poly]) -> Result<Vec<Coordinates>> {
        let residues = elements.iter().map(|a| self.field().modulus().reduce(a));
        let residues = residues.collect::<poly::Result<Vec<_>>>()?;
        let vectors = self.multiply_rows(&residues, self.to_normal_matrix()?)?;
        vectors.into_iter().map(|vector| Coordinates::new(vector, self.degree())).collect()
    }

    /// Many elements from their coordinates, by one product with the
    /// [matrix](Self::to_power_matrix).
    pub fn to_power_many(&self, coordinates: &[Coordinates]) -> Result<Vec<Poly>> {
        let vectors = coordinates.iter().map(|c| self.vector(c).cloned());
        self.multiply_rows(&vectors.collect::<Result<Vec<_>>>()?, self.to_power_matrix()?)
    }
}
