//! Estimates of the memory that work modulo a polynomial takes, in bytes. They serve the crates of
//! this workspace, and are not a public interface.

use super::compose;
use super::frobenius::Cost;
use crate::Modulus;

impl Modulus {
    /// One residue.
    #[doc(hidden)]
    pub fn residue_memory(&self) -> u64 {
        8 * self.poly().words().len() as u64
    }

    /// A product, an inverse or a gcd, with the kept transforms and the roots of unity.
    #[doc(hidden)]
    pub fn working_memory(&self) -> u64 {
        self.ring().working_memory(self.degree())
    }

    /// The least in which the irreducibility test runs.
    #[doc(hidden)]
    pub fn irreducibility_memory(&self) -> u64 {
        let composes = Cost::new(self, self.degree() / 2, 1).composes;
        self.working_memory() + if composes { compose::least_memory(self) } else { 0 }
    }
}
