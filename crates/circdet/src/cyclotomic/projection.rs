//! The power sums of a norm, by baby steps and giant steps on the periods.
//!
//! For `Q` of degree `e` with `Q(0) = 1`, the power sums are the coefficients of `Tr(-Q' / Q)`. The
//! baby steps are the first `L` coefficients of `u = 1 / Q`. The tail of `G / Q` from `T^L` on is again
//! some `G' / Q`, and these numerators are the giant steps, from `G = -Q'` on. Each `L` power sums
//! are then `Tr(G u)`, a sum of products in `T` of coordinates in dual bases.
//!
//! A run of baby steps takes one product by a prepared factor, and a giant step takes two. Both are
//! kept as coordinates, a word for each, and are transformed again for the pairing, a band of rows at a
//! time. For rank `d` there are about `sqrt(2d)` runs and half as many giant steps.

use std::ops::Range;

use ff_core::{Control, Result};
use poly::{ColumnPrime, Poly, PolyRing, PreparedMatrix, map_all};

use super::schedule::Schedule;
use super::splitting::{Basis, Splitting};
use crate::bivariate::entry_len;

/// An element as its values: for each prime, a polynomial for each root.
type Values = Vec<Vec<Poly>>;

/// A factor whose values are kept transformed, for one window of its products.
struct Prepared {
    values: Vec<Vec<PreparedMatrix>>,
    len: usize,
}

/// Products over one ring of periods.
struct Algebra<'a> {
    splitting: Splitting<'a>,
    fields: Vec<PolyRing>,
    /// The words of an element.
    size: usize,
    control: &'a Control,
}

impl Algebra<'_> {
    fn values_at(&self, prime: usize, rows: &[Poly]) -> Vec<Poly> {
        self.splitting.values(prime, &self.fields[prime], rows.iter().map(Poly::words))
    }

    fn values(&self, rows: &[Poly]) -> Values {
        (0..self.fields.len()).map(|prime| self.values_at(prime, rows)).collect()
    }

    /// Applies `work` to the two items of each root.
    fn each_root<A: Sync, B: Sync>(
        &self,
        left: &[A],
        right: &[B],
        work: impl Fn(&A, &B) -> Result<Poly> + Sync,
    ) -> Result<Vec<Poly>> {
        let pairs: Vec<_> = left.iter().zip(right).collect();
        map_all(&pairs, self.size, |(a, b)| self.control.check().and_then(|()| work(a, b)))
    }

    /// The coefficients `window` of a product.
    fn product(&self, a: &Values, b: &Values, window: Range<usize>) -> Result<Vec<Poly>> {
        self.splitting.coordinates(window.len(), self.control, |prime| {
            self.each_root(&a[prime], &b[prime], |a, b| a.mul_window(b, window.clone()))
        })
    }

    /// For the coefficients `window` of products with elements of `len` coefficients.
    fn prepare(&self, rows: &[Poly], len: usize, window: Range<usize>) -> Result<Prepared> {
        let at_prime = |prime| {
            map_all(&self.values_at(prime, rows), self.size, |value| {
                self.control.check()?;
                PreparedMatrix::new(std::slice::from_ref(value), 1, len, window.clone())
            })
        };
        let values = (0..self.fields.len()).map(at_prime).collect::<Result<_>>()?;
        Ok(Prepared { values, len: window.len() })
    }

    fn prepared_at(&self, factor: &Prepared, prime: usize, values: &[Poly]) -> Result<Vec<Poly>> {
        self.each_root(&factor.values[prime], values, |factor, value| factor.multiply(value))
    }

    fn prepared_product(&self, factor: &Prepared, rows: &[Poly]) -> Result<Vec<Poly>> {
        self.splitting.coordinates(factor.len, self.control, |prime| {
            self.prepared_at(factor, prime, &self.values_at(prime, rows))
        })
    }
}

/// The rows of a series, behind `e - 1` zeros so that every coefficient has as many before it.
struct Series {
    rows: Vec<Vec<u64>>,
}

