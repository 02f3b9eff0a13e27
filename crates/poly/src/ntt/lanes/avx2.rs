//! Four lanes of doubles that hold exact integers of magnitude below `8p`. A fused multiply-add
//! recovers the rounding error of each product.
//!
//! Modulo a sparse prime `p = c 2^k + 1` there is no error to recover: a quotient times `p - 1` has few
//! enough bits to be exact, so a product with a twiddle takes four operations, not six. That needs
//! `|x| c <= 2^54`, as twiddles are at most `p / 2`. Such a product is at most `0.54p`, and a factor is a
//! sum of at most eight of them, or a word below 2^49 plus two.

use std::arch::asm;
use std::arch::x86_64::*;

use ff_core::{Isa, IsaLevel};

use super::{Encoding, Fusion, Lanes, Splats, Zip};

/// The proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Avx2<const IS_SPARSE: bool = false>(Isa);

/// Calls intrinsics that touch no memory, in a method of `Avx2`.
macro_rules! avx2 {
    ($body:expr) => {
        // SAFETY: an `Avx2` exists only if the CPU has the instructions.
        unsafe { $body }
    };
}
pub(super) use avx2;

type V = __m256d;

/// Doubles from here to twice this are the integers, in the order of their bits.
const TWO_52: f64 = (1u64 << 52) as f64;

impl Avx2 {
    pub(in crate::ntt) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Avx2).then_some(Self(isa))
    }

    /// The lanes for the [sparse primes](crate::ntt::prime::SPARSE_PRIMES).
    pub(in crate::ntt) fn sparse(self) -> Avx2<true> {
        Avx2(self.0)
    }
}

/// Hides where `x` came from. The compiler would turn a blend of broadcasts into a slower permutation.
#[inline]
#[target_feature(enable = "avx")]
fn opaque(mut x: V) -> V {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(ymm_reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

impl<const IS_SPARSE: bool> Avx2<IS_SPARSE> {
    #[inline(always)]
    fn broadcast(self, bits: u64) -> V {
        avx2!(_mm256_set1_pd(f64::from_bits(bits)))
    }

    /// The low side of one vector and the high side of another.
    #[inline(always)]
    pub(super) fn low_and_high(self, low: V, high: V) -> V {
        avx2!(_mm256_blend_pd::<0b1100>(opaque(low), opaque(high)))
    }

    /// `xw - qp`. The quotient `q` is rounded by adding a `shift`, which all three terms then carry.
    #[inline(always)]
    fn sparse_product(self, x: V, w: [V; 2], k: &Splats<V>) -> V {
        let shift = self.splat((1.5 * TWO_52).to_bits());
        let p_less_one = avx2!(_mm256_sub_pd(k.p, _mm256_set1_pd(1.0)));
        let quotient = avx2!(_mm256_fmadd_pd(x, w[1], shift));
        let multiple = avx2!(_mm256_fmsub_pd(quotient, p_less_one, _mm256_mul_pd(shift, k.p)));
        avx2!(_mm256_sub_pd(_mm256_fmsub_pd(x, w[0], multiple), quotient))
    }

    /// `x * y` rounded to an integer, for a product of magnitude below 2^51.
    #[inline(always)]
    fn rounded_product(self, x: V, y: V) -> V {
        let shift = self.splat((1.5 * TWO_52).to_bits());
        avx2!(_mm256_sub_pd(_mm256_fmadd_pd(x, y, shift), shift))
    }

    /// `x * y - quotient * p` exactly, where `high` is `x * y` rounded.
    #[inline(always)]
    fn remainder(self, x: V, y: V, high: V, quotient: V, k: &Splats<V>) -> V {
        avx2!(_mm256_add_pd(_mm256_fnmadd_pd(quotient, k.p, high), _mm256_fmsub_pd(x, y, high)))
    }
}

impl<const IS_SPARSE: bool> Lanes for Avx2<IS_SPARSE> {
    const LANES: usize = 4;
    const MAX_TERMS: usize = 8;
    const ENCODING: Encoding = Encoding::Float;
    const FUSION: Fusion = Fusion::Outer;
    type Vector = V;
    type Sum = V;

    #[inline(always)]
    fn isa(self) -> Isa {
        self.0
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> V {
        // SAFETY: the slice has four words, and `self` proves the instruction.
        unsafe { _mm256_loadu_pd(source[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: V) {
        // SAFETY: the slice has four words, and `self` proves the instruction.
        unsafe { _mm256_storeu_pd(target[..4].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> V {
        match count {
            1 => self.broadcast(source[0]),
            2 => self.low_and_high(self.broadcast(source[0]), self.broadcast(source[1])),
            _ => self.load(source),
        }
    }

    /// Only the first moves words between the two sides of a vector, which is slow.
    #[inline(always)]
    fn zip(self, x: V, y: V, which: Zip) -> [V; 2] {
        avx2!(match which {
            Zip::First =>
                [_mm256_permute2f128_pd::<0x20>(x, y), _mm256_permute2f128_pd::<0x31>(x, y)],
            Zip::Later => [_mm256_unpacklo_pd(x, y), _mm256_unpackhi_pd(x, y)],
        })
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V, which: Zip) -> [V; 2] {
        self.zip(x, y, which)
    }

    #[inline(always)]
    fn encode(self, words: V) -> V {
        let shift = self.splat(TWO_52.to_bits());
        avx2!(_mm256_sub_pd(_mm256_or_pd(words, shift), shift))
    }

    #[inline(always)]
    fn split(self, words: V) -> [V; 2] {
        let high = avx2!(_mm256_castsi256_pd(_mm256_srli_epi64::<48>(_mm256_castpd_si256(words))));
        [avx2!(_mm256_and_pd(words, self.splat((1 << 48) - 1))), high]
    }

    #[inline(always)]
    fn decode(self, x: V, k: &Splats<V>) -> V {
        let shift = self.splat(TWO_52.to_bits());
        let negative = avx2!(_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()));
        let least = self.add(x, avx2!(_mm256_and_pd(negative, k.p)));
        avx2!(_mm256_xor_pd(self.add(least, shift), shift))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        avx2!(_mm256_add_pd(x, y))
    }

    #[inline(always)]
    fn sub(self, x: V, y: V, _: V) -> V {
        avx2!(_mm256_sub_pd(x, y))
    }

    /// The magnitude is at most `3p / 4`.
    #[inline(always)]
    fn mul(self, x: V, w: [V; 2], k: &Splats<V>) -> V {
        if IS_SPARSE {
            return self.sparse_product(x, w, k);
        }
        self.remainder(x, w[0], avx2!(_mm256_mul_pd(x, w[0])), self.rounded_product(x, w[1]), k)
    }

    #[inline(always)]
    fn reduce(self, x: V, k: &Splats<V>) -> V {
        avx2!(_mm256_fnmadd_pd(self.rounded_product(x, k.one_quotient), k.p, x))
    }

    #[inline(always)]
    fn settle(self, x: V, k: &Splats<V>) -> V {
        self.reduce(x, k)
    }

    #[inline(always)]
    fn empty_sum(self) -> V {
        self.splat(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: V, x: V, y: V, k: &Splats<V>) -> V {
        self.add(sum, self.product(x, y, k))
    }

    #[inline(always)]
    fn finish(self, sum: V, k: &Splats<V>) -> V {
        self.reduce(sum, k)
    }

    #[inline(always)]
    fn product(self, x: V, y: V, k: &Splats<V>) -> V {
        let high = avx2!(_mm256_mul_pd(x, y));
        self.remainder(x, y, high, self.rounded_product(high, k.one_quotient), k)
    }
}
