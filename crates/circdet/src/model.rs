//! The choice of route: the fastest sequence of steps that fits the memory budget.
//!
//! Only a Graeffe step leaves another circulant, so the search is a recursion on the prime factors
//! of `n`. At each size it compares one more step with every route that finishes the work. Each route
//! has one method here, which gives it if it applies and the caller allows it.

use std::cell::OnceCell;

use ff_core::{Error, MemoryNeeds, Refusal, Result};
use poly::PolyRing;
use triangular::Projection;

use crate::Method;
use crate::cutoffs::{
    FAR_SLOWER, LEAST_PERIOD_NANOS, LEAST_SPLIT_SIZE, MAX_CONJUGATES, MAX_GRAEFFE_PRIME,
    MAX_QUICK_SIZE, MAX_SPLIT_ORDER, PLANNING_NANOS, UNCOUNTED_WORDS,
};
use crate::radical::Twist;
use crate::routes::leverrier::Density;
use crate::routes::{conjugates, fourier, graeffe, interpolation, leverrier, periods, symmetric};
use crate::work::Work;

/// A route that takes any squarefree `H`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum General {
    Interpolation,
    Triangular(Projection),
}

/// How the work ends, on a size that is prime to `p`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Finish {
    /// There is one entry.
    Entry,
    /// The entries are constants, and one half-gcd gives their resultant.
    Constants,
    General(General),
    /// Graeffe steps on values, all the way, modulo `z^n` minus this integer.
    GraeffeByValues(i64),
    /// In an extension of this degree.
    Fourier(usize),
    Periods(Vec<periods::Plan>),
    Conjugates,
    /// Halving an odd size, and then this route.
    Halved(General),
}

pub(crate) struct Route {
    /// The prime of each Graeffe step, in order.
    pub graeffe_steps: Vec<usize>,
    pub finish: Finish,
    pub work: Work,
}

impl Route {
    fn new(finish: Finish, work: Work) -> Self {
        Self { graeffe_steps: Vec::new(), finish, work }
    }
}

/// What is known of `H` and `A`, beyond their degrees.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    General,
    /// `H` is `z^n - c`.
    Binomial(Twist),
    /// A symmetric circulant.
    Symmetric,
}

impl Shape {
    pub(crate) const CYCLIC: Self = Self::Binomial(Twist::NONE);
}

/// The degrees in `z` and in `T`, and the Graeffe steps that must come before `H` is as good as cyclic.
#[derive(Clone, Copy)]
struct Size {
    n: usize,
    m: usize,
    obstacle: usize,
}

pub(crate) struct Model<'a> {
    ring: &'a PolyRing,
    size: Size,
    shape: Shape,
    method: Method,
    lifted: OnceCell<PolyRing>,
}

impl<'a> Model<'a> {
    pub(crate) fn new(
        ring: &'a PolyRing,
        n: usize,
        m: usize,
        shape: Shape,
        method: Method,
    ) -> Self {
        let obstacle = if let Shape::Binomial(twist) = shape { twist.obstacle } else { 1 };
        Self { ring, size: Size { n, m, obstacle }, shape, method, lifted: OnceCell::new() }
    }

    /// The ring in which traces are taken. If there is none, the route itself reports why.
    fn lifted(&self) -> &PolyRing {
        let degree = self.size.n * self.size.m;
        let p = usize::try_from(self.ring.base().characteristic()).ok().filter(|&p| p <= degree);
        let Some(p) = p else { return self.ring };
        self.lifted.get_or_init(|| {
            let characteristic = self.ring.base().characteristic().pow(1 + degree.ilog(p));
            self.ring.with_characteristic(&characteristic).unwrap_or_else(|_| self.ring.clone())
        })
    }

    fn allows(&self, method: Method) -> bool {
        self.method == method || self.method == Method::Auto
    }

