//! What every kind of basis can do.
//!
//! A basis is two matrices that are inverse to each other, so each conversion is one product.

use ff_core::{Control, Element, Error, Field, FieldElement, Result};

use super::embedding::digits;
use crate::{Basis, Extension, Matrix, PolyRing};

/// A basis of a field over one of its subfields: a [`Basis`], or a `NormalBasis` or a
/// `NestedBasis` of the crate `normalbasis`.
///
/// ```
/// use poly::prelude::*;
///
/// let field = Field::parse("2", "x^3 + x + 1")?;
/// let basis = poly::Basis::from_elements(&[field.element(1)?, field.element(3)?, field.element(6)?])?;
/// let coordinates = basis.coordinates_of(&field.generator())?;
/// assert_eq!(format!("{coordinates:?}"), "[1, 1, 0]");
/// assert_eq!(basis.linear_combination(&coordinates)?, field.generator());
/// # Ok::<(), poly::Error>(())
/// ```
///
/// A method fails if its argument is from another field or has another length. A basis that builds its
/// matrices on first use can also fail as its control says.
pub trait FieldBasis {
    /// The field that the basis spans.
    fn spanned_field(&self) -> &Field;

    /// The polynomials over the field of the coordinates, which is the
    /// [base field](Field::base_field) or the prime field. It is the ring of the matrices.
    fn coordinate_ring(&self) -> &PolyRing;

    /// The matrix whose row `i` is element `i` of the basis, in the field's own basis of powers.
    fn element_matrix(&self) -> Result<&Matrix>;

    /// Its inverse, whose rows are the coordinates of those powers.
    fn coordinate_matrix(&self) -> Result<&Matrix>;

    /// The number of elements in the basis.
    fn dimension(&self) -> usize {
        self.spanned_field().absolute_degree() / self.coordinate_ring().base().absolute_degree()
    }

    /// The elements of the basis, in order.
    fn basis_elements(&self) -> Result<Vec<Element>> {
        elements(self.spanned_field(), self.element_matrix()?)
    }

    /// The elements of the dual basis: the trace of element `i` of that times element `j` of this one, down
    /// to the field of the coordinates, is one for `i = j`, and otherwise zero.
    fn dual_elements(&self, control: &Control) -> Result<Vec<Element>> {
        let (field, ring) = (self.spanned_field(), self.coordinate_ring());
        let rows = self.element_matrix()?;
        if ring.base() == field.base_field().ring() {
            let basis =
                Basis::new(&Extension::of(field), &rows.rows().collect::<Vec<_>>(), control)?;
            return elements(field, basis.dual(control)?.to_power_matrix());
        }
        let own = self.basis_elements()?;
        let mut gram = Vec::new();
        for a in &own {
            control.step("trace form", gram.len(), own.len())?;
            let traces: Result<Vec<_>> =
                own.iter().map(|b| (a * b).trace_to(ring.base())).collect();
            gram.push(ring.from_elements(&traces?)?);
        }
        elements(field, &Matrix::from_rows(ring, &gram, own.len())?.solve(rows, control)?)
    }

    /// The coordinates of `a`, as many as the [dimension](Self::dimension).
    fn coordinates_of(&self, a: &Element) -> Result<Vec<Element>> {
        let row = self.coordinates_of_many(std::slice::from_ref(a))?;
        Ok(row.ring().base().unpack(row.words(), self.dimension()))
    }

    /// The element with these coordinates.
    fn linear_combination(&self, coordinates: &[Element]) -> Result<Element> {
        let row = Matrix::from_elements(self.coordinate_ring(), &[coordinates])?;
        Ok(self.linear_combinations(&row)?.swap_remove(0))
    }

    /// The coordinates of each element as a row, in one matrix product.
    fn coordinates_of_many(&self, elements: &[Element]) -> Result<Matrix> {
        let (field, ring) = (self.spanned_field(), self.coordinate_ring());
        let rows = if ring.base() == field.prime_ring() {
            digits(ring, field, elements)?
        } else {
            Matrix::from_words(ring, elements.len(), self.dimension(), field.pack(elements)?)
        };
        rows.mul(self.coordinate_matrix()?)
    }

    /// The element for each row of coordinates, in one matrix product.
    fn linear_combinations(&self, coordinates: &Matrix) -> Result<Vec<Element>> {
        Error::check_size("coordinates", self.dimension(), coordinates.column_count())?;
        elements(self.spanned_field(), &coordinates.mul(self.element_matrix()?)?)
    }
}

/// The elements that are the `rows`, in the field's own basis.
fn elements(field: &Field, rows: &Matrix) -> Result<Vec<Element>> {
    if rows.ring().base() == field.prime_ring() {
        return rows.to_elements(field);
    }
    Ok(field.unpack(rows.words(), rows.row_count()))
}
