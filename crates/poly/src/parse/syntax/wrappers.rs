//! PARI's `Mod(a, m)`, and the `Poly(f, …)` of sympy and galois.
//!
//! A wrapper never changes the field. Its value is its first argument, and the others are only
//! checked against the field that the caller gave.

use ff_core::{BigInt, Ring};

use super::grammar::{self, Extent, Language};
use crate::parse::fault::{Fault, Outcome, quoted};
use crate::parse::tokens::lexer::Token;
use crate::parse::tokens::reader::Reader;
use crate::parse::values::integers::Integers;

/// A language of polynomials, which wrappers may hold.
pub(crate) trait Wrapped: Language {
    /// The ring of the coefficients.
    fn base(&self) -> &Ring;
    fn list_or_sum(&mut self, reader: &mut Reader) -> Outcome<Self::Value>;
    /// Takes note that a wrapper lists this name as a variable.
    fn declare(&mut self, name: String, at: usize) -> Outcome<()>;
}

/// The value of the wrapper whose name was just read, if it is one.
pub(crate) fn read<L: Wrapped>(
    language: &mut L,
    name: &str,
    reader: &mut Reader,
) -> Outcome<Option<L::Value>> {
    let arguments = match name {
        "Mod" if reader.take('(')? => mod_arguments,
        "Poly" | "Pol" if reader.take('(')? => poly_arguments,
        _ => return Ok(None),
    };
    let value = reader.nested(|reader| arguments(language, reader))?;
    reader.expect(')').map(|()| Some(value))
}

fn mod_arguments<L: Wrapped>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let value = grammar::sum(language, reader)?;
    reader.expect(',')?;
    language.modulo(Extent::Sum, reader).map(|()| value)
}

fn poly_arguments<L: Wrapped>(language: &mut L, reader: &mut Reader) -> Outcome<L::Value> {
    let value = language.list_or_sum(reader)?;
    while reader.take(',')? {
        poly_option(language, reader)?;
    }
    Ok(value)
}

fn poly_option(language: &mut impl Wrapped, reader: &mut Reader) -> Outcome<()> {
    let at = reader.lexer.start;
    let Token::Name(name) = reader.lexer.token.clone() else {
        return Err(reader.expected("a variable, a modulus or a domain"));
    };
    reader.advance()?;
    match name.as_str() {
        "modulus" if reader.take('=')? => language.modulo(Extent::Sum, reader),
        "domain" | "field" if reader.take('=')? => {
            reader.nested(|reader| poly_option(language, reader))
        }
        "symmetric" if reader.take('=')? => reader.advance().map(drop),
        "GF" | "FF" if reader.take('(')? => {
            let order = grammar::group(&mut Integers::Embedded, ')', reader)?;
            if order == BigInt::from(language.base().order().clone()) {
                return Ok(());
            }
            check_characteristic(language.base(), &order, at)
        }
        "ZZ" | "QQ" => Ok(()),
        _ => language.declare(name, at),
    }
}

pub(crate) fn check_characteristic(base: &Ring, m: &BigInt, at: usize) -> Outcome<()> {
    let p = BigInt::from(base.characteristic().clone());
    if *m == p {
        return Ok(());
    }
    Err(Fault::At(at, format!("the text works modulo {}, but p is {}", quoted(m), quoted(p))))
}
