//! Sums of products of bounded size, of which only a part may be wanted.
//!
//! A plan picks the method once, so that an operand can be transformed once and used many times, and a
//! sum of products takes one inverse transform. If only a window of the result is wanted, the transform
//! may be shorter than the product: what wraps around lands below the window. That is the middle
//! product of Hanrot, Quercia and Zimmermann. Over an extension, a plan holds one over the base.
//!
//! A product that ends just past a power of two wraps around too, and the tops of its factors give the
//! few coefficients that did. That takes less than the passes of a truncated transform.

use std::ops::Range;

use ff_core::raw::Dimensions;

use crate::dense::ring::Backend;
use crate::ntt::{Factor, Spectrum, Transform, Wrap};
use crate::parallel::{map, worthwhile};
use crate::product::kronecker::Substitution;
use crate::tuning::cutoffs::{
    ALIGNED_STRIDE, ONE_PRIME_OVERHANG_SHARE, OVERHANG, OVERHANG_SHARE, TILED_PRODUCT,
};
use crate::{Poly, PolyRing};

/// The terms of a sum beyond which sharing transforms gains no more.
const SHARING_TERMS: usize = 32;

/// Bounds on a sum of products.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The most coefficients in a left and in a right factor.
    lens: [usize; 2],
    terms: usize,
    /// The coefficients wanted.
    window: Range<usize>,
    /// Whether the result may be reduced modulo `x^N - 1`, for some `N` past the window.
    wrapped: bool,
}

impl Shape {
    pub(crate) fn product(left: usize, right: usize) -> Self {
        let lens = [left.max(1), right.max(1)];
        Self { lens, terms: 1, window: 0..lens[0] + lens[1] - 1, wrapped: false }
    }

    pub(crate) fn terms(self, terms: usize) -> Self {
        Self { terms, ..self }
    }

    pub(crate) fn window(self, window: Range<usize>) -> Self {
        let end = window.end.min(self.total());
        Self { window: window.start.min(end)..end, ..self }
    }

    /// The first `len` coefficients modulo `x^N - 1`, where `N >= len` is the plan's period.
    pub(crate) fn wrapped(self, len: usize) -> Self {
        Self { wrapped: true, ..self.window(0..len) }
    }

    fn total(&self) -> usize {
        self.lens[0] + self.lens[1] - 1
    }
}

pub(crate) struct Plan {
    ring: PolyRing,
    shape: Shape,
    method: Method,
}

enum Method {
    Direct,
    Ntt(Transform),
    Overhanging { wrapped: Box<Plan>, tops: Box<Plan> },
    Kronecker { inner: Box<Plan>, substitution: Substitution },
}

/// A factor in the form that its plan multiplies.
pub(crate) enum Operand {
    Coefficients(Poly),
    Values(Spectrum),
    /// The operands of the wrapped product, and of that of the tops.
    WithTop(Box<[Operand; 2]>),
    /// The operand of the inner plan, with the stride of the substitution.
    Spread(Box<Operand>, usize),
}

impl Operand {
    fn coefficients(&self) -> &Poly {
        let Self::Coefficients(poly) = self else { unreachable!("an operand stays with its plan") };
        poly
    }

    fn inner(&self) -> &Self {
        let Self::Spread(inner, _) = self else { unreachable!("an operand stays with its plan") };
        inner
    }

    fn parts(&self) -> &[Self; 2] {
        let Self::WithTop(parts) = self else { unreachable!("an operand stays with its plan") };
        parts
    }

    fn compact(self) -> Self {
        match self {
            Self::WithTop(parts) => Self::WithTop(Box::new(parts.map(Self::compact))),
            Self::Values(values) => Self::Values(values.compact()),
            Self::Spread(inner, stride) => Self::Spread(Box::new(inner.compact()), stride),
            coefficients => coefficients,
        }
    }

    fn values(&self) -> &Spectrum {
        let Self::Values(values) = self else { return self.parts()[0].values() };
        values
    }
}

