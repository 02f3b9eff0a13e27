//! Transform primes that split `z^n - 1`.

use std::sync::Arc;

use ff_core::internal::prime_divisors;
use ff_core::raw::WordModulus;
use ff_core::{Error, Isa, Result};

use crate::ntt::passes::{GRANULE, Passes, WordSize, passes};
use crate::ntt::pool::Pool;
use crate::ntt::prime::{MAX_LOG_SIZE, PRIME_BITS, Prime, Table};
use crate::ntt::truncated::Transformer;

/// The candidates that are set aside for each prime. About one in 17 is a prime.
const CANDIDATES: u64 = 256;
/// Above this, a word of 48 bits is a residue as it stands.
const LEAST_PRIME: u64 = 1 << (PRIME_BITS - 1);

/// A transform prime with a root of unity of a given order.
pub struct SplitPrime {
    pub(super) passes: Box<dyn Passes>,
    pub(super) table: Arc<Table>,
    pub(super) pool: Arc<Pool>,
    pub(super) order: usize,
    root: u64,
    /// What ends a product, by the logarithm of its length.
    pub(super) final_twiddles: Vec<[u64; 2]>,
}

impl SplitPrime {
    /// The largest order.
    pub const MAX_ORDER: usize = 1 << 15;

    /// The logarithm of the longest transform, of a row or of a column.
    fn log_size(order: usize, points: usize) -> u32 {
        (points as u64).max(2 * order as u64).max(GRANULE as u64).next_power_of_two().ilog2()
    }

    /// Whether [`find`](Self::find) has ample candidates for this many primes.
    pub fn exist(order: usize, points: usize, count: usize) -> bool {
        let log_size = Self::log_size(order, points);
        let odd = (order >> order.trailing_zeros()) as u64;
        log_size < MAX_LOG_SIZE && (LEAST_PRIME >> log_size) / odd >= CANDIDATES * count as u64
    }

    /// The largest primes with the roots of unity of this `order`, and with transforms of up to
    /// this many `points`. They are as many as make up `bits`.
    pub fn find(isa: Isa, order: usize, points: usize, bits: f64) -> Result<Vec<Self>> {
        let log_size = Self::log_size(order, points);
        let step = ((order >> order.trailing_zeros()) as u64) << log_size;
        let mut searched = (LEAST_PRIME.div_ceil(step)..(1 << PRIME_BITS) / step)
            .rev()
            .filter_map(|i| Prime::new(i * step + 1).map(Arc::new));
        let pool = Arc::<Pool>::default();
        let mut primes = Vec::new();
        let mut covered = 0.0;
        while covered < bits {
            // The standard primes have their tables already.
            let next = if order.is_power_of_two() {
                Prime::standard(primes.len() + 1).pop()
            } else {
                searched.next()
            };
            let prime = next.ok_or(Error::Limit {
                what: "the order of a root of unity",
                limit: Self::MAX_ORDER as u64,
            })?;
            let passes = passes(isa);
            let table = prime.table(passes.encoding(), log_size);
            let constants = &table.constants;
            covered += (constants.modulus.value() as f64).log2();
            primes.push(Self {
                root: root_of_unity(&constants.modulus, order),
                final_twiddles: (0..=log_size).map(|log| constants.final_twiddle(1, log)).collect(),
                pool: pool.clone(),
                passes,
                table,
                order,
            });
        }
        Ok(primes)
    }

    /// The prime.
    pub fn modulus(&self) -> &WordModulus {
        &self.table.constants.modulus
    }

    /// The primitive root of unity.
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The inverse of a residue that is not zero.
    pub fn inverse(&self, x: u64) -> u64 {
        self.modulus().power(x, self.modulus().value() - 2)
    }

    pub(super) fn transformer(&self) -> Transformer<'_> {
        Transformer { passes: &*self.passes, table: &self.table, row: None }
    }
}

/// How to load words below `bound`.
pub(super) fn word_size(bound: u64) -> WordSize {
    if bound > 1 << PRIME_BITS { WordSize::Wide } else { WordSize::Narrow }
}

fn root_of_unity(modulus: &WordModulus, order: usize) -> u64 {
    let divisors = prime_divisors(order);
    let is_primitive =
        |&root: &u64| divisors.iter().all(|k| modulus.power(root, (order / k) as u64) != 1);
    let cofactor = (modulus.value() - 1) / order as u64;
    (2..modulus.value()).map(|x| modulus.power(x, cofactor)).find(is_primitive).unwrap_or(1)
}
