//! Linear forms on a Frobenius orbit, and linear combinations of it.
//!
//! With `s` the Frobenius map, `form(s^(kj + i)(a))` is the value of the form `form . s^(kj)` on
//! `s^i(a)`. So `k` baby steps on the element and `count / k` transposed giant steps on the form give
//! all `count` values as dot products. This is the automorphism projection of Kaltofen and Shoup, and
//! takes about `2 sqrt(count)` compositions. Its transpose sums an orbit with given weights.

use std::fmt;

use ff_core::{Control, Error, Result};

use super::compose;
use super::frobenius::Cost;
use crate::tuning::cutoffs::{TRANSPOSED_FACTOR, UNCOUNTED_BYTES};
use crate::{Automorphism, Composer, Frobenius, Matrix, Modulus, Poly};

/// More uses than this change no table.
const MOST_USES: usize = 1 << 16;

/// Baby steps that [`OrbitProjector::combine`] weights in one matrix product.
const BATCH: usize = 256;

/// A split into baby steps and giant steps.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    nanos: f64,
    babies: usize,
    giants: usize,
    /// The least table for the baby steps, which is none if they are powers.
    baby_bytes: u64,
    /// The residues that a projection or a combination holds.
    row_bytes: u64,
}

impl Plan {
    /// The cheapest split, counting one composition to reach the image for the giant step.
    pub(super) fn new(modulus: &Modulus, step: usize, count: usize, uses: usize) -> Self {
        let candidates = (0..=count.ilog2()).map(|log| 1 << log).chain([count]);
        let plans = candidates.map(|babies| {
            let plan = Self::with_babies(modulus, step, count, uses, babies);
            let image =
                if plan.giants > 0 { Cost::new(modulus, step * babies, 1).nanos } else { 0.0 };
            Self { nanos: plan.nanos + image, ..plan }
        });
        plans.reduce(Self::cheaper).expect("there is a candidate")
    }

    fn cheaper(self, other: Self) -> Self {
        if other.nanos < self.nanos { other } else { self }
    }

    fn with_babies(
        modulus: &Modulus,
        step: usize,
        count: usize,
        uses: usize,
        babies: usize,
    ) -> Self {
        let baby_cost = Cost::new(modulus, step, uses.saturating_mul(babies));
        let giants = count.div_ceil(babies) - 1;
        let baby_bytes = if baby_cost.composes { compose::least_memory(modulus) } else { 0 };
        let rows = 2 * (giants + 1 + babies.min(BATCH)) as u64;
        let giant_nanos = match giants {
            0 => 0.0,
            _ => TRANSPOSED_FACTOR * compose::plan(modulus, uses.saturating_mul(giants)).nanos,
        };
        Self {
            nanos: baby_cost.nanos + giant_nanos,
            babies,
            giants,
            baby_bytes,
            row_bytes: rows
                .saturating_mul(modulus.residue_memory())
                .saturating_sub(UNCOUNTED_BYTES),
        }
    }

    pub(super) fn least_memory(&self, modulus: &Modulus) -> u64 {
        let giant_bytes = if self.giants > 0 { compose::least_memory(modulus) } else { 0 };
        self.row_bytes.saturating_add(modulus.working_memory() + self.baby_bytes + giant_bytes)
    }
}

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
        // A giant step whose image is known saves a chain.
        let known = self.known_exponents().into_iter().filter(|k| k.is_multiple_of(step));
        let plan = known
            .filter_map(|k| k.checked_div(step).filter(|babies| (1..count).contains(babies)))
            .map(|babies| Plan::with_babies(self.modulus(), step, count, uses, babies))
            .filter(|plan| plan.least_memory(self.modulus()) <= control.available_memory())
            .fold(Plan::new(self.modulus(), step, count, uses), Plan::cheaper);
        let Plan { babies, giants, .. } = plan;
        control.require_memory(plan.least_memory(self.modulus()))?;
        let control = control.holding(plan.row_bytes);
        // The giant step is built first: the chain to its image needs tables of its own.
        let spare =
            control.available_memory() - (plan.least_memory(self.modulus()) - plan.row_bytes);
        let for_babies = plan.baby_bytes + if plan.baby_bytes > 0 { spare / 2 } else { 0 };
        let giant_step = (giants > 0)
            .then(|| {
                self.composer(
                    step * babies,
                    uses.saturating_mul(giants),
                    &control.holding(for_babies),
                )
            })
            .transpose()?;
        let held = giant_step.as_ref().map_or(0, Composer::memory);
        let baby_step = self.power(step, uses.saturating_mul(babies), &control.holding(held))?;
        Ok(OrbitProjector { baby_step, giant_step, babies, count })
    }
}

/// The automorphism projection of Kaltofen and Shoup: a linear form on a whole orbit, from about
/// `sqrt(count)` compositions and as many transposed ones. See [`Frobenius::projector`].
///
/// ```
/// # use poly::{Control, Extension};
/// let field = Extension::parse("3", "x^4 + x + 2")?;
/// let (a, control) = (field.parse_element("x^3 + 1")?, Control::new());
/// let orbit = field.frobenius().projector(1, 4, 1, &control)?;
/// let sum = orbit.combine(&field.ring().from_integers([1; 4]), &a, &control)?;
/// assert_eq!(sum, field.ring().constant(&field.trace(&a)?)?);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct OrbitProjector {
    baby_step: Automorphism,
    giant_step: Option<Composer>,
    babies: usize,
    count: usize,
}

impl OrbitProjector {
    /// The bytes of its tables.
    pub fn memory(&self) -> u64 {
        self.baby_step.memory() + self.giant_step.as_ref().map_or(0, Composer::memory)
    }

    /// The polynomial whose coefficient `i < count` is `form(a^(q^(step * i)))`.
    pub fn project(&self, form: &Poly, a: &Poly, control: &Control) -> Result<Poly> {
        let modulus = self.baby_step.modulus();
        let ring = modulus.ring();
        let layout = modulus.poly().layout();
        ring.check(form)?;
        let giants = self.count.div_ceil(self.babies);
        let step = |done| control.step("orbit projection", done, giants + self.babies);
        let mut forms = vec![form.truncated(modulus.degree())];
        while forms.len() < giants
            && let Some(giant_step) = &self.giant_step
        {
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
            control.check()?;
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
                .mul_with(&Matrix::from_rows(ring, &conjugates, modulus.degree())?, control)?;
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

impl fmt::Debug for OrbitProjector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrbitProjector")
            .field("step", &self.baby_step)
            .field("count", &self.count)
            .finish_non_exhaustive()
    }
}
