//! Sums of products modulo a word, on 52-bit multiply-adds.
//!
//! A product of residues is split into parts of weight 1, 2^52 and 2^104, and each part is summed in a
//! 64-bit lane, which leaves 12 bits for carries. So a thousand terms need no reduction, and Shoup's
//! method folds the parts at the end. A tile of sums stays in registers while it streams a few rows of
//! the left factor against a band of the right one. A polynomial product is the same with a Hankel
//! matrix on the right. The portable twins are `mat_mul_by_dots` and `convolve_by_dots`.

use std::arch::x86_64::*;

use smallvec::{SmallVec, smallvec};

use super::ifma_rows::{below, load, remainder, splat};
use crate::cutoffs::{PAIRED_LENGTH, PAIRED_ROWS};
use crate::raw::{Dimensions, WordModulus};

/// A step adds at most three terms below 2^52 to a 64-bit sum, so this many steps are safe.
const MAX_STEPS: usize = 1024;
/// The terms of both factors up to which a product runs on masks. It is below the bits of a word.
const SHORT_PRODUCT: usize = 56;

/// Whether sums are the first terms of their entries, or are added to earlier ones.
#[derive(Clone, Copy, PartialEq)]
enum Store {
    Overwrite,
    Add,
}

impl Store {
    fn at(step: usize, first_step: usize) -> Self {
        if step == first_step { Self::Overwrite } else { Self::Add }
    }
}

/// Turns sums of weight 1, 2^52 and 2^104 into residues.
struct Folder<'a> {
    modulus: &'a WordModulus,
}

/// A block of the product: `out[r][j]` is the sum over `k < steps` of `a[r][k] * b[k][j]`, for
/// `j < cols`. The other fields are the distances between rows.
#[derive(Clone, Copy)]
struct Tile {
    steps: usize,
    cols: usize,
    a_stride: usize,
    b_stride: usize,
    out_stride: usize,
}

/// Whether `words` holds `rows` rows of `len` words that start `stride` apart. The unchecked reads
/// rest on this, so it cannot wrap.
#[inline]
fn holds_rows(words: &[u64], rows: usize, stride: usize, len: usize) -> bool {
    rows.saturating_sub(1).saturating_mul(stride).saturating_add(len) <= words.len()
}

/// The mask of the lanes of vector `v` that lie among the first `len` words.
fn lanes(len: usize, v: usize) -> __mmask8 {
    ((1u32 << len.saturating_sub(8 * v).min(8)) - 1) as __mmask8
}

/// Adds `x * y` to sums of weight 1, 2^52 and 2^104, of which the product needs only `PARTS`.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn multiply_add<const PARTS: usize>(sum: &mut [__m512i; PARTS], x: __m512i, y: __m512i) {
    sum[0] = _mm512_madd52lo_epu64(sum[0], x, y);
    if PARTS > 1 {
        sum[1] = _mm512_madd52hi_epu64(sum[1], x, y);
    }
    if PARTS > 2 {
        let x1 = _mm512_srli_epi64::<52>(x);
        let y1 = _mm512_srli_epi64::<52>(y);
        sum[1] = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(sum[1], x, y1), x1, y);
        sum[2] = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(sum[2], x, y1), x1, y);
        sum[2] = _mm512_madd52lo_epu64(sum[2], x1, y1);
    }
}

impl<'a> Folder<'a> {
    fn new(modulus: &'a WordModulus) -> Self {
        Self { modulus }
    }

