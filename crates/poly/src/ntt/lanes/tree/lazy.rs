//! Shoup's products on integer lanes, with as few reductions as the room in a lane allows.
//!
//! See Harvey, *Faster arithmetic for number-theoretic transforms*.

use ff_core::raw::{WordModulus, inverse_modulo_word};

use super::montgomery::WordLanes;
use super::{Butterfly, Narrow, Pair, Shape, Vector};
use crate::ntt::lanes::halves::HalfLanes;

// The room that a lane has. A constant parameter cannot be an enum.
/// For `2p`: values are below `2p` on the way down, and below `p` on the way up.
pub(in crate::ntt) const TIGHT: u8 = 0;
/// For `4p`: both bounds are twice those.
pub(in crate::ntt) const HARVEY: u8 = 1;
/// For `4p` times one more than the levels. On the way down, values start at the middle of the lane and
/// move by less than `2p` a level, with no reduction.
pub(in crate::ntt) const ROOMY: u8 = 2;
/// For `8p`: both bounds are doubled again, which leaves room for a rough quotient.
pub(in crate::ntt) const ROUGH: u8 = 3;

/// Lanes of `BITS` bits.
pub(in crate::ntt) trait Multiplier: Copy + Send + Sync + 'static {
    type Shape: Shape;
    const BITS: u32;

    fn shape(self) -> Self::Shape;
    fn plus(self, x: Lane<Self>, y: Lane<Self>) -> Lane<Self>;
    fn minus(self, x: Lane<Self>, y: Lane<Self>) -> Lane<Self>;
    /// `x mod m`, for `x < 2m`.
    fn lowered(self, x: Lane<Self>, m: Lane<Self>) -> Lane<Self>;
    /// `xw mod p`, below `2p`, for any `x`.
    fn shoup(self, x: Lane<Self>, w: [Lane<Self>; 2], p: u64) -> Lane<Self>;
    /// The same, below `4p`.
    #[inline(always)]
    fn rough_shoup(self, x: Lane<Self>, w: [Lane<Self>; 2], p: u64) -> Lane<Self> {
        self.shoup(x, w, p)
    }
    /// `xy / 2^BITS mod p`, above `-p` and below `p`, for least residues.
    fn montgomery(self, x: Lane<Self>, y: Lane<Self>, p: u64, inverse: u64) -> Lane<Self>;
}

pub(super) type Lane<M> = <<M as Multiplier>::Shape as Shape>::Vector;

#[derive(Clone, Copy)]
pub(in crate::ntt) struct Lazy<M, const ROOM: u8> {
    lanes: M,
    p: u64,
    /// `1 / p mod 2^64`.
    inverse: u64,
    /// `floor(2^BITS / p)`.
    one_quotient: u64,
}

impl<M: Multiplier, const ROOM: u8> Lazy<M, ROOM> {
    /// Nothing, if the lanes lack the room for this many `levels`.
    pub(in crate::ntt) fn new(lanes: M, p: u64, levels: u32) -> Option<Self> {
        let multiple = [2, 4, 4 * (levels + 1), 8][ROOM as usize];
        let one_quotient = ((1u128 << M::BITS) / u128::from(p)) as u64;
        let inverse = inverse_modulo_word(p);
        (one_quotient >= multiple.into()).then_some(Self { lanes, p, inverse, one_quotient })
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Lane<M> {
        self.lanes.shape().splat(word)
    }

    /// The bound on the way up.
    #[inline(always)]
    fn bound(self) -> Lane<M> {
        self.splat(self.p * [1, 2, 2, 4][ROOM as usize])
    }

    /// From below `2p` to below the bound.
    #[inline(always)]
    fn bounded(self, x: Lane<M>) -> Lane<M> {
        if ROOM == TIGHT { self.lanes.lowered(x, self.bound()) } else { x }
    }
}

impl<M: Multiplier, const ROOM: u8> Butterfly for Lazy<M, ROOM> {
    type Shape = M::Shape;
    const RADIX_BITS: u32 = M::BITS;

    #[inline(always)]
    fn shape(self) -> M::Shape {
        self.lanes.shape()
    }

    fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        [w, modulus.shoup_quotient(w) >> (u64::BITS - M::BITS)]
    }

    #[inline(always)]
    fn lower(self, x: Vector<Self>) -> Vector<Self> {
        let x = if ROOM == ROUGH { self.lanes.lowered(x, self.splat(2 * self.p)) } else { x };
        if ROOM == TIGHT { x } else { self.lanes.lowered(x, self.splat(self.p)) }
    }

    #[inline(always)]
    fn enter(self, x: Vector<Self>) -> Vector<Self> {
        let middle = self.one_quotient / 2 * self.p;
        if ROOM == ROOMY { self.lanes.plus(x, self.splat(middle)) } else { x }
    }

