//! Between the coordinates of an element and its values modulo primes that split `z^n - c`.
//!
//! An element is a list of rows, one polynomial in `T` for each vector of a [`Basis`]. Its coordinates
//! are read as integers, so a product of `k` elements is known once the primes exceed about `k` times the
//! bits of `p n m`. On each of the [`Planes`], the residues of the rows go through a [`Map`]. For
//! `c = γ^n`, row `i` is first multiplied by `γ^i`, which leaves a product modulo `z^n - 1`.

use ff_core::raw::WordModulus;
use ff_core::{Control, Field, Result, Ring};
use poly::multimodular::{Primes, TransformPrime};
use poly::{PolyRing, map_all};

use super::basis::Basis;
use super::grid::{Grid, each, each_with};
use super::maps::{Direction, Map};
use super::planes::{Planes, point_count};
use crate::cutoffs::{COMBINED_WORDS, MAX_SPLIT_POINTS};
use crate::radical;
use crate::work::Term;

/// The words of the two maps of a prime, for each point of a column.
const MAP_WORDS: u64 = 4;

/// What the products of some elements over one basis need.
#[derive(Clone, Copy)]
pub(crate) struct Needs<'a> {
    pub ring: &'a PolyRing,
    pub basis: Basis,
    factors: usize,
    /// The points of the longest transform of a row.
    points: usize,
    /// The bits that the primes must make up.
    bits: f64,
}

/// The words of a coefficient of `ring` where it is not packed.
pub(super) fn unpacked_width(ring: &Ring) -> usize {
    ring.absolute_degree() * ring.prime_ring().layout().width()
}

impl<'a> Needs<'a> {
    /// For a product of this many `factors`, all but one of which have at most `len` coefficients.
    pub(super) fn new(
        ring: &'a PolyRing,
        basis: Basis,
        [factors, len]: [usize; 2],
        points: usize,
    ) -> Self {
        let base = ring.base();
        let m = base.characteristic();
        // F_2 is lifted to Z/4.
        let coordinate = u64::try_from(m).map_or(m.bits() as f64, |m| (m.max(4) as f64).log2());
        let terms = (basis.order() as f64) * (len as f64) * (base.absolute_degree() as f64);
        let growth = (terms * basis.twist().unsigned_abs() as f64).log2();
        // A sign, and a difference of coefficients for each further axis.
        let signs = basis.axes().len().max(1) as f64;
        let bits = factors as f64 * (coordinate + growth) - growth + signs;
        Self { ring, basis, factors, points, bits }
    }

    pub(crate) fn can_be_met(self) -> bool {
        let Self { basis, points, bits, .. } = self;
        point_count(self.ring.base(), self.factors) <= MAX_SPLIT_POINTS
            && Primes::exist_with_radical(basis.order(), points, bits, basis.twist())
    }

    pub(super) fn primes(self) -> Result<Primes> {
        let scalars = match self.ring.base().presentation() {
            Some(_) => &PolyRing::new(self.ring.base().prime_ring()),
            None => self.ring,
        };
        Primes::with_radical(
            scalars,
            self.basis.order(),
            self.points,
            self.bits,
            self.basis.twist(),
        )
    }

    /// About the number of planes.
    pub(super) fn planes(self) -> usize {
        Primes::count(self.bits) * point_count(self.ring.base(), self.factors)
    }

    /// The work to set up the planes and the maps.
    pub(super) fn setup_work(self) -> [(Term, f64); 6] {
        let [order, twist] = [self.basis.order(), self.basis.twist().unsigned_abs() as usize];
        let primes = Primes::count(self.bits) as f64;
        // Every ring shares the primes for a power of two.
        let searched = if order.is_power_of_two() && twist == 1 { 0.0 } else { primes };
        let rarity = if twist == 1 { 0.0 } else { order as f64 };
        let vectors: usize = self.basis.axes().iter().map(|axis| axis.order).sum();
        let points = point_count(self.ring.base(), self.factors) as f64;
        [
            (Term::SplittingPrimes, primes),
            (Term::SplittingSearches, searched),
            (Term::SplittingRadicals, searched * rarity),
            (
                Term::SplittingRoots,
                searched * self.points.max(2 * order).next_power_of_two() as f64,
            ),
            (
                Term::SplittingBasisVectors,
                searched * if vectors > 0 { vectors } else { order } as f64,
            ),
            (Term::SplittingInterpolations, primes * (points * points - 1.0)),
        ]
    }

    /// The work of taking so many `coefficients` to all planes, or back, beyond that for one word.
    pub(super) fn conversion_work(self, coefficients: f64) -> [(Term, f64); 2] {
        let width = unpacked_width(self.ring.base());
        let is_plain = width == 1 && self.basis.twist() == 1;
        let residues = if is_plain { 0.0 } else { coefficients * self.planes() as f64 };
        [
            (Term::SplittingResidues, residues),
            (Term::SplittingResidueWords, residues * width as f64),
        ]
    }

