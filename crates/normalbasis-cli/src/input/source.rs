//! A value that is not read yet, because its ring is not known yet.

use std::path::Path;

use normalbasis::poly::parse::{self, Parser, Vector};
use normalbasis::poly::{BigInt, Modulus};
use normalbasis::{Extension, Poly, PolyRing, poly};
use serde_json::value::RawValue;

use super::{files, json};
use crate::error::{Error, Result, warn};

const MAX_PATH_BYTES: usize = 255;

pub enum Source<'a> {
    /// Text from the command line itself, where an `@` may be missing.
    Argument(String),
    /// Text from a file or from JSON.
    Text(String),
    /// JSON that is no string: a list of coefficients, or an integer.
    Json(&'a RawValue),
}

impl<'a> Source<'a> {
    pub fn from_json(value: &'a RawValue) -> Self {
        json::string(value).map_or(Self::Json(value), Self::Text)
    }

    /// The value of a flag, or the text of the file that it names after `@`.
    pub fn from_flag(value: &str) -> Result<Self> {
        if let Some(path) = value.strip_prefix('@') {
            return files::read(path).map(Self::Text);
        }
        // What a value means must not depend on the directory, so this only warns.
        if value.contains(char::is_alphabetic) && Path::new(value).is_file() {
            warn(format_args!("{value} is taken as written; to read that file, write @{value}"));
        }
        Ok(Self::Argument(value.to_owned()))
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Argument(text) | Self::Text(text) => Some(text),
            Self::Json(_) => None,
        }
    }

    /// The parser's refusal of this value, with a hint if it looks like the name of a file.
    pub fn refusal(&self, error: poly::Error) -> Error {
        match (self, &error) {
            (Self::Argument(text), poly::Error::Syntax { .. }) if may_be_path(text) => {
                Error::from(error).advised([format!("to read a file, write @{text}")])
            }
            _ => error.into(),
        }
    }

    fn read<T>(
        &self,
        from_text: impl FnOnce(&str) -> poly::Result<T>,
        from_json: impl FnOnce(&RawValue) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Argument(text) | Self::Text(text) => {
                from_text(text).map_err(|error| self.refusal(error))
            }
            Self::Json(value) => from_json(value),
        }
    }

    pub fn polynomial(&self, parser: Parser, ring: &PolyRing) -> Result<Poly> {
        self.read(|text| parser.polynomial(ring, text), |list| json::polynomial(ring, list))
    }

    pub fn vector(&self, parser: Parser, ring: &PolyRing) -> Result<Vector> {
        let from_json = |list: &RawValue| json::polynomial(ring, list).map(Vector::List);
        self.read(|text| parser.vector(ring, text), from_json)
    }

    pub fn residue(&self, parser: Parser, field: &Extension) -> Result<Poly> {
        self.reduced(parser, field.modulus())
    }

    pub fn reduced(&self, parser: Parser, modulus: &Modulus) -> Result<Poly> {
        let from_json =
            |list: &RawValue| Ok(modulus.reduce(&json::polynomial(modulus.ring(), list)?)?);
        self.read(|text| parser.residue(modulus, text), from_json)
    }

    pub fn integer(&self) -> Result<BigInt> {
        self.read(parse::integer, json::integer)
    }
}

fn may_be_path(text: &str) -> bool {
    text.len() <= MAX_PATH_BYTES
        && text.chars().all(|c| c.is_alphanumeric() || "._-/\\:~".contains(c))
        && !text.starts_with(|c: char| c.is_ascii_digit())
        && !text.chars().all(|c| c.is_ascii_hexdigit())
        && text.matches(char::is_alphabetic).count() > 1
}
