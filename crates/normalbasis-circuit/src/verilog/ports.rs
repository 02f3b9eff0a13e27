//! The names of the ports, on which a module and its test bench agree.

use crate::netlist::{Ports, Signal};

const OPERANDS: [&str; 2] = ["a", "b"];

pub(super) fn operands(ports: &Ports) -> impl Iterator<Item = (&'static str, &Vec<Signal>)> {
    OPERANDS.into_iter().zip(&ports.operands)
}

/// All ports, in the order of the module's header.
pub(super) fn names(ports: &Ports) -> Vec<&'static str> {
    let operands = &OPERANDS[..ports.operands.len()];
    match ports.handshake {
        Some(_) => [&["clk", "rst", "start"], operands, &["c", "done"]].concat(),
        None => [operands, &["c"]].concat(),
    }
}

pub(super) fn range(bus: &[Signal]) -> String {
    format!("[{}:0]", bus.len() - 1)
}
