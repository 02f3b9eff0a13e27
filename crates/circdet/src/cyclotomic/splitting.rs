//! Between the coordinates of an element and its values modulo primes that are `1 mod n`.
//!
//! An element is a list of rows, one polynomial in `T` for each vector of a [`Basis`]. Its
//! coordinates are read as integers, so a product of `k` elements is known once the primes exceed
//! about `k` times the bits of `p n m`.
//!
//! On the powers of `z` the values are a Fourier transform. For a prime `n` with the primitive root
//! `g`, and `d | n - 1`, the period `η_i` is the sum of `z^(g^t)` over `t = i mod d`. The automorphism
//! `z -> z^g` shifts the periods, so the values are a cyclic convolution of length `d`, as in Rader's
//! transform. So is the way back, through the dual basis `(η_(i + (n-1)/2) - (n-1)/d) / n`.

use ff_core::integers::{prime_divisors, primitive_root};
use ff_core::raw::Structure;
use ff_core::{Control, Refusal, Result, Ring};
use poly::PolyRing;
use poly::multimodular::{ColumnMap, Primes, TransformPrime};

use super::grid::Grid;
use super::remainders;
use crate::cutoffs::MAX_SPLIT_ORDER;
use crate::work::Term;

/// The fewest columns on which a map works.
const LEAST_COLUMNS: usize = 32;
/// The words of the two maps of a prime, for each point of a column.
const MAP_WORDS: u64 = 4;

/// A basis of a ring of roots of unity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    /// The powers of `z` modulo `z^n - 1`.
    Powers(usize),
    /// The `rank` periods of a primitive root of unity of the prime `order`.
    Periods { order: usize, rank: usize },
}

impl Basis {
    pub(crate) fn rank(self) -> usize {
        let (Self::Powers(rank) | Self::Periods { rank, .. }) = self;
        rank
    }

    /// The order of the roots of unity.
    pub(crate) fn order(self) -> usize {
        let (Self::Powers(order) | Self::Periods { order, .. }) = self;
        order
    }

    /// The basis of the subring of index `k`.
    pub(crate) fn below(self, k: usize) -> Self {
        match self {
            Self::Powers(n) => Self::Powers(n / k),
            Self::Periods { order, rank } => Self::Periods { order, rank: rank / k },
        }
    }

    /// The bits that the primes must make up, for a product of this many `factors` over `ring`, all
    /// but one of which have at most `len` coefficients.
    pub(crate) fn bits(self, ring: &Ring, factors: usize, len: usize) -> f64 {
        let terms = self.order() as f64 * len as f64;
        let coordinate = (word_modulus(ring) as f64).log2();
        remainders::signed_bits(factors as f64 * (coordinate + terms.log2()) - terms.log2())
    }

    /// The work to set up the maps modulo this many `primes`, for transforms of this many `points`.
    pub(crate) fn setup_work(self, primes: f64, points: usize) -> [(Term, f64); 4] {
        // Every ring shares the primes for a power of two.
        let searched = if self.order().is_power_of_two() { 0.0 } else { primes };
        [
            (Term::SplittingPrimes, primes),
            (Term::SplittingSearches, searched),
            (Term::SplittingRoots, searched * points.next_power_of_two() as f64),
            (Term::SplittingBasisVectors, searched * self.order() as f64),
        ]
    }

    /// The work of this many `maps` to values or back, each on `columns` coefficients of `T`.
    pub(crate) fn map_work(self, ring: &PolyRing, maps: f64, columns: usize) -> [(Term, f64); 3] {
        let rank = self.rank() as f64;
        let columns = maps * columns.next_multiple_of(LEAST_COLUMNS) as f64;
        let level = columns * rank * TransformPrime::product_nanos(ring, 2) / 2.0;
        let arithmetic = match self {
            Self::Powers(n) => {
                let levels = prime_factors(n).into_iter().map(|k| if k == 2 { 1 } else { 2 * k });
                (Term::SplittingFourierLevels, level * levels.sum::<usize>() as f64)
            }
            Self::Periods { rank, .. } => (
                Term::SplittingConvolutions,
                columns * TransformPrime::product_nanos(ring, ColumnMap::convolution_points(rank)),
            ),
        };
        [arithmetic, (Term::SplittingEntries, level), (Term::SplittingRows, maps * rank)]
    }

    fn evaluation(self, prime: &TransformPrime) -> Result<ColumnMap<'_>> {
        let Self::Periods { order, rank } = self else { return prime.fourier(self.rank()) };
        let mut kernel = periods(prime, order, rank);
        kernel[1..].reverse();
        prime.convolution(&kernel)
    }

    fn interpolation(self, prime: &TransformPrime) -> Result<ColumnMap<'_>> {
        let Self::Periods { order, rank } = self else { return prime.inverse_fourier(self.rank()) };
        let modulus = prime.modulus();
        let scale = modulus.inverse(order as u64).ok_or(Refusal::NoRootOfUnity)?;
        let mut kernel = periods(prime, order, rank);
        kernel.rotate_left(order / 2 % rank);
        for period in &mut kernel {
            *period =
                modulus.product(modulus.difference(*period, ((order - 1) / rank) as u64), scale);
        }
        prime.convolution(&kernel)
    }
}

