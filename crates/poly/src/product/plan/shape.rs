//! What a plan is asked for.

use std::ops::Range;

/// Bounds on a sum of products.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The most coefficients in a left and in a right factor.
    pub(super) lens: [usize; 2],
    pub(super) terms: usize,
    /// The coefficients wanted.
    pub(super) window: Range<usize>,
    pub(super) reduction: Reduction,
}

/// What the result may be reduced by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reduction {
    None,
    /// `x^N - 1`, for some `N` past the window.
    Cyclic,
    /// Any polynomial whose degree is past the window.
    Any,
}

impl Shape {
    pub(crate) fn product(left: usize, right: usize) -> Self {
        let lens = [left.max(1), right.max(1)];
        Self { lens, terms: 1, window: 0..lens[0] + lens[1] - 1, reduction: Reduction::None }
    }

    pub(crate) fn terms(self, terms: usize) -> Self {
        Self { terms, ..self }
    }

    pub(crate) fn window(self, window: Range<usize>) -> Self {
        let end = window.end.min(self.total());
        Self { window: window.start.min(end)..end, ..self }
    }

    /// The first `len` coefficients modulo `x^N - 1`, where `N >= len` is the plan's period.
    pub(crate) fn wrapped(self, len: usize) -> Self {
        Self { reduction: Reduction::Cyclic, ..self.window(0..len) }
    }

    /// A remainder: all coefficients from `len` on cancel, within the sum or against a polynomial that
    /// [`Plan::add_reduced`](super::Plan::add_reduced) adds.
    pub(crate) fn remainder(self, len: usize) -> Self {
        Self { reduction: Reduction::Any, ..self.window(0..len) }
    }

    /// The coefficients of a whole product.
    pub(super) fn total(&self) -> usize {
        self.lens[0] + self.lens[1] - 1
    }

    pub(super) fn shorter(&self) -> usize {
        self.lens[0].min(self.lens[1])
    }

    pub(super) fn may_wrap(&self) -> bool {
        self.reduction != Reduction::None
    }

    /// The least `N` for which the residue modulo `x^N - 1` serves.
    pub(super) fn least_period(&self) -> usize {
        let Range { start, end } = self.window;
        // Otherwise what wraps around must land below the window.
        if self.may_wrap() { end } else { end.max(self.total() - start) }
    }
}
