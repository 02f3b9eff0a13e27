//! Coordinates in both directions.
//!
//! A first conversion builds no matrix: it is a projection of the conjugates, in about `2 sqrt(n)`
//! compositions. Both matrices cost about as much as `sqrt(n)` such conversions. So the basis counts
//! them, and builds its tables when it has spent that much. No use then costs more than about twice
//! what the better choice would have.

use std::sync::atomic::Ordering;

use ff_core::raw::try_lazily;
use ff_core::{BigUint, Control, Element, Field};
use poly::{FieldBasis, Matrix, OrbitProjector, Poly, PolyRing};

use super::NormalBasis;
use super::memory::EXPECTED_CONVERSIONS;
use super::tables::Table;
use crate::{BitOrder, Coordinates, Error, Result};

/// The conversions that are always made without tables.
const FEW_CONVERSIONS: usize = 3;

pub(super) struct Converters {
    pub(super) to_power: Table,
    pub(super) to_normal: Table,
}

impl NormalBasis {
    /// Another name for [`coordinates_from_coefficients`](Self::coordinates_from_coefficients), which
    /// converts nothing. To convert an element, see [`coordinates_of`](FieldBasis::coordinates_of).
    pub fn coordinates(&self, vector: &Poly) -> Result<Coordinates> {
        self.coordinates_from_coefficients(vector)
    }

    /// The coordinates that are the coefficients of `vector`, of which there are at most `n`.
    pub fn coordinates_from_coefficients(&self, vector: &Poly) -> Result<Coordinates> {
        self.field().ring().check(vector)?;
        Coordinates::new(vector.clone(), self.degree())
    }

    /// The coordinates over `F_2` that an integer of `n` bits holds.
    pub fn coordinates_from_bits(&self, bits: &BigUint, order: BitOrder) -> Result<Coordinates> {
        let ring = self.field().ring();
        let n = self.degree();
        super::coordinates::require_binary(ring.base())?;
        let vector = self.coordinates_from_coefficients(&ring.from_words(bits.to_u64_digits()))?;
        self.coordinates_from_coefficients(&order.arrange(vector.as_poly(), n))
    }

