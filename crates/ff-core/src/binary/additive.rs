//! Long products in `F_2[x]` by the additive transform of Lin, Chung and Han, on a Cantor basis.
//!
//! A binary field has no roots of unity of even order, but it has subspaces. The polynomial that
//! vanishes on one is additive, so it splits a subspace into two cosets as `x^(2h) - w^2` splits in an
//! ordinary transform. In the basis of products of these polynomials each level is one butterfly for
//! each pair, and on a Cantor basis the change to that basis needs only sums. A product of length `n`
//! takes `O(n log n)` products in the field, and `O(n log n log log n)` sums.
//!
//! Each 32 bits are a coefficient in `GF(2^64)`, where their products do not wrap. A vector holds `W`
//! of them, and the transform runs in `y = x^(32W)` on whole vectors, so no step works inside one.
//! It visits only as many points as the product has vectors, as in van der Hoeven, *The truncated
//! Fourier transform and applications*, so the time has no step at a power of two. The memory is four
//! to eight times that of the product.

use std::sync::OnceLock;

use super::karatsuba;
use crate::Isa;
use crate::cutoffs::{BINARY_KARATSUBA_WORDS, CACHED_ADDITIVE_WORDS, PEELED_SHARE};
use crate::lazy::lazily;
use crate::simd::clmul::portable::Portable;
use crate::simd::clmul::{Clmul, Lanes, with_lanes};

/// The bits of a factor in one coefficient.
const HALF_WORD: u32 = u64::BITS / 2;

/// The residues modulo `t^64 + (t + 1)(t^3 + 1)` of the products of the even and of the odd words.
#[inline(always)]
fn reduce<L: Lanes>(lanes: L, even: L::Vector, odd: L::Vector) -> L::Vector {
    let [low, high] = lanes.transpose(even, odd);
    // What `high` times the tail would push past the word. Its own top bit is zero.
    let excess = lanes.xor(lanes.shift_right(high, 61), lanes.shift_right(high, 60));
    let folded = lanes.xor(high, excess);
    let partial = lanes.xor(folded, lanes.shift_left(folded, 1));
    lanes.xor(lanes.xor(low, partial), lanes.shift_left(partial, 3))
}

/// The products in the field, word by word.
#[inline(always)]
fn times<L: Lanes>(lanes: L, x: L::Vector, y: L::Vector) -> L::Vector {
    reduce(lanes, lanes.low_products(x, y), lanes.high_products(x, y))
}

/// `b_0 = 1`, and `b_(i+1)^2 + b_(i+1) = b_i`.
fn cantor_basis() -> Vec<u64> {
    // By their leading bits, images under `x -> x^2 + x` with their preimages.
    let mut pivots = [[0u64; 2]; 64];
    let eliminate = |pivots: &[[u64; 2]; 64], pair: [u64; 2]| {
        (0..64).rev().fold(pair, |pair, bit| {
            if pair[0] >> bit & 1 == 1 { Portable.xor(pair, pivots[bit]) } else { pair }
        })
    };
    for x in (1..64).map(|i| 1 << i) {
        let pair = eliminate(&pivots, [times(Portable, [x; 2], [x; 2])[0] ^ x, x]);
        pivots[pair[0].ilog2() as usize] = pair;
    }
    std::iter::successors(Some(1), |&b| Some(eliminate(&pivots, [b, 0])[1])).take(64).collect()
}

static CANTOR_BASIS: OnceLock<Vec<u64>> = OnceLock::new();

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

/// The division of each block of `2 * high` vectors by `y^high + y^low`.
#[derive(Clone, Copy)]
struct Division {
    high: usize,
    low: usize,
}

/// The steps from the monomial basis to that of the products of subspace polynomials, for `2^bits`
/// coefficients that lie `stride` vectors apart.
fn divisions(bits: u32, stride: usize, steps: &mut Vec<Division>) {
    if bits > 1 {
        // Expand in the subspace polynomial y^(2^k) + y, then convert its powers and their factors.
        let k = 1 << (bits - 1).ilog2();
        let step = |level| Division { high: stride << level, low: stride << (level - k) };
        steps.extend((k..bits).rev().map(step));
        divisions(bits - k, stride << k, steps);
        divisions(k, stride, steps);
    }
}

struct Transform<L> {
    lanes: L,
    /// Point `j` has the bits of `j` as its coordinates in the Cantor basis. Block `j` of any level
    /// splits at point `2j`.
    points: Vec<u64>,
}

