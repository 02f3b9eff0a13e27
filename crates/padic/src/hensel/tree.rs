//! A factorisation lifted through a binary tree, each node of which splits in two coprime factors.
//!
//! Let `f = g h + p^a e`, and let `w` be the inverse of `h` modulo `g` and `p^a`. With `u = e w mod g` and
//! `v = (e - u h) / g`, the factors `g + p^a u` and `h + p^a v` are right to `2a` digits. So only one product
//! has the new precision, and all else has the old. Newton's step `w -> w (2 - h w)` keeps `w` up with them,
//! and is put off until the next step needs it. The work modulo `g` is the larger part, so `g` is the shorter
//! factor, and the tree is Huffman's for the degrees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ff_core::raw::transfer;
use ff_core::{Control, Element, Error, Refusal, Result};
use poly::{Modulus, Poly, PolyRing};

use super::at_precision;
use crate::precision::{ladder, prime_and_precision};

/// Coprime factors modulo `p`, with what lifts them to any precision, and on from there.
///
/// ```
/// use padic::HenselTree;
/// use poly::{Field, PolyRing, Ring};
///
/// let residues = PolyRing::new(&Field::prime(5)?);
/// let mut tree = HenselTree::new(&[residues.parse("x + 2")?, residues.parse("x + 3")?])?;
/// for (modulus, root) in [(25, 7), (15_625, 14_557)] {
///     let ring = PolyRing::new(&Ring::integers_mod(modulus)?);
///     assert_eq!(tree.lift(&ring.parse("x^2 + 1")?)?[0], ring.from_integers([root, 1]));
/// }
/// assert_eq!(tree.precision(), 6);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HenselTree {
    /// The factors in their order, then the product for each split. The last is that of all.
    nodes: Vec<Poly>,
    splits: Vec<Split>,
    precision: u32,
}

#[derive(Clone, Debug)]
struct Split {
    /// The nodes `g` and `h`.
    parts: [usize; 2],
    /// The inverse of `h` modulo `g`, to at least half the precision.
    inverse: Poly,
}

/// One step, from the precision of `short` to that of `long`.
struct Step<'a> {
    short: &'a PolyRing,
    long: &'a PolyRing,
    /// The characteristic of `short`, in `long`.
    power: Element,
    is_first: bool,
}

impl Step<'_> {
    /// The factors of `f`, and the inverse to the old precision.
    fn lift(&self, f: &Poly, [g, h]: [&Poly; 2], inverse: &Poly) -> Result<([Poly; 2], Poly)> {
        let Self { short, long, power, is_first } = self;
        let modulus = Modulus::new(g)?;
        let mut w = short.carried(inverse);
        if !is_first {
            w = modulus
                .mul(&(short.from_integers([2]) - modulus.mul(&modulus.reduce(h)?, &w)?), &w)?;
        }
        let [long_g, long_h] = [g, h].map(|factor| long.carried(factor));
        let defect = f - &long_g * &long_h;
        let divisor = short.base().characteristic();
        let e = short.from_words(transfer(
            long.base(),
            short.base(),
            defect.words(),
            defect.len(),
            divisor,
        ));
        let u = modulus.mul(&modulus.reduce(&e)?, &w)?;
        let (v, _) = modulus.div_rem(&(e - &u * h))?;
        let raised = |digits: &Poly| long.carried(digits).scaled(power);
        Ok(([long_g + raised(&u)?, long_h + raised(&v)?], w))
    }
}

impl HenselTree {
    /// The tree for monic `factors` over a finite field, which need not be irreducible.
    ///
    /// # Errors
    ///
    /// If there are none, one is a constant or not monic, or two have a common factor.
    pub fn new(factors: &[Poly]) -> Result<Self> {
        Self::new_with(factors, &Control::new())
    }

