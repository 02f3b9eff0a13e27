//! Quoting a value in a message.

use std::fmt::Display;

/// The text of `value`, cut after `most_chars` characters, so that a message stays short.
pub fn abridged(value: impl Display, most_chars: usize) -> String {
    let text = value.to_string();
    match text.char_indices().nth(most_chars) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
