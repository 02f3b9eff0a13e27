//! The choice of primes and of length for a product, and the tables that follow from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use ff_core::Ring;
use ff_core::raw::Structure;

use super::cache::Cache;
use super::context::{Context, Recovery};
use super::crt::{Crt, HEADROOM_BITS};
use super::gaussian::{GaussianPrime, MAX_PART};
use super::passes::{GRANULE, half_passes, passes, rounded_points, sparse_passes};
use super::pool::Pool;
use super::prime::{HALF_BITS, MAX_LOG_SIZE, PRIME_BITS, Prime, SPARSE_PRIMES, Table};
use super::tables::Tables;
use super::transform::Transform;

/// The transforms of one ring.
pub(crate) struct Engine {
    ring: Ring,
    /// An upper bound for `log2(m - 1)`.
    bits: f64,
    /// `(m - 1)^2`, rounded.
    largest_product: f64,
    direct: Option<Prime>,
    /// The bits of the first sparse primes together. It is empty where they are no faster.
    sparse_bits: Vec<f64>,
    pool: Arc<Pool>,
    pub(super) tables: Tables,
    /// By the primes, the logarithm of the words of a plane, and the block.
    contexts: Cache<BTreeMap<(Primes, u32, usize), Arc<Context>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Primes {
    Direct,
    /// The modulus, with two residues to a word.
    Halves,
    Standard(usize),
    Sparse(usize),

    /// One standard prime, with two coefficients to a residue.
    Paired,
}

/// What becomes of the coefficients past the period of a transform.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wrap {
    /// They are added to the low ones.
    Cyclic,
    /// Nobody reads where they land, so they may change their sign.
    AnySign,
}

/// Among the blocks of one length, those modulo `x^N + 1` and `x^N - i`.
const NEGACYCLIC_BLOCK: usize = 1;
const PAIRED_BLOCK: usize = 2;

/// What the standard primes lack of [`PRIME_BITS`]: the first four, the first thousand, and the
/// first three thousand, which serve the longest modulus.
const FEW_PRIMES_SHORTFALL: f64 = 0.01;
const MANY_PRIMES_SHORTFALL: f64 = 0.1;
const MOST_PRIMES_SHORTFALL: f64 = 0.2;
/// Bits that the first four surely cover, and the first thousand.
const FEW_PRIMES_BITS: f64 = 190.0;
const MANY_PRIMES_BITS: f64 = 47_000.0;

impl Engine {
    /// The engine of `ring`, if it is `Z/m` with `m > 2`.
    pub(crate) fn new(ring: &Ring) -> Option<Self> {
        let (bits, direct) = match ring.arithmetic().structure() {
            Structure::Word(modulus) => {
                let m = modulus.value();
                (
                    ((m - 1) as f64).log2(),
                    (m % GRANULE as u64 == 1).then(|| Prime::new(m)).flatten(),
                )
            }
            Structure::Big(modulus) => ((modulus.value() - 1u8).bits() as f64, None),
            _ => return None,
        };
        let sparse_bits = sparse_passes(ring.isa()).into_iter().flat_map(|_| SPARSE_PRIMES);
        let sparse_bits = sparse_bits.scan(0.0, |bits, p| {
            *bits += (p as f64).log2();
            Some(*bits)
        });
        Some(Self {
            ring: ring.clone(),
            sparse_bits: sparse_bits.collect(),
            bits,
            largest_product: (2.0 * bits).exp2(),
            direct,
            pool: Arc::default(),
            tables: Tables::default(),
            contexts: Cache::default(),
        })
    }

    fn direct_prime(&self, size: usize) -> Option<&Prime> {
        self.direct.as_ref().filter(|prime| size.ilog2() <= prime.max_log_size())
    }

    fn has_halves(&self) -> bool {
        self.bits <= HALF_BITS.into()
    }

    /// Whether a product of length `len` keeps two residues to a word.
    pub(crate) fn uses_halves(&self, len: usize) -> bool {
        let size = len.checked_next_power_of_two();
        self.has_halves() && size.and_then(|size| self.direct_prime(size)).is_some()
    }

    /// The number of primes for a product of length `len` whose coefficients are sums of `terms`
    /// products.
    pub(crate) fn prime_count(&self, len: usize, terms: usize) -> usize {
        if len.checked_next_power_of_two().and_then(|size| self.direct_prime(size)).is_some() {
            return 1;
        }

        let bits = self.sum_bits(terms);
        let shortfall = match bits {
            ..FEW_PRIMES_BITS => FEW_PRIMES_SHORTFALL,
            ..MANY_PRIMES_BITS => MANY_PRIMES_SHORTFALL,
            _ => MOST_PRIMES_SHORTFALL,
        };
        (bits / (f64::from(PRIME_BITS) - shortfall)).ceil() as usize
    }

    /// What the primes must cover, for sums of `terms` products.
    fn sum_bits(&self, terms: usize) -> f64 {
        2.0 * self.bits + (terms.max(1) as f64).log2() + HEADROOM_BITS
    }