    /// The fastest route that fits `budget`, or else the smallest.
    fn cheapest(&self, size: Size, budget: u64) -> Option<Route> {
        if let Some(route) = self.without_choice(size) {
            return Some(route);
        }
        let field = self.ring.base();
        let is_cyclic = self.shape != Shape::General && size.obstacle == 1;
        let mut routes = Vec::new();
        if is_cyclic {
            // A small job is done sooner than the other routes are weighed.
            routes.extend(self.conjugates_after_halving(size));
            if self.is_beaten(PLANNING_NANOS, budget, &routes) {
                return routes.pop();
            }
            routes.extend(self.conjugates(size));
            routes.extend(self.fourier(size));
            let least = LEAST_PERIOD_NANOS * size.n as f64 * size.m as f64 * (size.n as f64).log2();
            if !self.is_beaten(least, budget, &routes) {
                routes.extend(self.periods(size, budget));
            }
        }
        if self.shape != Shape::General {
            routes.extend(self.graeffe_by_values(size));
            routes.extend(self.graeffe_step(size, budget, &routes));
        }
        // A step by two costs two squares, which no general route ever beats.
        if size.n % 2 == 1 || routes.iter().all(|route| route.work.bytes > budget) {
            let density =
                if self.shape == Shape::General { Density::Dense } else { Density::Binomial };
            let general = self.general(size, density);
            routes.extend(general.map(|(route, work)| Route::new(Finish::General(route), work)));
            if is_cyclic {
                routes.extend(self.halved(size));
            }
        }
        routes.into_iter().min_by_key(|route| route.work.rank(field, budget))
    }

    /// Whether one of the `rivals` fits the `budget`, and takes less than these `nanos`.
    fn is_beaten(&self, nanos: f64, budget: u64, rivals: &[Route]) -> bool {
        let wins = |work: &Work| work.bytes <= budget && work.nanos(self.ring.base()) < nanos;
        rivals.iter().any(|route| wins(&route.work))
    }

    /// The end of all Graeffe steps, and the sizes that need no route.
    fn without_choice(&self, Size { n, m, .. }: Size) -> Option<Route> {
        match self.method {
            Method::Graeffe | Method::Periods if self.shape == Shape::General => None,
            Method::Auto | Method::Graeffe | Method::Periods if n == 1 => {
                Some(Route::new(Finish::Entry, Work::default()))
            }
            Method::Auto if m == 0 => {
                let work = Work { amounts: Vec::new(), bytes: self.ring.working_memory(n) };
                Some(Route::new(Finish::Constants, work))
            }
            _ => None,
        }
    }

    fn fourier(&self, Size { n, m, .. }: Size) -> Option<Route> {
        if !self.allows(Method::Fourier) {
            return None;
        }
        let degree = fourier::splitting_degree(self.ring, n)?;
        Some(Route::new(Finish::Fourier(degree), fourier::work(self.ring, n, m, degree)))
    }

    fn conjugates(&self, Size { n, m, .. }: Size) -> Option<Route> {
        let is_weighed = self.method == Method::Auto && n <= MAX_CONJUGATES;
        (is_weighed || self.method == Method::Conjugates)
            .then(|| Route::new(Finish::Conjugates, conjugates::work(self.ring, n, m)))
    }

    /// The route for small jobs: steps by two, and then the conjugates. A tiny job counts as no work.
    fn conjugates_after_halving(&self, Size { mut n, mut m, .. }: Size) -> Option<Route> {
        if self.method != Method::Auto || n > MAX_QUICK_SIZE {
            return None;
        }
        let words = self.ring.base().layout().words((n * n).saturating_mul(m + 1));
        // After a step, the work is compared with that of other routes.
        let is_counted = words > UNCOUNTED_WORDS || n < self.size.n;
        let mut route = Route::new(Finish::Conjugates, Work::default());
        while n.is_multiple_of(2) && n > conjugates::MAX_FORMULA {
            route.graeffe_steps.push(2);
            if is_counted {
                route.work = route.work.then(graeffe::work(self.ring, n, m, 2));
            }
            (n, m) = (n / 2, 2 * m);
        }
        if is_counted {
            route.work = route.work.then(conjugates::work(self.ring, n, m));
        }
        Some(route)
    }

    /// Whether to weigh the routes on values modulo other primes.
    fn splits(&self, Size { n, m, .. }: Size) -> bool {
        let can_pay = n * (m + 1) >= LEAST_SPLIT_SIZE;
        n <= MAX_SPLIT_ORDER && (can_pay || self.method == Method::Periods)
    }

    fn graeffe_by_values(&self, size: Size) -> Option<Route> {
        if !self.allows(Method::Graeffe) || !self.splits(size) {
            return None;
        }
        let twist = match self.shape {
            Shape::Binomial(twist) if size.obstacle > 1 => twist.integer?,
            _ => 1,
        };
        let work = graeffe::work_by_values(self.ring, size.n, size.m, twist)?;
        Some(Route::new(Finish::GraeffeByValues(twist), work))
    }

