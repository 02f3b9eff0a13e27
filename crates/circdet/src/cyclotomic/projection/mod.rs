//! The power sums of a norm, by baby steps and giant steps on the periods.
//!
//! For `Q` of degree `e` with `Q(0) = 1`, the power sums are the coefficients of `Tr(-Q' / Q)`. The
//! baby steps are the first `L` coefficients of `u = 1 / Q`. The tail of `G / Q` from `T^L` on is again
//! some `G' / Q`, and these numerators are the giant steps, from `G = -Q'` on. Each `L` power sums
//! are then `Tr(G u)`: a sum of products in `T`, of the coordinates of `u` with the traces of `G` against
//! the periods.
//!
//! A run of baby steps takes one product by a prepared factor, and a giant step takes two. Both are
//! kept as coordinates, a word for each, and are transformed again for the pairing, a band of rows at a
//! time. For rank `d` there are about `sqrt(2d)` runs and half as many giant steps.

mod algebra;
mod babies;
mod giants;
mod pairing;
mod schedule;

use ff_core::{Control, Result, Ring};
use poly::{Poly, PolyRing};

use self::algebra::{Algebra, Prepared};
pub(crate) use self::schedule::Schedule;
use super::basis::Basis;
use super::grid::Grid;
use super::splitting::Splitting;
use crate::bivariate::entry_len;

struct Projection<'a> {
    ring: &'a Ring,
    schedule: Schedule,
    splitting: &'a Splitting<'a>,
    control: &'a Control,
    minus_q: Grid,
}

impl Projection<'_> {
    /// Rows of `len` zero coefficients.
    fn grid(&self, height: usize, len: usize) -> Grid {
        Grid::with_width(height, len, self.ring.layout().width())
    }

    /// For the [numerators](Schedule::numerator) of tails.
    fn prepared_minus_q(&self, algebra: &mut Algebra) -> Result<Prepared> {
        algebra.prepare(&self.minus_q.rows(0..self.schedule.degree + 1), &self.schedule.numerator())
    }

    /// The power sums from the first on, behind a zero.
    fn power_sums(&self) -> Result<Vec<u64>> {
        let basis = self.schedule.basis;
        let mut algebra = Algebra::new(self.splitting, basis.rank(), self.control);
        let series = self.baby_steps(&mut algebra)?;
        self.giant_steps(algebra, &series)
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
    let mut minus_q = Grid::of(lifted, &q, e + 1);
    drop(q);
    let minus_one = ring.integer(-basis.coordinate_of_one());
    for row in minus_q.rows_mut(0..e + 1) {
        ring.arithmetic().negate(row);
        // The constant term must be minus one in the lift too.
        ring.layout().set(row, 0, minus_one.words());
    }
    let schedule = Schedule::new(lifted, basis, e, count, control.available_memory());
    let needs = schedule.needs(lifted);
    let primes = needs.primes()?;
    let splitting = &Splitting::new(needs, &primes, basis, [schedule.run; 2])?;
    let mut sums = Projection { ring, schedule, splitting, control, minus_q }.power_sums()?;
    sums.truncate(ring.layout().words(count + 1));
    Ok(lifted.from_words(sums))
}
