//! The size and the delay of a netlist.

use std::fmt;

use super::Node;

/// What a circuit takes. The counts are of the Verilog as it is written, before any synthesis, and
/// gates have two inputs.
///
/// ```
/// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
/// # use normalbasis_circuit::Circuit;
/// let basis = NormalBasis::find(&Extension::parse("2", "x^3 + x + 1")?)?;
/// let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &Control::new())?;
/// assert_eq!(circuit.cost().to_string(), "9 AND, 9 XOR; depth 4");
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cost {
    /// The AND gates.
    pub and_gates: usize,
    /// The XOR gates.
    pub xor_gates: usize,
    /// The OR gates, which only the control of a clocked circuit has.
    pub or_gates: usize,
    /// The NOT gates, in that control and for a constant that is added.
    pub not_gates: usize,
    /// The multiplexers that choose one of two bits.
    pub multiplexers: usize,
    /// The flip-flops.
    pub registers: usize,
    /// The most gates and multiplexers on a path between ports and flip-flops.
    pub depth: usize,
    /// The rising edges after the one that takes the operands, until `done` is high. It is zero
    /// without a clock.
    pub cycles: usize,
}

impl Cost {
    /// The gates and multiplexers of all kinds.
    #[must_use]
    pub fn gates(&self) -> usize {
        self.and_gates + self.xor_gates + self.or_gates + self.not_gates + self.multiplexers
    }

    /// Each count with the name of its field, for a report. These are the keys of the command's JSON.
    ///
    /// ```
    /// assert_eq!(normalbasis_circuit::Cost::default().named_counts()[0], ("and_gates", 0));
    /// ```
    #[must_use]
    pub fn named_counts(&self) -> Vec<(&'static str, usize)> {
        vec![
            ("and_gates", self.and_gates),
            ("xor_gates", self.xor_gates),
            ("or_gates", self.or_gates),
            ("not_gates", self.not_gates),
            ("multiplexers", self.multiplexers),
            ("registers", self.registers),
            ("depth", self.depth),
            ("cycles", self.cycles),
        ]
    }

    pub(super) fn count(&mut self, node: Node) {
        match node {
            Node::Input | Node::Zero | Node::Removed => {}
            Node::Not(_) => self.not_gates += 1,
            Node::And(..) => self.and_gates += 1,
            Node::Or(..) => self.or_gates += 1,
            Node::Xor(tree) => self.xor_gates += (1 << tree.levels) - 1,
            Node::Mux { .. } => self.multiplexers += 1,
            Node::Register { .. } => self.registers += 1,
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} AND, {} XOR", self.and_gates, self.xor_gates)?;
        if self.registers == 0 {
            if self.not_gates > 0 {
                write!(f, ", {} NOT", self.not_gates)?;
            }
            return write!(f, "; depth {}", self.depth);
        }
        let Self { or_gates, not_gates, multiplexers, registers, depth, cycles, .. } = self;
        write!(f, ", {or_gates} OR, {not_gates} NOT, {multiplexers} multiplexers, ")?;
        write!(f, "{registers} flip-flops; depth {depth}; {cycles} cycles")
    }
}
