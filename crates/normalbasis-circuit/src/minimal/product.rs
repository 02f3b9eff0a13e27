//! The multiplier for each level of a tower, as the best of these constructions.
//!
//! | Construction | Suits |
//! |---|---|
//! | Into the power basis of a sparse modulus, and back | Any large basis |
//! | A product in the level below for each pair of generators | Steps of small degree |
//! | Each product of two bits, and a network for the multiplication table | The least depth |
//! | A polynomial product in disguise | Optimal normal bases |

use normalbasis::Element;

use super::goal::Minimise;
use super::tower::{Tower, powers, sparse_root};
use super::{optimal, polynomial, power};
use crate::Result;
use crate::arithmetic::parallel;
use crate::netlist::Netlist;

/// The pairs grow with the square of the degree, and lose to Karatsuba's method above this.
const MAX_PAIRED_DEGREE: usize = 16;
/// A dense table has `n^3 / 4` terms.
const MAX_TABLE_WIDTH: usize = 32;

impl Tower<'_> {
    /// The multipliers of the levels up to `last`.
    pub(crate) fn multipliers(&self, last: usize) -> Result<Vec<Netlist>> {
        let and = Netlist::block([1, 1], self.control, |builder, [a, b]| {
            Ok(vec![builder.and(a[0], b[0])])
        });
        let mut all = vec![and?];
        for level in 1..=last {
            all.push(self.multiplier(level, &all[level - 1])?);
        }
        Ok(all)
    }

    fn multiplier(&self, level: usize, below: &Netlist) -> Result<Netlist> {
        let Self { goal, control, .. } = *self;
        let optimal = match (goal, level) {
            (Minimise::Gates, 1) => optimal::multiplier(&self.levels[level].basis, control)?,
            _ => None,
        };
        let mut best = match (optimal, goal, &self.normal) {
            (Some(optimal), ..) => optimal,
            (_, Minimise::Depth, Some(basis)) => parallel::multiplier(basis, control)?,
            _ => self.through_powers(level)?,
        };
        if self.levels[level].generators.len() <= MAX_PAIRED_DEGREE {
            goal.keep(&mut best, self.by_pairs(level, below)?);
        }
        if self.width(level) <= MAX_TABLE_WIDTH {
            goal.keep(&mut best, self.by_table(level)?);
        }
        Ok(best)
    }

    fn through_powers(&self, level: usize) -> Result<Netlist> {
        let Self { goal, control, .. } = *self;
        let (n, basis) = (self.width(level), &self.levels[level].basis);
        let is_power_basis = powers(&basis[1], n) == *basis;
        let root =
            if is_power_basis { basis[1].clone() } else { sparse_root(&self.field, n, control)? };
        let powers = powers(&root, 2 * n - 1);
        let back = self.coordinates(level, &powers[..n])?;
        let forth = back.inverse(control)?;
        let reduced = self.coordinates(level, &powers)?.mul_with(&forth, control)?;
        let inner = power::multiplier(&reduced, goal, control)?;
        if is_power_basis {
            return Ok(inner);
        }
        inner.between(&goal.linear(&forth, control)?, &goal.linear(&back, control)?, control)
    }

    /// With `p_j = a_j b_j`, the factor of `g_i g_j` is `(a_i + a_j) (b_i + b_j) + p_i + p_j`.
    fn by_pairs(&self, level: usize, below: &Netlist) -> Result<Netlist> {
        let generators = &self.levels[level].generators;
        let subfield = &self.levels[level - 1].basis;
        let (n, m) = (self.width(level), subfield.len());
        let total = generators.iter().fold(self.field.zero(), |sum, g| sum + g);
        Netlist::block([n, n], self.control, |builder, factors| {
            let (mut bits, mut images) = (Vec::new(), Vec::<Element>::new());
            for (i, j) in pairs(generators.len()) {
                let operands = factors.map(|bus| {
                    let mut operand = bus[i * m..][..m].to_vec();
                    if i != j {
                        polynomial::add_shifted(builder, &mut operand, &bus[j * m..][..m], 0);
                    }
                    operand
                });
                bits.extend(builder.instance(below, &operands, self.control)?);
                let weight = &generators[i] * if i == j { &total } else { &generators[j] };
                images.extend(subfield.iter().map(|element| element * &weight));
            }
            self.combination(builder, level, &bits, &images)
        })
    }

    /// The factor of `e_i e_j` is `a_i b_j + a_j b_i`.
    fn by_table(&self, level: usize) -> Result<Netlist> {
        let (n, basis) = (self.width(level), &self.levels[level].basis);
        Netlist::block([n, n], self.control, |builder, [a, b]| {
            let factor = |(i, j): (usize, usize)| {
                let [forward, backward] = [builder.and(a[i], b[j]), builder.and(a[j], b[i])];
                if i == j { forward } else { builder.xor(forward, backward) }
            };
            let bits: Vec<_> = pairs(n).map(factor).collect();
            let images: Vec<_> = pairs(n).map(|(i, j)| &basis[i] * &basis[j]).collect();
            self.combination(builder, level, &bits, &images)
        })
    }
}

/// All `(i, j)` with `i <= j < n`.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|j| (0..=j).map(move |i| (i, j)))
}
