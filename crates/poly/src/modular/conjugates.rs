//! All conjugates of a residue under the Frobenius map.
//!
//! One after the other, each takes a power or a composition, and batches of compositions share their
//! matrix product: `n^3` multiply-adds for all `n`. The iterated Frobenius of von zur Gathen and Shoup
//! doubles the number of known conjugates of `x` by one multipoint evaluation over the residues. That
//! is quasi-linear in the `n^2` coefficients of the answer, but needs far more memory.

use ff_core::{Control, Result};

use crate::tuning::cutoffs::CONJUGATE_BATCH;
use crate::{Frobenius, Poly, PolyRing};

/// The products of `count * 2n` coefficients that the trees take for each level.
const TREE_PRODUCTS: f64 = 4.0;

impl Frobenius {
    /// Fails unless `count` conjugates fit the budget.
    fn check_orbit(&self, count: usize, control: &Control) -> Result<()> {
        control.require_memory(self.modulus().conjugates_memory(count))?;
        self.modulus().ring().check_len(count.saturating_mul(self.modulus().degree()))
    }

    /// `a^(q^i)` for `i < count`, by the cheaper of the two methods below that fits the budget.
    pub fn conjugates(&self, a: &Poly, count: usize, control: &Control) -> Result<Vec<Poly>> {
        self.check_orbit(count, control)?;
        let ring = self.modulus().ring();
        let n = self.modulus().degree();
        let level = TREE_PRODUCTS * ring.product_nanos(count.max(n).saturating_mul(2 * n));
        let faster = (n.max(2) as f64).log2() * level < self.cost(1, count).nanos;
        if faster && self.tree_memory(count) <= control.available_memory() {
            self.conjugates_by_evaluation(a, count, control)
        } else {
            self.conjugates_by_steps(a, count, control)
        }
    }

    /// The bytes of the trees for `count` conjugates, and of the products in them.
    fn tree_memory(&self, count: usize) -> u64 {
        let n = self.modulus().degree();
        let level = (count as u64).saturating_mul(self.modulus().residue_memory());
        let products = self.modulus().ring().working_memory(n.saturating_mul(2 * n));
        level.saturating_mul(u64::from(n.ilog2()) + 1).saturating_add(products)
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
        let control = &control.holding(count as u64 * self.modulus().residue_memory());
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
        control.require_memory(self.tree_memory(count))?;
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
            let new = last.evaluate_many_with(
                &images[1..images.len().min(count + 1 - images.len())],
                control,
            )?;
            images.extend(new);
        }
        images.truncate(count);
        if a != modulus.ring().x() {
            images = over_quotient.embed(&a)?.evaluate_many_with(&images, control)?;
        }
        Ok(images.iter().map(residue).collect())
    }
}
