//! Gates and registers, in an order in which one pass evaluates them.
//!
//! A signal is the index of the node that drives it. A gate reads only earlier nodes, and only a
//! register may read a later one, so no loop lacks a register. Nearly all gates of a multiplier are
//! in XOR trees. A complete tree is therefore one node with a list of leaves, and costs four bytes a
//! gate.

mod block;
pub(crate) mod builder;
pub(crate) mod cost;
pub(crate) mod simulator;

use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signal(u32);

impl Signal {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Its name in every language.
impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("n")?;
        self.index().fmt(f)
    }
}

/// The complete tree of XOR gates on `2^levels` leaves, which start at `first` in the list.
#[derive(Clone, Copy)]
pub(crate) struct Tree {
    first: u32,
    levels: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Node {
    Input,
    Zero,
    Not(Signal),
    And(Signal, Signal),
    Or(Signal, Signal),
    Xor(Tree),
    Mux {
        select: Signal,
        high: Signal,
        low: Signal,
    },
    /// A flip-flop, which takes the value of `next` at each rising edge.
    Register {
        next: Signal,
    },
    /// The place of a node on which no output depends.
    Removed,
}

/// The control of a clocked circuit. `done` rises `cycles` edges after the one that sees `start`.
#[derive(Clone, Copy)]
pub(crate) struct Handshake {
    pub reset: Signal,
    pub start: Signal,
    pub done: Signal,
    pub cycles: usize,
}

/// The ports. Each lists its bits from the least significant.
pub(crate) struct Ports {
    pub operands: Vec<Vec<Signal>>,
    pub result: Vec<Signal>,
    pub handshake: Option<Handshake>,
}

impl Ports {
    pub(crate) fn named_operands(&self) -> impl Iterator<Item = (&'static str, &Vec<Signal>)> {
        ["a", "b"].into_iter().zip(&self.operands)
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    leaves: Vec<Signal>,
}

impl Graph {
    pub(crate) fn nodes(&self) -> impl Iterator<Item = (Signal, Node)> {
        self.nodes_in(0..self.nodes.len())
    }

    pub(crate) fn nodes_in(&self, range: Range<usize>) -> impl Iterator<Item = (Signal, Node)> {
        (range.start as u32..).map(Signal).zip(self.nodes[range].iter().copied())
    }

    pub(crate) fn node(&self, signal: Signal) -> Node {
        self.nodes[signal.index()]
    }

    pub(crate) fn leaves(&self, tree: Tree) -> &[Signal] {
        &self.leaves[tree.first as usize..][..1 << tree.levels]
    }

    /// Calls `visit` on each signal that `node` reads.
    pub(crate) fn for_each_source(&self, node: Node, visit: impl FnMut(Signal)) {
        let sources: &[Signal] = match node {
            Node::Input | Node::Zero | Node::Removed => &[],
            Node::Not(a) | Node::Register { next: a } => &[a],
            Node::And(a, b) | Node::Or(a, b) => &[a, b],
            Node::Xor(tree) => self.leaves(tree),
            Node::Mux { select, high, low } => &[select, high, low],
        };
        sources.iter().copied().for_each(visit);
    }
}

pub(crate) struct Netlist {
    pub graph: Graph,
    pub ports: Ports,
    pub cost: cost::Cost,
}
