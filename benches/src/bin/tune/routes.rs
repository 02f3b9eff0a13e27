//! Fits the weights of the cost model of `circdet` to the times of its single routes.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use benches::{P30, P60, extension, p255};
use ff_core::{BigUint, Field, Isa, SplitMix64};
use normalbasis::circdet::tuning::{FieldClass, Weight, work};
use normalbasis::circdet::{Method, Options, determinant_with};
use poly::PolyRing;

use crate::search::seconds;

const ROUTES: [Method; 5] =
    [Method::Triangular, Method::Graeffe, Method::Fourier, Method::Periods, Method::Interpolation];
const SIZES: [usize; 25] = [
    3, 4, 5, 7, 9, 11, 13, 16, 17, 19, 23, 31, 35, 41, 59, 63, 64, 73, 105, 107, 119, 127, 180,
    255, 263,
];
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

/// The samples of one class of fields, with a column for each kind of work.
struct Table {
    kinds: Vec<Weight>,
    rows: Vec<Vec<f64>>,
}

fn ratio(row: &[f64], nanos: &[f64]) -> f64 {
    row.iter().zip(nanos).map(|(amount, nanos)| amount * nanos).sum()
}

impl Table {
    fn new(samples: &[Sample]) -> Self {
        let by_name: BTreeMap<_, _> =
            samples.iter().flatten().map(|&(weight, _)| (weight.name, weight)).collect();
        let kinds: Vec<_> = by_name.into_values().collect();
        let amount = |sample: &Sample, kind: &Weight| {
            sample.iter().filter(|(weight, _)| weight.name == kind.name).map(|(_, x)| x).sum()
        };
        let row = |sample| kinds.iter().map(|kind| amount(sample, kind)).collect();
        Self { rows: samples.iter().map(row).collect(), kinds }
    }

    fn largest(&self, kind: usize) -> f64 {
        self.rows.iter().map(|row| row[kind]).fold(0.0, f64::max)
    }

    /// Multiplicative updates, which keep the weights positive and stop where no change of one of
    /// them lowers the sum of the squared logarithms of the ratios.
    fn fit(&self) -> Vec<f64> {
        // At the start no kind explains more than a fifth of any sample.
        let start = |(i, kind): (usize, &Weight)| match self.largest(i) {
            0.0 => kind.least,
            amount => 0.2 / amount,
        };
        let mut nanos: Vec<_> = self.kinds.iter().enumerate().map(start).collect();
        for _ in 0..ROUNDS {
            let mut errors = vec![0.0; nanos.len()];
            let mut totals = vec![f64::MIN_POSITIVE; nanos.len()];
            for row in &self.rows {
                let ratio = ratio(row, &nanos);
                let error = ratio.ln();
                for (i, amount) in row.iter().enumerate() {
                    errors[i] += amount / ratio * error;
                    totals[i] += amount / ratio;
                }
            }
            for (i, kind) in self.kinds.iter().enumerate() {
                nanos[i] = (nanos[i] * (-errors[i] / totals[i]).exp()).max(kind.least);
            }
        }
        for (i, kind) in self.kinds.iter().enumerate() {
            if kind.least == 0.0 && self.largest(i) * nanos[i] < NEGLIGIBLE {
                nanos[i] = 0.0;
            }
        }
        nanos
    }
}

fn fields(isa: Isa) -> Result<Vec<Field>> {
    let prime = |p| Field::prime_with_isa(p, isa);
    let mut fields = [2, 3, 257, P30, P60].into_iter().map(prime).collect::<Result<Vec<_>, _>>()?;
    let extensions =
        [extension(&fields[0], &[1, 0, 1, 1, 1, 0, 0, 0, 1])?, extension(&fields[4], &[1, 0, 1])?];
    fields.extend(extensions.into_iter().chain([Field::prime_with_isa(p255(), isa)?]));
    Ok(fields)
}

/// The weights serve every instruction set, so they are fitted to all that have vectors. Any
/// `classes` choose which fields are measured.
pub fn run(classes: &[String]) -> Result<()> {
    let known = FieldClass::ALL.map(|class| format!("{class:?}"));
    ensure!(classes.iter().all(|class| known.contains(class)), "the classes are {known:?}");
    let mut isas = Isa::available();
    isas.retain(|&isa| isa != Isa::PORTABLE || isa == Isa::detect());
    let fields = isas.into_iter().map(fields).collect::<Result<Vec<_>>>()?.concat();
    for class in FieldClass::ALL {
        if !classes.is_empty() && !classes.contains(&format!("{class:?}")) {
            continue;
        }
        let members = fields.iter().filter(|field| FieldClass::of(field) == class);
        let table = Table::new(&members.map(samples).collect::<Result<Vec<_>>>()?.concat());
        let nanos = table.fit();
        let squares: f64 = table.rows.iter().map(|row| ratio(row, &nanos).ln().powi(2)).sum();
        let factor = (squares / table.rows.len() as f64).sqrt().exp();
        println!(
            "{class:?}, value {} of each weight: typically within a factor of {factor:.2}",
            class as usize
        );
        table.kinds.iter().zip(nanos).for_each(|(kind, x)| println!("  {}: {x:.2e}", kind.name));
    }
    Ok(())
}