/// Whether circulants of size `n` over `field` can be split.
pub(crate) fn applies(field: &Ring, n: usize) -> bool {
    n <= MAX_SPLIT_ORDER
        && matches!(field.arithmetic().structure(), Structure::Word(_) | Structure::Binary(_))
}

/// The prime factors of `n` with their multiplicities, ascending.
pub(crate) fn prime_factors(n: usize) -> Vec<usize> {
    let copies = |k: usize| {
        let quotients = std::iter::successors(Some(n), move |rest| Some(rest / k));
        quotients.take_while(move |rest| rest.is_multiple_of(k)).map(move |_| k)
    };
    prime_divisors(n).into_iter().flat_map(copies).collect()
}

/// The powers of the least primitive root modulo the odd prime `n`, whose square fits 32 bits.
pub(crate) fn units(n: usize) -> Vec<usize> {
    let g = primitive_root(n as u64).expect("the order is prime") as usize;
    std::iter::successors(Some(1), |unit| Some(unit * g % n)).take(n - 1).collect()
}

fn periods(prime: &TransformPrime, order: usize, rank: usize) -> Vec<u64> {
    let modulus = prime.modulus();
    let powers = std::iter::successors(Some(1), |&x| Some(modulus.product(x, prime.root())));
    let powers: Vec<_> = powers.take(order).collect();
    let mut periods = vec![0; rank];
    for (i, unit) in (0..rank).cycle().zip(units(order)) {
        periods[i] = modulus.sum(periods[i], powers[unit]);
    }
    periods
}

fn word_modulus(ring: &Ring) -> u64 {
    ring.characteristic().iter_u64_digits().sum()
}

/// The way from one basis to the values, and from the values on another basis to its coordinates.
pub(super) struct Splitting<'a> {
    pub primes: &'a Primes,
    /// The modulus of the coordinates.
    pub modulus: u64,
    evaluations: Vec<ColumnMap<'a>>,
    interpolations: Vec<ColumnMap<'a>>,
}

impl<'a> Splitting<'a> {
    /// For coordinates in `Z/m`, with a word `m > 2`.
    pub(super) fn new(
        ring: &Ring,
        primes: &'a Primes,
        source: Basis,
        target: Basis,
    ) -> Result<Self> {
        let modulus = word_modulus(ring);
        let offset = remainders::offset(primes, modulus);
        let last_map = |prime| remainders::last_map(prime, target.interpolation(prime)?, &offset);
        Ok(Self {
            primes,
            modulus,
            evaluations: primes
                .iter()
                .map(|prime| source.evaluation(prime))
                .collect::<Result<_>>()?,
            interpolations: primes.iter().map(last_map).collect::<Result<_>>()?,
        })
    }

    /// Fills `values` with those of the element with these `rows`, modulo one `prime`.
    pub(super) fn evaluate(
        &self,
        prime: usize,
        values: &mut [&mut [u64]],
        rows: &[&[u64]],
        control: &Control,
    ) -> Result<()> {
        self.evaluations[prime].apply(values, rows, self.modulus, control)
    }

    /// Replaces `values` modulo one `prime` by the image for [`combine`](Self::combine).
    pub(super) fn interpolate(
        &self,
        prime: usize,
        values: &mut [&mut [u64]],
        control: &Control,
    ) -> Result<()> {
        self.interpolations[prime].apply_in_place(values, control)
    }

    /// Fills `rows` with the coordinates that have these `images` modulo each prime in turn.
    pub(super) fn combine(
        &self,
        rows: &mut [&mut [u64]],
        images: &Grid,
        control: &Control,
    ) -> Result<()> {
        remainders::combine(self.primes, rows, images, control)
    }
}

/// The words of the roots of unity of this many `primes`, and of the buffers in which they
/// transform columns and this many `rows` at a time, of this many `points`.
pub(crate) fn transform_words(basis: Basis, primes: usize, rows: usize, points: usize) -> u64 {
    let threads = rayon::current_num_threads();
    let size = (points as u64).next_power_of_two();
    let column = (2 * basis.rank() as u64).next_power_of_two();
    let tables = primes as u64 * (2 * size.max(2 * basis.order() as u64) + MAP_WORDS * column);
    tables + 2 * size * rows.min(threads) as u64 + 2 * column * (LEAST_COLUMNS * threads) as u64
}
