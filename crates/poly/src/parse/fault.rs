//! Errors that point at a place in the text.
//!
//! A wrapper's modulus is read in several ways until one fits, so a failure is cheap: it holds an
//! offset, and only the one that reaches the user gets a line and a column.

use std::fmt::Display;

use ff_core::Error;
use ff_core::limits::abridged;

/// The most characters of the text that a message repeats.
const QUOTED_CHARS: usize = 24;

pub(super) enum Fault {
    /// A cause at an offset in the text.
    At(usize, String),
    Other(Error),
}

pub(super) type Outcome<T> = Result<T, Fault>;

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl Fault {
    pub(super) fn locate(self, text: &str) -> Error {
        match self {
            Self::At(offset, cause) => {
                let before = &text[..offset];
                let line = 1 + before.matches('\n').count();
                let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
                Error::Syntax { cause, line, column }
            }
            Self::Other(error) => error,
        }
    }
}

/// A piece of the text, short enough for a message.
pub(super) fn quoted(text: impl Display) -> String {
    abridged(text, QUOTED_CHARS)
}
