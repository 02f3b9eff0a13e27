//! Primes that leave no room in a word: least residues throughout, and Montgomery's products.
//!
//! Modulo the Goldilocks prime `2^64 - 2^32 + 1`, the inverse of `p` is `2^32 + 1` and a multiple of `p`
//! is made of shifts, so the reduction takes no product.

use ff_core::raw::{WordModulus, inverse_modulo_word};

use super::{Butterfly, Pair, Shape};

pub(in crate::ntt) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The instructions on lanes of 64-bit integers.
pub(in crate::ntt) trait WordLanes: Shape<Word = u64> {
    /// Whether [`low_product`](Self::low_product) is one instruction.
    const HAS_LOW_PRODUCT: bool;

    fn wrapping_add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn wrapping_sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `x + term` where the first of the `compared` is less than the second, and elsewhere `x`.
    fn add_if_less(
        self,
        x: Self::Vector,
        term: Self::Vector,
        compared: [Self::Vector; 2],
    ) -> Self::Vector;
    /// `x mod m`, for `x < 2m` and `m < 2^63`.
    fn below(self, x: Self::Vector, m: Self::Vector) -> Self::Vector;
    /// The low and the high 32 bits.
    fn halves(self, x: Self::Vector) -> [Self::Vector; 2];
    /// `x << 32`.
    fn raised(self, x: Self::Vector) -> Self::Vector;
    /// The product of the low halves.
    fn half_product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn low_product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// The low and the high word of the product.
    #[inline(always)]
    fn whole_product(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2] {
        let [x_high, y_high] = [self.halves(x)[1], self.halves(y)[1]];
        let [lowest, carry] = self.halves(self.half_product(x, y));
        let [partial, first] = self.halves(self.wrapping_add(self.half_product(x_high, y), carry));
        let middle = self.wrapping_add(self.half_product(x, y_high), partial);
        let carries = self.wrapping_add(first, self.halves(middle)[1]);
        [
            self.wrapping_add(lowest, self.raised(middle)),
            self.wrapping_add(self.half_product(x_high, y_high), carries),
        ]
    }
}

#[derive(Clone, Copy)]
pub(in crate::ntt) struct Montgomery<W, const IS_GOLDILOCKS: bool> {
    lanes: W,
    p: u64,
    /// `1 / p mod 2^64`.
    inverse: u64,
}

impl<W: WordLanes, const IS_GOLDILOCKS: bool> Montgomery<W, IS_GOLDILOCKS> {
    pub(in crate::ntt) fn new(lanes: W, p: u64) -> Option<Self> {
        (!IS_GOLDILOCKS || p == GOLDILOCKS).then(|| Self {
            lanes,
            p,
            inverse: inverse_modulo_word(p),
        })
    }

    /// For `x < p` and `y <= p`.
    #[inline(always)]
    fn sub(self, x: W::Vector, y: W::Vector) -> W::Vector {
        let l = self.lanes;
        l.add_if_less(l.wrapping_sub(x, y), l.splat(self.p), [x, y])
    }

    /// The high word of a product less `factor * p`, which has the same low word.
    #[inline(always)]
    fn cancelled(self, high: W::Vector, factor: W::Vector) -> W::Vector {
        let l = self.lanes;
        if !IS_GOLDILOCKS {
            return self.sub(high, l.whole_product(factor, l.splat(self.p))[1]);
        }
        let unborrowed = l.wrapping_sub(factor, l.halves(factor)[1]);
        self.sub(high, l.add_if_less(unborrowed, l.splat(u64::MAX), [factor, l.raised(factor)]))
    }
}

impl<W: WordLanes, const IS_GOLDILOCKS: bool> Butterfly for Montgomery<W, IS_GOLDILOCKS> {
    type Shape = W;
    const RADIX_BITS: u32 = u64::BITS;

    #[inline(always)]
    fn shape(self) -> W {
        self.lanes
    }

    fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        let scaled = modulus.reduce(u128::from(w) << u64::BITS);
        [scaled, scaled.wrapping_mul(self.inverse)]
    }

    #[inline(always)]
    fn lower(self, x: W::Vector) -> W::Vector {
        x
    }

    #[inline(always)]
    fn leave(self, x: W::Vector) -> W::Vector {
        x
    }

    #[inline(always)]
    fn spread(self, [x, y]: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        let t = self.mul(y, w);
        [self.add(t, x), self.sub(x, t)]
    }

    #[inline(always)]
    fn add(self, x: W::Vector, y: W::Vector) -> W::Vector {
        self.sub(x, self.lanes.wrapping_sub(self.lanes.splat(self.p), y))
    }

    #[inline(always)]
    fn sub_before_mul(self, x: W::Vector, y: W::Vector) -> W::Vector {
        self.sub(x, y)
    }

    #[inline(always)]
    fn mul(self, x: W::Vector, w: Pair<Self>) -> W::Vector {
        if IS_GOLDILOCKS && !W::HAS_LOW_PRODUCT {
            return self.product(x, w[0]);
        }
        self.cancelled(self.lanes.whole_product(x, w[0])[1], self.lanes.low_product(x, w[1]))
    }

    #[inline(always)]
    fn product(self, x: W::Vector, y: W::Vector) -> W::Vector {
        let l = self.lanes;
        let [low, high] = l.whole_product(x, y);
        if IS_GOLDILOCKS {
            return self.cancelled(high, l.wrapping_add(low, l.raised(low)));
        }
        self.cancelled(high, l.low_product(low, l.splat(self.inverse)))
    }
}
