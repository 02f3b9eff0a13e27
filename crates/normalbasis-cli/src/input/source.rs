//! A value that is not read yet, because its ring is not known yet.
//!
//! Every argument and every JSON key becomes a [`Source`], and a source is read through the library's
//! [`Gate`] alone. `clippy.toml` bars the other ways to parse, so no argument can lack the guards.

use std::path::Path;

use normalbasis::poly::parse::{self, Gate, Reading, Role, Vector, Written};
use normalbasis::poly::{BigInt, Modulus, Ring};
use normalbasis::{Element, Extension, Poly, PolyRing, poly};
use serde_json::value::RawValue;

use super::{files, json};
use crate::error::{Error, Result, doubt, warn};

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
    fn refusal(&self, error: poly::Error) -> Error {
        match (self, &error) {
            (Self::Argument(text), poly::Error::Syntax { .. }) if may_be_path(text) => {
                Error::from(error).advised([format!("to read a file, write @{text}")])
            }
            _ => error.into(),
        }
    }

    /// The value that the gate gave for this source. Its warning goes to the user.
    pub fn accept<T>(&self, reading: poly::Result<Reading<T>>) -> Result<T> {
        Ok(reading.map_err(|error| self.refusal(error))?.accept(doubt))
    }

    /// JSON must be a list here.
    fn read<T>(&self, through: impl FnOnce(Written) -> poly::Result<Reading<T>>) -> Result<T> {
        self.accept(match self {
            Self::Argument(text) | Self::Text(text) => through(Written::Text(text)),
            Self::Json(list) => through(Written::List(&json::integers(list)?)),
        })
    }

    pub fn polynomial(&self, gate: Gate, role: Role, ring: &PolyRing) -> Result<Poly> {
        self.read(|written| gate.polynomial(role, ring, written))
    }

    pub fn vector(&self, gate: Gate, ring: &PolyRing) -> Result<Vector> {
        self.read(|written| gate.vector(ring, written))
    }

    pub fn residue(&self, gate: Gate, modulus: &Modulus) -> Result<Poly> {
        self.read(|written| gate.residue(modulus, written))
    }

    /// An element of one `field` of a map, which has the `other` too.
    pub fn mapped(&self, gate: Gate, field: &Extension, other: &Extension) -> Result<Element> {
        let read = |written: Written| gate.residue_beside(field.modulus(), other.field(), written);
        Ok(field.element(&self.read(read)?)?)
    }

    /// An element of `ring`. JSON gives its integer.
    pub fn element(&self, gate: Gate, ring: &Ring) -> Result<Element> {
        match self {
            Self::Json(value) => self.accept(gate.element(ring, &json::integer(value)?)),
            _ => self.read(|written| gate.element(ring, written)),
        }
    }

    /// A number that stands for nothing else, such as a characteristic or a degree.
    pub fn integer(&self) -> Result<BigInt> {
        match self {
            Self::Argument(text) | Self::Text(text) => {
                parse::integer(text).map_err(|error| self.refusal(error))
            }
            Self::Json(value) => json::integer(value),
        }
    }
}

fn may_be_path(text: &str) -> bool {
    text.len() <= MAX_PATH_BYTES
        && text.chars().all(|c| c.is_alphanumeric() || "._-/\\:~".contains(c))
        && !text.starts_with(|c: char| c.is_ascii_digit())
        && !text.chars().all(|c| c.is_ascii_hexdigit())
        && text.matches(char::is_alphabetic).count() > 1
}
