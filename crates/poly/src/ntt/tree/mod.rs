//! Whole transforms modulo `x^n - c` and one prime of up to 64 bits, in place, on least residues.
//!
//! A block holds a residue modulo `x^(2h) - w^2`, and one level of butterflies splits it into those modulo
//! `x^h - w` and `x^h + w`. So the transform is a tree of remainders, in which node `j` has the children
//! `2j` and `2j + 1`, and `c` only changes the twiddles. If the field lacks the last square roots, the
//! tree ends at pairs: residues modulo `x^2 - w^2`. The leaves come in the order of the tree on every
//! instruction set.
//!
//! `kinds` chooses the arithmetic, `passes` has the loops, and `walk` their order and the twiddles.

mod kinds;
mod passes;
mod walk;

use std::sync::Arc;

use bytemuck::{cast_slice_mut, try_cast_slice, try_cast_slice_mut};
use ff_core::Isa;
use ff_core::raw::{RingArithmetic, WordModulus, vectorised};

use super::lanes::tree::Word;
use super::pool::Pool;
use walk::{Purpose, Scale, Walk, ring_twiddles};

/// The words up to which a buffer is cheaper to clear on the stack than to take from the pool.
const STACK_WORDS: usize = 256;
/// The shortest transform.
pub(super) const LEAST_LEN: usize = 4;

/// The factors of `x^n - c` at which a tree ends: `count` of them, which is `n` or `n / 2`. Leaf `i` has
/// the constant `first * unity^k`, where `k` is `i` with its bits in reverse.
#[derive(Clone, Copy)]
pub(crate) struct Leaves {
    pub count: usize,
    pub first: u64,
    /// Of order `count`.
    pub unity: u64,
}

/// What is done to a slice of residues.
#[derive(Clone, Copy)]
pub(super) enum Operation<'a, T> {
    Forward,
    /// The same, and the leaves in natural order.
    ForwardInOrder,
    Inverse,
    Multiply(&'a [T]),
}

enum Lanes {
    Narrow(Walk<u32>),
    Wide(Walk<u64>),
}

pub(crate) struct Tree {
    isa: Isa,
    modulus: WordModulus,
    len: usize,
    lanes: Lanes,
    /// The constants of the leaves, if those are pairs.
    constants: Vec<u64>,
    pool: Arc<Pool>,
}

/// Copies `source` to the start of `target`, which holds each of its values.
#[inline(always)]
fn convert<T: Word, W: Word>(isa: Isa, target: &mut [W], source: &[T]) {
    vectorised(
        isa,
        #[inline(always)]
        || target.iter_mut().zip(source).for_each(|(x, &y)| *x = W::truncated(y.into())),
    );
}

impl Tree {
    fn new(modulus: WordModulus, isa: Isa, len: usize, purpose: Purpose) -> Option<Self> {
        let p = modulus.value();
        let lanes = match kinds::narrow(isa, p, len) {
            Some(passes) => Lanes::Narrow(Walk::new(passes, &modulus, len, purpose)),
            None => Lanes::Wide(Walk::new(kinds::wide(isa, p, len)?, &modulus, len, purpose)),
        };
        Some(Self { isa, modulus, len, lanes, constants: Vec::new(), pool: Arc::default() })
    }

    /// The tree of `x^len - 1`, for forward transforms only. The `root` has the order `len`. Nothing,
    /// below [`LEAST_LEN`].
    pub(super) fn of_values(modulus: WordModulus, isa: Isa, len: usize, root: u64) -> Option<Self> {
        Self::new(modulus, isa, len, Purpose::Values { root })
    }

    /// The tree with these `leaves`. Nothing, below [`LEAST_LEN`].
    pub(crate) fn of_ring(
        modulus: WordModulus,
        isa: Isa,
        len: usize,
        leaves: Leaves,
    ) -> Option<Self> {
        let mut tree = Self::new(modulus, isa, len, Purpose::Ring(leaves))?;
        if leaves.count < len {
            tree.constants = ring_twiddles(&modulus, leaves, len).split_off(leaves.count);
        }
        Some(tree)
    }

    /// For `len` least residues, in a type that holds them all.
    #[inline]
    pub(super) fn apply<T: Word>(&self, data: &mut [T], operation: Operation<T>) {
        match &self.lanes {
            Lanes::Narrow(walk) => self.apply_on(walk, data, operation),
            Lanes::Wide(walk) => self.apply_on(walk, data, operation),
        }
    }