    /// The sparse primes are smaller, so they serve only where no more of them are needed.
    fn covering(&self, size: usize, terms: usize) -> Primes {
        let count = self.prime_count(size, terms);
        let covered = self.sparse_bits.get(count - 1);
        if covered.is_some_and(|&bits| bits >= self.sum_bits(terms)) {
            Primes::Sparse(count)
        } else {
            Primes::Standard(count)
        }
    }

    /// Whether sums of `terms` products are small enough to share a residue in pairs.
    pub(crate) fn can_pair(&self, len: usize, terms: usize) -> bool {
        len > GRANULE && self.largest_product * terms as f64 <= MAX_PART
    }

    /// The transform with at least `points` points, for sums of `terms` products. It is cyclic if
    /// `points` is a power of two, with the period [`Transform::size`].
    pub(crate) fn transform(&self, points: usize, terms: usize, wrap: Wrap) -> Option<Transform> {
        let points = rounded_points(points);
        let size = points.next_power_of_two();
        if size >= 1 << MAX_LOG_SIZE {
            return None;
        }
        let (primes, size, points) = match self.direct_prime(size) {
            _ if wrap == Wrap::AnySign && self.can_pair(size, terms) => {
                (Primes::Paired, size / 2, size / 2)
            }
            Some(_) if self.has_halves() && size > GRANULE => {
                (Primes::Halves, size / 2, (points / 2).next_multiple_of(GRANULE))
            }
            Some(_) => (Primes::Direct, size, points),
            None => (self.covering(size, terms), size, points),
        };
        let block = if primes == Primes::Paired { PAIRED_BLOCK } else { 0 };
        Some(self.in_block(primes, [size, points], block))
    }

    /// The transform modulo `x^size + 1`, for a power of two and sums of `terms` products. Nothing, where one
    /// prime serves the whole product as cheaply.
    pub(crate) fn negacyclic_transform(&self, size: usize, terms: usize) -> Option<Transform> {
        let has_roots = rounded_points(size) == size && size.ilog2() + 1 < MAX_LOG_SIZE;
        if !has_roots || self.direct_prime(size).is_some() || self.can_pair(2 * size, terms) {
            return None;
        }
        Some(self.in_block(self.covering(size, 2 * terms), [size; 2], NEGACYCLIC_BLOCK))
    }

    fn in_block(&self, primes: Primes, [size, points]: [usize; 2], block: usize) -> Transform {
        let key = (primes, size.ilog2(), block);
        let known = self.contexts.read(|contexts| contexts.get(&key).cloned());
        let context = known.unwrap_or_else(|| {
            let context = Arc::new(self.context(primes, size.ilog2(), block));
            self.contexts.write(|contexts| contexts.insert(key, context.clone()));
            context
        });
        Transform::new(context, size, points)
    }

    fn context(&self, primes: Primes, log_size: u32, block: usize) -> Context {
        let isa = self.ring.isa();
        let (passes, log_size) = match (primes, &self.direct) {
            (Primes::Halves, Some(prime)) => (half_passes(isa, prime.value() as u32), log_size + 1),
            (Primes::Sparse(_), _) => (sparse_passes(isa).unwrap_or_else(|| passes(isa)), log_size),
            _ => (passes(isa), log_size),
        };
        // The block lies in a longer transform, whose roots it needs.
        let depth = (block + 1).next_power_of_two().ilog2();
        let table =
            |prime: &Prime, log_size| self.tables.get(prime, passes.encoding(), log_size + depth);
        let tables: Vec<_> = match primes {
            Primes::Direct | Primes::Halves => {
                self.direct.iter().map(|prime| table(prime, log_size)).collect()
            }
            Primes::Standard(count) => {
                Prime::standard(count).iter().map(|prime| table(prime, log_size)).collect()
            }
            Primes::Sparse(count) => {
                Prime::sparse()[..count].iter().map(|prime| table(prime, log_size)).collect()
            }
            Primes::Paired => vec![table(&Prime::standard(1)[0], log_size)],
        };
        let moduli: Vec<_> = tables.iter().map(|table| table.constants.modulus).collect();
        let (crt, factors) = Crt::new(&self.ring, &moduli);
        let scaled =
            |(table, factor): (&Arc<Table>, u64)| table.constants.final_twiddle(factor, log_size);
        Context {
            ring: self.ring.clone(),
            pool: self.pool.clone(),
            final_twiddles: tables.iter().zip(factors).map(scaled).collect(),
            recovery: match primes {
                Primes::Direct => Recovery::Direct,
                Primes::Halves => Recovery::Halves,
                Primes::Standard(_) | Primes::Sparse(_) if block == NEGACYCLIC_BLOCK => {
                    Recovery::Crt(crt.signed())
                }
                Primes::Standard(_) | Primes::Sparse(_) => Recovery::Crt(crt),
                Primes::Paired => {
                    Recovery::Paired(GaussianPrime::new(moduli[0].value(), tables[0].fourth_root))
                }
            },
            passes,
            tables,
            block,
        }
    }
}
