//! Measures one input on all sides, and compares the answers.
//!
//! A peer's speed can differ from one process to the next. So whoever comes near the best runs again
//! in a second process, as we always do, and the better time counts.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::drivers::{Drivers, Request, Run};
use super::grid::{Cell, digest};
use super::peers::{self, Entrant, Peer};
use super::record::{Cache, Record, Time};
use crate::bench::input::bytes_of;

/// The seconds after which the first peer is cut off.
const LONGEST_PEER: f64 = 5.0;
/// A peer that takes this many times the best is cut off, and is dropped at larger sizes.
const FAR_BEHIND: f64 = 8.0;
/// No peer is cut off in fewer seconds than the first of these, or dropped for fewer than the second.
const LEAST_PEER_LIMIT: f64 = 0.1;
const LEAST_DROPPED: f64 = 1e-3;
/// A peer within this factor of the best gets a second process, if a run takes at most `SHORT_RUN`.
const NEAR: f64 = 1.8;
const SHORT_RUN: f64 = 0.1;
/// We are cut off after this many seconds, or this many times the best peer's if that is more.
const OUR_LEAST_LIMIT: f64 = 0.5;
const OUR_FACTOR: f64 = 20.0;
/// An input that takes longer to draw is kept in the cache.
const SLOW_DRAW: Duration = Duration::from_millis(100);

pub struct Race {
    pub seed: u64,
    /// None, if their records come from the cache.
    pub peers: Vec<Peer>,
    pub drivers: Drivers,
    pub cache: Cache,
}

/// An entrant is measured against all peers, or against its own if a target needs that one's time.
fn rivals(cell: Cell, entrant: &Entrant) -> Option<Peer> {
    (cell.is_small() && entrant.peer == Peer::Flint).then_some(Peer::Flint)
}

/// How many times the best of its rivals the entrant took in `record`.
fn lag(cell: Cell, record: &Record, entrant: &Entrant) -> Option<f64> {
    let (_, time) = record.times.iter().find(|(other, _)| other == entrant)?;
    let (_, best) = record.best(rivals(cell, entrant))?;
    Some(match *time {
        Some(Time { seconds, is_cut_off: false }) => seconds / best,
        _ => f64::INFINITY,
    })
}

/// Whether the entrant was far behind at the size before, and not just by a cost of starting.
fn is_dropped(cell: Cell, smaller: &Record, entrant: &Entrant) -> bool {
    let best = smaller.best(rivals(cell, entrant)).map(|(_, seconds)| seconds);
    let behind = lag(cell, smaller, entrant).zip(best);
    behind.is_some_and(|(lag, best)| lag > FAR_BEHIND && lag * best > LEAST_DROPPED)
}

impl Race {
    pub fn input(&self) -> PathBuf {
        self.drivers.file("input")
    }

    /// Writes the input, and returns its digest.
    pub fn draw(&mut self, cell: Cell) -> Result<u64> {
        let input = self.input();
        let known = if self.peers.is_empty() { self.cache.get(cell) } else { None };
        let kept = known.and_then(|record| fs::read(self.cache.input_file(record.input)).ok());
        if let Some(bytes) = kept {
            fs::write(input, &bytes)?;
            return Ok(digest(&bytes));
        }
        let start = Instant::now();
        self.drivers.draw((None, 0), &cell.recipes(self.seed), &input)?;
        let is_slow = start.elapsed() > SLOW_DRAW;
        let bytes = fs::read(input)?;
        let digest = digest(&bytes);
        if is_slow && !self.cache.input_file(digest).exists() {
            fs::write(self.cache.input_file(digest), bytes)?;
        }
        Ok(digest)
    }

    /// Draws the input of a flat cell, and times or recalls the peers. `smaller` is the record of the
    /// size before. An entrant that fails adds to `failures`, and the others go on.
    pub fn peers(
        &mut self,
        cell: Cell,
        smaller: Option<&Record>,
        failures: &mut Vec<anyhow::Error>,
    ) -> Result<Record> {
        let input = self.draw(cell)?;
        if self.peers.is_empty() {
            let record = self.cache.get(cell).context("the cache has no record")?;
            ensure!(record.input == input, "the input is not the one that the peers had");
            return Ok(record.clone());
        }

        let mut record = Record { cell: cell.name(), input, ..Record::default() };
        let mut entrants = peers::entrants(cell, &self.peers);
        let earlier_lag =
            |entrant: &Entrant| smaller.and_then(|r| lag(cell, r, entrant)).unwrap_or(1.0);
        entrants.sort_by(|a, b| earlier_lag(a).total_cmp(&earlier_lag(b)));
        let failures_before = failures.len();
        for entrant in entrants {
            if smaller.is_some_and(|smaller| is_dropped(cell, smaller, &entrant)) {
                record.times.push((entrant, None));
                continue;
            }
            match self.time_peer(cell, &entrant, 0, &mut record) {
                Ok(time) => record.times.push((entrant, Some(time))),
                Err(error) => failures.push(error.context(entrant.to_string())),
            }
        }
        for (i, (entrant, time)) in record.times.clone().into_iter().enumerate() {
            let Some(first) = time else { continue };
            if lag(cell, &record, &entrant).is_some_and(|lag| lag <= NEAR) && is_short(cell, first)
            {
                let second = self.time_peer(cell, &entrant, 1, &mut record);
                record.times[i].1 = Some(better(first, second.context(entrant.to_string())?));
            }
        }
        ensure!(record.best(None).is_some(), "no peer finished");
        if failures.len() == failures_before {
            self.remember(&record)?;
        }
        Ok(record)
    }

