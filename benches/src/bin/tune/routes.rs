//! Fits the weights of the cost model of `circdet` to the times of its single routes.

use anyhow::Result;
use benches::{P30, P60, extension, p255};
use ff_core::{BigUint, Field, SplitMix64};
use normalbasis::circdet::tuning::{KINDS, LEAST_WEIGHTS, class, work};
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

/// The amounts of work over the measured time, so that a perfect model gives one.
type Sample = [f64; KINDS];

fn samples(field: &Field) -> Result<Vec<Sample>> {
    let ring = PolyRing::new(field);
    let mut source = SplitMix64::new(1);
    let mut samples = Vec::new();
    for n in SIZES.into_iter().filter(|&n| n % field.characteristic() != BigUint::ZERO) {
        for options in ROUTES.map(|route| Options::new().with_method(route)) {
            for m in DEGREES {
                let Some(amounts) = work(&ring, n, m, &options) else { break };
                let entries: Vec<_> = (0..n).map(|_| ring.sample(m + 1, &mut source)).collect();
                // Over tiny fields an eigenvalue often vanishes, and some routes then stop early.
                if determinant_with(&entries, &options)?.is_zero() {
                    continue;
                }
                let time = seconds(|| determinant_with(&entries, &options))?;
                // Long runs count more: they show the terms that grow, and a wrong choice costs more.
                let copies = (time * 1e3).clamp(1.0, 8.0) as usize;
                samples.extend(std::iter::repeat_n(
                    amounts.map(|amount| amount * 1e-9 / time),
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

fn ratio(sample: &Sample, weights: &Sample) -> f64 {
    sample.iter().zip(weights).map(|(amount, weight)| amount * weight).sum()
}

/// Multiplicative updates, which keep the weights positive and stop where no change of one of them
/// lowers the sum of the squared logarithms of the ratios.
fn fit(samples: &[Sample]) -> Sample {
    let start = |i: usize| match samples.iter().map(|sample| sample[i]).fold(0.0, f64::max) {
        0.0 => LEAST_WEIGHTS[i],
        largest => 0.2 / largest,
    };
    let mut weights = std::array::from_fn(start);
    for _ in 0..1500 {
        let ratios: Vec<_> = samples.iter().map(|sample| ratio(sample, &weights)).collect();
        for (i, weight) in weights.iter_mut().enumerate() {
            let shares =
                samples.iter().zip(&ratios).map(|(sample, ratio)| (sample[i] / ratio, ratio.ln()));
            let (error, total) = shares
                .fold((0.0, 1e-300), |sum, (share, log)| (sum.0 + share * log, sum.1 + share));
            *weight = (*weight * (-error / total).exp()).max(LEAST_WEIGHTS[i]);
        }
    }
    weights
}

pub fn run() -> Result<()> {
    let mut fields =
        [2, 3, 257, P30, P60].into_iter().map(Field::prime).collect::<Result<Vec<_>, _>>()?;
    let extensions =
        [extension(&fields[0], &[1, 0, 1, 1, 1, 0, 0, 0, 1])?, extension(&fields[4], &[1, 0, 1])?];
    fields.extend(extensions.into_iter().chain([Field::prime(p255())?]));
    println!("For `WEIGHTS` in crates/circdet/src/cutoffs.rs:");
    for row in 0..5 {
        let members = fields.iter().filter(|field| class(field) == row);
        let samples = members.map(samples).collect::<Result<Vec<_>>>()?.concat();
        let weights = fit(&samples);
        let squares: f64 = samples.iter().map(|sample| ratio(sample, &weights).ln().powi(2)).sum();
        let unused = |i: usize| {
            LEAST_WEIGHTS[i] == 0.0 && samples.iter().all(|sample| sample[i] * weights[i] < 1e-3)
        };
        let shown: Vec<_> = (0..KINDS)
            .map(|i| if unused(i) { "0.0".into() } else { format!("{:.2e}", weights[i]) })
            .collect();
        println!(
            "    // Typically within a factor of {:.2}.",
            (squares / samples.len() as f64).sqrt().exp()
        );
        println!(
            "    [{}],",
            shown.chunks(9).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n     ")
        );
    }
    Ok(())
}
