//! Products: each algorithm by name, and the dispatcher.

use std::ops::Range;

use ff_core::raw::polynomial::karatsuba;
use ff_core::raw::power;
use ff_core::{Error, Refusal, Result};

use crate::Poly;
use crate::dense::ring::Backend;
use crate::parallel::within_pool;
use crate::product::plan::{Plan, Shape};
use crate::tuning::cutoffs::OVERHANG;

/// The most coefficients in the result of [`Poly::pow`].
const MAX_POWER_LEN: u64 = 1 << 32;

/// A way to multiply polynomials.
///
/// ```
/// # use poly::{Field, PolyRing, ProductAlgorithm};
/// let f = PolyRing::new(&Field::prime(7)?).parse("x^3 + 2")?;
/// assert_eq!(f.mul_with(&f, ProductAlgorithm::Ntt)?, f.square());
/// assert!(f.mul_with(&f, ProductAlgorithm::Additive).is_err());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProductAlgorithm {
    /// Every coefficient by every other.
    Schoolbook,
    /// Karatsuba's method, split at least once and then down to its cut-off.
    Karatsuba,
    /// Number-theoretic transforms. It needs `Z/m` with `m > 2`.
    Ntt,
    /// Kronecker substitution into the base of an extension ring.
    Kronecker,
    /// The additive transform of Lin, Chung and Han on a Cantor basis. It needs `F_2`.
    Additive,
}

impl Poly {
    /// The product, or [`Error::RingMismatch`].
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.ring().check(other)?;
        Ok(match self.ring().backend() {
            Backend::Packed => self.packed_product(other),
            _ => self.plain_product(other),
        })
    }

    fn plain_product(&self, other: &Self) -> Self {
        if let Some(flat) = self.ring().flat(self.len().saturating_mul(other.len())) {
            let image = flat.image(self);
            let product =
                if std::ptr::eq(self, other) { image.square() } else { image * flat.image(other) };
            return flat.restore(&product);
        }
        if self.len().min(other.len()) < self.ring().cutoffs().transform.max(2) {
            return self.direct_product(other);
        }
        within_pool(self.layout().words(self.len() + other.len() - 1), || {
            Plan::single(self.ring(), self.len(), other.len()).multiply(self, other)
        })
    }

    /// The product by a named algorithm, if that applies to the coefficient ring.
    pub fn mul_with(&self, other: &Self, algorithm: ProductAlgorithm) -> Result<Self> {
        self.ring().check(other)?;
        match (algorithm, self.ring().backend()) {
            (ProductAlgorithm::Schoolbook, _) => Ok(self.karatsuba_product(other, usize::MAX)),
            (ProductAlgorithm::Karatsuba, _) => {
                let shorter = self.len().min(other.len());
                Ok(self.karatsuba_product(other, self.ring().cutoffs().karatsuba.min(shorter)))
            }
            (ProductAlgorithm::Ntt, Backend::Ntt(_))
            | (ProductAlgorithm::Kronecker, Backend::Kronecker { .. }) => {
                let shape = Shape::product(self.len(), other.len());
                Ok(Plan::fast(self.ring(), shape).multiply(self, other))
            }
            (ProductAlgorithm::Additive, Backend::Packed) => Ok(self.additive_product(other)),
            _ => Err(Refusal::ProductDoesNotApply.into()),
        }
    }

    /// The square.
    pub fn square(&self) -> Self {
        self * self
    }

    /// The power, with `0^0 = 1`. It may have up to 2^32 coefficients.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if (self.degree().unwrap_or(0) as u64).saturating_mul(exponent) >= MAX_POWER_LEN {
            return Err(Error::Limit { what: "the length of the power", limit: MAX_POWER_LEN });
        }
        self.ring().check_len(self.degree().unwrap_or(0) * exponent as usize)?;
        Ok(power(self, &[exponent], 1, Self::try_mul)?.unwrap_or_else(|| self.ring().one()))
    }

    /// The coefficients `window` of the product, moved down to start at `x^0`. A middle product
    /// costs less than the whole.
    pub fn mul_window(&self, other: &Self, window: Range<usize>) -> Result<Self> {
        self.ring().check(other)?;
        Ok(self.window_product(other, window))
    }

    /// As `mul_window`, for the same ring.
    pub(crate) fn window_product(&self, other: &Self, window: Range<usize>) -> Self {
        if window.is_empty() {
            return self.ring().zero();
        }
        if self.len().max(other.len()) > window.end {
            return self.truncated(window.end).window_product(&other.truncated(window.end), window);
        }
        // Low coefficients of one factor may not reach the window through the other.
        let unreached =
            |a: &Self, b: &Self| (window.start + 1).saturating_sub(b.len()).min(a.len());
        for (a, b) in [(self, other), (other, self)] {
            let skip = unreached(a, b).min(window.start);
            if skip > 0 {
                return a
                    .slice(skip..a.len())
                    .window_product(b, window.start - skip..window.end - skip);
            }
        }
        Plan::new(self.ring(), Shape::product(self.len(), other.len()).window(window))
            .multiply(self, other)
    }

    #[inline]
    pub(super) fn karatsuba_product(&self, other: &Self, cutoff: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.ring().zero();
        }
        // The kernel counts in steps of one element, or of one word if they are packed.
        let layout = self.layout();
        let (arithmetic, a, b) = (self.base().arithmetic(), self.words(), other.words());
        let mut words;
        if layout.is_packed() {
            words = layout.zeros(layout.capacity(a.len() + b.len()));
            karatsuba(arithmetic, &mut words, a, b, layout.words(cutoff));
        } else {
            words = layout.zeros(self.len() + other.len());
            if self.len().min(other.len()) < cutoff {
                arithmetic.convolve(&mut words, a, b);
            } else {
                karatsuba(arithmetic, &mut words, a, b, cutoff);
            }
            // The last coefficient is spare.
            words.truncate(words.len() - layout.width());
        }
        self.ring().from_words(words)
    }

    /// The product with no plan.
    fn direct_product(&self, other: &Self) -> Self {
        if let Backend::Packed = self.ring().backend() {
            self.packed_product(other)
        } else if other.len() == 1 {
            self.clone().into_scaled(other.words())
        } else if self.len() == 1 {
            self.ring().from_words(other.words().to_vec()).into_scaled(self.words())
        } else {
            self.karatsuba_product(other, self.ring().cutoffs().karatsuba)
        }
    }

    /// A window of the product with no transform: a narrow one as dot products.
    pub(crate) fn direct_window(&self, other: &Self, window: Range<usize>) -> Self {
        let layout = self.layout();
        let is_packed = matches!(self.ring().backend(), Backend::Packed);
        if is_packed || window.len() > OVERHANG || self.len().max(other.len()) == 1 {
            let product = self.direct_product(other);
            return if window.start == 0 {
                product.into_truncated(window.end)
            } else {
                product.slice(window)
            };
        }
        // Only these coefficients of `other` meet one of `self`.
        let used = (window.start + 1).saturating_sub(self.len())..window.end.min(other.len());
        let reversed =
            layout.reversed(&other.words()[layout.words(used.start.min(used.end))..], used.len());
        let mut words = layout.zeros(window.len());
        for (k, coefficient) in window.zip(words.chunks_exact_mut(layout.width())) {
            let left = self.words().get(layout.words((k + 1).saturating_sub(used.end))..);
            let right = reversed.get(layout.words(used.end.saturating_sub(k + 1))..);
            self.base().arithmetic().dot(coefficient, left.unwrap_or(&[]), right.unwrap_or(&[]));
        }
        self.ring().from_words(words)
    }
}
