//! The sections about series of sizes: exponents, curves and the extrapolated crossover.

use anyhow::Result;

use super::fit::PowerLaw;
use super::plots::{self, Curve};
use super::tables::{self, column, table};
use super::{Measured, format};
use crate::bench::results::{Role, Timing};

/// With n = m the answer has n² coefficients, so no method can grow more slowly.
const LEAST_POSSIBLE_EXPONENT: f64 = 2.0;
/// The matrix products of the blocked projection cost n²m.
const BLOCKED_EXPONENT: f64 = 3.0;

fn time(timing: &Timing) -> Option<f64> {
    Some(timing.seconds)
}

fn memory(timing: &Timing) -> Option<f64> {
    timing.peak_bytes.map(format::mebibytes)
}

fn points(series: &[Measured], role: Role, value: fn(&Timing) -> Option<f64>) -> Vec<(f64, f64)> {
    let point = |entry: &Measured| Some((entry.case.size()?, value(entry.row.fastest(role)?)?));
    series.iter().filter_map(point).collect()
}

pub fn scaling(folder: &str, group: &[Measured]) -> Result<Vec<String>> {
    let all_series: Vec<_> = group.chunk_by(|a, b| a.case.series() == b.case.series()).collect();
    let curves = |value| -> Vec<Curve> {
        let curve = |series: &&[Measured]| Curve {
            label: series[0].case.work.replace('`', ""),
            points: points(series, Role::Subject, value),
        };
        all_series.iter().map(curve).collect()
    };
    let exponents = |heading, value| {
        column(heading, &all_series, |series| {
            Some(format!("{:.2}", PowerLaw::fit(&points(series, Role::Subject, value))?.exponent))
        })
    };
    Ok(vec![
        table(vec![
            column("Work", &all_series, |series| Some(series[0].case.work.clone())),
            column("n", &all_series, |series| {
                Some(format!("{} to {}", series[0].case.size()?, series.last()?.case.size()?))
            }),
            exponents("Exponent of time", time),
            exponents("Exponent of memory", memory),
        ]),
        plots::curves(folder, "time", "Time against n", ["n", "seconds"], &curves(time))?,
        plots::curves(folder, "memory", "Peak memory against n", ["n", "MiB"], &curves(memory))?,
        table(vec![
            column("Work", group, |entry| Some(entry.case.work.clone())),
            column("n", group, |entry| Some(entry.case.size()?.to_string())),
            column("Time", group, |entry| {
                Some(format::seconds(entry.row.fastest(Role::Subject)?.seconds))
            }),
            column("Peak memory", group, tables::peak_memory),
        ]),
    ])
}

pub fn kedlaya_umans(folder: &str, group: &[Measured]) -> Result<Vec<String>> {
    let curve =
        |label: &str, role| Curve { label: label.into(), points: points(group, role, time) };
    let curves = [curve("Kedlaya-Umans", Role::Subject), curve("blocked", Role::Baseline)];
    let mut blocks = vec![
        tables::ratios(group),
        plots::curves(
            folder,
            "kedlaya-umans",
            "The two power projections",
            ["n", "seconds"],
            &curves,
        )?,
    ];
    blocks.extend(crossover(&curves[0].points, &curves[1].points));
    Ok(blocks)
}

fn crossover(kedlaya_umans: &[(f64, f64)], blocked: &[(f64, f64)]) -> Option<String> {
    // Fixed costs dominate the smallest sizes, so only the larger ones are fitted.
    let fit = |points: &[(f64, f64)]| PowerLaw::fit(&points[points.len().saturating_sub(4)..]);
    let fitted = fit(kedlaya_umans)?;
    let fitted_blocked = fit(blocked)?;
    let meeting = match fitted.falls_below(fitted_blocked) {
        Some(n) => format!("Those two laws meet near n = {n:.0e}."),
        None => "By those two laws it never catches up.".to_owned(),
    };
    let best_case = PowerLaw::through(*kedlaya_umans.last()?, LEAST_POSSIBLE_EXPONENT);
    let n = best_case.falls_below(PowerLaw::through(*blocked.last()?, BLOCKED_EXPONENT))?;
    Some(format!(
        "\
**The crossover is extrapolated, not measured.** Over its last sizes the time of Kedlaya-Umans grows
as n^{:.2}, and that of the blocked projection as n^{:.2}. {meeting}
Suppose instead that from their largest sizes on Kedlaya-Umans grows only as the answer does, as
n^{LEAST_POSSIBLE_EXPONENT}, and the blocked projection as its matrix products do, as n^{BLOCKED_EXPONENT}. Then they meet near
n = m = {n:.0e}, where one determinant takes about {:.0e} s and has {:.0e} coefficients.",
        fitted.exponent,
        fitted_blocked.exponent,
        best_case.at(n),
        n * n,
    ))
}
