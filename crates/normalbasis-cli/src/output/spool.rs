//! A long list of results, kept until the answer is whole, so that a late error leaves no output.

use std::fs::File;
use std::io::{self, Seek, Write};

use super::punctuation::Punctuation;
use crate::error::{Error, Result};

/// More than this goes to a temporary file.
const MEMORY_BYTES: usize = 1 << 20;

pub struct Spool {
    punctuation: Punctuation<'static>,
    is_empty: bool,
    earlier: Option<File>,
    latest: Vec<u8>,
    /// It has no bound where no temporary file can be made.
    capacity: usize,
}

impl Spool {
    pub fn new(punctuation: Punctuation<'static>) -> Self {
        let latest = punctuation.open.into();
        Self { punctuation, is_empty: true, earlier: None, latest, capacity: MEMORY_BYTES }
    }

    /// Adds the item that `write` writes.
    pub fn push(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.latest.extend(self.punctuation.between.bytes());
        }
        write(&mut self.latest).and_then(|()| self.spill()).map_err(|source| Error::Io {
            action: "keep the results in a temporary file".into(),
            source,
        })
    }

    fn spill(&mut self) -> io::Result<()> {
        if self.latest.len() < self.capacity {
            return Ok(());
        }
        self.earlier = self.earlier.take().or_else(|| tempfile::tempfile().ok());
        match &mut self.earlier {
            Some(file) => file.write_all(&std::mem::take(&mut self.latest))?,
            None => self.capacity = usize::MAX,
        }
        Ok(())
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(mut file) = self.earlier.as_ref() {
            file.rewind()?;
            io::copy(&mut file, out)?;
        }
        out.write_all(&self.latest)?;
        out.write_all(self.punctuation.close.as_bytes())
    }
}
