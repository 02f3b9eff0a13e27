//! Norms to a subring of prime index `k`, one product of `k` values at a time.
//!
//! A step divides the rank by `k` and multiplies the degree in `T` by `k`, so the size stays `nm`. It
//! works modulo about `k log(pnm) / 48` primes, with two maps of columns and a product tree for each.
//! The `k` values that agree on the subring lie side by side in one row, which their product takes over.

use std::borrow::Cow;

use ff_core::{Control, Field, Result, Ring};
use padic::Lift;
use poly::multimodular::{Primes, TransformPrime};
use poly::{Poly, PolyRing};

use super::grid::{Grid, grid_words};
use super::rows::{multiply_within, product_len};
use super::splitting::{Basis, Splitting, transform_words};
use crate::bivariate::entry_len;
use crate::work::{Term, WORD_BYTES, Work};

/// The copies of an element beside its images: as polynomials, and as a grid.
const COPIES: u64 = 2;

/// A norm to the subring of this `index`, of an element with rows of `len` coefficients.
#[derive(Clone, Copy)]
struct Step {
    basis: Basis,
    index: usize,
    len: usize,
}

fn steps(basis: Basis, len: usize, indices: &[usize]) -> impl Iterator<Item = Step> {
    indices.iter().scan((basis, len), |(basis, len), &index| {
        let step = Step { basis: *basis, index, len: *len };
        *basis = step.target();
        *len = step.product_len(index);
        Some(step)
    })
}

impl Step {
    fn target(self) -> Basis {
        self.basis.below(self.index)
    }

    fn product_len(self, factors: usize) -> usize {
        product_len(factors, self.len)
    }

    fn bits(self, ring: &Ring) -> f64 {
        self.basis.bits(ring, self.index, self.len)
    }

    /// The points of the longest transform.
    fn points(self) -> usize {
        let halves = [self.index / 2, self.index.div_ceil(2)];
        TransformPrime::product_points(halves.map(|half| self.product_len(half)))
    }

    fn tree_cost(self, ring: &PolyRing, factors: usize) -> f64 {
        if factors == 1 {
            return 0.0;
        }
        let halves = [factors / 2, factors.div_ceil(2)].map(|half| self.tree_cost(ring, half));
        TransformPrime::product_nanos(ring, self.product_len(factors)) + halves[0] + halves[1]
    }

    fn work(self, ring: &PolyRing) -> Option<Work> {
        let Self { basis, index, len } = self;
        let primes = Primes::count(self.bits(ring.base()));
        let count = primes as f64;
        let rows = self.target().rank();
        let mut amounts =
            vec![(Term::NormTrees, count * rows as f64 * self.tree_cost(ring, index))];
        amounts.extend(basis.setup_work(count, self.points()));
        amounts.extend(basis.map_work(ring, count, len));
        amounts.extend(self.target().map_work(ring, count, self.product_len(index)));
        let words = COPIES * grid_words(basis.rank(), len)
            + grid_words(primes * rows, index * len)
            + transform_words(basis, primes, rows, self.points());
        Primes::exist(basis.order(), self.points(), self.bits(ring.base()))
            .then_some(Work { amounts, bytes: WORD_BYTES * words })
    }

    /// The rows of the `groups` of values that agree on the subring, in the order of an evaluation.
    fn values<'g>(self, groups: &'g mut [&mut [u64]]) -> Vec<&'g mut [u64]> {
        let mut groups: Vec<_> = groups.iter_mut().map(|row| row.chunks_mut(self.len)).collect();
        let count = groups.len();
        let group = |i| if let Basis::Powers(_) = self.basis { i / self.index } else { i % count };
        (0..self.basis.rank()).filter_map(|i| groups[group(i)].next()).collect()
    }

    /// Replaces the `element` by its norm.
    fn take(
        self,
        ring: &PolyRing,
        element: &mut Grid,
        images: &mut Grid,
        control: &Control,
    ) -> Result<()> {
        let Self { basis, index, len } = self;
        let primes = Primes::new(ring, basis.order(), self.points(), self.bits(ring.base()))?;
        let splitting = Splitting::new(ring.base(), &primes, basis, self.target())?;
        let rank = self.target().rank();
        let product = 0..self.product_len(index);
        let rows = element.rows(0..len);
        images.reshape(primes.len() * rank, index * len);
        for (prime, groups) in images.rows_mut(0..index * len).chunks_mut(rank).enumerate() {
            splitting.evaluate(prime, &mut self.values(groups), &rows, control)?;
            multiply_within(&primes[prime], groups, len, control)?;
            let mut products: Vec<_> =
                groups.iter_mut().map(|row| &mut row[product.clone()]).collect();
            splitting.interpolate(prime, &mut products, control)?;
        }
        element.reshape(rank, product.len());
        splitting.combine(&mut element.rows_mut(product), images, control)
    }
}

/// The work of [`norm`] on rows of `len` coefficients, unless there are too few primes for it.
pub(crate) fn work(ring: &PolyRing, basis: Basis, len: usize, indices: &[usize]) -> Option<Work> {
    let copied = if indices.is_empty() { 0.0 } else { basis.rank() as f64 * len as f64 };
    let copies = Work { amounts: vec![(Term::NormCoefficients, copied)], bytes: 0 };
    steps(basis, len, indices).try_fold(copies, |work, step| Some(work.then(step.work(ring)?)))
}

/// The norm of an element down through subrings of these prime `indices`. On the powers of `z`,
/// each must be the largest prime factor of the rank that is left.
pub(crate) fn norm(
    rows: Cow<[Poly]>,
    basis: Basis,
    indices: &[usize],
    control: &Control,
) -> Result<Vec<Poly>> {
    let len = entry_len(&rows).max(1);
    let Some(last) = steps(basis, len, indices).last() else { return Ok(rows.into_owned()) };
    // The maps need a word for each coefficient, and F_2 is packed.
    let lift = Lift::for_degree(&Field::try_from(rows[0].base())?, 2)?;
    let original = &rows[0].ring().clone();
    // The caller's ring keeps the tables of roots for the next call.
    let ring = if lift.poly_ring() == original { original } else { lift.poly_ring() };
    let mut element = grid_of(ring, &rows, len);
    drop(rows);
    let mut images = Grid::new(0, 0);
    for (done, step) in steps(basis, len, indices).enumerate() {
        control.step("norms to subrings", done, indices.len())?;
        step.take(ring, &mut element, &mut images, control)?;
    }
    drop(images);
    let poly = |words: &[u64]| {
        let row = ring.from_words(words.to_vec());
        if ring == original { row } else { original.carried(&row) }
    };
    Ok(element.rows(0..last.product_len(last.index)).into_iter().map(poly).collect())
}

/// The least residues of `rows` over `ring`, padded to `len` coefficients.
pub(super) fn grid_of(ring: &PolyRing, rows: &[Poly], len: usize) -> Grid {
    let mut grid = Grid::new(rows.len(), len);
    for (slot, row) in grid.rows_mut(0..len).into_iter().zip(rows) {
        slot[..row.len()].copy_from_slice(ring.carried(row).words());
    }
    grid
}
