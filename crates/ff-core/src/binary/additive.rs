//! Long products in `F_2[x]` by the additive transform of Lin, Chung and Han, on a Cantor basis.
//!
//! A binary field has no roots of unity of even order, but it has subspaces. The polynomial that
//! vanishes on one is additive, so it splits a subspace into two cosets as `x^(2h) - w^2` splits in an
//! ordinary transform. In the basis of products of these polynomials each level is one butterfly for
//! each pair, and on a Cantor basis the change to that basis needs only sums. A product of length `n`
//! takes `O(n log n)` products in the field, and `O(n log n log log n)` sums.
//!
//! Each 32 bits are a coefficient in `GF(2^64)`, where their products do not wrap. Eight of them are
//! a row, and the transform runs in `y = x^8` on whole rows, so no step works inside a vector.

use std::sync::LazyLock;

use crate::Isa;
use crate::isa::vectorised;
use crate::simd::clmul::{Row, row_products};

/// Rows up to which a transform runs level by level.
const CACHED_ROWS: usize = 256;

#[inline(always)]
fn xor<const N: usize>(x: [u64; N], y: [u64; N]) -> [u64; N] {
    std::array::from_fn(|i| x[i] ^ y[i])
}

/// The residues modulo `t^64 + t^4 + t^3 + t + 1` of products, given by their low and high words.
#[inline(always)]
fn reduce([low, high]: [Row; 2]) -> Row {
    std::array::from_fn(|i| {
        let folded = high[i] ^ high[i] >> 61 ^ high[i] >> 60;
        low[i] ^ folded ^ folded << 1 ^ folded << 3 ^ folded << 4
    })
}

#[inline(always)]
fn scaled(isa: Isa, row: Row, factor: u64) -> Row {
    reduce(row_products(isa, row, factor))
}

/// `b_0 = 1`, and `b_(i+1)^2 + b_(i+1) = b_i`.
static CANTOR_BASIS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    // By their leading bits, images under `x -> x^2 + x` with their preimages.
    let mut pivots = [[0u64; 2]; 64];
    let eliminate = |pivots: &[[u64; 2]; 64], pair: [u64; 2]| {
        (0..64).rev().fold(pair, |pair, bit| {
            if pair[0] >> bit & 1 == 1 { xor(pair, pivots[bit]) } else { pair }
        })
    };
    for x in (1..64).map(|i| 1 << i) {
        let pair = eliminate(&pivots, [scaled(Isa::detect(), [x; 8], x)[0] ^ x, x]);
        pivots[pair[0].ilog2() as usize] = pair;
    }
    std::iter::successors(Some(1), |&b| Some(eliminate(&pivots, [b, 0])[1])).take(64).collect()
});

/// The steps from the monomial basis to that of the products of subspace polynomials, for `2^bits`
/// coefficients that lie `stride` rows apart. A step divides each block of `2h` rows by `y^h + y^d`.
fn divisions(bits: u32, stride: usize, steps: &mut Vec<(usize, usize)>) {
    if bits > 1 {
        // Expand in the subspace polynomial y^(2^k) + y, then convert its powers and their factors.
        let k = 1 << (bits - 1).ilog2();
        steps.extend((k..bits).rev().map(|level| (stride << level, stride << (level - k))));
        divisions(bits - k, stride << k, steps);
        divisions(k, stride, steps);
    }
}

fn change_basis<const N: usize>(isa: Isa, rows: &mut [[u64; N]], forward: bool) {
    let mut steps = Vec::new();
    divisions(rows.len().ilog2(), 1, &mut steps);
    if !forward {
        steps.reverse();
    }
    vectorised(
        isa,
        #[inline(always)]
        || {
            for (h, d) in steps {
                for block in rows.chunks_exact_mut(2 * h) {
                    let (low, high) = block.split_at_mut(h);
                    let (body, top) = high.split_at_mut(h - d);
                    for upper in [forward, !forward] {
                        let (target, source) =
                            if upper { (&mut body[..d], &*top) } else { (&mut low[d..], &*body) };
                        target.iter_mut().zip(source).for_each(|(x, &y)| *x = xor(*x, y));
                    }
                }
            }
        },
    );
}

struct Transform {
    isa: Isa,
    /// Point `j` has the bits of `j` as its coordinates in the Cantor basis.
    points: Vec<u64>,
}

