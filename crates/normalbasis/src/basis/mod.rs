//! A normal basis as a value.

mod arithmetic;
mod conversion;
pub(crate) mod coordinates;
pub(crate) mod element;
mod matrices;
pub(crate) mod memory;
mod operators;
mod powers;
mod tables;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, OnceLock};

use ff_core::{Control, Element, Field, FieldElement, KeptControl};
use poly::{Extension, Matrix, OrbitProjector, Poly};

use self::conversion::Converters;
use crate::criteria::GramTest;
use crate::{Error, Result, cyclic};

/// The basis of the conjugates `b^(q^i)` of a normal element `b`.
///
/// [`FieldBasis`](poly::FieldBasis) converts between elements and their coordinates, and
/// [`element`](Self::element) gives a [`BasisElement`](crate::BasisElement), which computes in them. The
/// methods on [`Poly`] and [`Coordinates`](crate::Coordinates) are the layer under these.
///
/// Each matrix is computed when it is first asked for. After a few conversions or products, the basis
/// builds tables for them by itself, if they fit its memory budget. Clones share all of these.
///
/// ```
/// use normalbasis::prelude::*;
///
/// let field = Field::parse("2", "x^3 + x + 1")?;
/// let basis = NormalBasis::from_element(&field.parse_element("x + 1")?)?;
/// let a = basis.element(&field.generator())?;
/// assert_eq!(a.to_string(), "[0, 1, 1]");
/// assert_eq!(a.square().to_string(), "[1, 0, 1]");
/// assert_eq!(basis.complexity()?, 5);
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone)]
pub struct NormalBasis(Arc<Shared>);

struct Shared {
    field: Extension,
    generator: Poly,
    /// The inverse modulo `z^n - 1` of the Gram row: the coordinates of the dual generator.
    gram_inverse: Poly,
    control: KeptControl,
    /// The same budget, for the operators, which cannot fail.
    unstoppable: Control,
    orbit: OnceLock<OrbitProjector>,
    to_power: OnceLock<Matrix>,
    to_normal: OnceLock<Matrix>,
    table: OnceLock<Matrix>,
    /// The conversions that were made without `converters`.
    slow_conversions: AtomicUsize,
    converters: OnceLock<Converters>,
}

impl NormalBasis {
    /// The basis of the conjugates of `generator` over its [base field](Field::base_field), or
    /// [`Error::NotNormal`].
    pub fn from_element(generator: &impl FieldElement) -> Result<Self> {
        let field = Extension::of(&Field::try_from(generator.ring())?);
        Self::new(&field, &field.residue(&generator.to_element())?)
    }

    /// The basis that the class of `generator` spans, or [`Error::NotNormal`].
    pub fn new(field: &Extension, generator: &Poly) -> Result<Self> {
        Self::with_control(field, generator, &Control::new())
    }

    /// As [`new`](Self::new). The basis [keeps](KeptControl) `control` for its later work: a cancel stops
    /// one call, and leaves the basis fit for use.
    pub fn with_control(field: &Extension, generator: &Poly, control: &Control) -> Result<Self> {
        let generator = field.ring().embed(&field.modulus().reduce(generator)?)?;
        let row = GramTest::new(field, 1, control)?.row(&generator, control)?;
        let gram_inverse =
            match cyclic::modulus(field.ring(), field.degree())?.inverse_with(&row, control) {
                Err(poly::Error::NotInvertible) => return Err(Error::NotNormal),
                inverse => inverse?,
            };
        Ok(Self(Arc::new(Shared {
            field: field.clone(),
            generator,
            gram_inverse,
            control: KeptControl::new(control),
            unstoppable: Control::new().with_memory_budget(control.available_memory()),
            orbit: OnceLock::new(),
            to_power: OnceLock::new(),
            to_normal: OnceLock::new(),
            table: OnceLock::new(),
            slow_conversions: AtomicUsize::new(0),
            converters: OnceLock::new(),
        })))
    }

    /// The field.
    pub fn field(&self) -> &Extension {
        &self.0.field
    }

    /// The number `n` of elements in the basis.
    pub fn degree(&self) -> usize {
        self.field().degree()
    }

    /// The normal element `b`.
    pub fn normal_element(&self) -> Element {
        self.field().field().element_from_words(&self.generator().padded_words(self.degree()))
    }

    /// The normal element `b`, as a residue.
    pub fn generator(&self) -> &Poly {
        &self.0.generator
    }

    pub(crate) fn gram_inverse(&self) -> &Poly {
        &self.0.gram_inverse
    }

    /// The elements of the basis, in order.
    pub fn conjugates(&self) -> Result<Vec<Poly>> {
        Ok(self.to_power_matrix()?.rows().collect())
    }

    /// The generator `d` of the dual basis: `Tr(b^(q^i) * d^(q^j))` is one if `i = j`, else zero.
    pub fn dual(&self) -> Result<Poly> {
        self.to_power(&self.coordinates_from_coefficients(self.gram_inverse())?)
    }

    /// The [dual](Self::dual) basis, under the default control.
    pub fn dual_basis(&self) -> Result<Self> {
        Self::new(self.field(), &self.dual()?)
    }

    /// Whether the basis is its own dual.
    pub fn is_self_dual(&self) -> bool {
        self.gram_inverse().is_one()
    }

    /// The minimal polynomial of `b`.
    pub fn normal_polynomial(&self) -> Result<Poly> {
        self.run(|control| Ok(self.field().minimal_polynomial_with(self.generator(), control)?))
    }
}

impl PartialEq for NormalBasis {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.field() == other.field() && self.generator() == other.generator())
    }
}

impl Eq for NormalBasis {}

impl fmt::Debug for NormalBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NormalBasis")
            .field("field", self.field())
            .field("generator", self.generator())
            .finish()
    }
}

impl Hash for NormalBasis {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generator().hash(state);
    }
}

impl fmt::Display for NormalBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the normal basis of {} in {}", self.generator(), self.field())
    }
}
