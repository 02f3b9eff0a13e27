//! The figures that the targets speak of.

use std::collections::BTreeMap;

use super::grid::Cell;
use super::kinds::BOUNDARIES;
use super::peers::Peer;
use super::record::{Record, Time};
use super::series::Group;
use crate::bench::report::format::significant;

/// A measured cell.
pub struct Outcome {
    pub cell: Cell,
    pub ours: Time,
    /// For a tower, our time in its flat field.
    pub flat: Option<Time>,
    pub peers: Record,
}

impl Outcome {
    /// The time of the best peer, or of one, over ours. If we were cut off, the truth is lower.
    pub fn speed(&self, against: Option<Peer>) -> Option<Ratio> {
        let (_, seconds) = self.peers.best(against)?;
        let value = seconds / self.ours.seconds;
        Some(Ratio { cell: self.cell, value, is_bound: self.ours.is_cut_off })
    }

    /// Our time over another of ours. If we were cut off, the truth is higher.
    fn cost(&self, other: Time) -> Option<Ratio> {
        let value = self.ours.seconds / other.seconds;
        let ratio = Ratio { cell: self.cell, value, is_bound: self.ours.is_cut_off };
        (!other.is_cut_off).then_some(ratio)
    }
}

#[derive(Clone, Copy)]
pub struct Ratio {
    pub cell: Cell,
    pub value: f64,
    /// We were cut off, which misses every target.
    pub is_bound: bool,
}

impl Ratio {
    /// The value, after the `sign` that says on which side of a bound the truth is.
    pub fn text(self, sign: &str) -> String {
        format!("{}{}", if self.is_bound { sign } else { "" }, significant(self.value))
    }
}

