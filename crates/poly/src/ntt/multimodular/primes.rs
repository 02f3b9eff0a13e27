//! Transform primes that split `z^n - 1`, and the way back from them.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use ff_core::integers::root_of_unity;
use ff_core::raw::WordModulus;
use ff_core::{Error, Isa, Result, Ring};

use crate::ntt::Engine;
use crate::ntt::crt::{Crt, HEADROOM_BITS};
use crate::ntt::passes::{GRANULE, Passes, WordSize, passes};
use crate::ntt::pool::Pool;
use crate::ntt::prime::{Encoding, MAX_LOG_SIZE, PRIME_BITS, Prime, Table};
use crate::ntt::truncated::Transformer;

/// The candidates that are set aside for each prime. About one in 17 is a prime.
const CANDIDATES: u64 = 256;
/// Above this, a word of 48 bits is a residue as it stands.
const LEAST_PRIME: u64 = 1 << (PRIME_BITS - 1);
/// The bits that a prime has, unless the candidates are scarce.
const USUAL_BITS: f64 = 47.98;
const MAX_PRIMES: usize = 1024;

const TOO_FEW: Error = Error::InvalidArgument("too few transform primes have these roots of unity");

/// The primes of a multimodular computation over `Z/m`, as a slice. See [the module](super) for an
/// example.
pub struct Primes {
    primes: Vec<TransformPrime>,
    crt: Crt,
    /// The words of a residue modulo `m`.
    width: usize,
}

/// One of some [`Primes`]. It lies between 2^47 and 2^48.
pub struct TransformPrime {
    pub(super) passes: Box<dyn Passes>,
    pub(super) table: Arc<Table>,
    pub(super) pool: Arc<Pool>,
    pub(super) order: usize,
    root: u64,
    weight: u64,
    /// What ends a product, by the logarithm of its length, up to that of the longest.
    pub(super) final_twiddles: Vec<[u64; 2]>,
}

/// The logarithm of the longest transform, of a row or of a column, unless no prime has it.
fn log_size(order: usize, points: usize) -> Option<u32> {
    let size = points.max(order.checked_mul(2)?).max(GRANULE).checked_next_power_of_two()?;
    (order > 0 && size.ilog2() < MAX_LOG_SIZE).then_some(size.ilog2())
}

/// The candidates are one more than the multiples of this.
fn spacing(order: usize, log_size: u32) -> u64 {
    ((order >> order.trailing_zeros()) as u64) << log_size
}

/// The table of a prime, and its root of unity.
type Found = (Arc<Table>, u64);

/// For an `order` that is a power of two. The ring may have their tables already.
fn standard_primes(
    engine: &Engine,
    encoding: Encoding,
    order: usize,
    log_size: u32,
) -> impl Iterator<Item = Found> {
    (1..=MAX_PRIMES).filter_map(|count| Prime::standard(count).pop()).map(move |prime| {
        let table = engine.tables.get(&prime, encoding, log_size);
        let root = table.constants.modulus.power(table.root, (1 << table.log_size) / order as u64);
        (table, root)
    })
}

/// Whether `x` is a nonzero `order`-th power modulo `candidate`, if that is a prime.
fn is_power(x: i64, order: usize, candidate: u64) -> bool {
    // Two thirds of the candidates need no power.
    if [3, 5, 7, 11, 13, 17, 19, 23].iter().any(|&small| candidate.is_multiple_of(small)) {
        return false;
    }
    WordModulus::new(candidate, Isa::PORTABLE).is_ok_and(|modulus| {
        modulus.power(x.rem_euclid(candidate as i64) as u64, candidate / order as u64) == 1
    })
}

/// For any other `order`, or where the `radicand` must be such a power. They come in descending order.
fn searched_primes(
    encoding: Encoding,
    order: usize,
    log_size: u32,
    radicand: i64,
) -> impl Iterator<Item = Found> {
    let step = spacing(order, log_size);
    let multiples = (LEAST_PRIME.div_ceil(step)..(1 << PRIME_BITS) / step).rev();
    let is_fit =
        move |i: &u64| radicand.unsigned_abs() == 1 || is_power(radicand, order, i * step + 1);
    multiples.filter(is_fit).filter_map(move |i| {
        // Only a prime has this root, of which both of ours are powers.
        let root = root_of_unity(i * step + 1, step)?;
        let modulus = WordModulus::new(i * step + 1, Isa::detect()).ok()?;
        let table = Table::new(modulus, encoding, modulus.power(root, step >> log_size), log_size);
        Some((Arc::new(table), modulus.power(root, step / order as u64)))
    })
}

