//! Straight-line programs on residues of a few limbs.
//!
//! A product in a tower is hundreds of small steps, and through the traits each would pay for a dynamic
//! call, a copy and a choice of its size. A program lists the steps on numbered slots, one residue each,
//! and one loop that is compiled for the limb count runs them all.
//!
//! A *wide* value is an unreduced signed integer of `2N + 1` words, in three slots. Sums of products can
//! stay wide through all levels of a tower, so that each coordinate is reduced once: see Aranha, Karabina,
//! Longa, Gebotys and López, *Faster explicit formulas for computing pairings over ordinary curves*.

use std::cell::Cell;

use super::integer::{self, add_with_carry, sub_with_borrow, to_limbs};
use super::modulus::{BigModulus, for_fixed_limbs, with_kernel};
use crate::layout::scratch;

pub(crate) type Slot = u16;

/// The slots of a wide value.
const WIDE_SLOTS: usize = 3;
/// The most multiples of `m^2` in the magnitude of a wide value.
pub(crate) const MAX_WIDE_BOUND: u64 = 1 << 26;

#[derive(Debug)]
pub(crate) enum Operation {
    Sum([Slot; 2]),
    Difference([Slot; 2]),
    /// The sum of the products of the pairs.
    Products(Vec<[Slot; 2]>),
    /// The same three with a wide result. The modulus has room for the products.
    WideSum([Slot; 2]),
    WideDifference([Slot; 2]),
    WideProducts(Vec<[Slot; 2]>),
    /// A sum of integers that stays below `R`. It may be the second factor of a wide product.
    PlainSum([Slot; 2]),
    /// The residue of a wide value.
    Reduction(Slot),
}

