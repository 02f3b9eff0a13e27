//! A finite field given by the user's modulus.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ff_core::raw::lazily;
use ff_core::{Control, Element, Error, Field, Result};

use crate::modular::compose::powers;
use crate::{Composer, Frobenius, Matrix, Modulus, Poly, PolyRing};

/// The field `F_q[x]/(f)` as its modulus and its Frobenius map, with polynomials as its elements. Clones
/// share it.
///
/// This is the layer under a [`Field`], for those who work with residues, compositions and conjugates.
/// Residues are multiplied through [`modulus`](Self::modulus). [`field`](Self::field) leads up to the
/// `Field`, whose elements have operators, and [`of`](Self::of) leads back down.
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
    tables: Tables,
    field: OnceLock<Field>,
}

/// What is worked out for a modulus. A field keeps this, so it holds no handle on the field.
#[derive(Clone)]
struct Tables {
    frobenius: Frobenius,
    /// The trace, as a linear form.
    trace: Arc<OnceLock<Poly>>,
}

impl Tables {
    fn new(frobenius: Frobenius) -> Self {
        Self { frobenius, trace: Arc::default() }
    }

    fn of(field: &Field) -> Self {
        let modulus = match field.presentation() {
            Some(over) => PolyRing::under(field, over)
                .with_variable(over.variable())
                .from_words(over.modulus().to_vec()),
            None => PolyRing::new(field).from_integers([-1, 1]),
        };
        let frobenius = Modulus::new(&modulus).and_then(|modulus| Frobenius::new(&modulus));
        Self::new(frobenius.expect("the modulus of a field is monic, and over a field"))
    }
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
        Self(Arc::new(Shared { tables: Tables::new(frobenius), field: OnceLock::new() }))
    }

    /// A field as an extension of its [base field](Field::base_field). There is no test, and the field
    /// keeps the tables, so this is cheap. A prime field is its own extension by `x - 1`.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let aes = Field::parse("2", "0x11b")?;
    /// let extension = poly::Extension::of(&aes);
    /// assert_eq!(extension.residue(&aes.element(0x53)?)?.to_string(), "x^6 + x^4 + x + 1");
    /// assert_eq!(extension.field(), &aes);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn of(field: &Field) -> Self {
        let tables = match field.attached::<Tables>() {
            Some(tables) => tables.clone(),
            // The tables of a prime field would hold that field itself.
            None if field.presentation().is_none() => Tables::of(field),
            None => field.attach(Tables::of(field)).clone(),
        };
        Self(Arc::new(Shared { tables, field: field.clone().into() }))
    }

    /// The field, which takes over the tables. No one else may have this extension's polynomial ring.
    pub(crate) fn into_field(self) -> Field {
        self.field().attach(self.0.tables.clone());
        self.field().clone()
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
        &self.0.tables.frobenius
    }

    /// The extension as a [`Field`].
    pub fn field(&self) -> &Field {
        lazily(&self.0.field, || {
            let field = Field::new_unchecked(self.modulus().quotient_ring());
            // A small field may live for good, and must not keep the buffers of the caller's ring.
            if !self.modulus().is_small() {
                self.ring().serve(&field);
                field.attach(self.0.tables.clone());
            }
            field
        })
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
        let form = lazily(&self.0.tables.trace, || {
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

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().poly().hash(state);
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