impl Primes {
    /// [`with_radical`](Self::with_radical), for the `engine` of `base`.
    pub(crate) fn of_engine(
        engine: &Engine,
        base: &Ring,
        order: usize,
        points: usize,
        bits: f64,
        radicand: i64,
    ) -> Result<Self> {
        let log_size = log_size(order, points).ok_or(TOO_FEW)?;
        if bits.is_nan() || Self::count(bits) > MAX_PRIMES || radicand == 0 {
            return Err(TOO_FEW);
        }
        let encoding = passes(base.isa()).encoding();
        // Every candidate is 1 modulo twice the order, so it has the roots of -1.
        let is_unit = radicand.unsigned_abs() == 1;
        let candidates: &mut dyn Iterator<Item = Found> = if order.is_power_of_two() && is_unit {
            &mut standard_primes(engine, encoding, order, log_size)
        } else {
            &mut searched_primes(encoding, order, log_size, radicand)
        };
        let mut found = Vec::new();
        let mut covered = 0.0;
        while covered < bits.max(0.0) + HEADROOM_BITS {
            let (table, root) = candidates.next().ok_or(TOO_FEW)?;
            covered += (table.constants.modulus.value() as f64).log2();
            found.push((table, root));
        }
        let moduli: Vec<_> = found.iter().map(|(table, _)| table.constants.modulus).collect();
        let (crt, weights) = Crt::new(base, &moduli);
        let pool = Arc::<Pool>::default();
        let prime = |((table, root), weight): (Found, u64)| TransformPrime {
            passes: passes(base.isa()),
            pool: pool.clone(),
            root,
            final_twiddles: (0..=log_size)
                .map(|log| table.constants.final_twiddle(1, log))
                .collect(),
            table,
            order,
            weight,
        };
        let primes = found.into_iter().zip(weights).map(prime).collect();
        Ok(Self { primes, crt, width: base.layout().width() })
    }

    /// About how many primes [`new`](Self::new) takes for these `bits`.
    #[must_use]
    pub fn count(bits: f64) -> usize {
        ((bits + HEADROOM_BITS) / USUAL_BITS).ceil() as usize
    }

    /// Whether [`new`](Self::new) has ample candidates for these arguments.
    #[must_use]
    pub fn exist(order: usize, points: usize, bits: f64) -> bool {
        Self::exist_with_radical(order, points, bits, 1)
    }

    /// The same for [`with_radical`](Self::with_radical).
    #[must_use]
    pub fn exist_with_radical(order: usize, points: usize, bits: f64, radicand: i64) -> bool {
        let Some(log_size) = log_size(order, points) else { return false };
        let count = Self::count(bits);
        let rarity = if radicand.unsigned_abs() == 1 { 1 } else { order as u64 };
        let candidates = LEAST_PRIME / spacing(order, log_size) / rarity;
        count <= MAX_PRIMES && radicand != 0 && candidates >= CANDIDATES * count as u64
    }

    /// Fills `out` with the least residues modulo `m` of integers `x_j`, given their shares.
    ///
    /// `shares[i * stride + j]` is the residue modulo prime `i` of `x_j` times its
    /// [`weight`](TransformPrime::weight). The integers may be anything from 0 to nine tenths of the
    /// product of the primes. Fails if `shares` is too short.
    ///
    /// If `m` is odd and has several words, `out` gets the words of `x_j / R` for Montgomery's `R`. So a
    /// sum of products of two Montgomery forms gives a Montgomery form.
    pub fn combine(&self, out: &mut [u64], shares: &[u64], stride: usize) -> Result<()> {
        let needed = (self.len() - 1).saturating_mul(stride).saturating_add(out.len() / self.width);
        check_room("shares at least", needed, shares.len())?;
        self.crt.combine(out, shares, stride);
        Ok(())
    }
}

impl Deref for Primes {
    type Target = [TransformPrime];

    fn deref(&self) -> &[TransformPrime] {
        &self.primes
    }
}

impl fmt::Debug for Primes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.primes.fmt(f)
    }
}

impl TransformPrime {
    /// The prime, with its arithmetic.
    #[must_use]
    pub fn modulus(&self) -> &WordModulus {
        &self.table.constants.modulus
    }

    /// A primitive root of unity of the order that was asked for.
    #[must_use]
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The inverse of the product of the other primes, by which [`Primes::combine`] wants a result
    /// multiplied. The last step of a computation can mostly do that for free.
    #[must_use]
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// The inverse of a residue that is not zero.
    pub(super) fn inverse(&self, x: u64) -> u64 {
        self.modulus().inverse(x).unwrap_or(0)
    }

    /// With a `row` length, the transformer of columns.
    pub(super) fn transformer(&self, row: Option<usize>) -> Transformer<'_> {
        Transformer { passes: &*self.passes, table: &self.table, row }
    }
}

impl fmt::Debug for TransformPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransformPrime")
            .field("prime", &self.modulus().value())
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}

/// Fails unless the `found` length is at least the `needed` one.
pub(super) fn check_room(what: &'static str, needed: usize, found: usize) -> Result<()> {
    if found < needed { Err(Error::SizeMismatch { what, expected: needed, found }) } else { Ok(()) }
}

/// How to load words below `bound`.
pub(super) fn word_size(bound: u64) -> WordSize {
    if bound > 1 << PRIME_BITS { WordSize::Wide } else { WordSize::Narrow }
}