impl Transform {
    /// One level on the blocks of `size` rows, of which the first is block `first`.
    fn level<const FORWARD: bool>(&self, rows: &mut [Row], size: usize, first: usize) {
        let isa = self.isa;
        vectorised(
            isa,
            #[inline(always)]
            move || {
                for (block, pair) in
                    rows.chunks_exact_mut(size).zip(self.points[2 * first..].chunks(2))
                {
                    let (left, right) = block.split_at_mut(size / 2);
                    for (x, y) in left.iter_mut().zip(right) {
                        let high = if FORWARD { *y } else { xor(*x, *y) };
                        *x = xor(*x, scaled(isa, high, pair[0]));
                        *y = if FORWARD { xor(*x, high) } else { high };
                    }
                }
            },
        );
    }

    /// Evaluates or interpolates block `j` of its length.
    fn run<const FORWARD: bool>(&self, rows: &mut [Row], j: usize) {
        let len = rows.len();
        if len <= CACHED_ROWS {
            for i in 0..len.ilog2() {
                let size = if FORWARD { len >> i } else { 2 << i };
                self.level::<FORWARD>(rows, size, j * len / size);
            }
            return;
        }
        if FORWARD {
            self.level::<true>(rows, len, j);
        }
        rows.chunks_exact_mut(len / 2)
            .zip(2 * j..)
            .for_each(|(half, j)| self.run::<FORWARD>(half, j));
        if !FORWARD {
            self.level::<false>(rows, len, j);
        }
    }

    /// Appends the values of a packed polynomial to `rows`.
    fn evaluate(&self, words: &[u64], rows: &mut Vec<Row>) {
        let len = words.len().div_ceil(4).next_power_of_two();
        let mut packed = vec![[0; 4]; len];
        packed.as_flattened_mut()[..words.len()].copy_from_slice(words);
        change_basis(self.isa, &mut packed, true);
        let widen =
            |row: &[u64; 4]| std::array::from_fn(|i| row[i / 2] >> (i % 2 * 32) & 0xffff_ffff);
        // The levels above the length of the operand only copy it.
        for j in 0..self.points.len() / len {
            let start = rows.len();
            rows.extend(packed.iter().map(widen));
            self.run::<true>(&mut rows[start..], j);
        }
    }

    /// The product of each pair of rows modulo `x^8 - point`.
    fn multiply(&self, rows: &mut [Row], others: &[Row]) {
        let isa = self.isa;
        vectorised(
            isa,
            #[inline(always)]
            move || {
                for ((row, &other), &point) in rows.iter_mut().zip(others).zip(&self.points) {
                    let shifts = [scaled(isa, other, point), other];
                    let mut sum = [[0; 8]; 2];
                    for (i, &factor) in row.iter().enumerate() {
                        let shifted = std::array::from_fn(|k| shifts.as_flattened()[8 + k - i]);
                        let [low, high] = row_products(isa, shifted, factor);
                        sum = [xor(sum[0], low), xor(sum[1], high)];
                    }
                    *row = reduce(sum);
                }
            },
        );
    }
}

/// The product of packed polynomials over `F_2` in quasi-linear time, with as many words as both.
pub fn additive_product(isa: Isa, a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len();
    // A few words past a power of two are cheaper on their own than in a transform twice as long.
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let excess = len.saturating_sub(1 << len.max(1).ilog2());
    if excess > 0 && excess * excess <= 16 * len && excess < a.len() && !b.is_empty() {
        let (low, high) = a.split_at(a.len() - excess);
        let mut product = additive_product(isa, low, b);
        let mut top = vec![0; excess + b.len()];
        crate::simd::clmul::multiply(isa, &mut top, high, b);
        product.resize(len, 0);
        crate::binary::packed::xor(isa, &mut product[low.len()..], &top);
        return product;
    }
    let mut points = vec![0];
    for &element in &CANTOR_BASIS[..len.div_ceil(4).next_power_of_two().ilog2() as usize] {
        points.extend_from_within(..);
        let half = points.len() / 2;
        points[half..].iter_mut().for_each(|point| *point ^= element);
    }
    // One allocation, which an allocator is likelier to keep than to return to the system.
    let count = points.len();
    let transform = Transform { isa, points };
    let mut values = Vec::with_capacity(2 * count);
    [a, b].into_iter().for_each(|words| transform.evaluate(words, &mut values));
    let (rows, others) = values.split_at_mut(count);
    transform.multiply(rows, others);
    transform.run::<false>(rows, 0);
    change_basis(isa, rows, false);
    let mut carry = 0;
    let word =
        |&[low, high]: &[u64; 2]| std::mem::replace(&mut carry, high >> 32) ^ low ^ high << 32;
    rows.as_flattened().as_chunks().0[..len].iter().map(word).collect()
}
