//! From bytes to tokens: encodings, characters, numbers and names.

pub(super) mod characters;
pub(super) mod cursor;
pub(super) mod encoding;
pub(super) mod lexer;
pub(super) mod literals;
pub(super) mod reader;
