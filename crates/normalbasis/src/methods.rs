//! The methods that this crate adds to fields and their elements.

use ff_core::{Control, Element, Field, FieldElement};
use poly::{Extension, FieldExt};

use crate::{Criterion, FindOptions, NormalBasis, Result, find, find_with, is_normal_with};

/// The normal bases of a [`Field`] over its [base field](Field::base_field). The
/// [`prelude`](crate::prelude) brings this in.
///
/// ```
/// use normalbasis::prelude::*;
///
/// let field = Field::parse("2", "x^5 + x^2 + 1")?;
/// assert!(field.normal_element()?.is_normal()?);
/// let optimal = field.normal_basis_with(&FindOptions::new().with_method(Method::Gaussian))?;
/// assert_eq!(optimal.complexity()?, 2 * 5 - 1);
/// # Ok::<(), normalbasis::Error>(())
/// ```
pub trait NormalFieldExt: FieldExt {
    /// The canonical normal element, which is that of [`find`].
    fn normal_element(&self) -> Result<Element>;

    /// The basis of the canonical normal element.
    fn normal_basis(&self) -> Result<NormalBasis> {
        self.normal_basis_with(&FindOptions::new())
    }

    /// The basis that a chosen method finds, which keeps the control of `options`. It fails as
    /// [`find_with`] does.
    fn normal_basis_with(&self, options: &FindOptions) -> Result<NormalBasis>;
}

impl NormalFieldExt for Field {
    fn normal_element(&self) -> Result<Element> {
        let extension = Extension::of(self);
        Ok(extension.element(&find(&extension)?.element)?)
    }

    fn normal_basis_with(&self, options: &FindOptions) -> Result<NormalBasis> {
        let extension = Extension::of(self);
        let generator = find_with(&extension, options)?.element;
        NormalBasis::with_control(&extension, &generator, &options.control)
    }
}

/// The test for normality, on every kind of element. The [`prelude`](crate::prelude) brings this in.
///
/// ```
/// use normalbasis::prelude::*;
///
/// let field = Field::parse("2", "x^3 + x + 1")?;
/// assert!(field.parse_element("x + 1")?.is_normal()?);
/// assert!(!field.generator().is_normal()?);
/// # Ok::<(), normalbasis::Error>(())
/// ```
pub trait NormalElementExt: FieldElement {
    /// Whether the conjugates over the [base field](Field::base_field) are a basis. Fails if the ring is
    /// no field, or the work would pass the default memory budget.
    fn is_normal(&self) -> Result<bool> {
        self.is_normal_with(Criterion::Auto, &Control::new())
    }

    /// [`is_normal`](Self::is_normal) by a chosen criterion, under `control`.
    fn is_normal_with(&self, criterion: Criterion, control: &Control) -> Result<bool> {
        let extension = Extension::of(&Field::try_from(self.ring())?);
        is_normal_with(&extension, &extension.residue(&self.to_element())?, criterion, control)
    }
}

impl<T: FieldElement> NormalElementExt for T {}
