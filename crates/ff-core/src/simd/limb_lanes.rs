//! Eight Montgomery products at once, one in each lane of AVX-512 IFMA. The twin is the single product.
//!
//! Eight residues of `N` words are transposed, so that a vector holds one word of each, and cut into `K`
//! digits of 52 bits. The reduction then divides by `2^(52K)` and not by `R = 2^(64N)`, so the first
//! factor is raised by the difference as it is cut. Sums of digit products keep their carries in the
//! twelve spare bits of a lane.

use crate::{Isa, IsaLevel};

/// The products of one step.
pub(crate) const LANES: usize = 8;

const DIGIT_BITS: usize = 52;
/// One more than the digits of eight words.
const MOST_DIGITS: usize = 11;

/// An odd modulus of up to eight words. Holding one is the proof that the CPU has AVX-512 F and IFMA.
#[derive(Clone, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(crate) struct LimbLanes {
    digits: [u64; MOST_DIGITS],
    /// `-1 / m mod 2^64`.
    minus_inverse: u64,
}

impl LimbLanes {
    pub(crate) fn new(isa: Isa, m: &[u64], minus_inverse: u64) -> Option<Self> {
        let digit = |k: usize| {
            let word = |i: usize| u128::from(m.get(DIGIT_BITS * k / 64 + i).map_or(0, |&x| x));
            ((word(1) << 64 | word(0)) >> (DIGIT_BITS * k % 64)) as u64 % (1 << DIGIT_BITS)
        };
        let applies = isa.level() == IsaLevel::Avx512 && m.len() <= LANES && m[0] % 2 == 1;
        applies.then(|| Self { digits: std::array::from_fn(digit), minus_inverse })
    }

    /// `targets[i] *= factors[i]`, where the modulus has `N` words.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(crate) fn multiply<const N: usize>(
        &self,
        targets: [&mut [u64; N]; LANES],
        factors: [&[u64; N]; LANES],
    ) {
        assert!(N <= LANES);
        // SAFETY: `self` proves the features.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            ifma::multiply(self, targets, factors)
        };
    }
}

// The indices are constants once the loops are unrolled, which keeps the arrays in registers.
#[allow(clippy::needless_range_loop)]
#[cfg(target_arch = "x86_64")]
mod ifma {
    use std::arch::x86_64::*;

    use super::{DIGIT_BITS, LANES, LimbLanes, MOST_DIGITS};

    const WORD_BITS: usize = 64;

    type Words = [__m512i; LANES];
    type Digits = [__m512i; MOST_DIGITS];

    const fn digit_count(words: usize) -> usize {
        (WORD_BITS * words).div_ceil(DIGIT_BITS)
    }

