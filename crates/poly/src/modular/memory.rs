//! Estimates of the memory that work modulo a polynomial takes, in bytes.

use super::frobenius::Cost;
use super::{compose, orbit};
use crate::Modulus;

/// Estimates of memory, in bytes. A [`Control`](crate::Control) whose budget has that much available
/// admits the work. They are upper estimates, and a later release may give other figures.
///
/// ```
/// use poly::{Composer, Control, Extension};
///
/// let field = Extension::parse("2", "x^233 + x^74 + 1")?;
/// let modulus = field.modulus();
/// let within = |bytes| Composer::with_control(modulus, &field.ring().x(), 1, &Control::new().with_memory_budget(bytes));
/// assert!(within(modulus.composition_memory()).is_ok());
/// assert!(within(modulus.composition_memory() - 1).is_err());
/// # Ok::<(), poly::Error>(())
/// ```
impl Modulus {
    /// The memory of one residue.
    pub fn residue_memory(&self) -> u64 {
        8 * self.poly().words().len() as u64
    }

    /// The memory of a product, an inverse or a gcd, with the kept transforms and the roots of unity.
    pub fn working_memory(&self) -> u64 {
        self.ring().working_memory(self.degree())
    }

    /// The least memory in which the irreducibility test runs, or any power of the Frobenius map is applied.
    pub fn irreducibility_memory(&self) -> u64 {
        let composes = Cost::new(self, self.degree(), 1).composes;
        self.working_memory() + if composes { compose::least_memory(self) } else { 0 }
    }

    /// The least memory in which one [`Composer`](crate::Composer) works.
    pub fn composition_memory(&self) -> u64 {
        self.working_memory() + compose::least_memory(self)
    }

    /// The least memory in which [`Frobenius::projector`](crate::Frobenius::projector) works, for the
    /// same arguments.
    pub fn projector_memory(&self, step: usize, count: usize, uses: usize) -> u64 {
        orbit::Plan::new(self, step, count.max(1), uses)
            .least_memory(self)
            .max(self.irreducibility_memory())
    }

    /// The least memory in which `count` conjugates are found, with the answer.
    pub fn conjugates_memory(&self, count: usize) -> u64 {
        let batched = Cost::new(self, 1, count).composes;
        let tables = if batched { self.composition_memory() } else { self.working_memory() };
        (count as u64).saturating_mul(self.residue_memory()).saturating_add(tables)
    }
}
