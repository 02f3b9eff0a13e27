//! The section about fine sweeps: how far the time jumps between neighbouring sizes.

use anyhow::Result;

use super::fit::{PowerLaw, Step};
use super::plots::{self, Curve};
use super::tables::{column, table};
use super::{Measured, format};

pub fn section(folder: &str, group: &[Measured]) -> Result<Vec<String>> {
    let step = |entry: &Measured| Step::largest(&format::sweep(entry.row));
    let mut blocks = vec![table(vec![
        column("Work", group, |entry| Some(entry.case.work.clone())),
        column("Sizes", group, |Measured { row, .. }| {
            Some(format!("{} to {}", row.timings.first()?.column, row.timings.last()?.column))
        }),
        column("Exponent", group, |entry| {
            Some(format!("{:.2}", PowerLaw::fit(&format::sweep(entry.row))?.exponent))
        }),
        column("Largest step", group, |entry| step(entry).map(format::step)),
    ])];
    let curve = |Measured { case, row }: &Measured| Curve {
        label: case.work.replace('`', ""),
        points: format::sweep(row),
    };
    for series in group.chunk_by(|a, b| a.case.series() == b.case.series()) {
        let name = series[0].case.series().replace('/', "-");
        let curves: Vec<_> = series.iter().map(curve).collect();
        blocks.push(plots::curves(
            folder,
            &name,
            "Time against size",
            ["size", "seconds"],
            &curves,
        )?);
    }
    Ok(blocks)
}
