//! Text from files and from standard input.

use std::fs::File;
use std::io::Read;

use normalbasis::poly::{self, parse};

use crate::error::{Error, Result, Within};

/// The most that is held of one file.
const MAX_FILE_BYTES: u64 = 1 << 28;
const BLOCK_BYTES: usize = 1 << 16;

pub fn name(path: &str) -> &str {
    if path == "-" { "standard input" } else { path }
}

pub fn check_length(bytes: usize) -> Result<()> {
    Ok(poly::Error::check_limit("the number of bytes", bytes as u64, MAX_FILE_BYTES)?)
}

fn unreadable(path: &str) -> impl Fn(std::io::Error) -> Error {
    move |source| Error::Io { action: format!("read {}", name(path)), source }
}

/// `-` is standard input.
fn open(path: &str) -> Result<Box<dyn Read>> {
    if path == "-" {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(unreadable(path))?))
}

/// The text of a file in any Unicode encoding.
pub fn read(path: &str) -> Result<String> {
    if path != "-"
        && let Ok(metadata) = std::fs::metadata(path)
    {
        check_length(metadata.len().try_into().unwrap_or(usize::MAX)).within(path)?;
    }
    let mut bytes = Vec::new();
    open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable(path))?;
    check_length(bytes.len()).within(name(path))?;
    parse::decode(&bytes).within(name(path))
}

/// Hands `visit` that text in blocks, which meet at the ends of lines. It gets the number of the
/// line in which a block starts, and returns that in which it ends.
pub fn read_blocks(path: &str, mut visit: impl FnMut(&str, usize) -> Result<usize>) -> Result<()> {
    let mut file = open(path)?;
    let mut bytes = Vec::new();
    let mut first = 1;
    loop {
        // The block of a long line doubles, so the line is searched only a few times.
        let wanted = bytes.len().max(BLOCK_BYTES);
        let found = file.by_ref().take(wanted as u64).read_to_end(&mut bytes);
        let is_last = found.map_err(unreadable(path))? < wanted;
        check_length(bytes.len()).within(name(path))?;
        let end = if is_last { bytes.len() } else { parse::last_line_break(&bytes) };
        let block = parse::decode(&bytes[..end]).map_err(|error| match error {
            poly::Error::Syntax { cause, line, column } => {
                poly::Error::Syntax { cause, line: first + line - 1, column }
            }
            error => error,
        });
        first = visit(&block.within(name(path))?, first)?;
        if is_last {
            return Ok(());
        }
        bytes.drain(..end);
    }
}
