//! The currency of the cost model.
//!
//! A route counts its work as amounts of a few terms, such as products or entries touched. Each term
//! has a weight, in nanoseconds for one unit, that `cargo xtask tune routes` fits to measured times.
//! Products are counted in the nanoseconds that `poly` estimates for them, so their weights are near the
//! number of such products. The fit is typically right within a factor of 1.3 to 1.5.

mod term;
mod weights;

use ff_core::Ring;
use ff_core::raw::Structure;
use poly::PolyRing;

pub(crate) use self::term::Term;
use self::weights::weights;
use crate::cutoffs::WORKING_PRODUCTS;

/// The column of the weights for a coefficient field: `F_2`, odd primes below 2^16, other primes of one
/// word, primes of several words, extensions of odd characteristic, and those of `F_2`.
fn column(field: &Ring) -> usize {
    match field.arithmetic().structure() {
        Structure::Binary(_) => 0,
        Structure::Word(modulus) if modulus.value() <= u16::MAX.into() => 1,
        Structure::Word(_) => 2,
        Structure::Big(_) => 3,
        Structure::Extension(_) if !field.prime_ring().is_gf2() => 4,
        Structure::Extension(_) => 5,
    }
}

/// What a route takes.
#[derive(Clone, Default)]
pub(crate) struct Work {
    pub amounts: Vec<(Term, f64)>,
    /// The least working memory.
    pub bytes: u64,
}

impl Work {
    /// This work, and after it `next`.
    pub(crate) fn then(mut self, next: Self) -> Self {
        self.amounts.extend(next.amounts);
        Self { bytes: self.bytes.max(next.bytes), ..self }
    }

    /// The key whose least is the fastest work that fits `budget`, or else the smallest.
    pub(crate) fn rank(&self, field: &Ring, budget: u64) -> (u64, u128) {
        (self.bytes.saturating_sub(budget), self.nanos(field) as u128)
    }

    pub(crate) fn nanos(&self, field: &Ring) -> f64 {
        let column = column(field);
        self.amounts.iter().map(|&(term, amount)| weights(term)[column] * amount).sum()
    }
}

pub(crate) const WORD_BYTES: u64 = size_of::<u64>() as u64;

/// The bytes of `len` coefficients.
pub(crate) fn bytes(ring: &PolyRing, len: usize) -> u64 {
    WORD_BYTES * ring.base().layout().words(len) as u64
}

/// The bytes that a route takes around a product of this length.
pub(crate) fn working_bytes(ring: &PolyRing, len: usize) -> u64 {
    WORKING_PRODUCTS * ring.transformed_bytes(len).max(bytes(ring, len))
}

/// The products of a tree with this many `leaves` and `len` coefficients in all.
pub(crate) fn tree(ring: &PolyRing, leaves: usize, len: usize) -> f64 {
    let level = |level: u32| (1usize << level) as f64 * ring.product_nanos(len >> (level + 1));
    (0..leaves.next_power_of_two().ilog2()).map(level).sum()
}
