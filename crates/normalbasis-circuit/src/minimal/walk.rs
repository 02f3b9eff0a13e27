//! A random walk through the rewirings of the XOR gates of a small circuit.
//!
//! The value of a wire is a sum of atoms: inputs, and outputs of gates that are not linear. With 128
//! random bits for each atom, a value has a fingerprint that adds as the value does. A step makes one
//! XOR gate from other wires with the right sum, or from a wire and a new gate, and drops what is then
//! unused. It is undone if it closes a loop or makes the circuit worse. Most steps that stay change
//! nothing in the cost, and lead to places where a gate can be saved. This finds sharing across the
//! borders of the blocks, which no network for one matrix sees.
//!
//! The walk has a fixed seed and a fixed number of steps, so its result is the same everywhere.

use ff_core::{Control, SplitMix64};

use super::flat::flattened;
use super::goal::Minimise;
use crate::Result;
use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Node, Ports, Signal};

/// A step visits every gate, so a larger circuit would get too few steps to gain.
const MAX_GATES: usize = 2000;
/// For less depth, a circuit may grow by this factor.
const FLAT_GROWTH: usize = 4;
/// The steps for each gate, and the most for steps times gates, which is the time.
const STEPS_FOR_A_GATE: usize = 2000;
const MAX_WORK: usize = 1 << 26;
/// The table of fingerprints has no chains. With so many slots for each wire, few wires are hidden.
const SLOTS_FOR_A_WIRE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Input,
    Zero,
    Not,
    And,
    Xor,
}

#[derive(Clone, Copy)]
struct Wire {
    kind: Kind,
    sources: [usize; 2],
    fingerprint: u128,
}

/// What the outputs depend on.
#[derive(Clone, Default)]
struct Survey {
    /// Each wire after its sources.
    order: Vec<usize>,
    /// For each wire: its depth, or else [`UNUSED`] or [`OPEN`].
    depths: Vec<usize>,
    /// For each wire, the gates and outputs that read it.
    readers: Vec<u32>,
    gates: usize,
    depth: usize,
}

const UNUSED: usize = usize::MAX;
/// Its sources are being visited.
const OPEN: usize = usize::MAX - 1;

impl Survey {
    /// The depth of `wire`, or nothing if it lies on a loop.
    fn visit(&mut self, wires: &[Wire], wire: usize) -> Option<usize> {
        self.readers[wire] += 1;
        match self.depths[wire] {
            OPEN => return None,
            UNUSED => self.depths[wire] = OPEN,
            depth => return Some(depth),
        }
        let Wire { kind, sources: [a, b], .. } = wires[wire];
        self.depths[wire] = if matches!(kind, Kind::Input | Kind::Zero) {
            0
        } else {
            self.gates += 1;
            1 + self.visit(wires, a)?.max(self.visit(wires, b)?)
        };
        self.order.push(wire);
        Some(self.depths[wire])
    }

    /// Starts anew, and gives nothing if there is a loop.
    fn take(&mut self, wires: &[Wire], outputs: &[usize]) -> Option<()> {
        self.order.clear();
        self.depths.clear();
        self.depths.resize(wires.len(), UNUSED);
        self.readers.clear();
        self.readers.resize(wires.len(), 0);
        (self.gates, self.depth) = (0, 0);
        for &output in outputs {
            self.depth = self.visit(wires, output)?.max(self.depth);
        }
        Some(())
    }
}

/// New sources for a gate. With an `extra` gate on two wires, that is the first source.
struct Step {
    gate: usize,
    sources: [usize; 2],
    extra: Option<[usize; 2]>,
}

struct Walk {
    wires: Vec<Wire>,
    /// The wires of the operands come first, in their order.
    inputs: usize,
    outputs: Vec<usize>,
    survey: Survey,
    trial: Survey,
    /// By the low bits of its fingerprint, a wire that may be in use.
    slots: Vec<usize>,
    random: SplitMix64,
}

