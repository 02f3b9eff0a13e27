//! Inverters with no clock, and the search for the tower that gives the best.
//!
//! In a step of degree `d` over a field `K` of `q` elements, let `t` be the product of the other
//! conjugates of `a`. The norm `a t` lies in `K`, and `1 / a = t / (a t)`. For `d = 2`, `t` is linear
//! in `a`, and the norm takes one product in `K`. For a larger `d`, `t` takes about `log2 d` products,
//! and over `F_2` it is the inverse. Zero gives zero. A small field may instead write each bit of
//! the inverse as a polynomial in those of `a`, which is the shallowest form.
//!
//! Itoh and Tsujii, *A Fast Algorithm for Computing Multiplicative Inverses in GF(2^m) Using Normal
//! Bases*. Canright, *A Very Compact S-Box for AES*.

use std::collections::{BTreeSet, HashSet};

use ff_core::SplitMix64;
use normalbasis::{Element, FieldElement};

use super::goal::Minimise;
use super::tower::Tower;
use crate::Result;
use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Signal};

/// The widths up to which the polynomials, with their `2^n` terms, are tried.
const MAX_POLYNOMIAL_WIDTH_FOR_GATES: usize = 4;
const MAX_POLYNOMIAL_WIDTH_FOR_DEPTH: usize = 8;
/// A search draws this many towers over the square of the degree, and at least one. For degree 8 that
/// meets all 16 nested bases whose steps have trace 1.
const SEARCH_EFFORT: usize = 1 << 13;

impl Tower<'_> {
    /// The inverter in this tower's own coordinates.
    fn inverter(&self) -> Result<Netlist> {
        let top = self.top();
        let is_quadratic = self.levels[top].generators.len() == 2;
        let multipliers = self.multipliers(if is_quadratic { top - 1 } else { top })?;
        let mut inverter = Netlist::block([1], self.control, |_, [a]| Ok(a.to_vec()))?;
        for level in 1..=top {
            inverter = self.by_norm(level, &multipliers, &inverter)?;
            let limit = match self.goal {
                Minimise::Gates => MAX_POLYNOMIAL_WIDTH_FOR_GATES,
                Minimise::Depth => MAX_POLYNOMIAL_WIDTH_FOR_DEPTH,
            };
            if self.width(level) <= limit {
                self.goal.keep(&mut inverter, self.by_polynomials(level)?);
            }
        }
        Ok(inverter)
    }

    /// The map to the conjugate that is this many `steps` further, over the level below.
    fn frobenius(&self, level: usize, steps: usize) -> Result<Netlist> {
        let squarings = steps * self.width(level - 1);
        let images = self.levels[level].basis.iter().map(|a| {
            self.control.check()?;
            Ok(a.absolute_frobenius(squarings)?)
        });
        let matrix = self.coordinates(level, &images.collect::<Result<Vec<_>>>()?)?;
        self.goal.linear(&matrix, self.control)
    }

    /// The product of all conjugates of `a` but itself. A run is a product of consecutive conjugates.
    /// Runs double, and those for the binary digits of `d - 1` are joined.
    fn other_conjugates(
        &self,
        builder: &mut Builder,
        level: usize,
        multipliers: &[Netlist],
        a: &[Signal],
    ) -> Result<Vec<Signal>> {
        let control = self.control;
        let next = self.frobenius(level, 1)?;
        // For a sparse modulus, many squarings are smaller than one network for them all.
        let shift = |builder: &mut Builder, run: &[Signal], steps: usize| {
            let direct = self.frobenius(level, steps)?;
            if self.goal == Minimise::Depth || direct.cost.gates() <= steps * next.cost.gates() {
                return builder.instance(&direct, &[run], control);
            }
            (0..steps).try_fold(run.to_vec(), |run, _| builder.instance(&next, &[run], control))
        };
        let join = |builder: &mut Builder, first: &[Signal], length: usize, second: &[Signal]| {
            let shifted = shift(builder, second, length)?;
            builder.instance(&multipliers[level], &[first, &shifted], control)
        };
        let wanted = self.levels[level].generators.len() - 1;
        let mut run = builder.instance(&next, &[a], control)?;
        let mut joined = Vec::new();
        for place in 0..=wanted.ilog2() as usize {
            control.step("products", place, wanted.ilog2() as usize + 1)?;
            if place > 0 {
                run = join(builder, &run, 1 << (place - 1), &run)?;
            }
            let length = wanted % (1 << place);
            if (wanted >> place) & 1 == 1 {
                joined =
                    if length == 0 { run.clone() } else { join(builder, &joined, length, &run)? };
            }
        }
        Ok(joined)
    }

    /// The norm of `a_0 g_0 + a_1 g_1` is `a_0 a_1 (g_0 g_1' + g_1 g_0') + a_0^2 g_0 g_0' + a_1^2 g_1 g_1'`,
    /// where `'` conjugates.
    fn quadratic_norm(
        &self,
        builder: &mut Builder,
        level: usize,
        below: &Netlist,
        a: &[Signal],
    ) -> Result<Vec<Signal>> {
        let subfield = &self.levels[level - 1].basis;
        let g = &self.levels[level].generators;
        let [first, second] = [&g[0], &g[1]].map(|g| g.absolute_frobenius(subfield.len()));
        let conjugates = [first?, second?];
        let cross = &g[0] * &conjugates[1] + &g[1] * &conjugates[0];
        let mut images: Vec<_> = subfield.iter().map(|element| element * &cross).collect();
        for (g, conjugate) in g.iter().zip(&conjugates) {
            images.extend(subfield.iter().map(|element| element.square() * g * conjugate));
        }
        let halves: Vec<_> = a.chunks(subfield.len()).collect();
        let product = builder.instance(below, &halves, self.control)?;
        self.combination(builder, level - 1, &[&product, a].concat(), &images)
    }

    /// An element `a` of `level` that lies in the level below, in the coordinates of that. Its
    /// coefficients are multiples of those of 1, so one of them tells it.
    fn descend(&self, builder: &mut Builder, level: usize, a: &[Signal]) -> Result<Vec<Signal>> {
        let subfield = &self.levels[level - 1].basis;
        let m = subfield.len();
        let one = self.coordinates(level, &[self.field.one()])?;
        let is_set = |i: usize| one.get(0, i).is_some_and(|bit| bit.is_one());
        let start = (0..a.len()).find(|&i| is_set(i)).unwrap_or(0) / m * m;
        let terms = (0..m).filter(|i| is_set(start + i)).map(|i| &subfield[i]);
        let scale = terms.fold(self.field.zero(), |sum, term| sum + term).inverse()?;
        let images: Vec<_> = subfield.iter().map(|element| element * &scale).collect();
        self.combination(builder, level - 1, &a[start..][..m], &images)
    }

    fn by_norm(
        &self,
        level: usize,
        multipliers: &[Netlist],
        inverter: &Netlist,
    ) -> Result<Netlist> {
        let control = self.control;
        Netlist::block([self.width(level)], control, |builder, [a]| {
            let others = self.other_conjugates(builder, level, multipliers, a)?;
            if level == 1 {
                return Ok(others);
            }
            let below = &multipliers[level - 1];
            let norm = if self.levels[level].generators.len() == 2 {
                self.quadratic_norm(builder, level, below, a)?
            } else {
                let norm = builder.instance(&multipliers[level], &[a, &others], control)?;
                self.descend(builder, level, &norm)?
            };
            let scale = builder.instance(inverter, &[norm], control)?;
            let mut result = Vec::new();
            for coefficient in others.chunks(scale.len()) {
                result.extend(builder.instance(below, &[coefficient, &scale], control)?);
            }
            Ok(result)
        })
    }

    /// The algebraic normal form. The monomial with a `mask` of bits has as its factor the sum of the
    /// inverses of all elements within that mask.
    fn by_polynomials(&self, level: usize) -> Result<Netlist> {
        let mut elements = vec![self.field.zero()];
        for element in &self.levels[level].basis {
            elements.extend(elements.clone().iter().map(|sum| sum + element));
        }
        let invert = |a: Element| a.inverse().unwrap_or(a);
        let mut factors: Vec<_> = elements.into_iter().map(invert).collect();
        for bit in (0..self.width(level)).map(|i| 1 << i) {
            for mask in (0..factors.len()).filter(|mask| mask & bit != 0) {
                factors[mask] = &factors[mask] + &factors[mask ^ bit];
            }
        }
        Netlist::block([self.width(level)], self.control, |builder, [a]| {
            let bits =
                |mask: usize| (0..a.len()).filter(|i| (mask >> i) & 1 == 1).map(|i| a[i]).collect();
            let monomials: Vec<Vec<_>> = (1..factors.len()).map(bits).collect();
            let monomials: Vec<_> = monomials.iter().map(|bits| monomial(builder, bits)).collect();
            self.combination(builder, level, &monomials, &factors[1..])
        })
    }
}

