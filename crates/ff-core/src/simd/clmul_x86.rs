//! Carry-less products on PCLMULQDQ and VPCLMULQDQ. The portable twins are in `clmul`.

use std::arch::x86_64::*;

#[inline]
#[target_feature(enable = "pclmulqdq")]
fn word_product(a: u64, b: u64) -> __m128i {
    _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64))
}

#[inline]
#[target_feature(enable = "pclmulqdq")]
pub(super) fn product(a: u64, b: u64) -> u128 {
    // SAFETY: both types are 16 bytes, and any bits are valid in either.
    unsafe { std::mem::transmute(word_product(a, b)) }
}

#[inline]
#[target_feature(enable = "pclmulqdq")]
pub(super) fn row_products(row: [u64; 8], factor: u64) -> [[u64; 8]; 2] {
    // SAFETY: both types are 64 bytes, and any bits are valid in either.
    let pairs: [__m128i; 4] = unsafe { std::mem::transmute(row) };
    let factor = _mm_cvtsi64_si128(factor as i64);
    let mut halves = [pairs; 2];
    for (i, x) in pairs.into_iter().enumerate() {
        let even = _mm_clmulepi64_si128::<0>(x, factor);
        let odd = _mm_clmulepi64_si128::<1>(x, factor);
        (halves[0][i], halves[1][i]) =
            (_mm_unpacklo_epi64(even, odd), _mm_unpackhi_epi64(even, odd));
    }
    // SAFETY: as above, for 128 bytes.
    unsafe { std::mem::transmute(halves) }
}

#[inline]
#[target_feature(enable = "avx512f,vpclmulqdq")]
pub(super) fn row_products_wide(row: [u64; 8], factor: u64) -> [[u64; 8]; 2] {
    let x = load(&row);
    let factor = _mm512_set1_epi64(factor as i64);
    let even = _mm512_clmulepi64_epi128::<0>(x, factor);
    let odd = _mm512_clmulepi64_epi128::<1>(x, factor);
    // SAFETY: both types are 128 bytes, and any bits are valid in either.
    unsafe {
        std::mem::transmute([_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)])
    }
}

/// A sum of word products of one weight.
#[derive(Clone, Copy)]
pub(super) struct Column(__m128i);

impl Column {
    #[inline]
    #[target_feature(enable = "pclmulqdq")]
    pub(super) fn zero() -> Self {
        Self(_mm_setzero_si128())
    }

    #[inline]
    #[target_feature(enable = "pclmulqdq")]
    pub(super) fn add_product(self, a: u64, b: u64) -> Self {
        Self(_mm_xor_si128(self.0, word_product(a, b)))
    }

    /// The finished low word, and the start of the next column.
    #[inline]
    #[target_feature(enable = "pclmulqdq")]
    pub(super) fn split(self) -> (u64, Self) {
        (_mm_cvtsi128_si64(self.0) as u64, Self(_mm_srli_si128::<8>(self.0)))
    }
}

/// Sums each column of word products before it stores.
#[target_feature(enable = "pclmulqdq,avx2")]
pub(super) fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut column = Column::zero();
    for (k, word) in out.iter_mut().enumerate() {
        let first = (k + 1).saturating_sub(b.len());
        for (&x, &y) in a[first..].iter().zip(b[..k + 1 - first].iter().rev()) {
            column = column.add_product(x, y);
        }
        (*word, column) = column.split();
    }
}

/// The first eight words of `source`, padded with zeros.
#[inline]
#[target_feature(enable = "avx512f")]
fn load(source: &[u64]) -> __m512i {
    let mask = ((1u32 << source.len().min(8)) - 1) as __mmask8;
    // SAFETY: the mask keeps the access inside `source`.
    unsafe { _mm512_maskz_loadu_epi64(mask, source.as_ptr().cast()) }
}

/// Stores as much of `value` as `target` holds.
#[inline]
#[target_feature(enable = "avx512f")]
fn store(target: &mut [u64], value: __m512i) {
    if target.len() >= 8 {
        // SAFETY: `target` has eight words. Unlike a masked store, this one forwards to loads.
        return unsafe { _mm512_storeu_si512(target.as_mut_ptr().cast(), value) };
    }
    let mask = ((1u32 << target.len()) - 1) as __mmask8;
    // SAFETY: the mask keeps the access inside `target`.
    unsafe { _mm512_mask_storeu_epi64(target.as_mut_ptr().cast(), mask, value) }
}

#[target_feature(enable = "avx512f,vpclmulqdq")]
pub(super) fn square_wide(out: &mut [u64], a: &[u64]) {
    let order = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
    for (target, source) in out.chunks_mut(16).zip(a.chunks(8)) {
        let x = _mm512_permutexvar_epi64(order, load(source));
        store(target, _mm512_clmulepi64_epi128::<0x00>(x, x));
        if let Some(rest) = target.get_mut(8..) {
            store(rest, _mm512_clmulepi64_epi128::<0x11>(x, x));
        }
    }
}

/// A sum of products of vectors. A pair of words times a vector lands at an even offset, so each
/// of the four pairs has its own sums: the three products of Karatsuba's formula.
type Parts = [[__m512i; 3]; 4];

