//! The passes over memory, compiled once for each kind of butterfly.

// The indices are constants once the loops are unrolled, which keeps the arrays in registers.
#![allow(clippy::needless_range_loop)]

use ff_core::raw::WordModulus;

use crate::ntt::lanes::tree::{Butterfly, Pair, Shape, Vector};
use crate::ntt::lanes::{MOST_RESIDUES, Zip};

const MOST_PAIRS: usize = 8;

/// The factors of the twiddles, and their quotients.
pub(super) type Planes<'a, W> = [&'a [W]; 2];

/// Consecutive blocks of `size` residues, of which the first is this `node`.
#[derive(Clone, Copy)]
pub(super) struct Blocks {
    pub node: usize,
    pub size: usize,
}

/// How far down the tree a pass reaches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    TwoLevels,
    /// To least residues in their order, of blocks of two.
    Pairs,
    Values,
}

pub(super) trait Passes<W>: Send + Sync {
    /// The shortest transform.
    fn least_len(&self) -> usize;
    fn radix_bits(&self) -> u32;
    fn twiddle(&self, modulus: &WordModulus, w: u64) -> [u64; 2];

    /// The first level, from least residues.
    fn split(&self, data: &mut [W], w: [u64; 2]);
    /// Undoes it, to least residues, with a factor for the sums and one for the differences.
    fn join(&self, data: &mut [W], factors: [[u64; 2]; 2]);
    fn descend(&self, data: &mut [W], table: Planes<W>, blocks: Blocks, depth: Depth);
    /// Undoes it, up to a factor of two for each level.
    fn ascend(&self, data: &mut [W], table: Planes<W>, blocks: Blocks, depth: Depth);

    /// Pointwise products over the radix, times `factor`. With `constants` they are products of pairs,
    /// each modulo `x^2` less its constant.
    fn multiply(
        &self,
        target: &mut [W],
        other: &[W],
        constants: Option<Planes<W>>,
        factor: Option<[u64; 2]>,
    );
    /// Moves each residue to the position whose bits are those of its own in reverse.
    fn reverse_bits(&self, data: &mut [W]);
}

type Word<B> = <<B as Butterfly>::Shape as Shape>::Word;

/// The lowest `bits` of `index` in reverse.
#[inline(always)]
fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - bits)
}

#[derive(Clone, Copy)]
pub(super) struct Loops<B>(pub B);

impl<B: Butterfly> Loops<B> {
    const LANES: usize = B::Shape::LANES;
    const PAIRS: usize = B::Shape::PAIRS;
    const LAST_LEVEL: usize = Self::LANES.ilog2() as usize;

    /// `count` twiddles from `node` on, in the lanes where the zips have put that many blocks.
    #[inline(always)]
    fn twiddles(self, table: Planes<Word<B>>, node: usize, count: usize) -> Pair<B> {
        let s = self.0.shape();
        [s.repeat(&table[0][node..], count), s.repeat(&table[1][node..], count)]
    }

    #[inline(always)]
    fn splat(self, w: [u64; 2]) -> Pair<B> {
        [self.0.shape().splat(w[0]), self.0.shape().splat(w[1])]
    }

    #[inline(always)]
    fn load(self, words: &[Word<B>]) -> Pair<B> {
        [self.0.shape().load(words), self.0.shape().load(&words[Self::LANES..])]
    }

    #[inline(always)]
    fn store(self, words: &mut [Word<B>], [x, y]: Pair<B>) {
        self.0.shape().store(words, x);
        self.0.shape().store(&mut words[Self::LANES..], y);
    }

    /// Replaces each pair of vectors from the halves of `block` by its image.
    #[inline(always)]
    fn halves(self, block: &mut [Word<B>], image: impl Fn(Pair<B>) -> Pair<B>) {
        let s = self.0.shape();
        let (left, right) = block.split_at_mut(block.len() / 2);
        for (x, y) in left.chunks_exact_mut(Self::LANES).zip(right.chunks_exact_mut(Self::LANES)) {
            let [u, v] = image([s.load(x), s.load(y)]);
            s.store(x, u);
            s.store(y, v);
        }
    }

