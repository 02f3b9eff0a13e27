//! Numbers as programs and standards write them.
//!
//! A gap between digits is usually a missing operator. It only groups them in a bit pattern that is
//! all of the value, such as `0x2 0a601907 b8c953ca`.

use ff_core::{BigUint, Error};

use super::cursor::Cursor;
use crate::parse::fault::{Fault, Outcome};
use crate::parse::limits::{check_degree, check_integer};

const BINARY: u32 = 2;
const OCTAL: u32 = 8;
pub(crate) const DECIMAL: u32 = 10;
const HEXADECIMAL: u32 = 16;

/// Bits are not charged for their conversion, so those in decimal must be few.
const MAX_SIZED_DECIMAL_DIGITS: u64 = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Decimal(BigUint),
    /// A literal that shows its bits. In characteristic 2 they are coefficients.
    Bits(BigUint),
}

impl Number {
    pub(crate) fn value(&self) -> &BigUint {
        let (Self::Decimal(value) | Self::Bits(value)) = self;
        value
    }
}

/// Where a literal stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    StartOfValue,
    Later,
}

/// The number at the cursor, which stands on a digit.
pub(crate) fn scan(cursor: &mut Cursor, place: Place) -> Outcome<Number> {
    let number = match prefixed(cursor, place)? {
        Some(bits) => Number::Bits(bits),
        None => {
            let n = value(&digits(cursor, DECIMAL, skip_joint), DECIMAL)?;
            sized(cursor, &n)?.map_or(Number::Decimal(n), Number::Bits)
        }
    };
    // Rust may set a type off with an underscore.
    if matches!(cursor.rest().nth(1), Some('u' | 'i')) {
        cursor.skip("_");
    }
    Ok(number)
}

/// Whether `name` after a number gives its type in C, Rust or JavaScript.
pub(crate) fn is_type_suffix(name: &str) -> bool {
    let width = ["ui", "u", "i"].iter().find_map(|sign| name.strip_prefix(sign));
    let is_c = |suffix: &&str| suffix.eq_ignore_ascii_case(name);
    matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"))
        || ["u", "l", "ul", "lu", "ll", "ull", "llu"].iter().any(is_c)
        || name == "n"
}

/// The bits after `0x`, `0o` or `0b`. Without a digit to follow, `0x` is 0 times x.
fn prefixed(cursor: &mut Cursor, place: Place) -> Outcome<Option<BigUint>> {
    let mut ahead = *cursor;
    let radix = ahead.take_if(|c| c == '0').and_then(|_| ahead.take_if(|c| "xXoObB".contains(c)));
    let Some(radix) = radix.and_then(radix_of) else { return Ok(None) };
    let is_grouped = place == Place::StartOfValue && only_digits_remain(&ahead, radix);
    if is_grouped {
        skip_gap(&mut ahead);
    } else if ahead.rest().nth(2).is_some_and(|c| c.is_digit(radix)) {
        // Rust may write `0x_53`, but `0x_1` is 0 times x_1.
        ahead.skip("_");
    }
    if !ahead.peek().is_some_and(|c| c.is_digit(radix)) {
        return Ok(None);
    }
    *cursor = ahead;
    value(&digits(cursor, radix, if is_grouped { skip_gap } else { skip_joint }), radix).map(Some)
}

/// The bits of Verilog's `8'h60`, after its width.
fn sized(cursor: &mut Cursor, width: &BigUint) -> Outcome<Option<BigUint>> {
    // The plain form of a quote is a space.
    if !cursor.text[cursor.position..].starts_with(['\'', '’']) {
        return Ok(None);
    }
    let mut ahead = *cursor;
    ahead.take(Some);
    let radix = ahead.take_if(|c| "hHdDoObB".contains(c)).and_then(radix_of);
    ahead.skip(" _");
    let Some(radix) = radix.filter(|&radix| ahead.peek().is_some_and(|c| c.is_digit(radix))) else {
        return Ok(None);
    };
    let digits = digits(&mut ahead, radix, skip_joint);
    if radix == DECIMAL {
        let count = digits.len() as u64;
        Error::check_limit("the number of digits after 'd", count, MAX_SIZED_DECIMAL_DIGITS)?;
    }
    if ahead.peek().is_some_and(|c| c.is_ascii_alphanumeric()) {
        return Err(Fault::At(ahead.position, format!("expected a digit of base {radix}")));
    }
    let bits = value(&digits, radix)?;
    if BigUint::from(bits.bits()) > *width {
        let cause = format!("the literal has {} bits, but its width is {width}", bits.bits());
        return Err(Fault::At(cursor.position, cause));
    }
    *cursor = ahead;
    Ok(Some(bits))
}

fn radix_of(letter: char) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        'x' | 'h' => Some(HEXADECIMAL),
        'd' => Some(DECIMAL),
        'o' => Some(OCTAL),
        'b' => Some(BINARY),
        _ => None,
    }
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
pub(crate) fn value(digits: &[u8], radix: u32) -> Outcome<BigUint> {
    let significant = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    let bits = significant.len().saturating_sub(1) as u64 * u64::from(radix.ilog2());
    if radix == DECIMAL {
        check_integer(bits)?;
    } else {
        check_degree(bits)?;
    }
    Ok(BigUint::from_radix_be(significant, radix).unwrap_or_default())
}
