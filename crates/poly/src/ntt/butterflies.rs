//! The butterflies of the transform, written once for every kind of lanes.
//!
//! The forward butterfly is Cooley and Tukey's, `(x, y) -> (x + wy, x - wy)`, and the inverse is
//! Gentleman and Sande's. All words of a block share one twiddle `w`, so outer levels are plain loops
//! over vectors. In the last levels a block is shorter than two vectors, and the lanes are interleaved
//! so that each again holds the halves of some blocks. The values stay in that order, which the inverse
//! undoes.
//!
//! As in Harvey's *Faster arithmetic for number-theoretic transforms*, reductions are put off while
//! there is room. Between passes, forward values are below `6p` and inverse values below `4p`.

use super::lanes::{Fusion, Lanes, MOST_RESIDUES, Splats, Zip};
use super::prime::Table;

// The choices that are compiled in. A constant parameter cannot be an enum.
pub(super) const FORWARD: bool = true;
pub(super) const INVERSE: bool = false;
pub(super) const WIDE: bool = true;
pub(super) const NARROW: bool = false;
pub(super) const ALL_QUARTERS: bool = true;
pub(super) const FIRST_QUARTER: bool = false;

/// Pairs of vectors that a leaf works on side by side, to hide the latency of each.
const LEAF_PAIRS: usize = 4;

