//! Text from files and from standard input.

use std::fs::File;
use std::io::Read;

use normalbasis::poly::{self, parse};

use crate::error::{Error, Result, Within};

const MAX_FILE_BYTES: u64 = 1 << 28;

pub fn name(path: &str) -> &str {
    if path == "-" { "standard input" } else { path }
}

/// The text of a file in any Unicode encoding. `-` is standard input.
pub fn read(path: &str) -> Result<String> {
    let unreadable = |source| Error::Io { action: format!("read {}", name(path)), source };
    let too_long = poly::Error::Limit { what: "the number of bytes", limit: MAX_FILE_BYTES };
    let source: Box<dyn Read> = if path == "-" {
        Box::new(std::io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_FILE_BYTES) {
            return Err(too_long).within(path);
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_long) } else { parse::decode(&bytes) }
        .within(name(path))
}