/// Adds the product of `y` with `x`, which has only its first `words`.
#[inline]
#[target_feature(enable = "avx512f,vpclmulqdq")]
fn accumulate(parts: &mut Parts, x: __m512i, words: usize, y: __m512i) {
    let pair_sums = |x| _mm512_xor_si512(x, _mm512_shuffle_epi32::<0x4e>(x));
    let y_sums = pair_sums(y);
    let add = |part: &mut [__m512i; 3], x| {
        let middle = _mm512_clmulepi64_epi128::<0x00>(pair_sums(x), y_sums);
        part[0] = _mm512_xor_si512(part[0], _mm512_clmulepi64_epi128::<0x00>(x, y));
        part[1] = _mm512_xor_si512(part[1], middle);
        if words > 1 {
            part[2] = _mm512_xor_si512(part[2], _mm512_clmulepi64_epi128::<0x11>(x, y));
        }
    };
    add(&mut parts[0], _mm512_shuffle_i64x2::<0x00>(x, x));
    if words > 2 {
        add(&mut parts[1], _mm512_shuffle_i64x2::<0x55>(x, x));
    }
    if words > 4 {
        add(&mut parts[2], _mm512_shuffle_i64x2::<0xaa>(x, x));
        add(&mut parts[3], _mm512_shuffle_i64x2::<0xff>(x, x));
    }
}

/// The next vector of a product. `previous` holds the sums of the one before, by their offsets.
#[inline]
#[target_feature(enable = "avx512f")]
fn assemble(parts: Parts, previous: &mut [__m512i; 9]) -> __m512i {
    let mut sums = [_mm512_setzero_si512(); 9];
    for (pair, [low, middle, high]) in parts.into_iter().enumerate() {
        sums[2 * pair] = _mm512_xor_si512(sums[2 * pair], low);
        sums[2 * pair + 1] = _mm512_xor_si512(_mm512_xor_si512(low, middle), high);
        sums[2 * pair + 2] = high;
    }
    let shifted = [
        _mm512_alignr_epi64::<7>(sums[1], previous[1]),
        _mm512_alignr_epi64::<6>(sums[2], previous[2]),
        _mm512_alignr_epi64::<5>(sums[3], previous[3]),
        _mm512_alignr_epi64::<4>(sums[4], previous[4]),
        _mm512_alignr_epi64::<3>(sums[5], previous[5]),
        _mm512_alignr_epi64::<2>(sums[6], previous[6]),
        _mm512_alignr_epi64::<1>(sums[7], previous[7]),
        previous[8],
    ];
    let mut total = sums[0];
    for x in shifted {
        total = _mm512_xor_si512(total, x);
    }
    *previous = sums;
    total
}

/// The product of nine words by nine, the size of the largest standard binary field, unrolled.
#[target_feature(enable = "avx512f,vpclmulqdq,pclmulqdq")]
pub(super) fn multiply_nine(out: &mut [u64; 18], a: &[u64; 9], b: &[u64; 9]) {
    let zero = _mm512_setzero_si512();
    let [mut low, mut middle, top] = [[[zero; 3]; 4]; 3];
    let mut previous = [zero; 9];
    accumulate(&mut low, load(a), 8, load(b));
    accumulate(&mut middle, _mm512_maskz_set1_epi64(1, a[8] as i64), 1, load(b));
    accumulate(&mut middle, _mm512_maskz_set1_epi64(1, b[8] as i64), 1, load(a));
    store(out, assemble(low, &mut previous));
    store(&mut out[8..], assemble(middle, &mut previous));
    let last = _mm_xor_si128(
        _mm512_castsi512_si128(assemble(top, &mut previous)),
        word_product(a[8], b[8]),
    );
    // SAFETY: both types are 16 bytes, and any bits are valid in either.
    [out[16], out[17]] = unsafe { std::mem::transmute::<__m128i, [u64; 2]>(last) };
}

/// The product for `a` no longer than `b`.
#[target_feature(enable = "avx512f,vpclmulqdq")]
pub(super) fn multiply_wide(out: &mut [u64], a: &[u64], b: &[u64]) {
    let zero = _mm512_setzero_si512();
    if let [word] = *a {
        let x = _mm512_set1_epi64(word as i64);
        let mut previous = zero;
        for (block, target) in out.chunks_mut(8).enumerate() {
            let y = load(&b[8 * block..]);
            let odd = _mm512_clmulepi64_epi128::<0x10>(x, y);
            let shifted = _mm512_alignr_epi64::<7>(odd, previous);
            store(target, _mm512_xor_si512(_mm512_clmulepi64_epi128::<0x00>(x, y), shifted));
            previous = odd;
        }
        return;
    }
    let a_blocks = a.len().div_ceil(8);
    let b_blocks = b.len().div_ceil(8);
    let mut previous = [zero; 9];
    for (block, target) in out.chunks_mut(8).enumerate() {
        let mut parts = [[zero; 3]; 4];
        for i in (block + 1).saturating_sub(b_blocks)..a_blocks.min(block + 1) {
            // The last vector of an operand may hold few pairs, and then it is the one to split.
            let x = &a[8 * i..];
            let y = &b[8 * (block - i)..];
            let (x, y) = if y.len() < x.len() { (y, x) } else { (x, y) };
            accumulate(&mut parts, load(x), x.len().max(2), load(y));
        }
        store(target, assemble(parts, &mut previous));
    }
}
