//! The choice of route: the fastest sequence of steps that fits the memory budget.
//!
//! Only a Graeffe step leaves another circulant, so the search is a recursion on the prime factors
//! of `n`. At each size it compares one more step with every route that finishes the work. Each route
//! has one method here, which gives it if it applies and the caller allows it.

use std::cell::OnceCell;

use ff_core::integers::prime_divisors;
use ff_core::{Error, MemoryNeeds, Refusal, Result};
use poly::PolyRing;
use triangular::Projection;

use crate::Method;
use crate::cutoffs::{FAR_SLOWER, LEAST_SPLIT_SIZE, MAX_GRAEFFE_PRIME, PLANNING_NANOS};
use crate::cyclotomic::splitting;
use crate::routes::leverrier::Density;
use crate::routes::{fourier, graeffe, interpolation, leverrier, periods};
use crate::work::Work;

/// How the work ends, on a circulant whose size is prime to `p`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Finish {
    /// There is one entry.
    Entry,
    /// The entries are constants, and one half-gcd gives their resultant.
    Constants,
    /// In an extension of this degree.
    Fourier(usize),
    /// Graeffe steps on values, all the way.
    GraeffeByValues,
    Periods(periods::Plan),
    Interpolation,
    Triangular(Projection),
    /// Halving, and then the triangular route.
    Symmetric,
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
    Cyclic,
    Symmetric,
}

