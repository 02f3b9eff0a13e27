//! Row operations modulo a word below 2^50, on 52-bit multiply-adds.
//!
//! A factor `c` comes with `c'`, which is at most 1.001 short of `c 2^52 / m`. For a residue `x`, the high
//! half of `x c'` is then a quotient of `xc` by `m` that leaves less than `1.26 m`. Three such remainders
//! stay below 2^52, so the low halves of the products give their sum. Masks take the ends of a row. The
//! portable twins are the loops of `polynomial/lazy.rs`.

use std::arch::x86_64::*;

use crate::raw::WordModulus;

const LANES: usize = 8;

/// The mask of the first `len` lanes, for a `len` of at most eight.
#[inline(always)]
fn first_lanes(len: usize) -> __mmask8 {
    ((1u32 << len) - 1) as __mmask8
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn splat(x: u64) -> __m512i {
    _mm512_set1_epi64(x as i64)
}

/// At most eight words, and then zeros.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn load(words: &[u64]) -> __m512i {
    // SAFETY: the slice has a whole vector, or else the mask admits only its words.
    unsafe {
        match words.len() {
            LANES.. => _mm512_loadu_epi64(words.as_ptr().cast()),
            len => _mm512_maskz_loadu_epi64(first_lanes(len), words.as_ptr().cast()),
        }
    }
}

/// A whole vector takes no mask, since later loads would wait for that to reach the cache.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn store(words: &mut [u64], x: __m512i) {
    // SAFETY: as for `load`.
    unsafe {
        match words.len() {
            LANES.. => _mm512_storeu_epi64(words.as_mut_ptr().cast(), x),
            len => _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), first_lanes(len), x),
        }
    }
}

/// `x`, less `bound` if it reaches that.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn below(x: __m512i, bound: u64) -> __m512i {
    _mm512_min_epu64(x, _mm512_sub_epi64(x, splat(bound)))
}

/// `start` plus each `x c`, less `m` times the high half of its `x c'`, modulo 2^52.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn remainder<const K: usize>(
    m: u64,
    start: __m512i,
    terms: [[__m512i; 3]; K],
) -> __m512i {
    let mut low = start;
    let mut quotient = _mm512_setzero_si512();
    for &[x, c, scaled] in &terms {
        low = _mm512_madd52lo_epu64(low, x, c);
        quotient = _mm512_madd52hi_epu64(quotient, x, scaled);
    }
    let sum = _mm512_madd52lo_epu64(low, quotient, splat(m.wrapping_neg()));
    _mm512_and_si512(sum, splat((1 << 52) - 1))
}

/// Sets `target` to itself, times `own` if that is given, plus each of `K <= 2` sources times its factor.
/// The sources are no shorter than `target`.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn combine<const K: usize>(
    modulus: &WordModulus,
    target: &mut [u64],
    own: Option<u64>,
    terms: [(&[u64], u64); K],
) {
    let m = modulus.value();
    let zero = _mm512_setzero_si512();
    let mut factors = [[zero; 3]; K];
    for (factor, &(_, c)) in factors.iter_mut().zip(&terms) {
        *factor = [zero, splat(c), splat(modulus.ifma_quotient(c))];
    }
    let own = own.map(|c| [c, modulus.ifma_quotient(c)]);
    for (i, words) in target.chunks_mut(LANES).enumerate() {
        for (factor, (source, _)) in factors.iter_mut().zip(&terms) {
            factor[0] = load(&source[i * LANES..][..words.len()]);
        }
        let start = match own {
            Some([c, scaled]) => remainder(m, zero, [[load(words), splat(c), splat(scaled)]]),
            None => load(words),
        };
        let sum = if K == 0 { start } else { below(remainder(m, start, factors), 2 * m) };
        store(words, below(sum, m));
    }
}

/// Adds to each row the `pivot`, which starts at `column`, times the row's entry there. The vectors lie
/// at the same places for every pivot, so that each load meets one earlier store.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn eliminate(
    modulus: &WordModulus,
    rows: &mut [u64],
    [stride, column]: [usize; 2],
    pivot: &[u64],
) {
    let m = modulus.value();
    // The vector with the factors comes last.
    for block in (column / LANES..stride.div_ceil(LANES)).rev() {
        let span = block * LANES..stride.min((block + 1) * LANES);
        let skipped = column.saturating_sub(span.start);
        let words = load(&pivot[span.start + skipped - column..span.end - column]);
        let c = _mm512_maskz_expand_epi64(!first_lanes(skipped), words);
        let scaled = quotients(modulus, c);
        for row in rows.chunks_exact_mut(stride) {
            let factor = splat(row[column]);
            let piece = &mut row[span.clone()];
            let sum = remainder(m, load(piece), [[factor, c, scaled]]);
            store(piece, below(below(sum, 2 * m), m));
        }
    }
}

/// For each residue `c`, less than 2.01 short of `c 2^52 / m`, so that it leaves less than `1.51 m`.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn quotients(modulus: &WordModulus, c: __m512i) -> __m512i {
    let (shift, fraction) = modulus.ifma_reciprocal();
    let raised = _mm512_sllv_epi64(c, splat(shift.into()));
    _mm512_madd52hi_epu64(raised, raised, splat(fraction))
}