    #[inline]
    fn apply_on<T: Word, W: Word>(&self, walk: &Walk<W>, data: &mut [T], operation: Operation<T>) {
        let run = |data: &mut [W], other: &[W]| match operation {
            Operation::Forward => walk.forward(data),
            Operation::ForwardInOrder => {
                walk.forward(data);
                walk.passes.reverse_bits(data);
            }
            Operation::Inverse => walk.inverse(data, Scale::Exact),
            Operation::Multiply(_) => walk.multiply(data, other, Scale::Exact),
        };
        let other = if let Operation::Multiply(other) = operation { other } else { &[] };
        if size_of::<T>() == size_of::<W>()
            && let (Ok(data), Ok(other)) = (try_cast_slice_mut(data), try_cast_slice(other))
        {
            return run(data, other);
        }
        self.with_room(|first: &mut [W], second| {
            convert(self.isa, first, data);
            convert(self.isa, second, other);
            run(first, second);
            convert(self.isa, data, first);
        });
    }

    #[inline(always)]
    fn pad<T: Word, W: Word>(&self, copy: &mut [W], operand: &[T]) {
        convert(self.isa, copy, operand);
        if operand.len() < self.len {
            copy[operand.len()..].fill(W::zeroed());
        }
    }

    /// The product in the ring, of at most `len` coefficients each.
    pub(crate) fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        match &self.lanes {
            Lanes::Narrow(walk) => self.product_on(walk, a, b),
            Lanes::Wide(walk) => self.product_on(walk, a, b),
        }
    }

    #[inline]
    fn product_on<W: Word>(&self, walk: &Walk<W>, a: &[u64], b: &[u64]) -> Vec<u64> {
        let is_square = std::ptr::eq(a, b);
        self.with_room(|x: &mut [W], y| {
            self.pad(x, a);
            if !is_square {
                self.pad(y, b);
            }
            walk.convolve(x, y, is_square);
            vectorised(
                self.isa,
                #[inline(always)]
                || {
                    let mut words = Vec::with_capacity(x.len());
                    words.extend(x.iter().map(|&x| x.into()));
                    words
                },
            )
        })
    }

    /// Calls `work` on two aligned buffers of `len` arbitrary lanes.
    #[inline(always)]
    fn with_room<W: Word, R>(&self, work: impl FnOnce(&mut [W], &mut [W]) -> R) -> R {
        #[repr(align(64))]
        struct Lines([u64; STACK_WORDS]);
        let words = 2 * self.len * size_of::<W>() / size_of::<u64>();
        let (mut stack, mut pooled);
        let buffer: &mut [u64] = if words <= STACK_WORDS {
            stack = Lines([0; STACK_WORDS]);
            &mut stack.0[..words]
        } else {
            pooled = self.pool.take(words);
            &mut pooled
        };
        let (first, second) = cast_slice_mut(buffer).split_at_mut(self.len);
        work(first, second)
    }

    /// The inverse in the ring, of at most `len` coefficients, if it has one. That of a pair is its
    /// conjugate over its norm.
    pub(crate) fn inverse(&self, a: &[u64]) -> Option<Vec<u64>> {
        let m = &self.modulus;
        let mut values = a.to_vec();
        values.resize(self.len, 0);
        self.apply(&mut values, Operation::Forward);
        if self.constants.is_empty() {
            invert_all(m, &mut values)?;
        } else {
            let (pairs, _) = values.as_chunks_mut();
            let norm = |(&[x, y], &c): (&[u64; 2], &u64)| {
                m.difference(m.product(x, x), m.product(m.product(y, y), c))
            };
            let mut norms: Vec<_> = pairs.iter().zip(&self.constants).map(norm).collect();
            invert_all(m, &mut norms)?;
            for ([x, y], inverse) in pairs.iter_mut().zip(norms) {
                [*x, *y] = [*x, m.difference(0, *y)].map(|part| m.product(part, inverse));
            }
        }
        self.apply(&mut values, Operation::Inverse);
        Some(values)
    }
}

/// Inverts a power of two of residues, through the products of their halves, unless one is zero.
fn invert_all(modulus: &WordModulus, values: &mut [u64]) -> Option<()> {
    if let [single] = values {
        return modulus.inverse(*single).map(|inverse| *single = inverse);
    }
    let (left, right) = values.split_at_mut(values.len() / 2);
    let mut products = left.to_vec();
    modulus.mul_each(&mut products, right);
    invert_all(modulus, &mut products)?;
    left.swap_with_slice(right);
    modulus.mul_each(left, &products);
    modulus.mul_each(right, &products);
    Some(())
}