impl Plan {
    pub(crate) fn new(ring: &PolyRing, shape: Shape) -> Self {
        let shorter = shape.lens[0].min(shape.lens[1]);
        let narrow = shape.window.len() <= OVERHANG && matches!(ring.backend(), Backend::Ntt(_));
        // In a sum, the products share their inverse transform, and mostly their factors too.
        let fast = shorter * (1 + shape.terms.clamp(1, SHARING_TERMS).ilog2() as usize)
            >= ring.cutoffs().transform;
        if fast && !narrow {
            Self::fast(ring, shape)
        } else {
            Self { ring: ring.clone(), shape, method: Method::Direct }
        }
    }

    /// A plan that uses the ring's transform or substitution, if it has one.
    pub(crate) fn fast(ring: &PolyRing, shape: Shape) -> Self {
        if let Some(method) = Self::overhanging(ring, &shape) {
            return Self { ring: ring.clone(), shape, method };
        }
        let Range { start, end } = shape.window.clone();
        let total = shape.total();
        let method = match ring.backend() {
            Backend::Ntt(engine) => {
                // What wraps around must land below the window.
                let period = if shape.wrapped { end } else { end.max(total - start) };
                let points = total.min(period.next_power_of_two());
                let terms = shape.terms * shape.lens[0].min(shape.lens[1]);
                let cyclic =
                    shape.wrapped || shape.lens.iter().any(|&len| len > points.next_power_of_two());
                // In pairs, the whole product costs no more than one that wraps around once.
                let whole = cyclic
                    && total <= 2 * points.next_power_of_two()
                    && engine.can_pair(total, terms);
                let wrap = if cyclic && !whole { Wrap::Cyclic } else { Wrap::AnySign };
                let transform = engine.transform(if whole { total } else { points }, terms, wrap);
                transform.map_or(Method::Direct, Method::Ntt)
            }
            Backend::Kronecker { inner, degree } => {
                // A product can wrap around between coefficients only if the stride divides the
                // period. Other shapes follow where that is nearly free, to share their operands.
                let tight = 2 * degree - 1;
                let aligned = (2 * degree - 1).next_power_of_two();
                let transforms = matches!(inner.backend(), Backend::Ntt(_));
                let wraps = transforms
                    && shape.wrapped
                    && end.next_power_of_two() * aligned < total * tight;
                let free = transforms && (aligned as f64) < ALIGNED_STRIDE * tight as f64;
                let stride = if wraps || free { aligned } else { tight };
                let [left, right] = shape.lens.map(|len| (len - 1) * stride + degree);
                let spread = Shape::product(left, right).terms(shape.terms);
                let spread = if wraps {
                    spread.wrapped(end * stride)
                } else {
                    spread.window(start * stride..end * stride)
                };
                let substitution = Substitution {
                    outer: ring.clone(),
                    inner: inner.clone(),
                    degree: *degree,
                    stride,
                };
                Method::Kronecker { inner: Box::new(Self::new(inner, spread)), substitution }
            }
            Backend::Packed => Method::Direct,
        };
        Self { ring: ring.clone(), shape, method }
    }

    /// The most coefficients past this power of two that are better found apart.
    pub(crate) fn longest_overhang(ring: &PolyRing, period: usize) -> usize {
        match ring.backend() {
            Backend::Ntt(engine) if engine.prime_count(2 * period, period) > 1 => {
                period / OVERHANG_SHARE
            }
            Backend::Ntt(_) => period / ONE_PRIME_OVERHANG_SHARE,
            _ => 0,
        }
    }

    /// Both factors must have one length, since an operand does not know which it is.
    fn overhanging(ring: &PolyRing, shape: &Shape) -> Option<Method> {
        let period = 1 << shape.total().ilog2();
        let len = shape.total() - period;
        if shape.wrapped
            || shape.lens[0] != shape.lens[1]
            || !(shape.window.start + 1..shape.window.end).contains(&period)
            || len > Self::longest_overhang(ring, period)
        {
            return None;
        }
        let wrapped = shape.clone().wrapped(period).window(shape.window.start..period);
        let wrapped = Box::new(Self::fast(ring, wrapped));
        let tops = Shape::product(len, len).terms(shape.terms).window(len - 1..2 * len);
        (wrapped.period() == Some(period))
            .then(|| Method::Overhanging { wrapped, tops: Box::new(Self::new(ring, tops)) })
    }