/// Lanes with the constants of one prime.
pub(super) struct Butterflies<'a, L: Lanes> {
    pub lanes: L,
    pub k: Splats<L::Vector>,
    limb: [u64; 2],
    forward: [&'a [u64]; 2],
    inverse: [&'a [u64]; 2],
}

type Twiddle<L> = [<L as Lanes>::Vector; 2];

#[inline(always)]
pub(super) fn quarters(block: &mut [u64]) -> [&mut [u64]; 4] {
    let quarter = block.len() / 4;
    let (left, right) = block.split_at_mut(2 * quarter);
    let (a, b) = left.split_at_mut(quarter);
    let (c, d) = right.split_at_mut(quarter);
    [a, b, c, d]
}

/// The coefficients past the last whole vector, padded with zeros.
#[inline(always)]
fn last_words<L: Lanes>(words: &[u64]) -> [u64; MOST_RESIDUES] {
    let rest = words.chunks_exact(L::RESIDUES).remainder();
    let mut last = [0; MOST_RESIDUES];
    if !rest.is_empty() {
        last[..rest.len()].copy_from_slice(rest);
    }
    last
}

impl<'a, L: Lanes> Butterflies<'a, L> {
    const LAST_LEAF_LEVEL: usize = L::RESIDUES.ilog2() as usize;

    #[inline(always)]
    pub(super) fn new(lanes: L, table: &'a Table) -> Self {
        let [forward, inverse] = [table.forward.planes(), table.inverse.planes()];
        Self {
            lanes,
            k: lanes.splats(&table.constants),
            limb: table.constants.limb,
            forward,
            inverse,
        }
    }

    /// `x + wy` and `x - wy`: each is at most `2p` above the bound of `x`.
    #[inline(always)]
    pub(super) fn spread(&self, x: L::Vector, y: L::Vector, w: Twiddle<L>) -> [L::Vector; 2] {
        self.lanes.sum_and_difference(x, self.lanes.mul(y, w, &self.k), &self.k)
    }

    /// `x + y` and `(x - y) w`, for inputs below `2p << bound`.
    #[inline(always)]
    fn gather(&self, x: L::Vector, y: L::Vector, w: Twiddle<L>, bound: usize) -> [L::Vector; 2] {
        let l = self.lanes;
        [l.add(x, y), l.mul(l.sub_before_mul(x, y, self.k.offsets[bound]), w, &self.k)]
    }

    /// Replaces each pair of vectors from `x` and `y` by its image.
    #[inline(always)]
    pub(super) fn pairs(
        &self,
        x: &mut [u64],
        y: &mut [u64],
        image: impl Fn(L::Vector, L::Vector) -> [L::Vector; 2],
    ) {
        let l = self.lanes;
        for (x, y) in x.chunks_exact_mut(L::LANES).zip(y.chunks_exact_mut(L::LANES)) {
            let [u, v] = image(l.load(x), l.load(y));
            l.store(x, u);
            l.store(y, v);
        }
    }

    /// Replaces each vector of `x` by its image with the vector of `y`.
    #[inline(always)]
    pub(super) fn update(
        &self,
        x: &mut [u64],
        y: &[u64],
        image: impl Fn(L::Vector, L::Vector) -> L::Vector,
    ) {
        let l = self.lanes;
        for (x, y) in x.chunks_exact_mut(L::LANES).zip(y.chunks_exact(L::LANES)) {
            let u = image(l.load(x), l.load(y));
            l.store(x, u);
        }
    }

    #[inline(always)]
    pub(super) fn forward2(&self, x: &mut [u64], y: &mut [u64], j: usize) {
        let w = self.lanes.twiddle(self.forward, j);
        self.pairs(
            x,
            y,
            #[inline(always)]
            |x, y| self.spread(self.lanes.reduce(x, &self.k), y, w),
        );
    }

    #[inline(always)]
    pub(super) fn inverse2(&self, x: &mut [u64], y: &mut [u64], j: usize) {
        let w = self.lanes.twiddle(self.inverse, j);
        self.pairs(
            x,
            y,
            #[inline(always)]
            |x, y| {
                let [sum, difference] = self.gather(x, y, w, 1);
                [self.lanes.reduce(sum, &self.k), difference]
            },
        );
    }

    #[inline(always)]
    fn twiddles(&self, forward: bool) -> [&'a [u64]; 2] {
        if forward { self.forward } else { self.inverse }
    }

    /// Two levels at once, on the quarters of block `j`.
    #[inline(always)]
    pub(super) fn radix4<const IS_FORWARD: bool>(&self, parts: [&mut [u64]; 4], j: usize) {
        self.radix4_with::<IS_FORWARD>(parts, self.twiddles(IS_FORWARD), j);
    }

    #[inline(always)]
    fn radix4_with<const IS_FORWARD: bool>(
        &self,
        parts: [&mut [u64]; 4],
        table: [&[u64]; 2],
        j: usize,
    ) {
        let l = self.lanes;
        let [a, b, c, d] = parts;
        let right = l.twiddle(table, 2 * j + 1);
        let left = l.twiddle(table, 2 * j);
        let outer = l.twiddle(table, j);
        let first = a.chunks_exact_mut(L::LANES).zip(b.chunks_exact_mut(L::LANES));
        let second = c.chunks_exact_mut(L::LANES).zip(d.chunks_exact_mut(L::LANES));
        for ((a, b), (c, d)) in first.zip(second) {
            let [x0, x1, x2, x3] = [l.load(a), l.load(b), l.load(c), l.load(d)];
            let ([z0, z1], [z2, z3]);
            if IS_FORWARD {
                let [y0, y2] = self.spread(l.reduce(x0, &self.k), x2, outer);
                let [y1, y3] = self.spread(x1, x3, outer);
                ([z0, z1], [z2, z3]) = (self.spread(y0, y1, left), self.spread(y2, y3, right));
            } else {
                let [y0, y1] = self.gather(x0, x1, left, 1);
                let [y2, y3] = self.gather(x2, x3, right, 1);
                let sum;
                ([sum, z2], [z1, z3]) =
                    (self.gather(y0, y2, outer, 2), self.gather(y1, y3, outer, 0));
                z0 = l.reduce(sum, &self.k);
            }
            l.store(a, z0);
            l.store(b, z1);
            l.store(c, z2);
            l.store(d, z3);
        }
    }

    /// The residues of words, below `4p`. Unless `IS_WIDE`, the words are that small already.
    #[inline(always)]
    fn residue<const IS_WIDE: bool>(&self, words: L::Vector) -> L::Vector {
        let l = self.lanes;
        if !IS_WIDE {
            return l.encode(words);
        }
        let [low, high] = l.split(words);
        let limb = l.splat_twiddle(self.limb);
        l.add(l.encode(low), l.mul(l.encode(high), limb, &self.k))
    }

    /// Fills `out` with the residues of `words`, padded with zeros.
    #[inline(always)]
    pub(super) fn load_words<const IS_WIDE: bool>(&self, out: &mut [u64], words: &[u64]) {
        let l = self.lanes;
        let whole = words.chunks_exact(L::RESIDUES);
        let rest = whole.remainder();
        let (body, tail) = out.split_at_mut(whole.len() * L::LANES);
        for (out, words) in body.chunks_exact_mut(L::LANES).zip(whole) {
            l.store(out, self.residue::<IS_WIDE>(l.load_coefficients(words)));
        }
        let last = last_words::<L>(rest);
        for (i, out) in tail.chunks_exact_mut(L::LANES).enumerate() {
            l.store(out, self.padded::<IS_WIDE>(rest, &last, i * L::RESIDUES));
        }
    }

    /// The residues of `words` from `start` on, padded with zeros. Their `last` vector is padded already.
    #[inline(always)]
    fn padded<const IS_WIDE: bool>(&self, words: &[u64], last: &[u64], start: usize) -> L::Vector {
        if start >= words.len() {
            return self.lanes.splat(0);
        }
        let source = words.get(start..start + L::RESIDUES).unwrap_or(last);
        self.residue::<IS_WIDE>(self.lanes.load_coefficients(source))
    }

    #[inline(always)]
    pub(super) fn load_radix4<const IS_WIDE: bool, const KEEPS_ALL: bool>(
        &self,
        parts: [&mut [u64]; 4],
        words: [&[u64]; 4],
        j: usize,
    ) {
        let l = self.lanes;
        let [a, b, c, d] = parts;
        let outer = l.twiddle(self.forward, j);
        let left = l.twiddle(self.forward, 2 * j);
        let right = l.twiddle(self.forward, 2 * j + 1);
        // The four are ends of one operand, whole vectors apart.
        let last = last_words::<L>(words[0]);
        for (a, i) in a.chunks_exact_mut(L::LANES).zip((0..).step_by(L::LANES)) {
            let start = i * L::ENCODING.residues_in_a_word();
            let x0 = self.padded::<IS_WIDE>(words[0], &last, start);
            let x1 = self.padded::<IS_WIDE>(words[1], &last, start);
            let ([y0, y2], [y1, y3]) = if start >= words[2].len() {
                ([x0; 2], [x1; 2])
            } else {
                let x2 = self.padded::<IS_WIDE>(words[2], &last, start);
                let x3 = self.padded::<IS_WIDE>(words[3], &last, start);
                (self.spread(l.reduce(x0, &self.k), x2, outer), self.spread(x1, x3, outer))
            };
            let [z0, z1] = self.spread(y0, y1, left);
            l.store(a, z0);
            if KEEPS_ALL {
                let [z2, z3] = self.spread(y2, y3, right);
                l.store(&mut b[i..], z1);
                l.store(&mut c[i..], z2);
                l.store(&mut d[i..], z3);
            }
        }
    }

    /// One level of a leaf: `1 << level` blocks lie interleaved in each pair of vectors.
    #[inline(always)]
    fn leaf_level<const IS_FORWARD: bool>(
        &self,
        pairs: &mut [[L::Vector; 2]; LEAF_PAIRS],
        first: usize,
        level: usize,
    ) {
        let l = self.lanes;
        let count = 1 << level;
        let last = Self::LAST_LEAF_LEVEL;
        let table = self.twiddles(IS_FORWARD);
        if level > last {
            return;
        }
        let zip = if level == 1 { Zip::First } else { Zip::Later };
        let words = LEAF_PAIRS * count / L::ENCODING.residues_in_a_word();
        let factors = &table[0][first / LEAF_PAIRS * words..][..words];
        let quotients = &table[1][first / LEAF_PAIRS * words..][..words];
        for (i, pair) in pairs.iter_mut().enumerate() {
            let w = [
                l.repeat_from(factors, i * count, count),
                l.repeat_from(quotients, i * count, count),
            ];
            let [x, y] = *pair;
            if IS_FORWARD {
                let [x, y] = if level > 0 { l.zip(x, y, zip) } else { [x, y] };
                let [x, y] = self.spread(x, y, w);
                *pair = if level == last {
                    [l.settle(x, &self.k), l.settle(y, &self.k)]
                } else {
                    [x, y]
                };
            } else {
                // From below 2p, sums reach 16p on the third level.
                let bound = (last - level) % 3;
                let [x, y] = self.gather(x, y, w, bound);
                let x = if bound == 2 { l.reduce(x, &self.k) } else { x };
                *pair = if level > 0 { l.unzip(x, y, zip) } else { [x, y] };
            }
        }
    }

    /// The levels inside pairs of vectors, of which the first is block `first`.
    #[inline(always)]
    fn leaves<const IS_FORWARD: bool>(&self, data: &mut [u64], first: usize) {
        let [a, b, c, d, e] = if IS_FORWARD { [0, 1, 2, 3, 4] } else { [4, 3, 2, 1, 0] };
        if L::FUSION == Fusion::Full {
            return self.leaf_levels::<IS_FORWARD>(data, first, [a, b, c, d, e]);
        }
        self.single_leaf_level::<IS_FORWARD>(data, first, a);
        self.single_leaf_level::<IS_FORWARD>(data, first, b);
        self.single_leaf_level::<IS_FORWARD>(data, first, c);
        self.single_leaf_level::<IS_FORWARD>(data, first, d);
        self.single_leaf_level::<IS_FORWARD>(data, first, e);
    }

    #[inline(always)]
    fn single_leaf_level<const IS_FORWARD: bool>(
        &self,
        data: &mut [u64],
        first: usize,
        level: usize,
    ) {
        if level <= Self::LAST_LEAF_LEVEL {
            self.leaves_by(
                data,
                first,
                #[inline(always)]
                |pairs, j| self.leaf_level::<IS_FORWARD>(pairs, j, level),
            );
        }
    }

    #[inline(always)]
    fn leaf_levels<const IS_FORWARD: bool>(
        &self,
        data: &mut [u64],
        first: usize,
        levels: [usize; 5],
    ) {
        self.leaves_by(
            data,
            first,
            #[inline(always)]
            |pairs, j| {
                self.leaf_level::<IS_FORWARD>(pairs, j, levels[0]);
                self.leaf_level::<IS_FORWARD>(pairs, j, levels[1]);
                self.leaf_level::<IS_FORWARD>(pairs, j, levels[2]);
                self.leaf_level::<IS_FORWARD>(pairs, j, levels[3]);
                self.leaf_level::<IS_FORWARD>(pairs, j, levels[4]);
            },
        );
    }

    /// Applies `change` to each few pairs of vectors, with the block that the first of them is.
    #[inline(always)]
    fn leaves_by(
        &self,
        data: &mut [u64],
        first: usize,
        change: impl Fn(&mut [[L::Vector; 2]; LEAF_PAIRS], usize),
    ) {
        let l = self.lanes;
        for (i, group) in data.chunks_exact_mut(2 * L::LANES * LEAF_PAIRS).enumerate() {
            let mut pairs = [[self.k.p; 2]; LEAF_PAIRS];
            for (x, source) in pairs.as_flattened_mut().iter_mut().zip(group.chunks_exact(L::LANES))
            {
                *x = l.load(source);
            }
            change(&mut pairs, first + i * LEAF_PAIRS);
            for (&x, target) in pairs.as_flattened().iter().zip(group.chunks_exact_mut(L::LANES)) {
                l.store(target, x);
            }
        }
    }

    #[inline(always)]
    fn single_level<const IS_FORWARD: bool>(&self, data: &mut [u64], j: usize, size: usize) {
        let first = j * (data.len() >> size.ilog2());
        for (i, block) in data.chunks_exact_mut(size).enumerate() {
            let (x, y) = block.split_at_mut(size / 2);
            if IS_FORWARD { self.forward2(x, y, first + i) } else { self.inverse2(x, y, first + i) }
        }
    }

    /// Two levels on each block of length `size` within block `j`.
    #[inline(always)]
    fn level<const IS_FORWARD: bool>(&self, data: &mut [u64], j: usize, size: usize) {
        if L::FUSION == Fusion::None {
            let sizes = if IS_FORWARD { [size, size / 2] } else { [size / 2, size] };
            self.single_level::<IS_FORWARD>(data, j, sizes[0]);
            return self.single_level::<IS_FORWARD>(data, j, sizes[1]);
        }
        let table = self.twiddles(IS_FORWARD);
        let first = j * (data.len() >> size.ilog2());
        for (i, block) in data.chunks_exact_mut(size).enumerate() {
            self.radix4_with::<IS_FORWARD>(quarters(block), table, first + i);
        }
    }

    /// The whole transform of block `j`, level by level.
    #[inline(always)]
    pub(super) fn forward_block(&self, data: &mut [u64], j: usize) {
        let leaf = 2 * L::LANES;
        let mut size = data.len();
        if (size / leaf).ilog2() % 2 == 1 {
            size /= 2;
            let (x, y) = data.split_at_mut(size);
            self.forward2(x, y, j);
        }
        while size > 4 * leaf {
            self.level::<FORWARD>(data, j, size);
            size /= 4;
        }
        // A constant size unrolls the shortest loops.
        self.level::<FORWARD>(data, j, 4 * leaf);
        self.leaves::<FORWARD>(data, j * (data.len() / leaf));
    }

    /// Two levels on each of the `count` blocks that block `j` splits into.
    #[inline(always)]
    fn column_level<const IS_FORWARD: bool>(&self, data: &mut [u64], j: usize, count: usize) {
        let table = self.twiddles(IS_FORWARD);
        for (i, block) in data.chunks_exact_mut(data.len() >> count.ilog2()).enumerate() {
            self.radix4_with::<IS_FORWARD>(quarters(block), table, j * count + i);
        }
    }

    /// Splits block `j` as far as rows of `width` words, which need not be a power of two.
    #[inline(always)]
    pub(super) fn forward_columns(&self, data: &mut [u64], j: usize, width: usize) {
        let levels = (data.len() / width).ilog2();
        if levels % 2 == 1 {
            let (x, y) = data.split_at_mut(data.len() / 2);
            self.forward2(x, y, j);
        }
        for level in (levels % 2..levels).step_by(2) {
            self.column_level::<FORWARD>(data, j, 1 << level);
        }
    }

    /// Undoes `forward_columns`, up to a factor of the number of rows.
    #[inline(always)]
    pub(super) fn inverse_columns(&self, data: &mut [u64], j: usize, width: usize) {
        let levels = (data.len() / width).ilog2();
        for level in (levels % 2..levels).step_by(2).rev() {
            self.column_level::<INVERSE>(data, j, 1 << level);
        }
        if levels % 2 == 1 {
            let (x, y) = data.split_at_mut(data.len() / 2);
            self.inverse2(x, y, j);
        }
    }

    /// Undoes `forward_block`, up to a factor of the length. Inputs are below `2p`.
    #[inline(always)]
    pub(super) fn inverse_block(&self, data: &mut [u64], j: usize) {
        let leaf = 2 * L::LANES;
        self.leaves::<INVERSE>(data, j * (data.len() / leaf));
        self.level::<INVERSE>(data, j, 4 * leaf);
        let mut size = 4 * leaf;
        while 4 * size <= data.len() {
            size *= 4;
            self.level::<INVERSE>(data, j, size);
        }
        if size < data.len() {
            let (x, y) = data.split_at_mut(size);
            self.inverse2(x, y, j);
        }
    }
}
