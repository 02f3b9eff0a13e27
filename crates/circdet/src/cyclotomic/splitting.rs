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
use ff_core::{Control, Field, Result, Ring};
use poly::{ColumnMap, ColumnPrime, Poly, PolyRing, Remainders};

use crate::work::{Weight, weight};

/// Each prime of a splitting: its field, its roots and its maps.
const PRIMES: Weight = weight!(PRIMES, [40000.0, 40000.0, 40000.0, 0.0, 0.0]);
/// Each vector of a basis, for each prime.
const BASIS_VECTORS: Weight = weight!(BASIS_VECTORS, [300.0, 300.0, 300.0, 0.0, 0.0]);
/// The convolutions of columns, as products modulo one prime.
const CONVOLUTIONS: Weight = weight!(CONVOLUTIONS, [0.5, 0.5, 0.5, 0.0, 0.0]).at_least(0.3);
/// Each level of two of a Fourier transform, and each product of an odd one, as a level of a product.
const FOURIER_LEVELS: Weight = weight!(FOURIER_LEVELS, [0.3, 0.3, 0.3, 0.0, 0.0]).at_least(0.2);
/// Each entry that a map loads and stores, as a level of a product.
const ENTRIES: Weight = weight!(ENTRIES, [4.0, 4.0, 4.0, 0.0, 0.0]).at_least(1.0);
/// Each row that a map gives, with the product that it is for.
const ROWS: Weight = weight!(ROWS, [300.0, 300.0, 300.0, 0.0, 0.0]);

/// The fewest columns on which a map works.
const LEAST_COLUMNS: usize = 32;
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

    /// The work to set up the maps modulo this many `primes`.
    pub(crate) fn setup_work(self, primes: f64) -> [(Weight, f64); 2] {
        [(PRIMES, primes), (BASIS_VECTORS, primes * self.order() as f64)]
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

    fn evaluation(self, prime: &ColumnPrime) -> ColumnMap<'_> {
        let Self::Periods { order, rank } = self else { return prime.evaluation(self.rank()) };
        let mut kernel = periods(prime, order, rank);
        kernel[1..].reverse();
        prime.convolution(&kernel)
    }

    fn interpolation(self, prime: &ColumnPrime) -> ColumnMap<'_> {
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
    n <= ColumnPrime::MAX_ORDER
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

fn periods(prime: &ColumnPrime, order: usize, rank: usize) -> Vec<u64> {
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
    /// `Z/m` for a word `m > 2`.
    ring: &'a PolyRing,
    primes: &'a [ColumnPrime],
    evaluations: Vec<ColumnMap<'a>>,
    remainders: Remainders<'a>,
}

impl<'a> Splitting<'a> {
    /// With as many of the `primes` as make up `bits`.
    pub(crate) fn new(
        ring: &'a PolyRing,
        primes: &'a [ColumnPrime],
        bits: f64,
        source: Basis,
        target: Basis,
    ) -> Self {
        let mut covered = 0.0;
        let last = primes.iter().position(|prime| {
            covered += (prime.modulus().value() as f64).log2();
            covered >= bits
        });
        let primes = &primes[..=last.expect("the primes were chosen for the largest product")];
        Self {
            ring,
            primes,
            evaluations: primes.iter().map(|prime| source.evaluation(prime)).collect(),
            remainders: Remainders::new(ring.base(), primes, |prime| target.interpolation(prime)),
        }
    }

    pub(crate) fn prime_count(&self) -> usize {
        self.primes.len()
    }

    /// The polynomials modulo a prime. Their roots of unity and buffers last as long as they do.
    pub(crate) fn field(&self, prime: usize) -> Result<PolyRing> {
        let modulus = self.primes[prime].modulus().value();
        Ok(PolyRing::new(&Field::prime_with_isa(modulus, self.ring.base().isa())?))
    }

    /// The values of the element with these `rows`, in the [`field`](Self::field) of a prime.
    pub(crate) fn values<'r>(
        &self,
        prime: usize,
        field: &PolyRing,
        rows: impl IntoIterator<Item = &'r [u64]>,
    ) -> Vec<Poly> {
        let rows: Vec<_> = rows.into_iter().collect();
        let values = self.evaluations[prime].apply(&rows, word_modulus(self.ring.base()));
        values.into_iter().map(|words| field.from_words(words)).collect()
    }

    /// The element with at most `len` coefficients whose `values` are given for each prime.
    pub(crate) fn coordinates(
        &self,
        len: usize,
        control: &Control,
        mut values: impl FnMut(usize) -> Result<Vec<Poly>>,
    ) -> Result<Vec<Poly>> {
        let checked = |prime| control.check().and_then(|()| values(prime));
        let rows = self.remainders.recover(len, checked, Poly::words)?;
        Ok(rows.into_iter().map(|words| self.ring.from_words(words)).collect())
    }
}
