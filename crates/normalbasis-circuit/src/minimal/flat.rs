//! A circuit with each of its sums written out.
//!
//! Between its AND gates a circuit is linear, and blocks that follow each other stack their networks.
//! Written as one balanced tree on the inputs and the AND gates that it depends on, a sum has the least
//! depth that those allow.

use std::collections::BTreeSet;

use ff_core::Control;

use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Node, Ports, Signal};
use crate::{Result, Sharing};

/// Takes a combinational netlist. The terms are about the square of its gates, so it should be small.
pub(super) fn flattened(netlist: &Netlist, control: &Control) -> Result<Netlist> {
    let mut builder = Builder::merging();
    let operands: Vec<_> =
        netlist.ports.operands.iter().map(|bus| builder.inputs(bus.len())).collect();
    // For each old node, the new signals that add up to it.
    let mut terms = vec![BTreeSet::new(); netlist.graph.nodes().count()];
    for (old, new) in netlist.ports.operands.concat().into_iter().zip(operands.concat()) {
        terms[old.index()].insert(new);
    }
    for (signal, node) in netlist.graph.nodes() {
        control.check()?;
        builder.reserve(0, control)?;
        let mut sum = |source: Signal| builder.sum(terms[source.index()].iter().copied().collect());
        terms[signal.index()] = match node {
            Node::Xor(tree) => {
                let leaves = netlist.graph.leaves(tree).iter();
                leaves.fold(BTreeSet::new(), |all, leaf| &all ^ &terms[leaf.index()])
            }
            Node::And(a, b) => {
                let [a, b] = [sum(a), sum(b)];
                [builder.and(a, b)].into()
            }
            Node::Not(a) => {
                let a = sum(a);
                [builder.not(a)].into()
            }
            _ => continue,
        };
    }
    let sums: Vec<_> = netlist.ports.result.iter().map(|bit| &terms[bit.index()]).collect();
    let atoms: Vec<_> =
        sums.iter().copied().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
    let places = |sum: &&BTreeSet<Signal>| {
        sum.iter().map(|atom| atoms.partition_point(|a| a < atom)).collect()
    };
    let result =
        Sharing::Shallow.sums(&mut builder, &atoms, sums.iter().map(places).collect(), control)?;
    builder.finish(Ports { operands, result, handshake: None }, control)
}
