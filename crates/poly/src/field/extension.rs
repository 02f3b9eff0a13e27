//! A finite field given by the user's modulus.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ff_core::{Control, Element, Error, Field, Result};

use crate::integers::units::UnitGroup;
use crate::modular::compose::powers;
use crate::parallel::{lazily, try_lazily};
use crate::{Composer, Frobenius, Matrix, Modulus, Poly, PolyRing};

/// The field `F_q[x]/(f)`, of any degree, with `f` verified to be irreducible. Clones share it.
///
/// Its elements are polynomials, multiplied through [`modulus`](Self::modulus). To use operators
/// on them, or to build on the field, take it as a [`field`](Self::field).
///
/// ```
/// let aes = poly::Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
/// let [a, b] = [aes.parse_element("0x57")?, aes.parse_element("0x83")?];
/// assert_eq!(aes.modulus().mul(&a, &b)?, aes.parse_element("0xc1")?);
/// // The product of polynomials does not reduce. That of elements does.
/// assert_eq!((&a * &b).degree(), Some(13));
/// assert_eq!((aes.element(&a)? * aes.element(&b)?).index(), 0xc1u8.into());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension(Arc<Shared>);

struct Shared {
    frobenius: Frobenius,
    field: OnceLock<Field>,
    trace: OnceLock<Poly>,
    units: OnceLock<UnitGroup>,
}

impl Extension {
    /// The field defined by an irreducible polynomial over a field. It is scaled to be monic.
    ///
    /// # Errors
    ///
    /// If the modulus is a constant or reducible, or its coefficients are not a field.
    pub fn new(modulus: &Poly) -> Result<Self> {
        Self::with_control(modulus, &Control::new())
    }

    /// As [`new`](Self::new), with the irreducibility test under `control`.
    pub fn with_control(modulus: &Poly, control: &Control) -> Result<Self> {
        let frobenius = Frobenius::new(&Modulus::new(modulus)?)?;
        if !frobenius.is_irreducible(control)? {
            return Err(Error::Reducible);
        }
        Ok(Self::assemble(frobenius))
    }

    /// The field of a modulus that the caller has proven irreducible.
    pub(crate) fn verified(modulus: &Poly) -> Result<Self> {
        Ok(Self::assemble(Frobenius::new(&Modulus::new(modulus)?)?))
    }

    fn assemble(frobenius: Frobenius) -> Self {
        Self(Arc::new(Shared {
            frobenius,
            field: OnceLock::new(),
            trace: OnceLock::new(),
            units: OnceLock::new(),
        }))
    }

    pub(super) fn unit_group(&self, control: &Control) -> Result<&UnitGroup> {
        let base = self.ring().base();
        let degree = self.degree() * base.absolute_degree();
        try_lazily(&self.0.units, || UnitGroup::new(base.characteristic(), degree, control))
    }

    /// The matrix whose rows are `a^i` for `i < count`.
    pub(super) fn power_rows(&self, a: &Poly, count: usize, control: &Control) -> Result<Matrix> {
        let rows = powers(self.modulus(), a, count - 1, control)?;
        Matrix::from_rows(self.ring(), &rows[..count], self.degree())
    }

    /// The ring `F_q[x]`.
    pub fn ring(&self) -> &PolyRing {
        self.modulus().ring()
    }

    /// The monic modulus.
    pub fn modulus(&self) -> &Modulus {
        self.frobenius().modulus()
    }

    /// The degree over `F_q`.
    pub fn degree(&self) -> usize {
        self.modulus().degree()
    }

    /// The `q`-th power map, with the images that the irreducibility test found.
    pub fn frobenius(&self) -> &Frobenius {
        &self.0.frobenius
    }

    /// The extension as a [`Field`].
    pub fn field(&self) -> &Field {
        lazily(&self.0.field, || Field::verified(self.modulus().quotient_ring()))
    }

    /// The class of `a` in [`field`](Self::field).
    pub fn element(&self, a: &Poly) -> Result<Element> {
        self.modulus()
            .with_residue(a, |a| self.field().element_from_words(&a.padded_words(self.degree())))
    }

    /// The polynomial of least degree in the class `element`.
    pub fn residue(&self, element: &Element) -> Result<Poly> {
        self.field().check_same(element.ring())?;
        Ok(self.ring().from_words(element.words().to_vec()))
    }

    /// The trace to `F_q`.
    pub fn trace(&self, a: &Poly) -> Result<Element> {
        let form = lazily(&self.0.trace, || {
            self.modulus().traces(&self.ring().one(), self.degree()).expect("one is from the ring")
        });
        self.modulus().with_residue(a, |a| form.dot(a))?
    }

    /// The monic polynomial of least degree over `F_q` that has `a` as a root.
    pub fn minimal_polynomial(&self, a: &Poly) -> Result<Poly> {
        self.minimal_polynomial_with(a, &Control::new())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) under `control`.
    pub fn minimal_polynomial_with(&self, a: &Poly, control: &Control) -> Result<Poly> {
        // It is irreducible, so it is the recurrence of every nonzero projection of the powers.
        let modulus = self.modulus();
        let n = self.degree();
        let form = self.ring().one();
        let powers = Composer::with_control(modulus, a, 2, control)?;
        let later = powers
            .project(&modulus.transposed_mul(&form, &modulus.pow_with(a, &n.into(), control)?)?)?;
        let terms = later.shifted(n) + powers.project(&form)?;
        drop(powers);
        terms.shortest_recurrence(2 * n, control)
    }

    /// The norm to `F_q`.
    pub fn norm(&self, a: &Poly) -> Result<Element> {
        self.modulus().poly().resultant(a)
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.modulus().poly() == other.modulus().poly()
    }
}

impl Eq for Extension {}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/({})", self.ring(), self.modulus().poly())
    }
}
