//! The normal basis with the sparsest multiplication table that can be found.

mod exhaustive;
mod fractional;
mod plan;
mod sample;
mod scan;

use poly::{Extension, Modulus, Poly};

use self::plan::Planner;
use super::found::NormalElement;
use super::gaussian;
use super::options::FindOptions;
use crate::Result;

/// The answer of [`find_lowest`].
///
/// ```
/// # use normalbasis::{Extension, FindOptions};
/// let b163 = Extension::parse("2", "x^163 + x^7 + x^6 + x^3 + 1")?;
/// let lowest = normalbasis::find_lowest(&b163, &FindOptions::new())?;
/// assert_eq!((lowest.complexity, lowest.gaussian_type), (645, Some(4)));
/// assert!(!lowest.proven);
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Lowest {
    /// The normal element, reduced.
    pub element: Poly,
    /// The nonzero entries of its multiplication table.
    pub complexity: usize,
    /// Whether no normal basis of the field has a lower complexity.
    pub proven: bool,
    /// The type, if the element was built as a Gauss period.
    pub gaussian_type: Option<usize>,
}

impl From<Lowest> for NormalElement {
    fn from(lowest: Lowest) -> Self {
        Self { gaussian_type: lowest.gaussian_type, ..Self::new(lowest.element) }
    }
}

/// What [`find_lowest`] needs. No source takes more than a Gauss period of the whole field.
pub(super) fn memory(modulus: &Modulus) -> u64 {
    gaussian::working_memory(modulus)
}

/// The element of [`Method::Lowest`](crate::Method::Lowest), whatever method `options` names, with
/// its complexity and whether that is proven to be the least.
///
/// An optimal basis is taken where one exists. Otherwise a small field is
/// [searched](FindOptions::with_search_degree). In both cases the element is the smallest of that
/// complexity, and no release will change it.
///
/// For other fields it is the best of the Gaussian bases, of Blake, Gao and Mullin's, of the products
/// of bases of coprime degrees and, if none is sparse, of a fixed sample. A later release may find a
/// better one.
///
/// ```
/// # use normalbasis::{Extension, FindOptions};
/// let field = Extension::parse("2", "x^16 + x^5 + x^3 + x + 1")?;
/// let lowest = normalbasis::find_lowest(&field, &FindOptions::new())?;
/// assert_eq!((lowest.complexity, lowest.proven), (85, true));
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If the control stops the work, or a search that was asked for is beyond reach.
pub fn find_lowest(field: &Extension, options: &FindOptions) -> Result<Lowest> {
    let n = field.degree();
    options.control.require_memory(memory(field.modulus()))?;
    if n == 1 {
        let element = field.ring().one();
        return Ok(Lowest { element, complexity: 1, proven: true, gaussian_type: None });
    }
    let mut planner = Planner::new(field, options.search_degree, &options.control)?;
    let plan = planner.plan(n)?;
    let (element, gaussian_type) = planner.build(n)?;
    Ok(Lowest { element, complexity: plan.complexity, proven: plan.is_proven, gaussian_type })
}
