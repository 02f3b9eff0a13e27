//! A circuit as a value.

use std::fmt;
use std::sync::Arc;

use ff_core::{BigUint, Control};

use crate::netlist::Netlist;
use crate::netlist::simulator::{LANES, Simulator};
use crate::operation::Operation;
use crate::{Cost, Error, Result};

/// Icarus Verilog refuses a comment of 16 KiB, which the terms of a dense modulus can fill.
const MAX_COMMENT_BYTES: usize = 4096;

/// A netlist, and the operation that it implements. Clones share it.
///
/// The inputs are `a` and, for a product or a CRC, `b`. The output is `c`. A value is the integer of the bits
/// of its port.
///
/// A clocked circuit also has the inputs `clk`, `rst` and `start`, and the output `done`. A rising
/// edge with `rst` high clears `done`. One with `start` high takes the operands, even during other
/// work. [`Cost::cycles`] edges later `done` is high, and it and `c` stay until the next start.
///
/// ```
/// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
/// # use normalbasis_circuit::Circuit;
/// let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
/// let circuit = Circuit::multiplier(&basis, BitOrder::LeastSignificantFirst, &Control::new())?;
/// // A square is a rotation.
/// let a = normalbasis::BigUint::from(0b0101_0011u8);
/// assert_eq!(circuit.simulate(&[a.clone(), a])?, 0b1010_0110u8.into());
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone)]
pub struct Circuit(pub(crate) Arc<Design>);

pub(crate) struct Design {
    pub netlist: Netlist,
    pub operation: Operation,
    /// Lines that tell a reader of the source what the ports mean. The first is its title.
    pub description: Vec<String>,
}

impl Circuit {
    pub(crate) fn new(netlist: Netlist, operation: Operation, description: Vec<String>) -> Self {
        Self(Arc::new(Design { netlist, operation, description }))
    }

    /// Its gates, depth and cycles.
    #[must_use]
    pub fn cost(&self) -> Cost {
        self.0.netlist.cost
    }

    /// The bits of each operand.
    #[must_use]
    pub fn operand_widths(&self) -> Vec<usize> {
        self.0.netlist.ports.operands.iter().map(Vec::len).collect()
    }

    /// The bits of the result.
    #[must_use]
    pub fn result_width(&self) -> usize {
        self.0.netlist.ports.result.len()
    }

    /// Whether it has a clock.
    #[must_use]
    pub fn is_clocked(&self) -> bool {
        self.0.netlist.ports.handshake.is_some()
    }

    /// The description as comments, which are alike in all languages.
    pub(crate) fn write_description(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A description quotes the caller's names of variables, which must not end the comment.
        let mut lines = self.0.description.iter().flat_map(|text| text.split(['\n', '\r']));
        lines.try_for_each(|line| write_comment(f, line))
    }

    pub(crate) fn check_operands(&self, operands: &[BigUint]) -> Result<()> {
        let ports = &self.0.netlist.ports.operands;
        ff_core::Error::check_size("operands", ports.len(), operands.len())?;
        operands.iter().zip(ports).try_for_each(|(value, port)| check_width(value, port.len()))
    }

    /// The result that the gates give for `operands`. A clocked circuit is reset, started and run
    /// until it is done.
    ///
    /// # Errors
    ///
    /// If the operands are too many or too few, or one does not fit its port.
    pub fn simulate(&self, operands: &[BigUint]) -> Result<BigUint> {
        Ok(self.simulate_many(&[operands], &Control::new())?.swap_remove(0))
    }

    /// [`simulate`](Self::simulate) for many lists of operands, of which 64 take the time of one.
    pub fn simulate_many(
        &self,
        inputs: &[impl AsRef<[BigUint]>],
        control: &Control,
    ) -> Result<Vec<BigUint>> {
        let mut simulator = Simulator::new(&self.0.netlist, control);
        let mut results = Vec::with_capacity(inputs.len());
        for batch in inputs.chunks(LANES) {
            control.step("simulation", results.len(), inputs.len())?;
            let batch: Vec<_> = batch.iter().map(AsRef::as_ref).collect();
            batch.iter().try_for_each(|operands| self.check_operands(operands))?;
            results.extend(simulator.run(&batch)?);
        }
        Ok(results)
    }
}

/// A long comment is broken at spaces, or else anywhere.
fn write_comment(f: &mut fmt::Formatter<'_>, mut text: &str) -> fmt::Result {
    while text.len() > MAX_COMMENT_BYTES {
        let most = text.floor_char_boundary(MAX_COMMENT_BYTES);
        let (line, rest) = text.split_at(text[..most].rfind(' ').unwrap_or(most));
        writeln!(f, "// {line}")?;
        text = rest.trim_start_matches(' ');
    }
    writeln!(f, "// {text}")
}

pub(crate) fn check_width(value: &BigUint, width: usize) -> Result<()> {
    let bits = value.bits();
    if bits > width as u64 { Err(Error::TooWide { bits, width }) } else { Ok(()) }
}

/// What it computes, and its cost.
impl fmt::Display for Circuit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} Cost: {}.", self.0.description[0], self.cost())
    }
}

impl fmt::Debug for Circuit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Circuit")
            .field("description", &self.0.description)
            .field("cost", &self.cost())
            .finish()
    }
}
