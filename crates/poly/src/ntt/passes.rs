//! The passes over memory that a transform is made of, compiled once for each instruction set.
//!
//! Slices of residues have lengths that are multiples of [`VECTOR`].

use ff_core::Isa;
use ff_core::raw::Dimensions;

use super::butterflies::{
    ALL_QUARTERS, Butterflies, FIRST_QUARTER, FORWARD, INVERSE, NARROW, WIDE,
};
use super::lanes::halves::Halves;
use super::lanes::{self, Lanes, VECTOR};
use super::prime::{Encoding, Table};

/// The shortest transform, and the step in which a truncated one grows.
pub(super) const GRANULE: usize = 64;
/// The rows of a transform of columns are multiples of this many words.
pub(super) const LEAST_ROW: usize = GRANULE / 2;

/// A transform is truncated only if that leaves out at least one part in this many. Nearer to the full
/// length, truncation costs more passes than it saves.
const LEAST_TRUNCATION: usize = 8;

/// The points that a transform takes where at least `least` are needed.
pub(super) fn rounded_points(least: usize) -> usize {
    let points = least.next_multiple_of(GRANULE).max(GRANULE);
    let size = points.next_power_of_two();
    if points > size - size / LEAST_TRUNCATION { size } else { points }
}

/// One level on the halves `x` and `y` of a block whose twiddle is `w`.
#[derive(Clone, Copy)]
pub(super) enum Level {
    /// `(x + wy, x - wy)`.
    Forward,
    /// `x + wy` alone.
    ForwardLeft,
    /// `(x + y, (x - y) / w)`.
    Inverse,
    /// From a left residue and a known high coefficient, the low coefficient and the right residue.
    Complete,
    /// From two known coefficients, the left residue.
    Descend,
    /// From a left residue and a known high coefficient, the low coefficient.
    Ascend,
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    Inverse,
}

/// How large the words are that a transform loads.
#[derive(Clone, Copy)]
pub(super) enum WordSize {
    /// Below `4p`, so that they are residues as they stand.
    Narrow,
    Wide,
}

/// The results of two levels that a truncated transform goes on with.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    AllQuarters,
    FirstQuarter,
}

/// The passes for `isa`.
pub(super) fn passes(isa: Isa) -> Box<dyn Passes> {
    #[cfg(target_arch = "x86_64")]
    if let Some(lanes) = lanes::ifma::Ifma::new(isa) {
        return Box::new(lanes);
    } else if let Some(lanes) = lanes::avx2::Avx2::new(isa) {
        return Box::new(lanes::doubles::Doubles::<_, false>(lanes));
    }
    #[cfg(target_arch = "aarch64")]
    if let Some(lanes) = lanes::neon::Neon::new(isa) {
        return Box::new(lanes::doubles::Doubles::<_, false>(lanes));
    }
    Box::new(lanes::portable::Portable)
}

/// The passes for `isa` modulo the sparse primes, if they are faster than the general ones.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(super) fn sparse_passes(isa: Isa) -> Option<Box<dyn Passes>> {
    #[cfg(target_arch = "x86_64")]
    if let Some(lanes) = lanes::avx2::Avx2::new(isa) {
        return Some(Box::new(lanes::doubles::Doubles::<_, true>(lanes)));
    }
    None
}

/// The passes for `isa` with two residues to a word, modulo a prime `p < 2^31`.
pub(super) fn half_passes(isa: Isa, p: u32) -> Box<dyn Passes> {
    #[cfg(target_arch = "x86_64")]
    if let Some(halves) = lanes::ifma::Ifma::new(isa) {
        return Box::new(Halves { halves, p });
    } else if let Some(halves) = lanes::avx2::Avx2::new(isa) {
        return Box::new(Halves { halves, p });
    }
    #[cfg(target_arch = "aarch64")]
    if let Some(halves) = lanes::neon::Neon::new(isa) {
        return Box::new(Halves { halves, p });
    }
    Box::new(Halves { halves: lanes::portable::Portable, p })
}

