//! `cargo xtask bench`: chooses the rows, measures them and stores the results.

pub mod affinity;
mod cases;
mod clock;
mod entrant;
mod harness;
pub mod input;
pub mod process;
pub mod programs;
mod recall;
pub mod report;
mod results;
pub mod setup;
mod workloads;

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

pub use clock::Clock;
pub use results::plots_directory;

use cases::Case;
use harness::Harness;
use process::OutOfReach;
use programs::BuildFailure;
use recall::PeerTimes;
use results::{Results, Row, Run};
use setup::Setup;

use crate::workspace;

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    list: bool,
    quick: bool,
    ours_only: bool,
    clock: Clock,
    workloads: Option<PathBuf>,
}

impl Options {
    fn parse(arguments: &[&str]) -> Result<Self> {
        let mut options = Self::default();
        let mut arguments = arguments.iter().copied();
        while let Some(argument) = arguments.next() {
            match argument {
                "--list" => options.list = true,
                "--quick" => options.quick = true,
                "--ours-only" => options.ours_only = true,
                "--cpu-time" => options.clock = Clock::Processor,
                "--workloads" => {
                    let directory = arguments.next().context("--workloads needs a directory")?;
                    options.workloads = Some(directory.into());
                }
                flag if flag.starts_with('-') => bail!("unknown option {flag}; try --help"),
                filter => options.filters.push(filter.to_owned()),
            }
        }
        Ok(options)
    }

    fn selects(&self, case: &Case) -> bool {
        let named = self.filters.iter().any(|filter| matches(&case.name, filter));
        let needs_real_time = case.group() == "threads";
        (named || self.filters.is_empty())
            && !(self.quick && case.slow)
            && !(needs_real_time && self.clock == Clock::Processor)
    }

    fn writes_report(&self) -> bool {
        !self.quick && !self.ours_only && self.clock == Clock::Real
    }

    /// The command as the page shows it, which names no local path.
    fn command(&self) -> String {
        let mut words = vec!["cargo xtask bench"];
        words.extend(self.filters.iter().map(String::as_str));
        words.extend(self.workloads.is_some().then_some("--workloads DIR"));
        words.join(" ")
    }
}

/// A filter matches whole parts of a name, so that `p2` leaves `p255` out.
fn matches(name: &str, filter: &str) -> bool {
    format!("/{name}/").contains(&format!("/{}/", filter.trim_matches('/')))
}

pub fn run(arguments: &[&str]) -> Result<()> {
    let options = Options::parse(arguments)?;
    let mut selected = cases::all();
    selected.retain(|case| options.selects(case));
    ensure!(!selected.is_empty(), "no row matches; `cargo xtask bench --list` names them");
    if options.list {
        selected.iter().for_each(|case| println!("{}", case.name));
        return Ok(());
    }

    let harness = Harness::new(&options)?;
    let mut rows = Vec::new();
    let start = Instant::now();
    let outcome = measure(&harness, &selected, &mut rows);
    println!("{} rows in {:.0?}", rows.len(), start.elapsed());
    if !options.writes_report() || rows.iter().all(|row| row.timings.is_empty()) {
        return outcome;
    }
    let setup = Setup::detect(options.command(), harness.peer_versions()?)?;
    let run = Run { setup, processes: harness::PROCESSES, rows };
    if outcome.is_ok() {
        Results::store(&plots_directory(), run)?;
        return rewrite_report(None);
    }
    // A failure leaves the manual alone, but must not cost the rows that a long run has checked.
    let file = workspace::target_subdirectory("bench")?.join("failed-run.json");
    fs::write(&file, serde_json::to_vec(&run)?)?;
    println!("no page is written; `cargo xtask report {}` stores the good rows", file.display());
    outcome
}

/// Writes the page, after storing the run in the file `failed_run`.
pub fn rewrite_report(failed_run: Option<&str>) -> Result<()> {
    if let Some(file) = failed_run {
        Results::store(&plots_directory(), results::read(file.as_ref())?)?;
    }
    report::write(&Results::load_all(&plots_directory())?)
}

/// Measures the cases in order. A size that is out of reach ends its series. Such rows, and those
/// that fail, have no timings and displace the stored ones.
fn measure(harness: &Harness, cases: &[Case], rows: &mut Vec<Row>) -> Result<()> {
    let mut ended_series = None;
    let mut failed = Vec::new();
    let mut peer_times = PeerTimes::load()?;
    for case in cases {
        let mut timings = Vec::new();
        if ended_series != Some(case.series()) {
            match (case.measure)(harness) {
                Ok(measured) => timings = measured,
                Err(error) if error.is::<OutOfReach>() && case.may_be_out_of_reach => {
                    println!("{:<36}  {error}", case.name);
                    ended_series = Some(case.series());
                }
                Err(error) if error.is::<BuildFailure>() => return Err(error),
                Err(error) => {
                    println!("{:<36}  FAILED: {error:#}", case.name);
                    failed.push(case.name.as_str());
                }
            }
        }
        if harness.has_peers() {
            peer_times.remember(&case.name, &timings)?;
        } else if !timings.is_empty() {
            timings.extend(peer_times.recall(&case.name));
        }
        let row = Row { name: case.name.clone(), target: case.target, timings };
        if !row.timings.is_empty() {
            println!("{}", report::console_line(case, &row));
        }
        rows.push(row);
    }
    ensure!(failed.is_empty(), "these rows failed: {}", failed.join(", "));
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn filters_match_whole_parts() {
        let filters = ["kernels", "mul/p255", "1024", "p2", "mul/1024"];
        let matched = filters.map(|filter| super::matches("kernels/mul/p255/1024", filter));
        assert_eq!(matched, [true, true, true, false, false]);
    }
}
