//! A value that cannot be had without its warning.

use ff_core::{Error, Result};

use crate::parse::fault::Fault;

/// What a [`Gate`](super::Gate) made of some input, with a warning if it may have meant something else.
///
/// ```
/// use poly::parse::{Gate, Role};
/// use poly::{Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(2)?);
/// let reading = Gate::new().polynomial(Role::Term, &ring, "283")?;
/// assert!(reading.clone().certain().is_err());
/// assert_eq!(reading.accept(|warning| eprintln!("warning: {warning}")), ring.one());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a reading may hold a warning for the user"]
pub struct Reading<T> {
    value: T,
    warning: Option<String>,
}

impl<T> Reading<T> {
    pub(super) fn new(value: T, warning: Option<String>) -> Self {
        Self { value, warning }
    }

    /// The same warning, with what `convert` makes of the value.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reading<U> {
        Reading::new(convert(self.value), self.warning)
    }

    /// The value, after `warn` was given the warning, if there is one.
    pub fn accept(self, warn: impl FnOnce(String)) -> T {
        if let Some(warning) = self.warning {
            warn(warning);
        }
        self.value
    }

    /// The value, for a caller that has nobody to warn.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`], with the warning as its cause.
    pub fn certain(self) -> Result<T> {
        match self.warning {
            Some(cause) => Err(Error::Syntax { cause, line: 1, column: 1 }),
            None => Ok(self.value),
        }
    }
}

/// A second reading of some input, and what is done about it.
pub(super) enum Verdict {
    Clear,
    /// The reading that was taken is a usual one, which programs rely on.
    Warn(String),
    /// The cause, and its offset in the text.
    Refuse(String, usize),
}

impl Verdict {
    pub(super) fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if matches!(self, Self::Clear) { other() } else { self }
    }

    /// Applies to `value`, which was read from `text`.
    pub(super) fn on<T>(self, value: T, text: &str) -> Result<Reading<T>> {
        match self {
            Self::Clear => Ok(Reading::new(value, None)),
            Self::Warn(warning) => Ok(Reading::new(value, Some(warning))),
            Self::Refuse(cause, at) => Err(Fault::At(at, cause).locate(text)),
        }
    }
}
