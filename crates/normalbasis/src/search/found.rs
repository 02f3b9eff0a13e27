//! What a search returns.

use ff_core::Element;
use poly::Poly;

/// The extension `L` of the base field from which a normal element descended.
///
/// ```
/// # use normalbasis::{Extension, FindOptions, Method};
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// let found = normalbasis::find_with(&field, &FindOptions::new().with_method(Method::Circulant))?;
/// assert_eq!(found.descent.map(|descent| descent.degree), Some(5));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Descent {
    /// The least prime `l` that does not divide `n` and has `q^l > n (n - 1)`.
    pub degree: usize,
    /// The smallest monic irreducible polynomial of that degree, which defines `L`.
    pub modulus: Poly,
}

/// A normal element, and how it was found.
///
/// ```
/// let field = normalbasis::Extension::parse("7", "x^3 + 2")?;
/// assert_eq!(normalbasis::find(&field)?.parameter, Some(field.ring().base().one()));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NormalElement {
    /// The element, reduced.
    pub element: Poly,
    /// The `t`, if the element comes from `1 / (x - t)`. After a descent it lies in `L`.
    pub parameter: Option<Element>,
    /// The extension `L`, if one was needed.
    pub descent: Option<Descent>,
    /// The type, if the element is a Gauss period.
    pub gaussian_type: Option<usize>,
}

impl NormalElement {
    pub(crate) fn new(element: Poly) -> Self {
        Self { element, parameter: None, descent: None, gaussian_type: None }
    }

    pub(crate) fn with_parameter(self, t: Element) -> Self {
        Self { parameter: Some(t), ..self }
    }
}
