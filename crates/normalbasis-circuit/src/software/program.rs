//! What the source files of all languages have in common.

use std::fmt::{self, Formatter};

use super::schedule::{Schedule, Syntax};
use crate::netlist::Netlist;
use crate::{Circuit, Identifier, TestCase};

const BYTES_ON_A_LINE: usize = 16;

pub(super) struct Program {
    circuit: Circuit,
    pub name: Identifier,
    /// The bits of a word.
    pub lanes: usize,
    pub cases: Vec<TestCase>,
    pub schedule: Schedule,
}

/// A port, with the bits of its value and the bytes that hold them.
#[derive(Clone, Copy)]
pub(super) struct Port {
    pub name: &'static str,
    pub bits: usize,
    pub bytes: usize,
}

impl Port {
    fn new(name: &'static str, bits: usize) -> Self {
        Self { name, bits, bytes: bits.div_ceil(u8::BITS as usize) }
    }
}

impl Program {
    pub(super) fn new(
        circuit: Circuit,
        name: Identifier,
        lanes: usize,
        cases: Vec<TestCase>,
    ) -> Self {
        Self { schedule: Schedule::new(&circuit.0.netlist), circuit, name, lanes, cases }
    }

    pub(super) fn netlist(&self) -> &Netlist {
        &self.circuit.0.netlist
    }

    pub(super) fn operands(&self) -> Vec<Port> {
        self.netlist()
            .ports
            .named_operands()
            .map(|(name, bus)| Port::new(name, bus.len()))
            .collect()
    }

    pub(super) fn result(&self) -> Port {
        Port::new("c", self.circuit.result_width())
    }

    /// The operands, and then the result.
    pub(super) fn ports(&self) -> Vec<Port> {
        [self.operands(), vec![self.result()]].concat()
    }

    pub(super) fn write_opening(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.circuit.write_description(f)?;
        let lanes = self.lanes;
        writeln!(f, "// Cost: {}.", self.circuit.cost())?;
        writeln!(
            f,
            "//\n// Bit-sliced: word i of a port holds bit i of {lanes} independent values."
        )?;
        writeln!(f, "// No branch, index or address in this text depends on those values.")?;
        writeln!(f, "// Nothing is masked, and the stack is not wiped.")?;
        if self.schedule.slot_count > 0 {
            let bytes = self.schedule.slot_count * lanes / u8::BITS as usize;
            writeln!(f, "// The wires between the parts take {bytes} bytes of stack.")?;
        }
        Ok(())
    }

    /// The statements of the main function, up to its result.
    pub(super) fn write_body(&self, f: &mut Formatter<'_>, syntax: &Syntax) -> fmt::Result {
        let Self { name, schedule, .. } = self;
        let netlist = self.netlist();
        if netlist.cost.and_gates == 0 {
            // The result may ignore an operand.
            for port in self.operands() {
                writeln!(f, "    {}{};", syntax.discard, port.name)?;
            }
        }
        if schedule.part_count() == 1 {
            schedule.write_inputs(f, netlist, syntax)?;
            return schedule.write_part(f, netlist, 0, syntax);
        }
        writeln!(f, "    {};", syntax.array)?;
        schedule.write_inputs(f, netlist, syntax)?;
        (0..schedule.part_count()).try_for_each(|part| writeln!(f, "    {name}_part_{part}(t);"))
    }

    /// The values that the cases have at port number `index`, as rows of bytes.
    pub(super) fn write_cases(
        &self,
        f: &mut Formatter<'_>,
        index: usize,
        [open, close]: [&str; 2],
    ) -> fmt::Result {
        let length = self.ports()[index].bytes;
        for row in self.cases.chunks((BYTES_ON_A_LINE / length).max(1)) {
            write!(f, "   ")?;
            for case in row {
                let mut bytes = case.operands.get(index).unwrap_or(&case.result).to_bytes_le();
                bytes.resize(length, 0);
                let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:#04x}")).collect();
                write!(f, " {open}{}{close},", bytes.join(", "))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }

    /// A `template` with the name for `NAME` and the bits of a word for `WIDTH`.
    pub(super) fn fill(&self, template: &str) -> String {
        template.replace("WIDTH", &self.lanes.to_string()).replace("NAME", self.name.as_ref())
    }
}
