//! Residues as doubles, which hold exact integers of magnitude below `8p`. A fused multiply-add
//! recovers the rounding error of each product.
//!
//! Modulo a sparse prime `p = c 2^k + 1` there is no error to recover: a quotient times `p - 1` has few
//! enough bits to be exact, so a product with a twiddle takes four operations, not six. That needs
//! `|x| c <= 2^54`, as twiddles are at most `p / 2`. Such a product is at most `0.54p`, and a factor is a
//! sum of at most eight of them, or a word below 2^49 plus two.

use super::{Encoding, Fusion, Lanes, Splats, Zip};

/// Doubles within 2^51 of this are the integers.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The instructions on lanes of doubles, of a type that proves them present. Those that [`Lanes`] has
/// too mean the same.
pub(in crate::ntt) trait DoubleLanes: Copy + Send + Sync + 'static {
    const LANES: usize;
    const FUSION: Fusion;
    type Vector: Copy;

    fn run<R>(self, work: impl FnOnce() -> R) -> R;
    fn load(self, source: &[u64]) -> Self::Vector;
    fn store(self, target: &mut [u64], x: Self::Vector);
    fn repeat(self, source: &[u64], count: usize) -> Self::Vector;
    /// It must be its own inverse.
    fn zip(self, x: Self::Vector, y: Self::Vector, which: Zip) -> [Self::Vector; 2];
    fn split(self, words: Self::Vector) -> [Self::Vector; 2];

    /// From integers below 2^52, and back.
    fn to_doubles(self, words: Self::Vector) -> Self::Vector;
    fn to_words(self, x: Self::Vector) -> Self::Vector;
    /// `x + y` where `x` is negative, and elsewhere `x`.
    fn add_if_negative(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `sum + xy`, `sum - xy` and `xy - term`, each rounded once.
    fn add_product(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub_product(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn product_less(self, x: Self::Vector, y: Self::Vector, term: Self::Vector) -> Self::Vector;
}

/// With `IS_SPARSE`, only for the [sparse primes](crate::ntt::prime::SPARSE_PRIMES).
#[derive(Clone, Copy)]
pub(in crate::ntt) struct Doubles<D, const IS_SPARSE: bool>(pub D);

impl<D: DoubleLanes, const IS_SPARSE: bool> Doubles<D, IS_SPARSE> {
    /// `x * y` rounded to an integer, for a product of magnitude below 2^51.
    #[inline(always)]
    fn rounded_product(self, x: D::Vector, y: D::Vector) -> D::Vector {
        let rounder = self.splat(ROUNDER.to_bits());
        self.0.sub(self.0.add_product(rounder, x, y), rounder)
    }

    /// `x * y - quotient * p` exactly, where `high` is `x * y` rounded.
    #[inline(always)]
    fn remainder(
        self,
        [x, y]: [D::Vector; 2],
        high: D::Vector,
        quotient: D::Vector,
        k: &Splats<D::Vector>,
    ) -> D::Vector {
        let d = self.0;
        d.sub(d.sub_product(high, quotient, k.p), d.sub_product(high, x, y))
    }

    /// `xw - qp`. The quotient `q` is rounded by adding the rounder, which all three terms then carry.
    #[inline(always)]
    fn sparse_product(self, x: D::Vector, w: [D::Vector; 2], k: &Splats<D::Vector>) -> D::Vector {
        let d = self.0;
        let rounder = self.splat(ROUNDER.to_bits());
        let p_less_one = d.sub(k.p, self.splat(1f64.to_bits()));
        let quotient = d.add_product(rounder, x, w[1]);
        let multiple = d.product_less(quotient, p_less_one, d.mul(rounder, k.p));
        d.sub(d.product_less(x, w[0], multiple), quotient)
    }
}

impl<D: DoubleLanes, const IS_SPARSE: bool> Lanes for Doubles<D, IS_SPARSE> {
    const LANES: usize = D::LANES;
    const MAX_TERMS: usize = 8;
    const ENCODING: Encoding = Encoding::Float;
    const FUSION: Fusion = D::FUSION;
    type Vector = D::Vector;
    type Sum = D::Vector;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.run(work)
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> D::Vector {
        self.0.load(source)
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: D::Vector) {
        self.0.store(target, x);
    }

    #[inline(always)]
    fn repeat(self, source: &[u64], count: usize) -> D::Vector {
        self.0.repeat(source, count)
    }

    #[inline(always)]
    fn zip(self, x: D::Vector, y: D::Vector, which: Zip) -> [D::Vector; 2] {
        self.0.zip(x, y, which)
    }

    #[inline(always)]
    fn unzip(self, x: D::Vector, y: D::Vector, which: Zip) -> [D::Vector; 2] {
        self.0.zip(x, y, which)
    }

    #[inline(always)]
    fn encode(self, words: D::Vector) -> D::Vector {
        self.0.to_doubles(words)
    }

    #[inline(always)]
    fn split(self, words: D::Vector) -> [D::Vector; 2] {
        self.0.split(words)
    }

    #[inline(always)]
    fn decode(self, x: D::Vector, k: &Splats<D::Vector>) -> D::Vector {
        self.0.to_words(self.0.add_if_negative(x, k.p))
    }

    #[inline(always)]
    fn add(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.0.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: D::Vector, y: D::Vector, _: D::Vector) -> D::Vector {
        self.0.sub(x, y)
    }

    /// The magnitude is at most `3p / 4`.
    #[inline(always)]
    fn mul(self, x: D::Vector, w: [D::Vector; 2], k: &Splats<D::Vector>) -> D::Vector {
        if IS_SPARSE {
            return self.sparse_product(x, w, k);
        }
        self.remainder([x, w[0]], self.0.mul(x, w[0]), self.rounded_product(x, w[1]), k)
    }

    #[inline(always)]
    fn reduce(self, x: D::Vector, k: &Splats<D::Vector>) -> D::Vector {
        self.0.sub_product(x, self.rounded_product(x, k.one_quotient), k.p)
    }

    #[inline(always)]
    fn settle(self, x: D::Vector, k: &Splats<D::Vector>) -> D::Vector {
        self.reduce(x, k)
    }

    #[inline(always)]
    fn empty_sum(self) -> D::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn mul_add(
        self,
        sum: D::Vector,
        x: D::Vector,
        y: D::Vector,
        k: &Splats<D::Vector>,
    ) -> D::Vector {
        self.add(sum, self.product(x, y, k))
    }

    #[inline(always)]
    fn finish(self, sum: D::Vector, k: &Splats<D::Vector>) -> D::Vector {
        self.reduce(sum, k)
    }

    #[inline(always)]
    fn product(self, x: D::Vector, y: D::Vector, k: &Splats<D::Vector>) -> D::Vector {
        let high = self.0.mul(x, y);
        self.remainder([x, y], high, self.rounded_product(high, k.one_quotient), k)
    }
}