impl Walk {
    /// Takes a combinational netlist from a merging builder, whose XOR gates have two inputs.
    fn new(netlist: &Netlist) -> Self {
        let mut random = SplitMix64::new(0);
        let mut wires: Vec<Wire> = Vec::new();
        let mut places = vec![0; netlist.graph.nodes().count()];
        let mut atom =
            || u128::from(random.next_u64()) << u64::BITS | u128::from(random.next_u64());
        for bit in netlist.ports.operands.iter().flatten() {
            places[bit.index()] = wires.len();
            wires.push(Wire { kind: Kind::Input, sources: [0; 2], fingerprint: atom() });
        }
        let inputs = wires.len();
        wires.push(Wire { kind: Kind::Zero, sources: [0; 2], fingerprint: 0 });
        for (signal, node) in netlist.graph.nodes() {
            let (kind, sources) = match node {
                Node::Zero => (Kind::Xor, [netlist.ports.operands[0][0]; 2]),
                Node::Not(a) => (Kind::Not, [a, a]),
                Node::And(a, b) => (Kind::And, [a, b]),
                Node::Xor(tree) => (Kind::Xor, [0, 1].map(|i| netlist.graph.leaves(tree)[i])),
                _ => continue,
            };
            let sources = sources.map(|source| places[source.index()]);
            let [a, b] = sources.map(|source| wires[source].fingerprint);
            let fingerprint = if kind == Kind::Xor { a ^ b } else { atom() };
            let equal = wires.iter().position(|wire| wire.fingerprint == fingerprint);
            places[signal.index()] = equal.unwrap_or_else(|| {
                wires.push(Wire { kind, sources, fingerprint });
                wires.len() - 1
            });
        }
        let outputs = netlist.ports.result.iter().map(|bit| places[bit.index()]).collect();
        let slots = vec![0; (SLOTS_FOR_A_WIRE * wires.len()).next_power_of_two()];
        let (survey, trial) = Default::default();
        let mut walk = Self { wires, inputs, outputs, survey, trial, slots, random };
        walk.restart();
        walk
    }

    /// Brings the survey and the slots up to date with the wires.
    fn restart(&mut self) {
        self.survey.take(&self.wires, &self.outputs);
        (0..self.wires.len()).for_each(|wire| self.remember(wire));
    }

    fn slot(&self, fingerprint: u128) -> usize {
        fingerprint as usize & (self.slots.len() - 1)
    }

    fn remember(&mut self, wire: usize) {
        if self.survey.depths[wire] != UNUSED {
            let slot = self.slot(self.wires[wire].fingerprint);
            self.slots[slot] = wire;
        }
    }

