//! Writes `docs/survey.md` and its heat map.

use std::fs;

use anyhow::Result;

use super::summary::{self, Outcome, Ratio};
use super::{heat_map, text};
use crate::bench::plots_directory;
use crate::bench::report::format::significant;
use crate::bench::setup::Setup;
use crate::workspace;

const WORST: usize = 10;
/// The size in the names of the shortest operands, whose exact sizes reach 6.
const SHORT_SIZE: usize = 4;

const INTRODUCTION: &str = "\
# Survey

The survey times a grid of fields, operations, shapes and sizes on one thread, and compares every answer. A cell's **speed** is the time
of the fastest of FLINT, NTL, PARI and M4RI(E) over ours, so above 1 we lead. A seed draws the primes, the moduli and the exact sizes.
[benches/README.md](../benches/README.md#the-survey) explains the names and the method, and [Benchmarks](benchmarks.md) has the long
computations. `cargo xtask survey` writes this page.

![The speed of every cell](plots/survey.svg)

Within a box, the sizes grow from left to right: 2, 4, 16 and so on to 16384. A series ends where the best peer takes some tens of
milliseconds.";

const SPEEDS: &str = "\
## In sum

The row against FLINT covers polynomials and matrices over word primes and over extensions of up to 2^20 elements.

| Cells | Number | Geometric mean | At 1 or above | Below 0.5 |
|---|---|---|---|---|";

const COSTS: &str = "\
A tower is set against our own flat field of the same order, and a field just above a byte or a word against the one just below.

| Our time over our own | Geometric mean | Most | In the cell |
|---|---|---|---|";

const WORST_CELLS: &str = "\
## The worst cells

| Cell | Exact size | Speed | Our time | Best peer |
|---|---|---|---|---|";

fn title(setup: &Setup, seed: u64) -> String {
    let processor = setup.hardware.split(", ").take(2).collect::<Vec<_>>().join(", ");
    format!("The best peer's time over ours. Seed {seed}; {processor}")
}

fn speed_row(name: &str, speeds: &[Ratio]) -> String {
    let share = |is_counted: fn(f64) -> bool| {
        let count = speeds.iter().filter(|speed| is_counted(speed.value)).count();
        format!("{:.0}%", 100.0 * count as f64 / speeds.len() as f64)
    };
    let mean = significant(summary::geometric_mean(speeds));
    let [level, far_behind] = [share(|speed| speed >= 1.0), share(|speed| speed < 0.5)];
    format!("| {name} | {} | {mean} | {level} | {far_behind} |", speeds.len())
}

fn cost_row(name: &str, costs: &[Ratio]) -> Option<String> {
    let most = costs.iter().max_by(|a, b| a.value.total_cmp(&b.value))?;
    let mean = significant(summary::geometric_mean(costs));
    Some(format!("| {name} | {mean} | {} | {} |", most.text(">"), most.cell.name()))
}

fn markdown(outcomes: &[Outcome], setup: &Setup, seed: u64) -> String {
    let mut lines = vec![INTRODUCTION.to_owned(), String::new(), SPEEDS.to_owned()];
    let all = summary::speeds(outcomes);
    let (short, long) = all.iter().partition(|speed| speed.cell.size <= SHORT_SIZE);
    let rows = [
        ("All", all.clone()),
        ("Single elements, and sizes up to 6", short),
        ("Sizes from 16 up", long),
        ("Sizes up to 100, against FLINT", summary::small_speeds(outcomes)),
    ];
    let present = rows.iter().filter(|(_, speeds)| !speeds.is_empty());
    lines.extend(present.map(|(name, speeds)| speed_row(name, speeds)));
    lines.extend([String::new(), COSTS.to_owned()]);
    lines.extend(cost_row("Towers", &summary::towers(outcomes)));
    lines.extend(cost_row("Crossing a byte or a word", &summary::crossings(outcomes)));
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
    fn the_page_shows_losses_the_worst_cell_first_and_the_machine() {
        let outcomes = [
            summary::outcome("p255/sqrt/single/1", 1.0, [4.0, 5.0]),
            summary::outcome("p255/power/single/1", 4.0, [2.0, 1.0]),
        ];
        let setup = Setup { hardware: "Zen 5".to_owned(), ..Setup::default() };
        let page = markdown(&outcomes, &setup, 9);
        assert!(page.contains("| All | 2 | 1.00 | 50% | 50% |"));
        assert!(
            page.contains("---|\n| p255/power/single/1 | 1 | 0.250 | 4.00 s | 1.00 s NTL type |")
        );
        assert!(page.contains("on Zen 5."));
    }
}
