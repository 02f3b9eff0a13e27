//! Eight lanes of 52-bit integers. The multiplier ignores the top 12 bits of a lane, so they are
//! left to hold carries until `decode`.

use std::arch::x86_64::*;

use ff_core::{Isa, IsaLevel};

use super::{Encoding, Lanes, Splats, Zip};

/// The proof that the CPU has AVX-512 F, DQ and IFMA.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Ifma(());

/// Calls intrinsics that touch no memory, in a method of `Ifma`.
macro_rules! avx512 {
    ($body:expr) => {
        // SAFETY: an `Ifma` exists only if the CPU has the instructions.
        unsafe { $body }
    };
}
pub(super) use avx512;

type V = __m512i;

impl Ifma {
    pub(in crate::ntt) fn new(isa: Isa) -> Option<Self> {
        (isa.level() == IsaLevel::Avx512).then_some(Self(()))
    }

    /// `sum` plus the low 52 bits of `x * y`.
    #[inline(always)]
    pub(super) fn low(self, sum: V, x: V, y: V) -> V {
        avx512!(_mm512_madd52lo_epu64(sum, x, y))
    }

    /// `sum` plus the high 52 bits of `x * y`.
    #[inline(always)]
    pub(super) fn high(self, sum: V, x: V, y: V) -> V {
        avx512!(_mm512_madd52hi_epu64(sum, x, y))
    }

    #[inline(always)]
    pub(super) fn zero(self) -> V {
        avx512!(_mm512_setzero_si512())
    }

    #[inline(always)]
    fn pick(self, x: V, y: V, lanes: [u64; 8]) -> V {
        avx512!(_mm512_permutex2var_epi64(x, self.load(&lanes), y))
    }

    /// Montgomery's step: the high part of the multiple of `p` that agrees with `low`.
    #[inline(always)]
    fn cancel(self, low: V, k: &Splats<V>) -> V {
        self.high(self.zero(), self.low(self.zero(), low, k.inverse), k.p)
    }
}

impl Lanes for Ifma {
    const LANES: usize = 8;
    const MAX_TERMS: usize = 2048;
    const ENCODING: Encoding = Encoding::Integer;
    type Vector = V;
    type Sum = [V; 2];

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw,avx512ifma,vpclmulqdq")]
        fn compiled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: an `Ifma` exists only if the CPU has the instructions.
        unsafe { compiled(work) }
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> V {
        // SAFETY: the slice has eight words, and `self` proves the instruction.
        unsafe { _mm512_loadu_si512(source[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: V) {
        // SAFETY: the slice has eight words, and `self` proves the instruction.
        unsafe { _mm512_storeu_si512(target[..8].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> V {
        // SAFETY: each slice has the words that are read, and `self` proves the instructions.
        unsafe {
            match count {
                1 => _mm512_set1_epi64(source[0] as i64),
                2 => _mm512_broadcast_i64x2(_mm_loadu_si128(source[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(source[..4].as_ptr().cast())),
                _ => self.load(source),
            }
        }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V, _: Zip) -> [V; 2] {
        [self.pick(x, y, [0, 8, 1, 9, 2, 10, 3, 11]), self.pick(x, y, [4, 12, 5, 13, 6, 14, 7, 15])]
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V, _: Zip) -> [V; 2] {
        [self.pick(x, y, [0, 2, 4, 6, 8, 10, 12, 14]), self.pick(x, y, [1, 3, 5, 7, 9, 11, 13, 15])]
    }

    #[inline(always)]
    fn encode(self, words: V) -> V {
        words
    }

    #[inline(always)]
    fn split(self, words: V) -> [V; 2] {
        avx512!([
            _mm512_and_si512(words, self.splat((1 << 48) - 1)),
            _mm512_srli_epi64::<48>(words)
        ])
    }

    #[inline(always)]
    fn decode(self, x: V, k: &Splats<V>) -> V {
        let x = avx512!(_mm512_and_si512(x, self.splat((1 << 52) - 1)));
        avx512!(_mm512_min_epu64(x, _mm512_sub_epi64(x, k.p)))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        avx512!(_mm512_add_epi64(x, y))
    }

    #[inline(always)]
    fn sub(self, x: V, y: V, offset: V) -> V {
        avx512!(_mm512_sub_epi64(self.add(x, offset), y))
    }

    #[inline(always)]
    fn mul(self, x: V, w: [V; 2], k: &Splats<V>) -> V {
        self.low(self.low(self.zero(), x, w[0]), self.high(self.zero(), x, w[1]), k.minus_p)
    }

    #[inline(always)]
    fn reduce(self, x: V, k: &Splats<V>) -> V {
        self.low(x, self.high(self.zero(), x, k.one_quotient), k.minus_p)
    }

    #[inline(always)]
    fn empty_sum(self) -> [V; 2] {
        [self.zero(); 2]
    }

    #[inline(always)]
    fn mul_add(self, sum: [V; 2], x: V, y: V, _: &Splats<V>) -> [V; 2] {
        [self.low(sum[0], x, y), self.high(sum[1], x, y)]
    }

    #[inline(always)]
    fn finish(self, [low, high]: [V; 2], k: &Splats<V>) -> V {
        let carried = self.add(high, avx512!(_mm512_srli_epi64::<52>(low)));
        let high = self.sub(carried, self.cancel(low, k), k.p);
        let overflow = self.mul(avx512!(_mm512_srli_epi64::<52>(high)), k.radix, k);
        self.reduce(self.add(self.reduce(high, k), overflow), k)
    }

    #[inline(always)]
    fn product(self, x: V, y: V, k: &Splats<V>) -> V {
        let cancelled = self.cancel(self.low(self.zero(), x, y), k);
        self.reduce(avx512!(_mm512_sub_epi64(self.high(k.p, x, y), cancelled)), k)
    }
}
