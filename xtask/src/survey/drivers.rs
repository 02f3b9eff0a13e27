//! The processes of all sides, which take cell after cell by the protocol of `benches/README.md`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::peers::Peer;
use crate::bench::Clock;
use crate::bench::affinity::with_cores;
use crate::bench::process::{OutOfReach, Resident};
use crate::bench::programs::BuildFailure;
use crate::workspace;

/// The seconds of a batch, which the clocks resolve to a thousandth.
const BATCH: f64 = 1e-3;
const BATCHES: usize = 3;
/// No batch starts after this many seconds.
const TURN: f64 = 0.02;
/// For all that is not timed: drawing, reading, converting and writing.
const PATIENCE: Duration = Duration::from_secs(300);

/// A process: its peer, or none for ours, and its number among the copies of that driver.
pub type Seat = (Option<Peer>, usize);

pub struct Request<'a> {
    pub operation: &'a str,
    pub variant: &'a str,
    pub input: &'a Path,
}

impl Request<'_> {
    pub fn line(&self, answer: &Path) -> String {
        let Self { operation, variant, input } = self;
        format!("{operation}\t{variant}\t{}\t{}", input.display(), answer.display())
    }
}

pub struct Run {
    /// Of one run, in the best batch.
    pub seconds: f64,
    pub answer: Vec<u8>,
}

pub struct Drivers {
    clock: Clock,
    executables: BTreeMap<Option<Peer>, PathBuf>,
    running: BTreeMap<Seat, Resident>,
    /// Of this run alone, since several may share a target directory.
    scratch: PathBuf,
}

impl Drivers {
    pub fn new(clock: Clock) -> Result<Self> {
        let scratch = workspace::target_subdirectory(&format!("survey/{}", std::process::id()))?;
        Ok(Self { clock, executables: BTreeMap::new(), running: BTreeMap::new(), scratch })
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.scratch.join(name)
    }

    /// Builds the driver when it is first needed.
    pub fn executable(&mut self, side: Option<Peer>) -> Result<&Path> {
        Ok(match self.executables.entry(side) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let built =
                    side.map_or_else(|| workspace::build_release("survey"), Peer::build_driver);
                entry.insert(built.context(BuildFailure)?)
            }
        })
    }

    /// Ends all processes. The next requests start new ones.
    pub fn restart(&mut self) {
        self.running.clear();
    }

    /// A process that fails or is cut off is not used again.
    fn with<T>(&mut self, seat: Seat, talk: impl FnOnce(&mut Resident) -> Result<T>) -> Result<T> {
        let mut resident = match self.running.remove(&seat) {
            Some(resident) => resident,
            None => {
                let mut command = Command::new(self.executable(seat.0)?);
                self.clock.pass_to(&mut command).env("RAYON_NUM_THREADS", "1");
                match self.clock {
                    Clock::Real => with_cores(1, || Resident::spawn(&mut command))??,
                    // On a busy machine, the first core is no better than another.
                    Clock::Processor => Resident::spawn(&mut command)?,
                }
            }
        };
        let outcome = talk(&mut resident)?;
        self.running.insert(seat, resident);
        Ok(outcome)
    }

    pub fn draw(
        &mut self,
        seat: Seat,
        [field, operands]: &[String; 2],
        input: &Path,
    ) -> Result<()> {
        let request = format!("draw\t{field}\t{operands}\t{}", input.display());
        self.with(seat, |driver| ask_until_done(driver, &request)).context("cannot draw the input")
    }

    /// The best of a few short batches, or nothing if the first run takes over `limit` seconds.
    pub fn time(&mut self, seat: Seat, request: &Request, limit: f64) -> Result<Option<Run>> {
        let (answer, clock) = (self.file("answer"), self.clock);
        // An answer left by an earlier request must not pass for this one's.
        let _ = fs::remove_file(&answer);
        let mut is_timing = false;
        let seconds = self.with(seat, |driver| {
            // An empty batch returns once the set-up is done.
            driver.send(&format!("{}\n0", request.line(&answer)))?;
            driver.seconds(PATIENCE)?;
            is_timing = true;
            let first = first_run(driver, clock, limit)?;
            is_timing = false;
            let best = best_batch(first, |repeats| {
                driver.send(&repeats.to_string())?;
                driver.seconds(PATIENCE)
            })?;
            ask_until_done(driver, "").map(|()| best)
        });
        match seconds {
            Ok(seconds) => Ok(Some(Run { seconds, answer: fs::read(answer)? })),
            Err(error) if is_timing && is_timeout(&error) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

impl Drop for Drivers {
    fn drop(&mut self) {
        self.restart();
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

fn ask_until_done(driver: &mut Resident, line: &str) -> Result<()> {
    driver.send(line)?;
    let reply = driver.reply(PATIENCE)?;
    ensure!(reply == "done", "the driver said `{reply}`");
    Ok(())
}

fn is_timeout(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(OutOfReach::Time))
}

/// The limit is on the clock of the run, so a process that waits for a core is not cut off.
fn first_run(driver: &mut Resident, clock: Clock, limit: f64) -> Result<f64> {
    let start = if clock == Clock::Processor { processor_seconds(driver.id()) } else { None };
    driver.send("1")?;
    let mut left = limit;
    for _ in 0..1000 {
        match driver.seconds(Duration::from_secs_f64(left.max(limit / 10.0))) {
            Err(error) if is_timeout(&error) => {}
            outcome => return outcome,
        }
        match (start, processor_seconds(driver.id())) {
            (Some(start), Some(now)) if now - start < limit => left = limit - (now - start),
            _ => break,
        }
    }
    Err(OutOfReach::Time.into())
}

/// The user and system time of a process, which Linux reports in hundredths of a second.
fn processor_seconds(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    let ticks = status.rsplit_once(") ")?.1.split(' ').skip(11).take(2);
    ticks.map(|ticks| Some(ticks.parse::<f64>().ok()? / 100.0)).sum()
}

/// The least seconds of one run, given those of the first. A batch that is too short for the clock
/// only sets the length of the next.
fn best_batch(first: f64, mut time: impl FnMut(u64) -> Result<f64>) -> Result<f64> {
    let (mut repeats, mut seconds) = (1.0, first);
    let (mut best, mut counted, mut spent) = (f64::INFINITY, 0, 0.0);
    loop {
        spent += seconds;
        if seconds >= BATCH / 2.0 {
            best = best.min(seconds / repeats);
            counted += 1;
        }
        // The first run may have built tables, so even a long one is followed by another.
        let is_enough = counted >= BATCHES || counted > 1 && spent > TURN || first > 10.0 * TURN;
        if is_enough {
            return Ok(best);
        }
        repeats = (repeats * (BATCH / seconds).min(1000.0)).ceil();
        ensure!(repeats < 1e9, "the work takes no time");
        seconds = time(repeats as u64)?;
    }
}

#[cfg(test)]
mod tests {
    use super::best_batch;

    #[test]
    fn neither_a_cold_start_nor_a_coarse_clock_is_counted() {
        let in_microseconds = |repeats| Ok((repeats as f64 * 3e-8 / 1e-6).floor() * 1e-6);
        for first in [0.0, 5e-6, 0.03] {
            let best = best_batch(first, in_microseconds).unwrap();
            assert!((best / 3e-8 - 1.0).abs() < 0.01, "{best}");
        }
    }

    #[test]
    fn long_work_runs_once_and_vanished_work_is_refused() {
        assert_eq!(best_batch(0.4, |_| unreachable!()).unwrap(), 0.4);
        assert!(best_batch(0.0, |_| Ok(0.0)).is_err());
    }
}
