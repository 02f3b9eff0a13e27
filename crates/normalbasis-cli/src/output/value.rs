//! One value of an answer, as JSON and as text.
//!
//! JSON holds each element as its integer. Text is what the parser, PARI/GP and Sage read.

use std::fmt::Display;
use std::io::{Result, Write};
use std::rc::Rc;

use normalbasis::poly::{BigInt, Factorisation, Ring};
use normalbasis::{BigUint, Element, Field, Matrix, Poly};

use super::export::Export;
use super::hex;
use super::punctuation::{BRACES, BRACKETS, Punctuation};
use super::signed;
use super::spool::Spool;

/// Readers that hold numbers as doubles would round an integer of more bits.
const JSON_NUMBER_BITS: u32 = f64::MANTISSA_DIGITS;
const BITS_PER_HEX_DIGIT: usize = 4;

#[derive(Clone)]
pub enum Value {
    Flag(bool),
    /// A fixed word, which needs no escapes.
    Word(&'static str),
    Integer(BigUint),
    Element(Element),
    Poly(Poly),
    /// A polynomial over the integers, with the name of its variable.
    Signed(Vec<BigInt>, String),
    /// As a [`Product`](Self::Product), for monic factors that each divide once.
    Factors(Vec<Poly>),
    /// An element of the extension, in its power basis.
    Residue(Poly),
    /// Coefficients, with the zeros up to `len`.
    Vector {
        coefficients: Poly,
        len: usize,
    },
    /// An integer, with the zeros up to `width` bits.
    Bits {
        value: BigUint,
        width: usize,
    },
    List(Vec<Value>),
    /// A list whose text has one item a line.
    Lines(Vec<Value>),
    /// Such a list, already written in the form of the answer.
    Spooled(Rc<Spool>),
    /// Text in another language, which is made as it is written.
    Document(Rc<dyn Display>),
    /// Keys with their values. It is for JSON alone.
    Object(Vec<(&'static str, Value)>),
    /// In JSON the pairs of a factor and its multiplicity, and in text the whole product.
    Product(Factorisation),
    Matrix(Matrix),
    Export(Export),
}

pub enum Notation {
    Symbolic,
    /// For the values over this base field or its prime field. Those over an intermediate field keep
    /// its generator.
    Hexadecimal(Field),
}

impl Notation {
    fn is_hexadecimal(&self, ring: &Ring) -> bool {
        matches!(self, Self::Hexadecimal(base) if base.ring() == ring || ring.is_gf2())
    }
}

impl From<usize> for Value {
    fn from(n: usize) -> Self {
        Self::Integer(n.into())
    }
}

impl From<&Poly> for Value {
    fn from(poly: &Poly) -> Self {
        Self::Poly(poly.clone())
    }
}

fn json_integer(out: &mut dyn Write, n: &BigUint) -> Result<()> {
    if n.bits() > JSON_NUMBER_BITS.into() { write!(out, "\"{n}\"") } else { write!(out, "{n}") }
}

/// A matrix has millions of entries, so those of one word make no `BigUint`.
fn json_vector(out: &mut dyn Write, vector: &Poly, len: usize) -> Result<()> {
    let base = vector.base();
    let is_word = base.presentation().is_none() && base.layout().width() == 1;
    BRACKETS.write(out, 0..len, |out, i| {
        match (is_word && i < vector.len()).then(|| base.layout().get(vector.words(), i)[0]) {
            Some(digit @ 0..10) => out.write_all(&[b'0' + digit as u8]),
            Some(word) if word < 1 << JSON_NUMBER_BITS => write!(out, "{word}"),
            Some(word) => write!(out, "\"{word}\""),
            None => json_integer(out, &vector.coefficient(i).index()),
        }
    })
}

pub fn write_object(out: &mut dyn Write, keys: &[(&str, Value)]) -> Result<()> {
    BRACES.write(out, keys, |out, (name, value)| {
        write!(out, "\"{name}\": ").and_then(|()| value.write_json(out))
    })
}

/// Such as `3 * x^2 * (x + 1)`. A unit of one is left out.
fn write_product(out: &mut dyn Write, product: &Factorisation, notation: &Notation) -> Result<()> {
    let unit = (!product.unit.is_one() || product.factors.is_empty()).then_some(&product.unit);
    let powers = product.factors.iter().map(|(factor, count)| (Value::from(factor), *count));
    let powers: Vec<_> =
        unit.map(|unit| (Value::Element(unit.clone()), 1)).into_iter().chain(powers).collect();
    write_powers(out, &powers, notation)
}

fn write_powers(out: &mut dyn Write, powers: &[(Value, usize)], notation: &Notation) -> Result<()> {
    Punctuation::only(" * ").write(out, powers, |out, (base, count)| {
        let mut text = Vec::new();
        base.write_text(&mut text, notation)?;
        let text = String::from_utf8_lossy(&text);
        let stands_alone = powers.len() == 1 && *count == 1;
        // After a bit pattern, a caret could be read as XOR.
        let caret = if text.starts_with("0x") { "**" } else { "^" };
        if text.contains('+') && !stands_alone {
            write!(out, "({text})")
        } else {
            write!(out, "{text}")
        }?;
        if *count > 1 { write!(out, "{caret}{count}") } else { Ok(()) }
    })
}

impl Value {
    pub fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Flag(flag) => write!(out, "{flag}"),
            Self::Word(word) => write!(out, "\"{word}\""),
            Self::Integer(n) | Self::Bits { value: n, .. } => json_integer(out, n),
            Self::Element(element) => json_integer(out, &element.index()),
            Self::Poly(poly) | Self::Residue(poly) => json_vector(out, poly, poly.len()),
            Self::Vector { coefficients, len } => json_vector(out, coefficients, *len),
            Self::List(values) | Self::Lines(values) => {
                BRACKETS.write(out, values, |out, value| value.write_json(out))
            }
            Self::Signed(coefficients, _) => BRACKETS.write(out, coefficients, |out, n| {
                if n.bits() > JSON_NUMBER_BITS.into() {
                    write!(out, "\"{n}\"")
                } else {
                    write!(out, "{n}")
                }
            }),
            Self::Factors(factors) => BRACKETS.write(out, factors, |out, factor| {
                Self::List(vec![factor.into(), 1.into()]).write_json(out)
            }),
            Self::Spooled(spool) => spool.write(out),
            Self::Object(keys) => write_object(out, keys),
            Self::Product(product) => {
                BRACKETS.write(out, &product.factors, |out, (factor, count)| {
                    Self::List(vec![factor.into(), (*count).into()]).write_json(out)
                })
            }
            Self::Document(text) => Ok(serde_json::to_writer(out, &text.to_string())?),
            Self::Matrix(matrix) | Self::Export(Export { matrix, .. }) => {
                BRACKETS.write(out, matrix.rows(), |out, row| {
                    json_vector(out, &row, matrix.column_count())
                })
            }
        }
    }

    pub fn write_text(&self, out: &mut dyn Write, notation: &Notation) -> Result<()> {
        match self {
            Self::Flag(flag) => write!(out, "{}", u8::from(*flag)),
            Self::Word(word) => write!(out, "{word}"),
            Self::Integer(n) => write!(out, "{n}"),
            Self::Bits { value, width } => {
                write!(out, "0x{value:00$x}", width.div_ceil(BITS_PER_HEX_DIGIT))
            }
            Self::Element(a)
                if notation.is_hexadecimal(a.ring()) && a.ring().presentation().is_some() =>
            {
                write!(out, "{:#x}", a.index())
            }
            Self::Element(a) => write!(out, "{a}"),
            Self::Poly(poly) | Self::Residue(poly) if !notation.is_hexadecimal(poly.base()) => {
                write!(out, "{poly}")
            }
            Self::Poly(poly) if !poly.base().layout().is_packed() => hex::write_terms(out, poly),
            Self::Poly(poly) | Self::Residue(poly) => write!(out, "{:#x}", poly.index()),
            Self::Vector { coefficients, len } => BRACKETS
                .write(out, 0..*len, |out, i| write!(out, "{}", coefficients.coefficient(i))),
            Self::List(values) => {
                BRACKETS.write(out, values, |out, value| value.write_text(out, notation))
            }
            Self::Matrix(matrix) => BRACKETS.write(out, matrix.rows(), |out, row| {
                Self::Vector { coefficients: row, len: matrix.column_count() }
                    .write_text(out, notation)
            }),
            Self::Lines(values) => Punctuation::only("\n")
                .write(out, values, |out, value| value.write_text(out, notation)),
            Self::Spooled(spool) => spool.write(out),
            Self::Object(keys) => write_object(out, keys),
            Self::Signed(coefficients, variable) => {
                signed::write_terms(out, coefficients, variable)
            }
            Self::Factors(factors) if factors.is_empty() => write!(out, "1"),
            Self::Factors(factors) => write_powers(
                out,
                &factors.iter().map(|f| (f.into(), 1)).collect::<Vec<_>>(),
                notation,
            ),
            Self::Product(product) => write_product(out, product, notation),
            Self::Document(text) => write!(out, "{text}"),
            Self::Export(export) => export.write(out),
        }
    }
}