pub(super) trait Passes: Send + Sync {
    fn encoding(&self) -> Encoding;
    /// The residues of `words`, padded with zeros.
    fn load_words(&self, table: &Table, out: &mut [u64], words: &[u64], size: WordSize);
    /// The residues of integers whose 48-bit limbs lie in `planes`, the highest first.
    fn load_limbs(&self, table: &Table, out: &mut [u64], planes: &[u64]);
    /// The integers in `[0, p)` for the residues times `factor`.
    fn store_scaled(&self, table: &Table, out: &mut [u64], residues: &[u64], factor: [u64; 2]);
    fn radix2(&self, table: &Table, level: Level, x: &mut [u64], y: &mut [u64], j: usize);
    fn radix4(&self, table: &Table, direction: Direction, quarters: [&mut [u64]; 4], j: usize);
    /// A forward `radix4` on what `load_words` would put in the quarters. Each takes its words
    /// from the start of a slice, which may be longer or shorter.
    fn load_radix4(
        &self,
        table: &Table,
        quarters: [&mut [u64]; 4],
        words: [&[u64]; 4],
        size: WordSize,
        wanted: Wanted,
        j: usize,
    );
    fn block(&self, table: &Table, direction: Direction, data: &mut [u64], j: usize);
    /// The levels of [`block`](Self::block) down to rows of `width` words: a transform of each
    /// column. The number of rows is a power of two.
    fn columns(
        &self,
        table: &Table,
        direction: Direction,
        data: &mut [u64],
        j: usize,
        width: usize,
    );
    /// Multiplies each row of `width` words by its twiddle.
    fn scale_rows(&self, table: &Table, data: &mut [u64], width: usize, factors: &[[u64; 2]]);
    /// The sum of the rows of `source`, each as long as `out`, times their twiddles.
    fn mix_rows(&self, table: &Table, out: &mut [u64], source: &[u64], factors: &[[u64; 2]]);
    /// The integers in `[0, p)` for `(x + y + offset) * factor`, with `x` and `y` from two rows.
    fn store_sum(
        &self,
        table: &Table,
        out: &mut [u64],
        rows: [&[u64]; 2],
        offset: u64,
        factor: [u64; 2],
    );
    /// Multiplies pointwise by `other`, or squares.
    fn multiply(&self, table: &Table, target: &mut [u64], other: Option<&[u64]>);
    /// The pointwise sum of products, from position `start` of each factor on.
    fn sum_of_products(&self, table: &Table, out: &mut [u64], pairs: &[[&[u64]; 2]], start: usize);
    /// The product of matrices whose entries are [`VECTOR`] values, given by rows and by columns.
    /// Each entry of the result goes to position `at` of its slice.
    fn matrix_product(
        &self,
        table: &Table,
        outs: &mut [&mut [u64]],
        at: usize,
        factors: [&[u64]; 2],
        size: Dimensions,
    );
}

/// Runs `$body` on the instruction set of `$lanes`, with `$b` its butterflies for `$table`.
macro_rules! pass {
    ($lanes:ident, $table:ident, |$b:ident| $body:expr) => {
        $lanes.run(
            #[inline(always)]
            move || {
                let $b = Butterflies::new(*$lanes, $table);
                $body
            },
        )
    };
}

/// A closure that is sure to be compiled for the instruction set of its caller.
macro_rules! each {
    ($b:ident.$method:ident($x:expr, $y:expr), |$u:pat_param, $v:pat_param| $body:expr) => {
        $b.$method(
            $x,
            $y,
            #[inline(always)]
            |$u, $v| $body,
        )
    };
}

impl<L: Lanes> Passes for L {
    fn encoding(&self) -> Encoding {
        L::ENCODING
    }

    fn load_words(&self, table: &Table, out: &mut [u64], words: &[u64], size: WordSize) {
        match size {
            WordSize::Wide => pass!(self, table, |b| b.load_words::<WIDE>(out, words)),
            WordSize::Narrow => pass!(self, table, |b| b.load_words::<NARROW>(out, words)),
        }
    }

    fn load_limbs(&self, table: &Table, out: &mut [u64], planes: &[u64]) {
        pass!(self, table, |b| {
            let l = b.lanes;
            let limb = b.lanes.splat_twiddle(table.constants.limb);
            each!(b.update(out, planes), |_, word| l.encode(word));
            for plane in planes.chunks_exact(out.len()).skip(1) {
                each!(b.update(out, plane), |sum, word| l
                    .add(l.mul(sum, limb, &b.k), l.encode(word)));
            }
        });
    }

    fn store_scaled(&self, table: &Table, out: &mut [u64], residues: &[u64], factor: [u64; 2]) {
        pass!(self, table, |b| {
            let l = b.lanes;
            let factor = b.lanes.splat_twiddle(factor);
            for (out, x) in out.chunks_exact_mut(L::RESIDUES).zip(residues.chunks_exact(L::LANES)) {
                l.store_coefficients(out, l.decode(l.mul(l.load(x), factor, &b.k), &b.k));
            }
        });
    }

