//! The memory that a basis needs for each of its tables, and what it holds at the moment.

use ff_core::Control;
use poly::{Modulus, OrbitProjector};

use super::NormalBasis;
use super::tables::Table;
use crate::Result;
use crate::criteria::GramTest;

/// The conversions that the tables for single elements are sized for.
pub(super) const EXPECTED_CONVERSIONS: usize = 3;
/// The matrices that exist while each table is built, and that are kept once all are.
const FOR_TO_NORMAL: u64 = 4;
const FOR_TABLE: u64 = 6;
const KEPT: u64 = 3;

/// The bytes of the largest matrix that is built without being asked for.
const MAX_UNASKED_MATRIX: u64 = 128 << 20;

fn converters(modulus: &Modulus) -> u64 {
    Table::memory(modulus.ring().base(), modulus.degree()).saturating_mul(2)
}

/// The bytes of one `n` by `n` matrix.
pub(crate) fn matrix(modulus: &Modulus) -> u64 {
    modulus.residue_memory().saturating_mul(modulus.degree() as u64)
}

fn orbit(modulus: &Modulus) -> u64 {
    modulus.projector_memory(1, modulus.degree(), EXPECTED_CONVERSIONS)
}

/// For a basis and conversions without matrices.
pub(crate) fn conversions(modulus: &Modulus) -> u64 {
    GramTest::memory(modulus, 1).max(orbit(modulus))
}

/// For a basis and its matrix to the power basis.
pub(crate) fn to_power(modulus: &Modulus) -> u64 {
    GramTest::memory(modulus, 1).max(modulus.conjugates_memory(modulus.degree()) + matrix(modulus))
}

/// For a basis and both of its matrices.
pub(crate) fn to_normal(modulus: &Modulus) -> u64 {
    to_power(modulus).max(FOR_TO_NORMAL * matrix(modulus) + modulus.working_memory())
}

/// For a basis, its matrices and its multiplication table.
pub(crate) fn table(modulus: &Modulus) -> u64 {
    to_power(modulus).max(FOR_TABLE * matrix(modulus) + modulus.working_memory())
}

/// For all that a basis can compute, in any order.
pub(crate) fn everything(modulus: &Modulus) -> u64 {
    let polynomial = KEPT * matrix(modulus) + modulus.composition_memory();
    orbit(modulus) + table(modulus).max(polynomial)
}

impl NormalBasis {
    /// Runs one call under the kept control, less the room of the tables that exist.
    pub(super) fn run<T>(&self, work: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        let matrices = [&self.0.to_power, &self.0.to_normal, &self.0.table];
        let count = matrices.iter().filter(|cell| cell.get().is_some()).count() as u64;
        let held = count * matrix(self.field().modulus()) + self.conversion_memory();
        self.0.control.run(|control| work(&control.holding(held)))
    }

    /// The bytes that are kept for single conversions.
    pub(super) fn conversion_memory(&self) -> u64 {
        let orbit = self.0.orbit.get().map_or(0, OrbitProjector::memory);
        orbit + self.0.converters.get().map_or(0, |_| converters(self.field().modulus()))
    }

    /// Whether the converters leave room for all else that the basis can compute.
    pub(super) fn has_room_for_converters(&self) -> bool {
        let modulus = self.field().modulus();
        let needed = everything(modulus)
            .saturating_add(converters(modulus))
            .saturating_add(self.conversion_memory());
        let is_modest = self.0.to_normal.get().is_some() || matrix(modulus) <= MAX_UNASKED_MATRIX;
        is_modest && needed <= self.0.control.current().available_memory()
    }

    /// The control under which the tables for single conversions are built. They are kept, so they
    /// may grow only by memory that no other table will need.
    pub(super) fn orbit_control(&self, control: &Control) -> Control {
        let modulus = self.field().modulus();
        let spare = self.0.control.current().available_memory().saturating_sub(everything(modulus));
        control.holding(control.available_memory().saturating_sub(orbit(modulus) + spare))
    }
}
