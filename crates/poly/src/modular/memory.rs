//! Estimates of the memory that work modulo a polynomial takes, in bytes. They serve the crates of
//! this workspace, and are not a public interface.

use super::frobenius::Cost;
use super::{compose, orbit};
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

    /// The least in which the irreducibility test runs, or any power of the Frobenius map is applied.
    #[doc(hidden)]
    pub fn irreducibility_memory(&self) -> u64 {
        let composes = Cost::new(self, self.degree(), 1).composes;
        self.working_memory() + if composes { compose::least_memory(self) } else { 0 }
    }

    /// The least in which one [`Composer`](crate::Composer) works.
    #[doc(hidden)]
    pub fn composition_memory(&self) -> u64 {
        self.working_memory() + compose::least_memory(self)
    }

    /// The least in which [`Frobenius::projector`](crate::Frobenius::projector) works.
    #[doc(hidden)]
    pub fn projector_memory(&self, step: usize, count: usize, uses: usize) -> u64 {
        orbit::Plan::new(self, step, count, uses)
            .least_memory(self)
            .max(self.irreducibility_memory())
    }

    /// The least in which `count` conjugates are found, with the answer.
    #[doc(hidden)]
    pub fn conjugates_memory(&self, count: usize) -> u64 {
        let batched = Cost::new(self, 1, count).composes;
        let tables = if batched { self.composition_memory() } else { self.working_memory() };
        (count as u64).saturating_mul(self.residue_memory()).saturating_add(tables)
    }
}