    /// The words of the roots of unity, and of the buffers in which columns of `len` words and this many
    /// `rows` at a time are transformed.
    pub(super) fn transform_words(self, rows: usize, len: usize) -> u64 {
        let threads = rayon::current_num_threads();
        let size = (self.points as u64).next_power_of_two();
        let column = (2 * self.basis.rank() as u64).next_power_of_two();
        let points = point_count(self.ring.base(), self.factors) as u64;
        let roots = 2 * size.max((2 * self.basis.order() as u64).next_power_of_two());
        let tables = roots + MAP_WORDS * column + 2 * points * points;
        let buffers =
            2 * size * rows.min(threads) as u64 + self.basis.map_words(len) * threads as u64;
        Primes::count(self.bits) as u64 * tables + buffers
    }
}

/// `γ^i` for `i < len`, if the basis is twisted.
fn twists(modulus: &WordModulus, gamma: Option<u64>, len: usize) -> Vec<u64> {
    let Some(gamma) = gamma else { return Vec::new() };
    std::iter::successors(Some(1), |&x| Some(modulus.product(x, gamma))).take(len).collect()
}

/// The maps modulo one prime.
struct Maps<'a> {
    evaluation: Map<'a>,
    interpolation: Map<'a>,
    /// The factor of each row on its way in, and on its way out. None without a twist.
    twists: [Vec<u64>; 2],
}

impl<'a> Maps<'a> {
    fn new(
        prime: &'a TransformPrime,
        [source, target]: [Basis; 2],
        lens: [usize; 2],
    ) -> Result<Self> {
        let modulus = prime.modulus();
        let gamma = if source.twist() == 1 {
            None
        } else {
            let field = Field::prime(modulus.value())?;
            Some(radical::root(&field.integer(source.twist()), source.order())?.words()[0])
        };
        // The variable of the target is a power of z.
        let index = (source.rank() / target.rank()) as u64;
        let back = gamma.and_then(|gamma| modulus.inverse(modulus.power(gamma, index)));
        Ok(Self {
            evaluation: Map::new(prime, source, Direction::ToValues, lens[0])?,
            interpolation: Map::new(prime, target, Direction::ToCoordinates, lens[1])?,
            twists: [twists(modulus, gamma, source.rank()), twists(modulus, back, target.rank())],
        })
    }
}

/// The way from one basis to the values, and from the values on another basis to its coordinates.
pub(super) struct Splitting<'a> {
    pub planes: Planes<'a>,
    maps: Vec<Maps<'a>>,
}

impl<'a> Splitting<'a> {
    /// With the `primes` of the `needs`, for rows of about these `lens` on the two bases.
    pub(super) fn new(
        needs: Needs<'a>,
        primes: &'a Primes,
        target: Basis,
        lens: [usize; 2],
    ) -> Result<Self> {
        let bases = [needs.basis, target];
        let words = primes.len() * needs.basis.order();
        Ok(Self {
            planes: Planes::new(needs.ring.base(), primes, needs.factors)?,
            maps: map_all(primes.iter(), words, |prime| Maps::new(prime, bases, lens))?,
        })
    }

    pub(super) fn prime(&self, plane: usize) -> &'a TransformPrime {
        &self.planes.primes[self.planes.prime_of(plane)]
    }

    /// Fills `values` with those of the element with these `rows`, on one `plane`.
    pub(super) fn evaluate(
        &self,
        plane: usize,
        values: &mut [&mut [u64]],
        rows: &[&[u64]],
        control: &Control,
    ) -> Result<()> {
        let Maps { evaluation, twists: [twists, _], .. } = &self.maps[self.planes.prime_of(plane)];
        if let (Some(map), Some(bound), []) =
            (evaluation.as_one_pass(), self.planes.word_bound(), &twists[..])
        {
            return map.apply(values, rows, bound, control);
        }
        let words = rows.len() * rows[0].len();
        each(values.iter_mut().zip(rows).enumerate(), words, control, |(i, (value, row))| {
            self.planes.project(plane, value, row, twists.get(i).copied().unwrap_or(1));
            Ok(())
        })?;
        evaluation.apply(values, control)
    }

    /// Replaces `values` on one `plane` by the image for [`combine`](Self::combine).
    pub(super) fn interpolate(
        &self,
        plane: usize,
        values: &mut [&mut [u64]],
        control: &Control,
    ) -> Result<()> {
        self.maps[self.planes.prime_of(plane)].interpolation.apply(values, control)
    }

    /// Fills `rows` with the coordinates that have these `images` on each plane in turn.
    pub(super) fn combine(
        &self,
        rows: &mut [&mut [u64]],
        images: &Grid,
        control: &Control,
    ) -> Result<()> {
        let stride = rows.len() * images.stride;
        let len =
            (COMBINED_WORDS / self.planes.len()).max(1).next_multiple_of(TransformPrime::GRANULE);
        let pieces = rows.iter_mut().enumerate().flat_map(|(i, row)| {
            let starts = (i * images.stride..).step_by(len);
            row.chunks_mut(len * self.planes.width())
                .zip(starts)
                .map(move |(out, start)| (i, out, start))
        });
        each_with(pieces, stride, control, |scratch, (i, out, start)| {
            let factors: Vec<_> =
                self.maps.iter().map_while(|maps| maps.twists[1].get(i).copied()).collect();
            self.planes.recover(out, (&images.words[start..], stride), &factors, scratch)
        })
    }
}
