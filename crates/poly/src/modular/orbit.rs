//! Linear forms on a Frobenius orbit, and linear combinations of it.

use ff_core::{Control, Error, Result};

use super::compose;
use crate::tuning::cutoffs::TRANSPOSED_FACTOR;
use crate::{Automorphism, Composer, Frobenius, Matrix, Poly};

/// More uses than this change no table.
const MOST_USES: usize = 1 << 16;

impl Frobenius {
    /// Prepares about `uses` projections of `count` elements of an orbit under the `step`-th power.
    pub fn projector(
        &self,
        step: usize,
        count: usize,
        uses: usize,
        control: &Control,
    ) -> Result<OrbitProjector> {
        let uses = uses.clamp(1, MOST_USES);
        let count = count.max(1);
        self.modulus().ring().check_len(count)?;
        Error::check_limit(
            "the exponent of the Frobenius map",
            step.saturating_mul(count) as u64,
            isize::MAX as u64,
        )?;
        let total = |babies: usize| {
            let giants = count.div_ceil(babies) - 1;
            let baby_cost = self.cost(step, uses.saturating_mul(babies)).nanos;
            if giants == 0 {
                return baby_cost;
            }
            // The image for the giant step comes from a chain: one composition for each odd bit.
            let image = f64::from(babies.count_ones() - 1) * self.cost(step * babies, 1).nanos;
            baby_cost
                + image
                + TRANSPOSED_FACTOR
                    * compose::plan(self.modulus(), uses.saturating_mul(giants)).nanos
        };
        let candidates = (0..=count.ilog2()).map(|log| 1 << log).chain([count]);
        let babies = candidates.min_by(|&a, &b| total(a).total_cmp(&total(b))).unwrap_or(count);
        let giants = count.div_ceil(babies) - 1;
        Ok(OrbitProjector {
            baby_step: self.power(step, uses.saturating_mul(babies), control)?,
            giant_step: (giants > 0)
                .then(|| self.composer(step * babies, uses.saturating_mul(giants), control))
                .transpose()?,
            babies,
            count,
        })
    }
}

/// The automorphism projection of Kaltofen and Shoup: a linear form on a whole orbit, from about
/// `sqrt(count)` compositions and as many transposed ones. See [`Frobenius::projector`].
pub struct OrbitProjector {
    baby_step: Automorphism,
    giant_step: Option<Composer>,
    babies: usize,
    count: usize,
}

impl OrbitProjector {
    /// The polynomial whose coefficient `i < count` is `form(a^(q^(step * i)))`.
    pub fn project(&self, form: &Poly, a: &Poly, control: &Control) -> Result<Poly> {
        let modulus = self.baby_step.modulus();
        let ring = modulus.ring();
        let layout = modulus.poly().layout();
        ring.check(form)?;
        let giants = self.count.div_ceil(self.babies);
        let step = |done| control.step("orbit projection", done, giants + self.babies);
        let mut forms = vec![form.truncated(modulus.degree())];
        while let Some(giant_step) = self.giant_step.as_ref().filter(|_| forms.len() < giants) {
            step(forms.len())?;
            forms.push(giant_step.project(&forms[forms.len() - 1])?);
        }
        let mut values = layout.zeros(giants * self.babies);
        let mut value = layout.zeros(1);
        let mut conjugate = modulus.reduce(a)?;
        for i in 0..self.babies {
            if i > 0 {
                step(giants + i)?;
                conjugate = self.baby_step.apply(&conjugate)?;
            }
            for (j, form) in forms.iter().enumerate() {
                ring.base().arithmetic().dot(&mut value, form.words(), conjugate.words());
                layout.set(&mut values, j * self.babies + i, &value);
            }
        }
        Ok(ring.from_words(values).into_truncated(self.count))
    }

    /// The transpose of [`project`](Self::project): the sum of `a^(q^(step * i))` times coefficient
    /// `i` of `weights`, for `i < count`.
    pub fn combine(&self, weights: &Poly, a: &Poly, control: &Control) -> Result<Poly> {
        const BATCH: usize = 256;
        let modulus = self.baby_step.modulus();
        let weights = weights.truncated(self.count);
        let ring = modulus.ring();
        let giants = self.count.div_ceil(self.babies);
        let step = |done| control.step("orbit sum", done, giants + self.babies);
        let mut sums = vec![ring.zero(); giants];
        let mut conjugate = modulus.reduce(a)?;
        for first in (0..self.babies).step_by(BATCH) {
            let mut conjugates = Vec::new();
            for i in first..self.babies.min(first + BATCH) {
                if i > 0 {
                    step(i)?;
                    conjugate = self.baby_step.apply(&conjugate)?;
                }
                conjugates.push(conjugate.clone());
            }
            let starts = (0..giants).map(|j| j * self.babies + first);
            let rows: Vec<_> = starts.map(|i| weights.slice(i..i + conjugates.len())).collect();
            let terms = Matrix::from_rows(ring, &rows, conjugates.len())?
                .mul(&Matrix::from_rows(ring, &conjugates, modulus.degree())?)?;
            sums.iter_mut().zip(terms.rows()).for_each(|(sum, term)| *sum += term);
        }
        let mut total = sums.pop().unwrap_or_else(|| ring.zero());
        while let Some((sum, giant_step)) = sums.pop().zip(self.giant_step.as_ref()) {
            step(giants + self.babies - sums.len() - 1)?;
            total = giant_step.compose(&total)? + sum;
        }
        Ok(total)
    }
}
