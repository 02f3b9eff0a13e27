//! `cargo xtask survey`: times a grid of cells against the best peer, and shows the worst first.

mod drivers;
mod filter;
mod grid;
mod heat_map;
mod kinds;
mod options;
mod page;
mod peers;
mod race;
mod record;
mod series;
mod summary;
mod text;

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use crate::bench::programs::BuildFailure;
use crate::bench::setup::Setup;
use crate::workspace;
use drivers::{Drivers, Request};
use grid::Cell;
use options::Options;
use race::Race;
use record::{Cache, Record};
use summary::Outcome;

/// The length of a run under a profiler.
const LOOP_SECONDS: f64 = 3.0;

pub fn run(arguments: &[&str]) -> Result<()> {
    let options = Options::parse(arguments)?;
    let Options { seed, clock, .. } = options;
    let mut cells = filter::select(grid::all(), &options.filters)?;
    if options.list {
        cells.iter().for_each(|cell| println!("{:<36}{:>6}", cell.name(), cell.exact_size(seed)));
        return Ok(());
    }
    let (drivers, cache) = (Drivers::new(clock)?, Cache::open(seed, clock)?);
    let mut race = Race { seed, peers: options.peers.clone(), drivers, cache };
    if options.in_a_loop {
        return write_loop(&mut race, &cells);
    }
    leave_out_cells_without_peers(&race, &mut cells)?;
    race.drivers.executable(None)?;
    for &peer in &options.peers {
        if cells.iter().any(|&cell| !peers::entrants(cell, &[peer]).is_empty()) {
            race.drivers.executable(Some(peer))?;
        }
    }

    let start = Instant::now();
    let (outcomes, failed) = measure(&mut race, &cells)?;
    let directory = workspace::target_subdirectory("survey")?;
    fs::write(directory.join("cells.txt"), text::all_cells(&outcomes, seed))?;
    let heat_map = heat_map::svg(&summary::speeds(&outcomes), &arguments.join(" "));
    fs::write(directory.join("cells.svg"), heat_map)?;
    println!("{}\n", text::report(&outcomes, seed, options.worst));
    println!(
        "{} cells of seed {seed} in {:.0?}; see cells.txt and cells.svg in {}",
        outcomes.len(),
        start.elapsed(),
        directory.display()
    );
    if let Some(first) = failed.first() {
        bail!("{} cells failed, the first being {first}; see FAILED above", failed.len());
    }
    if options.writes_page() {
        let mut versions = Vec::new();
        for peer in options.peers {
            let mut driver = Command::new(race.drivers.executable(Some(peer))?);
            versions.push(workspace::output_of(driver.arg("version"))?);
        }
        let setup = Setup::detect(format!("cargo xtask survey --seed {seed}"), versions)?;
        page::write(&outcomes, &setup, seed)?;
    }
    Ok(())
}

/// A full run has a peer for every cell. The cache, or some of the peers, may cover fewer.
fn leave_out_cells_without_peers(race: &Race, cells: &mut Vec<Cell>) -> Result<()> {
    let count = cells.len();
    let reason = if race.peers.is_empty() {
        cells.retain(|&cell| race.cache.get(cell).is_some());
        "the cache has no times for this seed and clock; run them without --ours-only"
    } else {
        cells.retain(|&cell| !peers::entrants(cell, &race.peers).is_empty());
        "none of these peers does their work"
    };
    ensure!(!cells.is_empty(), "no cell is left: {reason}");
    if cells.len() < count {
        println!("{} of {count} cells are left out: {reason}", count - cells.len());
    }
    Ok(())
}

/// The outcomes, and the names of the inputs on which some side crashed or was wrong.
fn measure(race: &mut Race, cells: &[Cell]) -> Result<(Vec<Outcome>, Vec<String>)> {
    let (mut outcomes, mut failed) = (Vec::new(), Vec::new());
    for field in cells.chunk_by(|a, b| a.kind == b.kind) {
        let start = Instant::now();
        race.drivers.restart();
        for series in field.chunk_by(|a, b| a.series == b.series) {
            let mut smaller = None;
            for twins in series.chunk_by(|a, b| a.size == b.size) {
                let mut failures = Vec::new();
                match measure_input(race, twins, smaller.as_ref(), &mut outcomes, &mut failures) {
                    Ok(record) => smaller = Some(record),
                    Err(error) if error.is::<BuildFailure>() => return Err(error),
                    Err(error) => failures.push(error),
                }
                let name = twins[0].flat().name();
                failures.iter().for_each(|error| println!("FAILED {name}: {error:#}"));
                if !failures.is_empty() {
                    failed.push(name);
                }
            }
        }
        if start.elapsed().as_secs() >= 5 {
            eprintln!("{}: {} cells in {:.0?}", field[0].kind.name, field.len(), start.elapsed());
        }
    }
    Ok((outcomes, failed))
}

/// The `twins` share an input: they are a flat cell, that of its tower, or both.
fn measure_input(
    race: &mut Race,
    twins: &[Cell],
    smaller: Option<&Record>,
    outcomes: &mut Vec<Outcome>,
    failures: &mut Vec<anyhow::Error>,
) -> Result<Record> {
    let mut record = race.peers(twins[0].flat(), smaller, failures)?;
    let in_flat_field = race.ours(twins[0].flat(), &mut record).context("ours")?;
    for &cell in twins {
        let (ours, flat) = match cell.tower {
            Some(tower) => (race.ours(cell, &mut record).context(tower.name)?, Some(in_flat_field)),
            None => (in_flat_field, None),
        };
        outcomes.push(Outcome { cell, ours, flat, peers: record.clone() });
    }
    Ok(record)
}

/// Writes requests that make our driver repeat one cell, and prints the command that sends them.
fn write_loop(race: &mut Race, cells: &[Cell]) -> Result<()> {
    let &[cell] = cells else {
        bail!("--loop takes one cell, such as {}, and not {}", cells[0].name(), cells.len());
    };
    let directory = workspace::target_subdirectory("survey")?;
    let [input, answer, requests] = ["loop.in", "loop.out", "loop.txt"].map(|f| directory.join(f));
    race.draw(cell)?;
    fs::copy(race.input(), &input)?;
    let variant = &cell.variant(race.seed);
    let request = Request { operation: cell.series.operation, variant, input: &input };
    let run = race.drivers.time((None, 0), &request, LOOP_SECONDS)?;
    let repeats = run.map_or(1.0, |run| (LOOP_SECONDS / run.seconds).ceil());
    fs::write(&requests, format!("{}\n{repeats}\n", request.line(&answer)))?;
    let driver = race.drivers.executable(None)?;
    println!("env RAYON_NUM_THREADS=1 {} < {}", driver.display(), requests.display());
    Ok(())
}
