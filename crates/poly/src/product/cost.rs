//! Estimates of time and memory, by which algorithms choose their parameters.

use ff_core::raw::Structure;

use crate::PolyRing;
use crate::dense::ring::Backend;
use crate::ntt::multimodular::TransformPrime;
use crate::tuning::costs::{
    BINARY_WORD_NANOS, BIT_NANOS, CALL_NANOS, INNER_CALL_SAVING, LIMB_NANOS, NARROW_MODULUS,
    PAIRED_PRIMES, SPREAD_NANOS, UnitCosts,
};
use crate::tuning::cutoffs::{SINGLE_PRODUCT, UNCOUNTED_BYTES, WORKING_PRODUCTS};

/// The length below which work on single words is sure to stay within [`UNCOUNTED_BYTES`].
const UNCOUNTED_LEN: usize = 256;

/// The products of Karatsuba's method for this many pieces.
fn karatsuba_growth(pieces: f64) -> f64 {
    if pieces == 1.0 { 1.0 } else { pieces.powf(3f64.log2()) }
}

/// Estimates of time and memory, by which an algorithm can choose its parameters or keep to a budget.
///
/// Times are nanoseconds on one thread. They come from unit costs that were measured for each instruction
/// set on one processor, so they serve to compare two plans to within a small factor, and not to foretell
/// a clock. Memory is in bytes. Both may change from one version to the next.
///
/// ```
/// # use poly::{Control, Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(101)?);
/// // One long product beats a schoolbook product of its 16 by 16 pieces.
/// assert!(ring.product_nanos(1 << 20) < 256.0 * ring.product_nanos(1 << 16));
/// let control = Control::new().with_memory_budget(1 << 20);
/// assert!(control.require_memory(ring.product_memory(1 << 20)).is_err());
/// # Ok::<(), poly::Error>(())
/// ```
impl PolyRing {
    /// The nanoseconds for a product of two polynomials of length `len`.
    #[must_use]
    pub fn product_nanos(&self, len: usize) -> f64 {
        let n = len.max(1) as f64;
        let doubled = len.saturating_mul(2);
        let nanos = UnitCosts::of(self.base());
        let width = self.base().layout().width();
        let fast = len >= self.cutoffs().transform;
        CALL_NANOS
            + match self.backend() {
                Backend::Ntt(engine) if fast => {
                    let primes = if engine.can_pair(doubled, len) || engine.uses_halves(doubled) {
                        PAIRED_PRIMES
                    } else {
                        engine.prime_count(doubled, len) as f64
                    };
                    let conversions = if width > 1 { 2.0 * LIMB_NANOS * width as f64 } else { 0.0 };
                    2.0 * n * primes * (nanos.transform * (2.0 * n).log2() + conversions)
                }
                Backend::Kronecker { inner, degree, .. } if fast => {
                    inner.product_nanos(len.saturating_mul(2 * degree - 1))
                        + 2.0 * n * (SPREAD_NANOS + width as f64)
                }
                Backend::Packed if fast => nanos.additive * n * n.log2(),
                Backend::Packed => nanos.carryless * karatsuba_growth((n / 64.0).ceil()),
                _ => {
                    let leaf = n.min(self.cutoffs().karatsuba.max(1) as f64);
                    leaf * leaf * self.multiply_add_nanos() * karatsuba_growth(n / leaf)
                }
            }
    }

    /// The nanoseconds for one multiply-add of coefficients, within a large product of matrices.
    #[must_use]
    pub fn multiply_add_nanos(&self) -> f64 {
        let nanos = UnitCosts::of(self.base());
        let width = self.base().layout().width() as f64;
        match (self.base().arithmetic().structure(), self.backend()) {
            (Structure::Word(m), _) if m.value() > NARROW_MODULUS => nanos.wide_multiply_add,
            (Structure::Word(_), _) => nanos.narrow_multiply_add,
            (Structure::Big(_), _) => LIMB_NANOS * width * (width + 1.0),
            (_, Backend::Kronecker { inner, degree, .. }) if inner.base().is_gf2() => {
                if width > 1.0 {
                    inner.product_nanos(*degree) - INNER_CALL_SAVING * CALL_NANOS
                } else {
                    BINARY_WORD_NANOS
                }
            }
            (_, Backend::Kronecker { inner, degree, .. }) => (inner.multiply_add_nanos()
                * (degree * degree) as f64)
                .min(inner.product_nanos(*degree)),
            _ => BIT_NANOS,
        }
    }

    /// The bytes of a polynomial of length `len` in the transformed form that a product of that
    /// length needs. It is the unit for the memory of a prepared factor, and up to twice too high where
    /// transforms are truncated or two coefficients share a word.
    #[must_use]
    pub fn transformed_bytes(&self, len: usize) -> u64 {
        match self.backend() {
            Backend::Ntt(engine) => {
                // A truncated transform still works in a buffer of the full length.
                let size = (len as u64).checked_next_power_of_two().unwrap_or(u64::MAX);
                size.saturating_mul(8 * engine.prime_count(len, len) as u64)
            }
            Backend::Kronecker { inner, degree, .. } => {
                inner.transformed_bytes(len.saturating_mul(2 * degree - 1))
            }
            Backend::Packed => len as u64 / 8 + 8,
        }
    }

    /// The bytes that one product of polynomials of length `len` takes, with its roots of unity.
    /// It errs on the high side, but leaves out the first MiB, which any process has.
    #[must_use]
    pub fn product_memory(&self, len: usize) -> u64 {
        self.transformed_bytes(len.saturating_mul(2))
            .saturating_mul(SINGLE_PRODUCT)
            .saturating_sub(UNCOUNTED_BYTES)
    }

    /// The bytes that a division or a gcd of polynomials of length `len` takes, counted in the same way.
    #[must_use]
    #[inline]
    pub fn working_memory(&self, len: usize) -> u64 {
        if len < UNCOUNTED_LEN && self.base().layout().width() == 1 {
            return 0;
        }
        self.transformed_bytes(len.saturating_mul(2))
            .saturating_mul(WORKING_PRODUCTS)
            .saturating_sub(UNCOUNTED_BYTES)
    }
}

impl TransformPrime {
    /// An estimate of the nanoseconds for a product with this many `points`, on the instruction set of
    /// `ring`. It is as accurate as [`PolyRing::product_nanos`].
    #[must_use]
    pub fn product_nanos(ring: &PolyRing, points: usize) -> f64 {
        UnitCosts::of(ring.base()).transform * points as f64 * (points.max(1) as f64).log2()
    }
}
