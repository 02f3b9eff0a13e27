//! The distinct-degree factorisation, by baby steps and giant steps.
//!
//! An irreducible of degree `d` divides `x^(q^a) - x^(q^b)` exactly when `d` divides `a - b`. With
//! the baby steps `h_i = x^(q^i)` for `i < l` and the giant steps `H_j = x^(q^(lj))`, the product of
//! the `H_j - h_i` so holds all factors whose degrees lie in the `j`-th interval of length `l`. That
//! takes `O(sqrt(n))` compositions in place of `n / 2`. Several intervals share one gcd, the modulus
//! shrinks as factors leave it, and the search ends when the rest is too short for two. The sources
//! are Kaltofen and Shoup, *Subquadratic-time factoring of polynomials over finite fields*, and
//! Shoup, *A new polynomial factorization algorithm and its implementation*.

use std::borrow::Cow;

use ff_core::{Control, Refusal, Result};

use super::intervals::{Blocks, Intervals};
use crate::modular::frobenius::Cost;
use crate::tuning::cutoffs::{POINTWISE_SHARE, PREPARED_SHARE};
use crate::{Automorphism, Frobenius, Modulus, Poly};

/// The intervals that share a gcd with the rest.
const INTERVALS_IN_A_GCD: usize = 3;
/// The most baby steps in a block of the interval polynomial.
const LONGEST_BLOCK: usize = 12;
/// The search is expected to end at this share of the degree.
const EXPECTED_SHARE: f64 = 0.33;
/// The tables are rebuilt for a rest of at most this share of their modulus, if at least this many
/// giant steps may follow.
const SHRUNK_SHARE: f64 = 0.8;
const STEPS_FOR_A_REBUILD: usize = 6;

#[derive(Clone, Copy)]
struct Plan {
    babies: usize,
    block: usize,
}

impl Plan {
    /// The cheapest plan whose baby steps take at most half of the spare memory.
    fn new(modulus: &Modulus, spare: u64) -> Self {
        let n = modulus.degree();
        let most = (spare / 2 / Self::step_memory(modulus)).min(n as u64 / 2) as usize;
        let plans = (1..=LONGEST_BLOCK).flat_map(|block| {
            let counts = std::iter::successors(Some(1), |count| Some(count + 1 + count / 8));
            let plans = counts.map(move |count| Self { babies: count * block, block });
            plans.take_while(|plan| plan.babies <= most)
        });
        let costs = plans.map(|plan| (plan.nanos(modulus), plan));
        costs
            .min_by(|(a, _), (b, _)| a.total_cmp(b))
            .map_or(Self { babies: 1, block: 1 }, |(_, plan)| plan)
    }

    /// The bytes for one baby step: itself, and a coefficient of a block, plain and transformed.
    fn step_memory(modulus: &Modulus) -> u64 {
        3 * modulus.residue_memory() + modulus.ring().transformed_bytes(2 * modulus.degree())
    }

    fn giants(self, degree: usize) -> usize {
        (EXPECTED_SHARE * degree as f64 / self.babies as f64).ceil() as usize
    }

    fn nanos(self, modulus: &Modulus) -> f64 {
        let ring = modulus.ring();
        let product = ring.product_nanos(modulus.degree());
        let (pointwise, prepared) = if ring.keeps_transforms() {
            (POINTWISE_SHARE * product, PREPARED_SHARE * modulus.mul_cost())
        } else {
            (product, modulus.mul_cost())
        };
        let giants = self.giants(modulus.degree());
        let steps = Cost::new(modulus, 1, self.babies).nanos
            + Cost::new(modulus, self.babies, giants).nanos;
        let blocks = (self.babies / self.block) as f64;
        let others = (self.block - 1) as f64;
        let expansion = blocks * others * (self.block as f64 / 2.0 * prepared + modulus.mul_cost());
        let sum = if self.block > 1 { others * pointwise + modulus.reduction_cost() } else { 0.0 };
        let interval = others * modulus.mul_cost() + blocks * (sum + modulus.mul_cost());
        steps + expansion + giants as f64 * interval
    }
}

