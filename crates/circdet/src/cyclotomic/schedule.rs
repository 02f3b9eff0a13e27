//! How many steps the projection on periods takes, how long they are, and how many it holds.
//!
//! A run of baby steps fills a cyclic transform whatever the degree `e` is: with `N` points it has
//! `N - e + 1` coefficients. The cheapest `N` is taken, so the time does not jump where `2e` passes a
//! power of two. A smaller budget means fewer runs, and more batches of giant steps.

use poly::PolyRing;

use super::splitting::{Basis, prime_count};
use crate::work::{WORD_BYTES, Weight, Work, weight};

/// The products of values, as products modulo one prime.
const PRODUCTS: Weight = weight!(PRODUCTS, [1.0, 1.0, 1.0, 0.0, 0.0]).at_least(0.7);
/// The transforms of the pairing, as products modulo one prime.
const PAIRING_TRANSFORMS: Weight =
    weight!(PAIRING_TRANSFORMS, [0.5, 0.5, 0.5, 0.0, 0.0]).at_least(0.3);
/// The multiply-adds of the pairing, as a level of a product.
const PAIRING: Weight = weight!(PAIRING, [0.6, 0.6, 0.6, 0.0, 0.0]).at_least(0.3);

/// The share of a product that is left if one factor is prepared.
const PREPARED_SHARE: f64 = 2.0 / 3.0;
/// The maps and the products of Newton's iteration, in those of one run.
const NEWTON_MAPS: f64 = 4.0;
const NEWTON_PRODUCTS: f64 = 3.0;
/// The cost of a giant step over that of a run of as many baby steps as its degree.
const GIANT_STEP_RATIO: f64 = 2.0;
/// The shortest transform of a run, and how many doublings of the shortest possible one are tried.
const LEAST_POINTS: usize = 64;
const DOUBLINGS: u32 = 2;
/// The most rows that are paired at a time.
const BAND: usize = 32;
/// A schedule that does not fit gives up one part in this many of what it holds.
const SHRINKING: usize = 5;
/// The elements that a step holds beside those for each prime: in coordinates and in values.
const COPIES: u64 = 5;
/// The words that a row takes beside its coefficients.
const ROW_OVERHEAD: u64 = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    basis: Basis,
    pub degree: usize,
    /// The coefficients in a run of baby steps.
    pub run: usize,
    /// The runs of baby steps.
    pub babies: usize,
    pub giants: usize,
    /// The giant steps that are paired at a time.
    pub batch: usize,
    /// The rows that are paired at a time.
    pub band: usize,
}

impl Schedule {
    /// The fastest schedule for `count` power sums that fits `budget`, or else the smallest.
    pub(crate) fn new(
        ring: &PolyRing,
        basis: Basis,
        degree: usize,
        count: usize,
        budget: u64,
    ) -> Self {
        let least = (degree + degree / 2).max(LEAST_POINTS).next_power_of_two();
        let fitted = |doubling: u32| {
            let run = ((least << doubling) - degree + 1).min(count);
            let runs = count.div_ceil(run);
            let ideal = (GIANT_STEP_RATIO * (runs * degree) as f64 / run as f64).sqrt().ceil();
            let mut held = ideal as usize;
            let mut band = BAND;
            let mut batch = usize::MAX;
            loop {
                // A giant step needs as many baby steps as its degree.
                let fewest = degree.div_ceil(run).min(runs);
                let giants = runs.div_ceil(held.max(fewest));
                let babies = runs.div_ceil(giants).max(fewest);
                batch = batch.min(giants);
                let schedule = Self {
                    basis,
                    degree,
                    run,
                    babies,
                    giants,
                    batch: giants.div_ceil(giants.div_ceil(batch)),
                    band: basis.rank().div_ceil(basis.rank().div_ceil(band)),
                };
                if schedule.bytes(ring) <= budget || held.max(band).max(batch) == 1 {
                    return schedule;
                }
                for size in [&mut held, &mut band, &mut batch] {
                    *size = (*size - size.div_ceil(SHRINKING)).max(1);
                }
            }
        };
        let rank = |schedule: &Self| {
            let work = schedule.work(ring);
            (work.bytes.saturating_sub(budget), work.nanos(ring.base()) as u128)
        };
        (1..=DOUBLINGS).map(fitted).fold(fitted(0), |a, b| std::cmp::min_by_key(a, b, rank))
    }

