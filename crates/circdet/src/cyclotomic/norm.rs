//! Norms to a subring of prime index `k`, one product of `k` values at a time.
//!
//! A step divides the rank by `k` and multiplies the degree in `T` by `k`, so the size stays `nm`. It
//! works modulo about `k log(pnm) / 48` primes, with two maps of columns and a product tree for each plane.
//! The `k` values that agree on the subring lie side by side in one row, which their product takes over.

use std::borrow::Cow;

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::multimodular::TransformPrime;
use poly::{Poly, PolyRing};

use super::basis::{Basis, Descent};
use super::grid::{Grid, grid_words};
use super::rows::{multiply_within, product_len};
use super::splitting::{Needs, Splitting, unpacked_width};
use crate::bivariate::entry_len;
use crate::work::{Term, WORD_BYTES, Work};

/// The copies of an element beside its images: as polynomials, and as a grid.
const COPIES: u64 = 2;

/// A norm to a subring, of an element with rows of `len` coefficients.
#[derive(Clone, Copy)]
struct Step {
    basis: Basis,
    descent: Descent,
    len: usize,
}

fn steps(basis: Basis, len: usize, descents: &[Descent]) -> impl Iterator<Item = Step> {
    descents.iter().scan((basis, len), |(basis, len), &descent| {
        let step = Step { basis: *basis, descent, len: *len };
        *basis = step.target();
        *len = step.product_len(descent.index);
        Some(step)
    })
}

impl Step {
    fn target(self) -> Basis {
        self.basis.below(self.descent)
    }

    fn product_len(self, factors: usize) -> usize {
        product_len(factors, self.len)
    }

    fn needs(self, ring: &PolyRing) -> Needs<'_> {
        Needs::new(ring, self.basis, [self.descent.index, self.len], self.points())
    }

    /// The points of the longest transform.
    fn points(self) -> usize {
        let halves = [self.descent.index / 2, self.descent.index.div_ceil(2)];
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
        let Self { basis, descent: Descent { index, .. }, len } = self;
        let needs = self.needs(ring);
        if !needs.can_be_met() {
            return None;
        }
        let count = needs.planes() as f64;
        let rows = self.target().rank();
        let mut amounts =
            vec![(Term::NormTrees, count * rows as f64 * self.tree_cost(ring, index))];
        amounts.extend(needs.setup_work());
        amounts.extend(needs.conversion_work(2.0 * basis.rank() as f64 * len as f64));
        amounts.extend(basis.map_work(ring, count, len));
        amounts.extend(self.target().map_work(ring, count, self.product_len(index)));
        let words = COPIES * grid_words(basis.rank(), len * unpacked_width(ring.base()))
            + grid_words(needs.planes() * rows, index * len)
            + needs.transform_words(rows, len).max(self.target().map_words(index * len));
        Some(Work { amounts, bytes: WORD_BYTES * words })
    }

    /// Replaces the `element` by its norm.
    fn take(
        self,
        ring: &PolyRing,
        element: &mut Grid,
        images: &mut Grid,
        control: &Control,
    ) -> Result<()> {
        let Self { basis, descent: descent @ Descent { index, .. }, len } = self;
        let needs = self.needs(ring);
        let primes = needs.primes()?;
        let product = 0..self.product_len(index);
        let splitting = Splitting::new(needs, &primes, self.target(), [len, product.len()])?;
        let rank = self.target().rank();
        let restrictions = basis.restrictions(descent);
        let rows = element.rows(0..len);
        images.reshape(splitting.planes.len() * rank, index * len);
        for (plane, groups) in images.rows_mut(0..index * len).chunks_mut(rank).enumerate() {
            let mut slots: Vec<_> = groups.iter_mut().map(|row| row.chunks_mut(len)).collect();
            let mut values: Vec<_> = restrictions.iter().filter_map(|&i| slots[i].next()).collect();
            splitting.evaluate(plane, &mut values, &rows, control)?;
            multiply_within(splitting.prime(plane), groups, len, control)?;
            let mut products: Vec<_> =
                groups.iter_mut().map(|row| &mut row[product.clone()]).collect();
            splitting.interpolate(plane, &mut products, control)?;
        }
        element.reshape(rank, product.len());
        splitting.combine(&mut element.rows_mut(product), images, control)
    }
}

/// The work of [`norm`] on rows of `len` coefficients, unless there are too few primes for it.
pub(crate) fn work(
    ring: &PolyRing,
    basis: Basis,
    len: usize,
    descents: &[Descent],
) -> Option<Work> {
    let words = if descents.is_empty() { 0 } else { unpacked_width(ring.base()) };
    let copied = basis.rank() as f64 * len as f64 * words as f64;
    let copies = Work { amounts: vec![(Term::NormCoefficients, copied)], bytes: 0 };
    steps(basis, len, descents).try_fold(copies, |work, step| Some(work.then(step.work(ring)?)))
}

/// The norm of an element down through some subrings. On the powers of `z`, the index of each must be
/// the largest prime factor of the rank that is left.
pub(crate) fn norm(
    rows: Cow<[Poly]>,
    basis: Basis,
    descents: &[Descent],
    control: &Control,
) -> Result<Vec<Poly>> {
    let len = entry_len(&rows).max(1);
    let Some(last) = steps(basis, len, descents).last() else { return Ok(rows.into_owned()) };
    // The maps need a word for each coordinate, and F_2 is packed.
    let lift = Lift::for_degree(&Field::try_from(rows[0].base())?, 2)?;
    let original = &rows[0].ring().clone();
    // The caller's ring keeps the tables of roots for the next call.
    let ring = if lift.poly_ring() == original { original } else { lift.poly_ring() };
    let mut element = Grid::of(ring, &rows, len);
    drop(rows);
    let mut images = Grid::new(0, 0);
    for (done, step) in steps(basis, len, descents).enumerate() {
        control.step("norms to subrings", done, descents.len())?;
        step.take(ring, &mut element, &mut images, control)?;
    }
    drop(images);
    let poly = |words: &[u64]| {
        let row = ring.from_words(words.to_vec());
        if ring == original { row } else { original.carried(&row) }
    };
    Ok(element.rows(0..last.product_len(last.descent.index)).into_iter().map(poly).collect())
}