impl Operation {
    fn operands(&mut self) -> &mut [Slot] {
        match self {
            Self::Sum(pair) | Self::Difference(pair) | Self::PlainSum(pair) => pair,
            Self::WideSum(pair) | Self::WideDifference(pair) => pair,
            Self::Products(pairs) | Self::WideProducts(pairs) => pairs.as_flattened_mut(),
            Self::Reduction(value) => std::slice::from_mut(value),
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
    /// The slots of each value.
    stride: usize,
    /// A multiple of `m` that makes each wide value positive.
    offset: Vec<u64>,
    /// Whether this is the product modulo `y^2 + 1`, which needs no slots.
    is_complex: bool,
}

impl Program {
    /// The slot that holds zero. The two inputs follow it.
    pub(crate) const ZERO: Slot = 0;

    /// For operations whose results take one new slot each, after the inputs. Slots are then used
    /// again once their values are dead, so that few need to be cleared and all stay in cache.
    /// No wide value exceeds `wide_bound` times `m^2` in magnitude.
    pub(crate) fn new(
        modulus: &BigModulus,
        mut operations: Vec<Operation>,
        outputs: Vec<Slot>,
        wide_bound: u64,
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
        let stride = if wide_bound > 0 { WIDE_SLOTS } else { 1 };
        slots *= stride;
        let mut homes: Vec<Slot> = (0..slots as Slot).step_by(stride).collect();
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
            slots = slots.max(usize::from(home) + stride);
            homes.push(home);
            steps.push((home, operation));
        }
        let outputs = outputs.iter().map(|&value| homes[usize::from(value)]).collect();
        Self {
            modulus: modulus.clone(),
            steps,
            outputs,
            slots,
            bound: modulus.sum_bound(terms),
            stride,
            offset: to_limbs(&(modulus.value().pow(2) * wide_bound), 2 * modulus.limbs() + 1),
            is_complex: false,
        }
    }

    /// The product modulo `y^2 + 1`, for a modulus that has room for two terms.
    pub(crate) fn complex(modulus: &BigModulus) -> Self {
        Self { is_complex: true, ..Self::new(modulus, Vec::new(), Vec::new(), 0) }
    }

    pub(crate) fn run(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if self.is_complex {
            return for_fixed_limbs!(
                self.modulus,
                complex(&self.modulus, out, [a, b]),
                unreachable!()
            );
        }
        for_fixed_limbs!(
            self.modulus,
            run(self, out, [a, b]),
            unreachable!("the modulus is short")
        );
    }
}

fn complex<const N: usize>(modulus: &BigModulus, out: &mut [u64], inputs: [&[u64]; 2]) {
    let [a, b] = inputs.map(|input| &input.as_chunks::<N>().0[..2]);
    let out = &mut out.as_chunks_mut::<N>().0[..2];
    let mut negative: [u64; N] = modulus.m.as_chunks().0[0];
    integer::sub(&mut negative, &b[1]);
    with_kernel!(modulus, N, |kernel| {
        out[0] = kernel.roomy_sum([[&b[0], &a[0]], [&negative, &a[1]]]);
        out[1] = kernel.roomy_sum([[&b[1], &a[0]], [&b[0], &a[1]]]);
    });
}

/// One chain of carries through two wide values. The `result` may be either of them.
#[inline(always)]
fn combine_wide<const N: usize>(
    slots: &mut [[u64; N]],
    [result, x, y]: [usize; 3],
    step: fn(u64, u64, bool) -> (u64, bool),
) {
    let (slots, _) = Cell::from_mut(slots.as_flattened_mut()).as_slice_of_cells().as_chunks::<N>();
    let wide = |slot: usize| slots[slot..].first_chunk::<WIDE_SLOTS>().expect("a wide value");
    let [result, x, y] = [wide(result), wide(x), wide(y)];
    let mut carry = false;
    for i in 0..2 * N + 1 {
        let word;
        (word, carry) = step(x[i / N][i % N].get(), y[i / N][i % N].get(), carry);
        result[i / N][i % N].set(word);
    }
}

fn run<const N: usize>(program: &Program, out: &mut [u64], inputs: [&[u64]; 2]) {
    /// Enough for a quadratic extension.
    const FEW_SLOTS: usize = 8;
    let Program { ref modulus, stride, .. } = *program;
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
        slots[(1 + i) * stride] = a[i];
        slots[(1 + rank + i) * stride] = b[i];
    }
    let place = <usize as From<Slot>>::from;
    for (result, operation) in &program.steps {
        let result = place(*result);
        let at = |slot: Slot| &slots[place(slot)];
        match *operation {
            Operation::Sum([x, y]) => slots[result] = modulus.sum_of(*at(x), at(y)),
            Operation::Difference([x, y]) => slots[result] = modulus.difference_of(*at(x), at(y)),
            Operation::PlainSum([x, y]) => {
                let mut sum = *at(x);
                integer::add(&mut sum, at(y));
                slots[result] = sum;
            }
            Operation::Products(ref pairs) => {
                slots[result] = with_kernel!(modulus, N, |kernel| {
                    if let [first, second] = pairs[..] {
                        let pairs = [first.map(at), second.map(at)];
                        kernel.short_sum(pairs.len(), |k| pairs[k], program.bound)
                    } else {
                        kernel.short_sum(pairs.len(), |k| pairs[k].map(at), program.bound)
                    }
                });
            }
            Operation::WideSum([x, y]) => {
                combine_wide(slots, [result, place(x), place(y)], add_with_carry)
            }
            Operation::WideDifference([x, y]) => {
                combine_wide(slots, [result, place(x), place(y)], sub_with_borrow)
            }
            Operation::WideProducts(ref pairs) => {
                [slots[result], slots[result + 1]] = with_kernel!(modulus, N, |kernel| {
                    if let [first, second] = pairs[..] {
                        let pairs = [[at(first[0]), at(first[1])], [at(second[0]), at(second[1])]];
                        kernel.wide_sum(pairs.len(), |k| pairs[k])
                    } else {
                        kernel.wide_sum(pairs.len(), |k| pairs[k].map(at))
                    }
                });
                slots[result + 2][0] = 0;
            }
            Operation::Reduction(x) => {
                let wide = &slots[place(x)..][..WIDE_SLOTS];
                let mut halves = [wide[0], wide[1]];
                let carry = integer::add(halves.as_flattened_mut(), &program.offset[..2 * N]);
                let (top, _) = add_with_carry(wide[2][0], program.offset[2 * N], carry);
                slots[result] = with_kernel!(modulus, N, |kernel| kernel.reduce_wide(halves, top));
            }
        }
    }
    for (x, &slot) in out.as_chunks_mut::<N>().0.iter_mut().zip(&program.outputs) {
        *x = slots[place(slot)];
    }
}
