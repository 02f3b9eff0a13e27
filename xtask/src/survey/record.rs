//! What the peers did with an input, and the cache that keeps it for `--ours-only`.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::grid::Cell;
use super::peers::{Entrant, Peer};
use crate::bench::Clock;
use crate::workspace;

/// The seconds of one instance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Time {
    pub seconds: f64,
    /// Then the work takes longer than `seconds`.
    pub is_cut_off: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    /// The name of the flat cell.
    pub cell: String,
    /// Digests.
    pub input: u64,
    pub answer: Option<u64>,
    /// Normal elements differ from side to side. These are ours that NTL has accepted, by field.
    pub normal_elements: BTreeMap<String, u64>,
    /// An entrant has no time if it was far behind at a smaller size.
    pub times: Vec<(Entrant, Option<Time>)>,
}

impl Record {
    /// The fastest that finished, of all peers or of one.
    pub fn best(&self, only: Option<Peer>) -> Option<(&Entrant, f64)> {
        let mut finished = Vec::new();
        for (entrant, time) in &self.times {
            if let Some(Time { seconds, is_cut_off: false }) = *time
                && only.is_none_or(|peer| peer == entrant.peer)
            {
                finished.push((entrant, seconds));
            }
        }
        finished.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// Records are appended as lines, so that runs can share the cache. The last for a cell counts.
pub struct Cache {
    directory: PathBuf,
    file: PathBuf,
    records: BTreeMap<String, Record>,
}

impl Cache {
    pub fn open(seed: u64, clock: Clock) -> Result<Self> {
        let root = std::env::var_os("SURVEY_CACHE").map(PathBuf::from);
        let root = root.unwrap_or_else(|| workspace::target().join("survey/cache"));
        let directory = root.join(format!("seed-{seed}"));
        fs::create_dir_all(&directory)
            .with_context(|| format!("cannot create {}", directory.display()))?;
        let name = if clock == Clock::Real { "real-time.jsonl" } else { "cpu-time.jsonl" };
        let file = directory.join(name);
        let text = fs::read_to_string(&file).unwrap_or_default();
        // Another run may be in the middle of the last line.
        let records = text.lines().filter_map(|line| serde_json::from_str::<Record>(line).ok());
        let records = records.map(|record| (record.cell.clone(), record)).collect();
        Ok(Self { directory, file, records })
    }

    pub fn get(&self, cell: Cell) -> Option<&Record> {
        self.records.get(&cell.flat().name())
    }

    pub fn put(&mut self, record: &Record) -> Result<()> {
        let line = serde_json::to_string(record)? + "\n";
        File::options().create(true).append(true).open(&self.file)?.write_all(line.as_bytes())?;
        self.records.insert(record.cell.clone(), record.clone());
        Ok(())
    }

    /// Where the input with this digest is kept, if it took long to draw.
    pub fn input_file(&self, digest: u64) -> PathBuf {
        self.directory.join(format!("{digest:016x}.in"))
    }
}
