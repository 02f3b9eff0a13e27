//! Matrix products modulo a word, on signed 32-bit multiplications.
//!
//! A residue is cut into one, two or three limbs. Karatsuba's identity
//! `a0 b1 + a1 b0 = a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)` then leaves one, three or six products of
//! integer matrices, here called planes, whose entries fit 31 bits and a sign. A tile of four rows
//! by eight columns of one plane stays in registers for as many terms as 64 bits hold, and the
//! planes meet only when an entry is reduced. The right factor is cut into planes one band at a
//! time, which stays in the second cache. The portable twin is `mat_mul_by_dots`.

use std::arch::x86_64::*;
use std::array::from_fn;

use crate::raw::{Dimensions, WordModulus};

const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 8;
const LANES: usize = 4;
/// The terms between two reductions. So many products of 60-bit residues fit 128 bits.
const STEPS: usize = 256;
const BAND_COLUMNS: usize = 64;
/// The bits of the largest residues with one limb, and with two.
const ONE_LIMB_BITS: u32 = 31;
const TWO_LIMB_BITS: u32 = 60;
/// A long sum is known modulo 2^64, and through the sum of its parts from this bit up.
const HEAD_SHIFT: u32 = 48;
/// The bit at which a total is folded, so that one division reduces it.
const FOLD_SHIFT: u32 = 96;

/// One plane of a tile. Vector `v` of a row has the columns from `LANES * v` on.
#[derive(Clone, Copy)]
struct Sums<const ROWS: usize> {
    wrapped: [[__m256i; 2]; ROWS],
    /// In the upper half of each lane.
    heads: [[__m256i; 2]; ROWS],
}

impl<const ROWS: usize> Sums<ROWS> {
    /// The sums of products of `left` and `right`, of which any `period` fit a signed word. A
    /// vector of `right` has the first four columns in the lower halves of its lanes.
    #[inline(never)]
    #[target_feature(enable = "avx2")]
    fn new(left: &[[i32; TILE_ROWS]], right: &[__m256i], period: usize) -> Self {
        const HEAD_IN_HALF: i32 = HEAD_SHIFT as i32 - 32;
        let zeros = [[_mm256_setzero_si256(); 2]; ROWS];
        let mut sums = Self { wrapped: zeros, heads: zeros };
        for (left, right) in left.chunks(period).zip(right.chunks(period)) {
            let mut parts = zeros;
            for (column, &row) in left.iter().zip(right) {
                let upper = _mm256_srli_epi64::<32>(row);
                for (part, &entry) in parts.iter_mut().zip(column) {
                    let entry = _mm256_set1_epi32(entry);
                    part[0] = _mm256_add_epi64(part[0], _mm256_mul_epi32(entry, row));
                    part[1] = _mm256_add_epi64(part[1], _mm256_mul_epi32(entry, upper));
                }
            }
            for (i, row) in parts.into_iter().enumerate() {
                for (v, part) in row.into_iter().enumerate() {
                    let head = _mm256_srai_epi32::<HEAD_IN_HALF>(part);
                    sums.wrapped[i][v] = _mm256_add_epi64(sums.wrapped[i][v], part);
                    sums.heads[i][v] = _mm256_add_epi32(sums.heads[i][v], head);
                }
            }
        }
        sums
    }

    #[inline(always)]
    fn wrapped(&self, i: usize, j: usize) -> u64 {
        words(&self.wrapped[i])[j]
    }

    /// The sum in two's complement. What the heads leave out is not negative, and below 2^64.
    #[inline(always)]
    fn exact(&self, i: usize, j: usize) -> u128 {
        let head = (i128::from(words(&self.heads[i])[j] as i64 >> 32) << HEAD_SHIFT) as u128;
        head.wrapping_add(self.wrapped(i, j).wrapping_sub(head as u64).into())
    }
}

#[inline(always)]
fn words(vectors: &[__m256i; 2]) -> &[u64; TILE_COLUMNS] {
    // SAFETY: the sizes agree, every bit pattern is valid, and the alignment only drops.
    unsafe { &*std::ptr::from_ref(vectors).cast() }
}