/// What takes the search from one interval to the next, modulo a multiple of the rest.
struct Tables {
    modulus: Modulus,
    giant_step: Automorphism,
    intervals: Intervals,
}

/// The factors of degree in `(end - l, end]` divide `product`.
struct Interval {
    end: usize,
    giant: Poly,
    product: Poly,
}

struct Search<'a> {
    /// `x^(q^i)` for `i < l`.
    babies: Vec<Poly>,
    found: Vec<(Poly, usize)>,
    control: &'a Control,
}

impl Search<'_> {
    /// Records `part` if it is too short for two factors of at least this degree.
    fn settles(&mut self, part: &Poly, least: usize) -> bool {
        let degree = part.len() - 1;
        if (1..2 * least).contains(&degree) {
            self.found.push((part.clone(), degree));
        }
        degree < 2 * least
    }

    /// Splits `common`, all of whose factors belong to `intervals`.
    fn split_among(&mut self, mut common: Poly, intervals: &[Interval]) -> Result<()> {
        for interval in intervals {
            if self.settles(&common, interval.end + 1 - self.babies.len()) {
                break;
            }
            let part = common.gcd_with(&interval.product, self.control)?;
            common = common.div_exact(&part)?;
            self.split_within(part, interval)?;
        }
        Ok(())
    }

    fn split_within(&mut self, mut part: Poly, interval: &Interval) -> Result<()> {
        let mut giant = interval.giant.clone();
        for i in (0..self.babies.len()).rev() {
            let degree = interval.end - i;
            if self.settles(&part, degree) {
                break;
            }
            giant = giant.rem(&part)?;
            let product = part.gcd_with(&(&giant - &self.babies[i]), self.control)?;
            if !product.is_one() {
                part = part.div_exact(&product)?;
                self.found.push((product, degree));
            }
        }
        Ok(())
    }
}

/// The distinct-degree factors of the modulus, which is squarefree.
pub(super) fn by_giant_steps(
    frobenius: &Frobenius,
    control: &Control,
) -> Result<Vec<(Poly, usize)>> {
    let whole = frobenius.modulus();
    let mut rest = whole.poly().clone();
    if whole.degree() == 1 {
        return Ok(vec![(rest, 1)]);
    }
    let least = whole.composition_memory() + Plan::step_memory(whole);
    control.require_memory(least)?;
    let plan = Plan::new(whole, control.available_memory() - least);
    let l = plan.babies;
    let control = &control.holding((l - 1) as u64 * Plan::step_memory(whole));
    let mut babies = frobenius.successive_images(l, control)?;
    let first_giant = babies.remove(l);
    let mut blocks = Blocks::new(whole, &babies, plan.block, control)?;
    let mut prepare = |modulus: Modulus| -> Result<Tables> {
        let uses = plan.giants(modulus.degree());
        let giant_step = Frobenius::knowing(&modulus, l, &first_giant)?.power(l, uses, control)?;
        Ok(Tables { intervals: blocks.prepare(&modulus, control)?, giant_step, modulus })
    };

    let mut tables = prepare(whole.clone())?;
    let mut search = Search { babies, found: Vec::new(), control };
    let mut giant = first_giant.clone();
    let mut covered = 0;
    while !search.settles(&rest, covered + 1) {
        let degree = rest.len() - 1;
        let steps = (degree / 2 - covered).div_ceil(l);
        if steps >= STEPS_FOR_A_REBUILD
            && degree as f64 <= SHRUNK_SHARE * tables.modulus.degree() as f64
        {
            drop(tables);
            tables = prepare(Modulus::new(&rest)?)?;
        }
        let mut intervals = Vec::new();
        let mut all = rest.ring().one();
        for _ in 0..steps.min(INTERVALS_IN_A_GCD) {
            control.step("distinct degrees", covered, degree / 2)?;
            if covered > 0 {
                giant = tables.giant_step.apply(&giant)?;
            }
            covered += l;
            let product = tables.intervals.evaluate(&giant, control)?;
            all = tables.modulus.mul(&all, &product)?;
            intervals.push(Interval { end: covered, giant: giant.clone(), product });
        }
        let common = rest.gcd_with(&all, control)?;
        if !common.is_one() {
            rest = rest.div_exact(&common)?;
            search.split_among(common, &intervals)?;
        }
    }
    Ok(search.found)
}

