//! Products in an optimal normal basis, from one product of polynomials.
//!
//! A basis of type 1 is a permutation of the powers `g^1 .. g^n` of a root of unity of order `n + 1`.
//! A product folds modulo `t^(n+1) + 1`, and 1 is the sum of the basis.
//!
//! One of type 2 is a permutation of `N_1 .. N_n`, where `N_i = z^i + z^-i` and `z` has order `2n + 1`.
//! With `y = N_1` and `k` a power of two, `y^k = N_k`, and so `y^k N_i = N_(k+i) + N_(k-i)`. Hence `k - 1`
//! gates divide a sum of `1, N_1 .. N_(2k-1)` by `y^k`, and by recursion about `(n / 2) log2 n` gates
//! turn it into a polynomial in `y`. The product goes back by the same gates in reverse order, and
//! folds by `N_(2n+1-i) = N_i`.
//!
//! Bernstein and Lange, *Type-II Optimal Polynomial Bases*.

use std::collections::HashMap;

use ff_core::Control;
use normalbasis::{Element, FieldElement};

use super::goal::Minimise;
use super::polynomial;
use super::tower::powers;
use crate::Result;
use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Signal};

/// Where each element of `sequence` stands in `basis`, if the one is a permutation of the other.
fn places(basis: &[Element], sequence: &[Element]) -> Option<Vec<usize>> {
    let mut unused: HashMap<_, _> = basis.iter().map(Element::index).zip(0..).collect();
    sequence.iter().map(|element| unused.remove(&element.index())).collect()
}

/// Splits the coefficients at the greatest power of two below their number.
fn halves(coefficients: &mut [Signal]) -> Option<(&mut [Signal], &mut [Signal])> {
    (coefficients.len() > 2)
        .then(|| coefficients.split_at_mut(1 << (coefficients.len() - 1).ilog2()))
}

/// Adds coefficient `k + i` to coefficient `k - i`, for each `i > 0`.
fn reflect(builder: &mut Builder, low: &mut [Signal], high: &[Signal]) {
    for (target, &term) in low.iter_mut().rev().zip(&high[1..]) {
        *target = builder.xor(*target, term);
    }
}

/// From the coefficients of `1, N_1, N_2 ..` to those of `1, y, y^2 ..`.
fn to_powers(builder: &mut Builder, coefficients: &mut [Signal]) {
    if let Some((low, high)) = halves(coefficients) {
        reflect(builder, low, high);
        to_powers(builder, low);
        to_powers(builder, high);
    }
}

fn from_powers(builder: &mut Builder, coefficients: &mut [Signal]) {
    if let Some((low, high)) = halves(coefficients) {
        from_powers(builder, low);
        from_powers(builder, high);
        reflect(builder, low, high);
    }
}

/// Operands have the coefficients 1 to `n`, and this gives the coefficients 0 to `2n` of their product.
fn long_product(
    builder: &mut Builder,
    factors: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let product = polynomial::product(builder, factors, Minimise::Gates, control)?;
    Ok([vec![builder.zero(); 2], product].concat())
}

fn type_1(
    builder: &mut Builder,
    factors: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let mut low = long_product(builder, factors, control)?;
    let high = low.split_off(factors[0].len() + 1);
    polynomial::add_shifted(builder, &mut low, &high, 0);
    Ok(low[1..].iter().map(|&coefficient| builder.xor(coefficient, low[0])).collect())
}

fn type_2(
    builder: &mut Builder,
    factors: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let [a, b] = factors.map(|factor| {
        let mut coefficients = [&[builder.zero()], factor].concat();
        to_powers(builder, &mut coefficients);
        coefficients
    });
    let mut long = long_product(builder, [&a[1..], &b[1..]], control)?;
    from_powers(builder, &mut long);
    let (low, high) = long[1..].split_at(factors[0].len());
    Ok(low.iter().zip(high.iter().rev()).map(|(&low, &high)| builder.xor(low, high)).collect())
}

/// The multiplier for `basis`, if that is an optimal normal basis.
pub(super) fn multiplier(basis: &[Element], control: &Control) -> Result<Option<Netlist>> {
    let (n, g) = (basis.len(), &basis[0]);
    let cycle = powers(g, n + 2);
    let mut periods = vec![g.zero_like(), g.clone()];
    for i in 1..=n {
        periods.push(g * &periods[i] + &periods[i - 1]);
    }
    let is_type_1 = cycle[n + 1].is_one();
    if !is_type_1 && periods[n + 1] != periods[n] {
        return Ok(None);
    }
    let sequence = if is_type_1 { cycle } else { periods };
    let Some(places) = places(basis, &sequence[1..=n]) else { return Ok(None) };
    let permuted = if is_type_1 { type_1 } else { type_2 };
    let block = Netlist::block([n, n], control, |builder, factors| {
        let [a, b] = factors.map(|bus| places.iter().map(|&place| bus[place]).collect::<Vec<_>>());
        let mut result = vec![builder.zero(); n];
        for (&place, bit) in places.iter().zip(permuted(builder, [&a, &b], control)?) {
            result[place] = bit;
        }
        Ok(result)
    });
    block.map(Some)
}
