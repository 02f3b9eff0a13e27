//! Sums of products of bounded size, of which only a part may be wanted.
//!
//! A plan picks the method once, so that an operand can be transformed once and used many times, and a
//! sum of products takes one inverse transform. If only a window of the result is wanted, the transform
//! may be shorter than the product: what wraps around lands below the window. That is the middle
//! product of Hanrot, Quercia and Zimmermann. Over an extension, a plan holds one over the base.
//!
//! `shape` states the problem, `choice` picks the method, and this file carries it out.

mod choice;
mod overhanging;
mod shape;

use ff_core::raw::Dimensions;
use ff_core::raw::polynomial::add_at;

use self::overhanging::Overhanging;
pub(crate) use self::shape::Shape;
use crate::ntt::{Factor, Spectrum, Transform};
use crate::parallel::{map, worthwhile};
use crate::product::kronecker::Substitution;
use crate::tuning::cutoffs::TILED_PRODUCT;
use crate::{Poly, PolyRing};

pub(crate) struct Plan {
    ring: PolyRing,
    shape: Shape,
    method: Method,
}

enum Method {
    Direct,
    Ntt(Transform),
    Overhanging(Box<Overhanging>),
    Kronecker { inner: Box<Plan>, substitution: Substitution },
}

/// A factor in the form that its plan multiplies.
pub(crate) enum Operand {
    Coefficients(Poly),
    Values(Spectrum),
    /// The operands of the wrapped product, and of that of the ends.
    WithEnd(Box<[Operand; 2]>),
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
        let Self::WithEnd(parts) = self else { unreachable!("an operand stays with its plan") };
        parts
    }

    fn compact(self) -> Self {
        match self {
            Self::WithEnd(parts) => Self::WithEnd(Box::new(parts.map(Self::compact))),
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
    /// The `N` for which a wrapped result is a residue modulo `x^N - 1`, if anything wraps.
    fn period(&self) -> Option<usize> {
        match &self.method {
            Method::Ntt(transform) if transform.size() < self.shape.total() => {
                Some(transform.size())
            }
            Method::Kronecker { inner, substitution } if inner.shape.may_wrap() => {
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
            (Method::Ntt(_), Operand::WithEnd(parts)) => self.accepts(&parts[0], len),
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
            Method::Overhanging(method) => method.with_end(method.wrapped.prepare(poly), poly),
            Method::Kronecker { inner, substitution } => Operand::Spread(
                Box::new(inner.prepare(&substitution.spread(poly))),
                substitution.stride,
            ),
        }
    }

    /// As `prepare`, but with what serves of the operand that another plan has `made` of `poly`.
    pub(crate) fn prepare_again(&self, poly: &Poly, made: Operand) -> Operand {
        match &self.method {
            Method::Overhanging(method) => {
                method.with_end(method.wrapped.prepare_again(poly, made), poly)
            }
            // The first values of a polynomial are those of its residue modulo `x^N - 1`.
            _ if self.accepts(&made, poly.len().min(self.shape.window.end)) => made,
            _ => self.prepare(poly),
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
            Method::Overhanging(method) => {
                let left = &method.end_of(a, 0);
                let right = if square { left } else { &method.end_of(b, 1) };
                method.unwrapped(method.wrapped.multiply(a, b), method.ends.multiply(left, right))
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
            Method::Overhanging(method) => {
                let end = method.ends.multiply_prepared(&method.end_of(a, 0), &b.parts()[1]);
                method.unwrapped(method.wrapped.multiply_prepared(a, b), end)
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
            Method::Overhanging(method) => {
                let ends: Vec<_> = pairs.iter().map(|pair| pair.map(|x| &x.parts()[1])).collect();
                method.unwrapped(method.wrapped.sum(pairs), method.ends.sum(&ends))
            }
            Method::Kronecker { inner, substitution } => {
                let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(Operand::inner)).collect();
                substitution.gather(inner.sum(&pairs))
            }
        }
    }

    /// Completes a [remainder](Shape::remainder): adds to a `result` of this plan a polynomial no longer
    /// than the products, reduced as they were. That is modulo `x^r (x^N - 1)`, for an overhang of `r`.
    pub(crate) fn add_reduced(&self, result: &mut Poly, addend: &Poly) {
        let (low, period) = match &self.method {
            Method::Overhanging(method) => (method.overhang.len, method.overhang.period),
            _ => (0, self.period().unwrap_or(self.shape.total())),
        };
        let len = self.shape.window.end;
        result.edit(len, |base, words| {
            if low > 0 {
                add_at(base, words, 0, addend.words(), 0..addend.len().min(low));
            }
            for start in (low..addend.len()).step_by(period) {
                add_at(
                    base,
                    words,
                    low,
                    addend.words(),
                    start..addend.len().min(start + len - low),
                );
            }
        });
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
            Method::Overhanging(method) => {
                let residues = method.wrapped.matrix_product(left, right, size);
                let [left, right] =
                    [left, right].map(|x| x.iter().map(|x| &x.parts()[1]).collect::<Vec<_>>());
                let results =
                    residues.into_iter().zip(method.ends.matrix_product(&left, &right, size));
                results.map(|(residue, end)| method.unwrapped(residue, end)).collect()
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
