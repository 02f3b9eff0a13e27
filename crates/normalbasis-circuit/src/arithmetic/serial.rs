//! The digit-serial multiplier.
//!
//! Squaring rotates, so the function that gives coordinate 0 of a product gives coordinate `k` from
//! operands that are rotated by `k`. With `d` copies of it, and operands that rotate by `d` in each
//! cycle, a product takes `ceil(n / d)` cycles. The digits enter a shift register. If `d` does not
//! divide `n`, the last digit wraps around and repeats the first coordinates, so that the register
//! holds a fixed rotation of the product, which the wiring undoes.
//!
//! A copy is the sum of the `x_i` times a sum of some `y_j`: `n` AND and `C - 1` XOR gates for
//! complexity `C`. Inner sums that are equal, as many are in a self-dual basis, are built once. There
//! are `3n` flip-flops and multiplexers, and a counter.
//!
//! Massey and Omura, *Computational Method and Apparatus for Finite Field Arithmetic*.

use std::collections::HashMap;

use ff_core::Control;

use super::table::{Table, squared};
use crate::netlist::Signal;
use crate::netlist::builder::{Builder, Size};
use crate::sharing::support;
use crate::{Error, Result};

/// A bound on the gates for each coordinate that hold and steer values, in an inverter too.
const STEERING_GATES: u64 = 64;

/// A multiplier whose outputs exist before its inputs, so that they can be fed back.
pub(crate) struct Multiplier {
    digit: usize,
    shifter: Vec<Signal>,
    /// High from the end of a product until the next is loaded.
    pub done: Signal,
}

pub(crate) struct Inputs {
    pub reset: Signal,
    /// High at the edge that takes the operands.
    pub load: Signal,
    pub operands: [Vec<Signal>; 2],
}

pub(crate) fn check_digit(digit: usize, degree: usize) -> Result<()> {
    if (1..=degree).contains(&digit) { Ok(()) } else { Err(Error::DigitSize { digit, degree }) }
}

/// Fails unless the digit is valid and there is room for the circuit.
pub(crate) fn require(table: &Table, digit: usize, control: &Control) -> Result<()> {
    check_digit(digit, table.degree)?;
    let n = table.degree as u64;
    let copies = digit as u64;
    // The terms of the inner sums are held a second time, to find those that are equal.
    let terms = copies * (2 * table.complexity as u64 + n);
    Size::of_sums(copies * (n + 1), terms)
        .with_gates((copies + STEERING_GATES) * n)
        .require(control)
}

/// The first `digit` coordinates of the product.
fn first_digit(
    builder: &mut Builder,
    table: &Table,
    digit: usize,
    [x, y]: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let n = table.degree;
    let columns: Vec<_> = table.matrix.transposed().rows().map(support).collect();
    let mut inner_sums = HashMap::new();
    let coordinate = |k: usize| {
        control.step("sums", k, digit)?;
        let mut products = Vec::with_capacity(n);
        for i in 0..n {
            control.check()?;
            let distances = &columns[(k + n - i) % n];
            let mut terms: Vec<_> = distances.iter().map(|d| y[(i + d) % n]).collect();
            terms.sort();
            let inner = inner_sums.entry(terms).or_insert_with_key(|key| builder.sum(key.clone()));
            products.push(builder.and(x[i], *inner));
        }
        Ok(builder.sum(products))
    };
    (0..digit).map(coordinate).collect()
}

/// Adds the counter, drives `done`, and returns a signal that is high during the work.
pub(crate) fn sequence(
    builder: &mut Builder,
    cycles: usize,
    [reset, load]: [Signal; 2],
    done: Signal,
) -> Signal {
    let busy = builder.register();
    let not_load = builder.not(load);
    let last = cycles - 1;
    let mut carry = busy;
    // The first count that has all the ones of `last` is `last`.
    let mut ends = busy;
    for place in 0..usize::BITS - last.leading_zeros() {
        let bit = builder.register();
        let counted = builder.xor(bit, carry);
        let next = builder.and(not_load, counted);
        builder.drive(bit, next);
        carry = builder.and(carry, bit);
        if (last >> place) & 1 == 1 {
            ends = builder.and(ends, bit);
        }
    }
    let goes_on = builder.xor(busy, ends);
    let has_ended = builder.or(done, ends);
    let next_busy = builder.or(load, goes_on);
    let next_done = builder.and(not_load, has_ended);
    let not_reset = builder.not(reset);
    for (register, next) in [(busy, next_busy), (done, next_done)] {
        let next = builder.and(not_reset, next);
        builder.drive(register, next);
    }
    busy
}

impl Multiplier {
    pub(crate) fn new(builder: &mut Builder, degree: usize, digit: usize) -> Self {
        Self { digit, shifter: builder.registers(degree), done: builder.register() }
    }

    pub(crate) fn cycles(&self) -> usize {
        self.shifter.len().div_ceil(self.digit)
    }

    /// The product, while [`done`](Self::done) is high.
    pub(crate) fn product(&self) -> Vec<Signal> {
        squared(&self.shifter, self.cycles() * self.digit)
    }

    pub(crate) fn connect(
        &self,
        builder: &mut Builder,
        table: &Table,
        inputs: Inputs,
        control: &Control,
    ) -> Result<()> {
        let n = table.degree;
        let busy = sequence(builder, self.cycles(), [inputs.reset, inputs.load], self.done);
        let [x, y] = inputs.operands.map(|operand| {
            let held = builder.registers(n);
            builder.drive_either(&held, inputs.load, &operand, &squared(&held, n - self.digit));
            held
        });
        let digit = first_digit(builder, table, self.digit, [&x, &y], control)?;
        let shifted = [&self.shifter[self.digit..], &digit].concat();
        builder.drive_either(&self.shifter, busy, &shifted, &self.shifter);
        Ok(())
    }
}