    /// The vector of coordinates that have the right length and base field.
    #[inline]
    pub(super) fn vector<'a>(&self, coordinates: &'a Coordinates) -> Result<&'a Poly> {
        poly::Error::check_size("coordinates", self.degree(), coordinates.degree())?;
        self.field().ring().check(coordinates.as_poly())?;
        Ok(coordinates.as_poly())
    }

    pub(super) fn orbit(&self) -> Result<&OrbitProjector> {
        let frobenius = self.field().frobenius();
        let build = |control: &Control| {
            let control = self.orbit_control(control);
            Ok(frobenius.projector(1, self.degree(), EXPECTED_CONVERSIONS, &control)?)
        };
        try_lazily(&self.0.orbit, || self.run(build))
    }

    /// Each table of the projector reports a cancel of the basis once. Work whose own `control` goes on
    /// starts again.
    fn with_orbit(
        &self,
        control: &Control,
        work: impl Fn(&OrbitProjector) -> poly::Result<Poly>,
    ) -> Result<Poly> {
        loop {
            match work(self.orbit()?) {
                Err(poly::Error::Cancelled) if control.check().is_ok() => {}
                result => return Ok(result?),
            }
        }
    }

    /// The tables, if they exist or if this many more `conversions` make them worth building.
    #[inline]
    pub(super) fn converters(&self, conversions: usize) -> Option<&Converters> {
        self.0.converters.get().or_else(|| self.build_converters(conversions))
    }

    #[cold]
    fn build_converters(&self, conversions: usize) -> Option<&Converters> {
        let made = self
            .0
            .slow_conversions
            .fetch_add(conversions, Ordering::Relaxed)
            .saturating_add(conversions);
        let is_due =
            made > FEW_CONVERSIONS + self.degree().isqrt() || self.0.to_normal.get().is_some();
        if !(is_due && self.has_room_for_converters()) {
            return None;
        }
        let base = self.field().ring().base();
        let build = || -> Result<_> {
            Ok(Converters {
                to_power: Table::new(self.to_power_matrix()?, base),
                to_normal: Table::new(self.to_normal_matrix()?, base),
            })
        };
        // After a cancel, the slow way reports it to the callers that can fail.
        try_lazily(&self.0.converters, build).ok()
    }

    /// The words of an element, in either basis.
    #[inline]
    pub(super) fn width(&self) -> usize {
        self.field().ring().base().layout().words(self.degree())
    }

    /// `out` is the normal coordinates of the residue with these `words`.
    pub(super) fn write_normal(
        &self,
        out: &mut [u64],
        words: &[u64],
        control: &Control,
    ) -> Result<()> {
        if let Some(converters) = self.converters(1) {
            converters.to_normal.apply(out, words);
            return Ok(());
        }
        let n = self.degree();
        let a = self.field().ring().from_words(words.to_vec());
        let vector = if let Some(matrix) = self.0.to_normal.get() {
            self.multiply_rows(&[a], matrix, control)?.swap_remove(0)
        } else {
            // The traces against the basis are the coordinates in its dual.
            let form = self.field().modulus().traces(&a, n)?;
            (self.with_orbit(control, |orbit| orbit.project(&form, self.generator(), control))?
                * self.gram_inverse())
            .folded(n)
        };
        out.copy_from_slice(&vector.padded_words(n));
        Ok(())
    }

    /// `out` is the residue whose normal coordinates have these `words`.
    pub(super) fn write_power(
        &self,
        out: &mut [u64],
        words: &[u64],
        control: &Control,
    ) -> Result<()> {
        if let Some(converters) = self.converters(1) {
            converters.to_power.apply(out, words);
            return Ok(());
        }
        let vector = self.field().ring().from_words(words.to_vec());
        let a = match self.0.to_power.get() {
            Some(matrix) => self.multiply_rows(&[vector], matrix, control)?.swap_remove(0),
            None => {
                self.with_orbit(control, |orbit| orbit.combine(&vector, self.generator(), control))?
            }
        };
        out.copy_from_slice(&a.padded_words(self.degree()));
        Ok(())
    }

    /// The vector whose words `write` fills in.
    #[inline]
    pub(super) fn vector_from(
        &self,
        write: impl FnOnce(&mut [u64], &Control) -> Result<()>,
    ) -> Result<Poly> {
        let mut words = self.field().ring().base().layout().zeros(self.degree());
        self.0.control.run(|control| write(&mut words, control))?;
        Ok(self.field().ring().from_words(words))
    }

    /// The coordinates of the class of `a`.
    ///
    /// The first few conversions take about `2 sqrt(n)` modular compositions each, and no matrix. Later
    /// ones take one product with a table, if that fits the memory budget.
    pub fn to_normal(&self, a: &Poly) -> Result<Coordinates> {
        self.field().ring().check(a)?;
        let residue = if a.len() > self.degree() { &self.field().modulus().reduce(a)? } else { a };
        let vector =
            self.vector_from(|out, control| self.write_normal(out, residue.words(), control))?;
        Coordinates::new(vector, self.degree())
    }

    /// The element with these coordinates, at the cost of [`to_normal`](Self::to_normal).
    pub fn to_power(&self, coordinates: &Coordinates) -> Result<Poly> {
        let words = self.vector(coordinates)?.words();
        self.vector_from(|out, control| self.write_power(out, words, control))
    }

    pub(super) fn multiply_rows(
        &self,
        rows: &[Poly],
        matrix: &Matrix,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        Ok(Matrix::from_rows(self.field().ring(), rows, self.degree())?
            .mul_with(matrix, control)?
            .rows()
            .collect())
    }

    /// The coordinates of many elements, by one product with the [matrix](Self::to_normal_matrix).
    pub fn to_normal_many(&self, elements: &[Poly]) -> Result<Vec<Coordinates>> {
        let residues = elements.iter().map(|a| self.field().modulus().reduce(a));
        let residues = residues.collect::<poly::Result<Vec<_>>>()?;
        let vectors =
            self.run(|control| self.multiply_rows(&residues, self.to_normal_matrix()?, control))?;
        vectors.into_iter().map(|vector| Coordinates::new(vector, self.degree())).collect()
    }

    /// Many elements from their coordinates, by one product with the
    /// [matrix](Self::to_power_matrix).
    pub fn to_power_many(&self, coordinates: &[Coordinates]) -> Result<Vec<Poly>> {
        let vectors = coordinates.iter().map(|c| self.vector(c).cloned());
        let vectors = vectors.collect::<Result<Vec<_>>>()?;
        self.run(|control| self.multiply_rows(&vectors, self.to_power_matrix()?, control))
    }
}

/// A basis that exists fails only as the layers below it do.
fn lowered(error: Error) -> poly::Error {
    match error {
        Error::Algebra(error) => error,
        other => unreachable!("a conversion cannot find that {other}"),
    }
}

/// Single conversions need no matrix: see [`to_normal`](NormalBasis::to_normal).
impl FieldBasis for NormalBasis {
    fn spanned_field(&self) -> &Field {
        self.field().field()
    }

    fn coordinate_ring(&self) -> &PolyRing {
        self.field().ring()
    }

    fn element_matrix(&self) -> poly::Result<&Matrix> {
        self.to_power_matrix().map_err(lowered)
    }

    fn coordinate_matrix(&self) -> poly::Result<&Matrix> {
        self.to_normal_matrix().map_err(lowered)
    }

    fn coordinates_of(&self, a: &Element) -> poly::Result<Vec<Element>> {
        Ok(self.to_normal(&self.field().residue(a)?).map_err(lowered)?.to_vec())
    }

    fn linear_combination(&self, coordinates: &[Element]) -> poly::Result<Element> {
        poly::Error::check_size("coordinates", self.degree(), coordinates.len())?;
        let vector =
            Coordinates::new(self.coordinate_ring().from_elements(coordinates)?, self.degree());
        self.field().element(&vector.and_then(|vector| self.to_power(&vector)).map_err(lowered)?)
    }
}