    /// The best of some peers must not pass for the best of all in a later run.
    fn remember(&mut self, record: &Record) -> Result<()> {
        if self.peers.is_empty() || self.peers == Peer::ALL {
            self.cache.put(record)?;
        }
        Ok(())
    }

    fn time_peer(
        &mut self,
        cell: Cell,
        entrant: &Entrant,
        copy: usize,
        record: &mut Record,
    ) -> Result<Time> {
        let limit = record.best(rivals(cell, entrant)).map_or(LONGEST_PEER, |(_, best)| {
            (FAR_BEHIND * best * cell.instances() as f64).max(LEAST_PEER_LIMIT)
        });
        let operation = cell.series.operation;
        let request = Request { operation, variant: &entrant.variant, input: &self.input() };
        let run = self.drivers.time((Some(entrant.peer), copy), &request, limit)?;
        if let Some(run) = &run
            && operation != "find"
        {
            let answer = digest(&run.answer);
            let agrees = *record.answer.get_or_insert(answer) == answer;
            ensure!(agrees, "its answer differs from that of the peers before it");
        }
        Ok(time_of(cell, run.as_ref(), limit))
    }

    /// Times us on the input that [`peers`](Self::peers) drew.
    pub fn ours(&mut self, cell: Cell, record: &mut Record) -> Result<Time> {
        let best = record.best(None).map_or(0.0, |(_, seconds)| seconds);
        let limit = (OUR_FACTOR * best * cell.instances() as f64).max(OUR_LEAST_LIMIT);
        let (variant, input) = (&cell.variant(self.seed), &self.input());
        let request = Request { operation: cell.series.operation, variant, input };
        // A process keeps one field, so a tower has two of its own.
        let first_copy = if cell.tower.is_some() { 2 } else { 0 };
        let mut time_in = |copy| {
            let run = self.drivers.time((None, copy), &request, limit)?;
            if let Some(run) = &run {
                self.check(cell, &run.answer, record)?;
            }
            anyhow::Ok(time_of(cell, run.as_ref(), limit))
        };
        let first = time_in(first_copy)?;
        Ok(if is_short(cell, first) { better(first, time_in(first_copy + 1)?) } else { first })
    }

    fn check(&mut self, cell: Cell, answer: &[u8], record: &mut Record) -> Result<()> {
        let ours = digest(answer);
        if cell.series.operation != "find" {
            ensure!(record.answer == Some(ours), "our answer differs from that of the peers");
        } else if let Some(&accepted) = record.normal_elements.get(cell.field()) {
            ensure!(accepted == ours, "our element is not the one that we found before");
        } else {
            ensure!(self.ntl_accepts(cell, answer)?, "NTL says that our element is not normal");
            record.normal_elements.insert(cell.field().to_owned(), ours);
            self.remember(record)?;
        }
        Ok(())
    }

    fn ntl_accepts(&mut self, cell: Cell, element: &[u8]) -> Result<bool> {
        let (input, length) = (&self.drivers.file("claim"), bytes_of(&[element.len() as u64 / 8]));
        fs::write(input, [&fs::read(self.input())?, &length, element].concat())?;
        let judge = peers::entrants(cell, &[Peer::Ntl]).pop().context("NTL has no test")?;
        let request = Request { operation: "check", variant: &judge.variant, input };
        let verdict = self.drivers.time((Some(Peer::Ntl), 0), &request, LONGEST_PEER)?;
        Ok(verdict.context("NTL's test of our element was cut off")?.answer == bytes_of(&[1]))
    }
}

fn time_of(cell: Cell, run: Option<&Run>, limit: f64) -> Time {
    let seconds = run.map_or(limit, |run| run.seconds) / cell.instances() as f64;
    Time { seconds, is_cut_off: run.is_none() }
}

fn is_short(cell: Cell, time: Time) -> bool {
    !time.is_cut_off && time.seconds * cell.instances() as f64 <= SHORT_RUN
}

fn better(first: Time, second: Time) -> Time {
    if !second.is_cut_off && second.seconds < first.seconds { second } else { first }
}

#[cfg(test)]
mod tests {
    use super::super::grid::named;
    use super::*;

    #[test]
    fn only_a_slow_laggard_that_no_target_needs_is_dropped() {
        let dropped = |cell, seconds: [f64; 3]| {
            let entrants = [Peer::Ntl, Peer::Flint, Peer::Pari]
                .map(|peer| Entrant { peer, variant: String::new() });
            let times = seconds.map(|seconds| Some(Time { seconds, is_cut_off: false }));
            let times = entrants.iter().cloned().zip(times).collect();
            let smaller = Record { times, ..Record::default() };
            entrants.map(|entrant| is_dropped(named(cell), &smaller, &entrant))
        };
        assert_eq!(dropped("p60/gcd/dense/256", [1e-3, 9e-3, 7e-3]), [false, true, false]);
        assert_eq!(dropped("p60/gcd/dense/256", [1e-6, 1e-4, 1e-2]), [false, false, true]);
        assert_eq!(dropped("p60/gcd/dense/64", [1e-3, 9e-3, 9e-3]), [false, false, true]);
    }
}
