//! Straight-line programs on residues of a few limbs.
//!
//! A product in a tower is hundreds of small steps, and through the traits each would pay for a dynamic
//! call, a copy and a choice of its size. A program lists the steps on numbered slots, one residue each,
//! and one loop that is compiled for the limb count runs them all.

use super::modulus::{BigModulus, for_fixed_limbs, with_kernel};
use crate::layout::scratch;

pub(crate) type Slot = u16;

#[derive(Debug)]
pub(crate) enum Operation {
    Sum([Slot; 2]),
    Difference([Slot; 2]),
    /// The sum of the products of the pairs.
    Products(Vec<[Slot; 2]>),
}

impl Operation {
    fn operands(&mut self) -> &mut [Slot] {
        match self {
            Self::Sum(pair) | Self::Difference(pair) => pair,
            Self::Products(pairs) => pairs.as_flattened_mut(),
        }
    }
}

/// From two vectors of residues to a third of the same length.
#[derive(Debug)]
pub(crate) struct Program {
    /// It has at most [`FIXED_LIMBS`](super::modulus::FIXED_LIMBS).
    modulus: BigModulus,
    /// Each with the slot of its result.
    steps: Vec<(Slot, Operation)>,
    outputs: Vec<Slot>,
    slots: usize,
    /// The multiples of `m R` that each sum of products stays below.
    bound: usize,
}

impl Program {
    /// The slot that holds zero. The two inputs follow it.
    pub(crate) const ZERO: Slot = 0;

    /// For operations whose results take one new slot each, after the inputs. Slots are then used
    /// again once their values are dead, so that few need to be cleared and all stay in cache.
    pub(crate) fn new(
        modulus: &BigModulus,
        mut operations: Vec<Operation>,
        outputs: Vec<Slot>,
    ) -> Self {
        let mut slots = 1 + 2 * outputs.len();
        let mut last_uses = vec![0; slots + operations.len()];
        let mut terms = 1;
        for (step, operation) in operations.iter_mut().enumerate() {
            terms = terms.max(operation.operands().len() / 2);
            operation.operands().iter().for_each(|&value| last_uses[usize::from(value)] = step);
        }
        for &kept in outputs.iter().chain([&Self::ZERO]) {
            last_uses[usize::from(kept)] = usize::MAX;
        }
        let mut homes: Vec<Slot> = (0..slots as Slot).collect();
        let mut free = Vec::new();
        let mut steps = Vec::new();
        for (step, mut operation) in operations.into_iter().enumerate() {
            for operand in operation.operands() {
                let value = usize::from(*operand);
                *operand = homes[value];
                if last_uses[value] == step && !free.contains(operand) {
                    free.push(*operand);
                }
            }
            let home = free.pop().unwrap_or(slots as Slot);
            slots = slots.max(usize::from(home) + 1);
            homes.push(home);
            steps.push((home, operation));
        }
        let outputs = outputs.iter().map(|&value| homes[usize::from(value)]).collect();
        Self { modulus: modulus.clone(), steps, outputs, slots, bound: modulus.sum_bound(terms) }
    }

    pub(crate) fn run(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        for_fixed_limbs!(
            self.modulus,
            run(self, out, [a, b]),
            unreachable!("the modulus is short")
        );
    }
}

fn run<const N: usize>(program: &Program, out: &mut [u64], inputs: [&[u64]; 2]) {
    /// Enough for a quadratic extension.
    const FEW_SLOTS: usize = 8;
    let modulus = &program.modulus;
    let (mut few, mut many);
    let slots = if program.slots <= FEW_SLOTS {
        few = [[0; N]; FEW_SLOTS];
        &mut few[..]
    } else {
        many = scratch(program.slots * N);
        many.as_chunks_mut::<N>().0
    };
    let rank = program.outputs.len();
    let [a, b] = inputs.map(|input| input.as_chunks::<N>().0);
    for i in 0..rank {
        slots[1 + i] = a[i];
        slots[1 + rank + i] = b[i];
    }
    for (result, operation) in &program.steps {
        let at = |slot: Slot| &slots[usize::from(slot)];
        slots[usize::from(*result)] = match *operation {
            Operation::Sum([x, y]) => modulus.sum_of(*at(x), at(y)),
            Operation::Difference([x, y]) => modulus.difference_of(*at(x), at(y)),
            Operation::Products(ref pairs) => with_kernel!(modulus, N, |kernel| {
                if let [first, second] = pairs[..] {
                    let pairs = [first.map(at), second.map(at)];
                    kernel.short_sum(pairs.len(), |k| pairs[k], program.bound)
                } else {
                    kernel.short_sum(pairs.len(), |k| pairs[k].map(at), program.bound)
                }
            }),
        };
    }
    for (x, &slot) in out.as_chunks_mut::<N>().0.iter_mut().zip(&program.outputs) {
        *x = slots[usize::from(slot)];
    }
}
