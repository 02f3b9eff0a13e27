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

use ff_core::internal::prime_divisors;
use ff_core::raw::Structure;
use ff_core::{Control, Result, Ring};
use poly::PolyRing;
use poly::bivariate::{ColumnMap, Grid, Remainders, SplitPrime};

use crate::work::{Weight, weight};

/// Each prime of a splitting, with its constants.
const PRIMES: Weight = weight!(PRIMES, [16900.0, 10700.0, 4080.0, 0.0, 0.0]);
/// Each prime that is searched for.
const SEARCHES: Weight = weight!(SEARCHES, [16900.0, 15800.0, 15700.0, 0.0, 0.0]);
/// Each point for which such a prime needs roots of unity.
const ROOTS: Weight = weight!(ROOTS, [2.0, 10.2, 2.32, 0.0, 0.0]).at_least(2.0);
/// Each vector of a basis, for each prime.
const BASIS_VECTORS: Weight = weight!(BASIS_VECTORS, [334.0, 223.0, 187.0, 0.0, 0.0]);
/// The convolutions of columns, as products modulo one prime.
const CONVOLUTIONS: Weight = weight!(CONVOLUTIONS, [0.3, 0.724, 0.556, 0.0, 0.0]).at_least(0.3);
/// Each level of two of a Fourier transform, and each product of an odd one, as a level of a product.
const FOURIER_LEVELS: Weight =
    weight!(FOURIER_LEVELS, [0.332, 0.672, 0.45, 0.0, 0.0]).at_least(0.2);
/// Each entry that a map loads and stores, as a level of a product.
const ENTRIES: Weight = weight!(ENTRIES, [17.2, 4.87, 4.84, 0.0, 0.0]).at_least(1.0);
/// Each row that a map gives, with the product that it is for.
const ROWS: Weight = weight!(ROWS, [111.0, 474.0, 97.1, 0.0, 0.0]);

/// The fewest columns on which a map works.
const LEAST_COLUMNS: usize = 32;
/// The words of the lists in which a row of a grid stands at one time.
const LISTING_WORDS: u64 = 4;
/// The words of the two maps of a prime, for each point of a column.
const MAP_WORDS: u64 = 4;
/// The bits that a prime surely has.
const PRIME_BITS: f64 = 47.98;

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
        Remainders::bits_for(factors as f64 * (coordinate + terms.log2()) - terms.log2())
    }

    /// The primes for such a product, with transforms of this many `points`.
    pub(crate) fn primes(self, ring: &Ring, bits: f64, points: usize) -> Result<Vec<SplitPrime>> {
        SplitPrime::find(ring.isa(), self.order(), points, bits)
    }

    /// The work to set up the maps modulo this many `primes`, for transforms of this many `points`.
    pub(crate) fn setup_work(self, primes: f64, points: usize) -> [(Weight, f64); 4] {
        // Every ring shares the primes for a power of two.
        let searched = if self.order().is_power_of_two() { 0.0 } else { primes };
        [
            (PRIMES, primes),
            (SEARCHES, searched),
            (ROOTS, searched * points.next_power_of_two() as f64),
            (BASIS_VECTORS, searched * self.order() as f64),
        ]
    }

    /// The work of this many `maps` to values or back, each on `columns` coefficients of `T`.
    pub(crate) fn map_work(self, ring: &PolyRing, maps: f64, columns: usize) -> [(Weight, f64); 3] {
        let rank = self.rank() as f64;
        let columns = maps * columns.next_multiple_of(LEAST_COLUMNS) as f64;
        let level = columns * rank * ring.transform_cost(2) / 2.0;
        let arithmetic = match self {
            Self::Powers(n) => {
                let levels = prime_factors(n).into_iter().map(|k| if k == 2 { 1 } else { 2 * k });
                (FOURIER_LEVELS, level * levels.sum::<usize>() as f64)
            }
            Self::Periods { rank, .. } => {
                (CONVOLUTIONS, columns * ring.transform_cost(ColumnMap::convolution_points(rank)))
            }
        };
        [arithmetic, (ENTRIES, level), (ROWS, maps * rank)]
    }

    fn evaluation(self, prime: &SplitPrime) -> ColumnMap<'_> {
        let Self::Periods { order, rank } = self else { return prime.evaluation(self.rank()) };
        let mut kernel = periods(prime, order, rank);
        kernel[1..].reverse();
        prime.convolution(&kernel)
    }

    fn interpolation(self, prime: &SplitPrime) -> ColumnMap<'_> {
        let Self::Periods { order, rank } = self else { return prime.interpolation(self.rank()) };
        let modulus = prime.modulus();
        let scale = prime.inverse(order as u64);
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
    n <= SplitPrime::MAX_ORDER
        && matches!(field.arithmetic().structure(), Structure::Word(_) | Structure::Binary(_))
}

/// The number of primes that make up `bits`.
pub(crate) fn prime_count(bits: f64) -> usize {
    (bits / PRIME_BITS).ceil() as usize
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
    let mut orbit = Vec::with_capacity(n);
    for g in 2..n {
        orbit.clear();
        let next = |&unit: &usize| Some(unit * g % n).filter(|&next| next != 1);
        orbit.extend(std::iter::successors(Some(1), next));
        if orbit.len() == n - 1 {
            break;
        }
    }
    orbit
}

fn periods(prime: &SplitPrime, order: usize, rank: usize) -> Vec<u64> {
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
pub(crate) struct Splitting<'a> {
    pub primes: &'a [SplitPrime],
    pub remainders: Remainders<'a>,
    /// The modulus of the coordinates.
    modulus: u64,
    evaluations: Vec<ColumnMap<'a>>,
    interpolations: Vec<ColumnMap<'a>>,
}

impl<'a> Splitting<'a> {
    /// For coordinates in `Z/m`, with a word `m > 2`.
    pub(crate) fn new(ring: &Ring, primes: &'a [SplitPrime], source: Basis, target: Basis) -> Self {
        let remainders = Remainders::new(ring, primes);
        let last_map = |(i, prime)| remainders.last_map(i, target.interpolation(prime));
        Self {
            primes,
            modulus: word_modulus(ring),
            evaluations: primes.iter().map(|prime| source.evaluation(prime)).collect(),
            interpolations: primes.iter().enumerate().map(last_map).collect(),
            remainders,
        }
    }

    /// Fills `values` with those of the element with these `rows`, modulo one `prime`.
    pub(crate) fn evaluate(
        &self,
        prime: usize,
        values: &mut [&mut [u64]],
        rows: &[&[u64]],
        control: &Control,
    ) -> Result<()> {
        self.evaluations[prime].apply(values, rows, self.modulus, control)
    }

    /// Replaces `values` modulo one `prime` by the image that the remainders combine.
    pub(crate) fn interpolate(
        &self,
        prime: usize,
        values: &mut [&mut [u64]],
        control: &Control,
    ) -> Result<()> {
        self.interpolations[prime].apply_in_place(values, control)
    }
}

/// The words of a grid, with the lists of its rows.
pub(crate) fn grid_words(height: usize, len: usize) -> u64 {
    height as u64 * (Grid::stride(len) as u64 + LISTING_WORDS)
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
