//! The baby steps: the first coefficients of `u = 1 / Q`, in runs.
//!
//! Newton's iteration gives the first run. The tail of `u` from there on is some `N u`, so a middle
//! product by `N` takes each run to the next.

use std::ops::Range;

use ff_core::Result;

use super::Projection;
use super::algebra::{Algebra, Product};
use super::schedule::{LEAST_POINTS, Schedule};
use crate::cyclotomic::grid::Grid;
use crate::cyclotomic::splitting::Needs;
use crate::work::Term;

/// The maps and the products of Newton's iteration, in those of one run.
const NEWTON_MAPS: f64 = 6.0;
const NEWTON_PRODUCTS: f64 = 3.0;
/// The maps that find `N` and prepare it.
const NUMERATOR_MAPS: f64 = 3.0;

/// The rows of `u`, behind `e - 1` zeros so that every coefficient has as many before it.
pub(super) struct Series {
    grid: Grid,
    zeros: usize,
}

impl Series {
    fn columns(&self, before: usize, powers: Range<usize>) -> Range<usize> {
        self.zeros + powers.start - before..self.zeros + powers.end
    }

    /// All rows, at these `powers` of `T` and so many `before` them.
    pub(super) fn rows(&self, before: usize, powers: Range<usize>) -> Vec<&[u64]> {
        self.grid.rows(self.columns(before, powers))
    }

    fn rows_mut(&mut self, powers: Range<usize>) -> Vec<&mut [u64]> {
        self.grid.rows_mut(self.columns(0, powers))
    }
}

pub(super) fn series_words(schedule: &Schedule, needs: Needs) -> u64 {
    needs.rows_words(schedule.basis.rank(), schedule.degree + schedule.babies * schedule.run)
}

impl Projection<'_> {
    pub(super) fn baby_steps(&self, algebra: &mut Algebra) -> Result<Series> {
        let Schedule { basis, degree, run, babies, .. } = self.schedule;
        let zeros = degree - 1;
        let mut series = Series { grid: self.grid(basis.rank(), zeros + babies * run), zeros };
        self.control.step("baby steps", 0, babies)?;
        self.first_run(algebra, &mut series)?;
        if babies > 1 {
            self.later_runs(algebra, &mut series)?;
        }
        Ok(series)
    }

    fn first_run(&self, algebra: &mut Algebra, series: &mut Series) -> Result<()> {
        let Schedule { basis, degree, run, .. } = self.schedule;
        let one = self.ring.integer(basis.coordinate_of_one());
        series.rows_mut(0..1).into_iter().for_each(|row| row.copy_from_slice(one.words()));
        let lens = std::iter::successors(Some(run), |&len| (len > 1).then(|| len.div_ceil(2)));
        for pair in lens.collect::<Vec<_>>().windows(2).rev() {
            let [next, known] = [pair[0], pair[1]];
            let terms = next.min(degree + 1);
            let error = Product { lens: [known, terms], window: known..next };
            let inverse = algebra.prepare(&series.rows(0, 0..known), &error)?;
            algebra.multiply(&inverse, &self.minus_q.rows(0..terms), error.window)?;
            algebra.store(&mut series.rows_mut(known..next))?;
            algebra.multiply(&inverse, &series.rows(0, known..next), 0..next - known)?;
            algebra.store(&mut series.rows_mut(known..next))?;
        }
        Ok(())
    }

    fn later_runs(&self, algebra: &mut Algebra, series: &mut Series) -> Result<()> {
        let Schedule { basis, degree: e, run, babies, .. } = self.schedule;
        let product = self.schedule.next_run();
        let mut numerator = self.grid(basis.rank(), e);
        let minus_q = self.prepared_minus_q(algebra)?;
        let last = series.rows(e, run..run);
        algebra.multiply(&minus_q, &last, self.schedule.numerator().window)?;
        algebra.store(&mut numerator.rows_mut(0..e))?;
        drop(minus_q);
        let tail = algebra.prepare(&numerator.rows(0..e), &product)?;
        drop(numerator);

        let mut history = algebra.zeros(e - 1);
        for done in 1..babies {
            self.control.step("baby steps", done, babies)?;
            let last = series.rows(0, (done - 1) * run..done * run);
            algebra.multiply_series(&tail, &mut history, &last, product.window.clone())?;
            algebra.store(&mut series.rows_mut(done * run..(done + 1) * run))?;
        }
        Ok(())
    }
}

/// The words beside the series and the algebra: one prepared factor at a time, and the history.
pub(super) fn words(schedule: &Schedule, needs: Needs) -> u64 {
    let [minus_q, tail] = [schedule.numerator(), schedule.next_run()].map(|x| x.points());
    needs.values_words(minus_q.max(tail)) + needs.values_words(schedule.degree)
}

pub(super) fn count(schedule: &Schedule, needs: Needs, amounts: &mut Vec<(Term, f64)>) {
    let product = schedule.next_run();
    amounts.push(needs.whole_products(NEWTON_PRODUCTS, &product));
    amounts.extend(needs.maps(NEWTON_MAPS, schedule.run));
    // The short levels of Newton's iteration each take whole strips.
    amounts.extend(needs.maps(NEWTON_MAPS * f64::from(LEAST_POINTS.ilog2()), 1));
    amounts.extend(needs.maps(NUMERATOR_MAPS, schedule.degree));
    let later_runs = (schedule.babies - 1) as f64;
    amounts.push(needs.prepared_products(later_runs, &product));
    amounts.extend(needs.maps(2.0 * later_runs, schedule.run));
}
