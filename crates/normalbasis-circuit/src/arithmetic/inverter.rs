//! The inverter, on one digit-serial multiplier.
//!
//! With `p_k = a^(2^k - 1)`, the inverse of `a` is the square of `p_(n-1)`. Since
//! `p_(2k) = p_k^(2^k) p_k` and `p_(k+1) = p_k^2 a`, the binary digits of `n - 1` lead there in
//! `floor(log2(n - 1)) + weight(n - 1) - 1` products, and the squarings are wiring. One flip-flop for
//! each product says which is under way, and chooses the operands of the next. Loading them takes a
//! cycle. Zero gives zero.
//!
//! Itoh and Tsujii, *A Fast Algorithm for Computing Multiplicative Inverses in GF(2^m) Using Normal
//! Bases*.

use std::collections::BTreeMap;

use ff_core::Control;

use super::serial::{Inputs, Multiplier};
use super::table::{Table, squared};
use crate::Result;
use crate::netlist::builder::Builder;
use crate::netlist::{Handshake, Signal};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// From `p_k` to `p_(k+1)`.
    Increment,
    /// From `p_k` to `p_(2k)`, for this `k`.
    Double(usize),
}

/// The steps from `p_1` to `p_target`.
fn chain(target: usize) -> Vec<Step> {
    let mut steps = Vec::new();
    for place in (0..target.max(1).ilog2()).rev() {
        steps.push(Step::Double(target >> (place + 1)));
        if (target >> place) & 1 == 1 {
            steps.push(Step::Increment);
        }
    }
    steps
}

/// A bus, and the signal that is high when it is wanted.
struct Choice {
    is_wanted: Signal,
    bus: Vec<Signal>,
}

/// A balanced tree of multiplexers for choices of which at most one is wanted.
fn select(builder: &mut Builder, mut choices: Vec<Choice>) -> Option<Choice> {
    if choices.len() <= 1 {
        return choices.pop();
    }
    let later = choices.split_off(choices.len() / 2);
    let first = select(builder, choices)?;
    let second = select(builder, later)?;
    Some(Choice {
        is_wanted: builder.or(first.is_wanted, second.is_wanted),
        bus: builder.either(first.is_wanted, &first.bus, &second.bus),
    })
}

/// Drives `stages` so that the first is high after `start`, and the next after each `advance`.
fn pass_token(builder: &mut Builder, stages: &[Signal], start: Signal, advance: Signal) {
    let stays = builder.not(advance);
    let first = builder.and(stays, stages[0]);
    let first = builder.or(start, first);
    builder.drive(stages[0], first);
    let not_start = builder.not(start);
    for pair in stages.windows(2) {
        let moved = builder.mux(advance, pair[0], pair[1]);
        let next = builder.and(not_start, moved);
        builder.drive(pair[1], next);
    }
}

/// The operands of the product that follows the one under way. `followers` pairs each stage with
/// the step after it.
fn next_operands(
    builder: &mut Builder,
    followers: impl Iterator<Item = (Signal, Step)>,
    power: &[Signal],
    a: &[Signal],
) -> Option<[Vec<Signal>; 2]> {
    let mut wanted = BTreeMap::new();
    for (stage, step) in followers {
        wanted.entry(step).and_modify(|any| *any = builder.or(*any, stage)).or_insert(stage);
    }
    let choices = wanted.iter().map(|(&step, &is_wanted)| match step {
        Step::Increment => Choice { is_wanted, bus: squared(power, 1) },
        Step::Double(k) => Choice { is_wanted, bus: squared(power, k) },
    });
    let left = select(builder, choices.collect())?.bus;
    let right = match wanted.get(&Step::Increment) {
        Some(&increments) => builder.either(increments, a, power),
        None => power.to_vec(),
    };
    Some([left, right])
}

/// The inverse of `a`, and the control that says when it is there.
pub(crate) fn inverse(
    builder: &mut Builder,
    table: &Table,
    digit: usize,
    a: &[Signal],
    control: &Control,
) -> Result<(Vec<Signal>, Handshake)> {
    let reset = builder.input();
    let start = builder.input();
    let held = builder.hold(start, a);
    let steps = chain(table.degree - 1);
    let stages = builder.registers(steps.len());
    let Some(&last_stage) = stages.last() else {
        // In GF(2) and GF(4), the inverse is the square.
        let done = builder.register();
        let started = builder.or(start, done);
        let not_reset = builder.not(reset);
        let next = builder.and(not_reset, started);
        builder.drive(done, next);
        return Ok((squared(&held, 1), Handshake { reset, start, done, cycles: 0 }));
    };
    let multiplier = Multiplier::new(builder, table.degree, digit);
    let power = multiplier.product();
    let done = builder.and(multiplier.done, last_stage);
    let has_more = builder.not(last_stage);
    let advance = builder.and(multiplier.done, has_more);
    pass_token(builder, &stages, start, advance);

    // The first step doubles p_1, which is the input.
    let mut operands = [squared(a, 1), a.to_vec()];
    let followers = stages.iter().copied().zip(steps[1..].iter().copied());
    if let Some(later) = next_operands(builder, followers, &power, &held) {
        for (operand, later) in operands.iter_mut().zip(later) {
            *operand = builder.either(start, operand, &later);
        }
    }
    let load = builder.or(start, advance);
    multiplier.connect(builder, table, Inputs { reset, load, operands }, control)?;
    let cycles = steps.len() * (multiplier.cycles() + 1) - 1;
    Ok((squared(&power, 1), Handshake { reset, start, done, cycles }))
}
