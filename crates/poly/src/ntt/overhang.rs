//! Polynomials that end just past a power of two.
//!
//! A polynomial with `N + r` coefficients, for a power of two `N` and a small `r`, is taken modulo
//! `x^N - 1`. Its top `r` coefficients, the overhang, then lie on its lowest ones:
//!
//! ```text
//! polynomial   | low       | middle                | top |
//! residue      | low + top | middle                |
//!              0           r                       N     N + r
//! ```
//!
//! Either end tells the two apart, and an end of a product needs only that end of each factor. So the
//! product takes `N + 2r` points, which beats the passes of a truncated transform over all its `2N` words.

use std::ops::Range;

use ff_core::raw::RingArithmetic;

#[derive(Clone, Copy)]
pub(crate) struct Overhang {
    /// `N`.
    pub period: usize,
    /// `r`.
    pub len: usize,
}

impl Overhang {
    /// That of `total` coefficients, if there is one and it is at most the `longest` for its period.
    pub(crate) fn of(total: usize, longest: impl FnOnce(usize) -> usize) -> Option<Self> {
        let period = 1 << total.checked_ilog2()?;
        let len = total - period;
        (len > 0 && len <= longest(period)).then_some(Self { period, len })
    }

    /// The coefficients that reach the top of the product, in a factor that has `len`.
    pub(crate) fn top_of(self, len: usize) -> Range<usize> {
        len - self.len..len
    }

    /// Where the top lies in the product of those parts.
    pub(crate) fn top_window(self) -> Range<usize> {
        self.len - 1..2 * self.len - 1
    }

    /// Turns the residue in `words` into the polynomial, given its `top`. Both are held from the
    /// coefficient `start` on. If `top` is short, `words` must have zeros for the rest of it.
    pub(crate) fn repair(
        self,
        arithmetic: &dyn RingArithmetic,
        words: &mut [u64],
        start: usize,
        top: &[u64],
    ) {
        let width = arithmetic.layout().width();
        if let Some(wrapped) = top.get(start * width..) {
            arithmetic.sub(&mut words[..wrapped.len()], wrapped);
        }
        words[(self.period - start) * width..][..top.len()].copy_from_slice(top);
    }
}
