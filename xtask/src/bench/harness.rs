//! Times the entrants of a row in turns, and compares their answers.
//!
//! A program can be fast in one process and slow in the next, for as long as that lives, since its
//! addresses differ. So the turns of an entrant are spread over several processes.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::Options;
use super::clock::Clock;
use super::entrant::Entrant;
use super::input::Words;
use super::process::{OutOfReach, Process};
use super::programs::Programs;
use super::results::Timing;
use crate::workspace;

/// The processes over which an entrant's turns, or its budget, are spread.
pub const PROCESSES: usize = 8;
/// The first turn of a process only warms it up.
const LEAST_TURNS_OF_A_PROCESS: usize = 2;
/// An entrant whose processes have taken this long to start gets no further one.
pub const START_BUDGET: Duration = Duration::from_secs(1);

pub struct Effort {
    /// Turns per entrant, the warm-up included.
    pub turns: usize,
    /// Short work is repeated until a turn lasts this long.
    pub turn_length: Duration,
    /// An entrant that has run this long takes no more turns.
    pub budget: Duration,
}

pub const FULL_EFFORT: Effort =
    Effort { turns: 40, turn_length: Duration::from_millis(10), budget: Duration::from_secs(3) };
const QUICK_EFFORT: Effort =
    Effort { turns: 4, turn_length: Duration::from_millis(5), budget: Duration::from_millis(300) };

pub struct Harness {
    programs: Programs,
    effort: Effort,
    clock: Clock,
    ours_only: bool,
    workloads: Option<PathBuf>,
    scratch: PathBuf,
}

pub struct Finisher<'a> {
    pub entrant: Entrant<'a>,
    pub timing: Timing,
    pub answer: Words,
}

impl Harness {
    pub(super) fn new(options: &Options) -> Result<Self> {
        Ok(Self {
            programs: Programs::default(),
            effort: if options.quick { QUICK_EFFORT } else { FULL_EFFORT },
            clock: options.clock,
            ours_only: options.ours_only,
            workloads: options.workloads.clone(),
            scratch: workspace::target_subdirectory(&format!("bench/{}", std::process::id()))?,
        })
    }

    pub fn has_peers(&self) -> bool {
        !self.ours_only
    }

    pub fn workloads(&self) -> Option<&Path> {
        self.workloads.as_deref()
    }

    pub fn peer_versions(&self) -> Result<Vec<String>> {
        self.programs.peer_versions()
    }

    /// Runs an entrant once, for its answer alone.
    pub fn ask(&self, entrant: Entrant) -> Result<Words> {
        let mut process = self.start(entrant, 0)?;
        process.time(1, Duration::MAX)?;
        process.finish()
    }

    /// Whether the entrant's route applies, fits the memory budget and ends within `limit`.
    pub fn is_within_reach(&self, entrant: Entrant, limit: Duration) -> Result<bool> {
        match self.start(entrant, 0)?.time(1, limit) {
            Err(error) if error.is::<OutOfReach>() => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    /// Times entrants that must all give the same answer.
    pub fn compare(&self, entrants: &[Entrant]) -> Result<Vec<Timing>> {
        let finishers = self.race(entrants)?;
        ensure_agreement(&finishers)?;
        Ok(fastest_per_column(finishers))
    }

    pub fn race<'a>(&self, entrants: &[Entrant<'a>]) -> Result<Vec<Finisher<'a>>> {
        self.race_within(entrants, Duration::MAX)
    }

    /// Like [`Harness::race`], but gives up when one turn lasts longer than `limit`.
    pub fn race_within<'a>(
        &self,
        entrants: &[Entrant<'a>],
        limit: Duration,
    ) -> Result<Vec<Finisher<'a>>> {
        self.run(entrants, &self.effort, limit)
    }

    /// Like [`Harness::race`], with an effort of the row's own.
    pub fn race_with<'a>(
        &self,
        entrants: &[Entrant<'a>],
        effort: &Effort,
    ) -> Result<Vec<Finisher<'a>>> {
        self.run(entrants, effort, Duration::MAX)
    }

    fn run<'a>(
        &self,
        entrants: &[Entrant<'a>],
        effort: &Effort,
        limit: Duration,
    ) -> Result<Vec<Finisher<'a>>> {
        let mut lanes = Vec::new();
        for &entrant in entrants {
            if self.has_peers() || !entrant.program.is_peer() {
                let start = Instant::now();
                let process = self.start(entrant, lanes.len())?;
                lanes.push(Lane::new(entrant, process, start.elapsed()));
            }
        }
        for _ in 0..effort.turns {
            for (number, lane) in lanes.iter_mut().enumerate() {
                if lane.spent >= effort.budget {
                    continue;
                }
                if !lane.entrant.whole_process && lane.tenure.is_over(effort) {
                    let start = Instant::now();
                    lane.process = self.start(lane.entrant, number)?;
                    lane.tenure = Tenure::after(lane.tenure.starts + start.elapsed());
                }
                lane.take_turn(effort.turn_length, limit)?;
            }
        }
        lanes.into_iter().map(Lane::finish).collect()
    }

    fn start<'a>(&self, entrant: Entrant<'a>, lane: usize) -> Result<Process<'a>> {
        let executable = self.programs.path(entrant.program)?;
        Process::start(entrant, &executable, &self.scratch.join(lane.to_string()), self.clock)
    }
}

