//! The canonical normal element of each method.

use ff_core::MemoryNeeds;
use poly::{Extension, Modulus};

use super::found::NormalElement;
use super::options::{FindOptions, Method};
use super::{auto, circulant, gaussian, lowest, primitive, self_dual};
use crate::{NormalBasis, Result};

/// The canonical normal element of `field` over its base field: see [`Method::Auto`].
///
/// ```
/// let field = normalbasis::Extension::parse("101", "x^3 + x + 1")?;
/// assert_eq!(normalbasis::find(&field)?.element.to_string(), "100*x^2 + 100");
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// Only if the work would take more than the default memory budget.
pub fn find(field: &Extension) -> Result<NormalElement> {
    find_with(field, &FindOptions::new())
}

/// [`find`] by a chosen method, or under a chosen control. It also fails if the field has no basis
/// of the chosen kind.
///
/// ```
/// use normalbasis::{Extension, FindOptions, Method};
///
/// let gaussian = FindOptions::new().with_method(Method::Gaussian);
/// let found = normalbasis::find_with(&Extension::parse("2", "x^5 + x^2 + 1")?, &gaussian)?;
/// assert_eq!(found.gaussian_type, Some(2));
/// assert!(normalbasis::find_with(&Extension::parse("2", "0x11b")?, &gaussian).is_err());
/// # Ok::<(), normalbasis::Error>(())
/// ```
pub fn find_with(field: &Extension, options: &FindOptions) -> Result<NormalElement> {
    let control = &options.control;
    control.require_memory(memory(field.modulus(), options)?.least)?;
    match options.method {
        Method::Gaussian => {
            let (period, kind) = gaussian::period(field, options.gaussian_type, control)?;
            Ok(NormalElement { gaussian_type: Some(kind), ..NormalElement::new(period) })
        }
        Method::Lowest => Ok(lowest::find_lowest(field, options)?.into()),
        Method::Primitive => Ok(NormalElement::new(primitive::search(field, control)?)),
        Method::Circulant if field.degree() > 1 => {
            circulant::construct(field, options.determinant, control)
        }
        Method::SelfDual if field.degree() > 1 => {
            let start = auto::search(field, options.determinant, control)?.element;
            Ok(NormalElement::new(self_dual::generator(field, &start, control)?))
        }
        _ => auto::search(field, options.determinant, control),
    }
}

/// What [`find_with`] needs. Fails if the field has no basis of the chosen kind.
pub(crate) fn memory(modulus: &Modulus, options: &FindOptions) -> Result<MemoryNeeds> {
    Ok(match options.method {
        Method::Gaussian => MemoryNeeds::new(gaussian::memory(modulus, options.gaussian_type)?),
        Method::Lowest => MemoryNeeds::new(lowest::memory(modulus)),
        Method::Primitive => MemoryNeeds::new(primitive::memory(modulus)),
        _ if modulus.degree() == 1 => MemoryNeeds::new(0),
        Method::Auto => MemoryNeeds::new(auto::memory(modulus)),
        Method::Circulant => circulant::memory(modulus, options.determinant)?,
        Method::SelfDual => {
            MemoryNeeds::new(self_dual::memory(modulus)?.max(auto::memory(modulus)))
        }
    })
}

impl NormalBasis {
    /// The basis of the canonical element of [`find`].
    pub fn find(field: &Extension) -> Result<Self> {
        Self::new(field, &find(field)?.element)
    }
}