    /// With the best number of norms before each projection.
    fn periods(&self, size @ Size { n, m, .. }: Size, budget: u64) -> Option<Route> {
        if !self.allows(Method::Periods) || !self.splits(size) || n.is_multiple_of(2) {
            return None;
        }
        let mut plans = Vec::new();
        let mut total = Work::default();
        for basis in periods::bases(n, self.shape == Shape::Symmetric) {
            let weigh =
                |plan: periods::Plan| Some((plan, plan.work(self.ring, self.lifted(), m, budget)?));
            let all = periods::Plan::all(basis).filter_map(weigh);
            let (plan, work) = all.min_by_key(|(_, work)| work.rank(self.ring.base(), budget))?;
            plans.push(plan);
            total = total.then(work);
        }
        Some(Route::new(Finish::Periods(plans), total))
    }

    /// One step and the best way on, unless one of the `rivals` leaves it too little to gain.
    fn graeffe_step(
        &self,
        Size { n, m, obstacle }: Size,
        budget: u64,
        rivals: &[Route],
    ) -> Option<Route> {
        // A step costs the same at any point, and the smallest prime gains most for it.
        let smallest = |n: usize| (2..=MAX_GRAEFFE_PRIME).find(|&k| n.is_multiple_of(k));
        let k = smallest(obstacle).or_else(|| smallest(n))?;
        if !(self.allows(Method::Graeffe) || self.method == Method::Periods && k == 2) {
            return None;
        }
        let field = self.ring.base();
        let needs_lift = k > graeffe::MAX_FORMULA && *field.characteristic() <= k.into();
        let step = graeffe::work(if needs_lift { self.lifted() } else { self.ring }, n, m, k);
        let least = step.nanos(field) + if n > k { PLANNING_NANOS } else { 0.0 };
        if self.is_beaten(least, budget, rivals) {
            return None;
        }
        let obstacle = if obstacle.is_multiple_of(k) { obstacle / k } else { obstacle };
        let mut route = self.cheapest(Size { n: n / k, m: k * m, obstacle }, budget)?;
        route.graeffe_steps.insert(0, k);
        route.work = step.then(route.work);
        Some(route)
    }

    fn general(
        &self,
        Size { n, m, .. }: Size,
        density: Density,
    ) -> impl Iterator<Item = (General, Work)> {
        let projection = match self.method {
            Method::Auto | Method::Triangular => Some(Projection::Blocked),
            Method::KedlayaUmans => Some(Projection::KedlayaUmans(Default::default())),
            _ => None,
        };
        let triangular = projection.map(|projection| {
            (
                General::Triangular(projection),
                leverrier::work(self.lifted(), n, m, density, projection),
            )
        });
        let interpolation = self.allows(Method::Interpolation).then(|| {
            (General::Interpolation, interpolation::Sizes::circulant(n, m).work(self.ring))
        });
        triangular.into_iter().chain(interpolation)
    }

    fn halved(&self, size @ Size { n, m, .. }: Size) -> Vec<Route> {
        if self.method != Method::Auto || n.is_multiple_of(2) {
            return Vec::new();
        }
        let is_symmetric = self.shape == Shape::Symmetric;
        let halving = symmetric::work(self.ring, n, m, is_symmetric);
        let half = Size { n: n / 2, m: if is_symmetric { m } else { 2 * m }, ..size };
        let route = |(route, work)| Route::new(Finish::Halved(route), halving.clone().then(work));
        self.general(half, Density::Dense).map(route).collect()
    }

    /// The fastest route that fits `budget`, or else the smallest. Fails if the method does not
    /// apply.
    pub(crate) fn route(&self, budget: u64) -> Result<Route> {
        self.cheapest(self.size, budget).ok_or_else(|| match self.method {
            _ if self.shape == Shape::General => Refusal::NotCyclic.into(),
            Method::Graeffe => Refusal::NoGraeffeRoute.into(),
            _ if self.size.obstacle > 1 => Refusal::NotCyclic.into(),
            Method::Periods => Error::InvalidArgument(
                "the size or the field is too large for the method of periods",
            ),
            _ => Refusal::NoFourierRoute.into(),
        })
    }

