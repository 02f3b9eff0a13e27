//! The twiddles of a tree, and the order of the passes through it.

use bytemuck::{cast_slice, cast_slice_mut};
use ff_core::raw::{RingArithmetic, WordModulus};

use super::Leaves;
use super::kinds::Boxed;
use super::passes::{Blocks, Depth, Planes};
use crate::ntt::lanes::tree::Word;
use crate::ntt::pool::Buffer;
use crate::parallel::{for_each, worthwhile};

/// The bytes of a block that runs level by level. It shares the first cache with its twiddles.
const CACHED_BYTES: usize = 1 << 14;

/// What a tree is for.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// Forward transforms modulo `x^n - 1`, for this root of unity of order `n`. Each level has the first
    /// twiddles of the next, so the root of the tree is node 0 and the table is half as long.
    Values { root: u64 },
    /// All operations. The root of the tree is node 1.
    Ring(Leaves),
}

/// The first `count / 2` powers of a `root` of order `count`, in bit-reversed order.
fn reversed_powers(modulus: &WordModulus, root: u64, count: usize) -> Vec<u64> {
    let mut powers = Vec::with_capacity(count / 2);
    powers.push(1);
    while powers.len() < count / 2 {
        let known = powers.len();
        powers.extend_from_within(..);
        modulus.scale(&mut powers[known..], &[modulus.power(root, (count / 4 / known) as u64)]);
    }
    powers
}

/// The twiddle of each node from 1 on, and then the constant of each leaf if those are pairs.
pub(super) fn ring_twiddles(modulus: &WordModulus, leaves: Leaves, len: usize) -> Vec<u64> {
    let powers = reversed_powers(modulus, leaves.unity, leaves.count);
    let mut twiddles = Vec::with_capacity(len);
    twiddles.push(0);
    while twiddles.len() < leaves.count {
        let nodes = twiddles.len();
        twiddles.extend_from_slice(&powers[..nodes]);
        let factor = modulus.power(leaves.first, (leaves.count / 2 / nodes) as u64);
        modulus.scale(&mut twiddles[nodes..], &[factor]);
    }
    for leaf in leaves.count..len {
        let parent = twiddles[leaf / 2];
        twiddles.push(if leaf % 2 == 0 { parent } else { modulus.value() - parent });
    }
    twiddles
}

/// What an inverse transform divides by, besides its own factors of two.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    Exact,
    /// The values are pointwise products over the radix.
    Product,
}

/// The transforms on lanes of `W`.
pub(super) struct Walk<W> {
    pub passes: Boxed<W>,
    root: usize,
    depth: Depth,
    tables: [[Buffer; 2]; 2],
    first_twiddle: [u64; 2],
    /// For each [`Scale`], the factors of the last level of the inverse.
    last_twiddles: [[[u64; 2]; 2]; 2],
    radix: [u64; 2],
}

impl<W: Word> Walk<W> {
    pub(super) fn new(passes: Boxed<W>, m: &WordModulus, len: usize, purpose: Purpose) -> Self {
        let inverse = |x: u64| m.inverse(x).expect("the modulus is prime");
        let (root, count, twiddles) = match purpose {
            Purpose::Values { root } => (0, len, [reversed_powers(m, root, len), vec![1]]),
            Purpose::Ring(leaves @ Leaves { count, first, unity }) => {
                let inverses = Leaves { count, first: inverse(first), unity: inverse(unity) };
                (1, count, [ring_twiddles(m, leaves, len), ring_twiddles(m, inverses, count)])
            }
        };
        let tabulate = |twiddles: &Vec<u64>| {
            let words = (twiddles.len() * size_of::<W>()).div_ceil(size_of::<u64>());
            let [mut factors, mut quotients] = [(); 2].map(|()| Buffer::zeroed(words));
            let entries =
                cast_slice_mut(&mut factors).iter_mut().zip(cast_slice_mut(&mut quotients));
            for ((factor, quotient), &w) in entries.zip(twiddles) {
                [*factor, *quotient] = passes.twiddle(m, w).map(W::truncated);
            }
            [factors, quotients]
        };
        let radix = m.reduce(1 << passes.radix_bits());
        let last_twiddles = [1, radix].map(|factor| {
            let factor = m.product(factor, inverse(count as u64));
            [factor, m.product(factor, twiddles[1][root])].map(|w| passes.twiddle(m, w))
        });
        Self {
            root,
            depth: if count == len { Depth::Values } else { Depth::Pairs },
            tables: twiddles.each_ref().map(tabulate),
            first_twiddle: passes.twiddle(m, twiddles[0][root]),
            last_twiddles,
            radix: passes.twiddle(m, radix),
            passes,
        }
    }

    #[inline]
    fn table<const IS_DOWN: bool>(&self) -> Planes<'_, W> {
        let [factors, quotients] = &self.tables[usize::from(!IS_DOWN)];
        [cast_slice(factors), cast_slice(quotients)]
    }

    #[inline]
    fn pass<const IS_DOWN: bool>(&self, data: &mut [W], at: Blocks, depth: Depth) {
        if IS_DOWN {
            self.passes.descend(data, self.table::<IS_DOWN>(), at, depth);
        } else {
            self.passes.ascend(data, self.table::<IS_DOWN>(), at, depth);
        }
    }

    /// All levels below the blocks, depth first, so that the last run in the cache.
    fn below<const IS_DOWN: bool>(&self, data: &mut [W], at: Blocks) {
        if size_of_val(data) <= CACHED_BYTES {
            return self.pass::<IS_DOWN>(data, at, self.depth);
        }
        let parallel = worthwhile(size_of_val(data) / size_of::<u64>());
        for_each(parallel, data.chunks_exact_mut(at.size).zip(at.node..), |(block, node)| {
            let at = Blocks { node, ..at };
            if size_of_val(block) <= CACHED_BYTES {
                return self.pass::<IS_DOWN>(block, at, self.depth);
            }
            if IS_DOWN {
                self.pass::<IS_DOWN>(block, at, Depth::TwoLevels);
            }
            self.below::<IS_DOWN>(block, Blocks { node: 4 * node, size: at.size / 4 });
            if !IS_DOWN {
                self.pass::<IS_DOWN>(block, at, Depth::TwoLevels);
            }
        });
    }

    pub(super) fn forward(&self, data: &mut [W]) {
        self.passes.split(data, self.first_twiddle);
        self.below::<true>(data, Blocks { node: 2 * self.root, size: data.len() / 2 });
    }

    pub(super) fn inverse(&self, data: &mut [W], scale: Scale) {
        self.below::<false>(data, Blocks { node: 2 * self.root, size: data.len() / 2 });
        self.passes.join(data, self.last_twiddles[scale as usize]);
    }

    /// The pointwise product, which is exact or over the radix.
    pub(super) fn multiply(&self, target: &mut [W], other: &[W], scale: Scale) {
        let constants = || self.table::<true>().map(|plane| &plane[target.len() / 2..]);
        let constants = (self.depth == Depth::Pairs).then(constants);
        let factor = matches!(scale, Scale::Exact).then_some(self.radix);
        self.passes.multiply(target, other, constants, factor);
    }

    /// Replaces `a` by its product with `b` in the ring. `b` is spoilt, and for a square is not read.
    pub(super) fn convolve(&self, a: &mut [W], b: &mut [W], is_square: bool) {
        self.forward(a);
        if is_square {
            b.copy_from_slice(a);
        } else {
            self.forward(b);
        }
        self.multiply(a, b, Scale::Product);
        self.inverse(a, Scale::Product);
    }
}
