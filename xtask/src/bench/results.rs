//! The stored measurements, from which the page is rendered. Each processor has a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::setup::Setup;
use crate::workspace;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// The time that the row is about.
    Subject,
    /// The fastest of these is the numerator of the ratio.
    Baseline,
    /// The subject on its AVX2 kernels, with a ratio of its own.
    Aside,
    /// The subject's work on `Element`s, with a ratio and a target of its own.
    Element,
    /// Shown, with no ratio.
    Note,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Timing {
    pub column: String,
    pub role: Role,
    pub variant: String,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
}

impl Timing {
    pub fn is_of_peer(&self) -> bool {
        [
            "OpenSSL",
            "peer",
            "Plonky3",
            "FLINT",
            "NTL",
            "M4RI",
            "PARI",
            "ISA-L",
            "tfhe-ntt",
            "galois",
            "python-flint",
        ]
        .iter()
        .any(|peer| self.column.starts_with(peer))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    /// Stored because it can depend on the processor.
    pub target: Option<f64>,
    pub timings: Vec<Timing>,
}

impl Row {
    pub fn fastest(&self, role: Role) -> Option<&Timing> {
        let timings = self.timings.iter().filter(|timing| timing.role == role);
        timings.min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }

    /// The fastest baseline's time over that of the timing in this role.
    pub fn ratio(&self, role: Role) -> Option<f64> {
        Some(self.fastest(Role::Baseline)?.seconds / self.fastest(role)?.seconds)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    pub setup: Setup,
    /// The most processes that a side had.
    pub processes: usize,
    pub rows: Vec<Row>,
}

/// Those of one processor. Every row appears in one run, the latest that measured it.
#[derive(Default, Serialize, Deserialize)]
pub struct Results {
    pub runs: Vec<Run>,
}

pub fn plots_directory() -> PathBuf {
    workspace::root().join("docs/plots")
}

const FILE: &str = "measurements.json";

pub fn read<T: DeserializeOwned>(file: &Path) -> Result<T> {
    let parse = || -> Result<T> { Ok(serde_json::from_slice(&fs::read(file)?)?) };
    parse().with_context(|| format!("cannot read {}", file.display()))
}

impl Results {
    /// Those of every processor in `directory`, by the names of their folders.
    pub fn load_all(directory: &Path) -> Result<Vec<Self>> {
        let mut files = Vec::new();
        for entry in fs::read_dir(directory)? {
            files.extend(Some(entry?.path().join(FILE)).filter(|file| file.exists()));
        }
        files.sort();
        let mut all = files.iter().map(|file| read(file)).collect::<Result<Vec<Self>>>()?;
        all.retain(|results| !results.runs.is_empty());
        Ok(all)
    }

    /// Adds `run` to the measurements of its processor in `directory`.
    pub fn store(directory: &Path, run: Run) -> Result<()> {
        let folder = directory.join(run.setup.folder());
        let file = folder.join(FILE);
        let mut results = if file.exists() { read(&file)? } else { Self::default() };
        results.replace(run);
        fs::create_dir_all(folder)?;
        Ok(fs::write(file, serde_json::to_string_pretty(&results)? + "\n")?)
    }

    /// Puts the rows of `new` in place of the stored ones of the same names.
    fn replace(&mut self, mut new: Run) {
        for run in &mut self.runs {
            run.rows.retain(|old| new.rows.iter().all(|new| new.name != old.name));
        }
        new.rows.retain(|row| !row.timings.is_empty());
        self.runs.push(new);
        self.runs.retain(|run| !run.rows.is_empty());
    }

    pub fn row(&self, name: &str) -> Option<&Row> {
        self.runs.iter().flat_map(|run| &run.rows).find(|row| row.name == name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(name: &str, times: &[(Role, f64)]) -> Row {
        let timing = |&(role, seconds)| Timing {
            column: String::new(),
            role,
            variant: String::new(),
            seconds,
            peak_bytes: None,
        };
        Row { name: name.to_owned(), target: None, timings: times.iter().map(timing).collect() }
    }

    #[test]
    fn the_ratio_is_against_the_fastest_baseline() {
        let times = [
            (Role::Subject, 2.0),
            (Role::Aside, 1.0),
            (Role::Baseline, 8.0),
            (Role::Baseline, 6.0),
        ];
        assert_eq!(row("a", &times).ratio(Role::Subject), Some(3.0));
    }

    #[test]
    fn a_run_replaces_only_its_own_rows_on_its_own_processor() {
        let directory = tempfile::tempdir().unwrap();
        let timed = |name, seconds| row(name, &[(Role::Subject, seconds)]);
        for (hardware, rows) in [
            (
                "X, family 1, 2 logical cores",
                vec![timed("a", 1.0), timed("b", 1.0), timed("c", 1.0)],
            ),
            ("X, family 2, 2 logical cores", vec![timed("a", 3.0)]),
            ("X, family 1, 8 logical cores", vec![timed("b", 2.0), row("c", &[])]),
        ] {
            let setup = Setup { hardware: hardware.into(), ..Setup::default() };
            Results::store(directory.path(), Run { setup, processes: 1, rows }).unwrap();
        }
        let seconds = |results: &Results| {
            ["a", "b", "c"].map(|name| results.row(name).map(|row| row.timings[0].seconds))
        };
        let all: Vec<_> =
            Results::load_all(directory.path()).unwrap().iter().map(seconds).collect();
        assert_eq!(all, [[Some(1.0), Some(2.0), None], [Some(3.0), None, None]]);
    }
}