    #[inline(always)]
    fn one_level<const IS_DOWN: bool>(
        self,
        data: &mut [Word<B>],
        table: Planes<Word<B>>,
        at: Blocks,
    ) {
        for (block, node) in data.chunks_exact_mut(at.size).zip(at.node..) {
            let w = self.twiddles(table, node, 1);
            self.halves(
                block,
                #[inline(always)]
                |pair| if IS_DOWN { self.0.spread(pair, w) } else { self.0.gather(pair, w) },
            );
        }
    }

    #[inline(always)]
    fn two_levels<const IS_DOWN: bool>(
        self,
        data: &mut [Word<B>],
        table: Planes<Word<B>>,
        at: Blocks,
    ) {
        let (b, s) = (self.0, self.0.shape());
        let mut rest = data;
        let mut node = at.node;
        while let Some((block, later)) = rest.split_at_mut_checked(at.size) {
            let right = self.twiddles(table, 2 * node + 1, 1);
            let left = self.twiddles(table, 2 * node, 1);
            let outer = self.twiddles(table, node, 1);
            let quarter = at.size / 4;
            let (q0, block) = block.split_at_mut(quarter);
            let (q1, block) = block.split_at_mut(quarter);
            let (q2, q3) = block.split_at_mut(quarter);
            let first = q0.chunks_exact_mut(Self::LANES).zip(q1.chunks_exact_mut(Self::LANES));
            let second =
                q2.chunks_exact_mut(Self::LANES).zip(q3[..quarter].chunks_exact_mut(Self::LANES));
            for ((q0, q1), (q2, q3)) in first.zip(second) {
                let [x0, x1, x2, x3] = [s.load(q0), s.load(q1), s.load(q2), s.load(q3)];
                let ([z0, z1], [z2, z3]);
                if IS_DOWN {
                    let [[y0, y2], [y1, y3]] =
                        [b.spread([x0, x2], outer), b.spread([x1, x3], outer)];
                    [[z0, z1], [z2, z3]] =
                        [b.spread_again([y0, y1], left), b.spread_again([y2, y3], right)];
                } else {
                    let [[y0, y1], [y2, y3]] =
                        [b.gather([x0, x1], left), b.gather([x2, x3], right)];
                    [[z0, z2], [z1, z3]] = [b.gather([y0, y2], outer), b.gather([y1, y3], outer)];
                }
                s.store(q0, z0);
                s.store(q1, z1);
                s.store(q2, z2);
                s.store(q3, z3);
            }
            rest = later;
            node += 1;
        }
    }

    /// One level within pairs of vectors, of which the first is `node`. Unless it `computes`, it only
    /// moves the lanes.
    #[inline(always)]
    fn leaf_level<const IS_DOWN: bool>(
        self,
        pairs: &mut [Pair<B>; MOST_PAIRS],
        table: Planes<Word<B>>,
        node: usize,
        level: usize,
        depth: Depth,
    ) {
        if level > Self::LAST_LEVEL {
            return;
        }
        let (b, s) = (self.0, self.0.shape());
        let zip = if level == 1 { Zip::First } else { Zip::Later };
        if IS_DOWN && level > 0 {
            for i in 0..Self::PAIRS {
                pairs[i] = s.zip(pairs[i], zip);
            }
        }
        if level < Self::LAST_LEVEL || depth == Depth::Values {
            let span = node << level..(node << level) + (Self::PAIRS << level);
            let table = [&table[0][span.clone()], &table[1][span]];
            for i in 0..Self::PAIRS {
                let w = self.twiddles(table, i << level, 1 << level);
                pairs[i] = match (IS_DOWN, level % 2) {
                    (false, _) => b.gather(pairs[i], w),
                    (true, 0) => b.spread(pairs[i], w),
                    (true, _) => b.spread_again(pairs[i], w),
                };
            }
        }
        if !IS_DOWN && level > 0 {
            for i in 0..Self::PAIRS {
                pairs[i] = s.unzip(pairs[i], zip);
            }
        }
    }

