//! Numbers as programs and standards write them.
//!
//! A gap between digits is usually a missing operator. It only groups them in a bit pattern that is
//! all of the value, such as `0x2 0a601907 b8c953ca`.

use ff_core::BigUint;

use super::cursor::Cursor;
use super::fault::Outcome;
use super::limits::{check_degree, check_integer};

const BINARY: u32 = 2;
pub(super) const DECIMAL: u32 = 10;
const HEXADECIMAL: u32 = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Number {
    Decimal(BigUint),
    /// A literal that shows its bits. In characteristic 2 they are coefficients.
    Bits(BigUint),
}

impl Number {
    pub(super) fn value(&self) -> &BigUint {
        let (Self::Decimal(value) | Self::Bits(value)) = self;
        value
    }
}

/// Where a literal stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    StartOfValue,
    Later,
}

/// The number at the cursor, which stands on a digit.
pub(super) fn scan(cursor: &mut Cursor, place: Place) -> Outcome<Number> {
    let Some(radix) = prefix(cursor) else {
        return Ok(Number::Decimal(value(&digits(cursor, DECIMAL, skip_joint), DECIMAL)?));
    };
    let is_grouped = place == Place::StartOfValue && only_digits_remain(cursor, radix);
    let digits = digits(cursor, radix, if is_grouped { skip_gap } else { skip_joint });
    Ok(Number::Bits(value(&digits, radix)?))
}

/// Takes `0x` or its like, and gives the radix. Without a digit after it, it is 0 times x.
fn prefix(cursor: &mut Cursor) -> Option<u32> {
    let mut ahead = *cursor;
    ahead.take_if(|c| c == '0')?;
    let radix = ahead.take(|c| match c {
        'x' | 'X' => Some(HEXADECIMAL),
        'b' | 'B' => Some(BINARY),
        _ => None,
    })?;
    ahead.peek().filter(|c| c.is_digit(radix))?;
    *cursor = ahead;
    Some(radix)
}

/// Takes runs of digits, for as long as `skip` leads from one to another.
fn digits(cursor: &mut Cursor, radix: u32, skip: fn(&mut Cursor)) -> Vec<u8> {
    let mut digits = Vec::new();
    loop {
        let run = std::iter::from_fn(|| cursor.take(|c| c.to_digit(radix)));
        digits.extend(run.map(|digit| digit as u8));
        let mut ahead = *cursor;
        skip(&mut ahead);
        if !ahead.peek().is_some_and(|c| c.is_digit(radix)) {
            return digits;
        }
        *cursor = ahead;
    }
}

/// Skips what may stand in any number: an underscore, or Magma's backslash at the end of a line.
fn skip_joint(cursor: &mut Cursor) {
    if cursor.rest().take(2).eq(['\\', '\n']) {
        cursor.skip("\\");
        cursor.skip_while(|c| c == '\n' || c == ' ');
    } else {
        cursor.skip("_");
    }
}

fn skip_gap(cursor: &mut Cursor) {
    cursor.skip_while(separates_groups);
}

fn separates_groups(c: char) -> bool {
    " \n_:\\".contains(c)
}

fn only_digits_remain(cursor: &Cursor, radix: u32) -> bool {
    cursor
        .rest()
        .skip_while(|&c| c.is_digit(radix) || separates_groups(c))
        .take_while(|&c| c != '#')
        .all(|c| " \n;.,$".contains(c))
}

/// The number with these digits, whose count is checked first: decimal conversion is quadratic.
pub(super) fn value(digits: &[u8], radix: u32) -> Outcome<BigUint> {
    let significant = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    let bits = significant.len().saturating_sub(1) as u64 * u64::from(radix.ilog2());
    if radix == DECIMAL {
        check_integer(bits)?;
    } else {
        check_degree(bits)?;
    }
    Ok(BigUint::from_radix_be(significant, radix).unwrap_or_default())
}
