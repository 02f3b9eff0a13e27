//! Who keeps the tables of roots, and for how long.
//!
//! A ring keeps the longest table that it has needed for each prime, and those go when it does. The
//! standard and the sparse primes serve all rings, so the process keeps their short tables, up to
//! [`KEPT_BYTES`] in all. It knows the long ones only while a ring holds them, and lends them only for
//! their own length: a small ring must not keep a long table alive.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use super::cache::Cache;
use super::prime::{Encoding, Prime, Table};

/// The longest table that the process keeps. It takes 4 MiB.
const KEPT_LOG_SIZE: u32 = 18;
const KEPT_BYTES: usize = 32 << 20;

static PROCESS: Cache<ProcessTables> = Cache::new(ProcessTables::new());

/// The prime, and the encoding of its roots.
type Key = (u64, Encoding);

/// The longest table for each key.
#[derive(Default)]
struct Longest(BTreeMap<Key, Arc<Table>>);

impl Longest {
    fn get(&self, key: Key, log_size: u32) -> Option<Arc<Table>> {
        self.0.get(&key).filter(|table| table.log_size >= log_size).cloned()
    }

    /// Keeps `table` unless another thread has brought one as long, and returns the one that is kept.
    fn offer(&mut self, key: Key, table: &Arc<Table>) -> Arc<Table> {
        self.get(key, table.log_size).unwrap_or_else(|| {
            self.0.insert(key, table.clone());
            table.clone()
        })
    }
}

struct ProcessTables {
    short: Longest,
    /// By the key and the logarithm of the length.
    long: BTreeMap<(Key, u32), Weak<Table>>,
}

impl ProcessTables {
    const fn new() -> Self {
        Self { short: Longest(BTreeMap::new()), long: BTreeMap::new() }
    }

    fn get(&self, key: Key, log_size: u32) -> Option<Arc<Table>> {
        self.short.get(key, log_size).or_else(|| self.long.get(&(key, log_size))?.upgrade())
    }

    fn kept_bytes(&self) -> usize {
        self.short.0.values().map(|table| table.bytes()).sum()
    }

    /// As [`Longest::offer`].
    fn offer(&mut self, key: Key, table: &Arc<Table>) -> Arc<Table> {
        if let Some(known) = self.get(key, table.log_size) {
            return known;
        }
        if table.log_size > KEPT_LOG_SIZE {
            self.long.retain(|_, table| table.strong_count() > 0);
            self.long.insert((key, table.log_size), Arc::downgrade(table));
            return table.clone();
        }
        self.short.0.insert(key, table.clone());
        while self.kept_bytes() > KEPT_BYTES
            && let Some((&longest, _)) = self.short.0.iter().max_by_key(|(_, table)| table.log_size)
        {
            self.short.0.remove(&longest);
        }
        table.clone()
    }
}

/// The tables of one ring.
#[derive(Default)]
pub(super) struct Tables(Cache<Longest>);

impl Tables {
    /// A table for transforms of length up to `2^log_size`.
    pub(super) fn get(&self, prime: &Prime, encoding: Encoding, log_size: u32) -> Arc<Table> {
        let key = (prime.value(), encoding);
        if let Some(table) = self.0.read(|own| own.get(key, log_size)) {
            return table;
        }
        let build = || Arc::new(prime.table(encoding, log_size));
        let table = if prime.serves_all_rings() {
            PROCESS.read(|process| process.get(key, log_size)).unwrap_or_else(|| {
                let table = build();
                PROCESS.write(|process| process.offer(key, &table)).unwrap_or(table)
            })
        } else {
            build()
        };
        self.0.write(|own| own.offer(key, &table)).unwrap_or(table)
    }
}

#[cfg(test)]
mod tests {
    use ff_core::{Field, SplitMix64};

    use super::*;
    use crate::dense::ring::Backend;
    use crate::ntt::Wrap;
    use crate::ntt::prime::STANDARD_PRIMES;
    use crate::{PolyRing, ProductAlgorithm};

    fn new_ring() -> PolyRing {
        PolyRing::new(&Field::prime(u64::MAX - 58).unwrap())
    }

    /// The first table of the transform with `2^log_size` points.
    fn watch(ring: &PolyRing, log_size: u32) -> Weak<Table> {
        let Backend::Ntt(engine) = ring.backend() else { unreachable!() };
        let transform = engine.transform(1 << log_size, 1, Wrap::Cyclic).unwrap();
        Arc::downgrade(&transform.context.tables[0])
    }

    /// One test, since the second half holds the locks that the first half needs.
    #[test]
    fn long_tables_go_with_their_rings_and_no_lock_is_waited_for() {
        let [first, second, small] = [(); 3].map(|()| new_ring());
        let long = watch(&first, KEPT_LOG_SIZE + 1);
        assert!(long.ptr_eq(&watch(&second, KEPT_LOG_SIZE + 1)));
        let short = watch(&small, KEPT_LOG_SIZE);
        drop(first);
        assert!(long.strong_count() > 0);
        drop(second);
        assert_eq!(long.strong_count(), 0);
        drop(small);
        assert!(short.strong_count() > 0);

        // This is what a child finds that was forked while other threads held the locks.
        let f = new_ring().sample(300, &mut SplitMix64::new(0));
        let square = |algorithm| f.mul_with(&f, algorithm).unwrap();
        let locked = PROCESS.write(|_| STANDARD_PRIMES.write(|_| square(ProductAlgorithm::Ntt)));
        assert_eq!(locked.flatten(), Some(square(ProductAlgorithm::Schoolbook)));
    }

    #[test]
    fn the_process_keeps_a_bounded_part() {
        let mut process = ProcessTables::new();
        let table = Arc::new(Prime::sparse()[0].table(Encoding::Integer, KEPT_LOG_SIZE));
        for key in 0..2 * KEPT_BYTES / table.bytes() {
            process.offer((key as u64, Encoding::Integer), &table);
        }
        assert_eq!(process.kept_bytes(), KEPT_BYTES);
    }
}
