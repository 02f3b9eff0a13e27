//! Checks the public interface of each library crate against every released commit.

use std::process::Stdio;

use anyhow::{Context, Result};

use crate::workspace;

/// Each released commit, with the library crates that it had.
const RELEASES: [(&str, &[&str]); 2] = [
    ("ad37d84", &["ff-core", "poly", "padic", "triangular", "circdet", "normalbasis"]),
    (
        "82dab23",
        &[
            "ff-core",
            "poly",
            "padic",
            "triangular",
            "circdet",
            "normalbasis",
            "normalbasis-circuit",
        ],
    ),
];

pub fn run() -> Result<()> {
    let found =
        workspace::cargo().args(["semver-checks", "--version"]).stdout(Stdio::null()).status()?;
    anyhow::ensure!(
        found.success(),
        "install cargo-semver-checks, in the version that .ci/run names"
    );
    for (commit, crates) in RELEASES {
        let mut check = workspace::cargo();
        // A minor release may add, and may break nothing. Before 1.0 the version alone allows breaks.
        check.args([
            "semver-checks",
            "--all-features",
            "--release-type=minor",
            "--baseline-rev",
            commit,
        ]);
        check.args(crates.iter().flat_map(|name| ["--package", name]));
        workspace::run(&mut check)
            .with_context(|| format!("a program written against {commit} may break"))?;
    }
    Ok(())
}
