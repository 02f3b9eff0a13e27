//! The power sums of a norm, by baby steps and giant steps on the periods.
//!
//! For `Q` of degree `e` with `Q(0) = 1`, the power sums are the coefficients of `Tr(-Q' / Q)`. The
//! baby steps are the first `L` coefficients of `u = 1 / Q`. The tail of `G / Q` from `T^L` on is again
//! some `G' / Q`, and these numerators are the giant steps, from `G = -Q'` on. Each `L` power sums
//! are then `Tr(G u)`, a sum of products in `T` of coordinates: `Tr(η_i η_j)` is `n - (n-1)/d` for
//! `i = j + (n-1)/2`, and `-(n-1)/d` otherwise. One more row, the sum of the others, carries that constant.
//!
//! A run of baby steps takes one product by a prepared factor, and a giant step takes two. Both are
//! kept as coordinates, a word for each, and are transformed again for the pairing, a band of rows at a
//! time. For rank `d` there are about `sqrt(2d)` runs and half as many giant steps.

use ff_core::{Control, Result, Ring};
use poly::bivariate::{Grid, Pairing, SplitPrime};
use poly::{Poly, PolyRing};

use super::algebra::{Algebra, Prepared};
use super::norm::grid_of;
use super::schedule::Schedule;
use super::splitting::{Basis, Splitting};
use crate::bivariate::entry_len;

/// Sets the last of `rows` to the sum of the others, times `factor`.
fn sum_into_last(ring: &Ring, rows: &mut [&mut [u64]], factor: &[u64]) {
    let [rows @ .., sum] = rows else { return };
    sum.fill(0);
    rows.iter().for_each(|row| ring.arithmetic().add(sum, row));
    ring.arithmetic().scale(sum, factor);
}

struct Projection<'a> {
    ring: &'a Ring,
    basis: Basis,
    schedule: Schedule,
    splitting: &'a Splitting<'a>,
    control: &'a Control,
    minus_q: Grid,
}

/// What takes a giant step `G` to the next: the `e` coefficients of `G u` below `T^L`, and then the
/// upper half of `-Q` times those.
struct Stride<'a> {
    algebra: Algebra<'a>,
    last_babies: Prepared,
    minus_q: Prepared,
}

