//! The results as text: a short report for the console, and a file of all cells.

use super::record::Time;
use super::summary::{self, Outcome, Ratio};
use super::{kinds, series};
use crate::bench::report::format::{seconds, significant};

const MEANS_IN_A_LINE: usize = 6;

pub fn time(time: Time) -> String {
    format!("{}{}", if time.is_cut_off { ">" } else { "" }, seconds(time.seconds))
}

pub fn worst_first(outcomes: &[Outcome]) -> Vec<&Outcome> {
    let speed = |outcome: &Outcome| outcome.speed(None).map_or(0.0, |speed| speed.value);
    let mut sorted: Vec<_> = outcomes.iter().collect();
    sorted.sort_by(|a, b| speed(a).total_cmp(&speed(b)));
    sorted
}

/// The name, the exact size, the speed, our time and the best peer's.
pub fn columns(outcome: &Outcome, seed: u64) -> [String; 5] {
    let best = outcome.peers.best(None);
    [
        outcome.cell.name(),
        outcome.cell.exact_size(seed).to_string(),
        outcome.speed(None).map_or(String::new(), |speed| speed.text("<")),
        time(outcome.ours),
        best.map_or(String::new(), |(entrant, time)| format!("{} {entrant}", seconds(time))),
    ]
}

fn aligned([name, size, speed, ours, peer]: [String; 5]) -> String {
    format!("{name:<36}{size:>6}{speed:>11}{ours:>10}  {peer}")
}

fn heading() -> String {
    aligned(["cell", "size", "speed", "ours", "best peer"].map(str::to_owned))
}

fn means(speeds: &[Ratio], names: Vec<&str>, name_of: impl Fn(&Ratio) -> &'static str) -> String {
    let mut entries = Vec::new();
    for name in names {
        let own: Vec<_> = speeds.iter().filter(|speed| name_of(speed) == name).copied().collect();
        if !own.is_empty() {
            entries.push(format!("{name:>14} {:<6}", significant(summary::geometric_mean(&own))));
        }
    }
    let lines = entries.chunks(MEANS_IN_A_LINE).map(|line| line.concat().trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

pub fn report(outcomes: &[Outcome], seed: u64, worst: usize) -> String {
    let mut lines = vec!["Speed is the peer's time over ours.".to_owned()];
    for summary::Line { subject, target, measured, is_met } in summary::lines(outcomes) {
        let verdict = if is_met { "met" } else { "MISSED" };
        lines.push(format!("{subject:<34}{target:<20}{verdict:<8}{measured}"));
    }
    lines.extend([String::new(), heading()]);
    lines.extend(worst_first(outcomes).iter().take(worst).map(|o| aligned(columns(o, seed))));
    let speeds = summary::speeds(outcomes);
    let mut operations: Vec<_> = series::all().map(|series| series.operation).collect();
    operations.dedup();
    lines.push("\nGeometric mean by field".to_owned());
    lines.push(means(&speeds, kinds::names().collect(), |speed| speed.cell.field()));
    lines.push("Geometric mean by operation".to_owned());
    lines.push(means(&speeds, operations, |speed| speed.cell.series.operation));
    lines.join("\n")
}

/// Every cell with every time, the worst first, and then the lists of the other three targets.
pub fn all_cells(outcomes: &[Outcome], seed: u64) -> String {
    let mut lines = vec![heading()];
    for outcome in worst_first(outcomes) {
        let peers = outcome.peers.times.iter().map(|(entrant, measured)| {
            format!("{entrant} {}", measured.map_or("dropped".to_owned(), time))
        });
        let peers = peers.collect::<Vec<_>>().join("; ");
        lines.push(format!("{:<100}| {peers}", aligned(columns(outcome, seed))));
    }
    let lists = [
        ("flint", summary::small_speeds(outcomes), "<"),
        ("tower", summary::towers(outcomes), ">"),
        ("boundary", summary::crossings(outcomes), ">"),
    ];
    for (label, mut ratios, sign) in lists {
        ratios.sort_by(|a, b| a.value.total_cmp(&b.value));
        if sign == ">" {
            ratios.reverse();
        }
        let line =
            |ratio: &Ratio| format!("{label}: {:<36}{:>11}", ratio.cell.name(), ratio.text(sign));
        lines.extend(ratios.iter().map(line));
    }
    lines.join("\n") + "\n"
}
