//! Evaluates a netlist on 64 inputs at once: bit `i` of each word belongs to input `i`.

use ff_core::{BigUint, Control, SplitMix64};

use super::{Handshake, Netlist, Node, Signal};
use crate::{Error, Result};

pub(crate) const LANES: usize = u64::BITS as usize;
const HIGH: u64 = u64::MAX;
const LOW: u64 = 0;

pub(crate) struct Simulator<'a> {
    netlist: &'a Netlist,
    control: &'a Control,
    values: Vec<u64>,
    /// Each flip-flop, with the signal that it takes.
    registers: Vec<(Signal, Signal)>,
}

impl<'a> Simulator<'a> {
    /// The flip-flops start with arbitrary values, as real ones do.
    pub(crate) fn new(netlist: &'a Netlist, control: &'a Control) -> Self {
        let mut noise = SplitMix64::new(0);
        let values = netlist.graph.nodes().map(|_| noise.next_u64()).collect();
        let registers = netlist.graph.nodes().filter_map(|(signal, node)| match node {
            Node::Register { next } => Some((signal, next)),
            _ => None,
        });
        Self { netlist, control, values, registers: registers.collect() }
    }

    fn settle(&mut self) -> Result<()> {
        let graph = &self.netlist.graph;
        for (signal, node) in graph.nodes() {
            self.control.check()?;
            let value = |source: Signal| self.values[source.index()];
            self.values[signal.index()] = match node {
                Node::Input | Node::Register { .. } | Node::Removed => continue,
                Node::Zero => LOW,
                Node::Not(a) => !value(a),
                Node::And(a, b) => value(a) & value(b),
                Node::Or(a, b) => value(a) | value(b),
                Node::Xor(tree) => graph.leaves(tree).iter().fold(0, |sum, &a| sum ^ value(a)),
                Node::Mux { select, high, low } => {
                    (value(select) & value(high)) | (!value(select) & value(low))
                }
            };
        }
        Ok(())
    }

    /// A rising edge of the clock. The gates must have settled.
    fn edge(&mut self) {
        let taken: Vec<_> =
            self.registers.iter().map(|(_, next)| self.values[next.index()]).collect();
        for ((register, _), value) in self.registers.iter().zip(taken) {
            self.values[register.index()] = value;
        }
    }

    /// Resets and starts a clocked circuit, and clocks it until one edge after it is done.
    fn operate(&mut self, handshake: Handshake) -> Result<()> {
        let Handshake { reset, start, done, cycles } = handshake;
        for pulse in [reset, start] {
            self.values[reset.index()] = LOW;
            self.values[start.index()] = LOW;
            self.values[pulse.index()] = HIGH;
            self.settle()?;
            self.edge();
        }
        self.values[start.index()] = LOW;
        // The circuit promises to need its operands no longer.
        for bit in self.netlist.ports.operands.iter().flatten() {
            self.values[bit.index()] ^= HIGH;
        }
        for cycle in 0..=cycles {
            self.settle()?;
            if self.values[done.index()] != if cycle == cycles { HIGH } else { LOW } {
                return Err(Error::WrongTiming { cycles });
            }
            self.edge();
        }
        Ok(())
    }

    /// The results for at most [`LANES`] lists of operands, which must fit their ports.
    pub(crate) fn run(&mut self, inputs: &[&[BigUint]]) -> Result<Vec<BigUint>> {
        let ports = &self.netlist.ports;
        for (operand, port) in ports.operands.iter().enumerate() {
            for (bit, signal) in (0..).zip(port) {
                let lanes = inputs.iter().rev().map(|input| u64::from(input[operand].bit(bit)));
                self.values[signal.index()] = lanes.fold(0, |word, lane| (word << 1) | lane);
            }
        }
        if let Some(handshake) = ports.handshake {
            self.operate(handshake)?;
        }
        self.settle()?;
        let result = |lane: usize| {
            let mut value = BigUint::ZERO;
            for (bit, signal) in (0..).zip(&ports.result) {
                value.set_bit(bit, (self.values[signal.index()] >> lane) & 1 == 1);
            }
            value
        };
        Ok((0..inputs.len()).map(result).collect())
    }
}