impl<L: Lanes> Transform<L> {
    fn new(lanes: L, len: usize) -> Self {
        let mut points = Vec::with_capacity(len);
        points.push(0);
        for &element in &lazily(&CANTOR_BASIS, cantor_basis)[..len.ilog2() as usize] {
            points.extend_from_within(..);
            let half = points.len() / 2;
            points[half..].iter_mut().for_each(|point| *point ^= element);
        }
        Self { lanes, points }
    }

    /// Both bases are ordered by degree, so the vectors need not fill a power of two.
    fn change_basis(&self, vectors: &mut [L::Vector], direction: Direction) {
        let lanes = self.lanes;
        let mut steps = Vec::new();
        divisions(vectors.len().next_power_of_two().ilog2(), 1, &mut steps);
        if direction == Direction::Inverse {
            steps.reverse();
        }
        lanes.run(
            #[inline(always)]
            move || {
                for Division { high, low } in steps {
                    for block in vectors.chunks_mut(2 * high) {
                        // Each term of the quotient is added `high - low` places further down.
                        let gap = high - low;
                        let terms = high..block.len();
                        match direction {
                            Direction::Forward => {
                                for i in terms.rev() {
                                    block[i - gap] = lanes.xor(block[i - gap], block[i]);
                                }
                            }
                            Direction::Inverse => {
                                for i in terms {
                                    block[i - gap] = lanes.xor(block[i - gap], block[i]);
                                }
                            }
                        }
                    }
                }
            },
        );
    }

    /// One level on the blocks of `size` vectors, of which the first is block `first`.
    #[inline(always)]
    fn butterflies(
        &self,
        vectors: &mut [L::Vector],
        size: usize,
        first: usize,
        direction: Direction,
    ) {
        let lanes = self.lanes;
        for (block, points) in
            vectors.chunks_exact_mut(size).zip(self.points[2 * first..].chunks_exact(2))
        {
            let point = lanes.splat(points[0]);
            let (left, right) = block.split_at_mut(size / 2);
            for (x, y) in left.iter_mut().zip(right) {
                if direction == Direction::Inverse {
                    *y = lanes.xor(*x, *y);
                }
                *x = lanes.xor(*x, times(lanes, *y, point));
                if direction == Direction::Forward {
                    *y = lanes.xor(*x, *y);
                }
            }
        }
    }

    /// `butterflies`, with loops of their own for each direction and for the smallest blocks.
    fn level(&self, vectors: &mut [L::Vector], size: usize, first: usize, direction: Direction) {
        use Direction::{Forward, Inverse};
        self.lanes.run(
            #[inline(always)]
            move || match (size, direction) {
                (2, Forward) => self.butterflies(vectors, 2, first, Forward),
                (2, Inverse) => self.butterflies(vectors, 2, first, Inverse),
                (4, Forward) => self.butterflies(vectors, 4, first, Forward),
                (4, Inverse) => self.butterflies(vectors, 4, first, Inverse),
                (_, Forward) => self.butterflies(vectors, size, first, Forward),
                (_, Inverse) => self.butterflies(vectors, size, first, Inverse),
            },
        );
    }

