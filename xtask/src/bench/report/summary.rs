//! The two tables at the top of the page: the range of each group, and every row in which we trail.

use super::tables::{column, table};
use super::{Measured, Processor, format, prose};
use crate::bench::results::Role;

const RANGES: &str = "\
## Summary

The least and the greatest ratio against the peers. An empty cell was not measured on that processor.";

const LOSSES: &str = "\
## Where we trail

Every row in which a peer is faster on some processor. The columns for `Element` and AVX2 have further losses, in bold in their tables.";

/// A link to the section of a group.
fn link(group: &str) -> String {
    let section = prose::section(group);
    let title = section.lines().next().unwrap_or_default().trim_start_matches("## ");
    let is_kept = |c: &char| c.is_alphanumeric() || "-_ ".contains(*c);
    let anchor: String = title.to_lowercase().chars().filter(is_kept).collect();
    format!("[{title}](#{})", anchor.replace(' ', "-"))
}

fn ratios(rows: &[Measured]) -> Vec<f64> {
    rows.iter().filter_map(|entry| entry.against_peer(Role::Subject)).collect()
}

fn range(rows: &[Measured]) -> Option<String> {
    let ends = [f64::min, f64::max].map(|pick| ratios(rows).into_iter().reduce(pick));
    let [least, most] = [format::against_peer(ends[0]?), format::against_peer(ends[1]?)];
    Some(if least == most { least } else { format!("{least} to {most}") })
}

pub fn blocks(groups: &[&str], processors: &[Processor]) -> Vec<String> {
    let has_peer = |group: &&str| processors.iter().any(|one| range(&one.group(group)).is_some());
    let groups: Vec<_> = groups.iter().copied().filter(has_peer).collect();
    let mut ranges = vec![column("Section", &groups, |group| Some(link(group)))];
    ranges.extend(
        processors.iter().map(|one| column(&one.name, &groups, |group| range(&one.group(group)))),
    );
    let mut blocks = vec![RANGES.to_owned(), table(ranges)];
    for one in processors.iter().filter(|one| one.results.runs.iter().any(|run| run.processes == 1))
    {
        blocks.push(format!(
            "On {}, [some runs](#hardware-and-commands) gave each side a single process. A peer's time can differ\n\
             by a factor of two between processes, so read their ratios for short work with care.",
            one.name
        ));
    }

    let mut behind: Vec<Measured> = Vec::new();
    for entry in groups.iter().flat_map(|group| processors.iter().flat_map(|one| one.group(group)))
    {
        let is_new = behind.iter().all(|known| known.case.name != entry.case.name);
        if is_new && entry.against_peer(Role::Subject).is_some_and(|ratio| ratio < 1.0) {
            behind.push(entry);
        }
    }
    let mut losses = vec![
        column("Section", &behind, |entry| Some(link(entry.case.group()))),
        column("Work", &behind, |entry| Some(entry.case.work.clone())),
    ];
    losses.extend(processors.iter().map(|one| {
        column(&one.name, &behind, |entry| {
            let own = one.rows.iter().find(|own| own.case.name == entry.case.name)?;
            own.against_peer(Role::Subject).map(format::against_peer)
        })
    }));
    if !behind.is_empty() {
        blocks.extend([LOSSES.to_owned(), table(losses)]);
    }
    blocks
}
