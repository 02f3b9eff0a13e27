//! Evaluation and interpolation at `1, g, g^2, ...` in an odd prime field, in quasi-linear time.
//!
//! The Vandermonde matrix of these points is symmetric. So the transpose of an evaluation is an
//! evaluation with its sizes swapped, and interpolation is its own transpose.

use std::iter::successors;

use ff_core::{Element, Result, Ring};

use super::array::AxisMap;
use crate::{PointTree, PolyRing};

pub(super) struct Progression {
    ring: PolyRing,
    ratio: Element,
}

impl Progression {
    /// A progression whose first `len` points differ. The field has more than `len` elements.
    pub(super) fn new(field: &Ring, len: usize) -> Self {
        let long_enough = |g: &Element| powers(g).take(len).skip(1).all(|power| !power.is_one());
        let ratio = (2u64..).map(|g| field.integer(g)).find(long_enough);
        Self { ring: PolyRing::new(field), ratio: ratio.expect("there is a primitive root") }
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Element> {
        powers(&self.ratio)
    }

    /// The map from `len` coefficients to the values at the first `count` points.
    pub(super) fn evaluation(&self, len: usize, count: usize) -> Result<AxisMap> {
        Ok(AxisMap::from_function(self.ring.base(), (len, count), self.chirp(len, count)?))
    }

    /// Bluestein's evaluation by one middle product, from `ij = C(i+j, 2) - C(i, 2) - C(j, 2)`.
    pub(super) fn chirp(
        &self,
        len: usize,
        count: usize,
    ) -> Result<impl Fn(&[u64]) -> Vec<u64> + use<>> {
        let ring = self.ring.clone();
        let chirp = ring.collect(binomial_powers(&self.ratio).take(len + count - 1));
        let inverse = ring.collect(binomial_powers(&self.ratio.inverse()?).take(len.max(count)));
        Ok(move |coefficients: &[u64]| {
            let twisted = ring.from_words(pointwise(ring.base(), coefficients, inverse.words()));
            let sums = twisted.reversed(len).window_product(&chirp, len - 1..len - 1 + count);
            pointwise(ring.base(), &sums.into_words(count), inverse.words())
        })
    }

    /// The inverse of the evaluation of `len` coefficients at `len` points.
    ///
    /// By symmetry the values are the first terms of the series `sum of c_i / (x - g^i)` in
    /// `1 / x`, so the coefficients `c_i` are the residues of that fraction.
    pub(super) fn interpolation(&self, len: usize) -> Result<AxisMap> {
        let ring = self.ring.clone();
        let field = self.ring.base();
        let evaluate = self.chirp(len, len)?;
        let points: Vec<_> = self.points().take(len).collect();
        let denominator = PointTree::new(&ring, &points)?.vanishing_polynomial().clone();
        let slopes = field.unpack(&evaluate(&denominator.derivative().into_words(len)), len);
        let scales =
            field.pack(&slopes.iter().map(Element::inverse).collect::<Result<Vec<_>>>()?)?;
        Ok(AxisMap::from_function(field, (len, len), move |values| {
            let series = ring.from_words(values.to_vec()).reversed(len);
            let numerator = series.window_product(&denominator, len..2 * len);
            pointwise(ring.base(), &evaluate(&numerator.into_words(len)), &scales)
        }))
    }
}

fn powers(g: &Element) -> impl Iterator<Item = Element> {
    successors(Some(g.ring().one()), move |power| Some(power * g))
}

/// `g^C(i, 2)` for each `i`.
fn binomial_powers(g: &Element) -> impl Iterator<Item = Element> {
    powers(g).scan(g.ring().one(), |next, power| {
        let current = next.clone();
        *next *= power;
        Some(current)
    })
}

/// The products of the elements of `a` with those of `b`, which has at least as many.
fn pointwise(ring: &Ring, a: &[u64], b: &[u64]) -> Vec<u64> {
    let width = ring.layout().width();
    let mut products = vec![0; a.len()];
    let pairs = a.chunks_exact(width).zip(b.chunks_exact(width));
    for (product, (x, y)) in products.chunks_exact_mut(width).zip(pairs) {
        ring.arithmetic().mul(product, x, y);
    }
    products
}
