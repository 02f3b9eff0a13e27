//! Markdown tables.

use std::collections::BTreeSet;

use super::{Measured, format};
use crate::bench::results::{Results, Role, Timing};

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

/// One line per row: the work, every time, and the ratio against its target.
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
        columns
            .push(column(heading, group, |entry| entry.row.ratio(role).map(format::significant)));
    }
    columns.push(column("Target", group, |Measured { case, row }| {
        let verdict = if format::meets_targets(case, row)? { "met" } else { "**missed**" };
        Some(format!("{}: {verdict}", format::target(case, row)?))
    }));
    table(columns)
}

pub fn runs(results: &Results) -> String {
    let runs = &results.runs;
    table(vec![
        column("Command", runs, |run| Some(format!("`{}`", run.setup.command))),
        column("Rows from it", runs, |run| Some(run.rows.len().to_string())),
        column("Hardware", runs, |run| Some(run.setup.hardware.clone())),
        column("Software", runs, |run| Some(run.setup.software.join("; "))),
    ])
}
