//! Writes `docs/survey.md` and its heat map.

use std::fs;

use anyhow::Result;

use super::summary::{self, Outcome};
use super::{heat_map, text};
use crate::bench::plots_directory;
use crate::bench::setup::Setup;
use crate::workspace;

const WORST: usize = 10;

const INTRODUCTION: &str = "\
# Survey

The survey times a grid of fields, operations, shapes and sizes on one thread, and compares every answer. A cell's **speed** is the time
of the fastest of FLINT, NTL, PARI and M4RI(E) over ours, so above 1 we lead. A seed draws the primes, the moduli and the exact sizes.
[benches/README.md](../benches/README.md#the-survey) explains the names and the method, and [Benchmarks](benchmarks.md) has the long
computations. `cargo xtask survey` writes this page.

![The speed of every cell](plots/survey.svg)

Within a box, the sizes grow from left to right: 2, 4, 16 and so on to 16384. A series ends where the best peer takes some tens of
milliseconds.";

const TARGETS: &str = "\
## Targets

The target against FLINT covers polynomials and matrices over word primes and over extensions of up to 2^20 elements. A tower is held
against our own flat field of the same order, and a field just above a byte or a word against the one just below.

| Cells | Target | Measured | Met |
|---|---|---|---|";

const WORST_CELLS: &str = "\
## The worst cells

| Cell | Exact size | Speed | Our time | Best peer |
|---|---|---|---|---|";

fn title(setup: &Setup, seed: u64) -> String {
    let processor = setup.hardware.split(", ").take(2).collect::<Vec<_>>().join(", ");
    format!("The best peer's time over ours. Seed {seed}; {processor}")
}

fn markdown(outcomes: &[Outcome], setup: &Setup, seed: u64) -> String {
    let mut lines = vec![INTRODUCTION.to_owned(), String::new(), TARGETS.to_owned()];
    for summary::Line { subject, target, measured, is_met } in summary::lines(outcomes) {
        let verdict = if is_met { "yes" } else { "**no**" };
        lines.push(format!("| {subject} | {target} | {measured} | {verdict} |"));
    }
    lines.extend([String::new(), WORST_CELLS.to_owned()]);
    for outcome in text::worst_first(outcomes).into_iter().take(WORST) {
        lines.push(format!("| {} |", text::columns(outcome, seed).join(" | ")));
    }
    let Setup { command, hardware, software } = setup;
    lines.push(format!(
        "\n## Hardware and command\n\n`{command}` on {hardware}.\n\n{}.\n",
        software.join("; ")
    ));
    lines.join("\n")
}

pub fn write(outcomes: &[Outcome], setup: &Setup, seed: u64) -> Result<()> {
    let svg = heat_map::svg(&summary::speeds(outcomes), &title(setup, seed));
    fs::write(plots_directory().join("survey.svg"), svg)?;
    let page = workspace::root().join("docs/survey.md");
    fs::write(&page, markdown(outcomes, setup, seed))?;
    println!("wrote {}", page.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_shows_misses_the_worst_cell_first_and_the_machine() {
        let outcomes = [
            summary::outcome("p255/sqrt/single/1", 1.0, [4.0, 5.0]),
            summary::outcome("p255/power/single/1", 4.0, [2.0, 1.0]),
        ];
        let setup = Setup { hardware: "Zen 5".to_owned(), ..Setup::default() };
        let page = markdown(&outcomes, &setup, 9);
        assert!(page.contains("| geometric mean 2 | 1.00 | **no** |"));
        assert!(
            page.contains("---|\n| p255/power/single/1 | 1 | 0.250 | 4.00 s | 1.00 s NTL type |")
        );
        assert!(page.contains("on Zen 5."));
    }
}