    /// [`new`](Self::new) under `control`.
    pub fn new_with(factors: &[Poly], control: &Control) -> Result<Self> {
        let ring = factors.first().ok_or(Refusal::NoEntries)?.ring();
        ring.base().check_field()?;
        for factor in factors {
            ring.check(factor)?;
            if factor.len() < 2 {
                return Err(Error::InvalidArgument("a factor must have degree at least 1"));
            } else if !factor.is_monic() {
                return Err(Error::NotMonic);
            }
        }
        let mut nodes = factors.to_vec();
        let mut splits = Vec::new();
        let mut unpaired: BinaryHeap<_> =
            factors.iter().map(Poly::len).zip(0..).map(Reverse).collect();
        while let (Some(Reverse((_, g))), Some(Reverse((_, h)))) = (unpaired.pop(), unpaired.pop())
        {
            let inverse = match Modulus::new(&nodes[g])?.inverse_with(&nodes[h], control) {
                Err(Error::NotInvertible) => return Err(Refusal::FactorsNotCoprime.into()),
                inverse => inverse?,
            };
            let product = &nodes[g] * &nodes[h];
            unpaired.push(Reverse((product.len(), nodes.len())));
            nodes.push(product);
            splits.push(Split { parts: [g, h], inverse });
        }
        Ok(Self { nodes, splits, precision: 1 })
    }

    /// The digits to which the factors are known.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The factors to that precision, in the order in which they were given.
    pub fn factors(&self) -> &[Poly] {
        &self.nodes[..self.nodes.len() - self.splits.len()]
    }

    fn product(&self) -> &Poly {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The monic factors of `f` over its own ring, which is `Z/p^K` or a Galois ring. The work starts from
    /// the precision that the tree has, and the tree keeps the higher of the two.
    ///
    /// # Errors
    ///
    /// Unless `f` leads with a unit, and is that unit times the product of the factors to the lower of the
    /// two precisions. After any error the tree is still fit for use.
    pub fn lift(&mut self, f: &Poly) -> Result<Vec<Poly>> {
        self.lift_with(f, &Control::new())
    }

    /// [`lift`](Self::lift) under `control`.
    pub fn lift_with(&mut self, f: &Poly, control: &Control) -> Result<Vec<Poly>> {
        let (p, precision) = prime_and_precision(f.base())?;
        let f = &f.monic().or(Err(Refusal::LeadingZeroDivisor))?;
        let common = precision.min(self.precision);
        let [given, known] = [f, self.product()].map(|poly| at_precision(poly.ring(), common));
        let (given, known) = (given?, known?);
        given.base().check_same(known.base())?;
        if given.carried(f) != given.carried(self.product()) {
            return Err(Refusal::NotTheFactors.into());
        }
        // The old nodes and the new, each with an inverse that is shorter than it.
        let coefficients: usize = self.nodes.iter().map(Poly::len).sum();
        let held = 3 * 8 * f.base().layout().words(coefficients) as u64;
        control.require_memory(held + f.ring().working_memory(f.len()))?;
        for digits in ladder(self.precision, precision) {
            let long = &at_precision(f.ring(), digits)?;
            let power = long.base().integer(p.pow(self.precision));
            let step =
                Step { short: self.product().ring(), long, power, is_first: self.precision == 1 };
            let mut nodes = vec![long.zero(); self.nodes.len() - 1];
            nodes.push(long.carried(f));
            let mut splits = self.splits.clone();
            for (split, node) in splits.iter_mut().rev().zip((0..nodes.len()).rev()) {
                control.step("lifting", self.precision as usize, precision as usize)?;
                let [g, h] = split.parts;
                let parts = [&self.nodes[g], &self.nodes[h]];
                ([nodes[g], nodes[h]], split.inverse) =
                    step.lift(&nodes[node], parts, &split.inverse)?;
            }
            *self = Self { nodes, splits, precision: digits };
        }
        Ok(self.factors().iter().map(|factor| f.ring().carried(factor)).collect())
    }
}
