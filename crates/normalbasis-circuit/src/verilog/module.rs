//! A netlist as a module: one wire for each node, and one operator for each gate.

use std::fmt::{self, Display, Formatter};

use super::ports;
use crate::netlist::{Netlist, Node, Signal};
use crate::{Circuit, ModuleName};

const LEAVES_ON_A_LINE: usize = 8;

/// The parentheses keep the tree balanced.
fn write_tree(f: &mut Formatter<'_>, leaves: &[Signal]) -> fmt::Result {
    let (left, right) = leaves.split_at(leaves.len() / 2);
    let operator = if leaves.len() > LEAVES_ON_A_LINE { " ^\n    " } else { " ^ " };
    for (half, after) in [(left, operator), (right, "")] {
        if let [leaf] = half {
            leaf.fmt(f)?;
        } else {
            f.write_str("(")?;
            write_tree(f, half)?;
            f.write_str(")")?;
        }
        f.write_str(after)?;
    }
    Ok(())
}

fn write_ports(f: &mut Formatter<'_>, netlist: &Netlist) -> fmt::Result {
    let ports = &netlist.ports;
    for (name, bus) in ports.named_operands() {
        writeln!(f, "  input wire {} {name};", ports::range(bus))?;
    }
    writeln!(f, "  output wire {} c;", ports::range(&ports.result))?;
    if let Some(handshake) = ports.handshake {
        writeln!(f, "  input wire clk, rst, start;\n  output wire done;\n")?;
        writeln!(f, "  wire {} = rst;\n  wire {} = start;", handshake.reset, handshake.start)?;
    } else {
        writeln!(f)?;
    }
    for (name, bus) in ports.named_operands() {
        for (bit, signal) in bus.iter().enumerate() {
            writeln!(f, "  wire {signal} = {name}[{bit}];")?;
        }
    }
    Ok(())
}

fn write_gates(f: &mut Formatter<'_>, netlist: &Netlist) -> fmt::Result {
    netlist.graph.nodes().try_for_each(|(signal, node)| match node {
        Node::Input | Node::Removed => Ok(()),
        Node::Zero => writeln!(f, "  wire {signal} = 1'b0;"),
        Node::Not(a) => writeln!(f, "  wire {signal} = ~{a};"),
        Node::And(a, b) => writeln!(f, "  wire {signal} = {a} & {b};"),
        Node::Or(a, b) => writeln!(f, "  wire {signal} = {a} | {b};"),
        Node::Mux { select, high, low } => {
            writeln!(f, "  wire {signal} = {select} ? {high} : {low};")
        }
        Node::Register { .. } => writeln!(f, "  reg {signal};"),
        Node::Xor(tree) => {
            write!(f, "  wire {signal} = ")?;
            write_tree(f, netlist.graph.leaves(tree))?;
            writeln!(f, ";")
        }
    })
}

fn write_outputs(f: &mut Formatter<'_>, netlist: &Netlist) -> fmt::Result {
    if let Some(handshake) = netlist.ports.handshake {
        writeln!(f, "  always @(posedge clk) begin")?;
        for (signal, node) in netlist.graph.nodes() {
            if let Node::Register { next } = node {
                writeln!(f, "    {signal} <= {next};")?;
            }
        }
        writeln!(f, "  end\n\n  assign done = {};", handshake.done)?;
    }
    let mut bits = netlist.ports.result.iter().enumerate();
    bits.try_for_each(|(bit, signal)| writeln!(f, "  assign c[{bit}] = {signal};"))
}

impl Circuit {
    /// The circuit as a synthesisable module, after a comment on its field, bit order and cost. The
    /// text is made as it is written, so it needs no memory. It ends without a line break.
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
    /// # use normalbasis_circuit::Circuit;
    /// use std::io::Write;
    ///
    /// let basis = NormalBasis::find(&Extension::parse("2", "x^2 + x + 1")?)?;
    /// let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &Control::new())?;
    /// let mut file = Vec::new();
    /// writeln!(file, "{}", circuit.verilog(&"gf4".parse()?))?;
    /// assert!(file.ends_with(b"endmodule\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn verilog(&self, name: &ModuleName) -> impl Display + Send + Sync + use<> {
        let circuit = self.clone();
        let name = name.clone();
        fmt::from_fn(move |f| circuit.write_module(f, &name))
    }

    /// Whether a port has this name. The standard allows it for the module too, but Verilator does not.
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
    /// # use normalbasis_circuit::Circuit;
    /// let basis = NormalBasis::find(&Extension::parse("2", "x^2 + x + 1")?)?;
    /// let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &Control::new())?;
    /// assert!(circuit.has_port(&"c".parse()?) && !circuit.has_port(&"clk".parse()?));
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    #[must_use]
    pub fn has_port(&self, name: &ModuleName) -> bool {
        ports::names(&self.0.netlist.ports).contains(&name.as_ref())
    }

    fn write_module(&self, f: &mut Formatter<'_>, name: &ModuleName) -> fmt::Result {
        let netlist = &self.0.netlist;
        self.write_description(f)?;
        if let Some(handshake) = netlist.ports.handshake {
            let cycles = handshake.cycles;
            writeln!(
                f,
                "// A rising edge with rst clears done. One with start takes the operands."
            )?;
            writeln!(f, "// {cycles} edges later done is high, and c stays until the next start.")?;
        }
        writeln!(f, "// Cost: {}.", netlist.cost)?;
        writeln!(f, "module {name}({});", ports::names(&netlist.ports).join(", "))?;
        write_ports(f, netlist)?;
        write_gates(f, netlist)?;
        writeln!(f)?;
        write_outputs(f, netlist)?;
        write!(f, "endmodule")
    }
}
