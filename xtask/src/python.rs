//! Virtual environments of Python. `PYTHON` names the interpreter that makes them.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace;

/// The directory of the Python package, from the root of the workspace.
pub const PACKAGE: &str = "crates/normalbasis-py";

pub struct Environment(PathBuf);

impl Environment {
    /// The environment in `directory`, which is made if it is missing.
    pub fn at(directory: &Path) -> Result<Self> {
        let environment = Self(directory.to_owned());
        if !environment.program("pip").exists() {
            let mut python = Command::new(env::var_os("PYTHON").unwrap_or("python3".into()));
            workspace::run(python.args(["-m", "venv"]).arg(directory))
                .context("Python 3.10 or later is needed, with its module venv")?;
        }
        Ok(environment)
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.0.join("bin").join(name)
    }

    pub fn pip(&self, subcommand: &str) -> Command {
        let mut pip = Command::new(self.program("pip"));
        pip.args([subcommand, "--quiet", "--disable-pip-version-check"]);
        pip
    }
}
