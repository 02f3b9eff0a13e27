//! A value that is not read yet, because its ring is not known yet.

use normalbasis::poly::parse::{Parser, Vector};
use normalbasis::{Extension, Poly, PolyRing};
use serde_json::value::RawValue;

use super::{files, json};
use crate::error::Result;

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
            Self::Text(text) => Ok(parser.polynomial(ring, text)?),
            Self::List(value) => json::polynomial(ring, value),
        }
    }

    pub fn vector(&self, parser: Parser, ring: &PolyRing) -> Result<Vector> {
        match self {
            Self::Text(text) => Ok(parser.vector(ring, text)?),
            Self::List(value) => json::polynomial(ring, value).map(Vector::List),
        }
    }

    pub fn residue(&self, parser: Parser, field: &Extension) -> Result<Poly> {
        let modulus = field.modulus();
        match self {
            Self::Text(text) => Ok(parser.residue(modulus, text)?),
            Self::List(value) => Ok(modulus.reduce(&json::polynomial(field.ring(), value)?)?),
        }
    }
}

/// The text of [`Source::from_flag`].
pub fn flag_text(value: &str) -> Result<String> {
    value.strip_prefix('@').map_or_else(|| Ok(value.to_owned()), files::read)
}
