//! Any basis of an extension field, by linear algebra.
//!
//! The elements are the rows of one matrix, and its inverse gives coordinates. The trace form has a
//! Hankel matrix `H` in the power basis, and the dual of the rows of `B` are the rows of the
//! transposed inverse of `BH`. Each takes `n^3` multiply-adds.

use ff_core::{Control, Element, Error, Field, Refusal, Result};

use crate::{Extension, FieldBasis, Matrix, Poly, PolyRing};

/// Any basis of `F_q[x]/(f)` over `F_q`.
///
/// For [`Element`]s, make one by [`from_elements`](Self::from_elements), and convert by [`FieldBasis`].
/// The other methods take residues, and coordinates as the coefficients of a polynomial.
///
/// ```
/// use poly::{Basis, Control, Extension};
///
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// let elements = [field.parse_element("1")?, field.parse_element("x + 1")?, field.parse_element("x^2 + x")?];
/// let basis = Basis::new(&field, &elements, &Control::new())?;
/// let coordinates = basis.coordinates(&field.ring().x())?;
/// assert_eq!(coordinates, field.ring().from_integers([1, 1, 0]));
/// assert_eq!(basis.element(&coordinates)?, field.ring().x());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Basis {
    field: Extension,
    to_power: Matrix,
    to_basis: Matrix,
}

impl Basis {
    /// The basis of these elements over the [base field](Field::base_field) of theirs. It fails as
    /// [`new`](Self::new) does.
    pub fn from_elements(elements: &[Element]) -> Result<Self> {
        let field =
            Extension::of(&Field::try_from(elements.first().ok_or(Refusal::NoEntries)?.ring())?);
        let residues: Result<Vec<_>> = elements.iter().map(|a| field.residue(a)).collect();
        Self::new(&field, &residues?, &Control::new())
    }

    /// The basis of the classes of `elements`.
    ///
    /// # Errors
    ///
    /// If their number is not the degree, one has other coefficients, or they are
    /// [dependent](Error::DependentElements).
    pub fn new(field: &Extension, elements: &[Poly], control: &Control) -> Result<Self> {
        Error::check_size("elements", field.degree(), elements.len())?;
        let to_power = field.residue_rows(elements)?;
        let to_basis = to_power.inverse(control).map_err(|error| match error {
            Error::Singular => Error::DependentElements,
            other => other,
        })?;
        Ok(Self { field: field.clone(), to_power, to_basis })
    }

    /// The field.
    pub fn field(&self) -> &Extension {
        &self.field
    }

    /// The matrix whose rows are the elements: coordinates times it are coefficients.
    pub fn to_power_matrix(&self) -> &Matrix {
        &self.to_power
    }

    /// Its inverse, whose row `i` has the coordinates of `x^i`.
    pub fn to_basis_matrix(&self) -> &Matrix {
        &self.to_basis
    }

    /// The coordinates of the class of `a`. Fails if it has other coefficients. Every kind of basis has
    /// this conversion as [`coordinates_of`](FieldBasis::coordinates_of).
    pub fn coordinates(&self, a: &Poly) -> Result<Poly> {
        self.to_basis.combine_rows(&self.field.modulus().reduce(a)?)
    }

    /// The coordinates of each polynomial, in one matrix product.
    pub fn coordinates_many(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        Ok(self.field.residue_rows(polys)?.mul(&self.to_basis)?.rows().collect())
    }

    /// The element with these coordinates. Fails if they are too many, or from another ring.
    pub fn element(&self, coordinates: &Poly) -> Result<Poly> {
        self.to_power.combine_rows(coordinates)
    }

    /// The element for each list of coordinates, in one matrix product.
    pub fn element_many(&self, coordinates: &[Poly]) -> Result<Vec<Poly>> {
        let rows = Matrix::from_rows(self.field.ring(), coordinates, self.field.degree())?;
        Ok(rows.mul(&self.to_power)?.rows().collect())
    }

    /// [`dual`](Self::dual) under the default control.
    pub fn dual_basis(&self) -> Result<Self> {
        self.dual(&Control::new())
    }

    /// The dual basis: the trace of its element `i` times element `j` of this one is one for `i = j`,
    /// and otherwise zero. It fails only as `control` says.
    pub fn dual(&self, control: &Control) -> Result<Self> {
        let ring = self.field.ring();
        let n = self.field.degree();
        let traces = self.field.modulus().traces(&ring.one(), 2 * n - 1)?;
        let form: Vec<_> = (0..n).map(|i| traces.slice(i..i + n)).collect();
        let to_basis =
            self.to_power.mul_with(&Matrix::from_rows(ring, &form, n)?, control)?.transposed();
        Ok(Self { field: self.field.clone(), to_power: to_basis.inverse(control)?, to_basis })
    }
}

impl FieldBasis for Basis {
    fn spanned_field(&self) -> &Field {
        self.field.field()
    }

    fn coordinate_ring(&self) -> &PolyRing {
        self.field.ring()
    }

    fn element_matrix(&self) -> Result<&Matrix> {
        Ok(&self.to_power)
    }

    fn coordinate_matrix(&self) -> Result<&Matrix> {
        Ok(&self.to_basis)
    }
}

impl Extension {
    fn residue_rows(&self, polys: &[Poly]) -> Result<Matrix> {
        let residues: Result<Vec<_>> = polys.iter().map(|a| self.modulus().reduce(a)).collect();
        Matrix::from_rows(self.ring(), &residues?, self.degree())
    }
}