impl Drop for Harness {
    fn drop(&mut self) {
        // Left-over files cost only space under `target`.
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

/// What the present process of an entrant has done.
struct Tenure {
    turns: usize,
    spent: Duration,
    /// The time that it and those before it took to start.
    starts: Duration,
}

impl Tenure {
    fn after(starts: Duration) -> Self {
        Self { turns: 0, spent: Duration::ZERO, starts }
    }

    fn is_over(&self, effort: &Effort) -> bool {
        let has_had_share = self.turns >= effort.turns.div_ceil(PROCESSES)
            || self.spent >= effort.budget / PROCESSES as u32;
        has_had_share && self.turns >= LEAST_TURNS_OF_A_PROCESS && self.starts < START_BUDGET
    }
}

struct Lane<'a> {
    entrant: Entrant<'a>,
    process: Process<'a>,
    tenure: Tenure,
    repeats: u64,
    best_seconds: f64,
    spent: Duration,
    first_run_peak_bytes: Option<u64>,
}

impl<'a> Lane<'a> {
    fn new(entrant: Entrant<'a>, process: Process<'a>, start: Duration) -> Self {
        Self {
            entrant,
            process,
            tenure: Tenure::after(start),
            repeats: 1,
            best_seconds: f64::INFINITY,
            spent: Duration::ZERO,
            first_run_peak_bytes: None,
        }
    }

    fn take_turn(&mut self, turn_length: Duration, limit: Duration) -> Result<()> {
        let start = Instant::now();
        let seconds = self.process.time(self.repeats, limit)? / self.repeats as f64;
        self.spent += start.elapsed();
        self.tenure.spent += start.elapsed();
        self.tenure.turns += 1;
        self.first_run_peak_bytes = self.first_run_peak_bytes.or(self.process.peak_bytes());
        self.best_seconds = self.best_seconds.min(seconds);
        self.repeats = (turn_length.as_secs_f64() / self.best_seconds.max(1e-8)).ceil() as u64;
        Ok(())
    }

    fn finish(self) -> Result<Finisher<'a>> {
        let timing = Timing {
            column: self.entrant.column.to_owned(),
            role: self.entrant.role,
            variant: self.entrant.variant.to_owned(),
            seconds: self.best_seconds,
            peak_bytes: self.first_run_peak_bytes,
        };
        Ok(Finisher { entrant: self.entrant, timing, answer: self.process.finish()? })
    }
}

pub fn ensure_agreement(finishers: &[Finisher]) -> Result<()> {
    let (first, others) = finishers.split_first().context("the row has no entrant")?;
    for other in others {
        ensure!(
            same_polynomial(&first.answer, &other.answer),
            "the answers of {} and {} ({}) differ",
            first.timing.column,
            other.timing.column,
            other.timing.variant
        );
    }
    Ok(())
}

/// Equality up to trailing zeros, which drivers may keep or drop.
fn same_polynomial(left: &[u64], right: &[u64]) -> bool {
    let length = |words: &[u64]| words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    left[..length(left)] == right[..length(right)]
}

pub fn fastest_per_column(finishers: Vec<Finisher>) -> Vec<Timing> {
    let mut fastest: Vec<Timing> = Vec::new();
    for Finisher { timing, .. } in finishers {
        match fastest.iter_mut().find(|kept| kept.column == timing.column) {
            Some(kept) if timing.seconds < kept.seconds => *kept = timing,
            Some(_) => {}
            None => fastest.push(timing),
        }
    }
    fastest
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The processes that an entrant gets, if its turns and its starts take so many milliseconds.
    fn processes(turn: u64, start: u64) -> usize {
        let [turn, start] = [turn, start].map(Duration::from_millis);
        let (mut count, mut tenure) = (1, Tenure::after(start));
        for _ in (0..FULL_EFFORT.turns as u32).take_while(|&done| turn * done < FULL_EFFORT.budget)
        {
            if tenure.is_over(&FULL_EFFORT) {
                (count, tenure) = (count + 1, Tenure::after(tenure.starts + start));
            }
            tenure = Tenure { turns: tenure.turns + 1, spent: tenure.spent + turn, ..tenure };
        }
        count
    }

    #[test]
    fn only_long_work_and_slow_starts_get_fewer_processes() {
        let counts = [(10, 1), (200, 1), (600, 1), (5000, 1), (10, 3000)];
        assert_eq!(counts.map(|(turn, start)| processes(turn, start)), [8, 8, 3, 1, 1]);
    }

    #[test]
    fn only_trailing_zeros_are_ignored() {
        assert!(same_polynomial(&[1, 0, 2], &[1, 0, 2, 0]));
        assert!(!same_polynomial(&[1, 0, 2], &[0, 1, 0, 2]));
        assert!(!same_polynomial(&[1], &[]));
    }
}
