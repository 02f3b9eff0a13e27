//! The methods that this crate adds to fields and their elements.

use ff_core::limits::check_tower;
use ff_core::{Control, Element, Error, Field, FieldElement, Result, Ring};

use crate::parse::{self, Parser};
use crate::{Extension, ModulusKind, Poly, PolyRing};

mod sealed {
    pub trait Sealed {}
    impl Sealed for ff_core::Field {}
}

/// What a [`Field`] can do once there are polynomials. The [`prelude`](crate::prelude) brings it in.
///
/// ```
/// use poly::prelude::*;
///
/// let aes = Field::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
/// assert_eq!(aes.parse_element("0x57")? * aes.parse_element("0x83")?, aes.element(0xc1)?);
/// assert_eq!(aes.primitive_element()?.to_string(), "x + 1");
///
/// let tower = Field::prime(7)?.adjoin("i^2 + 1")?.adjoin("j^3 - (i + 2)")?;
/// assert_eq!(tower.absolute_degree(), 6);
/// # Ok::<(), poly::Error>(())
/// ```
pub trait FieldExt: sealed::Sealed {
    /// The extension of the field of `p` elements by an irreducible `modulus`, both from
    /// [text](crate::parse). It fails as [`Extension::parse`] does.
    fn parse(p: &str, modulus: &str) -> Result<Field>;

    /// The next field of a tower, by an irreducible `modulus` over this one. Its generator has the name
    /// of the variable. It fails as [`parse::adjoin`] does, or for the text.
    fn adjoin(&self, modulus: &str) -> Result<Field>;

    /// The extension of this `degree` by the [standard sparse modulus](ModulusKind::Sparse). For other
    /// moduli, or a [`Control`], see [`PolyRing::standard_extension`].
    fn extension_of_degree(&self, degree: usize) -> Result<Field>;

    /// The element that `text` denotes. It fails as [`Parser::element`] does.
    fn parse_element(&self, text: &str) -> Result<Element>;

    /// The canonical generator of the units: see [`Extension::primitive_element`].
    fn primitive_element(&self) -> Result<Element>;

    /// The polynomials over this field.
    fn polynomials(&self) -> PolyRing;
}

impl FieldExt for Field {
    fn parse(p: &str, modulus: &str) -> Result<Field> {
        Extension::parse(p, modulus).map(Extension::into_field)
    }

    fn adjoin(&self, modulus: &str) -> Result<Field> {
        let ring = self.polynomials().with_variable(&parse::unused_variable(self, "y"));
        let modulus = ring.parse(modulus)?;
        check_tower(self, modulus.degree().unwrap_or(0))?;
        Extension::new(&modulus).map(Extension::into_field)
    }

    fn extension_of_degree(&self, degree: usize) -> Result<Field> {
        self.polynomials()
            .standard_extension(degree, ModulusKind::Sparse)
            .map(Extension::into_field)
    }

    fn parse_element(&self, text: &str) -> Result<Element> {
        Parser::new().element(self, text)
    }

    fn primitive_element(&self) -> Result<Element> {
        let extension = Extension::of(self);
        extension.element(&extension.primitive_element(&Control::new())?)
    }

    fn polynomials(&self) -> PolyRing {
        PolyRing::new(self)
    }
}

/// What every kind of element can do once there are polynomials. The [`prelude`](crate::prelude) brings
/// it in.
///
/// ```
/// use poly::prelude::*;
///
/// let a = Field::parse("2", "0x11b")?.element(0xbc)?;
/// assert_eq!(a.minimal_polynomial()?.to_string(), "x^2 + x + 1");
/// # Ok::<(), poly::Error>(())
/// ```
pub trait ElementExt: FieldElement {
    /// The monic polynomial of least degree over the [base field](Field::base_field) that has this
    /// element as a root. Fails if the ring is no field.
    fn minimal_polynomial(&self) -> Result<Poly> {
        self.minimal_polynomial_with(&Control::new())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) under `control`.
    fn minimal_polynomial_with(&self, control: &Control) -> Result<Poly> {
        let extension = Extension::of(&Field::try_from(self.ring())?);
        extension.minimal_polynomial_with(&extension.residue(&self.to_element())?, control)
    }

    /// The minimal polynomial over `level`, which is this field or one lower in its tower. Fails for any
    /// other.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let f2 = Field::prime(2)?;
    /// let y = f2.adjoin("w^2 + w + 1")?.adjoin("y^2 + y + w")?.generator();
    /// assert_eq!(y.minimal_polynomial_over(&f2)?.to_string(), "x^4 + x + 1");
    /// # Ok::<(), poly::Error>(())
    /// ```
    fn minimal_polynomial_over(&self, level: &Ring) -> Result<Poly> {
        self.minimal_polynomial_over_with(level, &Control::new())
    }

    /// [`minimal_polynomial_over`](Self::minimal_polynomial_over) under `control`.
    fn minimal_polynomial_over_with(&self, level: &Ring, control: &Control) -> Result<Poly> {
        let a = self.to_element();
        a.ring().check_field()?;
        let mut levels = a.ring().levels();
        let poly = if a.ring() == level {
            PolyRing::new(level).from_elements(&[-a.clone(), level.one()])?
        } else if let Some(steps) = levels.position(|(_, over)| over.base() == level) {
            let over_base = a.minimal_polynomial_with(control)?;
            (0..steps).try_fold(over_base, |poly, _| one_level_down(&poly, control))?
        } else {
            return Err(Error::RingMismatch);
        };
        PolyRing::new(level).embed(&poly)
    }
}

impl<T: FieldElement> ElementExt for T {}

/// The minimal polynomial, over the field one level down, of a root of an `irreducible` one: the product of
/// its distinct conjugates.
fn one_level_down(irreducible: &Poly, control: &Control) -> Result<Poly> {
    let ring = irreducible.ring();
    let mut conjugates = Vec::new();
    let mut next = irreducible.clone();
    while conjugates.is_empty() || next != *irreducible {
        let image =
            next.map_coefficients(ring, |c| control.check().and(c.relative_frobenius(1)))?;
        conjugates.push(std::mem::replace(&mut next, image));
    }
    let lower = Field::try_from(ring.base())?.base_field();
    ring.product_with(&conjugates, control)?
        .map_coefficients(&lower.polynomials(), |c| lower.restrict(&c))
}
