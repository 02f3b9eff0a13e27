//! Coordinates, which are a list or a single bit pattern, and never an expression.
//!
//! The caller knows the basis and the order of the bits, so a pattern is handed on as an integer.

use ff_core::{BigUint, Result};

use super::univariate::Univariate;
use crate::Poly;
use crate::parse::fault::Outcome;
use crate::parse::limits::Budget;
use crate::parse::syntax::lists;
use crate::parse::tokens::lexer::Token;
use crate::parse::tokens::literals::Number;
use crate::parse::tokens::reader::Reader;

/// A vector as it was written: see [`Parser::vector`](crate::parse::Parser::vector).
///
/// ```
/// use poly::parse::{Parser, Vector};
/// use poly::{Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(2)?);
/// assert_eq!(Parser::new().vector(&ring, "8'h60")?, Vector::Bits(0x60u8.into()));
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Vector {
    /// A list, as the polynomial whose coefficient `i` is coordinate `i`.
    List(Poly),
    /// A bit pattern, as an integer.
    Bits(BigUint),
}

pub(crate) fn read(mut language: Univariate, text: &str) -> Result<Vector> {
    let budget = &mut Budget::new();
    language.admit(text, budget)?;
    let names = language.scope.names.clone();
    Reader::read(text, &names, budget, |reader| {
        if lists::starts_here(reader)? {
            language.list(reader).map(Vector::List)
        } else {
            pattern(reader).map(Vector::Bits)
        }
    })
}

fn pattern(reader: &mut Reader) -> Outcome<BigUint> {
    let refusal =
        reader.fault("coordinates are a list such as [1, 0, 1], or one literal such as 0x5");
    let Token::Number(Number::Bits(bits)) = reader.advance()? else { return Err(refusal) };
    if reader.type_suffix()?.is_some() {
        reader.advance()?;
    }
    match reader.lexer.token {
        Token::End | Token::Symbol(';' | '.' | ',') => Ok(bits),
        _ => Err(refusal),
    }
}
