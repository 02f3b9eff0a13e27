//! Normal bases of Galois rings.
//!
//! By Nakayama's lemma the conjugates of `b` are a basis over `Z/p^K` exactly when their residues are one over
//! `F_p`. So the search and the test stay in the residue field. The traces of `b` times its conjugates are the
//! first row of a circulant, whose inverse gives the dual basis. The coordinates of `a` are the traces of `a`
//! times the conjugates, multiplied by that inverse.

use std::fmt;
use std::sync::OnceLock;

use ff_core::raw::try_lazily;
use ff_core::{Control, Element, KeptControl};
use padic::GaloisRing;
use poly::{Extension, Matrix, Poly};

use crate::{Error, FindOptions, NormalElementExt, Result, cyclic, find_with};

/// The matrices that a basis may hold at once, with the copies that build them.
const MATRICES: u64 = 6;

/// The basis over `Z/p^K` of the conjugates of a normal element `b` of a [`GaloisRing`]. Coordinate `i`
/// belongs to the image of `b` under the `i`-th power of the Frobenius automorphism, which so rotates them.
///
/// ```
/// use normalbasis::{GaloisBasis, padic::GaloisRing};
///
/// let ring = GaloisRing::parse("2^64", "y^3 + y + 1")?;
/// let basis = GaloisBasis::new(&ring)?;
/// let a = ring.parse_element("5y^2 - 7")?;
/// let mut coordinates = basis.coordinates_of(&a)?;
/// coordinates.rotate_right(1);
/// assert_eq!(basis.linear_combination(&coordinates)?, ring.frobenius(&a, 1)?);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// A method fails if its argument is from another ring or has another length. It holds matrices of `n^2`
/// entries.
pub struct GaloisBasis {
    ring: GaloisRing,
    generator: Element,
    to_power: Matrix,
    /// The coordinates of the dual generator.
    gram_inverse: Poly,
    to_normal: OnceLock<Matrix>,
    control: KeptControl,
}

impl GaloisBasis {
    /// The basis of the canonical normal element: that of the residue field, with its coefficients below `p`.
    pub fn new(ring: &GaloisRing) -> Result<Self> {
        Self::from_element(ring, &Self::find(ring, &FindOptions::new())?)
    }

    /// The normal element that a chosen method finds in the residue field, with its coefficients below `p`.
    /// What else the method promises, such as a self-dual basis, holds only modulo `p`.
    pub fn find(ring: &GaloisRing, options: &FindOptions) -> Result<Element> {
        let field = Extension::of(ring.residue_field());
        Ok(ring.lift(&field.element(&find_with(&field, options)?.element)?)?)
    }

    /// Whether the conjugates of `a` are a basis.
    pub fn is_normal(ring: &GaloisRing, a: &Element) -> Result<bool> {
        ring.residue(a)?.is_normal()
    }

    /// The basis of the conjugates of `generator`, or [`Error::NotNormal`].
    pub fn from_element(ring: &GaloisRing, generator: &Element) -> Result<Self> {
        Self::with_control(ring, generator, &Control::new())
    }

    /// As [`from_element`](Self::from_element). The basis [keeps](KeptControl) `control` for its later work.
    pub fn with_control(ring: &GaloisRing, generator: &Element, control: &Control) -> Result<Self> {
        let (modulus, n) = (ring.modulus(), ring.degree());
        control.require_memory(
            (8 * MATRICES * ring.layout().width() as u64).saturating_mul(n as u64),
        )?;
        let mut conjugates = vec![ring.to_poly(generator)?];
        for i in 1..n {
            control.step("conjugates", i, n)?;
            conjugates
                .push(ring.to_poly(&ring.frobenius(&ring.from_poly(&conjugates[i - 1])?, 1)?)?);
        }
        let to_power = Matrix::from_rows(modulus.ring(), &conjugates, n)?;
        let gram_row = to_power.transposed().combine_rows(&modulus.traces(&conjugates[0], n)?)?;
        let gram_inverse =
            match cyclic::modulus(modulus.ring(), n)?.inverse_with(&gram_row, control) {
                Err(poly::Error::NotInvertible) => return Err(Error::NotNormal),
                inverse => inverse?,
            };
        Ok(Self {
            ring: ring.clone(),
            generator: generator.clone(),
            to_power,
            gram_inverse,
            to_normal: OnceLock::new(),
            control: KeptControl::new(control),
        })
    }

    /// The ring.
    pub fn ring(&self) -> &GaloisRing {
        &self.ring
    }