pub fn geometric_mean(ratios: &[Ratio]) -> f64 {
    (ratios.iter().map(|ratio| ratio.value.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn speeds(outcomes: &[Outcome]) -> Vec<Ratio> {
    outcomes.iter().filter_map(|outcome| outcome.speed(None)).collect()
}

/// The speeds against FLINT, of the cells that are held against it.
pub fn small_speeds(outcomes: &[Outcome]) -> Vec<Ratio> {
    let small = outcomes.iter().filter(|outcome| outcome.cell.is_small());
    small.filter_map(|outcome| outcome.speed(Some(Peer::Flint))).collect()
}

/// One target, and how the cells that it covers stand.
pub struct Line {
    pub subject: &'static str,
    pub target: String,
    pub measured: String,
    pub is_met: bool,
}

fn floor(subject: &'static str, speeds: &[Ratio], least: f64) -> Option<Line> {
    let worst = speeds.iter().min_by(|a, b| a.value.total_cmp(&b.value))?;
    let misses = speeds.iter().filter(|speed| speed.is_bound || speed.value < least).count();
    let (count, value, name) = (speeds.len(), worst.text("<"), worst.cell.name());
    let measured = format!("{misses} of {count} below; least {value}, {name}");
    Some(Line { subject, target: format!("no cell below {least}"), measured, is_met: misses == 0 })
}

fn ceiling(subject: &'static str, costs: &[Ratio], most: f64) -> Option<Line> {
    let worst = costs.iter().max_by(|a, b| a.value.total_cmp(&b.value))?;
    let misses = costs.iter().filter(|cost| cost.is_bound || cost.value > most).count();
    let (count, value, name) = (costs.len(), worst.text(">"), worst.cell.name());
    let measured = format!("{misses} of {count} above; most {value}, {name}");
    Some(Line { subject, target: format!("at most {most} times"), measured, is_met: misses == 0 })
}

fn mean(subject: &'static str, speeds: &[Ratio], least: f64) -> Option<Line> {
    let (mean, target) = (geometric_mean(speeds), format!("geometric mean {least}"));
    (!speeds.is_empty()).then(|| Line {
        subject,
        target,
        measured: significant(mean),
        is_met: mean >= least,
    })
}

fn nine_in_ten(subject: &'static str, speeds: &[Ratio]) -> Option<Line> {
    let level = speeds.iter().filter(|speed| !speed.is_bound && speed.value >= 1.0).count();
    (!speeds.is_empty()).then(|| Line {
        subject,
        target: "90% at 1 or above".to_owned(),
        measured: format!("{:.1}%", (1000 * level / speeds.len()) as f64 / 10.0),
        is_met: 10 * level >= 9 * speeds.len(),
    })
}

/// The cell's time over that of the same work in the field just below a boundary.
pub fn crossings(outcomes: &[Outcome]) -> Vec<Ratio> {
    let key = |field, cell: Cell| (field, cell.series.operation, cell.series.shape, cell.size);
    let times: BTreeMap<_, _> =
        outcomes.iter().map(|o| (key(o.cell.field(), o.cell), o.ours)).collect();
    let crossing = |outcome: &Outcome| {
        let [below, _] = BOUNDARIES.iter().find(|[_, above]| *above == outcome.cell.field())?;
        outcome.cost(*times.get(&key(below, outcome.cell))?)
    };
    outcomes.iter().filter_map(crossing).collect()
}

/// The time of each tower's cell over that in its flat field.
pub fn towers(outcomes: &[Outcome]) -> Vec<Ratio> {
    outcomes.iter().filter_map(|outcome| outcome.cost(outcome.flat?)).collect()
}

/// The targets that cover some of the `outcomes`.
pub fn lines(outcomes: &[Outcome]) -> Vec<Line> {
    const ALL: &str = "All cells, against the best peer";
    const SMALL: &str = "Sizes up to 100, against FLINT";
    let all = speeds(outcomes);
    let small = small_speeds(outcomes);
    let (mut in_bulk, mut products) = (towers(outcomes), towers(outcomes));
    in_bulk.retain(|cost| matches!(cost.cell.series.group, Group::Polynomials | Group::Matrices));
    products.retain(|cost| cost.cell.series.operation == "product");
    [
        floor(ALL, &all, 0.5),
        nine_in_ten(ALL, &all),
        mean(ALL, &all, 2.0),
        floor(SMALL, &small, 0.7),
        mean(SMALL, &small, 1.3),
        ceiling("Towers: polynomials and matrices", &in_bulk, 2.0),
        ceiling("Towers: one product", &products, 8.0),
        ceiling("Crossing a byte or a word", &crossings(outcomes), 8.0),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// An outcome from our seconds, which are negative for a cut-off, and those of FLINT and NTL.
#[cfg(test)]
pub fn outcome(name: &str, ours: f64, [flint, ntl]: [f64; 2]) -> Outcome {
    let time = |seconds: f64| Time { seconds: seconds.abs(), is_cut_off: seconds < 0.0 };
    let entry = |peer, seconds| {
        (super::peers::Entrant { peer, variant: "type".to_owned() }, Some(time(seconds)))
    };
    let times = vec![entry(Peer::Flint, flint), entry(Peer::Ntl, ntl)];
    let peers = Record { times, ..Record::default() };
    Outcome { cell: super::grid::named(name), ours: time(ours), flat: None, peers }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdicts(outcomes: &[Outcome]) -> Vec<(String, bool)> {
        lines(outcomes).into_iter().map(|line| (line.measured, line.is_met)).collect()
    }

    #[test]
    fn speeds_are_against_the_best_peer_and_small_ones_against_flint() {
        let outcomes = [
            outcome("p60/gcd/dense/64", 2.0, [3.0, 1.0]),
            // A peer that was cut off has no time.
            outcome("p60/gcd/dense/256", 1.0, [-1.0, 32.0]),
        ];
        let expected = [
            ("0 of 2 below; least 0.500, p60/gcd/dense/64", true),
            ("50.0%", false),
            ("4.00", true),
            ("0 of 1 below; least 1.50, p60/gcd/dense/64", true),
            ("1.50", true),
        ];
        assert_eq!(verdicts(&outcomes), expected.map(|(text, met)| (text.to_owned(), met)));
    }

    #[test]
    fn our_cut_off_is_a_loss_whatever_its_bound() {
        let verdicts = verdicts(&[outcome("p255/gcd/dense/64", -1.0, [1.0, 1.0])]);
        assert_eq!(verdicts[0], ("1 of 1 below; least <1.00, p255/gcd/dense/64".to_owned(), false));
        assert_eq!(verdicts[1], ("0.0%".to_owned(), false));
    }

    #[test]
    fn towers_and_boundaries_are_against_ourselves() {
        let tower = |name, seconds| Outcome {
            flat: Some(Time { seconds: 1.0, is_cut_off: false }),
            ..outcome(name, seconds, [9.0; 2])
        };
        let outcomes = [
            tower("tower2^8/rank/square/64", 3.0),
            tower("tower2^8/product/single/1", 7.0),
            tower("tower2^8/inverse/single/1", 50.0),
            outcome("gf2^64/mul/dense/256", 2.0, [9.0; 2]),
            outcome("gf2^65/mul/dense/256", 18.0, [9.0; 2]),
            outcome("gf2^65/mul/dense/1024", 99.0, [9.0; 2]),
        ];
        let expected = [
            ("1 of 1 above; most 3.00, tower2^8/rank/square/64", false),
            ("0 of 1 above; most 7.00, tower2^8/product/single/1", true),
            ("1 of 1 above; most 9.00, gf2^65/mul/dense/256", false),
        ];
        assert_eq!(verdicts(&outcomes)[3..], expected.map(|(text, met)| (text.to_owned(), met)));
    }
}