    fn primes(&self, ring: &PolyRing) -> usize {
        prime_count(self.basis.bits(ring.base(), 2, self.degree + 1))
    }

    /// The points of the transform of a run.
    fn points(&self) -> usize {
        (self.degree - 1 + self.run).next_power_of_two()
    }

    /// The points of the two products of a giant step.
    fn giant_points(&self) -> [usize; 2] {
        let e = self.degree;
        [(3 * e).min((2 * e - 1).next_power_of_two()), 2 * e]
    }

    /// The primes of the pairing, which takes those of `ring`.
    fn pairing_primes(&self, ring: &PolyRing) -> u64 {
        let terms = (self.band * self.degree).next_power_of_two();
        ring.transformed_bytes(terms) / (WORD_BYTES * terms as u64)
    }

    fn bytes(&self, ring: &PolyRing) -> u64 {
        let primes = self.primes(ring) as u64;
        let [rank, babies, giants, batch, band] =
            [self.basis.rank(), self.babies, self.giants, self.batch, self.band].map(|x| x as u64);
        let row = |len: usize| len as u64 + ROW_OVERHEAD;
        let [numerator, run, window] = [self.degree, self.run, self.points()].map(row);
        let prepared = primes * self.giant_points().map(row).iter().sum::<u64>();

        let step = (primes + COPIES) * run.max(numerator);
        let baby_steps = rank * (step + 2 * primes * window);
        let giant_steps = rank * (step + prepared + batch * numerator);
        let spectra = band * (babies + batch) + babies * batch;
        let pairing = rank * ((batch + 1) * numerator + if batch < giants { prepared } else { 0 })
            + spectra * window * (self.pairing_primes(ring) + 1);
        let series = rank * (babies * self.run as u64 + numerator);
        WORD_BYTES * (series + baby_steps.max(giant_steps).max(pairing))
    }

    pub(crate) fn work(&self, ring: &PolyRing) -> Work {
        let primes = self.primes(ring) as f64;
        let [rank, babies, giants] =
            [self.basis.rank(), self.babies, self.giants].map(|x| x as f64);
        let run = ring.transform_cost(self.points());
        let giant: f64 = self.giant_points().map(|points| ring.transform_cost(points)).iter().sum();
        let products = NEWTON_PRODUCTS * run
            + PREPARED_SHARE * ((babies - 1.0) * run + (giants - 0.5) * giant);

        let pairing_primes = self.pairing_primes(ring) as f64;
        let batches = self.giants.div_ceil(self.batch) as f64;
        let bands = self.basis.rank().div_ceil(self.band) as f64;
        let transforms = rank * (batches * babies + giants) + bands * babies * giants;
        let level = self.points() as f64 * ring.transform_cost(2) / 2.0;

        let mut amounts = vec![
            (PRODUCTS, primes * rank * products),
            (PAIRING_TRANSFORMS, pairing_primes * transforms * run),
            (PAIRING, pairing_primes * rank * babies * giants * level),
        ];
        amounts.extend(self.basis.setup_work(primes));
        let run_maps = NEWTON_MAPS + 2.0 * (babies - 1.0);
        amounts.extend(self.basis.map_work(ring, primes * run_maps, self.run));
        amounts.extend(self.basis.map_work(ring, primes * (4.0 * giants + 1.0), self.degree));
        // The short levels of Newton's iteration each take whole strips.
        amounts.extend(self.basis.map_work(
            ring,
            primes * NEWTON_MAPS * LEAST_POINTS.ilog2() as f64,
            1,
        ));
        Work { amounts, bytes: self.bytes(ring) }
    }
}
