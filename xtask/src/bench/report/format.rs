//! Numbers and verdicts as text.

use super::fit::Step;
use crate::bench::cases::Case;
use crate::bench::entrant::DEFAULT_VARIANT;
use crate::bench::results::{Role, Row};

/// Three significant digits, or all digits of a larger integer part.
pub fn significant(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 9.0) as usize;
    format!("{value:.decimals$}")
}

/// A ratio against a peer, in bold if the peer is faster.
pub fn against_peer(ratio: f64) -> String {
    if ratio < 1.0 { format!("**{}**", significant(ratio)) } else { significant(ratio) }
}

pub fn seconds(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", significant(seconds / scale))
}

pub fn mebibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 20)
}

pub fn memory(bytes: u64) -> String {
    format!("{} MiB", significant(mebibytes(bytes)))
}

/// The sizes and the times of a row whose columns are sizes.
pub fn sweep(row: &Row) -> Vec<(f64, f64)> {
    row.timings.iter().filter_map(|t| Some((t.column.parse().ok()?, t.seconds))).collect()
}

fn excess(factor: f64) -> String {
    format!("{:.0}%", 100.0 * (factor - 1.0))
}

pub fn step(Step { factor, sizes: [from, to] }: Step) -> String {
    format!("{}, from {from} to {to}", excess(factor))
}

/// `None` where the row has no target, or no ratio to hold against it.
fn meets_targets(case: &Case, row: &Row) -> Option<bool> {
    if let Some(limit) = case.step_target {
        return Some(Step::largest(&sweep(row))?.factor <= limit);
    }
    let fast_enough = row.ratio(Role::Subject)? >= row.target?;
    let peak = row.fastest(Role::Subject)?.peak_bytes;
    let fits = |limit| peak.is_some_and(|peak| peak < limit);
    let element_is_fast = |target| row.ratio(Role::Element).is_some_and(|ratio| ratio >= target);
    let on_avx2 = case.avx2_target.zip(row.ratio(Role::Aside));
    Some(
        fast_enough
            && on_avx2.is_none_or(|(target, ratio)| ratio >= target)
            && case.element_target.is_none_or(element_is_fast)
            && case.memory_target_bytes.is_none_or(fits),
    )
}

fn target(case: &Case, row: &Row) -> Option<String> {
    if let Some(limit) = case.step_target {
        return Some(excess(limit));
    }
    let mut text = ((row.target? * 100.0).round() / 100.0).to_string();
    if let Some(target) = case.element_target {
        text += &format!(" and {target}");
    }
    if let Some(target) = case.avx2_target
        && row.fastest(Role::Aside).is_some()
    {
        text += &format!("/{target}");
    }
    if let Some(limit) = case.memory_target_bytes {
        text += &format!(", under {}", memory(limit));
    }
    Some(text)
}

pub fn console_line(case: &Case, row: &Row) -> String {
    let mut line = format!("{:<36}", row.name);
    for timing in &row.timings {
        line += &format!("  {} {:>8}", timing.column, seconds(timing.seconds));
        if timing.is_of_peer() && timing.variant != DEFAULT_VARIANT {
            line += &format!(" ({})", timing.variant);
        }
    }
    let peak = row.fastest(Role::Subject).and_then(|timing| timing.peak_bytes);
    if let Some(peak) = peak
        && case.group() != "kernels"
    {
        line += &format!("  peak {}", memory(peak));
    }
    if let Some(ratio) = row.ratio(Role::Subject) {
        line += &format!("  ratio {}", significant(ratio));
    }
    if let Some(ratio) = row.ratio(Role::Aside) {
        line += &format!("/{}", significant(ratio));
    }
    if let Some(ratio) = row.ratio(Role::Element) {
        line += &format!(" and {}", significant(ratio));
    }
    if let Some(largest) = Step::largest(&sweep(row)) {
        line += &format!("  largest step {}", step(largest));
    }
    if let (Some(target), Some(met)) = (target(case, row), meets_targets(case, row)) {
        line += &format!("  target {target} {}", if met { "met" } else { "MISSED" });
    }
    line
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_take_the_nearest_unit_below() {
        let shown = [4.2e-8, 1.234e-5, 0.5, 1234.6].map(super::seconds);
        assert_eq!(shown, ["42.0 ns", "12.3 µs", "500 ms", "1235 s"]);
    }
}
