//! The choice of method for a shape.
//!
//! Short factors and narrow windows are multiplied directly. Otherwise the ring decides: `Z/m` takes a
//! transform, which wraps around if the result ends just past a power of two, and an extension takes a
//! Kronecker substitution and a plan over its base.

use std::ops::Range;

use super::overhanging::Overhanging;
use super::shape::Reduction;
use super::{Method, Plan, Shape};
use crate::PolyRing;
use crate::dense::ring::Backend;
use crate::ntt::{Engine, Overhang, Wrap};
use crate::product::kronecker::Substitution;
use crate::tuning::cutoffs::{ALIGNED_STRIDE, ONE_PRIME_OVERHANG_SHARE, OVERHANG, OVERHANG_SHARE};

/// The terms of a sum beyond which sharing transforms gains no more.
const SHARING_TERMS: usize = 32;

impl Plan {
    pub(crate) fn new(ring: &PolyRing, shape: Shape) -> Self {
        if let Some(flat) = ring.flat(shape.lens[0].saturating_mul(shape.lens[1])) {
            let substitution = Substitution {
                outer: ring.clone(),
                inner: flat.ring.clone(),
                degree: 1,
                stride: 1,
                is_flat: true,
            };
            let inner = Box::new(Self::new(flat.ring, shape.clone()));
            Self { ring: ring.clone(), shape, method: Method::Kronecker { inner, substitution } }
        } else if is_direct(ring, &shape) {
            Self { ring: ring.clone(), shape, method: Method::Direct }
        } else {
            Self::fast(ring, shape)
        }
    }

    /// A plan that uses the ring's transform or substitution, if it has one.
    pub(crate) fn fast(ring: &PolyRing, shape: Shape) -> Self {
        let method = match ring.backend() {
            Backend::Ntt(engine) => match overhanging(ring, engine, &shape) {
                Some(method) => Method::Overhanging(method),
                None => by_transform(engine, &shape),
            },
            Backend::Kronecker { inner, degree, .. } => {
                by_substitution(ring, inner, *degree, &shape)
            }
            Backend::Packed => Method::Direct,
        };
        Self { ring: ring.clone(), shape, method }
    }

    /// The plan for one whole product, for [`multiply`](Self::multiply) only. With no operand to
    /// prepare, factors of any two lengths can wrap around.
    pub(crate) fn single(ring: &PolyRing, left: usize, right: usize) -> Self {
        let shape = Shape::product(left, right);
        if let Backend::Ntt(engine) = ring.backend()
            && let Some(overhang) =
                Overhang::of(shape.total(), |period| longest_overhang(engine, period).max(OVERHANG))
            && let Some(method) = Overhanging::by_tops(ring, &shape, overhang)
        {
            return Self { ring: ring.clone(), shape, method: Method::Overhanging(method) };
        }
        Self::new(ring, shape)
    }
}

fn is_direct(ring: &PolyRing, shape: &Shape) -> bool {
    // In a sum, the products share their inverse transform, and mostly their factors too.
    let sharing = 1 + shape.terms.clamp(1, SHARING_TERMS).ilog2() as usize;
    let is_narrow = shape.window.len() <= OVERHANG && matches!(ring.backend(), Backend::Ntt(_));
    is_narrow || shape.shorter() * sharing < ring.cutoffs().transform
}

/// The most coefficients past this power of two that are better found apart.
fn longest_overhang(engine: &Engine, period: usize) -> usize {
    let has_one_prime = engine.prime_count(2 * period, period) == 1;
    period / if has_one_prime { ONE_PRIME_OVERHANG_SHARE } else { OVERHANG_SHARE }
}

fn overhanging(ring: &PolyRing, engine: &Engine, shape: &Shape) -> Option<Box<Overhanging>> {
    let overhang = |total| Overhang::of(total, |period| longest_overhang(engine, period));
    match shape.reduction {
        // A prepared operand does not know which factor it is, so their tops must lie alike.
        Reduction::None if shape.lens[0] == shape.lens[1] => {
            Overhanging::by_tops(ring, shape, overhang(shape.total())?)
        }
        Reduction::Any => Overhanging::by_lows(ring, shape, overhang(shape.window.end)?),
        Reduction::None | Reduction::Cyclic => None,
    }
}

fn by_transform(engine: &Engine, shape: &Shape) -> Method {
    let total = shape.total();
    let points = total.min(shape.least_period().next_power_of_two());
    let size = points.next_power_of_two();
    let terms = shape.terms * shape.shorter();
    let transform = if !shape.may_wrap() && shape.lens.iter().all(|&len| len <= size) {
        engine.transform(points, terms, Wrap::AnySign)
    } else if total <= 2 * size && engine.can_pair(total, terms) {
        // In pairs, the whole product costs no more than one that wraps around once.
        engine.transform(total, terms, Wrap::AnySign)
    } else {
        engine.transform(points, terms, Wrap::Cyclic)
    };
    transform.map_or(Method::Direct, Method::Ntt)
}

/// For an extension of this `degree` over the coefficients of `inner`.
fn by_substitution(ring: &PolyRing, inner: &PolyRing, degree: usize, shape: &Shape) -> Method {
    let Range { start, end } = shape.window;
    let spread = |stride| {
        let [left, right] = shape.lens.map(|len| (len - 1) * stride + degree);
        Shape::product(left, right).terms(shape.terms)
    };
    let method = |stride, spread| Method::Kronecker {
        inner: Box::new(Plan::new(inner, spread)),
        substitution: Substitution {
            outer: ring.clone(),
            inner: inner.clone(),
            degree,
            stride,
            is_flat: false,
        },
    };
    let windowed = |stride| method(stride, spread(stride).window(start * stride..end * stride));

    let tight = 2 * degree - 1;
    // A product can wrap around between coefficients only if the stride divides the period.
    let aligned = tight.next_power_of_two();
    if !matches!(inner.backend(), Backend::Ntt(_)) {
        windowed(tight)
    } else if shape.may_wrap() && end.next_power_of_two() * aligned < shape.total() * tight {
        method(aligned, spread(aligned).wrapped(end * aligned))
    } else if (aligned as f64) < ALIGNED_STRIDE * tight as f64 {
        // That is nearly free, and lets this plan share operands with those that wrap.
        windowed(aligned)
    } else {
        windowed(tight)
    }
}