    /// The part of a factor that the plan for the `tops` takes.
    fn top(&self, tops: &Self, poly: &Poly) -> Poly {
        poly.slice(self.shape.lens[0] - tops.shape.lens[0]..self.shape.lens[0])
    }

    /// The window, from the results of the wrapped plan and of that for the `tops`.
    fn unwrapped(&self, tops: &Self, mut residue: Poly, top: &Poly) -> Poly {
        let Range { start, end } = self.shape.window;
        if start < top.len() {
            residue -= top.slice(start..top.len());
        }
        residue.add_shifted(top, self.shape.total() - tops.shape.lens[0] - start);
        residue.into_truncated(end - start)
    }

    /// The `N` for which a wrapped result is a residue modulo `x^N - 1`, if anything wraps.
    pub(crate) fn period(&self) -> Option<usize> {
        match &self.method {
            Method::Ntt(transform) if transform.size() < self.shape.total() => {
                Some(transform.size())
            }
            Method::Kronecker { inner, substitution } if inner.shape.wrapped => {
                Some(inner.period()? / substitution.stride)
            }
            _ => None,
        }
    }

    /// Whether `operand`, made by any plan of this ring, serves here for a factor of `len`.
    pub(crate) fn accepts(&self, operand: &Operand, len: usize) -> bool {
        match (&self.method, operand) {
            (Method::Ntt(transform), Operand::Values(values)) => {
                len <= transform.size() && transform.accepts(values)
            }
            (Method::Ntt(_), Operand::WithTop(parts)) => self.accepts(&parts[0], len),
            (Method::Kronecker { inner, substitution }, Operand::Spread(operand, stride)) => {
                *stride == substitution.stride && inner.accepts(operand, len * stride)
            }
            _ => false,
        }
    }

    /// Calls `work` on the coefficients of `poly` that fit `transform`.
    fn fitted<R>(transform: &Transform, poly: &Poly, work: impl FnOnce(&[u64]) -> R) -> R {
        if poly.len() > transform.size() {
            work(poly.folded(transform.size()).words())
        } else {
            work(poly.words())
        }
    }

    pub(crate) fn prepare(&self, poly: &Poly) -> Operand {
        match &self.method {
            Method::Direct => Operand::Coefficients(poly.clone()),
            Method::Ntt(transform) => {
                Operand::Values(Self::fitted(transform, poly, |w| transform.forward(w)))
            }
            Method::Overhanging { wrapped, tops } => Operand::WithTop(Box::new([
                wrapped.prepare(poly),
                tops.prepare(&self.top(tops, poly)),
            ])),
            Method::Kronecker { inner, substitution } => Operand::Spread(
                Box::new(inner.prepare(&substitution.spread(poly))),
                substitution.stride,
            ),
        }
    }

    /// As `prepare`, in the least memory.
    pub(crate) fn keep(&self, poly: &Poly) -> Operand {
        self.prepare(poly).compact()
    }

    /// The product of two factors, or a square if they are the same value in memory.
    pub(crate) fn multiply(&self, a: &Poly, b: &Poly) -> Poly {
        let square = std::ptr::eq(a, b);
        let window = self.shape.window.clone();
        match &self.method {
            Method::Direct => a.direct_window(b, window),
            Method::Ntt(transform) => self.ring.from_words(Self::fitted(transform, a, |a| {
                Self::fitted(transform, b, |b| {
                    transform.multiply(
                        a,
                        if square { Factor::Same } else { Factor::Coefficients(b) },
                        window,
                    )
                })
            })),
            Method::Overhanging { wrapped, tops } => {
                let top = tops.multiply(&self.top(tops, a), &self.top(tops, b));
                self.unwrapped(tops, wrapped.multiply(a, b), &top)
            }
            Method::Kronecker { inner, substitution } => {
                let a = substitution.spread(a);
                let b = if square { &a } else { &substitution.spread(b) };
                substitution.gather(inner.multiply(&a, b))
            }
        }
    }

