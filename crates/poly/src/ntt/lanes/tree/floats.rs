//! Primes below 2^50 on [doubles](crate::ntt::lanes::doubles).
//!
//! A product with a twiddle is at most `0.6p` in magnitude, if its factor is at most `3p`. So values stay
//! below `2p` on the way down, with a reduction at every second level, and below `p` on the way up.

use ff_core::raw::WordModulus;

use super::{Butterfly, Pair, Wide};
use crate::ntt::lanes::doubles::{DoubleLanes, Doubles};
use crate::ntt::lanes::{Encoding, Lanes, Splats};

const PRIME_BITS: u32 = 50;

#[derive(Clone, Copy)]
pub(in crate::ntt) struct Floats<D> {
    lanes: Doubles<D, false>,
    p: f64,
    reciprocal: f64,
}

impl<D: DoubleLanes> Floats<D> {
    pub(in crate::ntt) fn new(lanes: D, p: u64) -> Option<Self> {
        let floats = Self { lanes: Doubles(lanes), p: p as f64, reciprocal: (p as f64).recip() };
        (p < 1 << PRIME_BITS).then_some(floats)
    }

    /// Doubles use only the prime and its reciprocal.
    #[inline(always)]
    fn splats(self) -> Splats<D::Vector> {
        let p = self.lanes.splat(self.p.to_bits());
        let one_quotient = self.lanes.splat(self.reciprocal.to_bits());
        Splats { p, one_quotient, minus_p: p, offsets: [p; 3], inverse: p, radix: [p; 2] }
    }

    #[inline(always)]
    fn reduce(self, x: D::Vector) -> D::Vector {
        self.lanes.reduce(x, &self.splats())
    }
}

impl<D: DoubleLanes> Butterfly for Floats<D> {
    type Shape = Wide<Doubles<D, false>>;
    const RADIX_BITS: u32 = 0;

    #[inline(always)]
    fn shape(self) -> Self::Shape {
        Wide(self.lanes)
    }

    fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        Encoding::Float.twiddle(modulus, w)
    }

    #[inline(always)]
    fn lift(self, x: D::Vector) -> D::Vector {
        self.lanes.encode(x)
    }

    #[inline(always)]
    fn lower(self, x: D::Vector) -> D::Vector {
        self.lanes.decode(x, &self.splats())
    }

    #[inline(always)]
    fn leave(self, x: D::Vector) -> D::Vector {
        self.lower(self.reduce(x))
    }

    #[inline(always)]
    fn spread(self, [x, y]: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        self.spread_again([self.reduce(x), y], w)
    }

    #[inline(always)]
    fn spread_again(self, [x, y]: Pair<Self>, w: Pair<Self>) -> Pair<Self> {
        self.lanes.sum_and_difference(x, self.mul(y, w), &self.splats())
    }

    #[inline(always)]
    fn add(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.reduce(self.lanes.add(x, y))
    }

    #[inline(always)]
    fn sub_before_mul(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.lanes.0.sub(x, y)
    }

    #[inline(always)]
    fn mul(self, x: D::Vector, w: Pair<Self>) -> D::Vector {
        self.lanes.mul(x, w, &self.splats())
    }

    #[inline(always)]
    fn product(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.lanes.product(x, y, &self.splats())
    }
}