    pub(crate) fn memory_needs(&self) -> Result<MemoryNeeds> {
        let smallest = self.route(0)?.work;
        let fastest = self.route(u64::MAX)?.work;
        let field = self.ring.base();
        let far_slower = smallest.nanos(field) > FAR_SLOWER * fastest.nanos(field);
        Ok(MemoryNeeds::new(smallest.bytes).with_fast(if far_slower { fastest.bytes } else { 0 }))
    }
}

#[cfg(test)]
mod tests {
    use ff_core::{BigUint, Field, Isa};

    use super::*;

    const P60: u64 = (1 << 60) - 93;

    fn rings(isa: Isa) -> [PolyRing; 5] {
        let prime = |p: u64| Field::prime_with_isa(p, isa).unwrap();
        let large = Field::prime_with_isa((BigUint::from(1u8) << 127) - 1u8, isa).unwrap();
        let word = prime(P60);
        let square = word.extension(&[1, 0, 1].map(|c| word.integer(c)), "y").unwrap();
        [prime(2), prime(3), word, large, square].map(|field| PolyRing::new(&field))
    }

    fn route(ring: &PolyRing, n: usize, m: usize, shape: Shape) -> Route {
        Model::new(ring, n, m, shape, Method::Auto).route(u64::MAX).unwrap()
    }

    /// These are far from any tie, so a new fit must keep them.
    #[test]
    fn large_shapes_take_the_routes_that_were_made_for_them() {
        for [_, ternary, word, large, square] in Isa::available().into_iter().map(rings) {
            for m in [128, 256, 1000] {
                let finish = |ring, n| route(ring, n, m, Shape::CYCLIC).finish;
                for ring in [&ternary, &word, &large, &square] {
                    for n in [251, 263, 503, 1019] {
                        assert!(matches!(finish(ring, n), Finish::Periods(_)), "{ring}, {n}, {m}");
                    }
                }
                for n in [256, 720, 1000] {
                    assert_eq!(finish(&word, n), Finish::GraeffeByValues(1), "{n}, {m}");
                }
                for n in [4757, 4489] {
                    assert!(matches!(finish(&word, n), Finish::Periods(_)), "{n}, {m}");
                }
                let negacyclic = Shape::Binomial(Twist { obstacle: 512, integer: Some(-1) });
                assert_eq!(route(&word, 512, m, negacyclic).finish, Finish::GraeffeByValues(-1));
                assert_eq!(route(&large, 4 * 263, m, Shape::CYCLIC).graeffe_steps, [2, 2]);
                let triangular = Finish::General(General::Triangular(Projection::Blocked));
                assert_eq!(route(&word, 2048, m, Shape::General).finish, triangular);
            }
            assert_eq!(route(&word, 1, 9, Shape::CYCLIC).finish, Finish::Entry);
            assert_eq!(route(&word, 1000, 0, Shape::CYCLIC).finish, Finish::Constants);
        }
    }

    /// The search leaves some routes unweighed. None of them may be much faster, or fit where it fails.
    #[test]
    fn no_single_method_beats_the_choice_on_a_grid() {
        use Method::{Conjugates, Fourier, Graeffe, Interpolation, Periods, Triangular};
        for ring in rings(Isa::detect()) {
            let field = ring.base();
            let sizes = (2..40).chain([64, 67, 105, 127, 134, 251, 256, 263, 1000]);
            for n in sizes.filter(|&n: &usize| n % field.characteristic() != BigUint::ZERO) {
                for m in [16, 128, 1000].into_iter().filter(|m| n * m >= LEAST_SPLIT_SIZE) {
                    let by = |method| Model::new(&ring, n, m, Shape::CYCLIC, method);
                    for method in [Triangular, Graeffe, Fourier, Periods, Interpolation, Conjugates]
                    {
                        let Ok(Route { work: single, .. }) = by(method).route(u64::MAX) else {
                            continue;
                        };
                        let chosen = |budget| by(Method::Auto).route(budget).unwrap().work;
                        let allowed = 1.2 * single.nanos(field) + PLANNING_NANOS;
                        let case = format!("{ring}, {n}, {m}, {method:?}");
                        assert!(chosen(u64::MAX).nanos(field) <= allowed, "{case}");
                        assert!(chosen(single.bytes).bytes <= single.bytes, "{case}");
                    }
                }
            }
        }
    }
}
