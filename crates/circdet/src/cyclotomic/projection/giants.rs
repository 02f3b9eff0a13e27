//! The giant steps, and their traces against the baby steps.
//!
//! Giant steps gather in a batch. A full batch is paired with all baby steps and emptied, so the budget
//! decides only how often the baby steps are transformed again.

use ff_core::Result;

use super::Projection;
use super::algebra::Algebra;
use super::babies::Series;
use super::pairing::{self, Pairing};
use super::schedule::Schedule;
use crate::cyclotomic::grid::{Grid, each};
use crate::cyclotomic::splitting::Needs;
use crate::work::Term;

/// The giant steps that wait to be paired, one below the other.
struct Batch {
    grid: Grid,
    rank: usize,
    degree: usize,
    len: usize,
}

impl Batch {
    /// Adds a step with arbitrary words.
    fn grow(&mut self) {
        self.len += 1;
    }

    /// The rows of the last step.
    fn last(&self) -> Vec<&[u64]> {
        let rows = self.grid.rows(0..self.degree).into_iter();
        rows.skip((self.len - 1) * self.rank).take(self.rank).collect()
    }

    fn last_mut(&mut self) -> Vec<&mut [u64]> {
        let rows = self.grid.rows_mut(0..self.degree).into_iter();
        rows.skip((self.len - 1) * self.rank).take(self.rank).collect()
    }

    /// Empties the batch, and returns the rows that it had.
    fn take(&mut self) -> Vec<&mut [u64]> {
        let mut rows = self.grid.rows_mut(0..self.degree);
        rows.truncate(std::mem::take(&mut self.len) * self.rank);
        rows
    }
}

impl Projection<'_> {
    /// The power sums from the first on, behind a zero.
    pub(super) fn giant_steps(&self, algebra: Algebra, series: &Series) -> Result<Vec<u64>> {
        let mut sums = self.ring.layout().zeros(1);
        self.control.step("giant steps", 0, self.schedule.giants)?;
        let mut batch = if self.schedule.giants > 1 {
            self.all_steps(algebra, series, &mut sums)?
        } else {
            drop(algebra);
            self.first_step()
        };
        self.pair(&mut batch, series, &mut sums)?;
        Ok(sums)
    }

    /// A batch with `-Q'`.
    fn first_step(&self) -> Batch {
        let Schedule { basis, degree: e, batch, .. } = self.schedule;
        let rank = basis.rank();
        let exponents: Vec<_> =
            (1..=e).flat_map(|k| self.ring.integer(k).words().to_vec()).collect();
        let mut batch = Batch { grid: self.grid(batch * rank, e), rank, degree: e, len: 0 };
        batch.grow();
        for (step, row) in batch.last_mut().into_iter().zip(self.minus_q.rows(1..e + 1)) {
            step.copy_from_slice(row);
            self.ring.arithmetic().mul_each(step, &exponents);
        }
        batch
    }

    /// Takes every step, and pairs all batches but the last, which it returns. That one is then paired
    /// without the memory of the products.
    fn all_steps(
        &self,
        mut algebra: Algebra,
        series: &Series,
        sums: &mut Vec<u64>,
    ) -> Result<Batch> {
        let Schedule { degree: e, run, babies, giants, .. } = self.schedule;
        let [coefficients, numerator] =
            [self.schedule.last_coefficients(), self.schedule.numerator()];
        let end = babies * run;
        let last_babies = algebra.prepare(&series.rows(2 * e - 1, end..end), &coefficients)?;
        let minus_q = self.prepared_minus_q(&mut algebra)?;

        let mut batch = self.first_step();
        for done in 1..giants {
            self.control.step("giant steps", done, giants)?;
            // The algebra holds this product, so the batch is free to be emptied.
            algebra.multiply(&last_babies, &batch.last(), coefficients.window.clone())?;
            if batch.len == self.schedule.batch {
                self.pair(&mut batch, series, sums)?;
            }
            batch.grow();
            algebra.store(&mut batch.last_mut())?;
            algebra.multiply(&minus_q, &batch.last(), numerator.window.clone())?;
            algebra.store(&mut batch.last_mut())?;
        }
        Ok(batch)
    }

    /// Empties the `batch`, and appends to `sums` the traces of its products with all baby steps.
    fn pair(&self, batch: &mut Batch, series: &Series, sums: &mut Vec<u64>) -> Result<()> {
        let Schedule { basis, degree: e, run, babies, band, .. } = self.schedule;
        let mut rows = batch.take();
        each(rows.chunks_mut(basis.rank()), basis.rank() * e, self.control, |step| {
            basis.pair_with_periods(self.ring, step);
            Ok(())
        })?;
        let steps = rows.chunks(basis.rank());
        let left: Vec<Vec<_>> = steps.map(|step| step.iter().map(|row| &**row).collect()).collect();
        let right: Vec<_> =
            (0..babies).map(|i| series.rows(e - 1, i * run..(i + 1) * run)).collect();

        let [known, run_words] = [sums.len(), self.ring.layout().words(run)];
        sums.resize(known + left.len() * babies * run_words, 0);
        let mut outs: Vec<_> = sums[known..].chunks_mut(run_words).collect();
        let product = self.schedule.next_run();
        let pairing = Pairing {
            left: &left,
            right: &right,
            splitting: self.splitting,
            points: product.points(),
            window: product.window,
            band,
        };
        pairing.run(&mut outs, self.control)
    }
}

/// The words beside the series, where the `algebra` has so many.
pub(super) fn words(schedule: &Schedule, needs: Needs, algebra: u64) -> u64 {
    let &Schedule { basis, degree, run, babies, giants, batch, band } = schedule;
    let held =
        needs.rows_words(batch * basis.rank(), degree) + needs.rows_words(giants * babies, run);
    let prepared = [schedule.last_coefficients(), schedule.numerator()];
    let products = algebra + prepared.iter().map(|x| needs.values_words(x.points())).sum::<u64>();
    let pairing = pairing::words(needs, [batch, babies], band, schedule.next_run().points());
    held + if giants == 1 {
        pairing
    } else if giants == batch {
        products.max(pairing)
    } else {
        products + pairing
    }
}

pub(super) fn count(schedule: &Schedule, needs: Needs, amounts: &mut Vec<(Term, f64)>) {
    let &Schedule { degree, babies, giants, batch, band, .. } = schedule;
    // The first step takes no product, but preparing a factor costs half of one.
    for product in [schedule.last_coefficients(), schedule.numerator()] {
        amounts.push(needs.prepared_products(giants as f64 - 0.5, &product));
    }
    amounts.extend(needs.maps(4.0 * giants as f64, degree));
    let points = schedule.next_run().points();
    amounts.extend(pairing::amounts(needs, [giants, babies], giants.div_ceil(batch), band, points));
}
