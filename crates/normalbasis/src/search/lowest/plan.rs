//! The best known basis for a degree, from those for its coprime factors.
//!
//! If `n = k m` with `k` and `m` coprime, the product of normal elements of the two subfields is
//! normal, and its complexity is the product of theirs (Séguin, *Low Complexity Normal Bases for
//! F_(2^mn)*). The complexities of products and of Gauss periods are known without their elements,
//! so only those that win are built. The other sources work in the subfield itself.

use std::collections::BTreeMap;

use ff_core::{Control, Field};
use num_integer::Integer;
use poly::{Extension, Poly};

use super::exhaustive::{self, LyndonWords};
use super::scan::{Candidate, scan, smallest_alike};
use super::{fractional, sample};
use crate::complexity::Counter;
use crate::search::{auto, gaussian};
use crate::{NormalBasis, Result, smallest_gaussian_type, trace};

/// Complexity grows about as the type, but not strictly, so this many further types are compared.
const FURTHER_TYPES: usize = 16;

#[derive(Clone)]
pub(super) enum Recipe {
    /// The Gauss periods of these types, which have one complexity.
    Periods(Vec<usize>),
    /// The product of the best for two coprime degrees.
    Product([usize; 2]),
    /// This element of the whole field.
    Known(Poly),
}

#[derive(Clone)]
pub(super) struct Plan {
    pub complexity: usize,
    pub is_proven: bool,
    pub recipe: Recipe,
}

impl Plan {
    fn new(complexity: usize, recipe: Recipe) -> Self {
        Self { complexity, is_proven: false, recipe }
    }
}

fn periods(base: &Field, n: usize) -> Option<Plan> {
    let least = smallest_gaussian_type(base, n).ok()?;
    let mut by_complexity = BTreeMap::<_, Vec<_>>::new();
    for kind in least..=least + FURTHER_TYPES {
        if let Some(complexity) = gaussian::complexity(base, n, kind) {
            by_complexity.entry(complexity).or_default().push(kind);
        }
    }
    let (complexity, mut kinds) = by_complexity.pop_first()?;
    // Only an optimal element is canonical, and it must be the smallest of both optimal types.
    if complexity > 2 * n - 1 {
        kinds.truncate(1);
    }
    Some(Plan::new(complexity, Recipe::Periods(kinds)))
}

/// A subfield as a field of its own.
struct Part {
    field: Extension,
    /// The element of the whole field that its variable stands for, unless it is the whole.
    root: Option<Poly>,
}

