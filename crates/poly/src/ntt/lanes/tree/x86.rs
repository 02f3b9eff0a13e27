//! Integers of 52 and of 64 bits on AVX-512, and of 64 bits on AVX2.

use std::arch::asm;
use std::arch::x86_64::*;

use super::lazy::Multiplier;
use super::montgomery::WordLanes;
use super::{Shape, Wide};
use crate::ntt::lanes::avx2::{Avx2, avx2};
use crate::ntt::lanes::doubles::Doubles;
use crate::ntt::lanes::ifma::{Ifma, avx512};

type Z = __m512i;
type Y = __m256d;

/// `vpmuludq` as assembly. The compiler would see a wide product in its parts and make that lane by lane,
/// or move the masks of the factors out of a loop and then multiply all 64 bits.
macro_rules! half_products {
    ($($name:ident: $vector:ty, $class:ident, $feature:literal;)*) => {$(
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(x: $vector, y: $vector) -> $vector {
            let product;
            // SAFETY: the function has the feature, and the instruction touches only its registers.
            unsafe {
                asm!(
                    "vpmuludq {0}, {1}, {2}", lateout($class) product, in($class) x, in($class) y,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    )*};
}

half_products! {
    half_product: Z, zmm_reg, "avx512f";
    short_half_product: __m256i, ymm_reg, "avx2";
}

impl Multiplier for Ifma {
    type Shape = Wide<Self>;
    const BITS: u32 = 52;

    #[inline(always)]
    fn shape(self) -> Wide<Self> {
        Wide(self)
    }

    #[inline(always)]
    fn plus(self, x: Z, y: Z) -> Z {
        Wide(self).wrapping_add(x, y)
    }

    #[inline(always)]
    fn minus(self, x: Z, y: Z) -> Z {
        Wide(self).wrapping_sub(x, y)
    }

    #[inline(always)]
    fn lowered(self, x: Z, m: Z) -> Z {
        Wide(self).below(x, m)
    }

    #[inline(always)]
    fn shoup(self, x: Z, w: [Z; 2], p: u64) -> Z {
        let quotient = self.high(self.zero(), x, w[1]);
        let sum =
            self.low(self.low(self.zero(), x, w[0]), quotient, Wide(self).splat(p.wrapping_neg()));
        avx512!(_mm512_and_si512(sum, Wide(self).splat((1 << Self::BITS) - 1)))
    }

    #[inline(always)]
    fn montgomery(self, x: Z, y: Z, p: u64, inverse: u64) -> Z {
        let factor = self.low(self.zero(), self.low(self.zero(), x, y), Wide(self).splat(inverse));
        self.minus(
            self.high(self.zero(), x, y),
            self.high(self.zero(), factor, Wide(self).splat(p)),
        )
    }
}

impl WordLanes for Wide<Ifma> {
    const HAS_LOW_PRODUCT: bool = true;

    #[inline(always)]
    fn wrapping_add(self, x: Z, y: Z) -> Z {
        avx512!(_mm512_add_epi64(x, y))
    }

    #[inline(always)]
    fn wrapping_sub(self, x: Z, y: Z) -> Z {
        avx512!(_mm512_sub_epi64(x, y))
    }

    #[inline(always)]
    fn add_if_less(self, x: Z, term: Z, [a, b]: [Z; 2]) -> Z {
        avx512!(_mm512_mask_add_epi64(x, _mm512_cmplt_epu64_mask(a, b), x, term))
    }

    #[inline(always)]
    fn below(self, x: Z, m: Z) -> Z {
        avx512!(_mm512_min_epu64(x, _mm512_sub_epi64(x, m)))
    }

    #[inline(always)]
    fn halves(self, x: Z) -> [Z; 2] {
        avx512!([_mm512_and_si512(x, self.splat(u32::MAX.into())), _mm512_srli_epi64::<32>(x)])
    }

    #[inline(always)]
    fn raised(self, x: Z) -> Z {
        avx512!(_mm512_slli_epi64::<32>(x))
    }

    #[inline(always)]
    fn half_product(self, x: Z, y: Z) -> Z {
        avx512!(half_product(x, y))
    }

    #[inline(always)]
    fn low_product(self, x: Z, y: Z) -> Z {
        avx512!(_mm512_mullo_epi64(x, y))
    }
}

/// The integer instruction `$name` on the bits of doubles.
macro_rules! on_bits {
    ($name:expr, $($x:expr),*) => {
        avx2!(_mm256_castsi256_pd($name($(_mm256_castpd_si256($x)),*)))
    };
}

impl WordLanes for Wide<Doubles<Avx2, false>> {
    const HAS_LOW_PRODUCT: bool = false;

    #[inline(always)]
    fn wrapping_add(self, x: Y, y: Y) -> Y {
        on_bits!(_mm256_add_epi64, x, y)
    }

    #[inline(always)]
    fn wrapping_sub(self, x: Y, y: Y) -> Y {
        on_bits!(_mm256_sub_epi64, x, y)
    }

    #[inline(always)]
    fn add_if_less(self, x: Y, term: Y, [a, b]: [Y; 2]) -> Y {
        // The comparison is signed.
        let sign = self.splat(1 << 63);
        let [a, b] = [on_bits!(_mm256_xor_si256, a, sign), on_bits!(_mm256_xor_si256, b, sign)];
        let is_less = on_bits!(_mm256_cmpgt_epi64, b, a);
        self.wrapping_add(x, on_bits!(_mm256_and_si256, is_less, term))
    }

    #[inline(always)]
    fn below(self, x: Y, m: Y) -> Y {
        let difference = self.wrapping_sub(x, m);
        avx2!(_mm256_blendv_pd(difference, x, difference))
    }

    #[inline(always)]
    fn halves(self, x: Y) -> [Y; 2] {
        [
            on_bits!(_mm256_and_si256, x, self.splat(u32::MAX.into())),
            on_bits!(_mm256_srli_epi64::<32>, x),
        ]
    }

    #[inline(always)]
    fn raised(self, x: Y) -> Y {
        on_bits!(_mm256_slli_epi64::<32>, x)
    }

    #[inline(always)]
    fn half_product(self, x: Y, y: Y) -> Y {
        on_bits!(short_half_product, x, y)
    }

    #[inline(always)]
    fn low_product(self, x: Y, y: Y) -> Y {
        let first = self.half_product(x, self.halves(y)[1]);
        let middle = self.wrapping_add(first, self.half_product(self.halves(x)[1], y));
        self.wrapping_add(self.half_product(x, y), self.raised(middle))
    }
}
