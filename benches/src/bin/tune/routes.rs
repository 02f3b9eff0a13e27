//! Fits the weights of the cost model of `circdet` to the times of its single routes, and writes them.

use std::fs;

use anyhow::{Result, ensure};
use benches::{P30, P60, extension, p255};
use ff_core::{BigUint, Field, Isa, SplitMix64};
use normalbasis::circdet::{Estimate, Method, Options, determinant_with, estimate};
use poly::PolyRing;

use crate::search::seconds;
use crate::weights::{self, CLASSES, Row};

const ROUTES: [Method; 6] = [
    Method::Triangular,
    Method::Graeffe,
    Method::Fourier,
    Method::Periods,
    Method::Interpolation,
    Method::Conjugates,
];
const SIZES: [usize; 22] =
    [3, 4, 5, 6, 7, 11, 16, 17, 21, 23, 35, 41, 63, 64, 77, 107, 127, 180, 255, 263, 1019, 1201];
const DEGREES: [usize; 5] = [1, 5, 20, 100, 1000];
/// A route that has taken this long is not tried with a higher degree.
const LONGEST_SECONDS: f64 = 0.015;
/// Nor is one tried that the model expects to take this long, or so many times the time of the best.
const LONGEST_ESTIMATE_NANOS: f64 = 2e8;
const FAR_BEHIND: f64 = 8.0;

/// The rounds of the fit.
const ROUNDS: usize = 1500;
/// The most times that one long run counts.
const MOST_COPIES: f64 = 8.0;
/// The share of every sample below which a term is dropped.
const NEGLIGIBLE: f64 = 1e-3;

/// What the routes are known to take. Small sizes hide the terms that dominate large ones, so a fit must
/// not go below these.
const LEAST_WEIGHTS: &[(&str, f64)] = &[
    ("TriangularStepProducts", 5.0),
    ("TriangularOtherProducts", 5.0),
    ("TriangularPairing", 0.5),
    ("GraeffeHalvingSquares", 1.0),
    ("GraeffeProducts", 0.8),
    ("GraeffeThirdProducts", 0.7),
    ("ConjugateProducts", 0.7),
    ("HalvingSums", 0.01),
    ("HalvingProducts", 1.0),
    ("FourierTransform", 0.7),
    ("FourierEigenvalueProducts", 0.8),
    ("InterpolationResultants", 4.0),
    ("InterpolationProducts", 0.3),
    ("InterpolationLaneTerms", 0.2),
    ("PeriodsMonicForm", 1.0),
    ("PeriodsPowerSums", 1.0),
    ("PeriodsLastProducts", 0.3),
    ("PeriodsSquare", 0.7),
    ("SplittingResidues", 1.0),
    ("SplittingInterpolations", 3.0),
    ("SplittingRoots", 2.0),
    ("SplittingConvolutions", 0.3),
    ("SplittingFourierLevels", 0.2),
    ("SplittingEntries", 1.0),
    ("NormTrees", 0.7),
    ("ProjectionProducts", 0.7),
    ("ProjectionPairingTransforms", 0.3),
    ("ProjectionPairing", 0.3),
];

/// The amount of each term over the measured time, so that a perfect model gives one.
type Sample = Vec<f64>;

/// The amount for each of the `rows`.
fn amounts(estimate: &Estimate, rows: &[Row]) -> Vec<f64> {
    let total = |row: &Row| {
        estimate.terms().filter(|(name, _)| *name == row.term).map(|(_, amount)| amount).sum()
    };
    rows.iter().map(total).collect()
}

fn samples(field: &Field, rows: &[Row]) -> Result<Vec<Sample>> {
    let ring = PolyRing::new(field);
    let mut source = SplitMix64::new(1);
    let mut samples = Vec::new();
    for n in SIZES.into_iter().filter(|&n| n % field.characteristic() != BigUint::ZERO) {
        for route in ROUTES {
            let options = Options::new().with_method(route);
            for m in DEGREES {
                let Ok(estimate) = estimate(&ring, n, m, route) else { break };
                let best = normalbasis::circdet::estimate(&ring, n, m, Method::Auto)?.nanos();
                if estimate.nanos() > LONGEST_ESTIMATE_NANOS.min(FAR_BEHIND * best + 1e5) {
                    continue;
                }
                let entries: Vec<_> = (0..n).map(|_| ring.sample(m + 1, &mut source)).collect();
                // Over tiny fields an eigenvalue often vanishes, and some routes then stop early.
                if field.order().bits() < 8 && determinant_with(&entries, &options)?.is_zero() {
                    continue;
                }
                let time = seconds(|| determinant_with(&entries, &options))?;
                // Long runs count more: they show the terms that grow, and a wrong choice costs more.
                let copies = (time * 1e3).clamp(1.0, MOST_COPIES) as usize;
                let sample = amounts(&estimate, rows).iter().map(|x| x * 1e-9 / time).collect();
                samples.extend(std::iter::repeat_n(sample, copies));
                if time > LONGEST_SECONDS {
                    break;
                }
            }
        }
    }
    Ok(samples)
}

fn ratio(sample: &[f64], nanos: &[f64]) -> f64 {
    sample.iter().zip(nanos).map(|(amount, nanos)| amount * nanos).sum()
}

fn least_weight(row: &Row) -> f64 {
    LEAST_WEIGHTS.iter().find(|(term, _)| *term == row.term).map_or(0.0, |&(_, least)| least)
}