/// How residues become `PLANES` integers, and how the sums of their products become residues.
struct Limbs<const PLANES: usize> {
    modulus: WordModulus,
    bits: u32,
    /// The terms whose sum fits a signed word.
    period: usize,
    /// The residues of the powers of `2^bits`.
    weights: [u64; 5],
    fold_weight: u64,
    /// `floor(2^64 / m)`.
    reciprocal: u64,
}

impl<const PLANES: usize> Limbs<PLANES> {
    fn new(modulus: &WordModulus, bits: u32) -> Self {
        let base = modulus.reduce(1 << bits);
        Self {
            modulus: *modulus,
            bits,
            period: (1u64 << (i64::BITS - 1 - 2 * bits)).min(STEPS as u64) as usize,
            weights: from_fn(|i| modulus.power(base, i as u64)),
            fold_weight: modulus.reduce(1 << FOLD_SHIFT),
            reciprocal: modulus.shoup_quotient(1),
        }
    }

    /// The limbs and then their differences, from the limbs `x0`, `x1` and `x2`.
    #[inline(always)]
    fn planes<T: Copy>([x0, x1, x2]: [T; 3], minus: impl Fn(T, T) -> T) -> [T; PLANES] {
        let all = [x0, x1, minus(x0, x1), x2, minus(x0, x2), minus(x1, x2)];
        from_fn(|plane| all[plane])
    }

    #[inline(always)]
    fn split(&self, x: u64) -> [i32; PLANES] {
        let limb = |i: u32| (x >> (i * self.bits) & ((1 << self.bits) - 1)) as i32;
        Self::planes([limb(0), limb(1), limb(2)], |a, b| a - b)
    }

