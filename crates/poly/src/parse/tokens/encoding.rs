//! The text of a file, whichever Unicode encoding an editor chose.

use ff_core::{Error, Result};

use crate::parse::fault::Fault;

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
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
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
