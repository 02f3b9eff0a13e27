//! Power series.
//!
//! If `g` is `1 / f` modulo `x^k`, then `g - g (fg - 1)` is `1 / f` modulo `x^(2k)`. The low half of
//! `fg` is known, so a middle product finds the rest, and both products share the transform of `g`. An
//! inverse so costs less than two products of its length.

use ff_core::Result;

use crate::Poly;
use crate::product::plan::{Plan, Shape};

impl Poly {
    /// `1 / f` modulo `x^len` by Newton's iteration. The constant term must be a unit.
    pub fn inverse_series(&self, len: usize) -> Result<Self> {
        let constant = self.coefficient(0).inverse()?;
        self.ring().check_len(len)?;
        let cutoff = self.ring().cutoffs().newton.max(1);
        let mut known = if self.base().is_gf2() { 1 } else { len.min(1 << cutoff.ilog2()) };
        let mut inverse = self.inverse_by_recurrence(constant.words(), known);
        while known < len {
            let next = len.min(2 * known);
            inverse = self.refine_inverse(inverse, known, next);
            known = next;
        }
        Ok(inverse.into_truncated(len))
    }

    /// From `inverse = 1 / f` modulo `x^known`, the same modulo `x^next`, for `next <= 2 * known`.
    fn refine_inverse(&self, mut inverse: Self, known: usize, next: usize) -> Self {
        let head = self.truncated(next);
        if self.base().is_gf2() {
            // In characteristic 2 the step 2g - fg^2 is fg^2, and squares are nearly free.
            return inverse.square().window_product(&head, 0..next);
        }
        let correction = if next == 2 * known && head.len() > known {
            // Both products fit one period of `next`, and share the transform of the inverse.
            let middle = Plan::new(self.ring(), Shape::product(next, known).window(known..next));
            let low = Plan::new(self.ring(), Shape::product(known, known).window(0..known));
            let prepared = middle.prepare(&inverse);
            let error = middle.multiply_prepared(&head, &prepared);
            if low.accepts(&prepared, known) {
                low.multiply_prepared(&error, &prepared)
            } else {
                low.multiply(&error, &inverse)
            }
        } else {
            head.window_product(&inverse, known..next).window_product(&inverse, 0..next - known)
        };
        inverse.add_shifted(&-correction, known);
        inverse
    }

    fn inverse_by_recurrence(&self, constant_inverse: &[u64], len: usize) -> Self {
        let arithmetic = self.base().arithmetic();
        let layout = self.layout();
        if len <= 1 {
            return self.ring().from_words(constant_inverse.to_vec());
        }
        // With f = c (1 - h), each coefficient is a dot product of h with those before it.
        let tail = (-self.slice(1..len))
            .into_scaled(constant_inverse)
            .reversed(len - 1)
            .into_words(len - 1);
        let mut words = layout.zeros(len);
        layout.set(&mut words, 0, constant_inverse);
        for k in 1..len {
            let (known, rest) = words.split_at_mut(layout.words(k));
            arithmetic.dot(&mut rest[..layout.width()], known, &tail[layout.words(len - 1 - k)..]);
        }
        self.ring().from_words(words)
    }

    /// `f / divisor` modulo `x^len`. The constant term of the divisor must be a unit.
    pub fn div_series(&self, divisor: &Self, len: usize) -> Result<Self> {
        self.ring().check(divisor)?;
        divisor.coefficient(0).inverse().map(drop)?;
        self.ring().check_len(len.saturating_add(divisor.len()))?;
        // A quotient of series is a quotient of polynomials read backwards.
        let degree = divisor.len().min(len.max(1)) - 1;
        let (quotient, _) =
            self.reversed(len).shifted(degree).div_rem(&divisor.reversed(degree + 1))?;
        Ok(quotient.reversed(len))
    }
}
