//! Lists of coefficients: `[1, 0, 1]`, `(1, 0, 1)` and NTL's `[1 0 1]`.
//!
//! A look ahead for a comma settles how the items are separated. Without commas an item is a single
//! power, so that `[1 -1]` has two.

use ff_core::{Error, Result};

use super::grammar::Extent;
use crate::parse::fault::Outcome;
use crate::parse::limits::check_degree;
use crate::parse::tokens::lexer::{Gap, Token};
use crate::parse::tokens::reader::Reader;
use crate::{Poly, PolyRing};

/// The steps for a character of the look ahead.
const LOOK_STEPS: u64 = 2;

/// The end at which a list of coefficients starts.
///
/// ```
/// use poly::parse::{Order, Parser};
/// use poly::{Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(5)?);
/// let read = |order| Parser::new().with_order(order).polynomial(&ring, "[1, 0, 2]");
/// assert_eq!(read(Order::Low)?.to_string(), "2*x^2 + 1");
/// assert_eq!(read(Order::High)?.to_string(), "x^2 + 2");
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The constant term comes first.
    Low,
    /// The leading coefficient comes first.
    High,
}

/// Whether a comma lies directly in the bracket that the reader stands on.
fn has_comma(reader: &mut Reader) -> Result<bool> {
    let mut depth = 0usize;
    for c in reader.lexer.cursor.rest() {
        reader.budget.spend(LOOK_STEPS)?;
        match c {
            '(' | '[' | '{' => depth += 1,
            ',' | ')' | ']' | '}' if depth == 0 => return Ok(c == ','),
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    Ok(false)
}

pub(crate) fn starts_here(reader: &mut Reader) -> Result<bool> {
    Ok(reader.at('[') || reader.at('(') && has_comma(reader)?)
}

/// Reads the list that starts here. `item` gives a polynomial whose words are one coefficient.
pub(crate) fn read(
    ring: &PolyRing,
    order: Option<Order>,
    reader: &mut Reader,
    mut item: impl FnMut(Extent, &mut Reader) -> Outcome<Poly>,
) -> Outcome<Poly> {
    let order = order.ok_or(Error::UnknownListOrder)?;
    let extent = if has_comma(reader)? { Extent::Sum } else { Extent::Power };
    let close = if reader.advance()? == Token::Symbol('[') { ']' } else { ')' };
    let layout = ring.base().layout();
    let mut words = Vec::new();
    let mut len = 0;
    while !reader.take(close)? {
        check_degree(len as u64)?;
        reader.budget.allocate(ring.base(), 1)?;
        if let Token::Number(number) = &reader.lexer.token
            && layout.is_packed()
            && number.value().bits() > 1
        {
            return Err(reader.fault("a list over GF(2) holds the coefficients 0 and 1"));
        }
        let is_list = reader.at('[');
        let coefficient = ring.from_words(item(extent, reader)?.words().to_vec()).coefficient(0);
        words.resize(layout.words(len + 1), 0);
        layout.set(&mut words, len, coefficient.words());
        len += 1;
        match extent {
            Extent::Sum if !reader.at(close) => reader.expect(',')?,
            Extent::Power if !is_list => expect_gap(reader)?,
            _ => {}
        }
    }
    Ok(ring.from_words(if order == Order::High { layout.reversed(&words, len) } else { words }))
}

/// Refuses `[2x]` and `[2 - 1]`, where an item may go on.
fn expect_gap(reader: &Reader) -> Outcome<()> {
    let touches = reader.lexer.gap == Gap::None && !reader.at(']');
    let is_operator =
        (reader.at('+') || reader.at('-')) && reader.lexer.following()?.gap != Gap::None;
    if touches || is_operator {
        return Err(reader.expected("']', or commas between the coefficients"));
    }
    Ok(())
}
