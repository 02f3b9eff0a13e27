//! The library's errors as the exceptions of `normalbasis.errors`.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use super::shutdown::Visit;

macro_rules! exceptions {
    ($($name:ident)*) => { $(pyo3::import_exception!(normalbasis.errors, $name);)* };
}
exceptions!(
    AmbiguityWarning ArgumentError FieldMismatchError InternalError LimitError ListOrderError MemoryBudgetError
    NoSolutionError NotInvertibleError NotNormalError NotPrimeError OutOfRangeError ParseError
    ReducibleError ShapeError SingularMatrixError ZeroDivisorError
);

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    Python(PyErr),
    /// The work met a cancelled token. The cause, such as Ctrl-C, is raised in its place.
    Cancelled,
}

/// A `TypeError` that says what was `wanted`, and the type of what came.
pub fn wrong_type(wanted: &str, found: &Bound<PyAny>) -> Error {
    match found.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {wanted}, found {name}")).into(),
        Err(error) => error.into(),
    }
}

pub fn bad_argument(message: impl Into<String>) -> Error {
    ArgumentError::new_err(message.into()).into()
}

pub fn bad_shape(message: impl Into<String>) -> Error {
    ShapeError::new_err(message.into()).into()
}

/// Gives an `AmbiguityWarning`. It fails where the program has made warnings errors.
pub fn warn(py: Python, message: &str) -> Result<()> {
    let _visit = Visit::begin(py);
    py.import("warnings")?.call_method1("warn", (message, py.get_type::<AmbiguityWarning>()))?;
    Ok(())
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        match error {
            Error::Python(error) => error,
            Error::Cancelled => InternalError::new_err("the work was cancelled without a cause"),
        }
    }
}

impl From<PyErr> for Error {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<ff_core::Error> for Error {
    fn from(error: ff_core::Error) -> Self {
        use ff_core::Error::*;
        use ff_core::Refusal::{NoLogarithm, NoPeriod, NoRootOfUnity};
        let message = error.to_string();
        Self::Python(match error {
            Cancelled => return Self::Cancelled,
            NotPrime(_) | PrimePower { .. } => NotPrimeError::new_err(message),
            Reducible => ReducibleError::new_err(message),
            ZeroDivisor { divisor } => ZeroDivisorError::new_err(format!("{divisor:#x}")),
            NotInvertible => NotInvertibleError::new_err("division by zero, or by a zero divisor"),
            Singular | DependentElements => SingularMatrixError::new_err(message),
            RingMismatch => FieldMismatchError::new_err("the operands belong to different fields"),
            IndexOutOfRange { .. } => OutOfRangeError::new_err(message),
            SizeMismatch { .. } => ShapeError::new_err(message),
            Syntax { .. } => ParseError::new_err(message),
            UnknownListOrder => ListOrderError::new_err(
                "a list may start at either end: pass order='low' if the entry with index 0, such as \
                 the constant term, comes first, and order='high' if it comes last",
            ),
            Limit { .. } | BeyondReach { .. } => LimitError::new_err(message),
            MemoryBudget { .. } => MemoryBudgetError::new_err(
                message
                    + ": see set_memory_budget, which holds as far as the system has the memory",
            ),
            NotASquare | Inconsistent | OutsideImage | NoEmbedding { .. } => {
                NoSolutionError::new_err(message)
            }
            _ if matches!(error.refusal(), Some(NoLogarithm | NoPeriod | NoRootOfUnity)) => {
                NoSolutionError::new_err(message)
            }
            _ => ArgumentError::new_err(message),
        })
    }
}

impl From<normalbasis::Error> for Error {
    fn from(error: normalbasis::Error) -> Self {
        use normalbasis::Error::*;
        let message = error.to_string();
        Self::Python(match error {
            Algebra(error) => return error.into(),
            NotNormal => NotNormalError::new_err(message),
            NoSubfield { .. } | NoGaussianBasis { .. } | NoSelfDualBasis { .. } => {
                NoSolutionError::new_err(message)
            }
            _ => ArgumentError::new_err(message),
        })
    }
}

impl From<normalbasis_circuit::Error> for Error {
    fn from(error: normalbasis_circuit::Error) -> Self {
        use normalbasis_circuit::Error::*;
        let message = error.to_string();
        Self::Python(match error {
            Basis(error) => return error.into(),
            TooWide { .. } => OutOfRangeError::new_err(message),
            WrongResult { .. } | WrongTiming { .. } => InternalError::new_err(message),
            _ => ArgumentError::new_err(message),
        })
    }
}
