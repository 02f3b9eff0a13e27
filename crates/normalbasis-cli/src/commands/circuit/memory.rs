//! Budgets that are enough for a circuit, from its sizes alone.

use normalbasis_circuit::Minimise;

use super::flags::{Circuit, Kind};
use crate::budget::Size;
use crate::shared::chain::nested_memory;
use crate::shared::job::Job;

/// Bounds on the bytes of a netlist and its search: for an entry of a matrix, and for a term of a sum.
const ENTRY_BYTES: u64 = 128;
const TERM_BYTES: u64 = 4;
/// For a gate of a circuit that is searched for or put together from others.
const MERGED_GATE_BYTES: u64 = 256;
/// The gates of a searched multiplier are at most this many times `n^2`, beside those of a table.
const PRODUCT_GATES: u64 = 8;
/// A search builds the whole table of products up to this degree.
const MAX_TABLE_DEGREE: u64 = 32;
/// What a test case holds beside the bits of its three values.
const CASE_BYTES: u64 = 288;
/// Boyar and Peralta's heuristic has a byte for each value of so many inputs, at most.
const MAX_CANCELLING_INPUTS: usize = 24;

/// For an XOR network, which may be copied into a larger circuit.
pub(super) fn network(inputs: usize, outputs: usize) -> u64 {
    let cancelling = if inputs <= MAX_CANCELLING_INPUTS { 1 << inputs } else { 0 };
    let entries = (inputs as u64).saturating_mul(outputs as u64 + 1);
    entries.saturating_mul(MERGED_GATE_BYTES).max(cancelling)
}

impl Circuit {
    /// For the test cases, if no port is wider than `bits`.
    pub(super) fn cases_memory(&self, bits: usize) -> u64 {
        u64::from(self.cases)
            .saturating_mul(CASE_BYTES + 3 * (bits as u64).div_ceil(u8::BITS.into()))
    }

    /// The tables of terms in the sums of a multiplier in a normal basis. An output has half of the
    /// terms of the table, and a digit holds all of them twice.
    fn tables(&self, n: u64) -> u64 {
        self.digit.map_or(n.div_ceil(2), |digit| 2 * n.min(digit as u64))
    }

    /// The bytes of the netlist for a normal basis whose table has no zero.
    pub(super) fn densest_multiplier(&self, size: &Size) -> u64 {
        let n = size.degree as u64;
        let has_table = self.minimise.is_none() || self.goal() == Minimise::Depth;
        let tables = if self.needs_normal_basis() && has_table { self.tables(n) } else { 0 };
        (n * n).saturating_mul(ENTRY_BYTES + tables * TERM_BYTES)
    }

    /// For a multiplier or an inverter of degree `n` whose gates are merged.
    fn merged(&self, job: &Job, n: u64) -> u64 {
        let is_copied = self.then.is_some() || self.add.is_some();
        if self.is_from_table(job) && !is_copied {
            return 0;
        }
        let has_table =
            self.is_from_table(job) || self.digit.is_some() || self.goal() == Minimise::Depth;
        let tables = if self.needs_normal_basis() && has_table { self.tables(n) } else { 0 };
        let is_unrolled = self.kind == Kind::Inverter && self.digit.is_none();
        let products = if is_unrolled { 2 * u64::from(n.ilog2()) + 2 } else { 1 };
        let gates = (n * n).saturating_mul(PRODUCT_GATES + tables) + n.min(MAX_TABLE_DEGREE).pow(3);
        gates.saturating_mul(products * MERGED_GATE_BYTES)
    }

    pub(super) fn field_memory(&self, job: &Job, size: &Size) -> u64 {
        let target = job.target_size.get();
        let (m, n) = (size.flat().degree, target.unwrap_or(size).flat().degree);
        let circuit = match target {
            _ if !self.kind.is_linear() => self.merged(job, (n as u64).max(1)),
            Some(target) => size.map_into(target).max(network(m, n)),
            None => nested_memory(size).max(network(m, n)),
        };
        circuit.max(self.cases_memory(n))
    }
}