    #[inline(always)]
    fn leave(self, x: Vector<Self>) -> Vector<Self> {
        self.lower(match ROOM {
            ROOMY => self.mul(x, [self.splat(1), self.splat(self.one_quotient)]),
            _ => self.lanes.lowered(x, self.bound()),
        })
    }

    #[inline(always)]
    fn spread(self, [x, y]: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        let l = self.lanes;
        let t = self.mul(y, w);
        if ROOM == ROOMY {
            return [l.plus(x, t), l.minus(x, t)];
        }
        let x = l.lowered(x, self.bound());
        [l.plus(x, t), self.sub_before_mul(x, t)]
    }

    #[inline(always)]
    fn add(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self> {
        self.lanes.lowered(self.lanes.plus(x, y), self.bound())
    }

    #[inline(always)]
    fn sub_before_mul(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self> {
        self.lanes.minus(self.lanes.plus(x, self.bound()), y)
    }

    #[inline(always)]
    fn mul(self, x: Vector<Self>, w: Pair<Self>) -> Vector<Self> {
        if ROOM == ROUGH {
            return self.lanes.rough_shoup(x, w, self.p);
        }
        self.bounded(self.lanes.shoup(x, w, self.p))
    }

    #[inline(always)]
    fn product(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self> {
        let signed = self.lanes.montgomery(x, y, self.p, self.inverse);
        self.bounded(self.lanes.plus(signed, self.splat(self.p)))
    }
}

impl<H: HalfLanes> Multiplier for Narrow<H> {
    type Shape = Self;
    const BITS: u32 = u32::BITS;

    #[inline(always)]
    fn shape(self) -> Self {
        self
    }

    #[inline(always)]
    fn plus(self, x: H::Vector, y: H::Vector) -> H::Vector {
        self.0.wrapping_add(x, y)
    }

    #[inline(always)]
    fn minus(self, x: H::Vector, y: H::Vector) -> H::Vector {
        self.0.wrapping_sub(x, y)
    }

    #[inline(always)]
    fn lowered(self, x: H::Vector, m: H::Vector) -> H::Vector {
        self.0.min(x, self.minus(x, m))
    }

    #[inline(always)]
    fn shoup(self, x: H::Vector, w: [H::Vector; 2], p: u64) -> H::Vector {
        self.0.shoup_product(x, w, self.splat(p))
    }

    #[inline(always)]
    fn montgomery(self, x: H::Vector, y: H::Vector, p: u64, inverse: u64) -> H::Vector {
        self.0.montgomery_quotients(self.0.wide_products(x, y), self.splat(p), self.splat(inverse))
    }
}

/// All 64 bits of each lane.
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Whole<W>(pub W);

impl<W: WordLanes> Multiplier for Whole<W> {
    type Shape = W;
    const BITS: u32 = u64::BITS;

    #[inline(always)]
    fn shape(self) -> W {
        self.0
    }

    #[inline(always)]
    fn plus(self, x: W::Vector, y: W::Vector) -> W::Vector {
        self.0.wrapping_add(x, y)
    }

    #[inline(always)]
    fn minus(self, x: W::Vector, y: W::Vector) -> W::Vector {
        self.0.wrapping_sub(x, y)
    }

    #[inline(always)]
    fn lowered(self, x: W::Vector, m: W::Vector) -> W::Vector {
        self.0.below(x, m)
    }

    #[inline(always)]
    fn shoup(self, x: W::Vector, w: [W::Vector; 2], p: u64) -> W::Vector {
        let rough = self.rough_shoup(x, w, p);
        if W::LANES == 1 { rough } else { self.0.below(rough, self.0.splat(2 * p)) }
    }

    /// On vectors the quotient leaves out the carries from the low word, which add at most 2 to it.
    #[inline(always)]
    fn rough_shoup(self, x: W::Vector, [w, quotient]: [W::Vector; 2], p: u64) -> W::Vector {
        let l = self.0;
        let product = l.low_product(x, w);
        if W::LANES == 1 {
            return self.minus(product, l.low_product(l.whole_product(x, quotient)[1], l.splat(p)));
        }
        let [x_high, quotient_high] = [l.halves(x)[1], l.halves(quotient)[1]];
        let first = l.halves(l.half_product(x, quotient_high))[1];
        let second = l.halves(l.half_product(x_high, quotient))[1];
        let estimate = self.plus(self.plus(l.half_product(x_high, quotient_high), first), second);
        self.minus(product, l.low_product(estimate, l.splat(p)))
    }

    #[inline(always)]
    fn montgomery(self, x: W::Vector, y: W::Vector, p: u64, inverse: u64) -> W::Vector {
        let l = self.0;
        let [low, high] = l.whole_product(x, y);
        self.minus(high, l.whole_product(l.low_product(low, l.splat(inverse)), l.splat(p))[1])
    }
}
