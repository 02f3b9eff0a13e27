//! Sequences, written straight to the output so that a large matrix is never held as text.

use std::io::{Result, Write};

/// What stands before, between and after the items of a sequence.
#[derive(Clone, Copy)]
pub struct Punctuation<'a> {
    pub open: &'a str,
    pub between: &'a str,
    pub close: &'a str,
}

pub const BRACKETS: Punctuation = Punctuation { open: "[", between: ", ", close: "]" };
pub const BRACES: Punctuation = Punctuation { open: "{", between: ", ", close: "}" };

impl<'a> Punctuation<'a> {
    pub const fn only(between: &'a str) -> Self {
        Self { open: "", between, close: "" }
    }

    pub fn write<T>(
        self,
        out: &mut dyn Write,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut dyn Write, T) -> Result<()>,
    ) -> Result<()> {
        out.write_all(self.open.as_bytes())?;
        for (i, item) in items.into_iter().enumerate() {
            if i > 0 {
                out.write_all(self.between.as_bytes())?;
            }
            write(out, item)?;
        }
        out.write_all(self.close.as_bytes())
    }
}
