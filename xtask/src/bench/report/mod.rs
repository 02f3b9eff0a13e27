//! Renders the measurements as `docs/benchmarks.md` and its plots. The page is for users, so the
//! project's targets appear only in the command's output.

mod fit;
pub mod format;
mod growth;
mod plots;
mod prose;
mod steps;
mod summary;
mod tables;

use std::fs;

use anyhow::{Result, ensure};

pub use format::console_line;

use super::cases::{self, Case};
use super::results::{Results, Role, Row};
use crate::workspace;

/// The groups whose baseline is another way of our own.
const OWN_COMPARISONS: [&str; 4] = ["threads", "routes", "budget", "kedlaya-umans"];

/// A case with its stored measurement.
#[derive(Clone, Copy)]
struct Measured<'a> {
    case: &'a Case,
    row: &'a Row,
}

impl Measured<'_> {
    /// The ratio in this role, if its baseline is a peer.
    fn against_peer(&self, role: Role) -> Option<f64> {
        let is_own = OWN_COMPARISONS.contains(&self.case.group())
            || self.row.fastest(Role::Baseline)?.column.starts_with("ours");
        if is_own { None } else { self.row.ratio(role) }
    }
}

/// The rows of today's catalogue that one processor has.
struct Processor<'a> {
    name: String,
    folder: String,
    results: &'a Results,
    rows: Vec<Measured<'a>>,
}

impl<'a> Processor<'a> {
    fn new(results: &'a Results, cases: &'a [Case]) -> Option<Self> {
        let setup = &results.runs.first()?.setup;
        let measured = |case: &'a Case| Some(Measured { case, row: results.row(&case.name)? });
        let rows: Vec<_> = cases.iter().filter_map(measured).collect();
        (!rows.is_empty()).then(|| Self {
            name: setup.processor(),
            folder: setup.folder(),
            results,
            rows,
        })
    }

    fn group(&self, name: &str) -> Vec<Measured<'a>> {
        self.rows.iter().filter(|entry| entry.case.group() == name).copied().collect()
    }

    /// Its tables and plots for a group, which it may lack.
    fn section(&self, name: &str) -> Result<Vec<String>> {
        let (group, folder) = (&self.group(name)[..], &self.folder);
        if group.is_empty() {
            return Ok(Vec::new());
        }
        let figures = match name {
            "scaling" => growth::scaling(folder, group)?,
            "steps" => steps::section(folder, group)?,
            "kedlaya-umans" => growth::kedlaya_umans(folder, group)?,
            "kernels" => vec![plots::ratios(folder, name, group)?, tables::ratios(group)],
            _ => vec![tables::ratios(group)],
        };
        Ok([vec![format!("On {}:", self.name)], figures].concat())
    }
}

fn markdown(cases: &[Case], all: &[Results], has_survey: bool) -> Result<String> {
    let processors: Vec<_> =
        all.iter().filter_map(|results| Processor::new(results, cases)).collect();
    ensure!(!processors.is_empty(), "nothing is measured yet: run `cargo xtask bench`");
    let mut groups = Vec::new();
    for group in cases.iter().map(Case::group) {
        if !groups.contains(&group) && processors.iter().any(|one| !one.group(group).is_empty()) {
            groups.push(group);
        }
    }
    let mut blocks = vec![prose::INTRODUCTION.to_owned()];
    blocks.extend(has_survey.then(|| prose::SURVEY.to_owned()));
    blocks.extend(summary::blocks(&groups, &processors));
    for group in groups {
        blocks.push(prose::section(group));
        for processor in &processors {
            blocks.extend(processor.section(group)?);
        }
    }
    blocks.extend([
        "## Hardware and commands".to_owned(),
        tables::runs(&processors),
        prose::method(),
    ]);
    Ok(blocks.join("\n\n") + "\n")
}

pub fn write(all: &[Results]) -> Result<()> {
    let docs = workspace::root().join("docs");
    let page = docs.join("benchmarks.md");
    fs::write(&page, markdown(&cases::all(), all, docs.join("survey.md").exists())?)?;
    println!("wrote {}", page.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::results::{Run, Timing};
    use crate::bench::setup::Setup;

    fn results(hardware: &str, rows: &[(&Case, f64)]) -> Results {
        let timing = |column: &str, role, seconds| Timing {
            column: column.into(),
            role,
            variant: String::new(),
            seconds,
            peak_bytes: None,
        };
        let row = |&(case, ratio): &(&Case, f64)| Row {
            name: case.name.clone(),
            target: Some(9.0),
            timings: vec![timing("ours", Role::Subject, 1.0), timing("NTL", Role::Baseline, ratio)],
        };
        let setup = Setup { hardware: hardware.into(), ..Setup::default() };
        Results { runs: vec![Run { setup, processes: 1, rows: rows.iter().map(row).collect() }] }
    }

    #[test]
    fn the_page_has_losses_no_targets_and_only_the_rows_of_each_processor() {
        let cases = cases::all();
        let first = |group| cases.iter().find(|case| case.group() == group).unwrap();
        let [factor, map] = ["factor", "map"].map(first);
        let all = [results("Old", &[(factor, 2.0)]), results("New", &[(factor, 0.5), (map, 3.0)])];
        let page = markdown(&cases, &all, true).unwrap();
        assert_eq!(["On Old:", "On New:"].map(|label| page.matches(label).count()), [1, 2]);
        assert!(page.contains(&format!("| {} | 2.00 | **0.500** |", factor.work)), "{page}");
        assert!(page.contains("(survey.md)") && !page.contains("## Python"));
        let all_prose = cases.iter().map(|case| prose::section(case.group())).collect::<String>();
        let text = (page + &all_prose).to_lowercase();
        assert!(!text.contains("missed") && !text.contains(" target "));
    }
}
