//! Fits the weights of the cost model of `circdet` to the times of its single routes.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use benches::{P30, P60, extension, p255};
use ff_core::{BigUint, Field, SplitMix64};
use normalbasis::circdet::tuning::{FieldClass, Weight, work};
use normalbasis::circdet::{Method, Options, determinant_with};
use poly::PolyRing;

use crate::search::seconds;

const ROUTES: [Method; 4] =
    [Method::Triangular, Method::Graeffe, Method::Fourier, Method::Interpolation];
const SIZES: [usize; 22] =
    [3, 4, 5, 7, 9, 11, 13, 16, 17, 19, 23, 31, 35, 41, 63, 64, 73, 105, 119, 127, 180, 255];
const DEGREES: [usize; 5] = [1, 4, 16, 64, 300];
/// A route that has taken this long is not tried with a higher degree.
const LONGEST_SECONDS: f64 = 0.02;

/// The rounds of the fit.
const ROUNDS: usize = 1500;
/// The most times that one long run counts.
const MOST_COPIES: f64 = 8.0;
/// The share of every sample below which a kind of work is dropped.
const NEGLIGIBLE: f64 = 1e-3;

/// The amounts of work over the measured time, so that a perfect model gives one.
type Sample = Vec<(Weight, f64)>;
/// The fitted nanoseconds, by the name of the weight.
type Fit = BTreeMap<&'static str, f64>;

fn samples(field: &Field) -> Result<Vec<Sample>> {
    let ring = PolyRing::new(field);
    let mut source = SplitMix64::new(1);
    let mut samples = Vec::new();
    for n in SIZES.into_iter().filter(|&n| n % field.characteristic() != BigUint::ZERO) {
        for route in ROUTES {
            let options = Options::new().with_method(route);
            for m in DEGREES {
                let Some(work) = work(&ring, n, m, route) else { break };
                let entries: Vec<_> = (0..n).map(|_| ring.sample(m + 1, &mut source)).collect();
                // Over tiny fields an eigenvalue often vanishes, and some routes then stop early.
                if determinant_with(&entries, &options)?.is_zero() {
                    continue;
                }
                let time = seconds(|| determinant_with(&entries, &options))?;
                // Long runs count more: they show the terms that grow, and a wrong choice costs more.
                let copies = (time * 1e3).clamp(1.0, MOST_COPIES) as usize;
                samples.extend(std::iter::repeat_n(
                    work.amounts
                        .iter()
                        .map(|&(weight, amount)| (weight, amount * 1e-9 / time))
                        .collect(),
                    copies,
                ));
                if time > LONGEST_SECONDS {
                    break;
                }
            }
        }
    }
    Ok(samples)
}

fn ratio(sample: &Sample, fit: &Fit) -> f64 {
    sample.iter().map(|(weight, amount)| amount * fit[weight.name]).sum()
}

/// Multiplicative updates, which keep the weights positive and stop where no change of one of them
/// lowers the sum of the squared logarithms of the ratios.
fn fit(samples: &[Sample]) -> Fit {
    let mut largest = Fit::new();
    let mut least = Fit::new();
    for (weight, amount) in samples.iter().flatten() {
        let entry = largest.entry(weight.name).or_default();
        *entry = entry.max(*amount);
        least.insert(weight.name, weight.least);
    }
    // At the start no kind explains more than a fifth of any sample.
    let start = |(&name, &amount): (&&'static str, &f64)| {
        (name, if amount > 0.0 { 0.2 / amount } else { least[name] })
    };
    let mut fit: Fit = largest.iter().map(start).collect();
    for _ in 0..ROUNDS {
        let mut errors = Fit::new();
        let mut totals = Fit::new();
        for sample in samples {
            let ratio = ratio(sample, &fit);
            for (weight, amount) in sample {
                *errors.entry(weight.name).or_default() += amount / ratio * ratio.ln();
                *totals.entry(weight.name).or_insert(f64::MIN_POSITIVE) += amount / ratio;
            }
        }
        for (name, nanos) in &mut fit {
            *nanos = (*nanos * (-errors[name] / totals[name]).exp()).max(least[name]);
        }
    }
    for (name, nanos) in &mut fit {
        if least[name] == 0.0 && largest[name] * *nanos < NEGLIGIBLE {
            *nanos = 0.0;
        }
    }
    fit
}

pub fn run() -> Result<()> {
    let mut fields =
        [2, 3, 257, P30, P60].into_iter().map(Field::prime).collect::<Result<Vec<_>, _>>()?;
    let extensions =
        [extension(&fields[0], &[1, 0, 1, 1, 1, 0, 0, 0, 1])?, extension(&fields[4], &[1, 0, 1])?];
    fields.extend(extensions.into_iter().chain([Field::prime(p255())?]));
    let mut fits = Vec::new();
    for class in FieldClass::ALL {
        let members = fields.iter().filter(|field| FieldClass::of(field) == class);
        let samples = members.map(samples).collect::<Result<Vec<_>>>()?.concat();
        let fit = fit(&samples);
        let squares: f64 = samples.iter().map(|sample| ratio(sample, &fit).ln().powi(2)).sum();
        println!(
            "{class:?}: typically within a factor of {:.2}",
            (squares / samples.len() as f64).sqrt().exp()
        );
        fits.push(fit);
    }
    let names: BTreeSet<_> = fits.iter().flat_map(Fit::keys).collect();
    for name in names {
        let values: Vec<_> =
            fits.iter().map(|fit| format!("{:.2e}", fit.get(name).unwrap_or(&0.0))).collect();
        println!("{name}: [{}]", values.join(", "));
    }
    Ok(())
}
