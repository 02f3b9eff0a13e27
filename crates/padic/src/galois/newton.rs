//! Newton's iteration in a Galois ring.
//!
//! A step about doubles the digits that are right, so all but the last can run at half the precision or
//! less. That pays only where a coefficient has several words.

use ff_core::raw::try_lazily;
use ff_core::{Element, Result};

use super::GaloisRing;

/// The bits of `p^K` up to which all steps run at the full precision.
const FULL_PRECISION_BITS: u64 = 256;
/// The digits by which a step may fall short of doubling.
const MAX_LOSS: u32 = 2;

/// How fast an iteration converges.
#[derive(Clone, Copy)]
pub(super) struct Convergence {
    /// The digits that are right at the start.
    pub known: u32,
    /// A step takes `k` digits to `2k + gain`, which is more.
    pub gain: i64,
}

impl GaloisRing {
    /// The limit of `x -> step(ring, a, x)` from `start`, where `a` is the `input` in that ring.
    pub(super) fn newton(
        &self,
        [input, start]: [&Element; 2],
        convergence: Convergence,
        step: &impl Fn(&Self, &Element, Element) -> Result<Element>,
    ) -> Result<Element> {
        let mut x = self.carried(start);
        let mut known = i64::from(convergence.known);
        let precision = i64::from(self.precision());
        let half = self.precision().div_ceil(2) + MAX_LOSS / 2;
        let takes_two_steps = 2 * known + convergence.gain < precision;
        if takes_two_steps
            && half < self.precision()
            && self.characteristic().bits() > FULL_PRECISION_BITS
        {
            let ring = try_lazily(&self.0.half, || self.with_precision(half))?;
            x = self.carried(&ring.newton([&ring.carried(input), start], convergence, step)?);
            known = half.into();
        }
        while known < precision {
            self.check_control()?;
            x = step(self, input, x)?;
            known = 2 * known + convergence.gain;
        }
        Ok(x)
    }

    /// The power by a positive exponent, with a look at the control for each product.
    pub(super) fn power(&self, a: &Element, exponent: &[u64]) -> Result<Element> {
        let width = ff_core::raw::Windows::best_width(exponent, 1);
        let power = self.0.control.run(|control| {
            ff_core::raw::power(a, exponent, width, |x, y| control.check().map(|()| x * y))
        })?;
        Ok(power.unwrap_or_else(|| self.one()))
    }
}
