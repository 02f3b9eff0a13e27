//! Products of polynomials over `F_2`.
//!
//! Karatsuba splits both factors at `t^h`. With the products `L` of the low halves, `H` of the high
//! halves and `M` of their sums, the whole is `(1 + t^h) (L + t^h H) + t^h M`. In this form the
//! overlap of `L` and `H` is added once and not twice. The same holds for a sum of shifted products
//! that are all split at one `h`: their `L` and `H` go into one longer sum, which is multiplied by
//! `1 + t^h` once. So the recursion works on such sums, and saves an overlap at every level. Odd
//! lengths make the terms of a sum unequal, which can cost more than that saves, so splitting each
//! product on its own is tried too.
//!
//! Bernstein, *Batch binary Edwards*, has the form for one level and for two.

use ff_core::Control;

use super::goal::Minimise;
use crate::Result;
use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Signal};

/// Up to this length a split saves no gate.
const SCHOOLBOOK_LENGTH: usize = 5;

/// The product of two factors of one length, times `t^shift`.
#[derive(Clone, Copy)]
struct Term<'a> {
    shift: usize,
    factors: [&'a [Signal]; 2],
}

impl Term<'_> {
    fn len(&self) -> usize {
        self.factors[0].len()
    }

    fn halves(self, h: usize) -> [Self; 2] {
        [
            Self { shift: self.shift, factors: self.factors.map(|factor| &factor[..h]) },
            Self { shift: self.shift + h, factors: self.factors.map(|factor| &factor[h..]) },
        ]
    }
}

/// Adds `t^shift` times `terms` to `sum`, which grows as needed.
pub(crate) fn add_shifted(
    builder: &mut Builder,
    sum: &mut Vec<Signal>,
    terms: &[Signal],
    shift: usize,
) {
    sum.resize(sum.len().max(shift + terms.len()), builder.zero());
    for (target, &term) in sum[shift..].iter_mut().zip(terms) {
        *target = builder.xor(*target, term);
    }
}

/// For each `k`, the products `a_i b_j` with `i + j = k`.
pub(crate) fn diagonals(
    builder: &mut Builder,
    [a, b]: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Vec<Signal>>> {
    builder.reserve(2 * a.len() * b.len(), control)?;
    let mut diagonals = vec![Vec::new(); a.len() + b.len() - 1];
    for (i, &left) in a.iter().enumerate() {
        control.check()?;
        for (diagonal, &right) in diagonals[i..].iter_mut().zip(b) {
            diagonal.push(builder.and(left, right));
        }
    }
    Ok(diagonals)
}

fn schoolbook(
    builder: &mut Builder,
    factors: [&[Signal]; 2],
    control: &Control,
) -> Result<Vec<Signal>> {
    let diagonals = diagonals(builder, factors, control)?;
    diagonals.into_iter().map(|terms| Ok(control.check().map(|()| builder.sum(terms))?)).collect()
}

/// Whether the products of a sum are split at one place, or each in its own middle.
#[derive(Clone, Copy, PartialEq)]
enum Splits {
    Joint,
    Separate,
}

impl Splits {
    fn product(
        self,
        builder: &mut Builder,
        factors: [&[Signal]; 2],
        control: &Control,
    ) -> Result<Vec<Signal>> {
        if factors[0].len() <= SCHOOLBOOK_LENGTH {
            return schoolbook(builder, factors, control);
        }
        self.sum_of_products(builder, &[Term { shift: 0, factors }], control)
    }

    fn sum_of_products(
        self,
        builder: &mut Builder,
        terms: &[Term],
        control: &Control,
    ) -> Result<Vec<Signal>> {
        let longest = terms.iter().map(Term::len).max().unwrap_or(0);
        let h = longest.div_ceil(2);
        let is_joint = longest > SCHOOLBOOK_LENGTH && (self == Self::Joint || terms.len() == 1);
        // A term whose high half would be much the shorter one is better split in its own middle.
        let (split, whole): (Vec<Term>, Vec<Term>) =
            terms.iter().partition(|term| is_joint && 2 * term.len() > 3 * h);
        let mut sum = Vec::new();
        if !split.is_empty() {
            let halves: Vec<_> = split.iter().flat_map(|term| term.halves(h)).collect();
            let outer = self.sum_of_products(builder, &halves, control)?;
            add_shifted(builder, &mut sum, &outer, 0);
            add_shifted(builder, &mut sum, &outer, h);
        }
        for term in split {
            let [a, b] = term.factors.map(|factor| {
                let mut folded = factor[..h].to_vec();
                add_shifted(builder, &mut folded, &factor[h..], 0);
                folded
            });
            let middle = self.product(builder, [&a, &b], control)?;
            add_shifted(builder, &mut sum, &middle, term.shift + h);
        }
        for term in whole {
            let product = self.product(builder, term.factors, control)?;
            add_shifted(builder, &mut sum, &product, term.shift);
        }
        Ok(sum)
    }

    /// The block for factors of these `lengths`. The longer is cut into pieces like the shorter.
    fn block(self, lengths: [usize; 2], control: &Control) -> Result<Netlist> {
        Netlist::block(lengths, control, |builder, [a, b]| {
            let mut padded = a.to_vec();
            padded.resize(a.len().next_multiple_of(b.len()), builder.zero());
            let pieces = padded.chunks(b.len()).enumerate();
            let terms = pieces.map(|(i, piece)| Term { shift: i * b.len(), factors: [piece, b] });
            let mut product = self.sum_of_products(builder, &terms.collect::<Vec<_>>(), control)?;
            product.truncate(a.len() + b.len() - 1);
            Ok(product)
        })
    }
}

/// The product of two `factors`, of which the second is no longer than the first.
pub(crate) fn product(
    builder: &mut Builder,
    factors: [&[Signal]; 2],
    goal: Minimise,
    control: &Control,
) -> Result<Vec<Signal>> {
    if goal == Minimise::Depth {
        return schoolbook(builder, factors, control);
    }
    let lengths = factors.map(<[Signal]>::len);
    let mut best = Splits::Joint.block(lengths, control)?;
    goal.keep(&mut best, Splits::Separate.block(lengths, control)?);
    builder.instance(&best, &factors, control)
}

#[cfg(test)]
mod tests {
    use ff_core::{BigUint, SplitMix64};

    use super::*;
    use crate::netlist::simulator::Simulator;

    #[test]
    fn both_splits_multiply_at_every_length() {
        let (control, mut source) = (&Control::new(), SplitMix64::new(3));
        for lengths in (1..=48).flat_map(|n| [[n, n], [64, n]]) {
            let mut operands = || lengths.map(|n| BigUint::from(source.next_u64() >> (64 - n)));
            let inputs: Vec<_> = (0..32).map(|_| operands()).collect();
            let shifted = |[a, b]: &[BigUint; 2]| {
                (0..64).filter(|&i| b.bit(i)).fold(BigUint::ZERO, |sum, i| sum ^ (a << i))
            };
            let expected: Vec<_> = inputs.iter().map(shifted).collect();
            let inputs: Vec<_> = inputs.iter().map(|pair| &pair[..]).collect();
            for splits in [Splits::Joint, Splits::Separate] {
                let block = splits.block(lengths, control).unwrap();
                assert_eq!(Simulator::new(&block, control).run(&inputs).unwrap(), expected);
            }
        }
    }
}
