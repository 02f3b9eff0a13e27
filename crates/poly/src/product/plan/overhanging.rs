//! The method for a result with an [`Overhang`]: one plan for its residue, and a short one for an end.
//!
//! A product takes its top end, so that a window needs no coefficient below its start. The top of a
//! remainder's product cancels, so that takes its low end.

use super::{Method, Operand, Plan, Shape};
use crate::ntt::Overhang;
use crate::{Poly, PolyRing};

enum End {
    Low,
    Top,
}

pub(super) struct Overhanging {
    pub overhang: Overhang,
    end: End,
    /// The coefficients in the window.
    len: usize,
    /// For the residue modulo `x^N - 1`.
    pub wrapped: Plan,
    /// For the products of the ends of the factors.
    pub ends: Plan,
}

impl Overhanging {
    /// For an `overhang` of the whole product, if the window reaches into it.
    pub(super) fn by_tops(ring: &PolyRing, shape: &Shape, overhang: Overhang) -> Option<Box<Self>> {
        let inside = shape.window.start + 1..shape.window.end;
        if overhang.len > shape.shorter() || !inside.contains(&overhang.period) {
            return None;
        }
        Self::new(ring, shape, overhang, End::Top)
    }

    /// For an `overhang` of a remainder.
    pub(super) fn by_lows(ring: &PolyRing, shape: &Shape, overhang: Overhang) -> Option<Box<Self>> {
        Self::new(ring, shape, overhang, End::Low)
    }

    /// Nothing if the transform would not wrap around at the period.
    fn new(ring: &PolyRing, shape: &Shape, overhang: Overhang, end: End) -> Option<Box<Self>> {
        let Overhang { period, len } = overhang;
        let wrapped = shape.clone().wrapped(period).window(shape.window.start..period);
        let mut wrapped = Plan::fast(ring, wrapped);
        match &mut wrapped.method {
            Method::Ntt(transform) if transform.size() == period => transform.room = len,
            _ => return None,
        }
        let window = match end {
            End::Low => 0..len,
            End::Top => overhang.top_window(),
        };
        let ends = Plan::new(ring, Shape::product(len, len).terms(shape.terms).window(window));
        Some(Box::new(Self { overhang, end, len: shape.window.len(), wrapped, ends }))
    }

    /// The end of the left factor for `side` 0, and of the right one for 1.
    pub(super) fn end_of(&self, factor: &Poly, side: usize) -> Poly {
        match self.end {
            End::Low => factor.truncated(self.overhang.len),
            End::Top => factor.slice(self.overhang.top_of(self.wrapped.shape.lens[side])),
        }
    }

    /// The operand for a `factor`, given that of the wrapped plan.
    pub(super) fn with_end(&self, wrapped: Operand, factor: &Poly) -> Operand {
        Operand::WithEnd(Box::new([wrapped, self.ends.prepare(&self.end_of(factor, 0))]))
    }

    /// The window, from the results of the two plans.
    pub(super) fn unwrapped(&self, mut residue: Poly, end: Poly) -> Poly {
        let Overhang { period, len } = self.overhang;
        let start = self.wrapped.shape.window.start;
        let top = match self.end {
            End::Low => residue.truncated(len) - end,
            End::Top => end,
        };
        residue.edit(period + len - start, |base, words| {
            self.overhang.repair(base.arithmetic(), words, start, top.words());
        });
        residue.into_truncated(self.len)
    }
}
