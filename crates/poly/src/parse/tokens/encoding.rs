//! The text of a file, whichever Unicode encoding an editor chose.

use ff_core::{Error, Result};

use crate::parse::fault::Fault;

/// The bytes of a code unit, and whether the least significant comes first.
struct Encoding {
    width: usize,
    is_little: bool,
}

impl Encoding {
    fn of(bytes: &[u8]) -> Self {
        let (width, is_little) = match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, true),
            [0, 0, ..] => (4, false),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, true),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, false),
            _ => (1, true),
        };
        Self { width, is_little }
    }

    fn is(&self, unit: &[u8], ascii: u8) -> bool {
        let low = if self.is_little { 0 } else { self.width - 1 };
        unit.iter().enumerate().all(|(i, &byte)| byte == if i == low { ascii } else { 0 })
    }
}

/// The offset at which the last line break in the first `bytes` of a file starts, or 0 if there is
/// none. The bytes before it and those from it on each [`decode`], so a long file can be read in blocks.
///
/// ```
/// assert_eq!(poly::parse::last_line_break(b"x\r\nx^2\r\nx^"), 6);
/// assert_eq!(poly::parse::last_line_break(b"\xff\xfex\0\n\0x"), 4);
/// ```
pub fn last_line_break(bytes: &[u8]) -> usize {
    let encoding = Encoding::of(bytes);
    let mut units = bytes.chunks_exact(encoding.width);
    let is_break = |unit| encoding.is(unit, b'\n') || encoding.is(unit, b'\r');
    let Some(last) = units.rposition(is_break) else { return 0 };
    let follows_return = units.next_back().is_some_and(|unit| encoding.is(unit, b'\r'));
    (last - usize::from(follows_return)) * encoding.width
}

/// The text in the bytes of a file, without its byte-order mark.
///
/// UTF-16 and UTF-32 are told by that mark or by the zero bytes of a first ASCII character. All
/// else must be UTF-8: a legacy code page cannot be told from another.
///
/// ```
/// assert_eq!(poly::parse::decode(b"\xff\xfex\0+\x001\0")?, "x+1");
/// assert!(poly::parse::decode(b"x\xb2").is_err());
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Syntax`] at the first byte that is not UTF-8, and [`Error::InvalidArgument`] for
/// malformed UTF-16 or UTF-32.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match Encoding::of(bytes) {
        Encoding { width: 4, is_little: true } => utf32(bytes, u32::from_le_bytes),
        Encoding { width: 4, .. } => utf32(bytes, u32::from_be_bytes),
        Encoding { width: 2, is_little: true } => utf16(bytes, u16::from_le_bytes),
        Encoding { width: 2, .. } => utf16(bytes, u16::from_be_bytes),
        _ => Some(utf8(bytes)?),
    };
    let mut text = text.ok_or(Error::InvalidArgument("the file is not valid Unicode text"))?;
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

fn utf8(bytes: &[u8]) -> Result<String> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
    let Some(byte) = chunk.invalid().first() else { return Ok(chunk.valid().to_owned()) };
    let cause = format!("the byte {byte:#04x} is not UTF-8; save the file as UTF-8");
    Err(Fault::At(chunk.valid().len(), cause).locate(chunk.valid()))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}