/// One Frobenius power for each degree, and one gcd for each `batch` of them. `power` is `x^q`, and
/// `raise` takes the `q`-th power modulo `whole`.
pub(super) fn by_gcds(
    whole: &Modulus,
    mut power: Poly,
    raise: impl Fn(&Poly) -> Result<Poly>,
    batch: usize,
    control: &Control,
) -> Result<Vec<(Poly, usize)>> {
    let x = whole.ring().x();
    let mut search = Search { babies: Vec::new(), found: Vec::new(), control };
    let mut rest = whole.poly().clone();
    let mut degree = 1;
    let mut binomials = Vec::with_capacity(batch);
    while !search.settles(&rest, degree) {
        // Small factors are common, so the first batches are short.
        let count = batch.min(degree).min((rest.len() - 1) / 2 + 1 - degree);
        for i in 0..count {
            if degree + i > 1 {
                power = raise(&power)?;
            }
            binomials.push(&power - &x);
        }
        let mut all = Cow::Borrowed(&binomials[0]);
        for binomial in &binomials[1..] {
            all = Cow::Owned(whole.mul(&all, binomial)?);
        }
        let mut common = rest.gcd_with(&all, control)?;
        if !common.is_one() {
            rest = rest.div_exact(&common)?;
        }
        for (i, binomial) in binomials.drain(..).enumerate() {
            if search.settles(&common, degree + i) {
                break;
            } else if i + 1 == count {
                search.found.push((common, degree + i));
                break;
            }
            let product = common.gcd_with(&binomial, control)?;
            if !product.is_one() {
                common = common.div_exact(&product)?;
                search.found.push((product, degree + i));
            }
        }
        degree += count;
    }
    Ok(search.found)
}

impl Poly {
    /// The Frobenius map modulo this, which must be squarefree, or nothing for a constant.
    fn squarefree_frobenius(&self, control: &Control) -> Result<Option<Frobenius>> {
        let monic = self.monic_over_field()?;
        if !monic.gcd_with(&monic.derivative(), control)?.is_one() {
            return Err(Refusal::RepeatedFactor.into());
        }
        (monic.len() > 1).then(|| Frobenius::new(&Modulus::new(&monic)?)).transpose()
    }

    /// For each degree that occurs, ascending, the product of the monic irreducible factors of that
    /// degree, with the degree. This takes baby steps and giant steps.
    ///
    /// ```
    /// # use poly::{Control, Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let parts = ring.parse("x^8 + x")?.distinct_degree_factors(&Control::new())?;
    /// assert_eq!(parts, [(ring.parse("x^2 + x")?, 1), (ring.from_integers([1; 7]), 3)]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is zero or has a repeated factor, or its coefficients are not a field.
    pub fn distinct_degree_factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        match self.squarefree_frobenius(control)? {
            Some(frobenius) => by_giant_steps(&frobenius, control),
            None => Ok(Vec::new()),
        }
    }

    /// [`distinct_degree_factors`](Self::distinct_degree_factors) under the default control.
    pub fn distinct_degree_factorisation(&self) -> Result<Vec<(Self, usize)>> {
        self.distinct_degree_factors(&Control::new())
    }

    /// [`distinct_degree_factors`](Self::distinct_degree_factors) by one gcd with `x^(q^d) - x` for
    /// each degree `d`.
    pub fn distinct_degree_factors_by_gcds(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        let Some(frobenius) = self.squarefree_frobenius(control)? else { return Ok(Vec::new()) };
        let step = frobenius.power(1, self.len() / 2, control)?;
        by_gcds(frobenius.modulus(), step.apply(&self.ring().x())?, |a| step.apply(a), 1, control)
    }
}
