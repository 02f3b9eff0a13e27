//! Builds a netlist gate by gate, and keeps its XOR trees as shallow as their inputs allow.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use ff_core::Control;

use super::cost::Cost;
use super::{Graph, Netlist, Node, Ports, Signal, Tree};
use crate::Result;

/// For each node: itself, its depth, its value in the simulator, and its place in two lists.
const NODE_BYTES: u64 = 40;
const LEAF_BYTES: u64 = size_of::<Signal>() as u64;
/// For each gate of a merging builder: the above and its entry in the map, each with room to grow,
/// and its share of the other netlists that a search holds.
const MERGED_GATE_BYTES: u64 = 256;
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
    /// In a merging builder, the gates so far.
    known: Option<HashMap<(Gate, [Signal; 2]), Signal>>,
    zero: Option<Signal>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Gate {
    And,
    Xor,
}

impl Builder {
    /// A builder that makes no gate twice, and none with a constant or a repeated input. Its XOR gates
    /// have two inputs.
    pub(crate) fn merging() -> Self {
        Self { known: Some(HashMap::new()), ..Self::default() }
    }

    /// Fails if this is a merging builder with no room for so many more gates. Any other has a [`Size`].
    pub(crate) fn reserve(&self, gates: usize, control: &Control) -> Result<()> {
        if self.known.is_none() {
            return Ok(());
        }
        let gates = (self.depths.len() as u64).saturating_add(gates as u64);
        ff_core::Error::check_limit("the number of gates", gates, MAX_SIZE / 2)?;
        Ok(control.require_memory(gates * MERGED_GATE_BYTES)?)
    }

    pub(crate) fn zero(&mut self) -> Signal {
        let zero = self.zero.unwrap_or_else(|| self.push(Node::Zero));
        *self.zero.insert(zero)
    }

    fn merged(&mut self, gate: Gate, a: Signal, b: Signal) -> Signal {
        let zero = self.zero();
        let other = if a == zero { b } else { a };
        match (gate, a == b, a == zero || b == zero) {
            (Gate::And, _, true) | (Gate::Xor, true, _) => return zero,
            (Gate::And, true, _) | (Gate::Xor, _, true) => return other,
            _ => {}
        }
        let sources = [a.min(b), a.max(b)];
        let next = Signal(self.depths.len() as u32);
        let signal = *self.known.get_or_insert_default().entry((gate, sources)).or_insert(next);
        match gate {
            _ if signal != next => signal,
            Gate::And => self.push(Node::And(a, b)),
            Gate::Xor => self.push_tree(&sources),
        }
    }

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

    pub(crate) fn depth(&self, signal: Signal) -> u32 {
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

    /// Registers that take `bus` at each start, and keep it.
    pub(crate) fn hold(&mut self, start: Signal, bus: &[Signal]) -> Vec<Signal> {
        let held = self.registers(bus.len());
        self.drive_either(&held, start, bus, &held);
        held
    }

    pub(crate) fn not(&mut self, a: Signal) -> Signal {
        self.push(Node::Not(a))
    }

    pub(crate) fn and(&mut self, a: Signal, b: Signal) -> Signal {
        if self.known.is_some() { self.merged(Gate::And, a, b) } else { self.push(Node::And(a, b)) }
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

    pub(super) fn tree(&mut self, leaves: &[Signal]) -> Signal {
        debug_assert!(leaves.len().is_power_of_two());
        if let [only] = leaves {
            return *only;
        }
        if self.known.is_none() {
            return self.push_tree(leaves);
        }
        let (left, right) = leaves.split_at(leaves.len() / 2);
        let [left, right] = [left, right].map(|half| self.tree(half));
        self.merged(Gate::Xor, left, right)
    }

    fn push_tree(&mut self, leaves: &[Signal]) -> Signal {
        let tree = Tree { first: self.graph.leaves.len() as u32, levels: leaves.len().ilog2() };
        self.graph.leaves.extend(leaves);
        self.push(Node::Xor(tree))
    }

    /// A few signals with the same XOR as `terms`, and the same sum of their `2^depth`. Each is a
    /// complete tree on terms of one depth.
    pub(crate) fn complete_trees(&mut self, mut terms: Vec<Signal>) -> Vec<Signal> {
        terms.retain(|&term| Some(term) != self.zero);
        terms.sort_by_key(|&term| self.depth(term));
        let mut trees = Vec::new();
        let mut rest = &terms[..];
        while let Some(&first) = rest.first() {
            let alike = rest.partition_point(|&term| self.depth(term) == self.depth(first));
            let leaves;
            (leaves, rest) = rest.split_at(1 << alike.ilog2());
            trees.push(self.tree(leaves));
        }
        trees
    }

    /// The XOR of `terms`, at the least depth `d` for which their `2^depth` add up to at most `2^d`.
    /// Huffman's rule joins their complete trees.
    pub(crate) fn sum(&mut self, terms: Vec<Signal>) -> Signal {
        let trees = self.complete_trees(terms).into_iter();
        let mut parts: BinaryHeap<_> =
            trees.map(|part| Reverse((self.depth(part), part))).collect();
        while let Some(Reverse((_, first))) = parts.pop() {
            let Some(Reverse((_, second))) = parts.pop() else { return first };
            let part = self.xor(first, second);
            parts.push(Reverse((self.depth(part), part)));
        }
        if self.known.is_some() { self.zero() } else { self.push(Node::Zero) }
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
