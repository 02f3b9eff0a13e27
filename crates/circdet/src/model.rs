//! The choice of route: the fastest sequence of steps that fits the memory budget.
//!
//! Only a Graeffe step leaves another circulant, so the search is a recursion on the prime factors
//! of `n`. At each size it compares one more step with every route that finishes the work.

use std::cell::OnceCell;

use ff_core::internal::prime_divisors;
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

pub(crate) struct Model<'a> {
    ring: &'a PolyRing,
    /// The degrees in `z` and in `T`.
    n: usize,
    m: usize,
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
        Self { ring, n, m, shape, method, lifted: OnceCell::new() }
    }

    /// The ring in which traces are taken. If there is none, the route itself reports why.
    fn lifted(&self) -> &PolyRing {
        let degree = self.n * self.m;
        let p = usize::try_from(self.ring.base().characteristic()).ok().filter(|&p| p <= degree);
        let Some(p) = p else { return self.ring };
        self.lifted.get_or_init(|| {
            let characteristic = self.ring.base().characteristic().pow(1 + degree.ilog(p));
            self.ring.with_characteristic(&characteristic).unwrap_or_else(|_| self.ring.clone())
        })
    }

    fn triangular(&self, projection: Projection, n: usize, m: usize) -> Route {
        let density = if self.shape == Shape::General { Density::Dense } else { Density::Binomial };
        Route::new(
            Finish::Triangular(projection),
            leverrier::work(self.lifted(), n, m, density, projection),
        )
    }

    /// A step by `k` and the best way on, unless one of the `rivals` leaves it too little to gain.
    fn graeffe(
        &self,
        [n, m]: [usize; 2],
        k: usize,
        budget: u64,
        rivals: &[Route],
    ) -> Option<Route> {
        let ring =
            if *self.ring.base().characteristic() > k.into() { self.ring } else { self.lifted() };
        let step = graeffe::work(ring, n, m, k);
        let least = step.nanos(self.ring.base()) + if n > k { PLANNING_NANOS } else { 0.0 };
        let wins = |Route { work, .. }: &Route| {
            work.bytes <= budget && work.nanos(self.ring.base()) < least
        };
        if k > 2 && rivals.iter().any(wins) {
            return None;
        }
        let mut route = self.cheapest(n / k, k * m, budget)?;
        route.graeffe_steps.insert(0, k);
        route.work = step.then(route.work);
        Some(route)
    }

    /// The fastest route that fits `budget`, or else the smallest.
    fn cheapest(&self, n: usize, m: usize, budget: u64) -> Option<Route> {
        let method = self.method;
        let cyclic = self.shape != Shape::General;
        let allows = |single| method == single || method == Method::Auto;
        if n == 1 && (method == Method::Auto || (cyclic && method == Method::Graeffe)) {
            return Some(Route::new(Finish::Entry, Work::default()));
        } else if m == 0 && method == Method::Auto {
            let work = Work { amounts: Vec::new(), bytes: self.ring.working_memory(n) };
            return Some(Route::new(Finish::Constants, work));
        }
        let mut routes = Vec::new();
        if cyclic
            && allows(Method::Fourier)
            && let Some(degree) = fourier::splitting_degree(self.ring, n)
        {
            routes
                .push(Route::new(Finish::Fourier(degree), fourier::work(self.ring, n, m, degree)));
        }
        let splits = cyclic
            && splitting::applies(self.ring.base(), n)
            && (method == Method::Periods || n * (m + 1) >= LEAST_SPLIT_SIZE);
        if splits && allows(Method::Graeffe) {
            let work = graeffe::work_by_values(self.ring, n, m);
            routes.extend(work.map(|work| Route::new(Finish::GraeffeByValues, work)));
        }
        if splits && allows(Method::Periods) && n > 2 && prime_divisors(n) == [n] {
            let rank = if self.shape == Shape::Symmetric { n / 2 } else { n - 1 };
            routes.extend(periods::Plan::all(n, rank).filter_map(|plan| {
                let work = plan.work(self.ring, self.lifted(), m, budget)?;
                Some(Route::new(Finish::Periods(plan), work))
            }));
        }
        // A step costs the same at any point, and the smallest prime gains most for it.
        let prime = (2..=MAX_GRAEFFE_PRIME).find(|&k| n.is_multiple_of(k));
        if let Some(k) = prime.filter(|_| cyclic && allows(Method::Graeffe)) {
            routes.extend(self.graeffe([n, m], k, budget, &routes));
        }
        // Halving costs two squares, which neither of the general routes ever beats.
        let halves = prime == Some(2) && routes.iter().any(|route| route.work.bytes <= budget);
        if !halves && allows(Method::Triangular) {
            routes.push(self.triangular(Projection::Blocked, n, m));
        }
        if !halves && allows(Method::Interpolation) {
            routes.push(Route::new(Finish::Interpolation, interpolation::work(self.ring, n, m)));
        }
        if method == Method::Auto && self.shape == Shape::Symmetric && n % 2 == 1 {
            let work =
                leverrier::work(self.lifted(), n / 2, m, Density::Dense, Projection::Blocked);
            routes.push(Route::new(Finish::Symmetric, work));
        }
        if method == Method::KedlayaUmans {
            routes.push(self.triangular(Projection::KedlayaUmans(Default::default()), n, m));
        }
        let rank = |route: &Route| {
            (route.work.bytes.saturating_sub(budget), route.work.nanos(self.ring.base()) as u128)
        };
        routes.into_iter().min_by_key(rank)
    }

    /// The fastest route that fits `budget`, or else the smallest. Fails if the method does not
    /// apply.
    pub(crate) fn route(&self, budget: u64) -> Result<Route> {
        self.cheapest(self.n, self.m, budget).ok_or(Error::from(match self.method {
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