    /// The planes of eight entries of a row, in the form that [`Sums::new`] takes.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn split_row(&self, row: &[u64; TILE_COLUMNS]) -> [__m256i; PLANES] {
        let load =
            |x: &[u64]| _mm256_set_epi64x(x[3] as i64, x[2] as i64, x[1] as i64, x[0] as i64);
        let lower = load(&row[..LANES]);
        let upper = load(&row[LANES..]);
        let mask = _mm256_set1_epi64x((1 << self.bits) - 1);
        let limb = |i: u32| {
            let shift = _mm256_set1_epi64x((i * self.bits).into());
            let part = |x| _mm256_and_si256(_mm256_srlv_epi64(x, shift), mask);
            _mm256_or_si256(part(lower), _mm256_slli_epi64::<32>(part(upper)))
        };
        Self::planes([limb(0), limb(1), limb(2)], |a, b| _mm256_sub_epi32(a, b))
    }

    /// The residue of entry `(i, j)` of a tile.
    #[inline(always)]
    fn join<const ROWS: usize>(&self, sums: &[Sums<ROWS>], i: usize, j: usize) -> u64 {
        let m = self.modulus.value();
        match PLANES {
            1 if self.period == STEPS => {
                let sum = sums[0].wrapped(i, j);
                let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
                let rest = sum - quotient * m; // in [0, 2m)
                rest.min(rest.wrapping_sub(m))
            }
            1 => self.modulus.reduce(sums[0].exact(i, j)),
            3 => {
                let low = sums[0].exact(i, j);
                let high = sums[1].exact(i, j);
                let middle = (low + high).wrapping_sub(sums[2].exact(i, j));
                let total = low + ((middle + (high << (self.bits % 64))) << (self.bits % 64));
                let top = (total >> FOLD_SHIFT) * u128::from(self.fold_weight);
                self.modulus.reduce(top + total % (1 << FOLD_SHIFT))
            }
            _ => {
                // Limbs of 22 bits leave every sum below 2^55.
                let [s0, s1, d01, s2, d02, d12] = from_fn(|plane| sums[plane].wrapped(i, j));
                let cross = |a: u64, b: u64, difference| (a + b).wrapping_sub(difference);
                let digits =
                    [s0, cross(s0, s1, d01), cross(s0, s2, d02) + s1, cross(s1, s2, d12), s2];
                let terms = digits.into_iter().zip(self.weights);
                self.modulus.reduce(terms.map(|(x, w)| u128::from(x) * u128::from(w)).sum())
            }
        }
    }

    /// Adds one tile to the first `width` columns of the rows of `out`, which lie `stride` apart.
    #[inline]
    #[target_feature(enable = "avx2,bmi2")]
    fn add_tile<const ROWS: usize>(
        &self,
        out: &mut [u64],
        stride: usize,
        width: usize,
        left: &[[i32; TILE_ROWS]],
        right: &[__m256i],
    ) {
        let steps = left.len() / PLANES;
        let sums: [Sums<ROWS>; PLANES] = from_fn(|plane| {
            let terms = plane * steps..(plane + 1) * steps;
            Sums::new(&left[terms.clone()], &right[terms], self.period)
        });
        for i in 0..ROWS {
            for (j, entry) in out[i * stride..][..width.min(TILE_COLUMNS)].iter_mut().enumerate() {
                *entry = self.modulus.sum(*entry, self.join(&sums, i, j));
            }
        }
    }

    /// Cuts `steps` rows of a band, which lie `stride` apart, into panels of eight columns.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn split_band(&self, panels: &mut [__m256i], b: &[u64], stride: usize, size: Dimensions) {
        let steps = size.inner;
        for k in 0..steps {
            let (whole, tail) = b[k * stride..][..size.cols].as_chunks();
            let mut store = |panel: usize, entries: &[u64; TILE_COLUMNS]| {
                for (plane, vector) in self.split_row(entries).into_iter().enumerate() {
                    panels[(panel * PLANES + plane) * steps + k] = vector;
                }
            };
            for (panel, entries) in whole.iter().enumerate() {
                store(panel, entries);
            }
            if !tail.is_empty() {
                store(whole.len(), &from_fn(|j| tail.get(j).copied().unwrap_or(0)));
            }
        }
    }

    #[target_feature(enable = "avx2,bmi2")]
    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let Dimensions { rows, inner, cols } = size;
        let out = &mut out[..rows * cols];
        out.fill(0);
        let most_steps = inner.div_ceil(inner.div_ceil(STEPS));
        let mut left = vec![[0; TILE_ROWS]; rows.div_ceil(TILE_ROWS) * PLANES * most_steps];
        let panel_count = cols.min(BAND_COLUMNS).div_ceil(TILE_COLUMNS);
        let mut panels = vec![_mm256_setzero_si256(); panel_count * PLANES * most_steps];
        for first in (0..inner).step_by(most_steps) {
            let steps = most_steps.min(inner - first);
            let block = PLANES * steps;
            for i in 0..rows {
                let tile = &mut left[i / TILE_ROWS * block..][..block];
                for (k, &entry) in a[i * inner + first..][..steps].iter().enumerate() {
                    for (plane, limb) in self.split(entry).into_iter().enumerate() {
                        tile[plane * steps + k][i % TILE_ROWS] = limb;
                    }
                }
            }
            for band in (0..cols).step_by(BAND_COLUMNS) {
                let end = cols.min(band + BAND_COLUMNS);
                let shape = Dimensions { rows, inner: steps, cols: end - band };
                self.split_band(&mut panels, &b[first * cols + band..], cols, shape);
                for (out, left) in out.chunks_mut(TILE_ROWS * cols).zip(left.chunks(block)) {
                    let add_tile = match out.len() / cols {
                        1 => Self::add_tile::<1>,
                        2 => Self::add_tile::<2>,
                        3 => Self::add_tile::<3>,
                        _ => Self::add_tile::<TILE_ROWS>,
                    };
                    for (j, right) in (band..end).step_by(TILE_COLUMNS).zip(panels.chunks(block)) {
                        add_tile(self, &mut out[j..], cols, end - j, left, right);
                    }
                }
            }
        }
    }
}

/// `out = a * b`, for matrices with no zero dimension.
#[target_feature(enable = "avx2,bmi2")]
pub(super) fn mat_mul(m: &WordModulus, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
    let bits = (m.value() - 1).ilog2() + 1;
    if bits <= ONE_LIMB_BITS {
        Limbs::<1>::new(m, bits).multiply(out, a, b, size);
    } else if bits <= TWO_LIMB_BITS {
        Limbs::<3>::new(m, bits.div_ceil(2)).multiply(out, a, b, size);
    } else {
        Limbs::<6>::new(m, bits.div_ceil(3)).multiply(out, a, b, size);
    }
}