    /// Three perfect shuffles.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn transposed(mut rows: Words) -> Words {
        let first = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
        let second = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
        for _ in 0..LANES.ilog2() {
            let old = rows;
            for i in 0..LANES / 2 {
                rows[2 * i] = _mm512_permutex2var_epi64(old[i], first, old[i + LANES / 2]);
                rows[2 * i + 1] = _mm512_permutex2var_epi64(old[i], second, old[i + LANES / 2]);
            }
        }
        rows
    }

    /// `x` times `2^bits`, rounded down and cut to a word.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn shifted(x: __m512i, bits: isize) -> __m512i {
        let count = _mm512_set1_epi64(bits.abs() as i64);
        if bits >= 0 { _mm512_sllv_epi64(x, count) } else { _mm512_srlv_epi64(x, count) }
    }

    /// The digits of eight residues, raised or not. The multiplier ignores the bits above
    /// each digit, so they are not cleared.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn digits<const N: usize, const IS_RAISED: bool>(residues: [&[u64; N]; LANES]) -> Digits {
        let raise = if IS_RAISED { DIGIT_BITS * digit_count(N) - WORD_BITS * N } else { 0 };
        let mut rows = [_mm512_setzero_si512(); LANES];
        for i in 0..LANES {
            // SAFETY: the mask keeps to the `N` words of the residue.
            rows[i] = unsafe {
                _mm512_maskz_loadu_epi64(u8::MAX >> (LANES - N), residues[i].as_ptr().cast())
            };
        }
        let words = transposed(rows);
        let mut digits = [_mm512_setzero_si512(); MOST_DIGITS];
        for k in 0..digit_count(N) {
            let first = (DIGIT_BITS * k).saturating_sub(raise) / WORD_BITS;
            let bits = (WORD_BITS * first + raise) as isize - (DIGIT_BITS * k) as isize;
            digits[k] = shifted(words[first], bits);
            if first + 1 < N {
                digits[k] = _mm512_or_si512(
                    digits[k],
                    shifted(words[first + 1], bits + WORD_BITS as isize),
                );
            }
        }
        digits
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    pub(super) fn multiply<const N: usize>(
        modulus: &LimbLanes,
        group: [&mut [u64; N]; LANES],
        factors: [&[u64; N]; LANES],
    ) {
        let count = digit_count(N);
        let zero = _mm512_setzero_si512();
        let mask = _mm512_set1_epi64((1 << DIGIT_BITS) - 1);
        let minus_inverse = _mm512_set1_epi64(modulus.minus_inverse as i64);
        let mut m = [zero; MOST_DIGITS];
        for k in 0..count {
            m[k] = _mm512_set1_epi64(modulus.digits[k] as i64);
        }
        let a = digits::<N, true>(std::array::from_fn(|i| &*group[i]));
        let b = digits::<N, false>(factors);
        let mut sum = [zero; MOST_DIGITS];
        for k in 0..count {
            sum[k] = _mm512_madd52lo_epu64(zero, a[0], b[k]);
        }
        for i in 0..count {
            let factor = _mm512_madd52lo_epu64(zero, sum[0], minus_inverse);
            // The multiple of m rounds the lowest digit up, so its carry need not wait.
            let mut carry = _mm512_srli_epi64::<52>(_mm512_add_epi64(sum[0], mask));
            for k in 0..count {
                let high = _mm512_madd52hi_epu64(carry, a[i], b[k]);
                let next = _mm512_madd52lo_epu64(high, a[i + 1], b[k]);
                sum[k] = _mm512_madd52hi_epu64(next, factor, m[k]);
                if k + 1 < count {
                    let low = _mm512_madd52lo_epu64(sum[k + 1], factor, m[k + 1]);
                    sum[k] = _mm512_add_epi64(sum[k], low);
                }
                carry = zero;
            }
        }

        // The sum is below 2m. Carry through it and through its difference with m, and keep one.
        let mut lowered = [zero; MOST_DIGITS];
        let [mut carry, mut borrow] = [zero; 2];
        for k in 0..count {
            lowered[k] = _mm512_add_epi64(_mm512_sub_epi64(sum[k], m[k]), borrow);
            sum[k] = _mm512_add_epi64(sum[k], carry);
            borrow = _mm512_srai_epi64::<52>(lowered[k]);
            carry = _mm512_srli_epi64::<52>(sum[k]);
        }
        let is_below = _mm512_cmplt_epi64_mask(borrow, zero);
        let mut words = [zero; LANES];
        for k in 0..count {
            let digit =
                _mm512_and_si512(_mm512_mask_blend_epi64(is_below, lowered[k], sum[k]), mask);
            let [first, bits] = [DIGIT_BITS * k / WORD_BITS, DIGIT_BITS * k % WORD_BITS];
            words[first] = _mm512_or_si512(words[first], shifted(digit, bits as isize));
            if first + 1 < N {
                let top = shifted(digit, bits as isize - WORD_BITS as isize);
                words[first + 1] = _mm512_or_si512(words[first + 1], top);
            }
        }
        let rows = transposed(words);
        for i in 0..LANES {
            // SAFETY: the mask keeps to the `N` words of the residue.
            unsafe {
                _mm512_mask_storeu_epi64(
                    group[i].as_mut_ptr().cast(),
                    u8::MAX >> (LANES - N),
                    rows[i],
                );
            }
        }
    }
}
