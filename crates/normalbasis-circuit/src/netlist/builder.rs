//! Builds a netlist gate by gate, and keeps its XOR trees as shallow as their inputs allow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ff_core::Control;

use super::cost::Cost;
use super::{Graph, Netlist, Node, Ports, Signal, Tree};
use crate::Result;

/// For each node: itself, its depth, its value in the simulator, and its place in two lists.
const NODE_BYTES: u64 = 40;
const LEAF_BYTES: u64 = size_of::<Signal>() as u64;
/// Half of what a signal can index, which leaves room for the control logic.
const MAX_SIZE: u64 = 1 << 31;

/// Bounds on a netlist that is yet to be built.
pub(crate) struct Size {
    pub nodes: u64,
    pub leaves: u64,
}

impl Size {
    /// Of `count` calls of [`Builder::sum`] with `terms` terms in all.
    pub(crate) fn of_sums(count: u64, terms: u64) -> Self {
        // A sum has a tree for each binary digit of its length, and a gate to join each.
        let trees = count * u64::from((terms / count.max(1) + 1).ilog2() + 2);
        Self { nodes: 2 * trees, leaves: terms + 2 * trees }
    }

    pub(crate) fn with_gates(self, gates: u64) -> Self {
        Self { nodes: self.nodes + gates, leaves: self.leaves + 2 * gates }
    }

    /// Fails unless such a netlist can be built and simulated.
    pub(crate) fn require(&self, control: &Control) -> Result<()> {
        let size = self.nodes.max(self.leaves);
        ff_core::Error::check_limit("the number of gates", size, MAX_SIZE)?;
        Ok(control.require_memory(self.nodes * NODE_BYTES + self.leaves * LEAF_BYTES)?)
    }
}

#[derive(Default)]
pub(crate) struct Builder {
    graph: Graph,
    depths: Vec<u32>,
}

impl Builder {
    fn push(&mut self, node: Node) -> Signal {
        let levels = match node {
            Node::Input | Node::Zero | Node::Register { .. } | Node::Removed => 0,
            Node::Xor(tree) => tree.levels,
            Node::Not(_) | Node::And(..) | Node::Or(..) | Node::Mux { .. } => 1,
        };
        let mut depth = 0;
        if levels > 0 {
            self.graph.for_each_source(node, |source| depth = depth.max(self.depth(source)));
        }
        self.depths.push(depth + levels);
        self.graph.nodes.push(node);
        Signal(self.depths.len() as u32 - 1)
    }

    fn depth(&self, signal: Signal) -> u32 {
        self.depths[signal.index()]
    }

    pub(crate) fn input(&mut self) -> Signal {
        self.push(Node::Input)
    }

    pub(crate) fn inputs(&mut self, width: usize) -> Vec<Signal> {
        (0..width).map(|_| self.input()).collect()
    }

    /// A flip-flop that keeps its value until [`drive`](Self::drive) gives it another.
    pub(crate) fn register(&mut self) -> Signal {
        self.push(Node::Register { next: Signal(self.depths.len() as u32) })
    }

    pub(crate) fn registers(&mut self, width: usize) -> Vec<Signal> {
        (0..width).map(|_| self.register()).collect()
    }

    pub(crate) fn drive(&mut self, register: Signal, next: Signal) {
        debug_assert!(matches!(self.graph.nodes[register.index()], Node::Register { .. }));
        self.graph.nodes[register.index()] = Node::Register { next };
    }

    /// Gives `registers` the value `high` at the edges at which `select` is high, else `low`.
    pub(crate) fn drive_either(
        &mut self,
        registers: &[Signal],
        select: Signal,
        high: &[Signal],
        low: &[Signal],
    ) {
        for (&register, next) in registers.iter().zip(self.either(select, high, low)) {
            self.drive(register, next);
        }
    }

    pub(crate) fn not(&mut self, a: Signal) -> Signal {
        self.push(Node::Not(a))
    }

    pub(crate) fn and(&mut self, a: Signal, b: Signal) -> Signal {
        self.push(Node::And(a, b))
    }

    pub(crate) fn or(&mut self, a: Signal, b: Signal) -> Signal {
        self.push(Node::Or(a, b))
    }

    pub(crate) fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        self.tree(&[a, b])
    }

    pub(crate) fn mux(&mut self, select: Signal, high: Signal, low: Signal) -> Signal {
        if high == low { high } else { self.push(Node::Mux { select, high, low }) }
    }

    /// A multiplexer for each bit.
    pub(crate) fn either(
        &mut self,
        select: Signal,
        high: &[Signal],
        low: &[Signal],
    ) -> Vec<Signal> {
        high.iter().zip(low).map(|(&high, &low)| self.mux(select, high, low)).collect()
    }

    fn tree(&mut self, leaves: &[Signal]) -> Signal {
        debug_assert!(leaves.len().is_power_of_two());
        if let [only] = leaves {
            return *only;
        }
        let tree = Tree { first: self.graph.leaves.len() as u32, levels: leaves.len().ilog2() };
        self.graph.leaves.extend(leaves);
        self.push(Node::Xor(tree))
    }

    /// The XOR of `terms`, at the least depth `d` for which their `2^depth` add up to at most `2^d`.
    ///
    /// Complete trees on terms of one depth leave that sum as it is, and Huffman's rule joins them.
    pub(crate) fn sum(&mut self, mut terms: Vec<Signal>) -> Signal {
        terms.sort_by_key(|&term| self.depth(term));
        let mut parts = BinaryHeap::new();
        let mut rest = &terms[..];
        while let Some(&first) = rest.first() {
            let alike = rest.partition_point(|&term| self.depth(term) == self.depth(first));
            let leaves;
            (leaves, rest) = rest.split_at(1 << alike.ilog2());
            let part = self.tree(leaves);
            parts.push(Reverse((self.depth(part), part)));
        }
        while let Some(Reverse((_, first))) = parts.pop() {
            let Some(Reverse((_, second))) = parts.pop() else { return first };
            let part = self.xor(first, second);
            parts.push(Reverse((self.depth(part), part)));
        }
        self.push(Node::Zero)
    }

    /// The netlist of the nodes on which an output depends.
    pub(crate) fn finish(mut self, ports: Ports, control: &Control) -> Result<Netlist> {
        let mut cost = Cost::default();
        let mut is_live = vec![false; self.depths.len()];
        let mut pending = Vec::new();
        let mut reach = |signal: Signal, pending: &mut Vec<Signal>| {
            if !std::mem::replace(&mut is_live[signal.index()], true) {
                pending.push(signal);
            }
        };
        ports.result.iter().for_each(|&bit| reach(bit, &mut pending));
        if let Some(handshake) = ports.handshake {
            reach(handshake.done, &mut pending);
            cost.cycles = handshake.cycles;
        }
        while let Some(signal) = pending.pop() {
            control.check()?;
            let node = self.graph.nodes[signal.index()];
            cost.count(node);
            cost.depth = cost.depth.max(self.depth(signal) as usize);
            self.graph.for_each_source(node, |source| reach(source, &mut pending));
        }
        for (node, is_live) in self.graph.nodes.iter_mut().zip(is_live) {
            if !is_live && !matches!(node, Node::Input) {
                *node = Node::Removed;
            }
        }
        Ok(Netlist { graph: self.graph, ports, cost })
    }
}