    fn radix2(&self, table: &Table, level: Level, x: &mut [u64], y: &mut [u64], j: usize) {
        pass!(self, table, |b| {
            let l = b.lanes;
            let k = &b.k;
            let w = l.twiddle(table.forward.planes(), j);
            let half = l.splat_twiddle(table.constants.half);
            match level {
                Level::Forward => b.forward2(x, y, j),
                Level::Inverse => b.inverse2(x, y, j),
                Level::ForwardLeft => {
                    each!(b.update(x, y), |x, y| b.spread(l.reduce(x, k), y, w)[0])
                }
                Level::Complete => each!(b.pairs(x, y), |x, y| {
                    let right = l.reduce(l.sub(x, l.mul(y, w, k), k.offsets[0]), k);
                    [l.reduce(l.add(x, right), k), right]
                }),
                Level::Descend => {
                    each!(b.update(x, y), |x, y| l.mul(l.add(x, l.mul(y, w, k)), half, k))
                }
                Level::Ascend => each!(b.update(x, y), |x, y| {
                    l.reduce(l.sub(l.add(x, x), l.mul(y, w, k), k.offsets[0]), k)
                }),
            }
        });
    }

    fn radix4(&self, table: &Table, direction: Direction, quarters: [&mut [u64]; 4], j: usize) {
        if let Direction::Forward = direction {
            pass!(self, table, |b| b.radix4::<FORWARD>(quarters, j));
        } else {
            pass!(self, table, |b| b.radix4::<INVERSE>(quarters, j));
        }
    }

    fn load_radix4(
        &self,
        table: &Table,
        quarters: [&mut [u64]; 4],
        words: [&[u64]; 4],
        size: WordSize,
        wanted: Wanted,
        j: usize,
    ) {
        match (size, wanted) {
            (WordSize::Wide, Wanted::AllQuarters) => {
                pass!(self, table, |b| b.load_radix4::<WIDE, ALL_QUARTERS>(quarters, words, j))
            }
            (WordSize::Wide, Wanted::FirstQuarter) => {
                pass!(self, table, |b| b.load_radix4::<WIDE, FIRST_QUARTER>(quarters, words, j))
            }
            (WordSize::Narrow, Wanted::AllQuarters) => {
                pass!(self, table, |b| b.load_radix4::<NARROW, ALL_QUARTERS>(quarters, words, j))
            }
            (WordSize::Narrow, Wanted::FirstQuarter) => {
                pass!(self, table, |b| b.load_radix4::<NARROW, FIRST_QUARTER>(quarters, words, j))
            }
        }
    }

    fn block(&self, table: &Table, direction: Direction, data: &mut [u64], j: usize) {
        if let Direction::Forward = direction {
            pass!(self, table, |b| b.forward_block(data, j));
        } else {
            pass!(self, table, |b| b.inverse_block(data, j));
        }
    }

    fn columns(
        &self,
        table: &Table,
        direction: Direction,
        data: &mut [u64],
        j: usize,
        width: usize,
    ) {
        if let Direction::Forward = direction {
            pass!(self, table, |b| b.forward_columns(data, j, width));
        } else {
            pass!(self, table, |b| b.inverse_columns(data, j, width));
        }
    }

    fn scale_rows(&self, table: &Table, data: &mut [u64], width: usize, factors: &[[u64; 2]]) {
        pass!(self, table, |b| {
            let l = b.lanes;
            for (row, &factor) in data.chunks_exact_mut(width).zip(factors) {
                let factor = l.splat_twiddle(factor);
                for vector in row.chunks_exact_mut(L::LANES) {
                    let x = l.mul(l.load(vector), factor, &b.k);
                    l.store(vector, x);
                }
            }
        });
    }

    fn mix_rows(&self, table: &Table, out: &mut [u64], source: &[u64], factors: &[[u64; 2]]) {
        /// The products that a reduced sum can take and stay below `16p`.
        const TERMS: usize = 6;
        const GROUP: usize = LEAST_ROW / VECTOR;
        pass!(self, table, |b| {
            let l = b.lanes;
            let width = out.len();
            let words = GROUP * L::LANES;
            for (out, start) in out.chunks_exact_mut(words).zip((0..).step_by(words)) {
                let mut sums = [l.splat(0); GROUP];
                let mut at = start;
                for factors in factors.chunks(TERMS) {
                    for &factor in factors {
                        let factor = l.splat_twiddle(factor);
                        let row = &source[at..][..words];
                        for (v, sum) in sums.iter_mut().enumerate() {
                            *sum = l.add(*sum, l.mul(l.load(&row[v * L::LANES..]), factor, &b.k));
                        }
                        at += width;
                    }
                    for sum in &mut sums {
                        *sum = l.reduce(*sum, &b.k);
                    }
                }
                for (vector, sum) in out.chunks_exact_mut(L::LANES).zip(sums) {
                    l.store(vector, sum);
                }
            }
        });
    }

