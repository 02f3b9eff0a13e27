//! What all transforms of one length and one set of primes share.

use std::sync::Arc;

use ff_core::Ring;

use super::crt::Crt;
use super::gaussian::GaussianPrime;
use super::passes::Passes;
use super::pool::Pool;
use super::prime::Table;

/// How residues become coefficients.
pub(super) enum Recovery {
    Direct,
    /// Direct, with two residues to a word.
    Halves,
    Crt(Crt),
    Paired(GaussianPrime),
}

/// What all transforms of one length and one set of primes share.
pub(super) struct Context {
    pub ring: Ring,
    pub passes: Box<dyn Passes>,
    pub pool: Arc<Pool>,
    pub tables: Vec<Arc<Table>>,
    pub final_twiddles: Vec<[u64; 2]>,
    pub recovery: Recovery,
    /// The block of its length that a transform works in: 0 is that modulo `x^N - 1`.
    pub block: usize,
}