pub(super) struct Planner<'a> {
    whole: &'a Extension,
    base: Field,
    search_degree: Option<usize>,
    control: &'a Control,
    plans: BTreeMap<usize, Plan>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        whole: &'a Extension,
        search_degree: Option<usize>,
        control: &'a Control,
    ) -> Result<Self> {
        let base = Field::try_from(whole.ring().base())?;
        Ok(Self { whole, base, search_degree, control, plans: BTreeMap::new() })
    }

    fn any_normal(&self, field: &Extension) -> Result<Poly> {
        Ok(auto::search(field, circdet::Method::Auto, self.control)?.element)
    }

    fn part(&self, degree: usize) -> Result<Part> {
        if degree == self.whole.degree() {
            return Ok(Part { field: self.whole.clone(), root: None });
        }
        let normal = self.any_normal(self.whole)?;
        let root = trace::to_subfield(self.whole, degree, &normal, self.control)?;
        let modulus = self.whole.minimal_polynomial_with(&root, self.control)?;
        Ok(Part { field: Extension::with_control(&modulus, self.control)?, root: Some(root) })
    }

    fn lift(&self, part: &Part, element: Poly) -> Result<Poly> {
        let Some(root) = &part.root else { return Ok(element) };
        Ok(poly::Composer::with_control(self.whole.modulus(), root, 1, self.control)?
            .compose(&element)?)
    }

    /// The plan for what `search` finds in the subfield of degree `n`, from any normal basis of it.
    fn within(
        &self,
        n: usize,
        search: impl FnOnce(NormalBasis) -> Result<Option<Candidate>>,
    ) -> Result<Option<Plan>> {
        let part = self.part(n)?;
        let normal = self.any_normal(&part.field)?;
        let found = search(NormalBasis::with_control(&part.field, &normal, self.control)?)?;
        let Some(Candidate { complexity, element }) = found else { return Ok(None) };
        Ok(Some(Plan::new(complexity, Recipe::Known(self.lift(&part, element)?))))
    }

    fn fractional(&self, n: usize) -> Result<Option<Plan>> {
        self.within(n, |basis| {
            let element = fractional::generator(&basis, self.control)?;
            let complexity =
                NormalBasis::with_control(basis.field(), &element, self.control)?.complexity()?;
            Ok(Some(Candidate { complexity, element }))
        })
    }

    fn exhaustive(&self, n: usize, bound: usize) -> Result<Option<Plan>> {
        let found = self.within(n, |basis| {
            let counter = Counter::new(basis)?;
            scan(&counter, &LyndonWords::new(counter.codes(), n), bound, self.control)
        })?;
        Ok(found.map(|plan| Plan { is_proven: true, ..plan }))
    }

    /// The best of `periods` and the other constructions. Among equals it is the first.
    fn constructed(&mut self, n: usize, periods: Option<Plan>) -> Result<Option<Plan>> {
        let mut plans = Vec::from_iter(periods);
        if fractional::exists(&self.base, n) {
            plans.extend(self.fractional(n)?);
        }
        for k in (2..=n.isqrt()).filter(|&k| n.is_multiple_of(k) && k.gcd(&(n / k)) == 1) {
            let degrees = [k, n / k];
            let floor: usize = degrees.iter().map(|degree| 2 * degree - 1).product();
            if plans.iter().all(|plan| floor < plan.complexity) {
                let complexity = self.plan(k)?.complexity * self.plan(n / k)?.complexity;
                plans.push(Plan::new(complexity, Recipe::Product(degrees)));
            }
        }
        Ok(plans.into_iter().min_by_key(|plan| plan.complexity))
    }

    fn choose(&mut self, n: usize) -> Result<Plan> {
        self.control.check()?;
        let periods = periods(&self.base, n);
        // By Gao and Lenstra's theorem, every optimal basis is a multiple of one of these.
        if let Some(optimal) = periods.as_ref().filter(|plan| plan.complexity == 2 * n - 1) {
            return Ok(Plan { is_proven: true, ..optimal.clone() });
        }
        let is_searched = exhaustive::is_wanted(&self.base, n, self.search_degree)?;
        let mut best = self.constructed(n, periods)?;
        let bound = best.as_ref().map_or(usize::MAX, |plan| plan.complexity);
        if is_searched {
            best = self.exhaustive(n, bound)?;
        } else if sample::may_beat(&self.base, n, bound) {
            let sampled = self.within(n, |basis| sample::best(basis, self.control).map(Some))?;
            best = best.into_iter().chain(sampled).min_by_key(|plan| plan.complexity);
        }
        let best = best.expect("a search reaches the bound of a basis that exists");
        // No basis is optimal, so one entry more is the least.
        Ok(Plan { is_proven: best.is_proven || best.complexity == 2 * n, ..best })
    }

    /// The plan for the subfield of degree `n`, which is at least 2.
    pub(super) fn plan(&mut self, n: usize) -> Result<Plan> {
        if !self.plans.contains_key(&n) {
            let plan = self.choose(n)?;
            self.plans.insert(n, plan);
        }
        Ok(self.plans[&n].clone())
    }

    /// The element of the [plan](Self::plan) for `n`. For the whole field it is the smallest of
    /// its conjugates and their multiples, and comes with its type if that is a Gauss period.
    pub(super) fn build(&mut self, n: usize) -> Result<(Poly, Option<usize>)> {
        let element = match self.plan(n)?.recipe {
            Recipe::Known(element) => element,
            Recipe::Product([k, m]) => {
                let (left, _) = self.build(k)?;
                let (right, _) = self.build(m)?;
                self.whole.modulus().mul(&left, &right)?
            }
            Recipe::Periods(kinds) => return self.smallest_period(n, &kinds),
        };
        if n < self.whole.degree() {
            return Ok((element, None));
        }
        Ok((smallest_alike(self.whole, &element, self.control)?, None))
    }

    fn smallest_period(&self, n: usize, kinds: &[usize]) -> Result<(Poly, Option<usize>)> {
        let part = self.part(n)?;
        let mut found = Vec::new();
        for &kind in kinds {
            let (period, _) = gaussian::period(&part.field, Some(kind), self.control)?;
            let smallest = smallest_alike(&part.field, &period, self.control)?;
            let kind = (smallest == period).then_some(kind);
            found.push((smallest, kind));
        }
        found.sort_by(|(a, _), (b, _)| a.cmp_indices(b));
        let (element, kind) = found.swap_remove(0);
        Ok((self.lift(&part, element)?, kind))
    }
}