    fn store_sum(
        &self,
        table: &Table,
        out: &mut [u64],
        rows: [&[u64]; 2],
        offset: u64,
        factor: [u64; 2],
    ) {
        pass!(self, table, |b| {
            let l = b.lanes;
            let offset = l.encode(l.splat(offset));
            let factor = l.splat_twiddle(factor);
            let terms = rows[0].chunks_exact(L::LANES).zip(rows[1].chunks_exact(L::LANES));
            for (out, (x, y)) in out.chunks_exact_mut(L::LANES).zip(terms) {
                let sum = l.add(l.add(l.load(x), l.load(y)), offset);
                l.store(out, l.decode(l.mul(sum, factor, &b.k), &b.k));
            }
        });
    }

    fn multiply(&self, table: &Table, target: &mut [u64], other: Option<&[u64]>) {
        pass!(self, table, |b| {
            let l = b.lanes;
            if let Some(other) = other {
                return each!(b.update(target, other), |x, y| l.product(x, y, &b.k));
            }
            for vector in target.chunks_exact_mut(L::LANES) {
                let x = l.load(vector);
                l.store(vector, l.product(x, x, &b.k));
            }
        });
    }

    fn matrix_product(
        &self,
        table: &Table,
        outs: &mut [&mut [u64]],
        at: usize,
        [rows, columns]: [&[u64]; 2],
        size: Dimensions,
    ) {
        const TILE: usize = 3;
        pass!(self, table, |b| {
            let l = b.lanes;
            let [rows, columns] = [rows, columns].map(|x| x.as_chunks::<VECTOR>().0);
            let tiles = (0..size.rows)
                .step_by(TILE)
                .flat_map(|i| (0..size.cols).step_by(TILE).map(move |j| (i, j)));
            for (i, j) in tiles {
                for (lane, first) in (0..VECTOR)
                    .step_by(L::LANES)
                    .flat_map(|lane| (0..size.inner).step_by(L::MAX_TERMS).map(move |k| (lane, k)))
                {
                    // A tile at the edge repeats the last row or column.
                    let terms = L::MAX_TERMS.min(size.inner - first);
                    let x: [_; TILE] = std::array::from_fn(|r| {
                        &rows[(i + r).min(size.rows - 1) * size.inner + first..][..terms]
                    });
                    let y: [_; TILE] = std::array::from_fn(|c| {
                        &columns[(j + c).min(size.cols - 1) * size.inner + first..][..terms]
                    });
                    let mut sums = [[l.empty_sum(); TILE]; TILE];
                    for k in 0..terms {
                        for (sums, x) in sums.iter_mut().zip(x) {
                            for (sum, y) in sums.iter_mut().zip(y) {
                                *sum = l.mul_add(
                                    *sum,
                                    l.load(&x[k][lane..]),
                                    l.load(&y[k][lane..]),
                                    &b.k,
                                );
                            }
                        }
                    }
                    for (i, sums) in (i..size.rows).zip(sums) {
                        for (j, sum) in (j..size.cols).zip(sums) {
                            let out = &mut outs[i * size.cols + j][at + lane..];
                            let mut total = l.finish(sum, &b.k);
                            if first > 0 {
                                total = l.reduce(l.add(total, l.load(out)), &b.k);
                            }
                            l.store(out, total);
                        }
                    }
                }
            }
        });
    }

    fn sum_of_products(&self, table: &Table, out: &mut [u64], pairs: &[[&[u64]; 2]], start: usize) {
        const GROUP: usize = GRANULE / VECTOR;
        pass!(self, table, |b| {
            let l = b.lanes;
            let words = GROUP * L::LANES;
            for (i, out) in out.chunks_exact_mut(words).enumerate() {
                for (batch, pairs) in pairs.chunks(L::MAX_TERMS).enumerate() {
                    let mut sums = [l.empty_sum(); GROUP];
                    for [x, y] in pairs {
                        let x = &x[start + i * words..][..words];
                        let y = &y[start + i * words..][..words];
                        for (v, sum) in sums.iter_mut().enumerate() {
                            *sum = l.mul_add(
                                *sum,
                                l.load(&x[v * L::LANES..]),
                                l.load(&y[v * L::LANES..]),
                                &b.k,
                            );
                        }
                    }
                    for (vector, sum) in out.chunks_exact_mut(L::LANES).zip(sums) {
                        let mut total = l.finish(sum, &b.k);
                        if batch > 0 {
                            total = l.reduce(l.add(total, l.load(vector)), &b.k);
                        }
                        l.store(vector, total);
                    }
                }
            }
        });
    }
}