/// A balanced tree of AND gates.
fn monomial(builder: &mut Builder, bits: &[Signal]) -> Signal {
    if let [only] = bits {
        return *only;
    }
    let (left, right) = bits.split_at(bits.len() / 2);
    let [left, right] = [left, right].map(|half| monomial(builder, half));
    builder.and(left, right)
}

/// The best inverter for the coordinates of `ports`, and the tower in which it works, if that is
/// another.
pub(crate) fn search<'a>(ports: &Tower<'a>) -> Result<(Netlist, Option<Tower<'a>>)> {
    let Tower { goal, control, .. } = *ports;
    let (top, n) = (ports.top(), ports.width(ports.top()));
    let mut best = (ports.inverter()?, None);
    let name = |tower: &Tower| -> BTreeSet<_> {
        tower.levels[tower.top()].basis.iter().map(Element::index).collect()
    };
    let mut seen = HashSet::from([name(ports)]);
    let mut source = SplitMix64::new(0);
    let draws = (SEARCH_EFFORT / n.max(8).pow(2)).max(1);
    for draw in 0..draws {
        control.step("nested bases", draw, draws)?;
        let tower = Tower::sample(&ports.field, &mut source, goal, control)?;
        if !seen.insert(name(&tower)) {
            continue;
        }
        let forth = tower.coordinates(tower.top(), &ports.levels[top].basis)?;
        let back = goal.linear(&forth.inverse(control)?, control)?;
        let rival = tower.inverter()?.between(&goal.linear(&forth, control)?, &back, control)?;
        if goal.prefers(rival.cost, best.0.cost) {
            best = (rival, Some(tower));
        }
    }
    Ok(best)
}
