//! All conjugates of a residue under the Frobenius map.

use ff_core::{Control, Result};

use crate::tuning::cutoffs::CONJUGATE_BATCH;
use crate::{Frobenius, Poly, PolyRing};

impl Frobenius {
    /// Fails unless `count` conjugates fit the budget.
    fn check_orbit(&self, count: usize, control: &Control) -> Result<()> {
        control.require_memory((count as u64).saturating_mul(self.modulus().residue_memory()))?;
        self.modulus().ring().check_len(count.saturating_mul(self.modulus().degree()))
    }

    /// `a^(q^i)` for `i < count`, by the cheaper of the two methods below.
    pub fn conjugates(&self, a: &Poly, count: usize, control: &Control) -> Result<Vec<Poly>> {
        let ring = self.modulus().ring();
        let n = self.modulus().degree();
        // The trees take about four products of count * 2n coefficients for each level.
        self.check_orbit(count, control)?;
        let by_evaluation =
            4.0 * (n.max(2) as f64).log2() * ring.product_cost(count.max(n).saturating_mul(2 * n));
        let answer = (count as u64).saturating_mul(8 * self.modulus().poly().words().len() as u64);

        let trees = answer
            .saturating_mul(n.ilog2().into())
            .saturating_add(8 * ring.transformed_bytes(4 * n * n));
        if by_evaluation < self.cost(1, count).nanos && trees <= control.memory_budget() {
            self.conjugates_by_evaluation(a, count, control)
        } else {
            self.conjugates_by_steps(a, count, control)
        }
    }

    /// [`conjugates`](Self::conjugates) by repeated powering, or by compositions in batches.
    pub fn conjugates_by_steps(
        &self,
        a: &Poly,
        count: usize,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        self.check_orbit(count, control)?;
        let batched = count > 4 * CONJUGATE_BATCH && self.cost(1, count).composes;
        let mut conjugates = vec![self.modulus().reduce(a)?];
        for (step, end) in
            [(1, if batched { CONJUGATE_BATCH } else { count }), (CONJUGATE_BATCH, count)]
        {
            if conjugates.len() >= end {
                continue;
            }
            let map = self.power(step, end - conjugates.len(), control)?;
            while conjugates.len() < end {
                let known = conjugates.len();
                control.step("conjugates", known, count)?;
                conjugates
                    .extend(map.apply_many(&conjugates[known - step..known.min(end - step)])?);
            }
        }
        conjugates.truncate(count);
        Ok(conjugates)
    }

    /// [`conjugates`](Self::conjugates) by the iterated Frobenius of von zur Gathen and Shoup, in
    /// quasi-linear time in the size of the answer when `count` is near the degree.
    pub fn conjugates_by_evaluation(
        &self,
        a: &Poly,
        count: usize,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        self.check_orbit(count, control)?;
        let modulus = self.modulus();
        let quotient = self.modulus().quotient_ring();
        let over_quotient = PolyRing::new(&quotient);
        let a = modulus.reduce(a)?;
        let element =
            |residue: &Poly| quotient.element_from_words(&residue.padded_words(modulus.degree()));
        let residue =
            |element: &ff_core::Element| modulus.ring().from_words(element.words().to_vec());
        // a^(q^i) is a(x^(q^i)), so the images of x under k more steps are values of the k-th.
        let mut images: Vec<_> = self.images(&[0, 1], control)?.iter().map(element).collect();
        while images.len() < count {
            control.step("conjugates", images.len(), 2 * count)?;
            let last = over_quotient.embed(&residue(&images[images.len() - 1]))?;
            let new = last.evaluate_many(&images[1..images.len().min(count + 1 - images.len())])?;
            images.extend(new);
        }
        images.truncate(count);
        if a != modulus.ring().x() {
            images = over_quotient.embed(&a)?.evaluate_many(&images)?;
        }
        Ok(images.iter().map(residue).collect())
    }
}
