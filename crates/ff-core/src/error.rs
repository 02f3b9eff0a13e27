//! The causes for which an operation is refused.

use num_bigint::BigUint;

use crate::message::abridged;

/// The result of an operation in this crate or in one built on it.
pub type Result<T> = std::result::Result<T, Error>;

/// The digits of an integer that a message shows.
const SHOWN_DIGITS: usize = 80;

/// Why an algebraic operation gave no answer.
///
/// ```
/// use ff_core::{Error, Field};
///
/// assert_eq!(Field::prime(15), Err(Error::NotPrime(15u8.into())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The characteristic of a prime field is not prime.
    #[error("{} is not prime", abridged(.0, SHOWN_DIGITS))]
    NotPrime(BigUint),
    /// The characteristic of a prime field is a proper power of a prime.
    #[error("{prime}^{exponent} is a prime power, not a prime")]
    PrimePower {
        /// The prime.
        prime: BigUint,
        /// The exponent, at least 2.
        exponent: u32,
    },
    /// `Z/m` needs `m >= 2`.
    #[error("the modulus {} is not supported: it must be at least 2", abridged(.0, SHOWN_DIGITS))]
    UnsupportedModulus(BigUint),
    /// The modulus of a field has a proper factor.
    #[error("the modulus is reducible, so it does not define a field")]
    Reducible,
    /// A modulus is zero or a constant.
    #[error("the modulus must have degree at least 1")]
    ConstantModulus,
    /// A polynomial that must be monic is not.
    #[error("the polynomial must be monic")]
    NotMonic,
    /// The operation needs a field.
    #[error("the coefficient ring is not known to be a field")]
    NotAField,
    /// An inversion or a division met zero or a zero divisor. Over a ring that is not a field, a gcd
    /// or a resultant can meet one along the way.
    #[error(
        "division by zero or by a zero divisor (which, outside a field, can also stop a gcd or a resultant)"
    )]
    NotInvertible,
    /// Work over `Z/N` met a zero divisor, and so found a divisor of `N`. Only calls that promise to hand
    /// one back give this error. All others give [`NotInvertible`](Self::NotInvertible).
    #[error("a zero divisor was met: {} divides the modulus", abridged(divisor, SHOWN_DIGITS))]
    ZeroDivisor {
        /// A divisor of `N` other than 1 and `N`. It need not be prime.
        divisor: BigUint,
    },
    /// A square root does not exist in the field.
    #[error("the element is not a square")]
    NotASquare,
    /// A division that must be exact leaves a remainder.
    #[error("the division is not exact")]
    InexactDivision,
    /// The operands belong to different rings.
    #[error("the operands belong to different rings")]
    RingMismatch,
    /// An index names no element.
    #[error(
        "{} names no element of a ring with {} elements",
        abridged(index, SHOWN_DIGITS),
        abridged(order, SHOWN_DIGITS)
    )]
    IndexOutOfRange {
        /// The index.
        index: BigUint,
        /// The number of elements.
        order: BigUint,
    },
    /// Two sizes that must agree do not.
    #[error("expected {expected} {what}, found {found}")]
    SizeMismatch {
        /// What was counted.
        what: &'static str,
        /// The count that the operation needs.
        expected: usize,
        /// The count that it got.
        found: usize,
    },
    /// An argument is outside the domain of the operation. [`refusal`](Self::refusal) names the cause.
    #[error("{0}")]
    InvalidArgument(&'static str),
    /// A size is above a stated limit.
    #[error("{what} is above the limit of {limit}")]
    Limit {
        /// What was measured.
        what: &'static str,
        /// The largest value accepted.
        limit: u64,
    },
    /// A text is malformed, has two readings, or disagrees with its field.
    #[error("{}column {column}: {cause}", if *line > 1 { format!("line {line}, ") } else { String::new() })]
    Syntax {
        /// What is wrong.
        cause: String,
        /// The line, counted from 1.
        line: usize,
        /// The character in the line, counted from 1.
        column: usize,
    },
    /// A text is a list of coefficients, and the parser was given no order.
    #[error("the order of a list of coefficients must be given: it may start at either end")]
    UnknownListOrder,
    /// The work was cancelled through its [`CancelToken`](crate::CancelToken).
    #[error("the computation was cancelled")]
    Cancelled,
    /// The work cannot fit the memory budget.
    #[error(
        "this needs about {} MiB of memory, but the budget is {} MiB",
        needed.div_ceil(1 << 20),
        budget >> 20
    )]
    MemoryBudget {
        /// The estimated need, in bytes.
        needed: u64,
        /// The budget, in bytes.
        budget: u64,
    },
    /// A matrix that must be invertible is not.
    #[error("the matrix is singular")]
    Singular,
    /// A linear system has no solution.
    #[error("the linear system has no solution")]
    Inconsistent,
    /// The elements that should be a basis are not.
    #[error("the elements are linearly dependent, so they are not a basis")]
    DependentElements,
    /// The second field has no subfield like the first.
    #[error("no embedding exists: {reason}")]
    NoEmbedding {
        /// The condition that fails.
        reason: String,
    },
    /// An element of the target of an embedding has no preimage.
    #[error("the element lies outside the image of the map")]
    OutsideImage,
    /// The answer exists, but a search for it would not end in reasonable time.
    #[error("this is beyond reach: {reason}")]
    BeyondReach {
        /// The work that is too much.
        reason: String,
    },
}

impl Error {
    /// `Ok` if `value` is at most `limit`, else [`Error::Limit`] for the quantity `what`.
    pub fn check_limit(what: &'static str, value: u64, limit: u64) -> Result<()> {
        if value > limit { Err(Self::Limit { what, limit }) } else { Ok(()) }
    }

    /// `Ok` if the counts agree, else [`Error::SizeMismatch`].
    pub fn check_size(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Self::SizeMismatch { what, expected, found }) }
    }
}
