//! A file that a command writes beside its answer. It is replaced whole, or not at all.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use crate::error::{Error, Result};

pub fn save(path: &Path, text: impl Display) -> Result<()> {
    replace(path, &text)
        .map_err(|source| Error::Io { action: format!("write {}", path.display()), source })
}

fn fill(file: &File, text: &dyn Display) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    write!(out, "{text}").and_then(|()| out.flush())
}

fn replace(path: &Path, text: &dyn Display) -> io::Result<()> {
    let in_place = || fill(&File::create(path)?, text);
    let (target, permissions) = match fs::metadata(path) {
        // A pipe or a device cannot be replaced, and `/dev/stdout` may stand for a file that is open.
        Ok(old) if !old.is_file() || path.starts_with("/dev") => return in_place(),
        // A file that may not be written is not replaced either, and a link stays a link.
        Ok(old) => {
            File::options().write(true).open(path)?;
            (fs::canonicalize(path)?, Some(old.permissions()))
        }
        Err(_) if path.is_symlink() => return in_place(),
        Err(_) => (std::path::absolute(path)?, None),
    };
    let directory = target.parent().unwrap_or(&target);
    let draft = match tempfile::Builder::new().make_in(directory, |name| File::create_new(name)) {
        // The file may be writable where its directory is not.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return in_place(),
        draft => draft?,
    };
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    fill(draft.as_file(), text)?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}
