//! A value that is not read yet, because its ring is not known yet.

use std::path::Path;

use normalbasis::poly::parse::{Parser, Vector};
use normalbasis::{Extension, Poly, PolyRing, poly};
use serde_json::value::RawValue;

use super::{files, json};
use crate::error::{Error, Result, warn};

const MAX_PATH_BYTES: usize = 255;

pub enum Source<'a> {
    Text(String),
    /// A JSON list of coefficients.
    List(&'a RawValue),
}

impl<'a> Source<'a> {
    pub fn from_json(value: &'a RawValue) -> Self {
        json::string(value).map_or(Self::List(value), Self::Text)
    }

    /// The value of a flag, or the text of the file that it names after `@`.
    pub fn from_flag(value: &str) -> Result<Self> {
        flag_text(value).map(Self::Text)
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::List(_) => None,
        }
    }

    pub fn polynomial(&self, parser: Parser, ring: &PolyRing) -> Result<Poly> {
        match self {
            Self::Text(text) => {
                parser.polynomial(ring, text).map_err(|error| unreadable(error, text))
            }
            Self::List(value) => json::polynomial(ring, value),
        }
    }

    pub fn vector(&self, parser: Parser, ring: &PolyRing) -> Result<Vector> {
        match self {
            Self::Text(text) => parser.vector(ring, text).map_err(|error| unreadable(error, text)),
            Self::List(value) => json::polynomial(ring, value).map(Vector::List),
        }
    }

    pub fn residue(&self, parser: Parser, field: &Extension) -> Result<Poly> {
        let modulus = field.modulus();
        match self {
            Self::Text(text) => {
                parser.residue(modulus, text).map_err(|error| unreadable(error, text))
            }
            Self::List(value) => Ok(modulus.reduce(&json::polynomial(field.ring(), value)?)?),
        }
    }
}

/// The text of [`Source::from_flag`].
pub fn flag_text(value: &str) -> Result<String> {
    if let Some(path) = value.strip_prefix('@') {
        return files::read(path);
    }
    // What a value means must not depend on the directory, so this only warns.
    if value.contains(char::is_alphabetic) && Path::new(value).is_file() {
        warn(format_args!("{value} is taken as it is written; to read that file, write @{value}"));
    }
    Ok(value.to_owned())
}

/// The error of a text, with a hint if that may be the name of a file that is elsewhere.
pub fn unreadable(error: poly::Error, text: &str) -> Error {
    let is_path = matches!(error, poly::Error::Syntax { .. })
        && text.len() <= MAX_PATH_BYTES
        && text.chars().all(|c| c.is_alphanumeric() || "._-/\\:~".contains(c))
        && !text.starts_with(|c: char| c.is_ascii_digit())
        && !text.chars().all(|c| c.is_ascii_hexdigit())
        && text.matches(char::is_alphabetic).count() > 1;
    Error::from(error).advised(is_path.then(|| format!("to read a file, write @{text}")))
}
