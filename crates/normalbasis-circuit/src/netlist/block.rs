//! Netlists as parts of larger ones.

use ff_core::Control;

use super::builder::Builder;
use super::{Handshake, Netlist, Node, Ports, Signal};
use crate::Result;

impl Netlist {
    /// The combinational netlist whose result `gates` make from operands of these `widths`, on a
    /// [merging](Builder::merging) builder.
    pub(crate) fn block<const N: usize>(
        widths: [usize; N],
        control: &Control,
        gates: impl FnOnce(&mut Builder, [&[Signal]; N]) -> Result<Vec<Signal>>,
    ) -> Result<Self> {
        let mut builder = Builder::merging();
        let operands = widths.map(|width| builder.inputs(width));
        let result = gates(&mut builder, operands.each_ref().map(Vec::as_slice))?;
        builder.finish(Ports { operands: operands.into(), result, handshake: None }, control)
    }

    /// This netlist with each operand passed through the block `before`, and its result through `after`.
    pub(crate) fn between(&self, before: &Self, after: &Self, control: &Control) -> Result<Self> {
        self.wrapped(Some(before), Some(after), control)
    }

    /// Likewise with either block or none. The copy is that of a merging builder.
    pub(crate) fn wrapped(
        &self,
        before: Option<&Self>,
        after: Option<&Self>,
        control: &Control,
    ) -> Result<Self> {
        let mut builder = Builder::merging();
        let operands: Vec<_> =
            self.ports.operands.iter().map(|bus| builder.inputs(bus.len())).collect();
        let through = |builder: &mut Builder, block: Option<&Self>, bus: Vec<Signal>| match block {
            Some(block) => builder.instance(block, &[bus], control),
            None => Ok(bus),
        };
        let inner = operands.iter().map(|bus| through(&mut builder, before, bus.clone()));
        let inner = inner.collect::<Result<Vec<_>>>()?;
        let (result, handshake) = builder.clocked_instance(self, &inner, control)?;
        let result = through(&mut builder, after, result)?;
        builder.finish(Ports { operands, result, handshake }, control)
    }
}

impl Builder {
    /// Adds the gates of a combinational `block`, and returns its result for `operands`.
    pub(crate) fn instance(
        &mut self,
        block: &Netlist,
        operands: &[impl AsRef<[Signal]>],
        control: &Control,
    ) -> Result<Vec<Signal>> {
        Ok(self.clocked_instance(block, operands, control)?.0)
    }

    /// Likewise for any netlist. A clocked one gets new inputs for its control.
    fn clocked_instance(
        &mut self,
        block: &Netlist,
        operands: &[impl AsRef<[Signal]>],
        control: &Control,
    ) -> Result<(Vec<Signal>, Option<Handshake>)> {
        self.reserve(block.cost.gates() + block.cost.registers, control)?;
        let mut copies = vec![self.zero(); block.graph.nodes.len()];
        for (port, bus) in block.ports.operands.iter().zip(operands) {
            port.iter().zip(bus.as_ref()).for_each(|(bit, &signal)| copies[bit.index()] = signal);
        }
        if let Some(Handshake { reset, start, .. }) = block.ports.handshake {
            [reset, start].into_iter().for_each(|pin| copies[pin.index()] = self.input());
        }
        for (signal, node) in block.graph.nodes() {
            control.check()?;
            let copy = |source: Signal| copies[source.index()];
            copies[signal.index()] = match node {
                Node::Input | Node::Zero | Node::Removed => continue,
                Node::Not(a) => self.not(copy(a)),
                Node::And(a, b) => self.and(copy(a), copy(b)),
                Node::Or(a, b) => self.or(copy(a), copy(b)),
                Node::Mux { select, high, low } => self.mux(copy(select), copy(high), copy(low)),
                Node::Register { .. } => self.register(),
                Node::Xor(tree) => {
                    let leaves = block.graph.leaves(tree).iter().map(|&leaf| copy(leaf));
                    self.tree(&leaves.collect::<Vec<_>>())
                }
            };
        }
        let copy = |source: Signal| copies[source.index()];
        for (signal, node) in block.graph.nodes() {
            if let Node::Register { next } = node {
                self.drive(copy(signal), copy(next));
            }
        }
        let handshake = block.ports.handshake.map(|Handshake { reset, start, done, cycles }| {
            Handshake { reset: copy(reset), start: copy(start), done: copy(done), cycles }
        });
        Ok((block.ports.result.iter().map(|&bit| copy(bit)).collect(), handshake))
    }
}