    /// The levels within pairs of vectors. The zips end with the even and the odd positions apart.
    #[inline(always)]
    fn leaves<const IS_DOWN: bool>(
        self,
        data: &mut [Word<B>],
        table: Planes<Word<B>>,
        first: usize,
        depth: Depth,
    ) {
        let (b, s) = (self.0, self.0.shape());
        let levels = if IS_DOWN { [0, 1, 2, 3, 4] } else { [4, 3, 2, 1, 0] };
        for (i, group) in data.chunks_exact_mut(2 * Self::LANES * Self::PAIRS).enumerate() {
            let node = first + i * Self::PAIRS;
            let mut pairs = [self.load(group); MOST_PAIRS];
            for i in 0..Self::PAIRS {
                pairs[i] = self.load(&group[2 * i * Self::LANES..]);
                if !IS_DOWN {
                    let [x, y] = s.deinterleave(pairs[i]);
                    pairs[i] = [b.lift(x), b.lift(y)];
                }
            }
            self.leaf_level::<IS_DOWN>(&mut pairs, table, node, levels[0], depth);
            self.leaf_level::<IS_DOWN>(&mut pairs, table, node, levels[1], depth);
            self.leaf_level::<IS_DOWN>(&mut pairs, table, node, levels[2], depth);
            self.leaf_level::<IS_DOWN>(&mut pairs, table, node, levels[3], depth);
            self.leaf_level::<IS_DOWN>(&mut pairs, table, node, levels[4], depth);
            for i in 0..Self::PAIRS {
                let [x, y] = pairs[i];
                let pair = if IS_DOWN { s.interleave([b.leave(x), b.leave(y)]) } else { [x, y] };
                self.store(&mut group[2 * i * Self::LANES..], pair);
            }
        }
    }

    /// The square of as many rows as lanes, `stride` apart, transposed with its rows and columns in
    /// bit-reversed order. Each round of interleaving moves one bit of the row to the column.
    #[inline(always)]
    fn transposed(self, data: &[Word<B>], stride: usize) -> [Vector<B>; MOST_RESIDUES] {
        let s = self.0.shape();
        let bits = Self::LANES.ilog2();
        let mut rows = [s.load(data); MOST_RESIDUES];
        for i in 0..Self::LANES {
            rows[i] = s.load(&data[i * stride..]);
        }
        for round in 0..bits {
            for i in 0..Self::LANES / 2 {
                let low = i + (i >> round << round);
                [rows[low], rows[low + (1 << round)]] =
                    s.interleave([rows[low], rows[low + (1 << round)]]);
            }
        }
        rows
    }
}

impl Blocks {
    /// Their descendants of this `size`.
    #[inline(always)]
    fn of_size(self, size: usize) -> Self {
        Self { node: self.node << (self.size.trailing_zeros() - size.trailing_zeros()), size }
    }
}

/// Runs `$body` on the instruction set of `$loops`, which it copies so that its constants stay in registers.
macro_rules! pass {
    ($loops:ident, |$copy:ident| $body:expr) => {{
        let $copy = *$loops;
        $copy.0.shape().run(
            #[inline(always)]
            move || $body,
        )
    }};
}

impl<B: Butterfly> Passes<Word<B>> for Loops<B> {
    fn least_len(&self) -> usize {
        2 * Self::LANES * Self::PAIRS.max(2)
    }

    fn radix_bits(&self) -> u32 {
        B::RADIX_BITS
    }

    fn twiddle(&self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        self.0.twiddle(modulus, w)
    }

    fn split(&self, data: &mut [Word<B>], w: [u64; 2]) {
        pass!(self, |l| {
            let (b, w) = (l.0, l.splat(w));
            l.halves(
                data,
                #[inline(always)]
                move |[x, y]| b.spread([b.enter(x), b.lift(y)], w),
            );
        });
    }

    fn join(&self, data: &mut [Word<B>], factors: [[u64; 2]; 2]) {
        pass!(self, |l| {
            let (b, factors) = (l.0, [l.splat(factors[0]), l.splat(factors[1])]);
            l.halves(
                data,
                #[inline(always)]
                move |pair| {
                    let [sum, difference] = b.gather(pair, factors[1]);
                    [b.lower(b.mul(sum, factors[0])), b.lower(difference)]
                },
            );
        });
    }