    /// The normal element `b`.
    pub fn normal_element(&self) -> &Element {
        &self.generator
    }

    /// The elements of the basis, in order.
    pub fn basis_elements(&self) -> Result<Vec<Element>> {
        self.to_power.rows().map(|row| Ok(self.ring.from_poly(&row)?)).collect()
    }

    /// The matrix whose row `i` is element `i` of the basis, in the basis of powers.
    pub fn element_matrix(&self) -> &Matrix {
        &self.to_power
    }

    /// Its inverse, whose rows are the coordinates of those powers.
    pub fn coordinate_matrix(&self) -> Result<&Matrix> {
        try_lazily(&self.to_normal, || {
            let (modulus, n) = (self.ring.modulus(), self.ring.degree());
            // Coordinate i of y^j is the trace of y^j times element i of the dual basis.
            let rotations: Vec<_> =
                (0..n).map(|i| self.gram_inverse.shifted(i).folded(n)).collect();
            let circulant = Matrix::from_rows(modulus.ring(), &rotations, n)?;
            self.control.run(|control| {
                let duals = circulant.mul_with(&self.to_power, control)?;
                let traces = duals
                    .rows()
                    .map(|dual| control.check().and_then(|()| modulus.traces(&dual, n)));
                let traces = traces.collect::<poly::Result<Vec<_>>>()?;
                Ok(Matrix::from_rows(modulus.ring(), &traces, n)?.transposed())
            })
        })
    }

    /// The `n` coordinates of `a`, in `Z/p^K`.
    pub fn coordinates_of(&self, a: &Element) -> Result<Vec<Element>> {
        let row = self.coordinate_matrix()?.combine_rows(&self.ring.to_poly(a)?)?;
        Ok((0..self.ring.degree()).map(|i| row.coefficient(i)).collect())
    }

    /// The element with these coordinates.
    pub fn linear_combination(&self, coordinates: &[Element]) -> Result<Element> {
        poly::Error::check_size("coordinates", self.ring.degree(), coordinates.len())?;
        let row = self.to_power.ring().from_elements(coordinates)?;
        Ok(self.ring.from_poly(&self.to_power.combine_rows(&row)?)?)
    }

    /// The generator of the dual basis: the trace of its conjugate `i` times conjugate `j` of `b` is one if
    /// `i = j`, and else zero.
    pub fn dual(&self) -> Result<Element> {
        Ok(self.ring.from_poly(&self.to_power.combine_rows(&self.gram_inverse)?)?)
    }

    /// The [dual](Self::dual) basis.
    pub fn dual_basis(&self) -> Result<Self> {
        Self::with_control(&self.ring, &self.dual()?, self.control.current())
    }

    /// Whether the basis is its own dual.
    pub fn is_self_dual(&self) -> bool {
        self.gram_inverse.is_one()
    }

    /// The matrix whose row `i` is the coordinates of `b` times element `i` of the basis.
    pub fn multiplication_table(&self) -> Result<Matrix> {
        let modulus = self.ring.modulus();
        let times_b = modulus.multiplier(&self.ring.to_poly(&self.generator)?)?;
        let products =
            self.to_power.rows().map(|row| times_b.mul(&row)).collect::<poly::Result<Vec<_>>>()?;
        let products = Matrix::from_rows(modulus.ring(), &products, self.ring.degree())?;
        let to_normal = self.coordinate_matrix()?;
        Ok(self.control.run(|control| products.mul_with(to_normal, control))?)
    }

    /// The monic polynomial over `Z/p^K` whose roots are the elements of the basis.
    pub fn normal_polynomial(&self) -> Result<Poly> {
        let ring = self.ring.polynomials();
        let linear = |root: &Element| Ok(ring.x() - ring.constant(root)?);
        let factors = self.basis_elements()?.iter().map(linear).collect::<Result<Vec<_>>>()?;
        let product = self.control.run(|control| ring.product_with(&factors, control))?;
        let constant = |c: Element| Ok(self.ring.to_poly(&c)?.coefficient(0));
        Ok(product.map_coefficients(self.to_power.ring(), constant)?)
    }
}

impl PartialEq for GaloisBasis {
    fn eq(&self, other: &Self) -> bool {
        self.generator == other.generator
    }
}

impl Eq for GaloisBasis {}

impl fmt::Display for GaloisBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the normal basis of {} in {}", self.generator, self.ring)
    }
}

impl fmt::Debug for GaloisBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
