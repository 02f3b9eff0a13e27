//! The names of the ports, on which a module and its test bench agree.

use crate::netlist::{Ports, Signal};

/// All ports, in the order of the module's header.
pub(super) fn names(ports: &Ports) -> Vec<&'static str> {
    let operands: Vec<_> = ports.named_operands().map(|(name, _)| name).collect();
    let operands = &operands[..];
    match ports.handshake {
        Some(_) => [&["clk", "rst", "start"], operands, &["c", "done"]].concat(),
        None => [operands, &["c"]].concat(),
    }
}

pub(super) fn range(bus: &[Signal]) -> String {
    format!("[{}:0]", bus.len() - 1)
}
