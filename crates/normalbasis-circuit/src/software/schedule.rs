//! A netlist as straight-line statements, in parts that a compiler can afford.
//!
//! The time to compile a function grows faster than its length, so a long program is cut into parts.
//! Within a part a wire is a local value. A wire that a later part or the result reads also has a slot in
//! one array, which it gives up after its last reader.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use crate::netlist::{Netlist, Node, Signal};

/// The gates of a part.
const PART_GATES: usize = 512;
const NO_SLOT: u32 = u32::MAX;
const LEAVES_ON_A_LINE: usize = 8;

/// The words of a language for the statements.
pub(super) struct Syntax {
    /// Stands before the name of a local value.
    pub declaration: String,
    pub not: &'static str,
    /// Stands before the name of an operand that may go unused.
    pub discard: &'static str,
    /// The statement that makes the array `t`.
    pub array: String,
}

pub(super) struct Schedule {
    /// The nodes of each part.
    parts: Vec<Range<usize>>,
    slots: Vec<u32>,
    /// The length of the array. It is zero if the gates are one part, and need none.
    pub slot_count: usize,
}

fn gate_count(node: Node, netlist: &Netlist) -> usize {
    match node {
        Node::Input | Node::Removed => 0,
        Node::Xor(tree) => netlist.graph.leaves(tree).len() - 1,
        _ => 1,
    }
}

impl Schedule {
    pub(super) fn new(netlist: &Netlist) -> Self {
        let nodes = netlist.graph.nodes().count();
        let mut parts = Vec::new();
        let (mut start, mut gates) = (0, 0);
        // For each node, the last part that reads it.
        let mut last = vec![None; nodes];
        for (signal, node) in netlist.graph.nodes() {
            let more = gate_count(node, netlist);
            if gates >= PART_GATES && more > 0 {
                parts.push(start..signal.index());
                (start, gates) = (signal.index(), 0);
            }
            gates += more;
            netlist.graph.for_each_source(node, |source| last[source.index()] = Some(parts.len()));
        }
        parts.push(start..nodes);
        netlist.ports.result.iter().for_each(|bit| last[bit.index()] = Some(parts.len()));
        let mut schedule = Self { parts, slots: vec![NO_SLOT; nodes], slot_count: 0 };
        if schedule.parts.len() > 1 {
            schedule.assign_slots(netlist, &last);
        }
        schedule
    }

    fn assign_slots(&mut self, netlist: &Netlist, last: &[Option<usize>]) {
        let inputs = netlist.ports.operands.iter().flatten().map(|bit| bit.index());
        let mut freed_after = vec![Vec::new(); self.parts.len() + 1];
        let mut free = Vec::new();
        // Round 0 places the inputs, and round k + 1 the gates of part k.
        for round in 0..=self.parts.len() {
            let nodes: Vec<_> = match round {
                0 => inputs.clone().collect(),
                _ => self.parts[round - 1].clone().collect(),
            };
            for node in nodes {
                if let Some(part) = last[node].filter(|&part| part >= round)
                    && self.slots[node] == NO_SLOT
                {
                    self.slots[node] = free.pop().unwrap_or_else(|| {
                        self.slot_count += 1;
                        self.slot_count as u32 - 1
                    });
                    freed_after[part].push(self.slots[node]);
                }
            }
            if round > 0 {
                free.append(&mut freed_after[round - 1]);
            }
        }
    }

    pub(super) fn part_count(&self) -> usize {
        self.parts.len()
    }

    fn slot(&self, signal: Signal) -> Option<u32> {
        Some(self.slots[signal.index()]).filter(|&slot| slot != NO_SLOT)
    }

    /// The statements that take the operands.
    pub(super) fn write_inputs(
        &self,
        f: &mut Formatter<'_>,
        netlist: &Netlist,
        syntax: &Syntax,
    ) -> fmt::Result {
        let mut is_read = vec![false; self.slots.len()];
        let mut read = |signal: Signal| is_read[signal.index()] = true;
        netlist.graph.nodes().for_each(|(_, node)| netlist.graph.for_each_source(node, &mut read));
        netlist.ports.result.iter().copied().for_each(read);
        for (name, bus) in netlist.ports.named_operands() {
            for (bit, &signal) in bus.iter().enumerate().filter(|(_, bit)| is_read[bit.index()]) {
                match self.slot(signal) {
                    Some(slot) => writeln!(f, "    t[{slot}] = {name}[{bit}];")?,
                    None => writeln!(f, "    {} {signal} = {name}[{bit}];", syntax.declaration)?,
                }
            }
        }
        Ok(())
    }

    /// The expression for a bit of the result, after all parts.
    pub(super) fn output(&self, signal: Signal) -> impl Display {
        let slot = self.slot(signal);
        fmt::from_fn(move |f| match slot {
            Some(slot) => write!(f, "t[{slot}]"),
            None => signal.fmt(f),
        })
    }

    pub(super) fn write_part(
        &self,
        f: &mut Formatter<'_>,
        netlist: &Netlist,
        part: usize,
        syntax: &Syntax,
    ) -> fmt::Result {
        let range = &self.parts[part];
        let value = |signal: Signal| {
            let is_local = range.contains(&signal.index())
                && !matches!(netlist.graph.node(signal), Node::Input);
            fmt::from_fn(move |f| if is_local { signal.fmt(f) } else { self.output(signal).fmt(f) })
        };
        for (signal, node) in netlist.graph.nodes_in(range.clone()) {
            if gate_count(node, netlist) == 0 {
                continue;
            }
            write!(f, "    {} {signal} = ", syntax.declaration)?;
            match node {
                Node::Not(a) => write!(f, "{}{}", syntax.not, value(a))?,
                Node::And(a, b) => write!(f, "{} & {}", value(a), value(b))?,
                Node::Xor(tree) => {
                    for (i, &leaf) in netlist.graph.leaves(tree).iter().enumerate() {
                        let before = match i {
                            0 => "",
                            _ if i % LEAVES_ON_A_LINE == 0 => "\n        ^ ",
                            _ => " ^ ",
                        };
                        write!(f, "{before}{}", value(leaf))?;
                    }
                }
                // The other gates belong to clocked circuits.
                _ => write!(f, "0")?,
            }
            writeln!(f, ";")?;
            if let Some(slot) = self.slot(signal) {
                writeln!(f, "    t[{slot}] = {signal};")?;
            }
        }
        Ok(())
    }
}