    fn add(&self, target: &mut [L::Vector], terms: &[L::Vector]) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            move || {
                for (x, &y) in target.iter_mut().zip(terms) {
                    *x = lanes.xor(*x, y);
                }
            },
        );
    }

    /// Half a butterfly of block `j`, which is its own inverse: the right half stays as it is.
    fn add_scaled(&self, left: &mut [L::Vector], right: &[L::Vector], j: usize) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            move || {
                let point = lanes.splat(self.points[2 * j]);
                for (x, &y) in left.iter_mut().zip(right) {
                    *x = lanes.xor(*x, times(lanes, y, point));
                }
            },
        );
    }

    /// The first `count >= 1` values of block `j` of its length.
    fn evaluate(&self, block: &mut [L::Vector], j: usize, count: usize) {
        let len = block.len();
        if count >= len && len * L::WORDS <= CACHED_ADDITIVE_WORDS {
            for i in 0..len.ilog2() {
                self.level(block, len >> i, j << i, Direction::Forward);
            }
        } else if count > len / 2 {
            self.level(block, len, j, Direction::Forward);
            let (left, right) = block.split_at_mut(len / 2);
            self.evaluate(left, 2 * j, len / 2);
            self.evaluate(right, 2 * j + 1, count - len / 2);
        } else {
            let (left, right) = block.split_at_mut(len / 2);
            self.add_scaled(left, right, j);
            self.evaluate(left, 2 * j, count);
        }
    }

    /// The coefficients of block `j`, which holds `count` values and then its other coefficients.
    fn interpolate(&self, block: &mut [L::Vector], j: usize, count: usize) {
        let len = block.len();
        let (left, right) = block.split_at_mut(len / 2);
        if count == len && len * L::WORDS <= CACHED_ADDITIVE_WORDS {
            for i in (0..len.ilog2()).rev() {
                self.level(block, len >> i, j << i, Direction::Inverse);
            }
        } else if count > len / 2 {
            let rest = count - len / 2;
            self.interpolate(left, 2 * j, len / 2);
            self.add(&mut right[rest..], &left[rest..]);
            self.interpolate(right, 2 * j + 1, rest);
            self.level(block, len, j, Direction::Inverse);
        } else {
            self.add_scaled(&mut left[count..], &right[count..], j);
            self.interpolate(left, 2 * j, count);
            self.add_scaled(left, right, j);
        }
    }

    /// The product of each pair of values, as polynomials modulo `x^(32W) - point`.
    #[inline(always)]
    fn multiply(&self, values: &mut [L::Vector], others: &[L::Vector]) {
        let lanes = self.lanes;
        for ((value, &other), &point) in values.iter_mut().zip(others).zip(&self.points) {
            let mut wrapped = times(lanes, other, lanes.splat(point));
            let mut rotated = other;
            let mut even = lanes.zero();
            let mut odd = lanes.zero();
            for &word in lanes.words(std::slice::from_ref(value)) {
                let factor = lanes.splat(word);
                even = lanes.xor(even, lanes.low_products(rotated, factor));
                odd = lanes.xor(odd, lanes.high_products(rotated, factor));
                rotated = lanes.raise_by_word(wrapped, rotated);
                wrapped = lanes.raise_by_word(wrapped, wrapped);
            }
            *value = reduce(lanes, even, odd);
        }
    }

    /// Fills `values` with the first `count` values of a packed polynomial, and with leftovers.
    #[inline(always)]
    fn load(&self, values: &mut [L::Vector], words: &[u64], count: usize) {
        for (pair, word) in self.lanes.words_mut(values).as_chunks_mut().0.iter_mut().zip(words) {
            *pair = [word << HALF_WORD >> HALF_WORD, word >> HALF_WORD];
        }
        let len = (2 * words.len()).div_ceil(L::WORDS);
        self.change_basis(&mut values[..len], Direction::Forward);
        // The levels above the length of the operand only copy it.
        let size = len.next_power_of_two();
        for j in (0..count.div_ceil(size)).rev() {
            values.copy_within(..len, j * size);
            self.evaluate(&mut values[j * size..][..size], j, size.min(count - j * size));
        }
    }
}

#[inline(always)]
fn by_transform<L: Lanes>(lanes: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let count = (2 * out.len()).div_ceil(L::WORDS);
    let size = count.next_power_of_two();
    let transform = Transform::new(lanes, size);
    // One allocation, which an allocator is likelier to keep than to return to the system.
    lanes.with_zeros(
        2 * size,
        #[inline(always)]
        move |vectors| {
            let (values, others) = vectors.split_at_mut(size);
            transform.load(values, a, count);
            transform.load(others, b, count);
            transform.multiply(&mut values[..count], others);
            values[count..].fill(lanes.zero());
            transform.interpolate(values, 0, count);
            transform.change_basis(&mut values[..count], Direction::Inverse);
            let mut carry = 0;
            for (word, &[low, high]) in out.iter_mut().zip(lanes.words(values).as_chunks().0) {
                *word = carry ^ low ^ high << HALF_WORD;
                carry = high >> HALF_WORD;
            }
        },
    );
}

/// The product of packed polynomials over `F_2` in quasi-linear time, with as many words as both.
pub fn additive_product(isa: Isa, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    if !a.is_empty() && !b.is_empty() {
        product(Clmul::of(isa), &mut out, a, b);
    }
    out
}

/// For nonempty factors. `out` has as many words as both.
pub(super) fn product(clmul: Clmul, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // A few words past a power of two are cheaper on their own than as one more level.
    let whole = 1 << out.len().ilog2();
    let excess = out.len() - whole;
    if excess == 0 || excess > whole / PEELED_SHARE {
        return with_lanes!(clmul, |lanes| by_transform(lanes, out, a, b));
    }
    let (low, high) = long.split_at(long.len() - excess);
    let mut top = vec![0; excess + short.len()];
    karatsuba::product(clmul, &mut top, high, short, BINARY_KARATSUBA_WORDS);
    out[whole..].fill(0);
    product(clmul, &mut out[..whole], low, short);
    out[low.len()..].iter_mut().zip(top).for_each(|(word, term)| *word ^= term);
}
