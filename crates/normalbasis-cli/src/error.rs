//! Why a command gave no answer, and what the user can do about it.

use std::fmt::Display;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use normalbasis::poly;

/// A file of values may raise the same doubt in each of its lines.
const MAX_DOUBTS: usize = 3;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Library(#[from] normalbasis::Error),
    #[error(transparent)]
    Circuit(#[from] normalbasis_circuit::Error),
    #[error("in {place}: {cause}")]
    Within { place: String, cause: Box<Error> },
    #[error("{cause}")]
    Advised { cause: Box<Error>, advice: Vec<String> },
    #[error("cannot {action}: {source}")]
    Io { action: String, source: std::io::Error },
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("cannot start the threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl From<poly::Error> for Error {
    fn from(error: poly::Error) -> Self {
        Self::Library(error.into())
    }
}

pub fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Input(message.into()))
}

pub fn given_twice<T>(what: &str) -> Result<T> {
    refuse(format!("{what} is given twice: on the command line and in the JSON input"))
}

pub trait Within<T> {
    /// Names the part of the input that an error is about.
    fn within(self, place: impl Display) -> Result<T>;
}

impl<T, E: Into<Error>> Within<T> for std::result::Result<T, E> {
    fn within(self, place: impl Display) -> Result<T> {
        self.map_err(|cause| Error::Within {
            place: place.to_string(),
            cause: Box::new(cause.into()),
        })
    }
}

impl Error {
    /// The error with these lines of advice after it.
    pub fn advised(self, advice: impl IntoIterator<Item = String>) -> Self {
        Self::Advised { cause: Box::new(self), advice: advice.into_iter().collect() }
    }

    /// The refusal of the algebra that this is, if it is one.
    pub fn algebra(&self) -> Option<&poly::Error> {
        match self {
            Self::Within { cause, .. } | Self::Advised { cause, .. } => cause.algebra(),
            Self::Library(normalbasis::Error::Algebra(error))
            | Self::Circuit(normalbasis_circuit::Error::Basis(normalbasis::Error::Algebra(
                error,
            ))) => Some(error),
            _ => None,
        }
    }

    pub fn is_over_budget(&self) -> bool {
        matches!(self.algebra(), Some(poly::Error::MemoryBudget { .. }))
    }

    /// What may help, one line each.
    pub fn hints(&self) -> Vec<String> {
        let flag = match self {
            Self::Within { cause, .. } => return cause.hints(),
            Self::Advised { advice, .. } if self.is_over_budget() && !advice.is_empty() => {
                return advice.clone();
            }
            Self::Advised { cause, advice } => return [cause.hints(), advice.clone()].concat(),
            _ => match self.algebra() {
                Some(poly::Error::UnknownListOrder) => {
                    "add --order low if the list starts with the constant term or coordinate 0, \
                     and --order high if it ends with it"
                }
                Some(poly::Error::MemoryBudget { .. }) => "--memory raises the budget",
                _ => return Vec::new(),
            },
        };
        vec![flag.into()]
    }
}

/// Says that input which is read one way may have been meant another.
pub fn warn(message: impl Display) {
    // The answer matters more than a warning that cannot be written.
    let _ = writeln!(std::io::stderr(), "warning: {message}");
}

/// Passes on the first few different warnings of the gate.
pub fn doubt(warning: String) {
    static SHOWN: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if shown.len() <= MAX_DOUBTS && !shown.contains(&warning) {
        warn(if shown.len() < MAX_DOUBTS { &warning } else { "more values are in doubt" });
        shown.push(warning);
    }
}
