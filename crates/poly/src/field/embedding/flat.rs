//! A tower as a vector space over its prime field, and as a single extension of it.
//!
//! The coordinates of an element are the digits of its index in base `p`. Most elements generate
//! the whole field, and the matrix of the powers of one takes its power basis to these coordinates.

use ff_core::{Control, Element, Result, Ring, SplitMix64};

use crate::{Extension, Matrix, Poly, PolyRing};

/// Writes the coordinates of `element` over `F_2` to `bits`, from position `at` on.
fn pack_bits(ring: &Ring, element: &[u64], bits: &mut [u64], at: usize) {
    match ring.presentation().filter(|over| !over.base().is_gf2()) {
        None => ring.prime_ring().layout().place(bits, at, element, 0..ring.absolute_degree()),
        Some(over) => {
            let base = over.base();
            for (i, part) in element.chunks_exact(base.layout().width()).enumerate() {
                pack_bits(base, part, bits, at + i * base.absolute_degree());
            }
        }
    }
}

/// Undoes [`pack_bits`], into an `element` of zeros.
fn unpack_bits(ring: &Ring, bits: &[u64], at: usize, element: &mut [u64]) {
    match ring.presentation().filter(|over| !over.base().is_gf2()) {
        None => ring.prime_ring().layout().place(element, 0, bits, at..at + ring.absolute_degree()),
        Some(over) => {
            let base = over.base();
            for (i, part) in element.chunks_exact_mut(base.layout().width()).enumerate() {
                unpack_bits(base, bits, at + i * base.absolute_degree(), part);
            }
        }
    }
}

impl Matrix {
    /// The matrix over the prime field whose rows are the coordinates of `elements` of `field`:
    /// the digits of their indices in base `p`, lowest first. Fails if one is from another field.
    ///
    /// ```
    /// # use poly::{Extension, Matrix};
    /// let field = Extension::parse("5", "x^2 + 2")?.field().clone();
    /// let elements = [field.element(7)?, field.element(20)?];
    /// let digits = Matrix::from_digits(&field, &elements)?;
    /// assert_eq!(digits, Matrix::from_integers(digits.ring(), [[2, 1], [0, 4]])?);
    /// assert_eq!(digits.to_elements(&field)?, elements);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn from_digits(field: &Ring, elements: &[Element]) -> Result<Self> {
        digits(&PolyRing::new(field.prime_ring()), field, elements)
    }

    /// The elements of `field` whose digits are the rows: see [`from_digits`](Self::from_digits).
    /// Fails if the matrix has another width, or is not over the prime field.
    pub fn to_elements(&self, field: &Ring) -> Result<Vec<Element>> {
        field.prime_ring().check_same(self.ring().base())?;
        ff_core::Error::check_size("columns", field.absolute_degree(), self.column_count())?;
        let element = |row: &[u64]| {
            if !self.ring().base().is_gf2() {
                return field.element_from_words(row);
            }
            let mut words = field.layout().zeros(1);
            unpack_bits(field, row, 0, &mut words);
            field.element_from_words(&words)
        };
        Ok((0..self.row_count()).map(|i| element(self.row_words(i))).collect())
    }
}

/// [`Matrix::from_digits`], with the polynomials over the prime field at hand.
pub(crate) fn digits(prime: &PolyRing, field: &Ring, elements: &[Element]) -> Result<Matrix> {
    let mut matrix = Matrix::zero(prime, elements.len(), field.absolute_degree())?;
    for (i, element) in elements.iter().enumerate() {
        field.check_same(element.ring())?;
        if prime.base().is_gf2() {
            pack_bits(field, element.words(), matrix.row_words_mut(i), 0);
        } else {
            matrix.row_words_mut(i).copy_from_slice(element.words());
        }
    }
    Ok(matrix)
}

/// A field as one extension of its prime field.
pub(super) struct Flat {
    pub extension: Extension,
    /// The digits of the powers of its generator, unless the field is given so.
    powers: Option<Matrix>,
}

impl Flat {
    pub(super) fn new(prime: &PolyRing, field: &Ring, control: &Control) -> Result<Self> {
        if let Some(over) = field.presentation().filter(|over| over.base() == prime.base()) {
            let extension = Extension::verified(&prime.from_words(over.modulus().to_vec()))?;
            return Ok(Self { extension, powers: None });
        }
        let n = field.absolute_degree();
        let mut source = SplitMix64::new(0);
        loop {
            let generator = field.sample(&mut source);
            let mut powers = vec![field.one()];
            for i in 0..n {
                control.step("flattening a tower", i, n)?;
                powers.push(&powers[i] * &generator);
            }
            let relations = digits(prime, field, &powers)?.transposed().kernel(control)?;
            if let Some(modulus) = relations.row(0).filter(|relation| relation.len() == n + 1) {
                let powers = Some(digits(prime, field, &powers[..n])?);
                return Ok(Self { extension: Extension::verified(&modulus)?, powers });
            }
        }
    }

    /// The residues, as rows, of the elements with these digits.
    pub(super) fn residues(&self, digits: Matrix, control: &Control) -> Result<Matrix> {
        match &self.powers {
            Some(powers) => powers.solve_left(&digits, control),
            None => Ok(digits),
        }
    }

    /// The digits of the elements with these residues.
    pub(crate) fn digits(&self, residues: &[Poly], control: &Control) -> Result<Matrix> {
        let rows = Matrix::from_rows(self.extension.ring(), residues, self.extension.degree())?;
        match &self.powers {
            Some(powers) => rows.mul_with(powers, control),
            None => Ok(rows),
        }
    }
}