impl Series {
    fn new(rank: usize, e: usize, len: usize) -> Self {
        let row = |_| {
            let mut row = Vec::with_capacity(e - 1 + len);
            row.resize(e - 1, 0);
            row
        };
        Self { rows: (0..rank).map(row).collect() }
    }

    fn push(&mut self, run: &[Poly], len: usize) {
        for (row, new) in self.rows.iter_mut().zip(run) {
            let end = row.len() + len;
            row.extend_from_slice(new.words());
            row.resize(end, 0);
        }
    }
}

/// Drops `skip` coefficients of `old`, pads the rest to `start`, and appends `new`.
fn joined(old: &Poly, skip: usize, start: usize, new: &Poly) -> Poly {
    let mut words = Vec::with_capacity(start + new.len());
    words.extend_from_slice(old.words().get(skip..).unwrap_or_default());
    words.resize(start, 0);
    words.extend_from_slice(new.words());
    old.ring().from_words(words)
}

/// Pushes the first `len` coefficients of `1 / Q` by Newton's iteration, and returns their values.
fn inverse(
    algebra: &Algebra,
    minus_q: &Values,
    one: &[Poly],
    len: usize,
    series: &mut Series,
) -> Result<Values> {
    let lens = std::iter::successors(Some(len), |&len| (len > 1).then(|| len.div_ceil(2)));
    let lens: Vec<_> = lens.collect();
    series.push(one, 1);
    let mut inverse = algebra.values(one);
    for pair in lens.windows(2).rev() {
        let known = pair[1];
        let new = pair[0] - known;
        let error = algebra.product(minus_q, &inverse, known..known + new)?;
        let run = algebra.product(&algebra.values(&error), &inverse, 0..new)?;
        series.push(&run, new);
        for (prime, values) in inverse.iter_mut().enumerate() {
            let run = algebra.values_at(prime, &run);
            *values = algebra.each_root(values, &run, |old, run| Ok(joined(old, 0, known, run)))?;
        }
    }
    Ok(inverse)
}

fn baby_steps(algebra: &Algebra, minus_q: &[Poly], schedule: &Schedule) -> Result<Series> {
    let &Schedule { degree: e, run, babies, .. } = schedule;
    let mut series = Series::new(minus_q.len(), e, babies * run);
    let one: Vec<_> = minus_q.iter().map(|row| -row.truncated(1)).collect();
    algebra.control.step("baby steps", 0, babies)?;
    let minus_q = algebra.values(minus_q);
    let mut windows = inverse(algebra, &minus_q, &one, run, &mut series)?;
    if babies == 1 {
        return Ok(series);
    }
    // The tail of u from T^run on is this times u, so it takes each window to the next run.
    let tail = algebra.product(&minus_q, &windows, run..run + e)?;
    drop(minus_q);
    let tail = algebra.prepare(&tail, e - 1 + run, e - 1..e - 1 + run)?;
    windows.iter_mut().flatten().for_each(|window| *window = window.shifted(e - 1));
    let mut last = Vec::new();
    for done in 1..babies {
        algebra.control.step("baby steps", done, babies)?;
        last = algebra.splitting.coordinates(run, algebra.control, |prime| {
            if !last.is_empty() {
                let slide = |old: &Poly, new: &Poly| Ok(joined(old, run, e - 1, new));
                let new = algebra.values_at(prime, &last);
                windows[prime] = algebra.each_root(&windows[prime], &new, slide)?;
            }
            algebra.prepared_at(&tail, prime, &windows[prime])
        })?;
        series.push(&last, run);
    }
    Ok(series)
}

/// The traces of the products of an element with each period: its coordinates in the dual basis.
fn dual(rows: &[Poly], order: usize) -> Result<Vec<Poly>> {
    let ring = rows[0].ring();
    let rank = rows.len();
    let sum = rows.iter().fold(ring.zero(), |sum, row| sum + row);
    let common = sum.scaled(&ring.base().integer((order - 1) / rank))?;
    let scale = ring.base().integer(order);
    (0..rank).map(|i| Ok(rows[(i + order / 2) % rank].scaled(&scale)? - &common)).collect()
}