    fn descend(&self, data: &mut [Word<B>], table: Planes<Word<B>>, at: Blocks, depth: Depth) {
        pass!(self, |l| {
            let leaf = 2 * Self::LANES;
            let mut size = at.size;
            if depth != Depth::TwoLevels && (size / leaf).trailing_zeros() % 2 == 1 {
                l.one_level::<true>(data, table, at);
                size /= 2;
            }
            while size > 4 * leaf {
                l.two_levels::<true>(data, table, at.of_size(size));
                size /= 4;
                if depth == Depth::TwoLevels {
                    return;
                }
            }
            if size > leaf {
                // A constant size unrolls the shortest loops.
                l.two_levels::<true>(data, table, at.of_size(4 * leaf));
            }
            l.leaves::<true>(data, table, at.of_size(leaf).node, depth);
        });
    }

    fn ascend(&self, data: &mut [Word<B>], table: Planes<Word<B>>, at: Blocks, depth: Depth) {
        pass!(self, |l| {
            let leaf = 2 * Self::LANES;
            let mut size = at.size / 4;
            if depth != Depth::TwoLevels {
                l.leaves::<false>(data, table, at.of_size(leaf).node, depth);
                size = leaf;
                if 4 * leaf <= at.size {
                    size *= 4;
                    l.two_levels::<false>(data, table, at.of_size(4 * leaf));
                }
            }
            while 4 * size <= at.size {
                size *= 4;
                l.two_levels::<false>(data, table, at.of_size(size));
            }
            if size < at.size {
                l.one_level::<false>(data, table, at);
            }
        });
    }

    fn multiply(
        &self,
        target: &mut [Word<B>],
        other: &[Word<B>],
        constants: Option<Planes<Word<B>>>,
        factor: Option<[u64; 2]>,
    ) {
        pass!(self, |l| {
            let (b, s) = (l.0, l.0.shape());
            let scale = l.splat(factor.unwrap_or_default());
            let pairs =
                target.chunks_exact_mut(2 * Self::LANES).zip(other.chunks_exact(2 * Self::LANES));
            for (i, (target, other)) in pairs.enumerate() {
                let [x, y] = [l.load(target), l.load(other)];
                let [x, y] = [[b.lift(x[0]), b.lift(x[1])], [b.lift(y[0]), b.lift(y[1])]];
                let mut z = if let Some(constants) = constants {
                    let [x, y] = [s.deinterleave(x), s.deinterleave(y)];
                    let constants = l.twiddles(constants, i * Self::LANES, Self::LANES);
                    let even =
                        b.add(b.product(x[0], y[0]), b.mul(b.product(x[1], y[1]), constants));
                    s.interleave([even, b.add(b.product(x[0], y[1]), b.product(x[1], y[0]))])
                } else {
                    [b.product(x[0], y[0]), b.product(x[1], y[1])]
                };
                if factor.is_some() {
                    z = [b.mul(z[0], scale), b.mul(z[1], scale)];
                }
                l.store(target, [b.lower(z[0]), b.lower(z[1])]);
            }
        });
    }

    /// The top and the bottom bits of a position choose a place in a square tile, and its middle bits the
    /// tile. So tiles change places, and each is transposed in registers.
    fn reverse_bits(&self, data: &mut [Word<B>]) {
        let bits = data.len().ilog2();
        let Some(middle_bits) = bits.checked_sub(2 * Self::LANES.ilog2()) else {
            let swaps = (0..data.len()).map(|i| (i, reversed(i, bits)));
            return swaps.filter(|(i, j)| i < j).for_each(|(i, j)| data.swap(i, j));
        };
        pass!(self, |l| {
            let s = l.0.shape();
            let stride = data.len() / Self::LANES;
            for tile in 0..1 << middle_bits {
                let [here, there] = [tile, reversed(tile, middle_bits)].map(|x| x * Self::LANES);
                if there < here {
                    continue;
                }
                let leaving = l.transposed(&data[here..], stride);
                if there > here {
                    let coming = l.transposed(&data[there..], stride);
                    for i in 0..Self::LANES {
                        s.store(&mut data[here + i * stride..], coming[i]);
                    }
                }
                for i in 0..Self::LANES {
                    s.store(&mut data[there + i * stride..], leaving[i]);
                }
            }
        });
    }
}
