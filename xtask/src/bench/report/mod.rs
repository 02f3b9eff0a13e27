//! Renders the measurements as `docs/benchmarks.md` and its plots.

mod fit;
pub mod format;
mod growth;
mod plots;
mod prose;
mod steps;
mod tables;

use std::fs;

use anyhow::{Result, ensure};

pub use format::console_line;

use super::cases::{self, Case};
use super::results::{Results, Row};
use crate::workspace;

/// A case with its stored measurement.
#[derive(Clone, Copy)]
struct Measured<'a> {
    case: &'a Case,
    row: &'a Row,
}

pub fn write(results: &Results) -> Result<()> {
    let cases = cases::all();
    let measured: Vec<_> = cases
        .iter()
        .filter_map(|case| Some(Measured { case, row: results.row(&case.name)? }))
        .collect();
    ensure!(!measured.is_empty(), "nothing is measured yet: run `cargo xtask bench`");

    let mut blocks = vec![prose::INTRODUCTION.to_owned(), tally(&measured)];
    for group in measured.chunk_by(|a, b| a.case.group() == b.case.group()) {
        let name = group[0].case.group();
        blocks.push(prose::section(name)?);
        match name {
            "scaling" => blocks.extend(growth::scaling(group)?),
            "steps" => blocks.extend(steps::section(group)?),
            "kedlaya-umans" => blocks.extend(growth::kedlaya_umans(group)?),
            "kernels" => blocks.extend([plots::ratios(name, group)?, tables::ratios(group)]),
            _ => blocks.push(tables::ratios(group)),
        }
    }
    blocks.extend(["## Hardware and commands".to_owned(), tables::runs(results), prose::method()]);

    let page = workspace::root().join("docs/benchmarks.md");
    fs::write(&page, blocks.join("\n\n") + "\n")?;
    println!("wrote {}", page.display());
    Ok(())
}

fn tally(measured: &[Measured]) -> String {
    let verdicts: Vec<_> =
        measured.iter().filter_map(|entry| format::meets_targets(entry.case, entry.row)).collect();
    let met = verdicts.iter().filter(|&&met| met).count();
    format!("Rows that meet their target: {met} of {}.", verdicts.len())
}
