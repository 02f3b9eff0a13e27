//! The causes for which this crate gives no answer.

/// The result of an operation in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no answer.
///
/// ```
/// # use normalbasis::{Error, Extension, NormalBasis};
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// assert_eq!(NormalBasis::new(&field, &field.ring().x()), Err(Error::NotNormal));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A lower layer refused, was cancelled or would pass the memory budget.
    #[error(transparent)]
    Algebra(#[from] ff_core::Error),
    /// The conjugates of the element are linearly dependent.
    #[error("the element is not normal: its conjugates are linearly dependent")]
    NotNormal,
    /// The field has no subfield of this degree.
    #[error("no subfield of degree {subfield} exists, since {subfield} does not divide {degree}")]
    NoSubfield {
        /// The degree that was asked for.
        subfield: usize,
        /// The degree of the field.
        degree: usize,
    },
    /// The field has no Gaussian normal basis, or none of the chosen type.
    #[error("no such Gaussian normal basis exists: {reason}")]
    NoGaussianBasis {
        /// The condition that fails.
        reason: String,
    },
    /// The steps of a nested basis are no chain of normal bases up to the field.
    #[error("these steps give no nested basis: {reason}")]
    NoNestedBasis {
        /// The condition that fails.
        reason: String,
    },
    /// The field has no self-dual normal basis.
    #[error(
        "no self-dual normal basis exists for n = {degree}: it needs an odd n, or an even q with \
         n = 2 mod 4"
    )]
    NoSelfDualBasis {
        /// The degree of the field.
        degree: usize,
    },
}
