//! The cost model: the time and the memory of each route, and the cheapest sequence of them.

use std::cell::OnceCell;

use ff_core::{Error, Field, Result};
use padic::Lift;
use poly::PolyRing;
use triangular::Projection;

use crate::cutoffs::{MAX_GRAEFFE_PRIME, WORKING_PRODUCTS};
use crate::routes::fourier::splitting_degree;
use crate::routes::interpolation::point_degree;
use crate::work::Work;
use crate::{Method, Options};

/// The next thing to do with a circulant whose size is prime to `p`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// There is one entry.
    Entry,
    Graeffe(usize),
    /// In an extension of this degree.
    Fourier(usize),
    Interpolation,
    Triangular(Projection),
    /// Halving, and then the triangular route.
    Symmetric,
}

/// Steps, the first of them last, with their estimates.
pub(crate) struct Route {
    pub steps: Vec<Step>,
    pub work: Work,
    bytes: u64,
}

impl Route {
    fn new(step: Step, work: Work, bytes: u64) -> Self {
        Self { steps: vec![step], work, bytes }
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
    /// The degree of the result.
    degree: usize,
    lifted: OnceCell<PolyRing>,
    shape: Shape,
    options: &'a Options,
}

fn bytes(ring: &PolyRing, len: usize) -> u64 {
    8 * ring.base().layout().words(len) as u64
}

fn working_bytes(ring: &PolyRing, len: usize) -> u64 {
    WORKING_PRODUCTS * ring.transformed_bytes(len).max(bytes(ring, len))
}

impl<'a> Model<'a> {
    pub(crate) fn new(
        ring: &'a PolyRing,
        degree: usize,
        shape: Shape,
        options: &'a Options,
    ) -> Self {
        Self { ring, degree, lifted: OnceCell::new(), shape, options }
    }

    /// The ring in which traces are taken. If there is none, the route itself reports why.
    fn lifted(&self) -> &PolyRing {
        if *self.ring.base().characteristic() > self.degree.into() {
            return self.ring;
        }
        self.lifted.get_or_init(|| {
            let lift = Field::try_from(self.ring.base())
                .and_then(|field| Lift::for_degree(&field, self.degree));
            lift.map_or_else(|_| self.ring.clone(), |lift| lift.poly_ring().clone())
        })
    }

    fn triangular(&self, step: Step, projection: Projection, d: usize, m: usize) -> Route {
        let dense = self.shape == Shape::General || step == Step::Symmetric;
        let bytes = if m == 0 { Ok(0) } else { projection.least_memory(self.lifted(), d, m) };
        Route::new(step, Work::triangular(self.lifted(), d, m, dense), bytes.unwrap_or(u64::MAX))
    }

    fn graeffe(&self, n: usize, m: usize, k: usize) -> Option<Route> {
        let mut route = self.cheapest(n / k, k * m)?;
        let size = n * (m + 1);
        let ring =
            if *self.ring.base().characteristic() > k.into() { self.ring } else { self.lifted() };
        route.steps.push(Step::Graeffe(k));
        route.work = route.work.plus(Work::graeffe(ring, n, m, k));
        route.bytes =
            route.bytes.max(working_bytes(ring, (k + 1) * size) + bytes(ring, k * k * size / 4));
        Some(route)
    }

    fn fourier(&self, n: usize, m: usize) -> Option<Route> {
        let degree = splitting_degree(self.ring, n)?;
        let bytes = working_bytes(self.ring, 2 * n * (m + 1) * (2 * degree - 1));
        Some(Route::new(Step::Fourier(degree), Work::fourier(self.ring, n, m, degree), bytes))
    }

    fn interpolation(&self, n: usize, m: usize) -> Route {
        let degree = point_degree(self.ring, n * m + 1);
        let spread = (n * m + 1) * (2 * degree - 1);
        let tree = bytes(self.ring, spread) * u64::from(spread.ilog2() + 16);
        let work = Work::interpolation(self.ring, n, m, degree);
        Route::new(Step::Interpolation, work, tree + working_bytes(self.ring, 2 * spread))
    }

    /// The fastest route that fits the budget, or else the smallest.
    fn cheapest(&self, n: usize, m: usize) -> Option<Route> {
        let method = self.options.method;
        let cyclic = self.shape != Shape::General;
        let allows = |single| method == single || method == Method::Auto;
        if n == 1 && (method == Method::Auto || (cyclic && method == Method::Graeffe)) {
            return Some(Route::new(Step::Entry, Work::default(), 0));
        }
        let mut routes = Vec::new();
        // A step costs the same at any point, and the smallest prime gains most for it.
        let prime = (2..=MAX_GRAEFFE_PRIME).find(|&k| n.is_multiple_of(k));
        if let Some(k) = prime.filter(|_| cyclic && allows(Method::Graeffe)) {
            routes.extend(self.graeffe(n, m, k));
        }
        if cyclic && allows(Method::Fourier) {
            routes.extend(self.fourier(n, m));
        }
        // Halving costs two squares, which neither of the general routes ever beats.
        let budget = self.options.control.memory_budget();
        let halves = prime == Some(2) && routes.iter().any(|route| route.bytes <= budget);
        if !halves && allows(Method::Triangular) {
            routes.push(self.triangular(
                Step::Triangular(Projection::Blocked),
                Projection::Blocked,
                n,
                m,
            ));
        }
        if !halves && allows(Method::Interpolation) {
            routes.push(self.interpolation(n, m));
        }
        if method == Method::Auto && self.shape == Shape::Symmetric && n % 2 == 1 {
            routes.push(self.triangular(Step::Symmetric, Projection::Blocked, n / 2, m));
        }
        if method == Method::KedlayaUmans {
            let projection = Projection::KedlayaUmans(Default::default());
            routes.push(self.triangular(Step::Triangular(projection), projection, n, m));
        }
        let rank = |route: &Route| {
            (route.bytes.saturating_sub(budget), route.work.nanos(self.ring.base()) as u128)
        };
        routes.into_iter().min_by_key(rank)
    }

    /// The route for degrees `n` in `z` and `m` in `T`, if it fits the budget.
    pub(crate) fn route(&self, n: usize, m: usize) -> Result<Route> {
        let route =
            self.cheapest(n, m).ok_or(Error::InvalidArgument(match self.options.method {
                _ if self.shape == Shape::General => "this method needs the modulus z^n - 1",
                Method::Graeffe => "the Graeffe method needs a size whose prime factors are small",
                _ => "the Fourier method needs roots of unity in a small extension",
            }))?;
        self.options.control.require_memory(route.bytes).map(|()| route)
    }
}