/// The weights for one class of fields, each at `least` so much unless no sample has its term.
///
/// Multiplicative updates keep the weights positive, and stop where no change of one of them lowers the
/// sum of the squared logarithms of the ratios.
fn fit(samples: &[Sample], least: &[f64]) -> Vec<f64> {
    let largest: Vec<_> =
        (0..least.len()).map(|i| samples.iter().map(|row| row[i]).fold(0.0, f64::max)).collect();
    let present: Vec<_> = (0..least.len()).filter(|&i| largest[i] > 0.0).collect();
    let mut nanos = vec![0.0; least.len()];
    // At the start no term explains more than a fifth of any sample.
    present.iter().for_each(|&i| nanos[i] = 0.2 / largest[i]);
    for _ in 0..ROUNDS {
        let mut errors = vec![0.0; nanos.len()];
        let mut totals = vec![0.0; nanos.len()];
        for sample in samples {
            let ratio = ratio(sample, &nanos);
            let error = ratio.ln();
            for &i in &present {
                errors[i] += sample[i] / ratio * error;
                totals[i] += sample[i] / ratio;
            }
        }
        for &i in &present {
            nanos[i] = (nanos[i] * (-errors[i] / totals[i]).exp()).max(least[i]);
        }
    }
    for i in present {
        if least[i] == 0.0 && largest[i] * nanos[i] < NEGLIGIBLE {
            nanos[i] = 0.0;
        }
    }
    nanos
}

/// The fields of each of the [`CLASSES`].
fn fields(isa: Isa) -> Result<[Vec<Field>; CLASSES.len()]> {
    let prime = |p| Field::prime_with_isa(p, isa);
    Ok([
        vec![prime(2)?],
        vec![prime(3)?, prime(257)?],
        vec![prime(P30)?, prime(P60)?],
        vec![Field::prime_with_isa(p255(), isa)?],
        vec![extension(&prime(P60)?, &[1, 0, 1])?, extension(&prime(3)?, &[1, 2, 0, 0, 0, 1])?],
        vec![extension(&prime(2)?, &[1, 0, 1, 1, 1, 0, 0, 0, 1])?],
    ])
}

/// The weights serve every instruction set, so they are fitted to all that have vectors. Any
/// `classes` choose which fields are measured, and the others keep their weights.
pub fn run(classes: &[String]) -> Result<()> {
    ensure!(classes.iter().all(|class| CLASSES.contains(&&**class)), "the classes are {CLASSES:?}");
    let mut isas = Isa::available();
    isas.retain(|&isa| isa != Isa::PORTABLE || isa == Isa::detect());
    let fields = isas.into_iter().map(fields).collect::<Result<Vec<_>>>()?;
    let mut rows = weights::parse(&fs::read_to_string(weights::PATH)?)?;
    let least: Vec<_> = rows.iter().map(least_weight).collect();
    for (column, class) in CLASSES.into_iter().enumerate() {
        if !classes.is_empty() && !classes.iter().any(|chosen| chosen == class) {
            continue;
        }
        let members = fields.iter().flat_map(|by_class| &by_class[column]);
        let samples =
            members.map(|field| samples(field, &rows)).collect::<Result<Vec<_>>>()?.concat();
        let nanos = fit(&samples, &least);
        let squares: f64 = samples.iter().map(|sample| ratio(sample, &nanos).ln().powi(2)).sum();
        let factor = (squares / samples.len() as f64).sqrt().exp();
        println!("{class}: typically within a factor of {factor:.2}");
        // Some terms occur only under `Auto` or with a twist. They keep their weights.
        for (i, (row, nanos)) in rows.iter_mut().zip(nanos).enumerate() {
            if samples.iter().any(|sample| sample[i] > 0.0) {
                row.nanos[column] = nanos;
            }
        }
    }
    fs::write(weights::PATH, weights::write(&rows))?;
    println!("Wrote {}", weights::PATH);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tuner_and_the_model_mean_the_same_rows_and_columns() {
        let rows = weights::parse(&fs::read_to_string(weights::PATH).unwrap()).unwrap();
        assert_eq!(rows.iter().filter(|row| least_weight(row) > 0.0).count(), LEAST_WEIGHTS.len());
        for (column, fields) in fields(Isa::detect()).unwrap().iter().enumerate() {
            let nanos: Vec<_> = rows.iter().map(|row| row.nanos[column]).collect();
            for field in fields {
                let estimate = estimate(&PolyRing::new(field), 107, 64, Method::Auto).unwrap();
                let sum = ratio(&amounts(&estimate, &rows), &nanos);
                assert!((sum / estimate.nanos() - 1.0).abs() < 1e-9, "{field}");
            }
        }
    }

    #[test]
    fn a_fit_finds_exact_weights_and_keeps_to_its_floors() {
        let sample = |x: f64| [1.0, x, 0.0].map(|amount| amount / (40.0 + 3.0 * x)).to_vec();
        let samples = [1.0, 10.0, 100.0].map(sample);
        let rounded = |least| fit(&samples, least).into_iter().map(f64::round).collect::<Vec<_>>();
        assert_eq!(rounded(&[0.0, 0.0, 1.0]), [40.0, 3.0, 0.0]);
        assert_eq!(rounded(&[0.0, 5.0, 0.0])[1], 5.0);
    }
}