/// The degrees in `z` and in `T`.
#[derive(Clone, Copy)]
struct Size {
    n: usize,
    m: usize,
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
        Self { ring, size: Size { n, m }, shape, method, lifted: OnceCell::new() }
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
        let mut routes = Vec::new();
        if self.shape != Shape::General {
            routes.extend(self.fourier(size));
            routes.extend(self.graeffe_by_values(size));
            routes.extend(self.periods(size, budget));
            routes.extend(self.graeffe_step(size, budget, &routes));
        }
        // A step by two costs two squares, which no general route ever beats.
        if size.n % 2 == 1 || routes.iter().all(|route| route.work.bytes > budget) {
            routes.extend(self.triangular(size));
            routes.extend(self.interpolation(size));
            routes.extend(self.symmetric(size));
        }
        routes.into_iter().min_by_key(|route| route.work.rank(self.ring.base(), budget))
    }

    /// The end of all Graeffe steps, and the sizes that need no route.
    fn without_choice(&self, Size { n, m }: Size) -> Option<Route> {
        match self.method {
            Method::Graeffe if self.shape == Shape::General => None,
            Method::Auto | Method::Graeffe if n == 1 => {
                Some(Route::new(Finish::Entry, Work::default()))
            }
            Method::Auto if m == 0 => {
                let work = Work { amounts: Vec::new(), bytes: self.ring.working_memory(n) };
                Some(Route::new(Finish::Constants, work))
            }
            _ => None,
        }
    }

    fn fourier(&self, Size { n, m }: Size) -> Option<Route> {
        if !self.allows(Method::Fourier) {
            return None;
        }
        let degree = fourier::splitting_degree(self.ring, n)?;
        Some(Route::new(Finish::Fourier(degree), fourier::work(self.ring, n, m, degree)))
    }

    /// Whether to weigh the routes on values modulo other primes.
    fn splits(&self, Size { n, m }: Size) -> bool {
        let can_pay = n * (m + 1) >= LEAST_SPLIT_SIZE;
        splitting::applies(self.ring.base(), n) && (can_pay || self.method == Method::Periods)
    }

    fn graeffe_by_values(&self, size: Size) -> Option<Route> {
        if !self.allows(Method::Graeffe) || !self.splits(size) {
            return None;
        }
        let work = graeffe::work_by_values(self.ring, size.n, size.m)?;
        Some(Route::new(Finish::GraeffeByValues, work))
    }

    /// One route for each number of norms before the projection.
    fn periods(&self, size @ Size { n, m }: Size, budget: u64) -> Vec<Route> {
        if !self.allows(Method::Periods) || !self.splits(size) || n == 2 || prime_divisors(n) != [n]
        {
            return Vec::new();
        }
        let rank = if self.shape == Shape::Symmetric { n / 2 } else { n - 1 };
        let route = |plan: periods::Plan| {
            let work = plan.work(self.ring, self.lifted(), m, budget)?;
            Some(Route::new(Finish::Periods(plan), work))
        };
        periods::Plan::all(n, rank).filter_map(route).collect()
    }

    /// One step and the best way on, unless one of the `rivals` leaves it too little to gain.
    fn graeffe_step(&self, Size { n, m }: Size, budget: u64, rivals: &[Route]) -> Option<Route> {
        if !self.allows(Method::Graeffe) {
            return None;
        }
        // A step costs the same at any point, and the smallest prime gains most for it.
        let k = (2..=MAX_GRAEFFE_PRIME).find(|&k| n.is_multiple_of(k))?;
        let field = self.ring.base();
        let ring = if *field.characteristic() > k.into() { self.ring } else { self.lifted() };
        let step = graeffe::work(ring, n, m, k);
        let least = step.nanos(field) + if n > k { PLANNING_NANOS } else { 0.0 };
        let wins = |Route { work, .. }: &Route| work.bytes <= budget && work.nanos(field) < least;
        if k > 2 && rivals.iter().any(wins) {
            return None;
        }
        let mut route = self.cheapest(Size { n: n / k, m: k * m }, budget)?;
        route.graeffe_steps.insert(0, k);
        route.work = step.then(route.work);
        Some(route)
    }

    fn triangular(&self, Size { n, m }: Size) -> Option<Route> {
        let projection = match self.method {
            Method::Auto | Method::Triangular => Projection::Blocked,
            Method::KedlayaUmans => Projection::KedlayaUmans(Default::default()),
            _ => return None,
        };
        let density = if self.shape == Shape::General { Density::Dense } else { Density::Binomial };
        let work = leverrier::work(self.lifted(), n, m, density, projection);
        Some(Route::new(Finish::Triangular(projection), work))
    }

    fn interpolation(&self, Size { n, m }: Size) -> Option<Route> {
        if !self.allows(Method::Interpolation) {
            return None;
        }
        Some(Route::new(
            Finish::Interpolation,
            interpolation::Sizes::circulant(n, m).work(self.ring),
        ))
    }

    fn symmetric(&self, Size { n, m }: Size) -> Option<Route> {
        if self.method != Method::Auto || self.shape != Shape::Symmetric || n.is_multiple_of(2) {
            return None;
        }
        let work = leverrier::work(self.lifted(), n / 2, m, Density::Dense, Projection::Blocked);
        Some(Route::new(Finish::Symmetric, work))
    }

    /// The fastest route that fits `budget`, or else the smallest. Fails if the method does not
    /// apply.
    pub(crate) fn route(&self, budget: u64) -> Result<Route> {
        self.cheapest(self.size, budget).ok_or(Error::from(match self.method {
            _ if self.shape == Shape::General => Refusal::NotCyclic,
            Method::Graeffe => Refusal::NoGraeffeRoute,
            Method::Periods => Refusal::NoPeriodRoute,
            _ => Refusal::NoFourierRoute,
        }))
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
        for [binary, ternary, word, large, square] in Isa::available().into_iter().map(rings) {
            for m in [128, 256, 1000] {
                let finish = |ring, n| route(ring, n, m, Shape::Cyclic).finish;
                for ring in [&binary, &ternary, &word] {
                    for n in [251, 263, 503, 1019] {
                        assert!(matches!(finish(ring, n), Finish::Periods(_)), "{ring}, {n}, {m}");
                    }
                }
                for n in [256, 720, 1000] {
                    assert_eq!(finish(&word, n), Finish::GraeffeByValues, "{n}, {m}");
                }
                let triangular = Finish::Triangular(Projection::Blocked);
                for ring in [&large, &square] {
                    assert_eq!(finish(ring, 263), triangular, "{ring}, {m}");
                    assert_eq!(route(ring, 263, m, Shape::Symmetric).finish, Finish::Symmetric);
                    assert_eq!(route(ring, 4 * 263, m, Shape::Cyclic).graeffe_steps, [2, 2]);
                }
                assert_eq!(route(&word, 256, m, Shape::General).finish, triangular);
            }
            assert_eq!(route(&word, 1, 9, Shape::Cyclic).finish, Finish::Entry);
            assert_eq!(route(&word, 1000, 0, Shape::Cyclic).finish, Finish::Constants);
        }
    }

    /// The search leaves some routes unweighed. None of them may be much faster, or fit where it fails.
    #[test]
    fn no_single_method_beats_the_choice_on_a_grid() {
        use Method::{Fourier, Graeffe, Interpolation, Periods, Triangular};
        for ring in rings(Isa::detect()) {
            let field = ring.base();
            let sizes = (2..40).chain([64, 67, 105, 127, 134, 251, 256, 263, 1000]);
            for n in sizes.filter(|&n: &usize| n % field.characteristic() != BigUint::ZERO) {
                for m in [16, 128, 1000].into_iter().filter(|m| n * m >= LEAST_SPLIT_SIZE) {
                    let by = |method| Model::new(&ring, n, m, Shape::Cyclic, method);
                    for method in [Triangular, Graeffe, Fourier, Periods, Interpolation] {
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