    /// [`fold`](Self::fold) for a modulus below 2^49, where the digits of the sum, in base 2^52, leave
    /// remainders that add up to less than `5.01 m`.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn fold_short<const PARTS: usize>(&self, sums: [__m512i; PARTS], start: __m512i) -> __m512i {
        let m = self.modulus.value();
        let [first, second, third] = self.modulus.weights;
        let term = |x, (weight, quotient): (u64, u64)| [x, splat(weight), splat(quotient >> 12)];
        let zero = _mm512_setzero_si512();
        let mut carried = _mm512_srli_epi64::<52>(sums[0]);
        let total = if PARTS == 1 {
            let rest = remainder(m, zero, [term(sums[0], first), term(carried, second)]);
            _mm512_add_epi64(rest, start)
        } else {
            carried = _mm512_add_epi64(carried, sums[PARTS - 1]);
            let top = _mm512_srli_epi64::<52>(carried);
            let terms = [term(sums[0], first), term(carried, second), term(top, third)];
            below(_mm512_add_epi64(remainder(m, zero, terms), start), 4 * m)
        };
        below(below(total, 2 * m), m)
    }

    /// The residue of the weighted `sums` plus `start`, for a modulus below 2^62.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn fold<const PARTS: usize>(&self, sums: [__m512i; PARTS], start: __m512i) -> __m512i {
        let m = self.modulus.value();
        if PARTS == 1 || (PARTS == 2 && m < 1 << 49) {
            return self.fold_short(sums, start);
        }
        let high = |x| _mm512_srli_epi64::<32>(x);
        let mut total = start; // in [0, 2m)
        for (&x, &(weight, quotient)) in sums.iter().zip(&self.modulus.weights) {
            let q0 = splat(quotient);
            let q1 = splat(quotient >> 32);
            let cross = _mm512_add_epi64(
                high(_mm512_mul_epu32(high(x), q0)),
                high(_mm512_mul_epu32(x, q1)),
            );
            let q = _mm512_add_epi64(_mm512_mul_epu32(high(x), q1), cross);
            // In [0, 4m), because q is at most three short.
            let r = _mm512_sub_epi64(
                _mm512_mullo_epi64(x, splat(weight)),
                _mm512_mullo_epi64(q, splat(m)),
            );
            total = below(_mm512_add_epi64(total, below(r, 2 * m)), 2 * m);
        }
        below(total, m)
    }

    /// Adds the weighted `sums` to `out`, which has at most eight words.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn add_to<const PARTS: usize>(&self, out: &mut [u64], sums: [__m512i; PARTS], store: Store) {
        if self.modulus.value() >= 1 << 62 {
            return self.add_to_wide(out, &sums, store);
        }
        let start = if store == Store::Overwrite { _mm512_setzero_si512() } else { load(out) };
        super::ifma_rows::store(out, self.fold(sums, start));
    }

    #[inline(never)]
    fn add_to_wide(&self, out: &mut [u64], sums: &[__m512i], store: Store) {
        for (j, x) in out.iter_mut().enumerate() {
            // SAFETY: a vector is eight words, and any bits are a valid word.
            let lane =
                |part: usize| unsafe { std::mem::transmute::<__m512i, [u64; 8]>(sums[part]) }[j];
            let high = self.modulus.reduce(u128::from(lane(1)) + (u128::from(lane(2)) << 52));
            let start = if store == Store::Overwrite { 0 } else { u128::from(*x) };
            *x = self.modulus.reduce((u128::from(high) << 52) + u128::from(lane(0)) + start);
        }
    }

    /// The sums go by reference: an iterator that owned them would copy them to unaligned places.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn add_tile<const PARTS: usize, const VECTORS: usize>(
        &self,
        out: &mut [u64],
        sums: &[[[__m512i; PARTS]; VECTORS]],
        tile: Tile,
        store: Store,
    ) {
        for (r, row) in sums.iter().enumerate() {
            for (piece, sum) in out[r * tile.out_stride..][..tile.cols].chunks_mut(8).zip(row) {
                self.add_to(piece, *sum, store);
            }
        }
    }

    /// Computes a tile of `ROWS` rows and at most `VECTORS` vectors. `PARTS` is 1 for a modulus
    /// up to 2^26, 2 up to 2^52, and 3 above.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn tile<const PARTS: usize, const ROWS: usize, const VECTORS: usize>(
        &self,
        out: &mut [u64],
        (a, b): (&[u64], &[u64]),
        tile: Tile,
        store: Store,
    ) {
        assert!(holds_rows(a, ROWS, tile.a_stride, tile.steps));
        assert!(holds_rows(b, tile.steps, tile.b_stride, tile.cols));
        let masks: [__mmask8; VECTORS] = std::array::from_fn(|v| lanes(tile.cols, v));
        let mut sums = [[[_mm512_setzero_si512(); PARTS]; VECTORS]; ROWS];
        for k in 0..tile.steps {
            let mut right = [_mm512_setzero_si512(); VECTORS];
            for v in 0..VECTORS {
                let address = b.as_ptr().wrapping_add(k * tile.b_stride + 8 * v);
                // SAFETY: the masks admit `cols` words of row k, which the assertion puts in `b`.
                right[v] = unsafe { _mm512_maskz_loadu_epi64(masks[v], address.cast()) };
            }
            for (r, row) in sums.iter_mut().enumerate() {
                // SAFETY: the first assertion covers every r and k.
                let x =
                    _mm512_set1_epi64(unsafe { *a.get_unchecked(r * tile.a_stride + k) } as i64);
                for (sum, &y) in row.iter_mut().zip(&right) {
                    multiply_add(sum, x, y);
                }
            }
        }
        self.add_tile(out, &sums, tile, store);
    }

    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn mat_mul<const PARTS: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let Dimensions { rows, inner, cols } = size;
        let shape = Tile { steps: 0, cols: 0, a_stride: inner, b_stride: cols, out_stride: cols };
        let grouped = rows - rows % 4;
        for k in (0..inner).step_by(MAX_STEPS) {
            let steps = MAX_STEPS.min(inner - k);
            let operands = |i: usize, j: usize| (&a[i * inner + k..], &b[k * cols + j..]);
            for j in (0..cols).step_by(16) {
                let tile = Tile { steps, cols: 16.min(cols - j), ..shape };
                for i in (0..grouped).step_by(4) {
                    let out = &mut out[i * cols + j..];
                    if tile.cols > 8 {
                        self.tile::<PARTS, 4, 2>(out, operands(i, j), tile, Store::at(k, 0));
                    } else {
                        self.tile::<PARTS, 4, 1>(out, operands(i, j), tile, Store::at(k, 0));
                    }
                }
            }
            for j in (0..cols).step_by(32) {
                let tile = Tile { steps, cols: 32.min(cols - j), ..shape };
                for i in grouped..rows {
                    let out = &mut out[i * cols + j..];
                    if tile.cols > 8 {
                        self.tile::<PARTS, 1, 4>(out, operands(i, j), tile, Store::at(k, 0));
                    } else {
                        self.tile::<PARTS, 1, 1>(out, operands(i, j), tile, Store::at(k, 0));
                    }
                }
            }
        }
    }

    /// Adds to `ROWS` rows of at most 16 columns the products `(a_0 + b_1) (a_1 + b_0)`, for each of
    /// `steps` pairs of terms. The modulus is below 2^62.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn paired_tile<const ROWS: usize>(
        &self,
        out: &mut [u64],
        (a, b): (&[u64], &[u64]),
        tile: Tile,
    ) {
        assert!(holds_rows(b, tile.steps.saturating_mul(2), tile.b_stride, tile.cols));
        let rows: [&[[u64; 2]]; ROWS] =
            std::array::from_fn(|r| &a[r * tile.a_stride..].as_chunks().0[..tile.steps]);
        let masks = [0, 1].map(|v| lanes(tile.cols, v));
        let mut sums = [[[_mm512_setzero_si512(); 3]; 2]; ROWS];
        for k in 0..tile.steps {
            for v in 0..2 {
                let first = b.as_ptr().wrapping_add(2 * k * tile.b_stride + 8 * v);
                // SAFETY: the masks admit `cols` words of two rows, which the assertion puts in `b`.
                let (b0, b1) = unsafe {
                    (
                        _mm512_maskz_loadu_epi64(masks[v], first.cast()),
                        _mm512_maskz_loadu_epi64(
                            masks[v],
                            first.wrapping_add(tile.b_stride).cast(),
                        ),
                    )
                };
                for (sums, row) in sums.iter_mut().zip(rows) {
                    let a0 = _mm512_set1_epi64(row[k][0] as i64);
                    let a1 = _mm512_set1_epi64(row[k][1] as i64);
                    multiply_add(&mut sums[v], _mm512_add_epi64(a0, b1), _mm512_add_epi64(a1, b0));
                }
            }
        }
        self.add_tile(out, &sums, tile, Store::Add);
    }

    /// Winograd's inner product, which trades half of the multiplications for additions. The
    /// unwanted products `a_0 a_1` and `b_0 b_1` depend on the row or the column alone.
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn paired_mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let Dimensions { rows, inner, cols } = size;
        let modulus = self.modulus;
        for (out, row) in out.chunks_exact_mut(cols).zip(a.chunks_exact(inner)) {
            let own = row
                .as_chunks()
                .0
                .iter()
                .fold(0, |sum, &[x, y]| modulus.difference(sum, modulus.product(x, y)));
            out.fill(own);
            if inner % 2 == 1 {
                modulus.add_scaled_vector(out, &b[(inner - 1) * cols..], row[inner - 1]);
            }
        }
        let zeros = vec![0; inner];
        let mut excess = vec![0; cols];
        for k in (0..inner - 1).step_by(MAX_STEPS) {
            let steps = MAX_STEPS.min(inner - k) / 2;
            for j in (0..cols).step_by(16) {
                let tile = Tile {
                    steps,
                    cols: 16.min(cols - j),
                    a_stride: inner,
                    b_stride: cols,
                    out_stride: cols,
                };
                let operands = |i: usize| (&a[i * inner + k..], &b[k * cols + j..]);
                self.paired_tile::<1>(&mut excess[j..], (&zeros, &b[k * cols + j..]), tile);
                for i in (0..rows - rows % 3).step_by(3) {
                    self.paired_tile::<3>(&mut out[i * cols + j..], operands(i), tile);
                }
                for i in rows - rows % 3..rows {
                    self.paired_tile::<1>(&mut out[i * cols + j..], operands(i), tile);
                }
            }
        }
        out.chunks_exact_mut(cols).for_each(|row| modulus.sub_vector(row, &excess));
    }

    /// A product of so few terms that copying `b` between zeros would cost as much. Masks supply them.
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn short_convolve<const PARTS: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(a.len() + b.len() <= SHORT_PRODUCT);
        let present = (1u64 << b.len()) - 1;
        for (block, out) in out[..a.len() + b.len()].chunks_mut(8).enumerate() {
            let j = 8 * block;
            let mut sums = [_mm512_setzero_si512(); PARTS];
            let first = (j + 1).saturating_sub(b.len()).min(a.len());
            for (i, &x) in (first..).zip(&a[first..a.len().min(j + 8)]) {
                let address = b.as_ptr().wrapping_add(j).wrapping_sub(i);
                // SAFETY: lane l reads word j + l - i, and the mask admits it only if `b` has that.
                let y = unsafe {
                    _mm512_maskz_loadu_epi64((present << i >> j) as __mmask8, address.cast())
                };
                multiply_add(&mut sums, _mm512_set1_epi64(x as i64), y);
            }
            self.add_to(out, sums, Store::Overwrite);
        }
    }

    /// The reversed `a` times the Hankel matrix of the padded `b`, less the rows that are zero.
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn convolve<const PARTS: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len() + b.len() <= SHORT_PRODUCT {
            return self.short_convolve::<PARTS>(out, a, b);
        }
        let n = a.len();
        let mut buffer: SmallVec<[u64; 256]> = smallvec![0; 3 * n + b.len()];
        let (reversed, padded) = buffer.split_at_mut(n);
        reversed.iter_mut().zip(a.iter().rev()).for_each(|(x, &y)| *x = y);
        padded[n - 1..][..b.len()].copy_from_slice(b);
        let (last, out) = out.split_last_mut().expect("the operands are not empty");
        *last = 0;
        for (block, out) in out.chunks_mut(32).enumerate() {
            let j = 32 * block;
            let cols = out.len();
            let first = n.saturating_sub(j + cols);
            let end = n.min(n - 1 + b.len() - j);
            for k in (first..end).step_by(MAX_STEPS) {
                let steps = MAX_STEPS.min(end - k);
                let tile = Tile { steps, cols, a_stride: 0, b_stride: 1, out_stride: 0 };
                let operands = (&reversed[k..], &padded[j + k..]);
                if cols > 16 {
                    self.tile::<PARTS, 1, 4>(out, operands, tile, Store::at(k, first));
                } else {
                    self.tile::<PARTS, 1, 2>(out, operands, tile, Store::at(k, first));
                }
            }
        }
    }
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
pub(super) fn mat_mul(m: &WordModulus, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
    match (m.value() - 1).ilog2() {
        0..26 => Folder::new(m).mat_mul::<1>(out, a, b, size),
        26..52 => Folder::new(m).mat_mul::<2>(out, a, b, size),
        52..62 if size.rows >= PAIRED_ROWS && size.inner.min(size.cols) >= PAIRED_LENGTH => {
            Folder::new(m).paired_mat_mul(out, a, b, size);
        }
        _ => Folder::new(m).mat_mul::<3>(out, a, b, size),
    }
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
pub(super) fn convolve(m: &WordModulus, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match (m.value() - 1).ilog2() {
        0..26 => Folder::new(m).convolve::<1>(out, a, b),
        26..52 => Folder::new(m).convolve::<2>(out, a, b),
        _ => Folder::new(m).convolve::<3>(out, a, b),
    }
}
