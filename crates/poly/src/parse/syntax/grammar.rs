//! Sums, products and powers, by recursive descent. They are evaluated as they are read, so no tree
//! is built.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ["*" | "/"] signed | "mod" signed | "(mod" sum ")" }
//! signed  = ["+" | "-"] atom ["^" signed]
//! atom    = number | name | "(" sum ")" | "{" sum "}" | "\frac{" sum "}{" sum "}"
//! ```
//!
//! A [`Language`] says what the numbers and names mean. An exponent is always an integer.

use ff_core::{BigInt, Error, Result};

use crate::parse::fault::{Fault, Outcome};
use crate::parse::limits::check_integer;
use crate::parse::tokens::lexer::{Gap, Lexer, Token};
use crate::parse::tokens::literals::Number;
use crate::parse::tokens::reader::Reader;
use crate::parse::values::arithmetic::Arithmetic;
use crate::parse::values::integers::Integers;

/// How much of the text an operand takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Sum,
    /// One power, perhaps with a sign.
    Power,
}

/// The meaning of the atoms. Each was just read, at the offset `at`.
pub(crate) trait Language {
    type Value;

    fn arithmetic(&self) -> &impl Arithmetic<Value = Self::Value>;
    fn number(&mut self, number: Number, at: usize, reader: &mut Reader) -> Outcome<Self::Value>;
    /// The value of a name, with its arguments if it is a wrapper.
    fn name(&mut self, name: String, at: usize, reader: &mut Reader) -> Outcome<Self::Value>;
    /// Reads the modulus after `mod`, which must be one that the values already have.
    fn modulo(&mut self, extent: Extent, reader: &mut Reader) -> Outcome<()>;
}

impl Language for Integers {
    type Value = BigInt;

    fn arithmetic(&self) -> &impl Arithmetic<Value = BigInt> {
        self
    }

    fn number(&mut self, number: Number, _: usize, reader: &mut Reader) -> Outcome<BigInt> {
        check_integer(number.value().bits())?;
        if *self == Self::Alone && reader.type_suffix()?.is_some() {
            reader.advance()?;
        }
        Ok(number.value().clone().into())
    }

    fn name(&mut self, name: String, at: usize, _: &mut Reader) -> Outcome<BigInt> {
        Err(Fault::At(at, format!("expected an integer, found the variable {name}")))
    }

    fn modulo(&mut self, _: Extent, reader: &mut Reader) -> Outcome<()> {
        Err(reader.fault("an integer takes no modulus"))
    }
}

/// Blames the operator at `at` for a quotient that does not exist.
fn blame<T>(at: usize, result: Result<T>) -> Outcome<T> {
    result.map_err(|error| match error {
        Error::Limit { .. } => error.into(),
        _ => Fault::At(at, error.to_string()),
    })
}

pub(crate) fn operand<L: Language>(
    language: &mut L,
    extent: Extent,
    reader: &mut Reader,
) -> Outcome<L::Value> {
    match extent {
        Extent::Sum => sum(language, reader),
        Extent::Power => signed(language, reader),
    }
}

pub(crate) fn sum<L: Language>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let mut sum = product(language, reader)?;
    while reader.at('+') || reader.at('-') {
        let negative = reader.advance()? == Token::Symbol('-');
        let term = product(language, reader)?;
        let term = if negative { language.arithmetic().negate(term) } else { term };
        sum = language.arithmetic().add(sum, term, reader.budget)?;
    }
    Ok(sum)
}

fn product<L: Language>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let mut product = signed(language, reader)?;
    let mut divided = false;
    loop {
        let at = reader.lexer.start;
        match reader.lexer.token {
            Token::Symbol('*' | '/') => divided = reader.advance()? == Token::Symbol('/'),
            Token::Modulo => {
                reader.advance()?;
                reader.nested(|reader| language.modulo(Extent::Power, reader))?;
                continue;
            }
            Token::Symbol('(') if reader.lexer.following()?.token == Token::Modulo => {
                reader.advance()?;
                reader.advance()?;
                reader.nested(|reader| language.modulo(Extent::Sum, reader))?;
                reader.expect(')')?;
                continue;
            }
            Token::Number(_) => {
                return Err(reader.fault(
                    "an operator is missing before this number (hexadecimal starts with 0x)",
                ));
            }
            Token::Name(_) | Token::Fraction | Token::Symbol('(' | '{') => {
                check_juxtaposition(reader)?;
                if divided {
                    return Err(reader.fault("a/bc is ambiguous; write a/b*c or a/(b*c)"));
                }
            }
            _ => return Ok(product),
        }
        let factor = signed(language, reader)?;
        product = if divided {
            blame(at, language.arithmetic().divide(product, factor, reader.budget))?
        } else {
            language.arithmetic().mul(product, factor, reader.budget)?
        };
    }
}

/// Refuses a factor without a `*` that may be something else.
fn check_juxtaposition(reader: &Reader) -> Outcome<()> {
    let ends = |rest: Lexer| rest.token == Token::End;
    match reader.lexer.gap {
        Gap::Line => Err(reader.fault("an operator is missing between two lines")),
        Gap::Space if reader.past_bracketed_number()?.is_some_and(ends) => {
            Err(reader
                .fault("this may be the number of an equation; drop it, or write * before it"))
        }
        _ => Ok(()),
    }
}

fn signed<L: Language>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let negative = !reader.take('+')? && reader.take('-')?;
    let is_pattern = |token: &Token| matches!(token, Token::Number(Number::Bits(_)));
    let base_is_pattern = is_pattern(&reader.lexer.token);
    let mut power = atom(language, reader)?;
    if base_is_pattern
        && reader.lexer.source() == "^"
        && is_pattern(&reader.lexer.following()?.token)
    {
        return Err(
            reader.fault("^ between bit patterns is ambiguous; write + for XOR, or ** for a power")
        );
    }
    let at = reader.lexer.start;
    if let Some(exponent) = exponent(reader)? {
        power = blame(at, language.arithmetic().pow(power, exponent, reader.budget))?;
    }
    Ok(if negative { language.arithmetic().negate(power) } else { power })
}

fn exponent(reader: &mut Reader) -> Outcome<Option<BigInt>> {
    if let Token::Superscript(exponent) = &reader.lexer.token {
        let exponent = exponent.clone();
        return reader.advance().map(|_| Some(exponent));
    }
    if !reader.take('^')? {
        return Ok(None);
    }
    reader.nested(|reader| signed(&mut Integers::Embedded, reader)).map(Some)
}

fn atom<L: Language>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let at = reader.lexer.start;
    if !matches!(
        reader.lexer.token,
        Token::Number(_) | Token::Name(_) | Token::Fraction | Token::Symbol('(' | '{')
    ) {
        return Err(reader.expected("a number, a variable or '('"));
    }
    match reader.advance()? {
        Token::Number(number) => language.number(number, at, reader),
        Token::Name(name) => language.name(name, at, reader),
        Token::Fraction => {
            let numerator = reader.expect('{').and_then(|()| group(language, '}', reader))?;
            let denominator = reader.expect('{').and_then(|()| group(language, '}', reader))?;
            blame(at, language.arithmetic().divide(numerator, denominator, reader.budget))
        }
        Token::Symbol('(') => group(language, ')', reader),
        _ => group(language, '}', reader),
    }
}

/// A sum and the bracket that closes it.
pub(crate) fn group<L: Language>(
    language: &mut L,
    close: char,
    reader: &mut Reader,
) -> Outcome<L::Value> {
    let value = reader.nested(|reader| sum(language, reader))?;
    reader.expect(close).map(|()| value)
}
