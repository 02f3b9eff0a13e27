//! How many steps the projection on periods takes, how long they are, and how many it holds.
//!
//! A run of baby steps fills a cyclic transform whatever the degree `e` is: with `N` points it has
//! `N - e + 1` coefficients. The cheapest `N` is taken, so the time does not jump where `2e` passes a
//! power of two. A smaller budget means fewer runs, and more batches of giant steps.
//!
//! The products are stated here once. The steps carry them out, and count their own work from them.

use poly::PolyRing;

use super::algebra::Product;
use super::{babies, giants};
use crate::cyclotomic::basis::Basis;
use crate::cyclotomic::splitting::Needs;
use crate::work::{WORD_BYTES, Work};

/// The cost of a giant step over that of a run of as many baby steps as its degree.
const GIANT_STEP_RATIO: f64 = 2.0;
/// The shortest transform of a run, and how many doublings of the shortest possible one are tried.
pub(super) const LEAST_POINTS: usize = 64;
const DOUBLINGS: u32 = 2;
/// The most rows that are paired at a time.
const BAND: usize = 16;
/// A schedule that does not fit gives up one part in this many of what it holds.
const SHRINKING: usize = 5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub basis: Basis,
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

fn shrunk(size: usize) -> usize {
    (size - size.div_ceil(SHRINKING)).max(1)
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
            Self::fitted(ring, basis, degree, [count.div_ceil(run), run], budget)
        };
        let rank = |schedule: &Self| schedule.work(ring).rank(ring.base(), budget);
        (1..=DOUBLINGS).map(fitted).fold(fitted(0), |a, b| std::cmp::min_by_key(a, b, rank))
    }

    /// For so many `runs` of this length in all. It starts from the balance of baby steps and giant steps,
    /// and holds less of everything until it fits `budget` or can hold no less.
    fn fitted(
        ring: &PolyRing,
        basis: Basis,
        degree: usize,
        [runs, run]: [usize; 2],
        budget: u64,
    ) -> Self {
        // A giant step needs as many baby steps as its degree.
        let fewest = degree.div_ceil(run).min(runs);
        let balance = (GIANT_STEP_RATIO * (runs * degree) as f64 / run as f64).sqrt().ceil();
        let [mut most_babies, mut most_giants, mut band] = [balance as usize, usize::MAX, BAND];
        loop {
            let giants = runs.div_ceil(most_babies.max(fewest));
            let babies = runs.div_ceil(giants).max(fewest);
            most_giants = most_giants.min(giants);
            let batch = giants.div_ceil(giants.div_ceil(most_giants));
            let schedule = Self { basis, degree, run, babies, giants, batch, band };
            let held = [most_babies, most_giants, band];
            if held == [1; 3] || schedule.bytes(schedule.needs(ring)) <= budget {
                return schedule;
            }
            [most_babies, most_giants, band] = held.map(shrunk);
        }
    }

    /// A run of baby steps, from the one before it and the `e - 1` coefficients before that.
    pub(super) fn next_run(&self) -> Product {
        let e = self.degree;
        Product { lens: [e, e - 1 + self.run], window: e - 1..e - 1 + self.run }
    }

    /// The last `e` coefficients of `G u` below `T^L`, for a giant step `G`.
    pub(super) fn last_coefficients(&self) -> Product {
        let e = self.degree;
        Product { lens: [2 * e - 1, e], window: e - 1..2 * e - 1 }
    }

    /// The numerator of the tail of a series: the upper half of `-Q` times the `e` coefficients before.
    pub(super) fn numerator(&self) -> Product {
        let e = self.degree;
        Product { lens: [e + 1, e], window: e..2 * e }
    }

    pub(crate) fn needs<'a>(&self, ring: &'a PolyRing) -> Needs<'a> {
        let products = [self.next_run(), self.last_coefficients(), self.numerator()];
        let points = products.iter().map(Product::points).fold(0, usize::max);
        // Newton's iteration has the sums with the most terms.
        Needs::new(ring, self.basis, [2, (self.degree + 1).max(self.run.div_ceil(2))], points)
    }

    fn bytes(&self, needs: Needs) -> u64 {
        let rank = self.basis.rank();
        let minus_q = needs.rows_words(rank, self.degree + 1);
        let roots = needs.transform_words(rank, self.run.max(2 * self.degree));
        // One algebra serves the baby steps, and then the giant steps.
        let longest = self.run.max(self.degree);
        let algebra = needs.algebra_words(self.degree + longest, longest);
        let steps = (algebra + babies::words(self, needs)).max(giants::words(self, needs, algebra));
        WORD_BYTES * (minus_q + roots + babies::series_words(self, needs) + steps)
    }

    pub(crate) fn work(&self, ring: &PolyRing) -> Work {
        let needs = self.needs(ring);
        let mut amounts = needs.setup_work().to_vec();
        babies::count(self, needs, &mut amounts);
        giants::count(self, needs, &mut amounts);
        Work { amounts, bytes: self.bytes(needs) }
    }
}
