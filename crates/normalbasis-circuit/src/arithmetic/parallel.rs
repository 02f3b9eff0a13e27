//! The bit-parallel multiplier.
//!
//! In a product of `x` and `y`, the element `b_i b_j` has the factor `x_i y_j + x_j y_i`. Massey and
//! Omura's circuit forms it anew for each output. Here it is formed once, which takes `n^2` AND and
//! `n (n - 1) / 2` XOR gates for all pairs. For complexity `C`, an output then adds `(C - 1) / 2` of
//! these and one `x_i y_i`. That makes `n (C + n - 2) / 2` XOR gates, at depth `1 + ceil(log2 C)`.
//!
//! Reyhani-Masoleh and Hasan, *A New Construction of Massey-Omura Parallel Multiplier over GF(2^m)*.

use ff_core::Control;
use normalbasis::NormalBasis;

use super::table::Table;
use crate::Result;
use crate::netlist::builder::{Builder, Size};
use crate::netlist::{Netlist, Ports, Signal};
use crate::sharing::support;

fn size(table: &Table) -> Size {
    let n = table.degree as u64;
    Size::of_sums(n, n * (table.complexity as u64).div_ceil(2)).with_gates(n * n + n * n / 2)
}

/// The factors of `b_i b_(i + distance)`, for the `i` that give distinct pairs.
fn factors(builder: &mut Builder, x: &[Signal], y: &[Signal], distance: usize) -> Vec<Signal> {
    let n = x.len();
    let factor = |i: usize| {
        let j = (i + distance) % n;
        let forward = builder.and(x[i], y[j]);
        if i == j {
            return forward;
        }
        let backward = builder.and(x[j], y[i]);
        builder.xor(forward, backward)
    };
    (0..if 2 * distance == n { distance } else { n }).map(factor).collect()
}

fn product(
    builder: &mut Builder,
    table: &Table,
    [x, y]: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let n = table.degree;
    let mut rows = Vec::new();
    for (distance, row) in table.matrix.rows().take(n / 2 + 1).enumerate() {
        control.step("partial products", distance, n / 2 + 1)?;
        rows.push((support(row), factors(builder, x, y, distance)));
    }
    let output = |k: usize| {
        control.step("sums", k, n)?;
        let mut terms = Vec::with_capacity(table.complexity.div_ceil(2));
        for (places, factors) in &rows {
            let index = |place: usize| if place <= k { k - place } else { k + n - place };
            terms.extend(places.iter().filter_map(|&place| factors.get(index(place))));
        }
        Ok(builder.sum(terms))
    };
    (0..n).map(output).collect()
}

pub(crate) fn multiplier(basis: &NormalBasis, control: &Control) -> Result<Netlist> {
    let table = Table::new(basis)?;
    size(&table).require(control)?;
    let mut builder = Builder::default();
    let [a, b] = [builder.inputs(table.degree), builder.inputs(table.degree)];
    let result = product(&mut builder, &table, [&a, &b], control)?;
    builder.finish(Ports { operands: vec![a, b], result, handshake: None }, control)
}
