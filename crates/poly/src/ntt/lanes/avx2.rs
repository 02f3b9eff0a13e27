//! Four lanes of doubles.

use std::arch::asm;
use std::arch::x86_64::*;

use ff_core::{Isa, IsaLevel};

use super::doubles::DoubleLanes;
use super::{Fusion, Zip};

/// The proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Avx2(());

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

/// Hides where `x` came from. The compiler would turn a blend of broadcasts into a slower permutation.
#[inline]
#[target_feature(enable = "avx")]
fn opaque(mut x: V) -> V {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {0} */", inout(ymm_reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

impl Avx2 {
    pub(in crate::ntt) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Avx2).then_some(Self(()))
    }

    #[inline(always)]
    fn broadcast(self, bits: u64) -> V {
        avx2!(_mm256_set1_pd(f64::from_bits(bits)))
    }

    /// The low side of one vector and the high side of another.
    #[inline(always)]
    pub(super) fn low_and_high(self, low: V, high: V) -> V {
        avx2!(_mm256_blend_pd::<0b1100>(opaque(low), opaque(high)))
    }
}

impl DoubleLanes for Avx2 {
    const LANES: usize = 4;
    const FUSION: Fusion = Fusion::Outer;
    type Vector = V;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi2,lzcnt,popcnt,pclmulqdq")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: an `Avx2` exists only if the CPU has the instructions.
        unsafe { compiled(work) }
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
    fn split(self, words: V) -> [V; 2] {
        let high = avx2!(_mm256_castsi256_pd(_mm256_srli_epi64::<48>(_mm256_castpd_si256(words))));
        [avx2!(_mm256_and_pd(words, self.broadcast((1 << 48) - 1))), high]
    }

    #[inline(always)]
    fn to_doubles(self, words: V) -> V {
        let shift = self.broadcast(TWO_52.to_bits());
        avx2!(_mm256_sub_pd(_mm256_or_pd(words, shift), shift))
    }

    #[inline(always)]
    fn to_words(self, x: V) -> V {
        let shift = self.broadcast(TWO_52.to_bits());
        avx2!(_mm256_xor_pd(self.add(x, shift), shift))
    }

    #[inline(always)]
    fn add_if_negative(self, x: V, y: V) -> V {
        let negative = avx2!(_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()));
        self.add(x, avx2!(_mm256_and_pd(negative, y)))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        avx2!(_mm256_add_pd(x, y))
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        avx2!(_mm256_sub_pd(x, y))
    }

    #[inline(always)]
    fn mul(self, x: V, y: V) -> V {
        avx2!(_mm256_mul_pd(x, y))
    }

    #[inline(always)]
    fn add_product(self, sum: V, x: V, y: V) -> V {
        avx2!(_mm256_fmadd_pd(x, y, sum))
    }

    #[inline(always)]
    fn sub_product(self, sum: V, x: V, y: V) -> V {
        avx2!(_mm256_fnmadd_pd(x, y, sum))
    }

    #[inline(always)]
    fn product_less(self, x: V, y: V, term: V) -> V {
        avx2!(_mm256_fmsub_pd(x, y, term))
    }
}
