//! How many steps the projection on periods takes, how long they are, and how many it holds.
//!
//! A run of baby steps fills a cyclic transform whatever the degree `e` is: with `N` points it has
//! `N - e + 1` coefficients. The cheapest `N` is taken, so the time does not jump where `2e` passes a
//! power of two. A smaller budget means fewer runs, and more batches of giant steps.

use ff_core::Ring;
use poly::PolyRing;
use poly::bivariate::SplitPrime;

use super::splitting::{Basis, grid_words, prime_count, transform_words};
use crate::work::{WORD_BYTES, Weight, Work, weight};

/// The products of values, as products modulo one prime.
const PRODUCTS: Weight = weight!(PRODUCTS, [0.7, 0.7, 0.7, 0.0, 0.0]).at_least(0.7);
/// The transforms of the pairing, as products modulo one prime.
const PAIRING_TRANSFORMS: Weight =
    weight!(PAIRING_TRANSFORMS, [0.3, 0.3, 0.3, 0.0, 0.0]).at_least(0.3);
/// The multiply-adds of the pairing, as a level of a product.
const PAIRING: Weight = weight!(PAIRING, [0.3, 0.3, 0.3, 0.0, 0.0]).at_least(0.3);

/// The share of a product that is left if one factor is prepared.
const PREPARED_SHARE: f64 = 2.0 / 3.0;
/// The maps and the products of Newton's iteration, in those of one run.
const NEWTON_MAPS: f64 = 6.0;
const NEWTON_PRODUCTS: f64 = 3.0;
/// The cost of a giant step over that of a run of as many baby steps as its degree.
const GIANT_STEP_RATIO: f64 = 2.0;
/// The shortest transform of a run, and how many doublings of the shortest possible one are tried.
const LEAST_POINTS: usize = 64;
const DOUBLINGS: u32 = 2;
/// The most rows that are paired at a time.
const BAND: usize = 16;
/// The end of a band, in its multiply-adds.
const BAND_TERMS: f64 = 6.0;
/// A schedule that does not fit gives up one part in this many of what it holds.
const SHRINKING: usize = 5;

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
                    band,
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

    /// The bits that the primes must make up.
    pub(crate) fn bits(&self, ring: &Ring) -> f64 {
        // Newton's iteration has the sums with the most terms.
        self.basis.bits(ring, 2, (self.degree + 1).max(self.run.div_ceil(2)))
    }

    /// The points of the transform of a run.
    pub(crate) fn points(&self) -> usize {
        let window = self.degree - 1..self.degree - 1 + self.run;
        SplitPrime::window_points([self.degree, window.end], window)
    }

    /// The points of the two products of a giant step.
    pub(crate) fn giant_points(&self) -> [usize; 2] {
        let e = self.degree;
        [
            SplitPrime::window_points([e, 2 * e - 1], e - 1..2 * e - 1),
            SplitPrime::window_points([e, e + 1], e..2 * e),
        ]
    }

    pub(crate) fn most_points(&self) -> usize {
        self.giant_points().into_iter().fold(self.points(), usize::max)
    }

    /// Whether there are enough primes.
    pub(crate) fn is_possible(&self, ring: &Ring) -> bool {
        SplitPrime::exist(self.basis.order(), self.most_points(), prime_count(self.bits(ring)))
    }

    fn bytes(&self, ring: &PolyRing) -> u64 {
        let &Self { basis, degree: e, run, babies, giants, batch, band } = self;
        let primes = prime_count(self.bits(ring.base()));
        let rank = basis.rank();
        let points = self.points();
        let on_all_primes = |len| grid_words(primes * rank, len);
        let [first, second] = self.giant_points().map(on_all_primes);

        let algebra = grid_words(rank, e + run.max(e)) + on_all_primes(run.max(e));
        let baby_steps = algebra + second.max(on_all_primes(points)) + on_all_primes(e);
        let stride = if giants > 1 { algebra + first + second } else { 0 };
        let pairing = grid_words(band * (babies + batch), points.next_power_of_two())
            + grid_words((primes + 1) * babies * batch, points)
            + grid_words(babies + batch, 2 * rank);
        let giant_steps = grid_words(batch * (rank + 1), e)
            + grid_words(giants * babies, run)
            + if batch < giants { stride + pairing } else { stride.max(pairing) };
        let always = grid_words(rank, e + 1)
            + grid_words(rank + 1, e + babies * run)
            + transform_words(basis, primes, rank, self.most_points());
        WORD_BYTES * (always + baby_steps.max(giant_steps))
    }

    pub(crate) fn work(&self, ring: &PolyRing) -> Work {
        let primes = prime_count(self.bits(ring.base())) as f64;
        let [rank, babies, giants] =
            [self.basis.rank(), self.babies, self.giants].map(|x| x as f64);
        let run = ring.transform_cost(self.points());
        let giant: f64 = self.giant_points().map(|points| ring.transform_cost(points)).iter().sum();
        let products = NEWTON_PRODUCTS * run
            + PREPARED_SHARE * ((babies - 1.0) * run + (giants - 0.5) * giant);

        let batches = self.giants.div_ceil(self.batch) as f64;
        // Each band ends with sums that are reduced and added.
        let terms = rank + BAND_TERMS * self.basis.rank().div_ceil(self.band) as f64;
        let transforms = rank * (batches * babies + giants) + babies * giants;
        let level = self.points() as f64 * ring.transform_cost(2) / 2.0;

        let mut amounts = vec![
            (PRODUCTS, primes * rank * products),
            (PAIRING_TRANSFORMS, primes * transforms * run),
            (PAIRING, primes * terms * babies * giants * level),
        ];
        amounts.extend(self.basis.setup_work(primes, self.most_points()));
        let run_maps = NEWTON_MAPS + 2.0 * (babies - 1.0);
        amounts.extend(self.basis.map_work(ring, primes * run_maps, self.run));
        amounts.extend(self.basis.map_work(ring, primes * (4.0 * giants + 3.0), self.degree));
        // The short levels of Newton's iteration each take whole strips.
        amounts.extend(self.basis.map_work(
            ring,
            primes * NEWTON_MAPS * LEAST_POINTS.ilog2() as f64,
            1,
        ));
        Work { amounts, bytes: self.bytes(ring) }
    }
}