    /// The product of a factor with a prepared one.
    pub(crate) fn multiply_prepared(&self, a: &Poly, b: &Operand) -> Poly {
        let window = self.shape.window.clone();
        match &self.method {
            Method::Direct => a.direct_window(b.coefficients(), window),
            Method::Ntt(transform) => self.ring.from_words(Self::fitted(transform, a, |a| {
                transform.multiply(a, Factor::Values(b.values()), window)
            })),
            Method::Overhanging { wrapped, tops } => {
                let top = tops.multiply_prepared(&self.top(tops, a), &b.parts()[1]);
                self.unwrapped(tops, wrapped.multiply_prepared(a, b), &top)
            }
            Method::Kronecker { inner, substitution } => {
                substitution.gather(inner.multiply_prepared(&substitution.spread(a), b.inner()))
            }
        }
    }

    /// A nonempty sum of products.
    pub(crate) fn sum(&self, pairs: &[[&Operand; 2]]) -> Poly {
        let window = || self.shape.window.clone();
        match &self.method {
            Method::Direct => {
                let term = |[a, b]: &[&Operand; 2]| {
                    a.coefficients().direct_window(b.coefficients(), window())
                };
                pairs
                    .iter()
                    .map(term)
                    .reduce(|sum, term| sum + term)
                    .unwrap_or_else(|| self.ring.zero())
            }
            Method::Ntt(transform) => {
                let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(Operand::values)).collect();
                self.ring.from_words(transform.sum_of_products(&pairs, window()))
            }
            Method::Overhanging { wrapped, tops } => {
                let top_pairs: Vec<_> =
                    pairs.iter().map(|pair| pair.map(|x| &x.parts()[1])).collect();
                self.unwrapped(tops, wrapped.sum(pairs), &tops.sum(&top_pairs))
            }
            Method::Kronecker { inner, substitution } => {
                let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(Operand::inner)).collect();
                substitution.gather(inner.sum(&pairs))
            }
        }
    }

    /// The product of matrices. All three are listed row by row.
    pub(crate) fn matrix_product(
        &self,
        left: &[&Operand],
        right: &[&Operand],
        size: Dimensions,
    ) -> Vec<Poly> {
        let parallel = self.is_worth_sharing(size.rows * size.inner * size.cols);
        match &self.method {
            Method::Ntt(transform) if size.rows.min(size.inner).min(size.cols) >= TILED_PRODUCT => {
                let [left, right] =
                    [left, right].map(|x| x.iter().map(|x| x.values()).collect::<Vec<_>>());
                let results =
                    transform.matrix_product(&left, &right, size, self.shape.window.clone());
                results.into_iter().map(|words| self.ring.from_words(words)).collect()
            }
            Method::Overhanging { wrapped, tops } => {
                let residues = wrapped.matrix_product(left, right, size);
                let [left, right] =
                    [left, right].map(|x| x.iter().map(|x| &x.parts()[1]).collect::<Vec<_>>());
                let results = residues.into_iter().zip(tops.matrix_product(&left, &right, size));
                results.map(|(residue, top)| self.unwrapped(tops, residue, &top)).collect()
            }
            Method::Kronecker { inner, substitution } => {
                let [left, right] =
                    [left, right].map(|x| x.iter().map(|x| x.inner()).collect::<Vec<_>>());
                let products = inner.matrix_product(&left, &right, size);
                map(parallel, products.into_iter(), |product| substitution.gather(product))
            }
            _ => map(parallel, 0..size.rows * size.cols, |entry| {
                let row = &left[entry / size.cols * size.inner..];
                let column = &right[entry % size.cols..];
                let pairs = row.iter().zip(column.iter().step_by(size.cols));
                self.sum(&pairs.map(|(&a, &b)| [a, b]).collect::<Vec<_>>())
            }),
        }
    }

    /// Whether `count` products or transforms should be shared among threads.
    pub(crate) fn is_worth_sharing(&self, count: usize) -> bool {
        worthwhile(count * self.ring.base().layout().words(self.shape.total()))
    }
}