    /// The wire in use that has this value.
    fn find(&self, fingerprint: u128) -> Option<usize> {
        let wire = self.slots[self.slot(fingerprint)];
        (self.wires[wire].fingerprint == fingerprint && self.survey.depths[wire] != UNUSED)
            .then_some(wire)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.random.next_u64() % bound as u64) as usize
    }

    fn any_wire(&mut self) -> usize {
        let place = self.below(self.survey.order.len());
        self.survey.order[place]
    }

    /// The sources of an XOR gate, in either order.
    fn terms(&mut self, gate: usize) -> Option<[usize; 2]> {
        let Wire { kind, mut sources, .. } = self.wires[gate];
        sources.rotate_left(self.below(2));
        (kind == Kind::Xor).then_some(sources)
    }

    /// Two wires with this sum, of which neither is `shunned`.
    fn pair(&mut self, sum: u128, shunned: [usize; 2]) -> Option<[usize; 2]> {
        let start = self.below(self.survey.order.len());
        let (before, after) = self.survey.order.split_at(start);
        after.iter().chain(before).find_map(|&first| {
            let pair = [first, self.find(sum ^ self.wires[first].fingerprint)?];
            (!pair.iter().any(|wire| shunned.contains(wire))).then_some(pair)
        })
    }

    fn propose(&mut self) -> Option<Step> {
        let gate = self.any_wire();
        let [a, b] = self.terms(gate)?;
        let value = self.wires[gate].fingerprint;
        let is_freed = self.survey.readers[a] == 1;
        let (kept, extra) = match self.below(4) {
            0 => return Some(Step { gate, sources: self.pair(value, [gate, a])?, extra: None }),
            1 if is_freed => {
                let kept = self.any_wire();
                (kept, self.pair(value ^ self.wires[kept].fingerprint, [gate, a])?)
            }
            // From (c + kept) + b to (c + b) + kept.
            _ => self.terms(a).map(|[c, kept]| (kept, [c, b]))?,
        };
        match self.find(value ^ self.wires[kept].fingerprint) {
            Some(known) => Some(Step { gate, sources: [known, kept], extra: None }),
            None => is_freed.then_some(Step { gate, sources: [kept; 2], extra: Some(extra) }),
        }
    }

    fn unused_wire(&mut self) -> usize {
        let mut gates = self.inputs + 1..self.wires.len();
        gates.find(|&wire| self.survey.depths[wire] == UNUSED).unwrap_or_else(|| {
            self.wires.push(self.wires[0]);
            self.survey.depths.push(UNUSED);
            self.wires.len() - 1
        })
    }

    /// Takes the step if it keeps `rank` from rising.
    fn attempt(&mut self, step: Step, rank: impl Fn(&Survey) -> [usize; 2]) {
        let Step { gate, mut sources, extra } = step;
        if let Some([a, b]) = extra {
            sources[0] = self.unused_wire();
            let fingerprint = self.wires[a].fingerprint ^ self.wires[b].fingerprint;
            self.wires[sources[0]] = Wire { kind: Kind::Xor, sources: [a, b], fingerprint };
        }
        let old = std::mem::replace(&mut self.wires[gate].sources, sources);
        let has_no_loop = self.trial.take(&self.wires, &self.outputs).is_some();
        if has_no_loop && rank(&self.trial) <= rank(&self.survey) {
            std::mem::swap(&mut self.survey, &mut self.trial);
            [gate, sources[0], sources[1]].into_iter().for_each(|wire| self.remember(wire));
        } else {
            self.wires[gate].sources = old;
        }
    }

    fn netlist(&self, widths: impl Iterator<Item = usize>, control: &Control) -> Result<Netlist> {
        let mut builder = Builder::merging();
        let operands: Vec<_> = widths.map(|width| builder.inputs(width)).collect();
        let mut signals: Vec<Signal> = operands.concat();
        signals.resize(self.wires.len(), builder.zero());
        for &wire in &self.survey.order {
            let [a, b] = self.wires[wire].sources.map(|source| signals[source]);
            signals[wire] = match self.wires[wire].kind {
                Kind::Input | Kind::Zero => continue,
                Kind::Not => builder.not(a),
                Kind::And => builder.and(a, b),
                Kind::Xor => builder.xor(a, b),
            };
        }
        let result = self.outputs.iter().map(|&wire| signals[wire]).collect();
        builder.finish(Ports { operands, result, handshake: None }, control)
    }
}

/// A better netlist with the same ports and results, if this one is small and the walk finds one.
pub(crate) fn improve(
    netlist: &Netlist,
    goal: Minimise,
    control: &Control,
) -> Result<Option<Netlist>> {
    let gates = netlist.cost.gates();
    let widths = || netlist.ports.operands.iter().map(Vec::len);
    let is_small = (1..=MAX_GATES).contains(&gates) && widths().sum::<usize>() <= MAX_GATES;
    if netlist.ports.handshake.is_some() || !is_small {
        return Ok(None);
    }
    let mut start = netlist.wrapped(None, None, control)?;
    if goal == Minimise::Depth {
        let flat = flattened(&start, control)?;
        if flat.cost.gates() <= FLAT_GROWTH * gates {
            goal.keep(&mut start, flat);
        }
    }
    let (mut walk, gates) = (Walk::new(&start), start.cost.gates().max(1));
    let steps = (STEPS_FOR_A_GATE * gates).min(MAX_WORK / gates);
    for done in 0..steps {
        if done % gates == 0 {
            control.step("rewiring", done, steps)?;
        }
        // For few gates the depth is free at first, and the last quarter takes back what it can.
        let is_free = goal == Minimise::Gates && 4 * done < 3 * steps;
        if let Some(step) = walk.propose() {
            walk.attempt(step, |now| goal.rank(now.gates, if is_free { 0 } else { now.depth }));
        }
    }
    let found = walk.netlist(widths(), control)?;
    Ok(goal.prefers(found.cost, netlist.cost).then_some(found))
}