/// Appends the traces of the products of the `duals` of some giant steps with all baby steps.
fn pair(
    duals: &[Vec<Poly>],
    series: &Series,
    schedule: &Schedule,
    sums: &mut Vec<u64>,
    control: &Control,
) -> Result<()> {
    let &Schedule { degree: e, run, babies, band, .. } = schedule;
    let ring = duals[0][0].ring();
    let rank = series.rows.len();
    let mut traces = vec![ring.zero(); duals.len() * babies];
    for start in (0..rank).step_by(band) {
        control.step("pairing the steps", start, rank)?;
        let rows = start..rank.min(start + band);
        let windows = series.rows[rows.clone()]
            .iter()
            .flat_map(|row| row.windows(e - 1 + run).step_by(run))
            .map(|window| ring.from_words(window.to_vec()));
        let right =
            PreparedMatrix::new(&windows.collect::<Vec<_>>(), rows.len(), e, e - 1..e - 1 + run)?;
        let left: Vec<_> = duals.iter().flat_map(|dual| &dual[rows.clone()]).cloned().collect();
        traces.iter_mut().zip(right.left_multiply(&left)?).for_each(|(sum, term)| *sum += term);
    }
    sums.extend(traces.iter().flat_map(|trace| trace.padded_words(run)));
    Ok(())
}

/// The polynomial whose coefficient `k` is the sum of the `k`-th powers of the inverse roots of the
/// norm of `q`, for `1 <= k <= count`. `q` has positive degree and the constant term one, over `Z/m`.
pub(crate) fn power_sums(
    q: Vec<Poly>,
    basis: Basis,
    count: usize,
    control: &Control,
) -> Result<Poly> {
    let ring = &q[0].ring().clone();
    let e = entry_len(&q) - 1;
    let schedule = &Schedule::new(ring, basis, e, count, control.available_memory());
    let &Schedule { run, babies, giants, batch, .. } = schedule;
    let bits = basis.bits(ring.base(), 2, e + 1);
    let primes = ColumnPrime::with_roots(ring.base().isa(), basis.order(), 3 * e + run, bits)?;
    let splitting = Splitting::new(ring, &primes, bits, basis, basis);
    let fields = (0..splitting.prime_count()).map(|i| splitting.field(i)).collect::<Result<_>>()?;
    let algebra = Algebra { splitting, fields, size: basis.rank() * e, control };

    let minus_q: Vec<_> = q.into_iter().map(|row| -row).collect();
    let series = baby_steps(&algebra, &minus_q, schedule)?;
    // A giant step takes the e coefficients of G u below T^L, and the upper half of -Q times those.
    let mut factors = Vec::new();
    if giants > 1 {
        let last = |row: &Vec<u64>| ring.from_words(row[babies * run - e..].to_vec());
        let last: Vec<_> = series.rows.iter().map(last).collect();
        factors.push(algebra.prepare(&last, e, e - 1..2 * e - 1)?);
        factors.push(algebra.prepare(&minus_q, e, e..2 * e)?);
    }
    let mut giant: Vec<_> = minus_q.into_iter().map(|row| row.derivative()).collect();
    let mut duals = Vec::new();
    let mut sums = vec![0];
    for done in 1..=giants {
        control.step("giant steps", done - 1, giants)?;
        duals.push(dual(&giant, basis.order())?);
        if done == giants {
            factors.clear();
        }
        for factor in &factors {
            giant = algebra.prepared_product(factor, &giant)?;
        }
        if duals.len() == batch || done == giants {
            pair(&std::mem::take(&mut duals), &series, schedule, &mut sums, control)?;
        }
    }
    sums.truncate(count + 1);
    Ok(ring.from_words(sums))
}
