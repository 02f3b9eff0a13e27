//! Markdown tables.

use std::collections::BTreeSet;

use super::{Measured, Processor, format};
use crate::bench::results::{Role, Timing};

/// A heading and the cells below it. A column without any cell is left out.
pub type Column = (String, Vec<Option<String>>);

pub fn column<T>(heading: &str, items: &[T], cell: impl Fn(&T) -> Option<String>) -> Column {
    (heading.to_owned(), items.iter().map(cell).collect())
}

pub fn table(mut columns: Vec<Column>) -> String {
    columns.retain(|(_, cells)| cells.iter().any(Option::is_some));
    let line = |cell: &dyn Fn(&Column) -> &str| {
        format!("| {} |", columns.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let height = columns.first().map_or(0, |(_, cells)| cells.len());
    let mut lines = vec![line(&|(heading, _)| heading), line(&|_| "---")];
    lines.extend((0..height).map(|i| line(&|(_, cells)| cells[i].as_deref().unwrap_or(""))));
    lines.join("\n")
}

pub fn peak_memory(entry: &Measured) -> Option<String> {
    entry.row.fastest(Role::Subject)?.peak_bytes.map(format::memory)
}

/// One line per row: the work, every time, and the ratios.
pub fn ratios(group: &[Measured]) -> String {
    let mut columns = vec![column("Work", group, |entry| Some(entry.case.work.clone()))];
    let mut seen = BTreeSet::new();
    let timings = group.iter().flat_map(|entry| &entry.row.timings);
    for Timing { column: heading, .. } in timings.filter(|timing| seen.insert(&timing.column)) {
        columns.push(column(heading, group, |entry| {
            let timing = entry.row.timings.iter().find(|timing| &timing.column == heading)?;
            Some(format::seconds(timing.seconds))
        }));
    }
    if group
        .iter()
        .any(|entry| entry.case.memory_target_bytes.is_some() || entry.case.may_be_out_of_reach)
    {
        columns.push(column("Peak memory", group, peak_memory));
    }
    for (heading, role) in [
        ("Ratio", Role::Subject),
        ("Ratio, `Element`", Role::Element),
        ("Ratio, AVX2", Role::Aside),
    ] {
        columns.push(column(heading, group, |entry| {
            let plain = || entry.row.ratio(role).map(format::significant);
            entry.against_peer(role).map(format::against_peer).or_else(plain)
        }));
    }
    table(columns)
}

pub fn runs(processors: &[Processor]) -> String {
    let runs = processors.iter().flat_map(|one| one.results.runs.iter().map(move |run| (one, run)));
    let runs = &runs.collect::<Vec<_>>();
    table(vec![
        column("Measurements", runs, |(Processor { name, folder, .. }, _)| {
            Some(format!("[{name}](plots/{folder}/measurements.json)"))
        }),
        column("Command", runs, |(_, run)| Some(format!("`{}`", run.setup.command))),
        column("Rows from it", runs, |(_, run)| Some(run.rows.len().to_string())),
        column("Most processes for a side", runs, |(_, run)| Some(run.processes.to_string())),
        column("Hardware", runs, |(_, run)| Some(run.setup.hardware.clone())),
        column("Software", runs, |(_, run)| Some(run.setup.software.join("; "))),
    ])
}