impl<'a> Projection<'a> {
    fn algebra(&self) -> Algebra<'a> {
        Algebra::new(self.splitting, self.basis.rank(), self.control)
    }

    /// For the upper half of products with `e` coefficients.
    fn prepared_minus_q(&self, algebra: &mut Algebra) -> Result<Prepared> {
        let [_, points] = self.schedule.giant_points();
        algebra.prepare(&self.minus_q.rows(0..self.schedule.degree + 1), points)
    }

    /// Finds the first run of baby steps by Newton's iteration.
    fn first_run(&self, algebra: &mut Algebra, series: &mut Grid) -> Result<()> {
        let Schedule { degree: e, run, .. } = self.schedule;
        let rank = self.basis.rank();
        let origin = e - 1;
        // One is minus the sum of the periods.
        let minus_one = self.ring.integer(-1);
        for row in &mut series.rows_mut(origin..e)[..rank] {
            row.copy_from_slice(minus_one.words());
        }
        let lens = std::iter::successors(Some(run), |&len| (len > 1).then(|| len.div_ceil(2)));
        for pair in lens.collect::<Vec<_>>().windows(2).rev() {
            let [next, known] = [pair[0], pair[1]];
            let terms = next.min(e + 1);
            let points = SplitPrime::window_points([terms, known], known..next);
            let inverse = algebra.prepare(&series.rows(origin..origin + known)[..rank], points)?;
            let new = origin + known..origin + next;
            algebra.multiply(&inverse, &self.minus_q.rows(0..terms), known..next)?;
            algebra.store(&mut series.rows_mut(new.clone())[..rank])?;
            algebra.multiply(&inverse, &series.rows(new.clone())[..rank], 0..new.len())?;
            algebra.store(&mut series.rows_mut(new)[..rank])?;
        }
        Ok(())
    }

    /// The rows of `u` and their sum, behind `e - 1` zeros so that every coefficient has as many
    /// before it.
    fn baby_steps(&self, algebra: &mut Algebra) -> Result<Grid> {
        let Schedule { degree: e, run, babies, .. } = self.schedule;
        let rank = self.basis.rank();
        let columns = |i: usize| e - 1 + i * run..e - 1 + (i + 1) * run;
        let mut series = Grid::new(rank + 1, columns(babies).start);
        self.control.step("baby steps", 0, babies)?;
        self.first_run(algebra, &mut series)?;
        if babies > 1 {
            // The tail of u from T^run on is this times u, so it takes each run to the next.
            let mut numerator = Grid::new(rank, e);
            let minus_q = self.prepared_minus_q(algebra)?;
            algebra.multiply(&minus_q, &series.rows(run - 1..run - 1 + e)[..rank], e..2 * e)?;
            algebra.store(&mut numerator.rows_mut(0..e))?;
            drop(minus_q);
            let tail = algebra.prepare(&numerator.rows(0..e), self.schedule.points())?;
            drop(numerator);
            let mut history = algebra.zeros(e - 1);
            for done in 1..babies {
                self.control.step("baby steps", done, babies)?;
                let last = series.rows(columns(done - 1));
                algebra.multiply_series(&tail, &mut history, &last[..rank], columns(0))?;
                algebra.store(&mut series.rows_mut(columns(done))[..rank])?;
            }
        }
        let mut rows = series.rows_mut(0..columns(babies).start);
        sum_into_last(self.ring, &mut rows, self.ring.one().words());
        Ok(series)
    }

    fn stride(&self, mut algebra: Algebra<'a>, series: &Grid) -> Result<Stride<'a>> {
        let Schedule { degree: e, run, babies, .. } = self.schedule;
        let [points, _] = self.schedule.giant_points();
        let last = series.rows(babies * run - e..babies * run + e - 1);
        Ok(Stride {
            last_babies: algebra.prepare(&last[..self.basis.rank()], points)?,
            minus_q: self.prepared_minus_q(&mut algebra)?,
            algebra,
        })
    }

    /// Fills `traces` with those of the products of some `giants` with all baby steps, over `n`.
    fn pair(&self, giants: &[&[u64]], series: &Grid, traces: &mut [u64]) -> Result<()> {
        let Schedule { degree: e, run, babies, band, .. } = self.schedule;
        let rank = self.basis.rank();
        let partners = |giant: &[_]| {
            let mut rows: Vec<&[u64]> = giant.to_vec();
            rows[..rank].rotate_left(self.basis.order() / 2 % rank);
            rows
        };
        let left: Vec<_> = giants.chunks(rank + 1).map(partners).collect();
        let right: Vec<_> =
            (0..babies).map(|i| series.rows(i * run..e - 1 + (i + 1) * run)).collect();
        let points = self.schedule.points();
        let pairing =
            Pairing { left: &left, right: &right, window: e - 1..e - 1 + run, points, band };
        let mut outs: Vec<_> = traces.chunks_mut(run).collect();
        self.splitting.remainders.pair(&mut outs, &pairing, self.control)
    }

    /// The power sums from the first on, behind a zero.
    fn power_sums(&self) -> Result<Vec<u64>> {
        let Schedule { degree: e, run, babies, giants, batch, .. } = self.schedule;
        let ring = self.ring;
        let rank = self.basis.rank();
        let n = ring.integer(self.basis.order());
        let common = -ring.integer((self.basis.order() - 1) / rank) * n.inverse()?;

        let mut algebra = self.algebra();
        let series = self.baby_steps(&mut algebra)?;
        let mut stride = (giants > 1).then(|| self.stride(algebra, &series)).transpose()?;
        let mut steps = Grid::new(batch * (rank + 1), e);
        let slot = |giant: usize| giant % batch * (rank + 1)..giant % batch * (rank + 1) + rank;
        let exponents: Vec<_> = (1..=e).flat_map(|k| ring.integer(k).words().to_vec()).collect();
        for (step, row) in steps.rows_mut(0..e).into_iter().zip(self.minus_q.rows(1..e + 1)) {
            step.copy_from_slice(row);
            ring.arithmetic().mul_each(step, &exponents);
        }
        let mut sums = vec![0];
        for giant in 0..giants {
            self.control.step("giant steps", giant, giants)?;
            if let Some(Stride { algebra, last_babies, minus_q }) =
                stride.as_mut().filter(|_| giant > 0)
            {
                algebra.multiply(
                    last_babies,
                    &steps.rows(0..e)[slot(giant - 1)],
                    e - 1..2 * e - 1,
                )?;
                algebra.store(&mut steps.rows_mut(0..e)[slot(giant)])?;
                algebra.multiply(minus_q, &steps.rows(0..e)[slot(giant)], e..2 * e)?;
                algebra.store(&mut steps.rows_mut(0..e)[slot(giant)])?;
            }
            let with_sum = slot(giant).start..slot(giant).end + 1;
            sum_into_last(ring, &mut steps.rows_mut(0..e)[with_sum.clone()], common.words());
            if giant + 1 == giants {
                stride = None;
            } else if !(giant + 1).is_multiple_of(batch) {
                continue;
            }
            let known = sums.len();
            sums.resize(1 + (giant + 1) * babies * run, 0);
            self.pair(&steps.rows(0..e)[..with_sum.end], &series, &mut sums[known..])?;
        }
        ring.arithmetic().scale(&mut sums, n.words());
        Ok(sums)
    }
}

/// The polynomial over `lifted` whose coefficient `k` is the sum of the `k`-th powers of the inverse
/// roots of the norm of a lift of `q`, for `1 <= k <= count`. `q` has the constant term one.
pub(crate) fn power_sums(
    lifted: &PolyRing,
    q: Vec<Poly>,
    basis: Basis,
    count: usize,
    control: &Control,
) -> Result<Poly> {
    let ring = lifted.base();
    let e = entry_len(&q) - 1;
    let mut minus_q = grid_of(lifted, &q, e + 1);
    drop(q);
    for row in minus_q.rows_mut(0..e + 1) {
        ring.arithmetic().negate(row);
        // The constant term must be minus one in the lift too.
        row[0] = 1;
    }
    let schedule = Schedule::new(lifted, basis, e, count, control.available_memory());
    let primes = basis.primes(ring, schedule.bits(ring), schedule.most_points())?;
    let splitting = &Splitting::new(ring, &primes, basis, basis);
    let mut sums =
        Projection { ring, basis, schedule, splitting, control, minus_q }.power_sums()?;
    sums.truncate(count + 1);
    Ok(lifted.from_words(sums))
}
